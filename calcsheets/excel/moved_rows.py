"""Where each row of a sheet has gone, after rows were inserted or deleted."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher

from .cells import Cell

_ROW = re.compile(r"\d+")
_LONGEST = 20_000  # rows that are worth matching


class Rows:
    def __init__(self, before: Mapping[str, Cell], after: Mapping[str, Cell], named: Sequence[tuple[str, str]]) -> None:
        """`named` has the address of each name, as built and now: these tell blank rows apart."""
        self._moved: dict[int, int] = {}
        if all(address in after for address, cell in before.items() if cell.formula or isinstance(cell.value, str)):
            return
        old, new = _signatures(before, [a for a, _ in named]), _signatures(after, [b for _, b in named])
        if len(old) == len(new) or len(new) > _LONGEST:
            return
        moved = dict.fromkeys(range(len(old)), 0)
        for _, a, a_end, b, b_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
            moved |= zip(range(a, a_end), range(b, b_end), strict=False)
        # A cell typed below the last row moves nothing.
        self._moved = moved if any(now not in (row, 0) for row, now in moved.items()) else {}

    def __bool__(self) -> bool:
        return bool(self._moved)

    def __call__(self, address: str) -> str:
        """An address as built, as it is now. A deleted row is row 0."""
        if not self._moved:
            return address
        last = len(self._moved) - 1
        return _ROW.sub(lambda row: str(self._moved.get(n := int(row[0]), n + self._moved[last] - last)), address)


def _signatures(cells: Mapping[str, Cell], named: list[str]) -> list[frozenset[tuple[str, object]]]:
    """By row number: what it holds, but for the formulas' own text, which changes when rows move."""
    rows = defaultdict(list)
    for address, cell in cells.items():
        column = address.rstrip("0123456789")
        rows[int(address[len(column) :])].append((column, "=" if cell.formula else cell.value))
    for n, address in enumerate(named):
        for row in _ROW.findall(address):
            rows[int(row)].append(("named", n))
    return [frozenset(rows.get(row, ())) for row in range(min(max(rows, default=0), 2 * _LONGEST) + 1)]
