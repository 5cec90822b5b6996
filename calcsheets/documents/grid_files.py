"""A table as a file."""

from __future__ import annotations

import csv
import io
from pathlib import Path

from ..files import write_whole
from ..text.characters import inert
from ..text.grid import Entry, Grid
from .saving import check_target, require_typesetter
from .signing.digest import sealed

SUFFIXES = (".xlsx", ".csv", ".pdf")


def save(grid: Grid, path: Path, force: bool) -> None:
    check_target(path, SUFFIXES, force)
    if path.suffix.lower() == ".xlsx":
        from ..workbook.write.grid import grid_workbook

        data = grid_workbook(grid)
    elif path.suffix.lower() == ".pdf":
        require_typesetter()
        from ..report.grid import grid_pdf

        data = sealed(grid_pdf(grid), "pdf", False, False)
    else:
        data = _csv(grid).encode("utf-8-sig", "replace")  # the mark tells Excel the encoding
    check_target(path, SUFFIXES, force)  # again, as typesetting gives time to save over it
    write_whole(path, data)


def _csv(grid: Grid) -> str:
    rows = [[grid.corner, *grid.columns, *(f"governs: {column}" for column in grid.columns)]]
    for label, cells in zip(grid.rows, grid.cells, strict=True):
        rows.append([label, *map(_value, cells), *(cell.governs for cell in cells)])
    rows += [[], [grid.title], [grid.caption], *([note] for note in grid.notes)]
    rows += [[], ["Fixed inputs"], *map(list, grid.inputs), [], [grid.footer]]
    out = io.StringIO()
    csv.writer(out).writerows([map(inert, row) for row in rows])
    return out.getvalue()


def _value(cell: Entry) -> str:
    """A number as printed; feet and inches as feet, in full."""
    if isinstance(cell.value, str | bool | None):
        return cell.text
    return repr(cell.value) if "'" in cell.text else cell.text.replace(",", "")
