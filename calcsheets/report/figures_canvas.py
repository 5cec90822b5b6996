"""What a figure shows, and an SVG drawing that keeps its labels apart."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

from ..units.number_text import show, with_unit

Point = tuple[float, float]

INK, GREY, RULE, FILL = "#1f3552", "#4d5560", "#b8c0cc", "#dfe5ee"
SIZE, TITLE_SIZE, LINE, MARGIN = 8.0, 9.0, 9.0, 14.0
_SMALL, _DROP = 6.0, 1.6  # of a subscript
DASHES = ("", "3 1.5", "1 1.5", "5 1.5 1 1.5")
# Typst has the first. A browser takes one of the others, which are as narrow.
_FONTS = "'Libertinus Serif','Times New Roman','Liberation Serif',Times,serif"
_EMS = (
    dict.fromkeys(" ,.:;·'|", 0.26)
    | dict.fromkeys("fijlrt()-/I", 0.35)
    | dict.fromkeys("0123456789abcdeghkopqsvxyz", 0.51)
    | dict.fromkeys("nu+−=×SFPJL", 0.6)
    | dict.fromkeys("ABCDEGHKNOQRTUVXYZmw", 0.79)
)
_TITLE = f' text-anchor="start" font-size="{TITLE_SIZE:g}" font-weight="bold"'
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


class Series(NamedTuple):
    points: list[Point]  # in the units shown
    unit: str
    title: str
    case: str  # the step's `ref`, such as the load combination


class Figure(NamedTuple):
    title: str
    x_unit: str
    x_title: str
    lines: list[Series]
    marks: list[Series]
    ticks: list[float]
    downward: bool

    def extent(self) -> tuple[float, float]:
        across = [x for series in (*self.lines, *self.marks) for x, _ in series.points] + self.ticks
        return min(across, default=0), max(across, default=0)


class Run(NamedTuple):
    text: str
    lowered: bool = False  # a subscript


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: Box) -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def is_cut_by(self, line: Sequence[Point]) -> bool:
        left, top, right, bottom = self
        for n in range(1, len(line)):
            (x0, y0), (x1, y1) = line[n - 1], line[n]
            if (x0 < left and x1 < left) or (x0 > right and x1 > right):
                continue
            if x0 != x1:
                rate = (y1 - y0) / (x1 - x0)
                y0, y1 = (y0 + rate * (min(max(x, left), right) - x0) for x in (x0, x1))
            if min(y0, y1) < bottom and max(y0, y1) > top:
                return True
        return False


@lru_cache(maxsize=1024)
def measure(words: str, size: float = SIZE) -> float:
    """No less than the width in any of the fonts."""
    return size * sum(_EMS.get(letter, 1.0) for letter in words)


def run_width(runs: Iterable[Run]) -> float:
    return sum(measure(run.text, _SMALL if run.lowered else SIZE) for run in runs)


def number(value: float, unit: str = "") -> str:
    return with_unit(show(value).replace("-", "−"), unit)


def position(x: float, length: float, unit: str = "") -> str:
    """Without the hair's breadth by which the two sides of a jump differ."""
    return number(x if abs(x) > 1e-5 * length else 0, unit)


def scale(low: float, high: float, start: float, end: float) -> Callable[[float], float]:
    if high <= low:
        return lambda value: (start + end) / 2
    return lambda value: start + (value / 2 - low / 2) / (high / 2 - low / 2) * (end - start)


def spread(centres: Sequence[float], widths: Sequence[float], room: float) -> list[float] | None:
    """New centres for labels in a row, in order and near their places; None if they cannot fit."""
    if sum(widths) > room:
        return None
    groups: list[tuple[float, float, list[float]]] = []  # left edge, width, and the edge that each member wants
    for centre, width in zip(centres, widths, strict=True):
        wanted = [centre - width / 2]
        while True:
            left = min(max(sum(wanted) / len(wanted), 0), room - width)
            if not groups or groups[-1][0] + groups[-1][1] <= left:
                break
            _, before, others = groups.pop()
            wanted, width = others + [x - before for x in wanted], width + before
        groups.append((left, width, wanted))
    found: list[float] = []
    for left, _, members in groups:
        for width in widths[len(found) : len(found) + len(members)]:
            found.append(left + width / 2)
            left += width
    return found


def _n(value: float) -> str:
    return f"{round(value, 1) + 0.0:g}"


