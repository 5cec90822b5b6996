"""Read a schedule from a user's own workbook, a row at a time.

openpyxl's public reader gives a formula or its result but not both, so it would take two passes. It also knows no
merged cells in read-only mode, and drops a row that is stored out of order.
"""

from __future__ import annotations

import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import iterparse

from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.worksheet._reader import ROW_TAG, WorkSheetParser

from ...errors import InputError
from ...text.shown import shown, unit_of_format
from ...units.parsing import UnitError
from .saved_cells import FileCells, read_cell

_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
MOST_WORKSHEETS, LARGEST_TEXTS, LARGEST_PART = 2000, 50 * 2**20, 10 * 2**20
_READ_WHOLE = re.compile(r"(?:styles|workbook|theme\d*|\[Content_Types\]|core|custom)\.xml$|\.rels$")


def _check_sizes(path: Path, archive: zipfile.ZipFile, most_rows: int) -> None:
    """Refuse a file past a schedule's own limits, before parsing it takes many times the memory and the time."""
    sheets = [part for part in archive.infolist() if re.fullmatch(r"xl/worksheets/[^/]+\.xml", part.filename)]
    if len(sheets) > MOST_WORKSHEETS:
        raise InputError(f"{path} has more than the {MOST_WORKSHEETS:,} worksheets allowed")
    advice = "copy the schedule's values to a new workbook, or save it as CSV"
    for part in archive.infolist():
        is_texts = "sharedstrings" in part.filename.lower()
        most = LARGEST_TEXTS if is_texts else LARGEST_PART
        if part.file_size > most and (is_texts or _READ_WHOLE.search(part.filename)):
            raise InputError(f"{path}: {part.filename} unpacks to more than the {most >> 20} MB allowed: {advice}")
    for part in (part for part in sheets if part.file_size > 2**20):
        rows = since = 0
        with archive.open(part) as source:
            while chunk := source.read(2**16):
                rows += (more := chunk.count(b"<row ") + chunk.count(b"<row>") + chunk.count(b"<row/"))
                since = 0 if more or b":row " in chunk else since + len(chunk)
                if rows > most_rows:
                    raise InputError(f"{path} has more than the {most_rows:,} rows allowed")
                if since > LARGEST_PART:
                    raise InputError(
                        f"{path}: a row unpacks to more than the {LARGEST_PART >> 20} MB allowed: {advice}"
                    )


class ScheduleWorkbook(FileCells):
    def __init__(self, path: Path, most_rows: int, most_columns: int) -> None:
        self._longest, self._widest = most_rows, most_columns
        super().__init__(path)

    def _check(self, archive: zipfile.ZipFile) -> None:
        _check_sizes(self.path, archive, self._longest)
        super()._check(archive)

    def visible(self) -> list[str]:
        return [title for title, sheet in self._sheets.items() if sheet.sheet_state == "visible"]

    def rows(self, title: str) -> Iterator[tuple[int, list[Any], dict[int, str]]]:
        """Each row's number and values, and why any of its cells cannot be trusted, by column from 0."""
        with self.reading():
            merged, spread = self._merged(title), dict[int, tuple[int, Any, str]]()
            for number, values, faults in self._stored(title):
                spread = {at: held for at, held in spread.items() if held[0] >= number}
                for left, right, last in merged.get(number, ()):
                    spread[left] = last, values.get(left), faults.get(left, "")
                    beside = (last, None, "its cell is merged with the one on its left: unmerge them")
                    spread |= dict.fromkeys(range(left + 1, min(right + 1, self._widest)), beside)
                # A cell that is merged downward holds for each of its rows that has anything else.
                for at, (_, value, fault) in spread.items() if values else ():
                    values |= {} if value is None else {at: value}
                    faults |= {at: fault} if fault else {}
                if (width := max(values, default=-1) + 1) > self._widest:
                    raise InputError(
                        f"{self.path}, row {number}: it has more than the {self._widest:,} columns allowed"
                    )
                yield number, [values.get(at) for at in range(width)], faults

    def _merged(self, title: str) -> dict[int, list[tuple[int, int, int]]]:
        """The first and last column and the last row of each merged range, by its first row.

        The file lists them after all the cells, so they are found by a scan beforehand.
        """
        ranges, tail = set(), b""
        with self._sheets[title]._get_source() as source:
            while chunk := source.read(2**20):
                ranges.update(_MERGED.findall(tail + chunk))
                tail = chunk[-64:]
        found: dict[int, list[tuple[int, int, int]]] = {}
        for each in ranges:
            left, top, right, last = (n or 0 for n in range_boundaries(each.decode()))
            found.setdefault(top, []).append((left - 1, right - 1, last))
        return found

    def _stored(self, title: str) -> Iterator[tuple[int, dict[int, Any], dict[int, str]]]:
        book, sheet, number, unit_of = self._book, self._sheets[title], 0, cache(self._unit)
        with sheet._get_source() as source:
            parser = WorkSheetParser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
            for _, row in iterparse(source):
                if row.tag != ROW_TAG:
                    continue
                number, at, values, faults = int(row.get("r", number + 1)), -1, {}, {}
                with warnings.catch_warnings(action="ignore"):
                    for element in row:
                        at = coordinate_to_tuple(element.attrib["r"])[1] - 1 if "r" in element.attrib else at + 1
                        value, formula, is_error = read_cell(parser, element)
                        if is_error:
                            faults[at] = f"its cell holds the error {value}"
                        elif formula and value is None and element.get("t") != "str":
                            value, faults[at] = f"={formula}", "its formula has no stored result: save it from Excel"
                        elif type(value) in (int, float):
                            unit, doubt = unit_of(int(element.get("s", 0)))
                            value = shown(value, unit) if unit else value
                            faults |= {at: doubt} if doubt else {}
                        if value is not None and value != "":
                            values[at] = value
                row.clear()
                yield number, values, faults

    def _unit(self, style: int) -> tuple[str, str]:
        """The unit that a style shows after a number, or why what it shows is not what is stored."""
        code = self._book._cell_styles[style].numFmtId
        own = code - BUILTIN_FORMATS_MAX_SIZE
        form = BUILTIN_FORMATS.get(code, "") if own < 0 else self._book._number_formats[own]
        try:
            return unit_of_format(form[:255]), ""
        except UnitError as error:
            return "", f"{error} ({form[:60]}), so it is not the number that it shows: give it a plain format"
