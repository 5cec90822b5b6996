"""Escape text for XML. xml.sax.saxutils would do, but importing it loads urllib, http and ssl."""

from __future__ import annotations

import html

_WHITESPACE = str.maketrans({"\n": "&#10;", "\r": "&#13;", "\t": "&#9;"})


def escape(text: str) -> str:
    return html.escape(text, quote=False)


def attribute(text: str) -> str:
    """Text as an attribute's value, with its quotation marks."""
    return '"{}"'.format(escape(text).replace('"', "&quot;").translate(_WHITESPACE))
