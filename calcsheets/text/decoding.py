"""The text of a file, however an editor or a spreadsheet has saved it."""

from __future__ import annotations

import logging
from pathlib import Path

from ..errors import InputError
from .characters import END_OF_FILE

_ACCEPTED = ("utf-8", "cp1252", "utf-16le", "utf-16be", "utf-32le", "utf-32be")
# Otherwise the library prints its own warning above our message.
logging.getLogger("bs4.dammit").addHandler(logging.NullHandler())


def decoded(path: Path, data: bytes, save_as: str) -> str:
    """The text that `data` holds. Anything else is refused, with the advice to save it as `save_as`."""
    from bs4 import UnicodeDammit

    found = UnicodeDammit(data, user_encodings=["utf-8", "cp1252"])
    text = found.unicode_markup or ""
    if text and (found.original_encoding not in _ACCEPTED or found.contains_replacement_characters or "\0" in text):
        raise InputError(
            f"{path} is not text in UTF-8, Windows-1252, or UTF-16 with a byte order mark: save it as {save_as}"
        )
    return text.lstrip("\ufeff").rstrip(END_OF_FILE)
