"""Which cells of a saved sheet hold a default that nobody entered. A later release may have another default."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from ..ooxml.saved_cells import BLANK, CellContent
from .changes import is_same_value
from .saved_book import SavedSheet


def untouched_defaults(sheet: SavedSheet, cells: Mapping[str, CellContent]) -> set[str]:
    """The labels of the entries that still hold the default they were built with. `cells` are by label."""
    defaults = _of_first_format(sheet) if sheet.book.format == 1 else sheet.held()["defaults"]
    return {label for label, value in defaults.items() if _holds(cells[label], value)}


def _holds(cell: CellContent, value: Any) -> bool:
    return not cell.formula and is_same_value(CellContent(value), cell)


def _of_first_format(sheet: SavedSheet) -> dict[str, Any]:
    """The defaults of a sheet in format 1, which does not list them: an entry that equaled its default counts."""
    listed = {} if sheet.program else _first_defaults().get(sheet.page["template"], {})
    defaults = {name: x[sheet.page["units"]] if isinstance(x, dict) else x for name, x in listed.items()}
    built, named_cells = sheet.as_built(), sheet.named_cells("inputs", as_built=True)
    return {k: x for k, x in defaults.items() if k in named_cells and _holds(built.get(named_cells[k].cell, BLANK), x)}


@cache
def _first_defaults() -> dict[str, dict[str, Any]]:
    return tomllib.loads((files("calcsheets.templates") / "defaults-0.1.0.toml").read_text("utf-8"))
