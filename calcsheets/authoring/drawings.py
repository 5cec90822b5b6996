"""A dimensioned sketch for reports. A point is (x, y) in lengths, with y up; angles run counterclockwise from x."""

from __future__ import annotations

from typing import TypeAlias

from .axes import Axis
from .formulas import Formula, Value
from .template import Declared, conditions_here

Point: TypeAlias = tuple[Value, Value]


class Part:
    """One part of a drawing. It is kept as written, so that the compiler can name the drawing at fault."""

    def __init__(self, only: Formula | None, *points: Point | None) -> None:
        self.conditions, self.points = conditions_here(only), [point for point in points if point is not None]


class Outline(Part):
    """A closed shape. `look` is "light", "solid", "hatched", "white", "dashed" or "axis"."""

    def __init__(self, *points: Point, look: str = "light", only: Formula | None = None) -> None:
        super().__init__(only, *points)
        self.look = look


class Line(Outline):
    """An open line through the points. "solid" makes it heavy."""


class Rectangle(Outline):
    """A rectangle between two opposite corners."""

    def __init__(self, corner: Point, opposite: Point, *, look: str = "light", only: Formula | None = None) -> None:
        super().__init__(corner, opposite, look=look, only=only)


class Circle(Part):
    def __init__(self, centre: Point, diameter: Value, *, look: str = "light", only: Formula | None = None) -> None:
        super().__init__(only, centre)
        self.diameter, self.look = diameter, look


class Arc(Part):
    """An arc from one angle to another. With a `thickness` it is a band, and `radius` is that of its middle."""

    def __init__(
        self,
        centre: Point,
        radius: Value,
        start: Value,
        end: Value,
        *,
        thickness: Value = 0,
        look: str = "light",
        only: Formula | None = None,
    ) -> None:
        super().__init__(only, centre)
        self.radius, self.start, self.end, self.thickness, self.look = radius, start, end, thickness, look


class Dimension(Part):
    """The distance between two points, after `label` if that is a string. A step or a Text is printed in its place."""

    def __init__(
        self,
        start: Point,
        end: Point,
        label: Formula | str = "",
        *,
        side: Value | None = None,
        unit: str = "",
        only: Formula | None = None,
    ) -> None:
        super().__init__(only, start, end)
        self.label, self.side, self.unit = label, side, unit


class Arrow(Part):
    """An arrow that ends at the point, or starts there if `away`. With `to`, a row of these relative lengths."""

    def __init__(
        self,
        at: Point,
        direction: Value,
        label: Formula | str = "",
        *,
        to: Point | None = None,
        taper: tuple[Value, Value] = (1, 1),
        away: bool = False,
        only: Formula | None = None,
    ) -> None:
        super().__init__(only, at, to)
        self.direction, self.label, self.taper, self.away = direction, label, taper, away


class Label(Part):
    """Text at a point if there is room and no `side`; otherwise nearby, with a leader if need be."""

    def __init__(
        self, at: Point, label: Formula | str, *, side: Value | None = None, only: Formula | None = None
    ) -> None:
        super().__init__(only, at)
        self.label, self.side = label, side


class Support(Part):
    """A "pin", a "roller" or "fixed". One that is fixed may run `to` another point, as the ground does."""

    def __init__(
        self,
        at: Point,
        kind: str = "pin",
        *,
        side: Value = "down",
        to: Point | None = None,
        only: Formula | None = None,
    ) -> None:
        super().__init__(only, at, to)
        self.kind, self.side = kind, side


class Group(Part):
    """Parts with their origin `at` a point, turned by `angle`.

    `repeat` is a count, a List or an Axis. Each copy stands one `pitch` on from the last; a pitch may vary by row.
    """

    def __init__(
        self,
        *parts: Part,
        at: Point = (0, 0),
        angle: Value = 0,
        repeat: Formula | int | Axis = 1,
        pitch: Point = (0, 0),
        only: Formula | None = None,
    ) -> None:
        super().__init__(only, at, pitch)
        self.parts, self.angle, self.repeat = parts, angle, repeat


class Drawing(Declared):
    """A sketch to scale. If more than `max_aspect` times as long as wide, it is widened, and says so.

    A `wide` one may take the whole width of the page.
    """

    def __init__(
        self, title: str, *parts: Part, max_aspect: float | None = None, wide: bool = False, only: Formula | None = None
    ) -> None:
        self.declare(only)
        self.wide = wide
        self.title, self.content, self.max_aspect = title, Group(*parts, only=only), max_aspect
