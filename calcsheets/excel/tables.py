"""The sheet of tables and dropdown lists."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..ir.program import Program
from ..runtime.inputs import FLAGS, spellings
from ..units.table import pretty
from .entries import choices_table
from .page import Page
from .places import Area, Places


def write_tables(page: Page, program: Program, places: Places) -> None:
    # Only this list prints: the calculation shows each value that it takes.
    page.put(Area(1, 1, 1, 4), "Tables that this calculation looks values up in", "heading")
    index = {name: row for row, name in enumerate(program.tables, 2)}
    page.sheet.print_area = Area(1, 1, len(index) + 1, 4).address
    page.row = len(index) + 3
    for table in program.tables.values():
        page.put(Area(index[table.name], 1, 1, 2), table.title, "text")
        page.put(Area(index[table.name], 3, 1, 2), f"below, from row {page.row}", "note")
        columns = {name: table.column(name) for name in table.columns}
        heads = [
            f"{name} ({pretty(unit)})" if unit else name for name, unit in zip(table.columns, table.units, strict=True)
        ]
        _table(page, places, table.name, table.title, columns, heads)
    entries = {choices_table(n): n for n in program.entries.values() if n.choices or n.type == "flag"}
    for name, node in entries.items():
        known = FLAGS if node.type == "flag" else {} if node.type == "size" else spellings(node.choices, node.aliases)
        columns = {"choices": list(node.choices or ("yes", "no"))}
        columns |= {"spelt": list(known), "meant": list(known.values())} if known else {}
        _table(page, places, name, f"Choices: {name.strip()}", columns, list(columns))
    for letter, width in zip("ABCD", (30, 22, 30, 16), strict=True):
        page.sheet.column_dimensions[letter].width = width
    page.sheet.sheet_format.defaultColWidth = 13


def _table(
    page: Page, places: Places, name: str, title: str, columns: dict[str, list[Any]], heads: Sequence[str]
) -> None:
    page.put(Area(page.row, 1, 1, max(len(columns), 2)), title, "heading")
    top, height = page.row + 2, 0
    for column, ((key, values), head) in enumerate(zip(columns.items(), heads, strict=True), 1):
        # A single row is written twice: some engines cannot search one cell.
        values = values * 2 if len(values) == 1 else values
        page.put(Area(top - 1, column), head, "column")
        for row, value in enumerate(values, top):
            if value is not None:
                page.put(Area(row, column), value, "cell")
        places.tabled[name, key] = (page.sheet.title, Area(top, column, len(values)))
        height = max(height, len(values))
    page.row = top + height + 1
