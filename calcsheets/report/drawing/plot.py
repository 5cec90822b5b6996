"""A diagram drawn as filled curves, with their peaks labeled."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise, product

from . import symbols
from .canvas import INK, SHADE, WHITE, Canvas, Stroke
from .curves import ROUND_OFF, Curves, Pair, Series, number, scale, write_heading
from .geometry import DOWN, UP, Line, arc
from .labels import FAINT, GRAY, LINE_HEIGHT, label

# As shares of the greatest value: a peak too small to label, and a dip that parts two peaks.
_MINOR, _DIP = 0.005, 0.1
_DASHES = ("", "3 1.5", "1 1.5", "5 1.5 1 1.5")


def plot(curves: Curves, width: float, height: float) -> Canvas:
    canvas, size = Canvas(width, height), _greatest(curves.lines)
    lines = _distinct(curves.lines, size)
    # Lines of one case are its bounds, and need no telling apart.
    alike = len(lines) == 1 or (bool(lines[0].case) and len({line.case for line in lines}) == 1)
    dashes = ["" if alike else _DASHES[n % len(_DASHES)] for n in range(len(lines))]
    keys = [(line.case or line.title, dash) for line, dash in zip(lines, dashes, strict=True)]
    mark_key = [(f"◆ {series.title}, to their own scale", None) for series in curves.marks[:1]]
    top = write_heading(canvas, curves.title, [*([(lines[0].case, None)] if alike else keys), *mark_key])
    if not any(series.points for series in (*lines, *curves.marks)):
        canvas.place(label("nothing to plot", FAINT), [complex(width, top + height) / 2])
        return canvas

    way, mark_size = -1 if curves.downward else 1, _greatest(curves.marks) or 1
    heights = [0, *(way * y / (size or 1) for line in lines for _, y in line.points)]
    heights += [way * y / mark_size for series in curves.marks for _, y in series.points]
    low, high = min(heights), max(heights)
    floor = height - LINE_HEIGHT - 1 - (LINE_HEIGHT + 2.5 if low < -ROUND_OFF else 6)
    ceiling = min(top + (LINE_HEIGHT + 1 if high > ROUND_OFF else 3), floor - 5)
    across, up = curves.across(width), scale(low, high, floor, ceiling)

    def at(x: float, y: float = 0, full: float = size or 1) -> complex:
        return complex(across(x), up(way * y / full))

    paths, axis = [_thinned([at(x, y) for x, y in line.points]) for line in lines], [at(curves.first), at(curves.last)]
    zero = axis[0].imag * 1j
    canvas.draw(*(Stroke([[p[0].real + zero, *p, p[-1].real + zero]], "", fill=SHADE) for p in paths if p))
    _mark_positions(canvas, curves, at)
    canvas.draw(Stroke([axis], GRAY), *(Stroke([p], weight=0.9, dash=d) for p, d in zip(paths, dashes, strict=True)))
    canvas.draw(*(stroke for x in curves.ticks for stroke in symbols.support(at(x), DOWN, 4.5)), is_obstacle=True)
    if not size and not curves.marks:
        canvas.place(label("0 throughout"), [width / 2 + zero + 5.5 * UP])

    def is_marked(x: float) -> bool:
        return any(abs(x - other) <= curves.near for other in (curves.first, curves.last, *curves.ticks))

    signs = set()
    for x, y in _peaks(lines, size, is_marked):
        words = [number(y)] if is_marked(x) else [f"{number(y)} at {curves.position(x)}", number(y)]
        _label_point(canvas, words, at(x, y), way * y > 0, [*paths, axis], is_extreme=(y > 0) not in signs)
        signs.add(y > 0)
    for series in curves.marks:
        for x, y in sorted(series.points, key=lambda point: -abs(point[1])):
            canvas.draw(Stroke([arc(at(x, y, mark_size), 2.2, sides=4)], weight=0.5, fill=WHITE))
            _label_point(canvas, [number(y, series.unit)], at(x, y, mark_size), way * y >= 0, [*paths, axis])
    return canvas


def _greatest(lines: Sequence[Series]) -> float:
    return max((abs(y) for line in lines for _, y in line.points), default=0)


def _distinct(lines: Sequence[Series], size: float) -> list[Series]:
    """The lines that are not empty and do not lie on an earlier one."""

    def same(a: list[Pair], b: list[Pair]) -> bool:
        close = (p[0] == q[0] and abs(p[1] - q[1]) <= ROUND_OFF * size for p, q in zip(a, b, strict=False))
        return len(a) == len(b) and all(close)

    found = [a for n, a in enumerate(lines) if a.points and not any(same(a.points, b.points) for b in lines[:n])]
    return found or [lines[0]]


def _thinned(path: list[complex]) -> list[complex]:
    """The path without the points that a straight line between their neighbors passes through."""
    kept = path[:1]
    for point, after in pairwise(path[1:]):
        bend = (point - kept[-1]).conjugate() * (after - point)  # the dot product, and the cross product
        if bend.real < 0 or abs(bend.imag) > 0.02 * abs(after - kept[-1]):
            kept.append(point)
    return kept + path[1:][-1:]


def _mark_positions(canvas: Canvas, curves: Curves, at: Callable[[float], complex]) -> None:
    """Draw a rule from each end and support down to its position."""
    for x in dict.fromkeys((curves.last, *curves.ticks, curves.first)):
        foot = complex(at(x).real, canvas.height - LINE_HEIGHT)
        canvas.draw(Stroke([[at(x), foot]], "#b8c0cc", 0.4))
        text = label(curves.position(x, has_unit=x == curves.last), FAINT)
        canvas.place(text, [text.beside(foot, DOWN) + way * (text.width / 2 - 1) for way in (0, -1, 1)])
    if not curves.ticks:
        canvas.place(label(curves.x_title, FAINT), [complex(canvas.width / 2, canvas.height - LINE_HEIGHT / 2)])


def _humps(points: Sequence[Pair], sign: int, size: float) -> Iterator[list[Pair]]:
    """The stretches on one side of zero, parted also where the curve dips well and rises again."""
    for inside, group in groupby(points, lambda point: sign * point[1] > ROUND_OFF * size):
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


def _peaks(lines: Sequence[Series], size: float, is_marked: Callable[[float], bool]) -> list[Pair]:
    """The top of each hump that no other line lies beyond, greatest first."""
    noise, humps = ROUND_OFF * size, []
    for line, sign in product(lines, (1, -1)):
        for run in _humps(line.points, sign, size):
            most = max(sign * y for _, y in run)
            # A level top has no one position, so its label goes at a support or an end if it reaches one.
            crest = max((point for point in run if sign * point[1] >= most - noise), key=lambda p: is_marked(p[0]))
            humps.append((crest, line, sign, min(run)[0], max(run)[0]))
    found: list[tuple[Pair, Series]] = []
    for (x, y), line, sign, start, end in sorted(humps, key=lambda hump: -abs(hump[0][1])):
        others = (point for other in lines if other is not line for point in other.points)
        hidden = any(start < x0 < end and sign * y0 > abs(y) + noise for x0, y0 in others)
        labeled = any(start <= x0 <= end and sign * y0 > 0 and other is not line for (x0, y0), other in found)
        if abs(y) >= _MINOR * size and not hidden and not labeled:
            found.append(((x, y), line))
    return [point for point, _ in found]


def _label_point(
    canvas: Canvas, wordings: list[str], point: complex, above: bool, paths: list[Line], is_extreme: bool = False
) -> None:
    """Write the first wording that is clear of the paths. The greatest value each way may cover them."""
    side, gap = (UP, 0.5) if above else (DOWN, 1.5)
    tries = [(words, paths, not above) for words in wordings] + [(wordings[-1], [], True)] * is_extreme
    for words, avoid, on_white in tries:
        text = label(words)
        half, center = text.width / 2, text.beside(point + gap * side, side)
        shifts = (0, half - 3, 3 - half, half + 4, -half - 4)
        if canvas.place(
            text, (center + out * side + shift for out in (0, 4) for shift in shifts), avoid, on_white=on_white
        ):
            canvas.draw(Stroke([[point, point + 0.1]], INK, 2.2, fill=INK))
            return
