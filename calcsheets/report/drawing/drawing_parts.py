"""A drawing's parts worked out for one calculation: repeated, moved and turned, in inches."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

from ...ir.drawings import Part
from ...ir.expr import Expr, num
from ...runtime.calculation import Calculation
from ...text.symbols import typeset
from ..characters import visible
from .geometry import arc
from .labels import LOWER

Rows = dict[str, int]
# Beyond these a sketch cannot be read, and would be slow to make.
_MAX_PARTS, _MAX_LABELS, _MAX_NUMBER = 3000, 80, 1e12


class PlacedPart(NamedTuple):
    """One copy of a part, with its numbers and words worked out."""

    kind: str
    style: str
    points: list[complex]
    direction: complex = 0j  # or side; 0 for none
    sizes: tuple[float, ...] = ()
    words: str = ""


class TooManyParts(Exception):
    """There is too much to draw."""


class _NoValue(Exception):
    """A value does not apply, or has failed."""


def items(calc: Calculation, content: Part) -> list[PlacedPart]:
    found = list(_Evaluator(calc).part(content, {}, 0j, 1 + 0j))
    if sum(bool(item.words) for item in found) > _MAX_LABELS:
        raise TooManyParts
    return found


def _as_symbol(name: re.Match[str]) -> str:
    base, subscript = typeset(name[0])
    return base + "".join(LOWER + letter for letter in subscript)


class _Evaluator:
    def __init__(self, calc: Calculation) -> None:
        self.calc, self.left = calc, _MAX_PARTS

    def part(self, part: Part, rows: Rows, origin: complex, turn: complex) -> Iterator[PlacedPart]:
        if not self.calc.program.axes.keys() >= set(part.axes):  # the shape has no such list
            return
        shift = 0j
        for numbers in product(*map(self.calc.rows, part.axes)):
            here = rows | dict(zip(part.axes, numbers, strict=True))
            self._count()
            try:
                if not self._holds(part.guard, here):
                    continue
                points = [complex(self._number(x, here), self._number(y, here)) for x, y in part.points]
                values = [self._number(e, here) for e in part.values]
                if part.kind != "group":
                    item = self._item(part, points, values, here)
                    moved = [origin + turn * p for p in item.points]
                    yield item._replace(points=moved, direction=turn * item.direction)
                    continue
            except _NoValue:
                if part.kind == "group" and part.points[1] != (num(0), num(0)):
                    return  # where the later copies stand is not known
                continue
            inner = turn * cmath.rect(1, values[0])
            for _ in range(math.floor(values[1] + 1e-9)):
                self._count()
                for child in part.parts:
                    yield from self.part(child, here, origin + turn * points[0] + shift, inner)
                shift += inner * points[1]

    def _count(self) -> None:
        self.left -= 1
        if self.left < 0:
            raise TooManyParts

    def _item(self, part: Part, points: list[complex], values: list[float], rows: Rows) -> PlacedPart:
        if part.kind == "circle":
            if values[0] <= 0:
                raise _NoValue
            return PlacedPart("circle", part.style, points, sizes=(values[0] / 2,))
        if part.kind == "arc":
            radius, thickness, start, end = values
            sweep = min(max(end - start, -math.tau), math.tau)
            outer, inner = (arc(points[0], radius + side * thickness / 2, start, sweep) for side in (1, -1))
            return (
                PlacedPart("outline", part.style, outer + inner[::-1])
                if thickness
                else PlacedPart("line", part.style, outer)
            )
        words = self._words(part.label, rows) if part.label else ""
        if part.style == "measured":
            words += self._words(self._distance(abs(points[1] - points[0]), part.unit), rows)
        direction = cmath.rect(1, values[0]) if values else 0j
        return PlacedPart(part.kind, part.style, points, direction, tuple(values[1:]), words)

    def _distance(self, length: float, unit: str) -> Expr:
        """A measured length as text. Whole sixteenths, such as 11.875 in, are given in full, as an input is."""
        is_round = abs(length * 16 - round(length * 16)) < 1e-9 and unit == "in"
        return Expr("shown", (num(length),), (unit, "entered" if is_round else "computed"))

    def _words(self, e: Expr, rows: Rows) -> str:
        """A label's text. The author's names, such as l_e or theta, are set as symbols, and a user's text never is."""
        if e.op == "text":
            return re.sub(r"\b[A-Za-z]\w*", _as_symbol, visible(e.tag[0]))
        if e.op == "join":
            return "".join(self._words(arg, rows) for arg in e.args)
        if e.op == "if":
            return self._words(e.args[1 if self._holds(e.args[0], rows) else 2], rows)
        if e.op == "shown" and e.tag[1] == "entered" and self.calc.units.shown(e.tag[0]) != e.tag[0]:
            e = e._replace(tag=(e.tag[0], "computed"))  # a converted value runs to seven figures
        if not isinstance(value := self._value(e, rows), str):
            raise _NoValue
        return re.sub("^-", "−", value) if e.op == "shown" else visible(value)

    def _holds(self, e: Expr, rows: Rows) -> bool:
        if not isinstance(value := self._value(e, rows), bool):
            raise _NoValue
        return value

    def _number(self, e: Expr, rows: Rows) -> float:
        value = self._value(e, rows)
        if type(value) not in (int, float) or not abs(value) < _MAX_NUMBER:
            raise _NoValue
        return float(value)

    def _value(self, e: Expr, rows: Rows) -> Any:
        try:
            return self.calc.evaluate(e, rows)
        except (LookupError, NameError, TypeError, ValueError):  # it reads what this program lacks
            return None
