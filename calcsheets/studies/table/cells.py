"""One cell of a table: solved, or evaluated."""

from __future__ import annotations

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from ...errors import InputError, quoted
from ...evaluation.template import CompiledTemplate, Evaluation
from ...ir.expr import SLACK
from ...ir.program import NUMERIC, REMARKS, Node
from ...runtime.input_types import as_typed
from ...text.grid import Entry
from ...units.number_text import FIGURES, show
from ..solve.answer import NoAnswer
from ..solve.limit import governing
from ..solve.search import solve
from ..solve.target import read_like
from ..solve.trials import Trials


class WorkedCell(NamedTuple):
    entry: Entry
    result: Evaluation | None
    notes: list[str]
    limit: str = ""


def _remarks(result: Evaluation) -> list[str]:
    return [f"{REMARKS[kind]}: {said}" for kind, said in result.calc.remarks()]


def _missing(error: InputError) -> WorkedCell:
    if isinstance(error, NoAnswer):
        return WorkedCell(Entry("none", "", None, "fail"), None, [f"None: {error}"])
    return WorkedCell(Entry("refused", ""), None, [f"Refused: {error}"])


def _verdict(result: Evaluation) -> str:
    return governing(result) if result.ok else f"FAILS in {governing(result)}"


def evaluated(template: CompiledTemplate, name: str, node: Node, inputs: Mapping[str, Any]) -> WorkedCell:
    try:
        result = template.evaluate(inputs)
    except InputError as error:
        return _missing(error)
    value = result.values[name]["value"] if name in result else None
    if value is None:
        text = "does not apply"
    elif node.type in NUMERIC:
        text = show(value, "ratio" if node.kind == "check" or name == "ratio_max" else "computed")
    else:
        text = as_typed(value)
    return WorkedCell(Entry(text, _verdict(result), value, result.calc.status), result, _remarks(result))


def read_step(trials: Trials, step: Any) -> float:
    """The step that a table's limits are rounded to, in the unit shown."""
    units, unit = trials.units, trials.unit
    if units[unit].offset:
        raise InputError("a temperature cannot be rounded to a step: leave it out")
    size = units.from_base(read_like(trials.template, units, trials.node, "step", step), unit)
    if size <= 0 or (trials.is_whole and size != int(size)):
        raise InputError(f"step = {quoted(step)}: enter {'a whole number' if trials.is_whole else 'a value'} over 0")
    return size


def solved(
    template: CompiledTemplate, name: str, inputs: Mapping[str, Any], step: float, asked: dict[str, Any]
) -> WorkedCell:
    """One cell, solved for its limit or target.

    `asked` holds the target and the options. A limit is rounded to its passing side, and run again there.
    """
    try:
        answer = solve(template, name, {**inputs, **asked})
    except InputError as error:
        return _missing(error)
    found, trials = answer.finding, Trials(template, name, inputs)
    notes = [f"Warning: {said}" for said in found.warnings]
    size = step or (1 if trials.is_whole else 10.0 ** (Decimal(str(found.value)).adjusted() + 1 - FIGURES["computed"]))
    count = found.value / size
    if found.limit == "target":
        count = round(count)
    else:
        slack = SLACK * abs(count)
        count = math.floor(count + slack) if found.limit == "greatest" else math.ceil(count - slack)
    value, inches = float(f"{count * size:.15g}"), step * 12 if trials.unit == "ft" else 0
    text = show(value, "entered")
    if 1 <= round(inches) < 12 and math.isclose(inches, round(inches)) and value >= 0:
        text = "{}'-{}\"".format(*divmod(round(value * 12), 12))
    elif (printed := float(text.replace(",", ""))) != value:
        value = printed
    result = trials.at(value).result
    if result is None or (found.limit != "target" and not result.ok):
        result, value, text = answer.plain, found.value, show(found.value, "entered")
        notes.append("Warning: not rounded, as the rounded value does not pass")
    governs = _verdict(result) if found.limit == "target" else found.governed_by
    entry = Entry(text, governs, int(value) if trials.is_whole else value, result.calc.status)
    return WorkedCell(entry, result, notes + _remarks(result), found.limit)
