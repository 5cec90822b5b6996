"""Drives one LibreOffice: a JSON request on each line of stdin, and a JSON reply on each line of stdout.

It runs under the Python that owns `uno`, which is not ours, so it imports nothing of ours.
Usage: bridge.py start|attach SOFFICE [OPTION...]
"""

from __future__ import annotations

import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.sheet.CellFlags import DATETIME, FORMULA, STRING, VALUE
from com.sun.star.util.NumberFormat import LOGICAL, TEXT

CONTENTS = VALUE | DATETIME | STRING | FORMULA
FILTERS = {".xlsx": "Calc MS Excel 2007 XML", ".xlsm": "Calc MS Excel 2007 VBA XML"}
_START_SECONDS, _ATTACH_SECONDS, _END_SECONDS = 120, 20, 10


def properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def _positions(found: Any) -> Iterator[tuple[int, int]]:
    for block in found.RangeAddresses if found else ():
        for row in range(block.StartRow, block.EndRow + 1):
            yield from ((row, column) for column in range(block.StartColumn, block.EndColumn + 1))


def shown_as_boolean(area: Any) -> Iterator[tuple[int, int]]:
    """The cells that show a number as TRUE or FALSE. One search is far quicker than asking each cell."""
    search = area.createSearchDescriptor()
    search.SearchString, search.SearchRegularExpression, search.SearchType = "^(TRUE|FALSE)$", True, 1
    return _positions(area.findAll(search))


class Commands:
    """The requests that the bridge answers. A book is known by its number. Sheets, rows and columns count from 0."""

    def __init__(self, desktop: Any) -> None:
        self.desktop = desktop
        self.books: list[Any] = []
        self._pages: dict[tuple[int, str], Any] = {}
        self._named: dict[tuple[int, str], tuple[Any, dict[str, Any]]] = {}
        self._logical: dict[tuple[int, int], bool] = {}

    def _kept(self, document: Any) -> int:
        self.books.append(document)
        return len(self.books) - 1

    def open(self, path: str) -> int:
        # As a template, the file is neither locked nor held, and no macro in it runs.
        options = properties(Hidden=True, AsTemplate=True, FilterName=FILTERS[".xlsx"], MacroExecutionMode=0)
        document = self.desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, options)
        if document is None:
            raise ValueError(f"it cannot open {path}")
        return self._kept(document)

    def find(self, path: str) -> int:
        """The number of a book that the user has open."""
        documents = self.desktop.Components.createEnumeration()
        while documents.hasMoreElements():
            document = documents.nextElement()
            with contextlib.suppress(Exception):  # a window with no file
                if os.path.samefile(uno.fileUrlToSystemPath(document.getURL()), path):
                    return self._kept(document)
        raise ValueError(f"it no longer has {path} open")

    def close(self, book: int) -> None:
        self.books[book].close(True)
        self.books[book] = None
        self._named = {key: kept for key, kept in self._named.items() if key[0] != book}

    def save(self, book: int, path: str) -> None:
        """Save a copy of a book or, with no path, the book itself to its own file."""
        if path:
            self.books[book].storeToURL(Path(path).as_uri(), properties(FilterName=FILTERS[Path(path).suffix.lower()]))
        else:
            self.books[book].store()

    def calculate(self, book: int) -> None:
        """Recalculate every formula, since LibreOffice would keep the results that the file stores."""
        self.books[book].calculateAll()

    def sheets(self, book: int) -> list[str]:
        self._pages = {key: page for key, page in self._pages.items() if key[0] != book}
        return list(self.books[book].Sheets.ElementNames)

    def page(self, book: int, sheet: str) -> Any:
        if (book, sheet) not in self._pages:  # PyUNO is slow to wrap a new object
            self._pages[book, sheet] = self.books[book].Sheets.getByName(sheet)
        return self._pages[book, sheet]

    def names(self, book: int, sheet: str) -> dict[str, str]:
        """The defined names of a sheet or, with no sheet, of the book.

        UNO gives them only one at a time, and to wrap one costs ten times as much as to read it. A wrapper finds its
        name anew at each reading, in the sheet that has its owner's title, so it is kept for the next time.
        """
        owner, wrapped = self._named.get((book, sheet), (None, {}))
        if owner is None or (sheet and owner.getName() != sheet):
            owner, wrapped = self._named[book, sheet] = (self.page(book, sheet) if sheet else self.books[book]), {}
        defined = owner.NamedRanges
        names = defined.ElementNames
        wrapped.update({name: defined.getByName(name) for name in names if name not in wrapped})
        return {name: wrapped[name].getContent() for name in names}

    def used(self, book: int, sheet: str) -> tuple[int, int]:
        """The last row and column that a sheet uses."""
        cursor = self.page(book, sheet).createCursor()
        cursor.gotoEndOfUsedArea(False)
        return cursor.RangeAddress.EndRow, cursor.RangeAddress.EndColumn

    def _area(self, book: int, sheet: str, row: int, column: int, rows: int, columns: int) -> Any:
        return self.page(book, sheet).getCellRangeByPosition(column, row, column + columns - 1, row + rows - 1)

    def values(self, book: int, sheet: str, row: int, column: int, rows: int, columns: int) -> list[list[Any]]:
        """The values of a range. A blank is "", an error {"error": code}, and a date {"days": since 1899-12-30}."""
        area = self._area(book, sheet, row, column, rows, columns)
        grid = [list(line) for line in area.getDataArray()]
        for i, line in enumerate(grid):
            for j in (j for j, value in enumerate(line) if value is None) if None in line else ():
                line[j] = {"error": area.getCellByPosition(j, i).getError()}
        for found, as_what in ((shown_as_boolean(area), bool), (_positions(area.queryContentCells(DATETIME)), _days)):
            for i, j in found:
                if type(value := grid[i - row][j - column]) is float:
                    grid[i - row][j - column] = as_what(value)
        return grid

    def formulas(self, book: int, sheet: str, *area: int) -> Any:
        return self._area(book, sheet, *area).getFormulaArray()

    def number_format(self, book: int, sheet: str, *area: int) -> str:
        found = self.books[book].NumberFormats.getByKey(self._area(book, sheet, *area).NumberFormat)
        return "@" if found.Type & TEXT else str(found.FormatString)

    def cell(self, book: int, sheet: str, row: int, column: int) -> Any:
        return self.page(book, sheet).getCellByPosition(column, row)

    def _is_logical(self, book: int, number_format: int) -> bool:
        if (book, number_format) not in self._logical:
            kind = self.books[book].NumberFormats.getByKey(number_format).Type
            self._logical[book, number_format] = bool(kind & LOGICAL)
        return self._logical[book, number_format]

    def write(self, book: int, sheet: str, row: int, column: int, value: Any, as_typed: bool = False) -> None:
        """Write a cell, skipping its validation. None clears it, and text stays text unless `as_typed`."""
        page, cell = self.page(book, sheet), self.cell(book, sheet, row, column)
        if page.isProtected() and cell.getPropertyValue("CellProtection").IsLocked:
            raise ValueError(f"{cell.AbsoluteName} is locked")  # the write would be dropped silently
        if self._is_logical(book, cell.NumberFormat):
            cell.NumberFormat = 0  # or a number written over a boolean would still be one
        if value is None:
            cell.clearContents(CONTENTS)
        elif isinstance(value, bool):
            cell.NumberFormat = self.books[book].NumberFormats.getStandardFormat(LOGICAL, cell.CharLocale)
            cell.setFormula("=TRUE()" if value else "=FALSE()")
        elif not isinstance(value, str):
            cell.setValue(value)
        elif value.startswith("=") and as_typed:
            cell.setFormula(value)
        elif as_typed:
            cell.FormulaLocal = value
        else:
            cell.setDataArray(((value,),))


