"""The defined names of an open workbook."""

from __future__ import annotations

import contextlib
import sys
import tempfile
from pathlib import Path

from ..workbook.ooxml.references import split_reference
from ..workbook.ooxml.saved_cells import FileCells
from .safe_xlwings import xlwings

Names = dict[str, dict[str, str]]  # what each refers to, by the title of its sheet, or "" for the workbook's own
_MANY = 2000


def defined_names(book: xlwings.Book) -> Names:
    """A workbook's defined names. In Excel for Windows each costs four calls, so many are read from a copy."""
    if sys.platform == "win32" and book.app.engine.name == "excel" and book.api.Names.Count > _MANY:
        with contextlib.suppress(Exception):  # the copy may be forbidden, encrypted or in another format
            return from_a_copy(book)
    return one_by_one(book)


def from_a_copy(book: xlwings.Book) -> Names:
    """The names read from a saved copy, which includes unsaved changes and leaves the workbook as it is."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        book.api.SaveCopyAs(str(copy := Path(folder, f"copy{Path(book.name).suffix}")))
        saved = FileCells(copy)
        return {title: saved.names(title) for title in ("", *saved.titles)}


def one_by_one(book: xlwings.Book) -> Names:
    found: Names = {}
    for defined in book.names:
        title, name = split_reference(defined.name)
        found.setdefault(title, {})[name] = str(defined.refers_to or "").removeprefix("=")
    return found
