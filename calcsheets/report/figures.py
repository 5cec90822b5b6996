"""A template's diagram as SVG, from the columns that the workbook charts."""

from __future__ import annotations

import math

from ..ir.program import Diagram, Node
from ..runtime.calculation import Calculation
from ..units.table import pretty
from .figures_canvas import Figure, Series
from .figures_plot import plot
from .figures_sketch import sketch

# Below this there is no room for a heading, a curve and its labels; the drawing is made at this size and shrunk.
_LEAST_WIDTH, _LEAST_HEIGHT = 220, 85


def svg(calc: Calculation, diagram: Diagram, width: float, height: float) -> str:
    """`calc` is a `CalcSheet.drawn()`. The size is in points."""
    nodes = calc.program.by_name
    figure = Figure(
        title=diagram.title,
        x_unit=_unit(calc, nodes[diagram.lines[0][0]]),
        x_title=nodes[diagram.lines[0][0]].title,
        lines=[_series(calc, nodes[x], nodes[y]) for x, y in diagram.lines],
        marks=[series for x, y in diagram.marks if (series := _series(calc, nodes[x], nodes[y])).points],
        ticks=sorted(set(_column(calc, nodes[diagram.ticks]).values())) if diagram.ticks else [],
        downward=diagram.downward,
    )
    zoom = max(1, _LEAST_WIDTH / width, _LEAST_HEIGHT / height)
    return (sketch if diagram.sketch else plot)(figure, width * zoom, height * zoom).svg(width, height)


def _unit(calc: Calculation, node: Node) -> str:
    return pretty(calc.units.shown(node.unit))


def _column(calc: Calculation, node: Node) -> dict[int, float]:
    """By row, in the unit shown."""
    values, unit, convert = calc.values[node.name], calc.units.shown(node.unit), calc.units.from_base
    if not isinstance(values, list):
        return {}
    rows = (i for i in calc.rows(node.axes[0]) if isinstance(values[i], int | float) and math.isfinite(values[i]))
    return {i: convert(values[i], unit) for i in rows}


def _series(calc: Calculation, x: Node, y: Node) -> Series:
    across, up = _column(calc, x), _column(calc, y)
    points = [(across[i], up[i]) for i in across if i in up]
    try:
        case = calc.say(y.clause)
    except NameError:  # it differs from row to row, so it is no caption for the whole curve
        case = ""
    return Series(points, _unit(calc, y), y.title, case)
