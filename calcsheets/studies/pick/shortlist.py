"""A few candidates for each input that a calc can pick: those near the one that it has, and the lightest to pass."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from ...errors import InputError
from ...evaluation.template import Evaluation
from ...ir.program import Pick
from ...runtime.calculation import Calculation
from ...runtime.inputs import read_inputs
from ...runtime.partial_run import PartialRun
from .ranking import followers, offered, ranked, scales

_LONG, _SHORT = 10, 5  # candidates for the first pick, and for each other
_WIDER = 1.5  # steps of depth that are as far as one of width, so that a size's own family comes first
REFUSED, UNCHECKED, UNUSED = "Refused", "No check", "Not used"


class Trial(NamedTuple):
    """What a candidate gives."""

    ratio: float | str  # at most 1 if it passes; or REFUSED, UNCHECKED or UNUSED
    weight: Any  # the first of the pick's measures as shown, or None


class Shortlist(NamedTuple):
    pick: Pick
    followers: tuple[str, ...]  # the entries that would give every candidate the same value
    trials: dict[Any, Trial]  # by the input's value, lightest first


def trial_of(calc: Calculation, pick: Pick) -> Trial:
    if not calc.checks():
        return Trial(UNCHECKED, None)
    if not any(calc.has(node.name) for node in calc.program.sharing[pick.name]):
        return Trial(UNUSED, None)
    ratio, measure = calc.values["ratio_max"], calc.program.by_name.get(pick.by[0]) if pick.by else None
    return Trial(min(ratio, 1.0) if calc.status == "pass" else ratio, measure and calc.shown_value(measure))


def picks_of(result: Evaluation) -> list[tuple[Pick, int]]:
    """What a calc can pick, the usual one first, and the most candidates that each lists."""
    template, calc = result.template, result.calc
    if not (template.program.picks and template.program.checks):
        return []
    found = offered(PartialRun(scales(template, calc.units), calc.entered))
    # An input that is left blank is worked out by the sheet itself, which then needs no candidates.
    found = [
        pick for pick in found if pick.name in calc.entered.values or template.program.by_name[pick.name].prefilled
    ]
    found.sort(key=lambda pick: template.program.by_name[pick.name].type != "size")
    by_name = {pick.name: next(first for first in found if first.name == pick.name) for pick in found}
    return [(pick, _SHORT if n else _LONG) for n, pick in enumerate(by_name.values())]


def shortlist(result: Evaluation, pick: Pick, most: int) -> Shortlist:
    template, calc = result.template, result.calc
    program, units, node = template.program, calc.units, template.program.by_name[pick.name]
    own = calc.entered.values.get(pick.name, calc.values.get(pick.name))
    options = [*pick.among, *([calc.entered.typed[pick.name]] if node.type == "size" and own is not None else [])]
    order = [
        read_inputs(program, units, {pick.name: candidate.given}).values[pick.name]
        for candidate in ranked(scales(template, units), program, pick, options, calc.entered)
    ]
    if isinstance(own, int | float) and not any(abs(x - own) <= 1e-9 * abs(own) for x in order):
        order.insert(sum(x < own for x in order), own)

    @cache
    def tried(value: Any) -> Trial:
        try:
            entered = replace(calc.entered, values=calc.entered.values | {pick.name: value})
            return trial_of(template.calculate(entered, units), pick)
        except InputError:
            return Trial(REFUSED, None)

    passing = (x for x in order if not isinstance(ratio := tried(x).ratio, str) and ratio <= 1)
    lightest = next(passing, None) if calc.checks() else None
    if isinstance(own, int | float):
        own = min(order, key=lambda x: abs(x - own))
    center: Any = own if own in order else order[0] if lightest is None else lightest
    distance = _between_sizes(order, center) if node.type == "size" else _along(order, center)
    kept = sorted(order, key=lambda x: (x not in (center, lightest), distance(x)))[:most]
    return Shortlist(pick, tuple(followers(program, pick)), {x: tried(x) for x in order if x in kept})


def _along(order: Sequence[Any], center: Any) -> Callable[[Any], float]:
    return lambda x: abs(order.index(x) - order.index(center))


def _between_sizes(sizes: Sequence[str], center: str) -> Callable[[str], float]:
    """How far a size is from another, in steps among the widths and depths that the sizes have."""
    sides = {size: tuple(map(float, size.split("x"))) for size in sizes}
    width, depth = (_along(sorted({both[n] for both in sides.values()}), sides[center][n]) for n in (0, 1))
    return lambda size: _WIDER * width(sides[size][0]) + depth(sides[size][1])
