"""Check a drawing, and lower it to plain expressions."""

from __future__ import annotations

import math
from dataclasses import replace

from ..authoring import drawings as written
from ..authoring.axes import Axis
from ..errors import TemplateError
from ..ir.drawings import LOOKS, SUPPORTS, Drawing, Part
from ..ir.expr import Expr, all_of, call, join, num, walk
from ..ir.program import NUMERIC
from ..text.formulas import value_text
from ..units.parsing import UnitError
from .dimensions import said
from .graph import Graph
from .lowering import Lowering

_DEGREES = {"right": 0, "up": 90, "left": 180, "down": 270, "above": 90, "below": 270}


class Drawings:
    def __init__(self, lower: Lowering, graph: Graph) -> None:
        self.lower, self.graph, self.dimensions = lower, graph, graph.dimensions

    def __call__(self, item: written.Drawing) -> Drawing:
        aspect = item.max_aspect
        if not isinstance(item.title, str):
            raise TemplateError("its title must be text")
        if aspect is not None and not (type(aspect) in (int, float) and 1 <= aspect < math.inf):
            raise TemplateError("max_aspect is a plain number, 1 or more")
        content = self._group(item.content, frozenset())
        if content.axes:
            raise TemplateError(f"its condition varies along {content.axes[0]}: put that on a part or a Group")
        return Drawing(item.title, content.mapped(self.graph.detached), aspect or 0, bool(item.wide))

    def _group(self, item: written.Group, bound: frozenset[str]) -> Part:
        if not item.parts:
            raise TemplateError("it needs one or more parts")
        if isinstance(item.repeat, Axis):
            along, count = [self.lower.name(item.repeat)], num(1)
        else:
            along, count = [], self._fitting(item.repeat, "repeat", "")
        group = Part("group", self._points(item, 2), (self._angle(item.angle, "angle"), count))
        group = self._conditioned(group, item, bound, along)
        parts = []
        for number, part in enumerate(item.parts, 1):
            try:
                parts.append(self._part(part, bound | set(group.axes)))
            except (TemplateError, UnitError) as error:
                raise TemplateError(f"part {number} ({type(part).__name__}): {error}") from None
        return replace(group, parts=tuple(parts))

    def _part(self, item: written.Part, bound: frozenset[str]) -> Part:
        if isinstance(item, written.Group):
            return self._group(item, bound)
        return self._conditioned(self._leaf(item), item, bound, [])

    def _conditioned(self, part: Part, item: written.Part, bound: frozenset[str], along: list[str]) -> Part:
        part = replace(part, guard=all_of(self.dimensions.condition(self.lower(test)) for test in item.conditions))
        if bound.intersection(along):
            raise TemplateError(f"it stands in a Group that already repeats along {along[0]}")
        free = self.graph.varies(*part.own()).union(along) - bound
        return replace(part, axes=tuple(axis for axis in self.graph.axes if axis in free))

    def _leaf(self, item: written.Part) -> Part:
        match item:
            case written.Rectangle():
                (x0, y0), (x1, y1) = self._points(item, 2)
                return Part("outline", ((x0, y0), (x1, y0), (x1, y1), (x0, y1)), style=_look(item.look))
            case written.Outline():
                kind, least = ("line", 2) if isinstance(item, written.Line) else ("outline", 3)
                return Part(kind, self._points(item, least), style=_look(item.look))
            case written.Circle():
                diameter = self._fitting(item.diameter, "diameter", "in")
                return Part("circle", self._points(item, 1), (diameter,), _look(item.look))
            case written.Arc():
                sizes = self._fitting(item.radius, "radius", "in"), self._fitting(item.thickness, "thickness", "in")
                angles = self._angle(item.start, "start"), self._angle(item.end, "end")
                return Part("arc", self._points(item, 1), (*sizes, *angles), _look(item.look))
            case written.Dimension():
                return self._dimension(item)
            case written.Arrow():
                values = self._direction(item.direction, "direction"), *self._taper(item.taper)
                style = "away" if item.away else "towards"
                return Part("arrow", self._points(item, 1), values, style, self._words(item.label))
            case written.Label():
                return Part("label", self._points(item, 1), self._side(item.side), label=self._words(item.label))
            case written.Support():
                if _among(item.kind, SUPPORTS, "kind") != "fixed" and item.points[1:]:
                    raise TemplateError('only a "fixed" support runs to a second point')
                return Part("support", self._points(item, 1), (self._direction(item.side, "side"),), item.kind)
        raise TemplateError("it is no part of a drawing, such as a Rectangle; spread a list of parts with *")

    def _dimension(self, item: written.Dimension) -> Part:
        points, side, label = self._points(item, 2), self._side(item.side), self._words(item.label)
        if not isinstance(item.label, str):
            if item.unit:
                raise TemplateError("unit is for a measured distance; a step or a Text brings its own")
            return Part("dimension", points, side, "worded", label)
        length = self.dimensions.of_unit("in")
        # A coordinate that both ends share says nothing of the unit that suits the distance.
        differing = [e for a, b in zip(*points, strict=True) if a != b for e in (b, a)]
        unit = item.unit or self.dimensions.unit_for(call("max", num(0), *differing), length)
        if not isinstance(unit, str) or self.dimensions.of_unit(unit) != length:
            raise TemplateError(f"its unit, {unit!r}, is not one of length")
        return Part("dimension", points, side, "measured", join(label, " = " if item.label else ""), unit=unit)

    def _points(self, item: written.Part, least: int) -> tuple[tuple[Expr, Expr], ...]:
        if not all(isinstance(point, tuple | list) and len(point) == 2 for point in item.points):
            raise TemplateError("a point is a pair of lengths, (x, y)")
        if len(item.points) < least:
            raise TemplateError(f"it needs at least {least} point{'s' * (least > 1)}")
        return tuple((self._fitting(x, "x", "in"), self._fitting(y, "y", "in")) for x, y in item.points)

    def _fitting(self, value: object, name: str, unit: str) -> Expr:
        expr, kind = self.dimensions.check(self.lower(value))
        wanted = self.dimensions.of_unit(unit)
        if kind.type not in NUMERIC or kind.dims not in (None, wanted.dims):
            hint = f'; give a constant its unit, as in qty("4 {unit}")' if unit and expr.op == "num" else ""
            raise TemplateError(f"its {name} must be {said(wanted)}, not {said(kind)}{hint}")
        return expr

    def _angle(self, value: object, name: str) -> Expr:
        expr, kind = self.dimensions.check(self.lower(value))
        # A formula may give radians as a pure number, but a bare 90 means degrees to whoever wrote it.
        is_radians = kind == self.dimensions.of_unit("") and any(e.op in ("ref", "pi") for e in walk(expr))
        return expr if is_radians else self._fitting(value, name, "deg")

    def _direction(self, value: object, name: str) -> Expr:
        def turned(e: Expr) -> Expr:
            if e.op == "if":
                return call("if", e.args[0], *map(turned, e.args[1:]))
            return num(math.radians(_DEGREES[_among(e.tag[0] if e.op == "text" else "", tuple(_DEGREES), name)]))

        expr, kind = self.dimensions.check(self.lower(value))
        return turned(expr) if kind.type == "text" else self._angle(value, name)

    def _side(self, side: object) -> tuple[Expr, ...]:
        return () if side is None else (self._direction(side, "side"),)

    def _taper(self, taper: object) -> tuple[Expr, ...]:
        if not isinstance(taper, tuple | list) or len(taper) != 2:
            raise TemplateError("its taper is a pair, such as (0, 1) or two loads")
        both, _ = self.dimensions.check(call("max", *map(self.lower, taper)))
        return both.args

    def _words(self, label: object) -> Expr:
        """The text of a label. An input or a step stands for `symbol = value`."""
        expr, kind = self.dimensions.check(self.lower(label))
        source = expr.args[0] if expr.op == "at" else expr
        shown = self.dimensions.check(Expr("shown", (expr,), ("", "")))[0]
        if kind.type not in NUMERIC or source.op != "ref":
            return shown
        node = self.graph.nodes[source.tag[0]]
        return join(node.symbol, " = ", value_text(node) if expr is source else shown)


def _look(look: str) -> str:
    return _among(look, LOOKS, "look")


def _among(word: str, words: tuple[str, ...], name: str) -> str:
    if not isinstance(word, str) or word not in words:
        raise TemplateError(f"its {name} must be one of {', '.join(words)}")
    return word
