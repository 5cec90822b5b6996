"""A worksheet being written: its cells, the values to store with its formulas, and its page breaks."""

from __future__ import annotations

import re
from collections.abc import Callable
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break

from ..errors import InputError
from .places import Area
from .styles import LINE, named_style

LONGEST_FORMULA, DEEPEST_FORMULA, TALLEST_ROW = 8192, 64, 409


class Page:
    def __init__(self, book: Workbook, title: str) -> None:
        self.book, self.sheet = book, book.create_sheet(title)
        self.row = 1  # the next free one
        self.stored: dict[str, Any] = {}
        self._pending: list[tuple[Cell, Callable[[], str]]] = []
        self._looks: dict[str, Any] = {}
        self._starts: list[int] = []  # rows where a page may start

    def put(self, area: Area, value: Any, style: str) -> Cell:
        """A constant. Text stays text, whatever it starts with."""
        cell = self._styled(area.row, area.column, style)
        if area.columns > 1:
            # Not merge_cells, which takes most of a build to work out the borders that this just copies.
            self.sheet.merged_cells.ranges.add(CellRange(area.address))
            for column in range(area.column + 1, area.column + area.columns):
                self._styled(area.row, column, style)
        cell.value = _legal(value) or None if isinstance(value, str) else value
        if cell.data_type in ("f", "e"):
            cell.data_type = "s"
        return cell

    def compute(self, area: Area, formula: Callable[[], str], value: Any, style: str) -> Cell:
        """A formula, written once every place is known, and the value that Python found for it."""
        cell = self.put(area, None, style)
        self._pending.append((cell, formula))
        self.stored[cell.coordinate] = _legal(value) if isinstance(value, str) else value
        return cell

    def advance(self, lines: float = 1, may_break: bool = True, more: float = 1) -> int:
        """Take the next row, with room for so many lines of text."""
        self.sheet.row_dimensions[self.row].height = min(round(LINE * lines + more, 1), TALLEST_ROW)
        self._starts += [self.row] if may_break else []
        self.row += 1
        return self.row - 1

    def paginate(self, height: float, repeated: int) -> None:
        """Break pages only between whole blocks. The first `repeated` rows head every page."""

        def between(first: int, end: int) -> float:
            return float(sum(self.sheet.row_dimensions[row].height or LINE for row in range(first, end)))

        top = repeated + 1
        for start, end in zip(self._starts, [*self._starts[1:], self.row], strict=True):
            if start > top and between(1, repeated + 1) + between(top, end) > height:
                self.sheet.row_breaks.append(Break(id=start - 1))
                top = start

    def finish(self) -> None:
        for cell, formula in self._pending:
            cell.value = text = "=" + _legal(formula())
            if len(text) > LONGEST_FORMULA or (text.count("(") > DEEPEST_FORMULA and _depth(text) > DEEPEST_FORMULA):
                title = next(
                    (t for r in (cell.row, cell.row - 1) if (t := self.sheet.cell(r, 1).value)), cell.coordinate
                )
                raise InputError(f"the formula for {title!r} is too long for Excel: split that step in the template")

    def _styled(self, row: int, column: int, style: str) -> Cell:
        cell = self.sheet.cell(row, column)
        if style not in self._looks:
            if f"calc {style}" not in self.book.named_styles:
                self.book.add_named_style(named_style(style))
            cell.style = f"calc {style}"
            self._looks[style] = copy(cell._style)
        # Many times quicker than looking the style up by name.
        cell._style = copy(self._looks[style])
        assert isinstance(cell, Cell)
        return cell


def _legal(text: str) -> str:
    return str(ILLEGAL_CHARACTERS_RE.sub(" ", text))


def _depth(formula: str) -> int:
    """How deeply functions are nested."""
    calls: list[bool] = []
    deepest = 0
    for token in re.findall(r'"[^"]*"|\w?\(|\)', formula):
        if token == ")":
            calls.pop()
        elif token[0] != '"':
            calls.append(len(token) > 1)
            deepest = max(deepest, sum(calls))
    return deepest
