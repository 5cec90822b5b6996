"""An ordinary diagram: filled curves, with their peaks labelled."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, product

from .figures_canvas import (
    DASHES,
    FILL,
    GREY,
    INK,
    LINE,
    MARGIN,
    RULE,
    Canvas,
    Figure,
    Point,
    Series,
    measure,
    number,
    position,
    scale,
)

# Beside the greatest value: round-off, a peak too small to label, and a dip that parts two peaks.
_DUST, _MINOR, _DIP = 1e-9, 0.005, 0.1


def plot(figure: Figure, width: float, height: float) -> Canvas:
    canvas, unit = Canvas(width, height), figure.lines[0].unit
    size = max((abs(y) for line in figure.lines for _, y in line.points), default=0)
    lines = _distinct(figure.lines, size)
    # Lines of one case are its bounds, and need no telling apart.
    alike = len(lines) == 1 or (bool(lines[0].case) and len({line.case for line in lines}) == 1)
    dashes = ["" if alike else DASHES[n % len(DASHES)] for n in range(len(lines))]
    keys: list[tuple[str, str | None]] = [(lines[0].case, None)]
    if not alike:
        keys = [(line.case or line.title, dash) for line, dash in zip(lines, dashes, strict=True)]
    keys += [(f"◆ {series.title}, to their own scale", None) for series in figure.marks[:1]]
    top = canvas.heading(f"{figure.title} ({unit})" if unit else figure.title, keys)
    if not any(series.points for series in (*lines, *figure.marks)):
        canvas.place("nothing to plot", [(width / 2, (top + height) / 2)], colour=GREY)
        return canvas

    way = -1 if figure.downward else 1
    heights = [0, *(way * y / (size or 1) for line in lines for _, y in line.points)]
    mark_size = max((abs(y) for series in figure.marks for _, y in series.points), default=0) or 1
    heights += [way * y / mark_size for series in figure.marks for _, y in series.points]
    low, high, axis = min(heights), max(heights), height - LINE - 1
    floor = axis - (LINE + 2.5 if low < -_DUST else 6)
    up = scale(low, high, floor, min(top + (LINE + 1 if high > _DUST else 3), floor - 5))
    first, last = figure.extent()
    across, zero = scale(first, last, MARGIN, width - MARGIN), up(0)

    def at(point: Point, full: float = size) -> Point:
        return across(point[0]), up(way * point[1] / (full or 1))

    curves = [_thinned([at(point) for point in line.points]) for line in lines]
    for curve in filter(None, curves):
        canvas.path([[(curve[0][0], zero), *curve, (curve[-1][0], zero)]], stroke="", fill=FILL)
    _axis(canvas, figure, across, zero, axis)
    for curve, dash in zip(curves, dashes, strict=True):
        canvas.path([curve], weight=0.9, dash=dash)
    canvas.supports(map(across, figure.ticks), zero, 4.5)

    if not size and not figure.marks:
        canvas.place("0 throughout", [(width / 2, zero - 3)])
    labelled = set()
    curves.append([(across(first), zero), (across(last), zero)])

    def is_marked(x: float) -> bool:
        return any(abs(x - other) <= 1e-5 * (last - first) for other in (first, last, *figure.ticks))

    for x, y in _peaks(lines, size, is_marked):
        plain, extreme = number(y), (y > 0) not in labelled
        labelled.add(y > 0)
        words = [plain] if is_marked(x) else [f"{plain} at {position(x, last - first, figure.x_unit)}", plain]
        _label(canvas, words, at((x, y)), way * y > 0, curves, extreme)
    for series in figure.marks:
        for point in sorted(series.points, key=lambda point: -abs(point[1])):
            x, y = at(point, mark_size)
            canvas.path([[(x - 2.2, y), (x, y - 2.2), (x + 2.2, y), (x, y + 2.2)]], fill="#fff")
            _label(canvas, [number(point[1], series.unit)], (x, y), way * point[1] >= 0, curves, False)
    return canvas


def _distinct(lines: Sequence[Series], size: float) -> list[Series]:
    """Without a line that is empty or lies on an earlier one."""

    def same(a: Series, b: Series) -> bool:
        pairs = zip(a.points, b.points, strict=False)
        return len(a.points) == len(b.points) and all(
            p[0] == q[0] and abs(p[1] - q[1]) <= _DUST * size for p, q in pairs
        )

    found = [line for n, line in enumerate(lines) if line.points and not any(same(line, b) for b in lines[:n])]
    return found or [lines[0]]


def _thinned(curve: list[Point]) -> list[Point]:
    """Without the points that a straight line between their neighbours passes through."""
    kept = curve[:1]
    for n in range(1, len(curve) - 1):
        (x0, y0), (x, y), (x1, y1) = kept[-1], curve[n], curve[n + 1]
        between = (x - x0) * (x1 - x) + (y - y0) * (y1 - y) >= 0
        if not between or abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) > 0.02 * (abs(x1 - x0) + abs(y1 - y0)):
            kept.append(curve[n])
    return kept + curve[1:][-1:]


def _axis(canvas: Canvas, figure: Figure, across: Callable[[float], float], zero: float, axis: float) -> None:
    first, last = figure.extent()
    places = dict.fromkeys((last, *figure.ticks, first))
    canvas.path([[(across(x), zero), (across(x), axis + 1)] for x in places], RULE, 0.4)
    canvas.path([[(across(first), zero), (across(last), zero)]], GREY, 0.6)
    for x in places:
        words = position(x, last - first, figure.x_unit if x == last else "")
        shifts = (0, -measure(words) / 2, measure(words) / 2)
        canvas.place(words, [(across(x) + shift, canvas.height - 2) for shift in shifts], colour=GREY)
    if not figure.ticks:
        canvas.place(figure.x_title, [(canvas.width / 2, canvas.height - 2)], colour=GREY)


def _humps(points: Sequence[Point], sign: int, size: float) -> Iterator[list[Point]]:
    """Stretches on one side of zero, parted also where the curve dips well and rises again."""
    for inside, group in groupby(points, lambda point: sign * point[1] > _DUST * size):
        if not inside:
            continue
        run, start, crest, trough = list(group), 0, 0, 0
        for n, (_, y) in enumerate(run):
            if min(sign * y, sign * run[crest][1]) - sign * run[trough][1] > _DIP * size:
                yield run[start:trough]
                start, crest, trough = trough, n, n
            elif sign * y > sign * run[crest][1]:
                crest = trough = n
            elif sign * y < sign * run[trough][1]:
                trough = n
        yield run[start:]


def _peaks(lines: Sequence[Series], size: float, is_marked: Callable[[float], bool]) -> list[Point]:
    """Of each hump, unless another line lies beyond it. The greatest comes first."""
    dust, humps = _DUST * size, []
    for line, sign in product(lines, (1, -1)):
        for run in _humps(line.points, sign, size):
            most = max(sign * y for _, y in run)
            # A level top has no one position, so its label goes at a support or an end if it reaches one.
            crest = max((point for point in run if sign * point[1] >= most - dust), key=lambda p: is_marked(p[0]))
            humps.append((crest, line, sign, min(run)[0], max(run)[0]))
    found: list[tuple[Point, Series]] = []
    for (x, y), line, sign, start, end in sorted(humps, key=lambda hump: -abs(hump[0][1])):
        others = (point for other in lines if other is not line for point in other.points)
        hidden = any(start < x0 < end and sign * y0 > abs(y) + dust for x0, y0 in others)
        said = any(start <= x0 <= end and sign * y0 > 0 and other is not line for (x0, y0), other in found)
        if abs(y) >= _MINOR * size and not hidden and not said:
            found.append(((x, y), line))
    return [point for point, _ in found]


def _label(
    canvas: Canvas, choices: list[str], point: Point, above: bool, curves: list[list[Point]], extreme: bool
) -> None:
    x, y = point

    def places(words: str) -> Iterator[Point]:
        half = measure(words) / 2
        for further in (0, 4):
            for shift in (0, half - 2, 2 - half, half + 4, -half - 4):
                yield x + shift, y - 2.6 - further if above else y + 8.4 + further

    placed = any(canvas.place(words, places(words), curves, backed=not above) for words in choices)
    if placed or (extreme and canvas.place(choices[-1], places(choices[-1]), backed=True)):
        canvas.path([[(x, y), (x + 0.1, y)]], INK, 2.2, fill=INK)