class Canvas:
    """y runs down. Text is drawn over all else."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.name = ""
        self.taken: list[Box] = []
        self._shapes: list[str] = []
        self._words: list[str] = []

    def path(
        self, lines: Iterable[Sequence[Point]], stroke: str = INK, weight: float = 0.5, fill: str = "", dash: str = ""
    ) -> None:
        data = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in line) + "Z" * bool(fill) for line in lines if line)
        look = f' stroke="{stroke}" stroke-width="{weight}"' if stroke else ""
        look += f' stroke-dasharray="{dash}"' if dash else ""
        if data:
            self._shapes.append(f'<path d="{data}" fill="{fill or "none"}"{look}/>')

    def supports(self, across: Iterable[float], y: float, size: float) -> None:
        corners = [[(x, y), (x + size * 0.6, y + size), (x - size * 0.6, y + size)] for x in across]
        self.path(corners, weight=0.6, fill="#fff")
        self.taken += [Box(left[0], y, right[0], y + size) for _, right, left in corners]

    def box(self, x: float, y: float, words: str) -> Box:
        """Of words centred on x, or as near as the edges allow, with their baseline at y."""
        half = measure(words) / 2 + 1
        x = min(max(x, half), self.width - half)
        return Box(x - half, y - 0.8 * SIZE, x + half, y + 0.2 * SIZE)

    def write(self, box: Box, words: str, colour: str = "", backed: bool = False) -> None:
        self.taken.append(box)
        if backed:
            size = f'width="{_n(box.right - box.left)}" height="{_n(SIZE)}"'
            self._words.append(f'<rect x="{_n(box.left)}" y="{_n(box.top)}" {size} fill="#fff"/>')
        self._text((box.left + box.right) / 2, box.top + 0.8 * SIZE, words, f' fill="{colour}"' if colour else "")

    def place(
        self,
        words: str,
        places: Iterable[Point],
        avoid: Sequence[Sequence[Point]] = (),
        colour: str = "",
        backed: bool = False,
    ) -> bool:
        """Write at the first place that is clear of other labels and of the lines in `avoid`."""
        for x, y in places:
            box = self.box(x, y, words)
            inside = box.left > -0.01 and box.top >= 0 and box.bottom <= self.height
            if inside and not any(map(box.meets, self.taken)) and not any(map(box.is_cut_by, avoid)):
                self.write(box, words, colour, backed)
                return True
        return False

    def heading(self, title: str, keys: Sequence[tuple[str, str | None]]) -> float:
        """The title, then each key after a sample of its dashes, if it has any. Returns the y below them."""
        self.name, x, y = title, 0.0, TITLE_SIZE - 1
        for n, line in enumerate(self._wrapped(title, self.width / 1.1, TITLE_SIZE)):
            x, y = 1.1 * measure(line, TITLE_SIZE) + 5, y + LINE * bool(n)
            self._text(0.5, y, line, _TITLE)
        for words, dash in keys:
            sample = 0 if dash is None else 13
            for line in self._wrapped(words, self.width - sample - 1, SIZE):
                if x + sample + measure(line) > self.width:
                    x, y = 0.5, y + LINE
                if sample:
                    self.path([[(x, y - 2.4), (x + 11, y - 2.4)]], weight=0.9, dash=dash or "")
                self._text(x + sample, y, line, f' text-anchor="start" fill="{GREY}"')
                x, sample = x + sample + measure(line) + 5, 0
        self.taken.append(Box(0, 0, self.width, y + 2))
        return y + 3

    def caption(self, x: float, title: Sequence[str], remark: str) -> None:
        """The lines of a title, and a remark below them, for one of several drawings."""
        for n, line in enumerate(title):
            self._text(x + 0.5, TITLE_SIZE - 1 + n * LINE, line, _TITLE)
        if remark:
            self._text(x + 0.5, TITLE_SIZE - 1 + len(title) * LINE, remark, f' text-anchor="start" fill="{GREY}"')

    def runs(self, x: float, y: float, runs: Iterable[Run], upright: bool) -> None:
        """Words with subscripts, centred on x. Upright ones read from the bottom."""
        spans, back = [], ""
        for lowered, group in groupby(runs, lambda run: run.lowered):
            look = f' dy="{_DROP}" font-size="{_SMALL:g}"' if lowered else back
            spans.append(f"<tspan{look}>{_escaped(''.join(run.text for run in group))}</tspan>")
            back = f' dy="-{_DROP}"'
        turn = f' transform="rotate(-90 {_n(x)} {_n(y)})"' if upright else ""
        self._words.append(f'<text x="{_n(x)}" y="{_n(y)}"{turn}>{"".join(spans)}</text>')

    def _wrapped(self, words: str, room: float, size: float) -> list[str]:
        lines: list[str] = []
        for word in words.split():
            if lines and measure(f"{lines[-1]} {word}", size) <= room:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines

    def _text(self, x: float, y: float, words: str, look: str) -> None:
        self._words.append(f'<text x="{_n(x)}" y="{_n(y)}"{look}>{_escaped(words)}</text>')

    def svg(self, width: float, height: float) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}pt" height="{height:g}pt" '
            f'viewBox="0 0 {self.width:g} {self.height:g}" role="img" aria-label="{_escaped(self.name)}">'
            f'<rect width="{self.width:g}" height="{self.height:g}" fill="#fff"/>'
            f'<g stroke-linejoin="round">{"".join(self._shapes)}</g>'
            f'<g font-family="{_FONTS}" font-size="{SIZE:g}" text-anchor="middle">{"".join(self._words)}</g></svg>'
        )


def _escaped(words: str) -> str:
    return escape(_NOT_XML.sub(" ", words))
