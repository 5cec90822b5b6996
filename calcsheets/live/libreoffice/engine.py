"""Applications, books, sheets and names, as xlwings asks for them. The protocol is that of its base_classes.py."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from openpyxl.utils.cell import range_boundaries

from ...files import write_whole
from ...workbook.formulas.places import on
from ...workbook.ooxml.references import split_reference
from .grammar import as_excel
from .office import Office, OfficeError
from .ranges import Range, cleaned
from .running import Running, running

T = TypeVar("T", "Book", "Sheet", "Name")


class Engine:
    name, type = "libreoffice", "desktop"

    def __init__(self) -> None:
        self.apps = Apps(self)

    @staticmethod
    def prepare_xl_data_element(value: Any, options: Any) -> Any:
        return "" if value is None or value != value else value.item() if hasattr(value, "dtype") else value

    @staticmethod
    def clean_value_data(data: Sequence[Sequence[Any]], *options: Any) -> list[list[Any]]:
        return [[cleaned(value, *options) for value in line] for line in data]


class Apps:
    """The LibreOffice programs that we started, then any of the user's that has a workbook open."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self.started: list[App] = []

    def __iter__(self) -> Iterator[App]:
        return iter([*self.started, *(App(self._engine, each) for each in running() if each.workbooks())])

    def __len__(self) -> int:
        return len(self.keys())

    def __getitem__(self, pid: int) -> App:
        return {app.pid: app for app in self}[pid]

    def keys(self) -> list[int]:
        return [app.pid for app in self]

    def add(self, **_: Any) -> App:
        self.started.append(App(self._engine))
        return self.started[-1]


class App:
    visible = display_alerts = False

    def __init__(self, engine: Engine, users: Running | None = None) -> None:
        self.engine, self._users, self._office = engine, users, None if users else Office()
        self.pid = users.pid if users else self.office.pid
        self.opened = [Book(self, path) for path in users.workbooks()] if users else []

    @property
    def office(self) -> Office:
        """The connection to this LibreOffice. One that the user started is reached only when first needed."""
        if self._office is None:
            assert self._users
            self._office = Office(self._users.command)
        return self._office

    @property
    def books(self) -> Books:
        return Books(self)

    def calculate(self) -> None:
        for book in self.opened:
            if book.is_reached:
                book.ask("calculate")

    def release(self) -> None:
        """Disconnect from the user's LibreOffice, which keeps running."""
        if self._users and self._office:
            self._office.close()

    def quit(self) -> None:
        """End a LibreOffice that we started, or disconnect from the user's."""
        if self._office:
            self._office.close()
        self.engine.apps.started[:] = [app for app in self.engine.apps.started if app is not self]

    kill = quit


class Collection(Generic[T]):
    def __init__(self, items: Sequence[T]) -> None:
        self._items: Sequence[T] = items

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __call__(self, key: int | str) -> T:
        for number, item in enumerate(self._items, 1):
            if key == number or str(key).casefold() == item.name.casefold():
                return item
        raise KeyError(key)

    def __contains__(self, key: str) -> bool:
        return any(key.casefold() == item.name.casefold() for item in self._items)

    contains = __contains__

    def snapshot(self) -> list[tuple[str, T]]:
        return [(item.name, item) for item in self._items]


class Books(Collection["Book"]):
    def __init__(self, app: App) -> None:
        super().__init__(list(app.opened))
        self.app = app

    def open(self, fullname: str, *_: Any) -> Book:
        self.app.opened.append(Book(self.app, fullname, self.app.office("open", fullname)))
        return self.app.opened[-1]


class Book:
    """An open workbook. One that the user opened has no number until it is first reached."""

    def __init__(self, app: App, fullname: str, number: int | None = None) -> None:
        self.app, self.fullname, self.name = app, fullname, os.path.basename(fullname)
        self._number, self._is_users = number, number is None

    @property
    def is_reached(self) -> bool:
        return self._number is not None

    def ask(self, command: str, *arguments: Any) -> Any:
        if self._number is None:
            self._number = self.app.office("find", self.fullname)
        return self.app.office(command, self._number, *arguments)

    @property
    def sheets(self) -> Collection[Sheet]:
        return Collection([Sheet(self, name) for name in self.ask("sheets")])

    @property
    def names(self) -> Collection[Name]:
        """The defined names of the book and, as in Excel, of its sheets."""
        return Collection([*_names(self, ""), *(name for sheet in self.sheets for name in sheet.names)])

    def save(self, path: str | None = None, password: str | None = None) -> None:
        if password:
            raise OfficeError("LibreOffice: a password cannot be set from here")
        if self._is_users and not path:
            self.ask("save", "")
            return
        with tempfile.TemporaryDirectory() as folder:
            written = Path(path or self.fullname)
            self.ask("save", str(copy := Path(folder, f"copy{written.suffix}")))
            write_whole(written, copy.read_bytes())

    def close(self) -> None:
        self.ask("close")
        self.app.opened.remove(self)


class Sheet:
    def __init__(self, book: Book, name: str) -> None:
        self.book, self.name = book, name

    def ask(self, command: str, *arguments: Any) -> Any:
        return self.book.ask(command, self.name, *arguments)

    @property
    def names(self) -> Collection[Name]:
        return Collection(_names(self.book, self.name))

    @property
    def used_range(self) -> Range:
        row, column = self.ask("used")
        return Range(self, 1, 1, row + 1, column + 1)

    def range(self, first: Any, second: Any = None) -> Range:
        """The range that spans one or two places, each an address, a name, a (row, column) or a range."""
        parts = [self._range(part) for part in (first, second) if part is not None]
        top, left = min(part.row for part in parts), min(part.column for part in parts)
        rows = max(part.row + part.shape[0] for part in parts) - top
        return Range(self, top, left, rows, max(part.column + part.shape[1] for part in parts) - left)

    def _range(self, place: Any) -> Range:
        if not isinstance(place, str):
            return place if isinstance(place, Range) else Range(self, *place)
        try:
            left, top, right, bottom = range_boundaries(place)
        except ValueError:
            left = top = right = bottom = None
        if left and top and right and bottom:
            return Range(self, top, left, bottom - top + 1, right - left + 1)
        local = self.names
        return (
            local(on(self.name, place)) if on(self.name, place) in local else self.book.names(place)
        ).refers_to_range


class Name(NamedTuple):
    book: Book
    name: str
    refers_to: str

    @property
    def refers_to_range(self) -> Range:
        title, address = split_reference(self.refers_to[1:])
        return self.book.sheets(title).range(address)


def _names(book: Book, sheet: str) -> list[Name]:
    defined = book.ask("names", sheet).items()
    return [Name(book, on(sheet, name) if sheet else name, "=" + as_excel(content)) for name, content in defined]
