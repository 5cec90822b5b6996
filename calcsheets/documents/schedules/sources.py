"""The rows of a schedule's file, however it was saved. They are read again for each pass, and never all held."""

from __future__ import annotations

import csv
import datetime
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError, nearest, quoted
from ...files import read_whole
from ...text.characters import IGNORED_IN_FILES
from ...text.decoding import decoded

LARGEST_FILE, MOST_ROWS, MOST_COLUMNS, LONGEST_ROW = 100 * 2**20, 2**20, 2000, 100_000
_SEPARATORS = ",;\t|"
_PLAIN: dict[int, int | None] = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
_PLAIN |= dict.fromkeys(map(ord, IGNORED_IN_FILES))


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[Any]
    faults: dict[int, str]  # why a cell cannot be an input, by column


class RowSource(NamedTuple):
    """One way to read a file: a worksheet, or text split at one separator."""

    rows: Callable[[], Iterator[Row]]
    separator: str = ""
    sheet: str = ""


def text_of(cell: Any) -> str:
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    if isinstance(cell, bool):
        return str(cell).upper()
    return "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def words_of(cell: Any) -> str:
    """A cell's text without stray spaces, full-width forms or invisible characters."""
    text = text_of(cell)
    return " ".join((text.translate(_PLAIN)).split())


def sources(path: Path, sheet: str | None) -> list[RowSource]:
    """Each way in which the file may be read: by worksheet for a workbook of any name, and else by separator."""
    data = read_whole(path, LARGEST_FILE)  # the limit holds for a workbook too
    if zipfile.is_zipfile(path):
        return _worksheets(path, sheet)
    if sheet is not None:
        raise InputError(f"{path} is text, so it has no sheet {quoted(sheet)}: leave out --sheet")
    data = decoded(path, data, "CSV UTF-8, or as an .xlsx workbook").encode()
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_ROWS:
        raise InputError(f"{path} has more than the {MOST_ROWS:,} rows allowed")
    stated = re.match(r'"?sep=(.)"?[,;\t]*[\r\n]', data[:256].decode(errors="ignore"), re.IGNORECASE)
    return [
        RowSource(partial(_text_rows, path, data, separator, bool(stated)), separator)
        for separator in (stated[1] if stated and stated[1] in _SEPARATORS else _SEPARATORS)
    ]


def _worksheets(path: Path, sheet: str | None) -> list[RowSource]:
    from ...workbook.ooxml.schedule_rows import ScheduleWorkbook

    book = ScheduleWorkbook(path, MOST_ROWS, MOST_COLUMNS)
    titles = book.visible() if sheet is None else [t for t in book.titles if t.casefold() == sheet.casefold()]
    if sheet is not None and not titles:
        raise InputError(f"{path} has no sheet {quoted(sheet)}.{nearest(sheet, book.titles)}")

    def rows(title: str) -> Iterator[Row]:
        return map(Row._make, book.rows(title))

    return [RowSource(partial(rows, title), sheet=title) for title in titles]


def _text_rows(path: Path, data: bytes, separator: str, stated: bool) -> Iterator[Row]:
    file = io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")
    if stated:
        file.readline()
    number = length = 0

    def lines() -> Iterator[str]:
        nonlocal length
        while line := file.readline(LONGEST_ROW + 1):
            if (length := length + len(line)) > LONGEST_ROW:
                raise InputError(f"{path}, row {number + 1}: it is longer than the {LONGEST_ROW:,} characters allowed")
            yield line

    # A space is dropped only where it would hide an opening quote.
    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=f'{separator} "'.encode() in data, strict=True)
    try:
        for number, cells in enumerate(reader, 1):
            length = 0
            yield Row(number, cells, {})
    except csv.Error as error:
        raise InputError(
            f"{path}, row {number + 1}: a quotation mark is out of place, or a cell is too long ({error}). "
            'Inside a quoted cell, an inch mark is doubled: "16"""'
        ) from None
