"""A diagram drawn as a member on its supports, under its loads. A positive load acts downward."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..units.number_text import show, with_unit
from .figures_canvas import (
    FILL,
    GREY,
    INK,
    LINE,
    MARGIN,
    Canvas,
    Figure,
    Point,
    measure,
    number,
    position,
    scale,
    spread,
)

# Beside the member's length, positions this close are one place; beside the greatest load, this is round-off.
_NEAR, _DUST = 1e-5, 1e-9
_MEMBER, _SUPPORT, _LEAST_BLOCK, _MOST_BLOCK = 3.0, 7.0, 5.0, 26.0


class Stretch(NamedTuple):
    """Of distributed load that varies linearly and keeps its sign."""

    start: float
    end: float
    w_start: float
    w_end: float

    def at(self, x: float) -> float:
        return self.w_start + (self.w_end - self.w_start) * (x - self.start) / (self.end - self.start)


class PointLoad(NamedTuple):
    x: float
    size: float
    unit: str


def sketch(figure: Figure, width: float, height: float) -> Canvas:
    drawing = _Sketch(figure, Canvas(width, height), "")
    if not drawing.is_complete:
        drawing = _Sketch(figure, Canvas(width, height), "(not all labelled)")
    return drawing.canvas


def _stretches(points: Sequence[Point], length: float) -> list[Stretch]:
    dust = _DUST * max((abs(w) for _, w in points), default=0)
    straight: list[Stretch] = []
    for (x0, w0), (x1, w1) in pairwise(sorted(points, key=lambda point: point[0])):
        if x1 - x0 <= _NEAR * length:
            continue
        if straight and _continues(straight[-1], x0, w0) and _continues(straight[-1], x1, w1):
            straight[-1] = straight[-1]._replace(end=x1, w_end=w1)
        else:
            straight.append(Stretch(x0, x1, w0, w1))
    found = []
    for start, end, w0, w1 in straight:
        # A slope that is read a hair's breadth from its end is not quite zero there.
        least = max(dust, 1e-4 * abs(w1 - w0))
        w0, w1 = (w if abs(w) > least else 0 for w in (w0, w1))
        if w0 * w1 < 0:
            middle = start + (end - start) * w0 / (w0 - w1)
            found += [Stretch(start, middle, w0, 0), Stretch(middle, end, 0, w1)]
        elif w0 or w1:
            found.append(Stretch(start, end, w0, w1))
    return found


def _continues(stretch: Stretch, x: float, w: float) -> bool:
    return abs(stretch.at(x) - w) <= 1e-5 * max(abs(w), abs(stretch.w_start), abs(stretch.w_end))


def _point_loads(figure: Figure, length: float) -> list[PointLoad]:
    """Those at one place are added."""
    loads = sorted(PointLoad(x, size, series.unit) for series in figure.marks for x, size in series.points if size)
    found: list[PointLoad] = []
    for load in loads:
        if found and load.x - found[-1].x <= _NEAR * length and load.unit == found[-1].unit:
            found[-1] = found[-1]._replace(size=found[-1].size + load.size)
        else:
            found.append(load)
    dust = _DUST * max((abs(load.size) for load in loads), default=0)
    return [load for load in found if abs(load.size) > dust]


def _force(size: float, unit: str) -> str:
    return with_unit(show(abs(size)), unit) + " up" * (size < 0)


def _head(x: float, tip: float, back: float) -> list[Point]:
    return [(x, tip), (x - abs(back) * 0.36, tip + back), (x + abs(back) * 0.36, tip + back)]


class _Sketch:
    def __init__(self, figure: Figure, canvas: Canvas, remark: str) -> None:
        self.figure, self.canvas, self.is_complete = figure, canvas, True
        self.first, self.last = figure.extent()
        self.length = self.last - self.first
        self.across = scale(self.first, self.last, MARGIN, canvas.width - MARGIN)
        self.shafts: list[list[Point]] = []
        layers = [(found, line.unit) for line in figure.lines if (found := _stretches(line.points, self.length))]
        loads = _point_loads(figure, self.length)

        cases = dict.fromkeys(line.case for line in figure.lines)
        top = canvas.heading(figure.title, [(words, None) for words in (*cases, remark)])
        self.member = canvas.height - LINE - 5 - _SUPPORT - _MEMBER
        if loads:
            top = self._point_arrows(loads, top, bool(layers))
        base, room = self.member, (self.member - top) / max(len(layers), 1)
        for stretches, unit in layers:
            self._blocks(stretches, unit, base, min(max(room - LINE - 1, _LEAST_BLOCK), _MOST_BLOCK))
            base -= room
        self._draw_arrows(loads)
        self._member()
        self._ordinates([stretch for stretches, _ in layers for stretch in stretches], bool(loads))
        if not layers and not loads:
            canvas.place("no load", [(canvas.width / 2, self.member - 5)], colour=GREY)

    def _x(self, x: float) -> str:
        return position(x, self.length, self.figure.x_unit)

    def _member(self) -> None:
        canvas, left, right, under = self.canvas, self.across(self.first), self.across(self.last), self.member + _MEMBER
        canvas.path([[(left, self.member), (right, self.member), (right, under), (left, under)]], fill=INK)
        canvas.supports(map(self.across, self.figure.ticks), under, _SUPPORT - 1)
        ends = pairwise(sorted({self.first, *self.figure.ticks, self.last}))
        parts = [(a, b) for a, b in ends if b - a > _NEAR * self.length]
        y = canvas.height - LINE - 1
        stops = [self.across(x) for x in sorted({x for part in parts for x in part})]
        canvas.path([[(left, y), (right, y)], *([(x, y - 3), (x, y + 2)] for x in stops)], GREY, 0.4)
        canvas.path([[(x - 1.4, y + 1.4), (x + 1.4, y - 1.4)] for x in stops], GREY, 0.7)
        labels = [number(b - a, self.figure.x_unit) for a, b in parts]
        middles = [self.across((a + b) / 2) for a, b in parts]
        centres = spread(middles, [measure(words) + 3 for words in labels], canvas.width) or middles
        for words, x in zip(labels, centres, strict=True):
            self.is_complete &= canvas.place(words, [(x, canvas.height - 2)])

    def _point_arrows(self, loads: list[PointLoad], top: float, over_blocks: bool) -> float:
        """Label them and lay out their shafts. Returns the y below the labels."""
        canvas, places = self.canvas, [self.across(load.x) for load in loads]
        top = max(top, self.member - 2 * LINE - 4 - (_MOST_BLOCK + LINE + 1 if over_blocks else 22))
        pairs = [(_force(load.size, load.unit), f"at {self._x(load.x)}") for load in loads]
        for labels in ([(" ".join(pair),) for pair in pairs], pairs):
            centres = spread(places, [max(map(measure, label)) + 4 for label in labels], canvas.width)
            moved = max(abs(a - b) for a, b in zip(centres or places, places, strict=True))
            if centres and (moved < 12 or labels is pairs):
                break
        if centres is None:
            canvas.place(self._summary(loads), [(canvas.width / 2, top + 7)])
            tail = top + LINE + 1
        else:
            tail = top + len(labels[0]) * (LINE - 0.5) + (4 if moved > 3 else 1)
            for label, x, place in zip(labels, centres, places, strict=True):
                for n, words in enumerate(label):
                    canvas.write(canvas.box(x, top + 6.5 + n * (LINE - 0.5), words), words)
                if moved > 3:
                    canvas.path([[(x, tail - 3.5), (place, tail)]], GREY, 0.4)
        self.shafts = [[(x, tail), (x, self.member)] for x in places]
        return tail

    def _summary(self, loads: list[PointLoad]) -> str:
        """For more loads than can be labelled."""
        least, most = (pick(loads, key=lambda load: load.size) for pick in (min, max))
        sizes = dict.fromkeys(_force(load.size, load.unit) for load in (least, most))
        return f"{len(loads)} loads of {' to '.join(sizes)}, from {self._x(loads[0].x)} to {self._x(loads[-1].x)}"

    def _draw_arrows(self, loads: list[PointLoad]) -> None:
        heads, shafts = [], []
        for load, ((x, top), (_, foot)) in zip(loads, self.shafts, strict=True):
            heads.append(_head(x, foot, -5) if load.size > 0 else _head(x, top, 5))
            shafts.append([(x, top), (x, foot - 4)] if load.size > 0 else [(x, top + 4), (x, foot)])
        self.canvas.path(shafts, "#000", 1.1)
        self.canvas.path(heads, "", fill="#000")

    def _blocks(self, stretches: list[Stretch], unit: str, base: float, tallest: float) -> None:
        most = max(abs(w) for stretch in stretches for w in stretch[2:])

        def top(w: float) -> float:
            return base - max(tallest * abs(w) / most, _LEAST_BLOCK) if w else base

        # The same stretches, with y in place of the load.
        blocks = [Stretch(self.across(a), self.across(b), top(w0), top(w1)) for a, b, w0, w1 in stretches]
        outlines = [[(a, base), (a, y0), (b, y1), (b, base)] for a, b, y0, y1 in blocks]
        shafts, heads = [], []
        for stretch, block in zip(stretches, blocks, strict=True):
            count = max(round((block.end - block.start) / 12), 1)
            for x in (block.start + (n + 0.5) / count * (block.end - block.start) for n in range(count)):
                if base - (y := block.at(x)) >= _LEAST_BLOCK - 1:
                    shafts.append([(x, y), (x, base)])
                    heads.append(_head(x, base, -3.2) if stretch.w_start + stretch.w_end > 0 else _head(x, y, 3.2))
        self.canvas.path(outlines, fill=FILL)
        self.canvas.path(shafts, weight=0.4)
        self.canvas.path(heads, "", fill=INK)
        for words, places in self._block_labels(stretches, blocks, unit):
            self.is_complete &= self.canvas.place(words, places, [*outlines, *self.shafts]) or self.canvas.place(
                words, places, outlines, backed=True
            )

    def _block_labels(
        self, stretches: list[Stretch], blocks: list[Stretch], unit: str
    ) -> Iterator[tuple[str, list[Point]]]:
        """Each magnitude with the places that it could stand. A corner that two stretches share has one."""
        said: set[tuple[int, str]] = set()
        level = [show(stretch.w_start) == show(stretch.w_end) for stretch in stretches]
        for n in sorted(range(len(blocks)), key=lambda n: (not level[n], -max(map(abs, stretches[n][2:])))):
            stretch, block = stretches[n], blocks[n]
            for x, y, w in ((block.start, block.w_start, stretch.w_start), (block.end, block.w_end, stretch.w_end)):
                words = _force(w, unit)
                if not w or (round(x), words) in said:
                    continue
                half, width = measure(words) / 2 + 2, block.end - block.start
                if level[n]:
                    said |= {(round(block.start), words), (round(block.end), words)}
                    free = max(width / 2 - half, 0)
                    across = [x + width / 2 + free * k / 6 for k in sorted(range(-6, 7), key=abs)]
                    yield words, [(x, y - 2.4) for x in across]
                    break
                said.add((round(x), words))
                inward = half if x == block.start else -half
                yield words, [(x + shift, y - 2.4 - rise) for rise in (0, 3, 6) for shift in (0, inward, -inward)]

    def _ordinates(self, stretches: list[Stretch], has_points: bool) -> None:
        """Where a distributed load starts, stops or changes, other than at a support or an end."""
        known = [self.first, self.last, *self.figure.ticks]
        y, found = self.member + _MEMBER + 8, False
        for x in (x for stretch in stretches for x in stretch[:2]):
            if all(abs(x - other) > 10 * _NEAR * self.length for other in known):
                known.append(x)
                words, at, found = self._x(x), self.across(x), True
                half = measure(words) / 2
                self.canvas.path([[(at, self.member + _MEMBER), (at, self.member + _MEMBER + 2)]], GREY)
                places = [(at + shift, y) for shift in (0, half, -half, half + 5, -half - 5)]
                self.is_complete &= self.canvas.place(words, places, colour=GREY)
        # With an overhang on the left, a reader could take positions to run from its tip.
        if (found or has_points) and self.first < -_NEAR * self.length and 0 in self.figure.ticks:
            self.canvas.place("x = 0", [(self.across(0) + shift, y) for shift in (14, -14)], colour=GREY)
