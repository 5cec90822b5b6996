"""Evaluate what a user typed into a workbook, and compare the workbook's own results with Python's."""

from __future__ import annotations

import base64
import math
import zlib
from typing import Any

from ..api import LoadedTemplate, Result
from ..errors import InputError, quoted
from ..ir import storage
from ..ir.program import NUMERIC, Node
from ..registry import built_in
from ..runtime.calculation import Calculation
from ..runtime.inputs import InUnit, is_default, read_inputs
from ..runtime.published import published
from .opening import SavedBook, Spot
from .workbook import with_rooms

_LARGEST_PROGRAM = 20 * 2**20


def evaluate_book(book: SavedBook, units: str | None = None) -> tuple[Result, list[str] | None]:
    """The result, and each disagreement; None if the file stores no results to compare."""
    if not book.program:
        return _evaluate(book, built_in(book.template), units)
    try:
        source = zlib.decompressobj().decompress(base64.b64decode(book.program), _LARGEST_PROGRAM)
        result, disagreements = _evaluate(book, LoadedTemplate(storage.loads(source.decode()), built_in=False), units)
        # A program that the compiler did not make may run, and fail only when it is printed.
        str(result), result.to_dict()
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{book.path}: the equations stored in it are damaged; build it again") from error
    return result, disagreements


def _evaluate(book: SavedBook, template: LoadedTemplate, units: str | None) -> tuple[Result, list[str] | None]:
    formulas = book.formulas()
    inputs = _typed(book, template, formulas)
    try:
        result = template.evaluate(inputs, units=book.units)
        return template.evaluate(inputs, units=units) if units else result, _disagreements(book, result, formulas)
    except InputError as error:
        raise type(error)(f"{book.path}: {error}") from None


def _typed(book: SavedBook, template: LoadedTemplate, formulas: dict[str, Any]) -> dict[str, Any]:
    program, found, faults = template._program, {}, []
    blanks = {label for label, spot in book.inputs.items() if book.stored(spot) in (None, "")}
    rows_in_use = {label.partition(".")[0] for label in book.inputs if "." in label and label not in blanks}
    for label, spot in book.inputs.items():
        owner, dot, field = label.partition(".")
        node, value = program.entries.get(owner.partition("[")[0] + dot + field), book.stored(spot)
        where = f"{book.path}: {label} (cell {spot.cell})"
        if node is None:
            faults.append(f"{where} is no input of {program.name}")
        elif label in blanks:
            if spot.cell in formulas and book.sheet[spot.cell].data_type not in ("s", "str"):
                faults.append(f"{where} holds a formula with no stored result: open the workbook and save it")
            elif spot.filled and (not dot or owner in rows_in_use):
                faults.append(f"{where} is blank: enter a value" + (', or "none"' if spot.may_be_none else ""))
        elif spot.may_be_none and str(value).lower() == "none":
            continue
        elif book.sheet[spot.cell].data_type == "e" or (node.type in NUMERIC and type(value) not in (int, float)):
            kind = f"a number{spot.unit and f' in {spot.unit}, without the unit'}" if node.type in NUMERIC else "text"
            faults.append(f"{where} holds {quoted(str(value))}; it must be {kind}")
        else:
            value = InUnit(value, spot.unit) if node.type in NUMERIC else value
            try:
                if not _is_untouched(template, node, label, value):
                    found[label] = value
            except InputError as error:
                faults.append(f"{book.path}: cell {spot.cell}: {error}")
    if faults:
        raise InputError("\n".join(faults))
    return found


def _is_untouched(template: LoadedTemplate, node: Node, label: str, value: Any) -> bool:
    """Is it a prefilled default, which the user did not enter? Also checks the value."""
    units = template._units["US"]
    base = read_inputs(template._program, units, {label: value}).values[node.name]
    return node.prefilled and is_default(node, base, units)


def _disagreements(book: SavedBook, result: Result, formulas: dict[str, Any]) -> list[str] | None:
    template, entered = result._template, result._calc.entered
    shape = next((s for s in template._program.shapes if s.name == book.shape), template._program.shapes[-1])
    machine = template._machine(shape, result._calc.units)
    rooms = {name: entered.rooms.get(name, 0) for name in machine.program.lists}
    calc = Calculation(machine, with_rooms(entered, machine.program, rooms))
    expected = {"status": calc.status} | {label: calc.shown_value(node, row) for label, node, row in published(calc)}

    entries = {spot.cell for spot in book.inputs.values()}
    computed = {label: spot for label, spot in book.results.items() if spot.cell not in entries}
    found = [
        f"{label} (cell {spot.cell}): its formula was overwritten"
        for label, spot in computed.items()
        if spot.cell not in formulas
    ]
    if (lost := book.formula_count - len(found) - len(formulas.keys() - entries)) > 0:
        found.append(f"{lost} of the sheet's other formulas {'was' if lost == 1 else 'were'} overwritten or deleted")
    if all(book.stored(spot) is None for spot in computed.values() if spot.cell in formulas):
        return found or None
    for label, spot in computed.items():
        if not _agrees(book, spot, expected.get(label)):
            found.append(_difference(book, label, spot, expected.get(label)))
    # A false result spoils the working that follows it, so that is listed only where the results agree.
    for name, spot in () if found else book.working.items():
        node = machine.program.by_name.get(name)
        if node and not _agrees(book, spot, value := calc.shown_value(node)):
            found.append(_difference(book, name, spot, value))
    return found


def _difference(book: SavedBook, label: str, spot: Spot, expected: Any) -> str:
    return (
        f"{label} (cell {spot.cell}): the workbook has {_said(book.stored(spot), spot)}, Python {_said(expected, spot)}"
    )


def _agrees(book: SavedBook, spot: Spot, expected: Any) -> bool:
    stored = book.stored(spot)
    if expected is None:
        return stored in (None, "") or book.sheet[spot.cell].data_type == "e"
    if isinstance(expected, str) or not isinstance(stored, int | float):
        # A size such as 5.125x24 is put together with the locale's decimal mark.
        return str(stored).replace(",", ".") == str(expected).replace(",", ".")
    return math.isclose(stored, expected, rel_tol=1e-7, abs_tol=1e-7)


def _said(value: Any, spot: Spot) -> str:
    return (
        "no value"
        if value in (None, "")
        else f"{value:.9g} {spot.unit}".strip()
        if isinstance(value, float)
        else repr(value)
    )
