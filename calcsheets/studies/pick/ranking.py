"""The candidates of a pick, lightest first. Only the few steps that weigh them are run."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from ...errors import InputError, quoted
from ...evaluation.template import CompiledTemplate
from ...ir.expr import reads
from ...ir.program import Pick, Program
from ...ir.shapes import cone, for_picks
from ...runtime.inputs import Entered, read_inputs
from ...runtime.machine import Machine
from ...runtime.partial_run import PartialRun
from ...units.quantities import split_values
from ...units.table import Units

MOST_OPTIONS = 2000
_MACHINES: WeakKeyDictionary[CompiledTemplate, dict[bool, Machine]] = WeakKeyDictionary()


class Candidate(NamedTuple):
    given: Any  # as `evaluate` takes it
    label: str
    weighed: PartialRun


def scales(template: CompiledTemplate, units: Units) -> Machine:
    """The template cut down to what its picks read."""
    machines = _MACHINES.setdefault(template, {})
    if units.si not in machines:
        machines[units.si] = Machine(for_picks(template.program), units)
    return machines[units.si]


def offered(calc: PartialRun) -> list[Pick]:
    """The picks whose conditions hold."""
    return [each for each in calc.program.picks if calc.evaluate(each.when) is True]


def followers(program: Program, pick: Pick) -> list[str]:
    """The entries of the steps that have to follow the picked input.

    An entered depth would give every size the same one, and the least of them would seem to pass.
    """
    following, found = {pick.name}, []
    measures = {node.name for node in cone(program.nodes, {*pick.by, pick.depth})}
    for node in program.nodes:
        if node.name not in measures and not (node.unit and node.entry):
            continue
        read = set(reads(node.expr))
        # Also what is made of the measures alone, as a section modulus is.
        if read & following and (node.name in measures or (node.kind == "step" and read <= measures)):
            following.add(node.name)
            found += [node.entry] if node.entry else []
    return list(dict.fromkeys(found))


def check_follows(program: Program, pick: Pick, entered: Entered) -> None:
    """Refuse an entry in place of a step that has to follow the picked input."""
    for entry in followers(program, pick):
        if entry in entered.values:
            raise InputError(f"{entry} is entered, so it would not follow {pick.name}: leave it out to pick")


def listed(options: Any) -> list[Any]:
    """The user's own candidates: any sequence, or text with commas."""
    if isinstance(options, str):
        options = [word for part in options.split(";") for word in split_values(part)] if options.strip() else []
    found = []
    try:
        for option in options if isinstance(options, Iterable) and not isinstance(options, Mapping | bytes) else ():
            found.append(option)
            if len(found) > MOST_OPTIONS:
                raise InputError(f"options has more than the {MOST_OPTIONS:,} candidates allowed")
    except TypeError:  # a single quantity claims to be iterable
        found = []
    if not found:
        raise InputError(f"options = {quoted(options)}: enter a list of one or more candidates")
    return found


def ranked(machine: Machine, program: Program, pick: Pick, options: list[Any], others: Entered) -> list[Candidate]:
    """The candidates, lightest first.

    Of equal weights the shallower is first. So is one that cannot be weighed, so that its refusal is seen.
    """
    found: dict[Any, Candidate] = {}
    for option in options:
        try:
            own = read_inputs(program, machine.units, {pick.name: option})
        except InputError as error:
            raise InputError(f"options: {error}") from None
        weighed = PartialRun(machine, replace(others, values=others.values | own.values))
        found.setdefault(own.values[pick.name], Candidate(option, own.typed[pick.name], weighed))
    if not pick.by:
        usual = [read_inputs(program, machine.units, {pick.name: each}).values[pick.name] for each in pick.among]
        return [found[value] for value in (sorted(found, key=usual.index) if set(found) <= set(usual) else found)]

    def weight(candidate: Candidate) -> list[float]:
        calc = candidate.weighed
        # Rounded, so that the dust of arithmetic breaks no tie.
        return [float(f"{calc.values[name]:.10g}") if calc.has(name) else -1e300 for name in (*pick.by, pick.depth)]

    return sorted(found.values(), key=weight)