def _days(value: float) -> dict[str, float]:
    return {"days": value}


@contextlib.contextmanager
def _launched(*command: str, **environment: str) -> Iterator[subprocess.Popen[bytes]]:
    quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    # In a session of its own, as soffice is a launcher whose child must end with it.
    process = subprocess.Popen(command, env={**os.environ, **environment}, start_new_session=True, **quiet)  # type: ignore[call-overload]
    try:
        yield process
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _connected(address: str, seconds: float, launcher: subprocess.Popen[bytes] | None = None) -> Any:
    local, deadline = uno.getComponentContext(), time.monotonic() + seconds
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    while time.monotonic() < deadline and not (launcher and launcher.poll() is not None):
        try:
            context = resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
        else:
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
    raise SystemExit(1)


@contextlib.contextmanager
def _started(address: str, soffice: str) -> Iterator[Any]:
    """Start a LibreOffice with no window and a profile of its own."""
    with tempfile.TemporaryDirectory(prefix="calcsheets-soffice-") as home:
        options = "--headless", "--norestore", f"-env:UserInstallation={Path(home, 'profile').as_uri()}"
        with _launched(soffice, *options, f"--accept={address}", LC_ALL="C.UTF-8", TMPDIR=home) as office:
            desktop = _connected(address, _START_SECONDS, office)
            yield desktop
            with contextlib.suppress(Exception):  # the connection may drop before the reply
                desktop.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                office.wait(_END_SECONDS)


@contextlib.contextmanager
def _attached(address: str, *soffice: str) -> Iterator[Any]:
    """Connect to the user's LibreOffice. A second soffice hands its options to the running one, and ends."""

    def tell(option: str) -> bool:
        with _launched(*soffice, "--headless", "--norestore", f"{option}={address}") as messenger:
            with contextlib.suppress(subprocess.TimeoutExpired):
                messenger.wait(_ATTACH_SECONDS)
            return messenger.returncode == 0

    if not tell("--accept"):
        raise SystemExit(1)
    try:
        yield _connected(address, _ATTACH_SECONDS)
    finally:
        tell("--unaccept")


def serve(kind: type[Commands]) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that the clean-up runs
    # A pipe that only this user can open: no port.
    address, (_, mode, *soffice) = f"pipe,name=calcsheets-{uuid.uuid4().hex};urp;", sys.argv
    with (_started if mode == "start" else _attached)(address, *soffice) as desktop:
        commands = kind(desktop)
        print(0, json.dumps({"result": None}), flush=True)
        for line in sys.stdin:
            number, command, *arguments = json.loads(line)
            try:
                reply = {"result": getattr(commands, command)(*arguments)}
            except Exception as error:
                reply = {"failure": str(error) or type(error).__name__}
            print(number, json.dumps(reply), flush=True)


if __name__ == "__main__":
    serve(Commands)
