"""Cells, as xlwings asks for them."""

from __future__ import annotations

import datetime
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from openpyxl.utils import get_column_letter

from .grammar import as_excel, as_libreoffice

_ERRORS = {502: "#NUM!", 503: "#NUM!", 521: "#NULL!", 524: "#REF!", 525: "#NAME?", 532: "#DIV/0!", 32767: "#N/A"}
_DAY_ZERO = datetime.datetime(1899, 12, 30)


class RemoteSheet(Protocol):
    """What a range needs of its sheet: a name, and a way to send a command to LibreOffice."""

    name: str

    def ask(self, command: str, *arguments: Any) -> Any: ...


@dataclass(frozen=True)
class CellError:
    text: str


def _decoded(value: dict[str, Any]) -> Any:
    if "error" in value:
        return CellError(_ERRORS.get(value["error"], "#VALUE!"))
    try:
        return _DAY_ZERO + datetime.timedelta(days=value["days"])
    except OverflowError:
        return value["days"]


def cleaned(
    value: Any, date: Callable[..., Any], empty: Any, number: Callable[[float], Any] | None, err_to_str: bool
) -> Any:
    if isinstance(value, CellError):
        return value.text if err_to_str else None
    if isinstance(value, datetime.datetime) and date is not datetime.datetime:
        return date(**{part: getattr(value, part) for part in ("year", "month", "day", "hour", "minute", "second")})
    return empty if value in ("", None) else number(value) if number and isinstance(value, float) else value


class Range:
    max_cells_per_read = max_cells_per_write = None

    def __init__(self, sheet: RemoteSheet, row: int, column: int, rows: int = 1, columns: int = 1) -> None:
        self.sheet, self.row, self.column, self.shape = sheet, row, column, (rows, columns)
        self.api = (sheet.name, row, column)  # xlwings writes nothing where this is false

    def __len__(self) -> int:
        return self.shape[0] * self.shape[1]

    def __call__(self, row: int, column: int | None = None) -> Range:
        down, across = divmod(row - 1, self.shape[1]) if column is None else (row - 1, column - 1)
        return Range(self.sheet, self.row + down, self.column + across)

    @property
    def address(self) -> str:
        corners = (self, self(*self.shape))
        return ":".join(dict.fromkeys(f"${get_column_letter(cell.column)}${cell.row}" for cell in corners))

    def _ask(self, command: str) -> Any:
        return self.sheet.ask(command, self.row - 1, self.column - 1, *self.shape)

    def _squeezed(self, grid: list[list[Any]]) -> Any:
        return grid[0][0] if len(self) == 1 else grid

    @property
    def number_format(self) -> str:
        return str(self._ask("number_format"))

    @property
    def raw_value(self) -> Any:
        return self._squeezed([[_decoded(x) if type(x) is dict else x for x in line] for line in self._ask("values")])

    @raw_value.setter
    def raw_value(self, data: Any) -> None:
        rows, columns = self.shape
        for i, line in enumerate(data if isinstance(data, list | tuple) else [[data] * columns] * rows, 1):
            for j, value in enumerate(line, 1):
                self(i, j)._enter(value)

    @property
    def formula(self) -> Any:
        lines = self._ask("formulas")
        return self._squeezed([[x and (as_excel(x) if x[0] == "=" else x.removeprefix("'")) for x in y] for y in lines])

    @formula.setter
    def formula(self, data: Any) -> None:
        self.raw_value = data

    def clear_contents(self) -> None:
        self.raw_value = None

    def _enter(self, value: Any) -> None:
        """Write one cell. As in Excel, text is parsed as if typed, except after an apostrophe or in a text cell."""
        as_typed = False
        if isinstance(value, datetime.date):
            value, as_typed = value.isoformat(), True
        elif isinstance(value, str) and value.startswith("'"):
            value = value[1:]
        elif isinstance(value, str) and value and self.number_format != "@":
            value, as_typed = as_libreoffice(value) if value.startswith("=") else value, True
        self.sheet.ask("write", self.row - 1, self.column - 1, None if value == "" else value, as_typed)
