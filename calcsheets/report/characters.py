"""Characters that would be lost on a page, or would mislead."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from ..errors import InputError
from .typst.typesetter import TypesetError, typeset

# Control codes, halves of characters, and the marks that reverse the order of digits.
_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_MAY_LACK_GLYPH = re.compile("[^\t\r\n -~\xa0-\xffα-ω−≤≥′⁴\u2002\u2003\u200a]")


def visible(words: str) -> str:
    """The text with each control character spelled out, as [U+0007]."""
    return _NOT_TEXT.sub(lambda found: f"[U+{ord(found[0]):04X}]", words)


def require_glyphs(owner: str, words: str) -> None:
    """Raises InputError, naming `owner`, if the PDF's fonts lack one of the characters."""
    for letter in dict.fromkeys(_MAY_LACK_GLYPH.findall(unicodedata.normalize("NFC", visible(words)))):
        # What a private code draws differs from font to font.
        if unicodedata.category(letter) == "Co" or not _has_glyph(letter):
            name = f"U+{ord(letter):04X} {unicodedata.name(letter, '').lower()}".strip()
            raise InputError(
                f"{owner} holds {letter!r} ({name}), which the PDF's fonts lack: "
                "write it another way, or build an HTML report"
            )


@cache
def _has_glyph(letter: str) -> bool:
    """Whether the fonts have the letter. Typst reports a missing one only when it makes an archival PDF."""
    source = f'#set document(date: datetime(year: 2000, month: 1, day: 1))\n#"a\\u{{{ord(letter):x}}}"'
    try:
        typeset(source, {}, pdf_standards="a-2b")
    except TypesetError:
        return False
    return True
