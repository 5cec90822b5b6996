"""Compare the results that a workbook stores with Python's."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..api import Result
from ..runtime.calculation import Calculation
from ..runtime.published import published
from .cells import Cell
from .changes import is_same_value
from .members import with_rooms
from .opening import SavedSheet


def disagreements(sheet: SavedSheet, result: Result, cells: Mapping[str, Mapping[str, Cell]]) -> list[str] | None:
    """None if it stores none. `cells` are by part and label."""
    template, entered = result._template, result._calc.entered
    shape = next((s for s in template._program.shapes if s.name == sheet.page["shape"]), template._program.shapes[-1])
    machine = template._machine(shape, template._units[sheet.page["units"]])
    rooms = {name: entered.rooms.get(name, 0) for name in machine.program.lists}
    calc = Calculation(machine, with_rooms(entered, machine.program, rooms))
    if all(cell.value is None for cell in cells["results"].values() if cell.formula):
        return None

    def compared(part: str, expected: Mapping[str, Any]) -> list[str]:
        return [
            f"{sheet.title}!{spot.cell} {label}: the workbook has {_said(cell.value, spot.unit)}, "
            f"Python {_said(expected.get(label), spot.unit)}"
            for label, spot in sheet.spots(part).items()
            if (part == "results" or label in expected) and not _agrees(cell := cells[part][label], expected.get(label))
        ]

    results = {"status": calc.status} | {label: calc.shown_value(node, row) for label, node, row in published(calc)}
    working = {node.name: calc.shown_value(node) for node in machine.program.nodes if not node.axes}
    # A false result spoils the working that follows it, so that is listed only where the results agree.
    return compared("results", results) or compared("working", working)


def _agrees(cell: Cell, expected: Any) -> bool:
    return cell.is_blank or cell.is_error if expected is None else is_same_value(Cell(expected, "computed"), cell)


def _said(value: Any, unit: str) -> str:
    if value in (None, ""):
        return "no value"
    return f"{value:.9g} {unit}".strip() if type(value) in (int, float) else repr(value)
