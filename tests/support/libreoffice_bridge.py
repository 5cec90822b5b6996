"""Drives one private LibreOffice: a JSON request per line on stdin, a JSON reply per line on stdout.

Runs under the Python that owns `uno`, which is not the test environment's, so it imports nothing else.
Usage: python3 libreoffice_bridge.py SOFFICE
"""

import contextlib
import itertools
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import uuid
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.sheet.CellFlags import DATETIME, FORMULA, STRING, VALUE
from com.sun.star.util.NumberFormat import LOGICAL

CONTENTS = VALUE | DATETIME | STRING | FORMULA
XLSX = "Calc MS Excel 2007 XML"
START_SECONDS = 120


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def shown_as_boolean(area):
    """Here a boolean is only a number shown as one. One search is far faster than asking each cell."""
    search = area.createSearchDescriptor()
    search.SearchString = "^(TRUE|FALSE)$"
    search.SearchRegularExpression = True
    search.SearchType = 1  # results, not formulas
    matches = area.findAll(search)
    return {
        (row, column)
        for block in (matches.RangeAddresses if matches else ())
        for row in range(block.StartRow, block.EndRow + 1)
        for column in range(block.StartColumn, block.EndColumn + 1)
    }


def read(area):
    """[row, column, value] for each non-empty cell, counting from 0."""
    found = []
    booleans = shown_as_boolean(area)
    # Data arrays show a blank as "", so ask only for blocks that hold no blanks.
    filled = area.queryContentCells(CONTENTS)
    for block in filled.RangeAddresses:
        top, left = block.StartRow, block.StartColumn
        cells = area.Spreadsheet.getCellRangeByPosition(left, top, block.EndColumn, block.EndRow)
        for i, row in enumerate(cells.getDataArray()):
            for j, value in enumerate(row):
                if value is None:
                    value = {"error": cells.getCellByPosition(j, i).getString()}
                elif value in (0, 1) and (top + i, left + j) in booleans:
                    value = bool(value)
                found.append([top + i, left + j, value])
    return found


class Commands:
    def __init__(self, desktop):
        self.desktop = desktop
        self.books, self.pages = {}, {}
        self.ids = itertools.count()

    def open(self, url):
        # As a template, the file is not locked and may be open several times.
        options = properties(Hidden=True, AsTemplate=True, FilterName=XLSX)
        document = self.desktop.loadComponentFromURL(url, "_blank", 0, options)
        if document is None:
            raise ValueError(f"cannot load {url}")
        document.enableAutomaticCalculation(False)
        book = next(self.ids)
        self.books[book] = document
        return book, document.Sheets.ElementNames

    def set(self, book, sheet, row, column, value):
        document = self.books[book]
        if (book, sheet) not in self.pages:  # PyUNO is slow to wrap a new object
            self.pages[book, sheet] = document.Sheets.getByIndex(sheet), document.NumberFormats
        page, formats = self.pages[book, sheet]
        cell = page.getCellByPosition(column, row)
        if page.isProtected() and cell.getPropertyValue("CellProtection").IsLocked:
            raise ValueError(f"{cell.AbsoluteName} is locked")  # the write would be dropped silently
        if (key := cell.NumberFormat) and formats.getByKey(key).Type & LOGICAL:
            cell.NumberFormat = 0  # or a number written over a boolean would still be one
        if value is None:
            cell.clearContents(CONTENTS)
        elif isinstance(value, bool):
            cell.NumberFormat = formats.getStandardFormat(LOGICAL, cell.CharLocale)
            cell.setFormula("=TRUE()" if value else "=FALSE()")
        elif isinstance(value, str):
            cell.setDataArray(((value,),))
        else:
            cell.setValue(value)

    def recalculate(self, book):
        self.books[book].calculateAll()

    def get(self, book, sheet, row, column):
        found = read(self.books[book].Sheets.getByIndex(sheet).getCellByPosition(column, row))
        return found[0][2] if found else None

    def values(self, book, sheet):
        return read(self.books[book].Sheets.getByIndex(sheet))

    def read(self, book, sheet, cells):
        page, columns, found = self.books[book].Sheets.getByIndex(sheet), {}, []
        for row, column in cells:
            columns.setdefault(column, []).append(row)
        strips = {
            column: (min(rows), page.getCellRangeByPosition(column, min(rows), column, max(rows)).getDataArray())
            for column, rows in columns.items()
        }
        for row, column in cells:
            top, strip = strips[column]
            (value,) = strip[row - top]
            found.append({"error": "an error"} if value is None else value)
        return found

    def enter_formula(self, book, sheet, row, column, formula):
        self.books[book].Sheets.getByIndex(sheet).getCellByPosition(column, row).setFormula(formula)

    def shown(self, book, sheet, row, column):
        return self.books[book].Sheets.getByIndex(sheet).getCellByPosition(column, row).getString()

    def unprotect(self, book, sheet):
        self.books[book].Sheets.getByIndex(sheet).unprotect("")

    def change_rows(self, book, sheet, row, count):
        rows = self.books[book].Sheets.getByIndex(sheet).Rows
        (rows.insertByIndex if count > 0 else rows.removeByIndex)(row, abs(count))

    def rename(self, book, sheet, title):
        self.books[book].Sheets.getByIndex(sheet).Name = title

    def save(self, book, url):
        self.books[book].storeToURL(url, properties(FilterName=XLSX))

    def export_pdf(self, book, url):
        self.books[book].enableAutomaticCalculation(True)  # or conditional formats are not worked out
        self.books[book].storeToURL(url, properties(FilterName="calc_pdf_Export"))

    def close(self, book):
        self.books.pop(book).close(True)


def connect(office, address):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    deadline = time.monotonic() + START_SECONDS
    while office.poll() is None and time.monotonic() < deadline:
        try:
            context = resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
        else:
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
    raise SystemExit("LibreOffice did not start")


def serve(commands):
    print(json.dumps({"result": "ready"}), flush=True)
    for line in sys.stdin:
        command, *arguments = json.loads(line)
        try:
            reply = {"result": getattr(commands, command)(*arguments)}
        except Exception as error:
            reply = {"failure": f"{type(error).__name__}: {error}"}
        print(json.dumps(reply), flush=True)


def main(soffice):
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that the clean-up below runs
    address = f"pipe,name=calcsheets-{uuid.uuid4().hex};urp;"
    with tempfile.TemporaryDirectory(prefix="calcsheets-soffice-", ignore_cleanup_errors=True) as home:
        profile = f"-env:UserInstallation={Path(home, 'profile').as_uri()}"
        office = subprocess.Popen(
            [soffice, "--headless", "--norestore", profile, f"--accept={address}"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            env={**os.environ, "LC_ALL": "C.UTF-8", "TMPDIR": home},  # FIXED and VALUE follow the locale
            start_new_session=True,  # soffice is a launcher: its child must end with it
        )
        try:
            desktop = connect(office, address)
            serve(Commands(desktop))
            with contextlib.suppress(Exception):  # the connection may drop before the reply
                desktop.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                office.wait(10)
        finally:
            if office.poll() is None:
                os.killpg(office.pid, signal.SIGKILL)
                office.wait()


if __name__ == "__main__":
    main(sys.argv[1])
