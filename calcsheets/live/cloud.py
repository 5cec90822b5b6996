"""Workbooks that Excel has open from OneDrive or SharePoint, which it knows by a URL and may save unasked."""

from __future__ import annotations

import sys
from importlib import import_module
from pathlib import Path

from .safe_xlwings import xlwings


def local_path(book: xlwings.Book) -> Path | None:
    """A workbook's file, or None if it is unsaved or xlwings cannot match its URL with a file."""
    try:
        path = Path(book.fullname)
    except Exception:  # it fails with errors of several kinds
        return None
    return path if path.is_absolute() else None


def is_in_cloud(book: xlwings.Book) -> bool:
    if book.app.engine.name != "excel":
        return False
    if sys.platform == "win32":
        return "://" in book.api.FullName
    with book.app.properties(display_alerts=False):  # or a protected sheet would raise a dialog
        return "://" in book.api.properties().get(import_module("appscript").k.full_name)


def saves_itself(book: xlwings.Book) -> bool:
    """Whether AutoSave is on. A Mac is not asked, and is taken to have it on wherever it can be."""
    if not is_in_cloud(book):
        return False
    try:
        return sys.platform != "win32" or bool(book.api.AutoSaveOn)
    except Exception:  # an Excel from before AutoSave
        return False


def stop_saving_itself(book: xlwings.Book) -> None:
    if sys.platform == "win32" and saves_itself(book):
        book.api.AutoSaveOn = False


def is_uploaded(book: xlwings.Book) -> bool:
    """Whether a save has gone to its URL, from which the local file follows only later."""
    return is_in_cloud(book) and (sys.platform != "win32" or bool(book.api.Saved))
