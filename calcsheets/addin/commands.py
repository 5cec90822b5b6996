"""What the two buttons do in desktop Excel."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import platformdirs

from ..api.results import Result
from ..documents.formats.pdf import require_typesetter
from ..errors import InputError, TemplateError
from ..live.cloud import local_path
from ..live.safe_xlwings import xlwings
from .cells import fault
from .finding import find


def write_example(template: str, folder: Path) -> Path:
    """Write a template's example as a live workbook, under a name that is not taken."""
    found = find(template.strip())
    if not found.program.example:
        raise InputError(f"{found.name} has no example to start from: add an Example(...) to it")
    stem = re.sub(r"[^\w-]", "-", found.name)
    names = (folder / f"{stem}{f'-{n}' if n > 1 else ''}.xlsx" for n in itertools.count(1))
    path = next(path for path in names if not path.exists())
    Result(found.evaluate(found.program.example)).save(path, full=True)
    return path


def new_workbook(template: str, beside: Any) -> Any:
    """Opens a template's example in the application of the book `beside`, and returns the new book."""
    return beside.app.books.open(str(write_example(template, _folder(beside))))


def export_pdf(book: Any) -> tuple[Path, bool]:
    """Write a PDF of what is typed in an open workbook. Returns the file, and whether every check passes."""
    require_typesetter()
    from ..live.link import connect

    path = _folder(book) / f"{Path(book.name).stem}.pdf"
    with connect(book) as link:
        result = link.pull()
        result.save(path)
    return path, result.ok


def _folder(book: Any) -> Path:
    """The folder to write in for a workbook, which has none of its own if it is unsaved or on the web."""
    path = local_path(book)
    return path.parent if path and path.parent.is_dir() else platformdirs.user_documents_path()


def new_workbook_button(template_in_hex: str) -> None:
    def work(book: Any) -> None:
        new_workbook(bytes.fromhex(template_in_hex).decode("utf-16-be", "replace"), book)

    _pressed(work)


def export_pdf_button() -> None:
    def work(book: Any) -> str:
        path, ok = export_pdf(book)
        return f"Wrote {path}, marked preliminary.{'' if ok else ' A CHECK FAILS.'}"

    _pressed(work)


def _pressed(work: Callable[[Any], str | None]) -> None:
    """Do a button's work and show the outcome in a dialog, where xlwings would show a traceback."""
    book, mode = xlwings.Book.caller(), "critical"
    try:
        said, mode = work(book), "info"
    except (InputError, TemplateError) as error:
        said = f"Refused: {error}"
    except Exception as error:
        said = fault(error)
    if said:
        book.app.alert(said, "calcsheets", mode=mode)
