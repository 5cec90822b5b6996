"""Refuse a character that would be lost or would mislead."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from ..errors import InputError
from .typesetter import TypesetError, typeset

# Control codes, halves of characters, and the marks that reverse the order of digits.
_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_UNSURE = re.compile("[^\t\r\n -~\xa0-\xffα-ω−≤≥′⁴\u2002\u2003\u200a]")


def _named(letter: str) -> str:
    name = unicodedata.name(letter, "")
    return f"U+{ord(letter):04X}" + (f" ({name.lower()})" if name else "")


def require_text(owner: str, words: str) -> None:
    if found := _NOT_TEXT.search(words):
        raise InputError(f"{owner} holds {_named(found[0])}, which is no printable character: remove it")


def require_glyphs(owner: str, words: str) -> None:
    require_text(owner, words)
    for letter in dict.fromkeys(_UNSURE.findall(words)):
        if not _has_glyph(letter):
            raise InputError(
                f"{owner} holds {letter!r}, {_named(letter)}, which the PDF's fonts lack: "
                "write it another way, or build an HTML report"
            )


@cache
def _has_glyph(letter: str) -> bool:
    """Typst draws an empty box without a word, except in an archival PDF, where it refuses."""
    source = f'#set document(date: datetime(year: 2000, month: 1, day: 1))\n#"a\\u{{{ord(letter):x}}}"'
    try:
        typeset(source, {}, pdf_standards="a-2b")
    except TypesetError:
        return False
    return True
