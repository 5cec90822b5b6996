"""Text that a cell, page or drawing cannot hold, or would take for something else."""

from __future__ import annotations

import re

from ..units.characters import INVISIBLE, INVISIBLE_PLUS

END_OF_FILE, _SOFT_HYPHEN = "\x1a", "\u00ad"  # old programs close a file with the first
# What the readers of files drop. Without its invisible plus, 2 2/3 would read as 22/3.
IGNORED_IN_FILES = INVISIBLE.replace(INVISIBLE_PLUS, "") + _SOFT_HYPHEN + END_OF_FILE
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_STARTS_A_FORMULA = re.compile(r"\s*[-+=@]")
# Dashes alone; or one number, which may be in feet and inches or a fraction, and its unit.
_SIGNED = re.compile(
    r"""\s*(?:-+|[-+](?:[\d.]+' ?-? ?)?[\d.,]*(?:[\d.](?:[eE][-+]?\d+)?(?: \d+)?(?:/\d+)?)"""
    r"""(?:['"]| ?[A-Za-z°%]+(?:\^\d)?(?:[/*·-][A-Za-z]+(?:\^\d)?){0,2}[²³⁴]?)?)\s*"""
)


def legal(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return text if text.isprintable() else _NOT_XML.sub(" ", text)


def for_excel(text: str) -> str:
    """The text as a workbook's XML must spell it, or Excel would read _x0041_ as the letter A."""
    return LIKE_AN_ESCAPE.sub("_x005F_", legal(text))


def inert(text: str) -> str:
    """A CSV cell's text, with an apostrophe first if a spreadsheet would run it as a formula. -15 psf gets none."""
    return f"'{text}" if _STARTS_A_FORMULA.match(text) and not _SIGNED.fullmatch(text) else text


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."
