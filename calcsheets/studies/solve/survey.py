"""Where, over an input's whole range, an outcome changes. Nothing is assumed to be monotonic or continuous.

Only values of seven figures are tried, as an input is printed to seven: what is printed is then what was run.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from itertools import groupby, pairwise
from typing import NamedTuple

from ...runtime.library import COMPARE
from ...units.number_text import FIGURES
from .trials import Trial, Trials

# Trials spent on looking for a change where none has been seen. One that has been seen is always found.
MOST_PROBES = 300
_FINEST = 1e-12
_USUAL = [10 ** (n / 8) for n in range(-8, 33)] + [10 ** (n / 2) for n in (*range(-6, -2), *range(9, 15))]
_WIDE = [10.0**n for n in range(-9, 16)]

# Of a trial: which side it is on (None if refused), and how far it is from changing sides.
Judge = Callable[[Trial], tuple[int | None, float]]


class Stretch(NamedTuple):
    """Neighboring trials with one outcome."""

    side: int | None
    first: Trial
    last: Trial


class Survey:
    def __init__(self, trials: Trials, judge: Judge, between: tuple[float, float] | None) -> None:
        self.trials, self._judge, self._between = trials, judge, between
        self._judged: dict[float, tuple[int | None, float]] = {}
        self._probes = 0
        node, units = trials.node, trials.units
        self._bounds = [(op, units.to_base(x, node.unit)) for op, x in node.bounds]
        edges = [*(units.from_base(x, trials.unit) for _, x in self._bounds), *(between or ())]
        self._edges = [y for x in edges for y in self._nearest_inside(x)]
        # A load is taken to be positive unless the question is about the other sign.
        self._is_signed = bool(between or units[node.unit].offset or not any(map(self._holds, map(self._snap, _WIDE))))

    def look(self, wide: bool = False, negative: bool = False) -> list[Stretch]:
        sizes = [*_USUAL, *(_WIDE if wide else ())]
        if usual := self.trials.usual():
            sizes += [abs(usual) * 10 ** (n / 2) for n in range(-4, 5)]
        if self.trials.is_whole:
            sizes = [*range(1, 33), *(x for x in sizes if x <= (1e6 if wide else 1e3))]
        signed = negative or self._is_signed
        points = [0, *sizes, *([-x for x in sizes] if signed else ()), *(x for x in self._edges if signed or x >= 0)]
        if self._between:
            low, high = self._between
            points += [low + (high - low) * n / 32 for n in range(33)]
        self._try(x for x in map(self._snap, points) if self._holds(x))
        runs = self._refined()
        allowed = [run for run in runs if run.side is not None]
        if not self.trials.is_whole and (not allowed or any(run.first is run.last for run in allowed)):
            # An input that must be one of a list, such as a diameter, is refused wherever a sample falls.
            self._try(x for x in map(self._snap, self.trials.listed()) if self._holds(x))
            runs = self._refined()
        return runs

    def _refined(self) -> list[Stretch]:
        while self._try(self._changes()) or self._probe():
            pass
        found = (list(run) for _, run in groupby(self.trials.in_order(), lambda trial: self._judged[trial.x][0]))
        return [Stretch(self._judged[run[0].x][0], run[0], run[-1]) for run in found]

    def is_edge(self, x: float) -> bool:
        """Is it an end of what the input may be, rather than of what was tried?"""
        return x in self._edges

    def omits_negatives(self) -> bool:
        return not self._is_signed and self._holds(-1)

    def _snap(self, x: float) -> float:
        return float(round(x) if self.trials.is_whole else f"{x:.{FIGURES['entered']}g}") + 0.0

    def _holds(self, x: float) -> bool:
        base = self.trials.units.to_base(x, self.trials.unit)
        low, high = self._between or (x, x)
        return all(COMPARE[op](base, bound) for op, bound in self._bounds) and (
            COMPARE["ge"](x, low) and COMPARE["le"](x, high)
        )

    def _nearest_inside(self, x: float) -> list[float]:
        step = 1 if self.trials.is_whole else abs(x) * 1e-6
        return [y for y in map(self._snap, (x, x - step, x + step)) if self._holds(y)][:1]

    def _try(self, points: Iterable[float]) -> int:
        new = set(points) - self._judged.keys()
        self._judged |= {x: self._judge(self.trials.at(x)) for x in new}
        return len(new)

    def _middle(self, a: float, b: float) -> list[float]:
        middle = self._snap((a + b) / 2)
        return [middle] if a < middle < b and b - a > _FINEST else []

    def _changes(self) -> list[float]:
        judged = self._judged
        return [x for a, b in pairwise(sorted(judged)) if judged[a][0] != judged[b][0] for x in self._middle(a, b)]

    def _probe(self) -> int:
        """Halve the gaps that may hide a change: across a step, or beside a peak or dip. The closest calls first."""
        if self._probes >= MOST_PROBES:
            return 0
        made, xs = self.trials.made, sorted(self._judged)
        margin = {x: self._judged[x][1] for x in xs}
        gaps = {(a, b) for a, b in pairwise(xs) if made[a].branches != made[b].branches}
        for a, b, c in zip(xs, xs[1:], xs[2:], strict=False):
            rises = sorted((margin[a] - margin[b], margin[c] - margin[b]))
            is_one_side = self._judged[a][0] == self._judged[b][0] == self._judged[c][0] is not None
            if is_one_side and rises[0] >= 0 and rises[1] > 1e-6 * margin[b] and math.isfinite(margin[b]):
                gaps |= {(a, b), (b, c)} if rises[0] or rises[1] > 1e-3 * margin[b] else set()
        ranked = sorted((min(margin[a], margin[b]), x) for a, b in gaps for x in self._middle(a, b))
        count = self._try(x for _, x in ranked[:8])
        self._probes += count
        return count
