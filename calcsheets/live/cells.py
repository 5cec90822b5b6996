"""The cells of an open workbook, read and written with only what xlwings offers on every platform."""

from __future__ import annotations

import copy
import datetime
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from openpyxl.utils import get_column_letter

from ..errors import InputError
from ..workbook.ooxml.saved_cells import BLANK, CellContent
from ..workbook.write.manifest import HEADER
from .names import defined_names
from .safe_xlwings import xlwings

Place = tuple[str, str]  # a sheet's title, and an address
_ERRORS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!")
# A mark that a user left far from the calc must not make us read millions of blanks.
_MOST_CELLS = 20_000_000


def as_cell(raw: Any, typed: Any) -> CellContent:
    """A cell's content, from its raw value and the formula bar's text.

    Not through xlwings' err_to_str, which fails on a block of cells on macOS, and on Windows passes newer errors on
    as numbers. Raw, a number is always a float; an error is an int on Windows, and a keyword on macOS.
    """
    raw = float(raw) if isinstance(raw, Decimal) else raw  # a currency format, on Windows
    formula = typed[1:] if isinstance(typed, str) and typed.startswith("=") and typed != raw else ""
    if formula in ("TRUE()", "FALSE()"):  # how LibreOffice holds those constants
        return CellContent(formula == "TRUE()")
    is_blank = raw is None or raw == ""
    if not isinstance(raw, str | float | bool | datetime.datetime | None) or (is_blank and typed in _ERRORS):
        return CellContent(typed if typed in _ERRORS else getattr(raw, "text", "#ERROR"), formula, True)
    if is_blank:
        return CellContent("", formula) if formula else BLANK
    return CellContent(raw.replace(tzinfo=None) if isinstance(raw, datetime.datetime) else raw, formula)


def _grid(raw: Any) -> Any:
    """A range's values as rows. xlwings gives one cell bare, and on macOS one row flat."""
    if type(raw) not in (list, tuple):
        return [[raw]]
    return raw if type(raw[0]) in (list, tuple) else [raw]


def read_cell(cell: xlwings.Range) -> CellContent:
    found = as_cell(cell.raw_value, cell.formula)
    # In case a platform gives a formula's error as a blank, ask for it by name.
    if found.formula and found.is_blank and (shown := cell.options(err_to_str=True).value) in _ERRORS:
        return CellContent(shown, found.formula, True)
    return found


def write_cell(cell: xlwings.Range, content: CellContent) -> None:
    if content.formula or content.is_error:
        cell.formula = f"={content.formula}" if content.formula else content.value
    elif isinstance(content.value, str) and (cell.number_format != "@" or content.value.startswith("'")):
        cell.value = "'" + content.value  # or Excel would take it as typed, and make a date of 1/2
    else:
        cell.value = content.value  # None too, as clear_contents refuses a merged cell


class LiveCells:
    """What a workbook held when each sheet was first read."""

    has_comments, pictures = False, None

    def __init__(self, book: xlwings.Book) -> None:
        self._sheets = {sheet.name: sheet for sheet in book.sheets}
        self.titles = list(self._sheets)
        self._names = defined_names(book)
        self._read: dict[str, dict[str, CellContent]] = {}

    def range(self, place: Place) -> xlwings.Range:
        return self._sheets[place[0]].range(place[1])

    def names(self, title: str = "") -> dict[str, str]:
        return self._names.get(title, {})

    def of(self, title: str, rows: int | None = None) -> dict[str, CellContent]:
        sheet = self._sheets[title]
        if rows is not None:
            return _block(sheet.range((1, 1), (rows, 2)))
        if title not in self._read:
            area = sheet.used_range
            if area.shape[0] * area.shape[1] > _MOST_CELLS:
                raise InputError(f"the sheet {title} is in use as far as {area.address}; delete what is out there")
            self._read[title] = _block(area)
        return self._read[title]

    def holding(self, contents: Mapping[Place, CellContent]) -> LiveCells:
        """A copy of the cells with these contents in place. Nothing is written or recalculated."""
        other = self.afresh()
        other._read = {title: dict(self.of(title)) for title in (*self._read, *{title for title, _ in contents})}
        for (title, address), content in contents.items():
            other._read[title][address] = content
            if content == BLANK:
                del other._read[title][address]
        return other

    def afresh(self) -> LiveCells:
        """A copy that reads its values again, but keeps the names, which a change of values does not move."""
        other = copy.copy(self)
        other._read = {}
        return other


def _block(area: xlwings.Range) -> dict[str, CellContent]:
    values, top, left = _grid(area.raw_value), area.row, area.column
    # The hidden sheet has no formulas, and its texts are too long for Excel to give as such.
    typed = values if values[0][0] == HEADER else _grid(area.formula)
    return {
        f"{get_column_letter(column)}{row}": cell
        for row, lines in enumerate(zip(values, typed, strict=True), top)
        for column, (raw, text) in enumerate(zip(*lines, strict=True), left)
        if (text or raw) and (cell := as_cell(raw, text)) != BLANK
    }
