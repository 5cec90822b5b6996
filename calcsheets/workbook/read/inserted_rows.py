"""Where each cell of a sheet has gone, after rows or columns were inserted or deleted.

This is only a guess. Every cell, formula and name is then compared under it, so a wrong one shows as changes.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher

from openpyxl.utils import column_index_from_string, get_column_letter

from ..ooxml.references import LAST_COLUMN
from ..ooxml.saved_cells import CellContent

_CELL = re.compile(r"(\$?)([A-Z]{1,3})(\$?)(\d+)")
_LONGEST = 20_000  # rows that are worth matching
Signature = frozenset[tuple[object, object]]


class CellMoves:
    """Maps a sheet's addresses as built to those that they have now. It is false if nothing has moved."""

    def __init__(
        self, before: Mapping[str, CellContent], after: Mapping[str, CellContent], named: Sequence[tuple[str, str]]
    ) -> None:
        """`named` has the address of each name, as built and now: these tell blank rows apart."""
        self._rows: dict[int, int] = {}
        self._columns: dict[int, int] = {}
        is_whole = all(at in after for at, cell in before.items() if cell.formula or isinstance(cell.value, str))
        if is_whole and all(a == b for a, b in named):
            return
        self._columns = _columns(before, after, named)
        old = _signatures({self(at): cell for at, cell in before.items()}, [a for a, _ in named])
        new = _signatures(after, [b for _, b in named])
        if len(new) <= _LONGEST and (len(old) != len(new) or any(self(a) != b for a, b in named)):
            self._rows = _rows(old, new)

    def __bool__(self) -> bool:
        return bool(self._rows or self._columns)

    def __str__(self) -> str:
        return " and ".join(["rows"] * bool(self._rows) + ["columns"] * bool(self._columns))

    def __call__(self, address: str) -> str:
        """The present address of a cell, from its address as built. A deleted cell is in row 0."""
        return _CELL.sub(self._cell, address) if self else address

    def _cell(self, found: re.Match[str]) -> str:
        row, column = _moved(self._rows, int(found[4])), _moved(self._columns, column_index_from_string(found[2]))
        if not 0 < column <= LAST_COLUMN:
            return f"{found[1]}{found[2]}{found[3]}0"
        return f"{found[1]}{get_column_letter(column)}{found[3]}{row}"


def _moved(moves: Mapping[int, int], n: int) -> int:
    """Where a row or column has gone. Those past the last that is known move as it does."""
    last = len(moves) - 1
    return moves.get(n, n + moves[last] - last) if moves else n


def _if_any(moves: dict[int, int]) -> dict[int, int]:
    """The moves, or none if nothing has shifted. A cell typed past the last row moves nothing."""
    return moves if any(now not in (was, 0) for was, now in moves.items()) else {}


def _column(address: str) -> int:
    return column_index_from_string(found[2]) if (found := _CELL.match(address)) else 0


def _columns(
    before: Mapping[str, CellContent], after: Mapping[str, CellContent], named: Sequence[tuple[str, str]]
) -> dict[int, int]:
    """Where each column has gone: with most of its names, and of its texts and formulas that stand only once."""

    def unique(cells: Mapping[str, CellContent]) -> dict[object, str]:
        keys = {at: cell.formula or cell.value for at, cell in cells.items()}
        counts = Counter(keys.values())
        return {key: at for at, key in keys.items() if counts[key] == 1 and isinstance(key, str)}

    old, new, votes = unique(before), unique(after), defaultdict[int, Counter[int]](Counter)
    for a, b in (*named, *((at, new[key]) for key, at in old.items() if key in new)):
        if _column(a) and _column(b):
            votes[_column(a)][_column(b)] += 1
    known = {0: 0} | {was: votes[was].most_common(1)[0][0] for was in sorted(votes)}
    if list(known.values()) != sorted(set(known.values())):
        return {}
    moves, shift = {}, 0
    for was in range(max(known) + 1):
        shift = known.get(was, was + shift) - was
        following = min(now for later, now in known.items() if later >= was)
        moves[was] = was + shift if was in known or (was + shift < following) else 0
    return _if_any(moves)


def _rows(old: list[Signature], new: list[Signature]) -> dict[int, int]:
    moves = dict.fromkeys(range(len(old)), 0)
    for _, a, a_end, b, b_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        # An edited row beside inserted or deleted ones: line the two runs up at the end where they are more alike.
        spare = (b_end - b) - (a_end - a)
        top = list(zip(range(a, a_end), range(b, b_end), strict=False))
        bottom = [(i - min(spare, 0), j + max(spare, 0)) for i, j in top]
        moves |= max(top, bottom, key=lambda pairs: sum(len(old[i] & new[j]) for i, j in pairs))
    return _if_any(moves)


def _signatures(cells: Mapping[str, CellContent], named: list[str]) -> list[Signature]:
    """What each row holds, but for the text of its formulas, which changes when rows move."""
    rows: dict[int, list[tuple[object, object]]] = defaultdict(list)
    for address, cell in cells.items():
        column = address.rstrip("0123456789")
        if row := int(address[len(column) :]):
            rows[row].append((column, "=" if cell.formula else cell.value))
    for n, address in enumerate(named):
        for found in _CELL.finditer(address):
            rows[int(found[4])].append(("named", n))
    return [frozenset(rows.get(row, ())) for row in range(min(max(rows, default=0), 2 * _LONGEST) + 1)]
