"""Characters that no cell, page or drawing can hold."""

from __future__ import annotations

import re

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(text: str) -> str:
    """With a space for each."""
    return _NOT_XML.sub(" ", text)
