"""The value of an input at which a result meets a target."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ...errors import InputError, UnknownInputError, nearest, quoted
from ...evaluation.template import CompiledTemplate
from ...ir.expr import SLACK
from ...ir.program import NUMERIC, Node, node_name, row_of
from ...runtime.inputs import public_name, read_inputs
from ...units.number_text import show, with_unit
from ...units.table import Units, pretty
from .answer import Finding, NoAnswer
from .limit import always_refused
from .survey import Stretch, Survey
from .trials import Trial, Trials


def result_node(template: CompiledTemplate, name: str) -> Node:
    program = template.program
    node = program.by_name.get(node_name(name))
    if node is None or node.is_message or len(node.axes) > 1:
        known = (n.name for n in program.nodes if not n.working and not n.is_message)
        raise UnknownInputError(f"{program.name} has no input or result {quoted(name)}.{nearest(name, known)}")
    if bool(node.axes) != (row_of(name) is not None):
        raise InputError(f"{name} is not one value: write {node.label(0 if node.axes else None)}")
    return node


def read_like(template: CompiledTemplate, units: Units, node: Node, label: str, value: Any) -> float:
    """Any quantity of this node's kind, read as an input would be, in base units."""
    free = Node(label, "input", "number", unit=node.unit, entry=label)
    alone = replace(template.program, nodes=(free,), axes={})
    return float(read_inputs(alone, units, {label: value}).values[label])


class Target:
    def __init__(self, trials: Trials, target: Any) -> None:
        if isinstance(target, str):
            target = [part.strip() for part in target.split("=")]
        elif isinstance(target, Mapping) and len(target) == 1:
            (target,) = target.items()
        if not isinstance(target, list | tuple) or len(target) != 2 or not isinstance(target[0], str):
            raise InputError('a target is one result and its value, such as "ratio_max=0.9"')
        self.trials, self.name = trials, public_name(target[0])
        self.node = result_node(trials.template, self.name)
        if self.node.type not in NUMERIC:
            raise InputError(f"{self.name} is not a number, so it cannot be a target")
        self._is_ratio = self.node.kind == "check" or self.name == "ratio_max"
        self.unit = trials.units.shown(self.node.unit)
        base = read_like(trials.template, trials.units, self.node, "target", target[1])
        self.goal = trials.units.from_base(base, self.unit)

    def solve(self, find: str, between: tuple[float, float] | None) -> Finding:
        trials, survey = self.trials, Survey(self.trials, self._judge, between)
        runs = survey.look()
        if self._is_ratio:  # a capacity can be a target with no load
            trials.require_load()
        roots, steps = self._roots(runs, find)
        if not roots:
            roots, steps = self._roots(survey.look(wide=True, negative=True), find)
        if not roots:
            raise self._missed(steps)
        best, *others = roots[::-1] if find == "greatest" else roots
        notes = []
        if trials.is_whole and self._judge(best)[0]:
            notes.append(f"no whole {trials.name} meets the target exactly: {self.name} is {self._text(best)}")
        if others:
            named = ", ".join(trials.text(trial.x) for trial in others[:4]) + (", and more" if others[4:] else "")
            notes.append(f"the target is also met where {trials.name} is {named}")
        return Finding(trials.name, best.x, trials.unit, "target", "target", str(self), tuple(notes))

    def __str__(self) -> str:
        return f"{self.name} = {with_unit(show(self.goal, 'entered'), pretty(self.unit))}"

    def _value(self, trial: Trial) -> float:
        """The result in one trial; NaN where it is refused or does not apply."""
        found = trial.result.values.get(self.name) if trial.result is not None else None
        return float(found["value"]) if found else math.nan

    def _text(self, trial: Trial) -> str:
        return with_unit(show(self._value(trial)), pretty(self.unit))

    def _judge(self, trial: Trial) -> tuple[int | None, float]:
        miss = self._value(trial) - self.goal
        if math.isnan(miss):
            return None, math.inf
        return 0 if abs(miss) <= SLACK * abs(self.goal) else 1 if miss > 0 else -1, abs(miss)

    def _roots(self, runs: list[Stretch], find: str) -> tuple[list[Trial], list[tuple[Trial, Trial]]]:
        """Where the target is met, and where the result only steps over it."""
        if len(runs) == 1 and runs[0].side == 0 and runs[0].first is not runs[0].last:
            raise InputError(f"{self} whatever {self.trials.name} is")
        roots, steps = [], []
        for run in runs:
            if run.side == 0:  # of a level stretch, the end at which the result starts to change
                roots.append(run.last if run is runs[0] or (find == "greatest" and run is not runs[-1]) else run.first)
        for a, b in pairwise(runs):
            if {a.side, b.side} != {-1, 1}:
                continue
            under, over = (a.last, b.first) if a.side == -1 else (b.first, a.last)
            if self.trials.is_whole:
                roots.append(under if self._is_ratio else over)
            elif self._is_continuous(a.last, b.first):
                roots.append(over if _passes(over) and not _passes(under) else under)
            else:
                steps.append((a.last, b.first))
        return sorted(roots, key=lambda trial: trial.x), steps

    def _is_continuous(self, a: Trial, b: Trial) -> bool:
        """Is the change between these neighbors no more than the slope beside them explains?"""
        gap = abs(self._value(b) - self._value(a))
        if self.goal:
            return gap <= 1e-3 * abs(self.goal)
        further = self.trials.at(b.x + 1000 * (b.x - a.x))
        del self.trials.made[further.x]  # not a printable value, so no part of the survey
        return gap <= 0.01 * abs(self._value(further) - self._value(b))

    def _missed(self, steps: list[tuple[Trial, Trial]]) -> InputError:
        trials, opening = self.trials, f"no {self.trials.name} gives {self}"
        if steps:
            a, b = steps[0]
            return NoAnswer(f"{opening}: it steps from {self._text(a)} to {self._text(b)} at {trials.text(a.x)}")
        if all(trial.result is None for trial in trials.in_order()):
            return always_refused(trials)
        known = [trial for trial in trials.in_order() if not math.isnan(self._value(trial))]
        if not known:
            return InputError(f"{self.name} does not apply to these inputs")
        best = min(known, key=lambda trial: self._judge(trial)[1])
        return NoAnswer(f"{opening}. The nearest is {self._text(best)}, at {trials.text(best.x)}")


def _passes(trial: Trial) -> bool:
    return trial.result is not None and trial.result.ok
