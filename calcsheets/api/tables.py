"""A span or capacity table."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..files import Name
from .results import Result

if TYPE_CHECKING:
    from ..studies.table.tabulation import Tabulation


class Table:
    """A two-way table, such as a span table, as `LoadedTemplate.table` returns it.

    `print(table)` shows it. `table[row, column]`, counted from 0, is the Result of one cell, or None if the cell has
    none. `ok` is true if every cell passes, and `if table:` tests it.
    """

    def __init__(self, tabulation: Tabulation) -> None:
        self._tabulation = tabulation
        self.ok = tabulation.ok

    def __repr__(self) -> str:
        return f"<table: {self._tabulation.grid.title}>"

    def __str__(self) -> str:
        return str(self._tabulation)

    def __bool__(self) -> bool:
        return self.ok

    def __getitem__(self, place: tuple[int, int]) -> Result | None:
        found = self._tabulation.results[place[0]][place[1]]
        return None if found is None else Result(found)

    def to_dict(self) -> dict[str, Any]:
        """Return the cells, the inputs that they share, and the notes as plain data."""
        return self._tabulation.to_dict()

    def save(self, path: Name, *, force: bool = False) -> None:
        """Write the table as an .xlsx, .csv or .pdf file. `force` allows a file that may hold work to be replaced."""
        from ..documents.saving import save_grid

        save_grid(self._tabulation.grid, Path(path), force)
