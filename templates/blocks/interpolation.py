"""Tables that are read between their rows, and that hold their end values beyond them."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any

from calcsheets.authoring import *


class Curves:
    """A table of curves, each given by points along the column `x`.

    Text columns pick a curve, and the other columns of `units` are its values.
    """

    def __init__(
        self, name: str, *, title: str, points: Iterable[Mapping[str, Any]], x: str, units: Mapping[str, str]
    ) -> None:
        rows = []
        for _, curve in groupby(points, lambda point: [value for key, value in point.items() if key not in units]):
            ordered = sorted(curve, key=lambda point: point[x])
            ends = [*(point[x] for point in ordered[1:]), None]
            rows += [{**point, "span_below": end} for point, end in zip(ordered, ends, strict=True)]
        self.x, self.units, self.table = x, units, Table(name, title, rows, {**units, "span_below": units[x]})


class Between(Block):
    """The place of `x` between two points of the curve that the `keys` pick.

    `of` then gives the formula for a column's value there. `name` sets its working steps apart. With `log`, values are
    linear in the logarithm of x.
    """

    def __init__(
        s, name: str, curves: Curves, x: Formula, *, refusal: Formula | str = "", log: bool = False, **keys: Value
    ) -> None:
        s._name, s._curves, s._x, s._log = name, curves, x, log
        s._row = s.add(f"{name}_row", curves.table.find(refusal, **keys, span=x))
        s.x_1 = s._read(curves.x, end="lo")
        between = curves.table.filled("span_below", s._row) & (x > s.x_1)
        s.inside = s.add(f"{name}_between", Step(between, "", "Between two rows", working=True, symbol="interpolated"))
        s.x_2 = s._read(curves.x, end="hi")

    def _read(s, column: str, *, end: str, symbol: str = "") -> Step:
        row = s._row if end == "lo" else If(s.inside, s._row + 1, s._row)
        value, unit = s._curves.table.value(column, row), s._curves.units[column]
        step = Step(value, unit, f"Tabulated {column}", working=True, exact=True, symbol=f"{symbol or column}_{end}")
        return s.add(f"{s._name}_{column}_{end}", step)

    def of(s, column: str, *, symbol: str = "") -> Formula:
        """The interpolated value of a column.

        Call it once for each column. `symbol` is printed for the tabulated values, if not the column's name.
        """
        y_1, y_2 = s._read(column, end="lo", symbol=symbol), s._read(column, end="hi", symbol=symbol)
        s.ends = [s.x_1, y_1, s.x_2, y_2]  # for a Listing, where x varies by row
        return s.blend(y_1=y_1, y_2=y_2)

    def blend(s, *, y_1: Formula, y_2: Formula) -> Formula:
        """The interpolation between values found elsewhere at `x_1` and `x_2`, as in a two-way table.

        `y_2` is read only if `inside`.
        """
        x, x_1, x_2 = s._x, s.x_1, s.x_2
        part, whole = (log10(x / x_1), log10(x_2 / x_1)) if s._log else (x - x_1, x_2 - x_1)
        return If(s.inside, y_1 + (y_2 - y_1) * part / whole, y_1)
