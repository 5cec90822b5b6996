"""What `calcsheets.load` returns, and its results."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError, nearest, quoted
from ..ir import storage
from ..ir.program import Program, Shape
from ..ir.shapes import specialise
from ..runtime.calculation import Calculation
from ..runtime.inputs import Entered, constant_default, is_default, public_name, read_inputs
from ..runtime.machine import Machine
from ..runtime.published import published
from ..units.number_text import passes
from ..units.table import Units
from .cache import Cache

if TYPE_CHECKING:
    from ..studies.table.tabulation import Table


def gathered(inputs: Mapping[str, Any] | None, more: Mapping[str, Any]) -> dict[str, Any]:
    """Inputs given as one mapping, as keywords, or both."""
    if not isinstance(inputs, Mapping | None):
        advice = ": give a row of a DataFrame as row.to_dict()" if hasattr(inputs, "iloc") else ""
        raise InputError(f"inputs are given as keywords or as a mapping, not as {type(inputs).__name__}{advice}")
    if twice := [name for name in more if name in (inputs or {})]:
        raise InputError(f"{twice[0]} is given twice")
    return {**(inputs or {}), **more}


class CompiledTemplate:
    """A compiled template."""

    def __init__(self, program: Program, built_in: bool, source: str = "") -> None:
        self.name, self.title = program.name, program.title
        self.program, self.is_built_in, self.source = program, built_in, source
        self.units = {"US": Units(dict(program.units)), "SI": Units(dict(program.units), si=True)}
        self._machines: dict[tuple[str, bool, bool], Machine] = {}
        self.cache: Cache | None = None

    def __repr__(self) -> str:
        return f"<template {self.name}: {self.title}>"

    def __reduce__(self) -> tuple[Any, ...]:
        if self.is_built_in:
            return _built_in, (self.name, self.digest)
        return CompiledTemplate, (self.program, self.is_built_in, self.source)

    def evaluate(self, inputs: Mapping[str, Any] | None = None, /, **more: Any) -> Evaluation:
        """Run the calculation. `units="SI"` changes what is shown. Raises InputError to refuse."""
        given = gathered(inputs, more)
        units = self.units_of(given.pop("units", "US"))
        entered = read_inputs(self.program, units, given)
        shape = next(s for s in self.program.shapes if self.holds(s, entered, units))
        return Evaluation(self, Calculation(self.machine(shape, units), entered))

    def solve(self, name: str, inputs: Mapping[str, Any] | None = None, /, **more: Any) -> Evaluation:
        """The result at the greatest or least value of a numeric input that passes.

        With `target={"M": "2 kip*ft"}`, at the value that gives that result. `options` may hold `find` ("greatest" or
        "least") and `between` (two values). Raises InputError if there is no such value.
        """
        from ..studies.solve.search import solve

        return solve(self, name, gathered(inputs, more))

    def table(
        self, name: str, over: Mapping[str, Any], inputs: Mapping[str, Any] | None = None, /, **more: Any
    ) -> Table:
        """An input solved for, or a result evaluated, over the values of two inputs: the rows', then the columns'.

        It takes what `solve` does, and the options `step` (to round a limit to) and `title`.
        """
        from ..studies.table.tabulation import table

        return table(self, name, over, gathered(inputs, more))

    def pick(self, name: str | None = None, inputs: Mapping[str, Any] | None = None, /, **more: Any) -> Evaluation:
        """The result for the lightest value of an input that passes, or else the nearest miss, which is not `ok`.

        `options` replaces the usual candidates, and `max_depth` rules out the deeper ones.
        """
        from ..studies.pick.search import pick

        return pick(self, name, gathered(inputs, more))

    def evaluate_many(self, inputs: Any = None, /, **more: Any) -> Any:
        """Run a case for each value of the inputs that are arrays or lists, or for each row of a DataFrame.

        Gives a Batch, or a DataFrame for a DataFrame. `results` names values to work at once. A refused case is marked
        and does not stop the rest.
        """
        from ..studies.arrays.many import evaluate_many

        return evaluate_many(self, inputs, more)

    def equation(self, name: str) -> Any:
        """A step as a plain sympy.Eq. Its branches are a Piecewise."""
        from ..runtime.equations import equation

        return equation(self.program, name)

    @cached_property
    def digest(self) -> str:
        """Of every formula and table."""
        formulas = replace(self.program, units={}, example={}, picks=())
        return hashlib.sha256(storage.dumps(formulas).encode()).hexdigest()

    def units_of(self, system: object) -> Units:
        if (units := self.units.get(str(system).upper())) is None:
            raise InputError(f"units = {quoted(system)}: enter US or SI")
        return units

    def machine(self, shape: Shape, units: Units, diagrams: bool = False) -> Machine:
        key = (shape.name, units.si, diagrams)
        if key not in self._machines:

            def make() -> Machine:
                return Machine(specialise(self.program, shape, diagrams), units)

            kept = self.cache if shape in self.program.shapes else None
            form = shape.name + (".diagrams" if diagrams else "")
            self._machines[key] = kept.machine(form, self.program, units, make) if kept else make()
        return self._machines[key]

    def holds(self, shape: Shape, entered: Entered, units: Units) -> bool:
        """Would this shape take account of all that was entered?"""
        if not shape.without:
            return True
        whole = self.program.entries
        used = [name for name, value in entered.values.items() if not is_default(whole[name], value, units)]
        if any(name.partition(".")[0] in shape.without for name in used):
            return False
        return self.machine(shape, units).program.entries.keys() >= set(used)


class Evaluation:
    """A finished calculation. `print` shows it as a hand calculation; `result["f_b"]` gives one value."""

    def __init__(self, template: CompiledTemplate, calc: Calculation) -> None:
        self.template, self.calc = template, calc
        self.ok = calc.status == "pass"

    def __bool__(self) -> bool:
        """Or `if result:` would pass a member that fails."""
        return self.ok

    def __repr__(self) -> str:
        return f"<result of {self.template.name}: {self.calc.status}>"

    def __reduce__(self) -> tuple[Any, ...]:
        """Generated code cannot be pickled, so the inputs are, and the calculation is run again."""
        if type(self) is not Evaluation:
            raise TypeError(f"a {type(self).__name__} cannot be pickled: use its to_dict()")
        calc = self.calc
        return _result, (self.template, calc.program.shapes[0], calc.units.si, calc.entered)

    def __str__(self) -> str:
        from ..text.hand_calculation import report

        return report(self.calc)

    def __contains__(self, name: str) -> bool:
        if not isinstance(name, str):
            raise TypeError('a result is read by name, as in result["ratio_max"]: to_dict() gives every value')
        return public_name(name) in self.values

    def __getitem__(self, name: str) -> Any:
        """A Pint quantity; or a plain number, word or flag where there is no unit."""
        if name not in self:
            if (first := f"{name}[1]") in self:
                raise KeyError(f"{name} has a value in each row: name one, as in {first}")
            known = public_name(name) in self.template.program.by_name
            raise KeyError(f"{name} does not apply here" if known else f"no value {name}.{nearest(name, self.values)}")
        found = self.values[public_name(name)]
        if not found["unit"]:
            return found["value"]
        from ..units.pint_bridge import quantity

        return quantity(found["value"], found["unit"])

    def to_dict(self) -> dict[str, Any]:
        calc = self.calc
        remarks = calc.remarks()
        return {
            "template": self.template.name,
            "status": calc.status,
            "values": {name: dict(value) for name, value in self.values.items()},
            "checks": [
                {"name": c.name, "ratio": calc.values[c.ratio] + 0.0, "ok": passes(calc.values[c.ratio])}
                for c in calc.checks()
            ],
            "warnings": [said for kind, said in remarks if kind == "warning"],
            "not_checked": [said for kind, said in remarks if kind == "unchecked"],
            "assumptions": [said for kind, said in remarks if kind == "assumption"],
            "overrides": calc.overrides(),
        }

    def equation(self, name: str) -> Any:
        """The branch that was taken, as a plain sympy.Eq. An override gives its entered value."""
        from ..runtime.equations import equation

        calc, name = self.calc, public_name(name)
        if name in self.template.program.by_name and calc.values.get(name) is None:
            raise InputError(f"{name} does not apply to these inputs")
        return equation(calc.program, name, calc)

    def save(
        self, path: str | os.PathLike[str], *, full: bool = False, brief: bool = False, force: bool = False
    ) -> None:
        """Write a live workbook (.xlsx) or a report (.pdf, .html), marked preliminary.

        `full` gives a workbook every input; `brief` cuts a report to about a page; `force` replaces a file that
        holds work.
        """
        from ..documents.saving import save
        from ..project.model import lone

        save(lone(self), Path(path), full=full, brief=brief, force=force)

    def _repr_html_(self) -> str:
        from ..project.model import lone
        from ..report.html import fragment

        return fragment(lone(self))

    @cached_property
    def values(self) -> dict[str, dict[str, Any]]:
        calc, found = self.calc, {}
        for node in self.template.program.inputs():
            if node.name not in calc.values and node.expr and node.prefilled:  # the shape has folded it away
                value = constant_default(node, calc.units)
                found[node.name] = {"value": calc.shown(node, value), "unit": calc.units.shown(node.unit)}
        for name, node, row in published(calc):
            if (value := calc.shown_value(node, row)) is not None:
                found[name] = {"value": value, "unit": calc.units.shown(node.unit)}
                if node.kind == "step" and calc.is_entered(node, row):
                    found[name]["entered"] = True
        return found


def _built_in(name: str, digest: str) -> CompiledTemplate:
    """Pickles name this function and the next."""
    from .registry import built_in

    if (template := built_in(name)).digest != digest:
        raise InputError(f"{name} was pickled with other formulas or tables: use the same version of calcsheets")
    return template


def _result(template: CompiledTemplate, shape: Shape, si: bool, entered: Entered) -> Evaluation:
    return Evaluation(template, Calculation(template.machine(shape, template.units["SI" if si else "US"]), entered))
