"""Find the spreadsheet program and the workbook in it, and end only what we started."""

from __future__ import annotations

import contextlib
import os
import signal
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ..errors import InputError
from .cloud import is_in_cloud, local_path
from .libreoffice.office import installed
from .safe_xlwings import await_answer, xlwings

_NEEDED = "the live link needs a spreadsheet program: "
_EXCEL = _NEEDED + "install desktop Microsoft Excel (on Windows and macOS, LibreOffice is not used)"
_LIBREOFFICE = _NEEDED + (
    "on Windows or macOS, install Microsoft Excel; on Linux, LibreOffice Calc with its Python bindings "
    "(Debian, Ubuntu: apt install libreoffice-calc python3-uno; Fedora: dnf install libreoffice-calc libreoffice-pyuno)"
)


def engine() -> xlwings.Engine:
    """The xlwings engine for Excel or, where there is no Excel, ours for LibreOffice."""
    known = {each.name: each for each in xlwings.engines}
    if found := known.get("excel") or known.get("libreoffice"):
        return found
    if sys.platform != "linux" or not installed():
        raise InputError(_EXCEL if sys.platform in ("win32", "darwin") else _LIBREOFFICE)
    from .libreoffice.engine import Engine

    xlwings.engines.add(found := xlwings.Engine(impl=Engine()))
    if xlwings.engines.active is None:
        found.activate()
    return found


@contextlib.contextmanager
def reporting(doing: str) -> Iterator[None]:
    """Turn any error from COM, AppleScript or our own engine into an InputError that starts with `doing`."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        if os.environ.get("CALCSHEETS_DEBUG"):
            raise
        advice = "If a cell is being edited or a dialog is open there, finish that and try again"
        raise InputError(f"{doing}: {str(error) or type(error).__name__}. {advice}") from error


def _namesakes(path: Path) -> Iterator[xlwings.Book]:
    for app in engine().apps:
        await_answer(partial(_book_names, app))
        for name in _book_names(app):
            if name.casefold() in (path.name.casefold(), path.resolve().name.casefold()):
                yield app.books[name]  # by name, as macOS would follow a book by its position


def _book_names(app: xlwings.App) -> list[str]:
    return [book.name for book in app.books]


def may_be_open_from_cloud(path: Path) -> bool:
    """Whether a workbook of this name is open at a URL that cannot be matched with a file."""
    return any(local_path(book) is None and is_in_cloud(book) for book in _namesakes(path))


def already_open(path: Path) -> xlwings.Book | None:
    found = [book for book in _namesakes(path) if _is_same_file(local_path(book), path)]
    if found[1:]:
        raise InputError(f"{path} is open in more than one program: close all but one")
    return found[0] if found else None


def let_go(book: xlwings.Book) -> None:
    """Disconnect from a workbook that was open already. Only LibreOffice needs this."""
    if book.app.engine.name == "libreoffice":
        book.app.impl.release()


def _is_same_file(other: Path | None, path: Path) -> bool:
    try:
        return other is not None and other.samefile(path)
    except OSError:
        return False


@contextlib.contextmanager
def own_application() -> Iterator[xlwings.App]:
    """Start a hidden spreadsheet program apart from the user's, and end it afterward."""
    found = engine()
    try:
        app = found.apps.add(visible=False, add_book=False)
    except Exception as error:
        raise InputError(f"{_EXCEL if found.name == 'excel' else _LIBREOFFICE}. It did not start: {error}") from error
    pid = app.pid
    try:
        app.display_alerts = False
        yield app
    finally:
        _end(app, pid)


def _end(app: xlwings.App, pid: int) -> None:
    try:
        if app.engine.name == "excel" and _holds_a_file(app):
            # A file that the user opened meanwhile has landed in it, so it is theirs now.
            app.display_alerts = app.visible = True
        elif sys.platform == "win32":
            # Not xlwings' quit, which also kills every other Excel that shows no workbook.
            app.api.Quit()
            os.kill(pid, signal.SIGTERM)
        else:
            app.quit()
    except Exception:
        with contextlib.suppress(OSError):
            os.kill(pid, signal.SIGTERM)


def _holds_a_file(app: xlwings.App) -> bool:
    documents = (book for book in app.books if not book.name.lower().startswith("personal"))
    if any(local_path(book) or is_in_cloud(book) for book in documents):
        return True
    return sys.platform == "win32" and app.api.ProtectedViewWindows.Count > 0  # those are not among its books
