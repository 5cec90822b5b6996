"""Cell references, as a workbook's file spells them in defined names and charts."""

from __future__ import annotations

import re

LAST_ROW, LAST_COLUMN = 2**20, 2**14
_REFERENCE = re.compile(r"(?:'((?:[^']|'')+)'|([^'!]+))!(.*)")
_FIRST_CELL = re.compile(r"\$([A-Z]{1,3})\$(\d+)(:\$[A-Z]+\$\d+)?")


def split_reference(refers_to: str) -> tuple[str, str]:
    """The sheet and the address of a defined name."""
    found = _REFERENCE.fullmatch(refers_to)
    return (found[2] or found[1].replace("''", "'"), found[3]) if found else ("", refers_to)


def first_cell(address: str, down: int = 0) -> str:
    """The first cell of an absolute address, or the one so many rows below it; "" if it is no such address."""
    found = _FIRST_CELL.fullmatch(address)
    if found and not 0 < int(found[2]) + down <= LAST_ROW:
        raise ValueError(down)
    return f"{found[1]}{int(found[2]) + down}" if found else ""
