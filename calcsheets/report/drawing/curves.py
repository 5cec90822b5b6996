"""What plots and member sketches share: a diagram's values in the units shown, its scale, and its heading."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...ir.program import Diagram, Node
from ...runtime.calculation import Calculation
from ...units.number_text import show, with_unit
from ...units.table import pretty
from .canvas import Canvas, Stroke
from .labels import CAPTION, LINE_HEIGHT, TITLE, label

Pair = tuple[float, float]  # a position and a value
ROUND_OFF = 1e-9  # as a share of the greatest value
_MARGIN, _KEY_LINE = 14.0, 13.0


class Series(NamedTuple):
    points: list[Pair]
    unit: str
    title: str
    case: str  # the step's `ref`, such as the load combination


class Curves:
    def __init__(self, calc: Calculation, diagram: Diagram) -> None:
        nodes = calc.program.by_name
        position = nodes[diagram.lines[0][0]]
        self.x_title, self.x_unit = position.title, pretty(calc.units.shown(position.unit))
        positions = {x: _column(calc, nodes[x]) for x in {x for x, _ in (*diagram.lines, *diagram.marks)}}
        self.lines = [_series(calc, positions[x], nodes[y]) for x, y in diagram.lines]
        self.marks = [series for x, y in diagram.marks if (series := _series(calc, positions[x], nodes[y])).points]
        self.ticks = sorted(set(_column(calc, nodes[diagram.ticks]).values())) if diagram.ticks else []
        unit = "" if diagram.sketch else self.lines[0].unit  # a sketch gives the unit with each load
        self.title, self.downward = f"{diagram.title} ({unit})" if unit else diagram.title, diagram.downward
        across = [x for series in (*self.lines, *self.marks) for x, _ in series.points] + self.ticks
        self.first, self.last = min(across, default=0), max(across, default=0)
        # Positions this close are one place, such as the two sides of a jump.
        self.near = 1e-5 * (self.last - self.first)

    def across(self, width: float) -> Callable[[float], float]:
        return scale(self.first, self.last, _MARGIN, width - _MARGIN)

    def position(self, x: float, has_unit: bool = True) -> str:
        return number(x if abs(x) > self.near else 0, self.x_unit if has_unit else "")


def number(value: float, unit: str = "") -> str:
    return with_unit(show(value).replace("-", "−"), unit)


def scale(low: float, high: float, start: float, end: float) -> Callable[[float], float]:
    """The function that takes `low` to `start` and `high` to `end`."""
    return lambda value: start + ((value / 2 - low / 2) / (high / 2 - low / 2) if high > low else 0.5) * (end - start)


def write_heading(canvas: Canvas, title: str, keys: Iterable[tuple[str, str | None]]) -> float:
    """Write the title, then each key after a sample of its dashes if it has any. Returns the y below them."""
    x, y = 0.0, LINE_HEIGHT / 2 + 1
    for words, dash, font in [(title, None, TITLE), *((words, dash, CAPTION) for words, dash in keys if words)]:
        sample = 0.0 if dash is None else _KEY_LINE
        for n, line in enumerate(label(words, font, canvas.width - sample - 2).lines):
            text = label(line, font)
            if x and (n or x + sample + text.width > canvas.width):
                x, y = 0, y + LINE_HEIGHT
            if sample:
                canvas.draw(Stroke([[complex(x + 0.5, y), complex(x + sample - 2, y)]], weight=0.9, dash=dash or ""))
            canvas.write(text, text.beside(complex(x + sample, y), 1))
            x, sample = x + sample + text.width + 3, 0
    return y + LINE_HEIGHT / 2 + 0.5


def _column(calc: Calculation, node: Node) -> dict[int, float]:
    """A step's finite values by row, in the unit shown."""
    values, unit, convert = calc.values[node.name], calc.units.shown(node.unit), calc.units.from_base
    if not isinstance(values, list):
        return {}
    rows = (i for i in calc.rows(node.axes[0]) if isinstance(values[i], int | float) and math.isfinite(values[i]))
    return {i: convert(values[i], unit) for i in rows}


def _series(calc: Calculation, across: dict[int, float], y: Node) -> Series:
    up = _column(calc, y)
    try:
        case = calc.say(y.clause)
    except NameError:  # it differs from row to row, so it is no caption for the whole curve
        case = ""
    return Series([(across[i], up[i]) for i in across if i in up], pretty(calc.units.shown(y.unit)), y.title, case)
