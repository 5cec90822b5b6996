"""A two-way table as a workbook of values."""

from __future__ import annotations

from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from ...text.characters import for_excel
from ...text.grid import Entry, Grid
from ..layout.styles import BAD, FACE, LINE, SIZE, named_style
from ..ooxml.packing import workbook_bytes

_WIDTH = 21
_VALUES = "These are values, not formulas: make the table again to change an input."


def grid_workbook(grid: Grid) -> bytes:
    book = Workbook()
    sheet, last = book.worksheets[0], max(len(grid.columns) + 1, 5)
    sheet.title, sheet.sheet_view.showGridLines = "Table", False
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    for style in ("title", "wrapped", "heading", "column", "cell", "text"):
        book.add_named_style(named_style(style))
    for column in range(1, last + 1):
        sheet.column_dimensions[get_column_letter(column)].width = _WIDTH
    row = 0

    def put(column: int, value: Any, style: str, to: int = 0) -> Any:
        cell = sheet.cell(row, column)
        cell.style = f"calc {style}"
        cell.value = for_excel(value) if isinstance(value, str) else value
        if isinstance(value, str):
            cell.data_type = "s"  # never a formula
        if to:
            sheet.merge_cells(start_row=row, end_row=row, start_column=column, end_column=to)
        return cell

    def line(text: str, style: str = "wrapped", gap: int = 0) -> None:
        nonlocal row
        row += 1 + gap
        put(1, text, style, last)
        if style == "wrapped":
            sheet.row_dimensions[row].height = min(LINE * (len(text) // (_WIDTH * last) + 1) + 2, 409)

    line(grid.title, "title")
    line(grid.caption)
    for heading in (f"Values ({grid.unit})" if grid.unit else "Values", "What governs"):
        line(heading, "heading", 1)
        row += 1
        for column, label in enumerate([grid.corner, *grid.columns], 1):
            put(column, label, "column")
        for label, entries in zip(grid.rows, grid.cells, strict=True):
            row += 1
            put(1, label, "column")
            for column, entry in enumerate(entries, 2):
                value, form = (entry.governs or None, "General") if heading == "What governs" else _number(entry)
                cell = put(column, value, "cell")
                cell.number_format = form
                if entry.status != "pass":
                    cell.font = Font(name=FACE, size=SIZE, bold=True, color=BAD[0])
    line("Notes", "heading", 1)
    for note in (*grid.notes, _VALUES):
        line(note)
    line("Fixed inputs", "heading", 1)
    for title, name, value in grid.inputs:
        row += 1
        put(1, title, "text", 2)
        put(3, name, "text")
        put(4, value, "text", last).alignment = Alignment(horizontal="left", shrink_to_fit=True)
    line(grid.footer, gap=1)
    return workbook_bytes(book)


def _number(entry: Entry) -> tuple[Any, str]:
    """A cell's value, rounded as it is printed, and its format. Feet and inches are feet, shown as twelfths."""
    if isinstance(entry.value, str | bool | None):
        return entry.text, "General"
    if "'" in entry.text:
        return entry.value, "0 ?/12"
    return float(entry.text.replace(",", "")), "General"
