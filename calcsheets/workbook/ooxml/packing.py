"""Save an openpyxl workbook in memory. Its own way uses temporary files, which a full disk cuts short in silence."""

from __future__ import annotations

import io
import zipfile
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

from .built_mark import zipped_with_mark
from .parts import unzipped
from .stylesheet import fonts_in_order


def keep_rows_in_memory(sheet: Any) -> None:
    """Make a write-only sheet use no temporary file. Call this before its first row."""
    sheet._writer = WorksheetWriter(sheet, io.BytesIO())
    sheet._writer.write_top()


class _Writer(ExcelWriter):
    _archive: zipfile.ZipFile

    def write_worksheet(self, ws: Any) -> None:
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts, ws._drawing.images = ws._charts, ws._images
        writer: Any = ws._writer if self.workbook.write_only else WorksheetWriter(ws, io.BytesIO())
        if not self.workbook.write_only:
            writer.write()
        ws._rels = writer._rels
        self._archive.writestr(ws.path[1:], writer.read())
        self.manifest.append(ws)


def pack(book: Workbook, file: IO[bytes]) -> None:
    """Write a workbook to an open file. Its write-only sheets must be closed first."""
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        _Writer(book, archive).write_data()


def parts_of(book: Workbook) -> dict[str, bytes]:
    """The parts of a workbook's file, by name."""
    pack(book, saved := io.BytesIO())
    parts = unzipped(saved.getvalue())
    return parts | {"xl/styles.xml": fonts_in_order(parts["xl/styles.xml"].decode()).encode()}


def workbook_bytes(book: Workbook) -> bytes:
    """A workbook's file, marked as built by calcsheets."""
    return zipped_with_mark(parts_of(book))
