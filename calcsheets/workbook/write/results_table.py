"""A schedule's results as a workbook of values, written a row at a time."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable, Sequence
from itertools import chain, islice
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from ...text.characters import for_excel
from ..layout.styles import BAD, BAND, CAUTION, GOOD, INK
from ..ooxml.built_mark import add_mark
from ..ooxml.packing import keep_rows_in_memory, pack

_PLAIN_NUMBER = re.compile(r"(?:-?[1-9]\d{0,8}|0|-0(?=\.))(?:\.\d{0,5}[1-9])?", re.ASCII)
_COLORS = {"pass": GOOD, "fail": BAD, "refused": BAD}
_MEASURED, _WIDTH = 200, 50  # the rows that set the widths of columns, and the most that those may be


def _four_figures(value: Any) -> str:
    if not isinstance(value, float) or value.is_integer():
        return ""
    places = 3 - math.floor(math.log10(abs(value)))
    return "#,##0" if places <= 0 else "0." + "0" * places if places < 10 else "0.000E+00"


def write_table(
    file: IO[bytes], headers: Sequence[str], lines: Iterable[Sequence[Any]], verdict: int, ratios: Collection[int]
) -> None:
    """Write a table of values to a file that is also open for reading. `verdict` and `ratios` are columns, from 0."""
    book = Workbook(write_only=True)
    sheet: Any = book.create_sheet("Results")
    sheet.freeze_panes, sheet.print_title_rows = "B2", "1:1"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    lines = iter(lines)
    first = list(islice(lines, _MEASURED))
    for at, header in enumerate(headers):
        longest = max((len(line[at]) for line in first if isinstance(line[at], str)), default=0)
        sheet.column_dimensions[get_column_letter(at + 1)].width = min(max(len(header) + 4, longest + 2, 10), _WIDTH)
    left = Alignment("left", "top", wrap_text=True)  # a column may mix 14 with 11'-6"

    def cell(value: Any, colors: tuple[str, str] | None = None, form: str = "") -> Any:
        made = WriteOnlyCell(sheet, for_excel(value) or None if isinstance(value, str) else value)
        made.alignment = left
        if isinstance(value, str):
            made.data_type = "s"  # never a formula or an error
        if colors:
            made.font, made.fill = Font("Calibri", 11, b=True, color=colors[0]), PatternFill("solid", colors[1])
        if form:
            made.number_format = form
        return made

    keep_rows_in_memory(sheet)
    try:
        sheet.append([cell(header, (INK, BAND)) for header in headers])
        count = 1
        for line in chain(first, lines):
            own = (float(v) if isinstance(v, str) and _PLAIN_NUMBER.fullmatch(v) else v for v in line[:verdict])
            added = (
                cell(v, None, "0.000" if at in ratios else _four_figures(v))
                for at, v in enumerate(line[verdict + 1 :], verdict + 1)
            )
            count += 1
            # LibreOffice does not fit these rows to their text.
            tallest = max(math.ceil(len(v) / (_WIDTH - 2)) for v in line if isinstance(v, str))
            sheet.row_dimensions[count].height = 15 * min(tallest, 20)
            sheet.append([*map(cell, own), cell(line[verdict], _COLORS.get(line[verdict], CAUTION)), *added])
            del sheet.row_dimensions[count]
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(headers))}{count}"
    finally:
        sheet.close()
    pack(book, file)
    add_mark(file)
