"""Save an openpyxl workbook. Its own way goes through temporary files, which a full disk cuts short in silence."""

from __future__ import annotations

import io
import zipfile
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter


def rows_in_memory(sheet: Any) -> None:
    """For a write-only sheet, before its first row."""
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
    """A write-only sheet must be closed."""
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        _Writer(book, archive).write_data()
