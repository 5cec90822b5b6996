"""A template run at trial values of one input, all others held."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from types import CodeType
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from ...errors import InputError, UnknownInputError, nearest, quoted
from ...evaluation.template import CompiledTemplate, Evaluation
from ...ir.expr import COMPARISONS, Expr
from ...ir.operators import ROUNDING
from ...ir.program import NO_LOAD, NUMERIC, Node, axes_of, node_name, row_of
from ...runtime.calculation import Calculation
from ...runtime.inputs import InUnit, allowed, public_name, read_inputs
from ...runtime.library import Failure
from ...runtime.machine import Machine
from ...units.number_text import show, with_unit
from ...units.table import Units, pretty
from ..pick.search import automatic

_CHOOSING = {*COMPARISONS, *ROUNDING, "find"}
_CONDITIONS: WeakKeyDictionary[Machine, list[CodeType]] = WeakKeyDictionary()


class Trial(NamedTuple):
    x: float  # in the unit shown
    result: Evaluation | None
    refusal: str
    branches: object  # differs between two trials if a step or a limit lies between them


def units_of(template: CompiledTemplate, inputs: Mapping[str, Any]) -> Units:
    return template.units_of(inputs.get("units", "US"))


def numeric_entry(template: CompiledTemplate, name: object) -> Node:
    program = template.program
    if not isinstance(name, str):
        raise InputError(f"the input to solve for is given by its name, not as {quoted(name)}")
    node = program.entries.get(node_name(name))
    if node is None and node_name(name) in program.by_name:
        raise InputError(f"{name} is a result: solve for an input, with {name} as the target")
    if node is None:
        raise UnknownInputError(f"{program.name} has no input {quoted(name)}.{nearest(name, program.entries)}")
    if node.type not in NUMERIC:
        raise InputError(f"{name} is not a number: it takes {allowed(node)}. Use pick to choose among such values")
    if bool(node.axes) != (row_of(name) is not None):
        raise InputError(f"{name} cannot be solved for: write {node.label(0 if node.axes else None)}")
    return node


def without(inputs: Mapping[str, Any], name: str) -> tuple[dict[str, Any], Any]:
    """The other inputs, and the value that this one had, if any. It may be a cell of a list."""
    rest = {public_name(str(key)): value for key, value in inputs.items()}
    if len(rest) < len(inputs):
        raise InputError("lambda is given twice")
    held, row, (owner, _, field) = rest.pop(name, None), row_of(name), node_name(name).partition(".")
    rows = rest.get(owner)
    if row is not None and isinstance(rows, list | tuple) and 0 <= row < len(rows) and isinstance(rows[row], Mapping):
        held = rows[row].get(field, held)
        rest[owner] = [*rows[:row], {k: v for k, v in rows[row].items() if k != field}, *rows[row + 1 :]]
    return rest, held


class Trials:
    def __init__(self, template: CompiledTemplate, name: str, inputs: Mapping[str, Any]) -> None:
        self.template, self.name = template, public_name(name) if isinstance(name, str) else name
        self.node = numeric_entry(template, self.name)
        self.units = units_of(template, inputs)
        self.unit, self.is_whole = self.units.shown(self.node.unit), self.node.type == "whole"
        self.fixed, self.replaced = without(inputs, self.name)
        if autos := automatic(template.program, self.fixed):
            raise InputError(f"{autos[0]} = auto: nothing is picked while solving, so enter its value")
        # A fault in the other inputs is theirs, and no refusal of some trial value.
        read_inputs(template.program, self.units, {k: v for k, v in self.fixed.items() if k != "units"})
        self.made: dict[float, Trial] = {}

    def at(self, x: float) -> Trial:
        if x not in self.made:
            try:
                result = self.template.evaluate(self.fixed | {self.name: InUnit(x, self.unit)})
            except InputError as error:
                self.made[x] = Trial(x, None, str(error), re.sub(r"[-+\d.,E]+", "", str(error)))
            else:
                self.made[x] = Trial(x, result, "", _branches(result.calc))
        return self.made[x]

    def in_order(self) -> list[Trial]:
        return [self.made[x] for x in sorted(self.made)]

    def require_load(self) -> None:
        """Refuse unless some trial so far had a load, as it does when a load is what is solved for."""
        worked = [trial.result.calc for trial in self.made.values() if trial.result is not None]
        if worked and all(calc.is_unloaded for calc in worked):
            raise InputError(f"{NO_LOAD}, so nothing decides {self.name}: enter the loads, or solve for one")

    def text(self, x: float) -> str:
        return with_unit(show(x, "entered"), pretty(self.unit))

    def read(self, value: Any) -> float:
        """A user's value of this input, in the unit shown."""
        base = read_inputs(self.template.program, self.units, {self.name: value}).values[self.node.name]
        return self.units.from_base(base[-1] if isinstance(base, list) else base, self.unit)

    def listed(self) -> set[float]:
        """The values of this input's kind that the template's tables and formulas hold."""
        program, units = self.template.program, self.units
        found = {
            (x, unit)
            for table in program.tables.values()
            for column, unit in zip(table.columns, table.units, strict=True)
            if unit is not None
            for x in table.column(column)
            if isinstance(x, int | float)
        }
        found |= {part.tag for node in program.nodes for part in _parts(node) if part.op == "num"}
        dims = units[self.unit].dims
        return {units.from_base(units.to_base(x, u), self.unit) for x, u in found if x >= 0 and units[u].dims == dims}

    def usual(self) -> float | None:
        """The size that this input tends to have, by what was entered, the example or the default."""
        default = self.node.expr
        for value in (
            self.replaced,
            self.template.program.example.get(self.name),
            InUnit(*default.tag) if default and default.op == "num" else None,
        ):
            try:
                if found := self.read(value):
                    return found
            except InputError:
                continue
        return None


def _branches(calc: Calculation) -> list[Any]:
    """The outcome of each condition, rounding and table search. Both ends of a narrow band show here."""
    machine = calc.machine
    if machine not in _CONDITIONS:
        nodes = [node for node in calc.program.nodes if node.kind == "limit" or not node.is_message]
        parts = {part: None for node in nodes for part in _parts(node) if part.op in _CHOOSING}
        single = [part for part in parts if not axes_of(part, calc.program.by_name)]
        _CONDITIONS[machine] = [machine.code(part) for part in single]
    return [None if isinstance(found := calc.run(code), Failure) else found for code in _CONDITIONS[machine]]


def _parts(node: Node) -> Iterator[Expr]:
    waiting = [node.guard, *([node.expr] if node.expr else [])]
    while waiting:
        yield (part := waiting.pop())
        waiting += part.args
