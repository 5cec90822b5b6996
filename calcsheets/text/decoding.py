"""The text of a file, however an editor or a spreadsheet has saved it."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from ..errors import InputError

INVISIBLE = "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\x1a"
_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_KINDS = {
    b"PK\x03\x04": "a workbook, a word processor's document or a zip file",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file",
    b"%PDF-": "a PDF",
    b"{\\rtf": "rich text",
}
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|meta)", re.IGNORECASE)


def decoded(path: Path, data: bytes, save_as: str) -> str:
    """`save_as` is the form to advise for a file that is no text."""
    kind = next((kind for start, kind in _OTHER_KINDS.items() if data.startswith(start)), "")
    text = "" if kind else _text(path, data, save_as).lstrip("\ufeff")
    if kind or _MARKUP.match(text):
        raise InputError(f"{path} is {kind or 'a web page or XML'}, whatever its name says: save it as {save_as}")
    return text.rstrip("\x1a")  # the end of a file, to old programs


def _text(path: Path, data: bytes, save_as: str) -> str:
    tried = [name for mark, name in _MARKED.items() if data.startswith(mark)][:1]
    if not tried and 4 * (start := data[:400]).count(0) > len(start):
        tried = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    for encoding in tried or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            continue
        if (at := text.find("\0")) < 0:
            return text
        line = text.count("\n", 0, at) + 1
        break
    raise InputError(f"{path} is not text in UTF-8, UTF-16 or Windows-1252 (line {line}): save it as {save_as}")
