"""Compare the results that a workbook stores with Python's."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...evaluation.template import Evaluation
from ...ir.program import node_name
from ...runtime.calculation import Calculation
from ...runtime.published import published
from ..ooxml.saved_cells import CellContent
from ..write.calc_forms import with_blank_rows
from .changes import is_same_value
from .saved_book import SavedSheet


def disagreements(
    sheet: SavedSheet, result: Evaluation, cells: Mapping[str, Mapping[str, CellContent]], is_outdated: bool
) -> list[str] | None:
    """A line for each stored result that differs from Python's, or None if the sheet stores no results.

    `cells` are by group and label. `is_outdated` is true if any template of the workbook has changed, since links
    carry its effect to other sheets.
    """
    template, entered = result.template, result.calc.entered
    shape = next((s for s in template.program.shapes if s.name == sheet.page["shape"]), template.program.shapes[-1])
    if is_outdated and not template.holds(shape, entered, result.calc.units):  # what it leaves out has changed too
        shape = template.program.shapes[-1]
    machine = template.machine(shape, template.units[sheet.page["units"]])
    rooms = {name: entered.rooms.get(name, 0) for name in machine.program.lists}
    calc = Calculation(machine, with_blank_rows(entered, machine.program, rooms))
    if all(cell.value is None for cell in cells["results"].values() if cell.formula):
        return None

    def compared(part: str, expected: Mapping[str, Any]) -> list[str]:
        found, other = [], "the newer formulas give" if is_outdated else "Python"
        for label, named_cell in sheet.named_cells(part).items():
            # A newer template may no longer have a value, or may show it in another unit.
            if label not in expected and (part != "results" or is_outdated):
                continue
            cell, value, unit = cells[part][label], expected.get(label), named_cell.unit
            if is_outdated and isinstance(value, int | float) and not isinstance(value, bool):
                value, unit = _as_shown(calc, label, value, unit)
            if not _agrees(cell, value):
                found.append(
                    f"{sheet.title}!{named_cell.cell} {label}: the workbook has {_said(cell.value, named_cell.unit)}, "
                    f"{other} {_said(value, unit)}"
                )
        return found

    # Such a working value as the number of a row may mean something else in a newer template.
    listed = (each for each in published(calc) if not (is_outdated and each[1].working))
    results = {"status": calc.status} | {label: calc.shown_value(node, row) for label, node, row in listed}
    working = {node.name: calc.shown_value(node) for node in machine.program.nodes if not node.axes}
    # A false result spoils the working that follows it, so that is listed only where the results agree.
    # The working of an older template is not that of this one.
    return compared("results", results) or ([] if is_outdated else compared("working", working))


def _as_shown(calc: Calculation, label: str, value: float, unit: str) -> tuple[float, str]:
    """A value and its unit: the sheet's unit if the value is still of that kind, and else the template's."""
    units = calc.units
    own = units.shown(calc.program.by_name[node_name(label)].unit)
    if own == unit or units[own].dims != units[unit].dims:
        return value, own
    return units.from_base(units.to_base(value, own), unit), unit


def _agrees(cell: CellContent, expected: Any) -> bool:
    return (
        cell.is_blank or cell.is_error if expected is None else is_same_value(CellContent(expected, "computed"), cell)
    )


def _said(value: Any, unit: str) -> str:
    if value in (None, ""):
        return "no value"
    return f"{value:.9g} {unit}".strip() if type(value) in (int, float) else repr(value)
