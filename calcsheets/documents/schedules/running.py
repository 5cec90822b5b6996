"""Work each row of a schedule, and say what came of it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...errors import InputError, UnknownInputError, nearest, quoted
from ...evaluation.template import CompiledTemplate, Evaluation
from ...ir.program import REMARKS as KINDS
from ...ir.program import Node, Program, node_name
from ...runtime.calculation import IGNORED
from ...runtime.inputs import public_name, read_inputs
from ...studies.pick.ranking import listed
from ...studies.pick.result import Picked
from ...studies.pick.search import OPTIONS, automatic, pick, settings_of
from ...units.conversion import convert
from ...units.headers import one_unit, split_header
from ...units.number_text import LEAST_FAILING, passes
from ...units.parsing import UnitError
from ...units.table import Units
from .other_rows import is_note, is_total
from .reading import OURS, REMARKS, VERDICT, Schedule
from .sources import Row

REFUSED, SKIPPED = "refused", "skipped"


class Outcome(NamedTuple):
    row: Row
    status: str  # "pass", "fail", REFUSED or SKIPPED
    result: Evaluation | None = None
    error: str = ""
    remarks: Sequence[tuple[str, str]] = ()


class ResultColumn(NamedTuple):
    """A column of results."""

    label: str
    node: Node
    unit: str
    is_pick: bool = False  # it holds only what was picked, and never a nearest miss

    @property
    def header(self) -> str:
        return "picked " * self.is_pick + self.label + (f" ({self.unit})" if self.unit else "")

    @property
    def is_ratio(self) -> bool:
        return self.node.kind == "check" or self.label == "ratio_max"

    def of(self, result: Evaluation) -> Any:
        """The column's value in a result, or None where it does not apply."""
        if self.is_pick and not (isinstance(result, Picked) and result.ok and result.search.name == self.label):
            return None
        if self.node.kind == "verdict":  # which spares most runs the listing of every value
            found = {"value": result.calc.shown_value(self.node), "unit": ""}
        else:
            found = result.values.get(self.label, {})
        if (value := found.get("value")) is None:
            return None
        if self.is_ratio:  # it agrees with its verdict, both to the eye and under <=1
            return min(value, 1.0) if passes(value) else max(value, LEAST_FAILING)
        return value if found["unit"] == self.unit else convert(value, found["unit"], self.unit, result.calc.units)


def outcomes(template: CompiledTemplate, schedule: Schedule, common: Mapping[str, Any]) -> Iterator[Outcome]:
    for row in schedule.rows():
        if is_total(row, schedule.columns):
            yield Outcome(row, SKIPPED, error="it is taken as a row of totals")
            continue
        if is_note(row, schedule.columns):
            yield Outcome(row, SKIPPED, error="it has no inputs, so it is taken as a heading or note")
            continue
        try:
            result = _worked(template, schedule.inputs(row, common))
        except InputError as error:
            yield Outcome(row, REFUSED, error="; ".join(str(error).splitlines()))
        else:
            yield Outcome(row, result.calc.status, result, remarks=result.calc.remarks())


def settings(program: Program, inputs: Mapping[str, Any]) -> list[str]:
    """The names among the inputs that steer a pick, and are no input of the template."""
    return [name for name in settings_of(program) if name in inputs]


def check_options(template: CompiledTemplate, units: Units, common: Mapping[str, Any], picked: Sequence[str]) -> None:
    """Refuse options that suit no picked input once, and not in every row."""
    if OPTIONS not in settings(template.program, common):
        return
    options, faults = listed(common[OPTIONS]), []
    for name in picked:
        try:
            for option in options:
                read_inputs(template.program, units, {name: option})
            return
        except InputError as error:
            faults.append(f"{OPTIONS}: {error}")
    if faults:
        raise InputError("\n".join(faults))


def _worked(template: CompiledTemplate, inputs: dict[str, Any]) -> Evaluation:
    if automatic(template.program, inputs):
        return pick(template, None, inputs)
    idle = settings(template.program, inputs)
    result = template.evaluate({name: value for name, value in inputs.items() if name not in idle})
    if idle:  # or an entered size would seem to be within max_depth
        result.calc.notes = (("warning", f"{IGNORED}{', '.join(idle)}, as no input is auto"),)
    return result


def picks(template: CompiledTemplate, units: Units, names: Sequence[str]) -> list[ResultColumn]:
    """A column for each input that is picked."""
    nodes = (template.program.entries[public_name(name)] for name in names)
    return [ResultColumn(node.name, node, units.shown(node.unit), is_pick=True) for node in nodes]


def wanted(template: CompiledTemplate, units: Units, asked: Sequence[str]) -> list[ResultColumn]:
    """The verdict's columns, and those asked for. A template with no checks gives its final results by default."""
    program = template.program
    known = {n.name: n for n in program.nodes if not (n.is_message or n.working) and len(n.axes) < 2}
    if not asked and not program.checks:
        asked = [name for name, node in known.items() if node.kind == "step" and node.needed and not node.axes]
    found = []
    for text in (*(("ratio_max", "governing_check") if program.checks else ()), *asked):
        name, unit = split_header(text)
        if (node := known.get(node_name(name := public_name(name)))) is None:
            raise UnknownInputError(f"--results: {program.name} has no result {quoted(name)}.{nearest(name, known)}")
        if bool(node.axes) != ("[" in name) or "[0]" in name:
            raise InputError(f"--results: ask for {name} as {node.label(0 if node.axes else None)}")
        try:
            if unit:
                convert(1.0, units.shown(node.unit), one_unit(unit, ""), units)
        except UnitError as error:
            raise InputError(f"--results: {name} cannot be given in {quoted(unit)}: {error}") from None
        found.append(ResultColumn(name, node, unit or units.shown(node.unit)))
    return list({(each.label, each.unit): each for each in found}.values())


def headers(schedule: Schedule, results: Sequence[ResultColumn]) -> list[str]:
    added = [VERDICT, *(each.header for each in results), *REMARKS]
    return [*schedule.headers, *(OURS + name if name in schedule.headers else name for name in added)]


def line(schedule: Schedule, results: Sequence[ResultColumn], outcome: Outcome) -> list[Any]:
    result, start = outcome.result, [*schedule.own_cells(outcome.row), outcome.status]
    if result is None:
        return [*start, *[None] * len(results), f"row {outcome.row.number}: {outcome.error}", *[None] * len(KINDS)]
    remarks = [*(("warning", said) for said in schedule.warnings), *outcome.remarks]
    said = ("; ".join(words for each, words in remarks if each == kind) for kind in KINDS)
    return [*start, *(each.of(result) for each in results), None, *said]
