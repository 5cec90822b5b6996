"""The strokes of arrows, loads, supports and dimension lines. They keep their size at any scale."""

from __future__ import annotations

from .canvas import INK, WHITE, Stroke
from .geometry import Line, arc, unit_vector
from .labels import GRAY

HATCH_PITCH = 3.5


def _arrows(shafts: list[Line], color: str, weight: float, head: float) -> list[Stroke]:
    ends = [(tail, tip, head * unit_vector(tip - tail)) for tail, tip in shafts]
    heads = [[tip, tip - back * (1 + 0.36j), tip - back * (1 - 0.36j), tip] for _, tip, back in ends]
    # A shaft stops inside its head, which it would blunt.
    shortened = [[tail, tip - 0.8 * back] for tail, tip, back in ends]
    return [Stroke(shortened, color, weight), Stroke(heads, "", fill=color)]


def force(tail: complex, tip: complex) -> list[Stroke]:
    return _arrows([(tail, tip)], "#000", 1.1, 5)


def distributed_load(outline: Line, is_away: bool, fill: str = "") -> list[Stroke]:
    """An outline with a row of arrows in it. The last of its four corners and the first lie on what is loaded."""
    start, above_start, above_end, end = outline
    count = max(round(abs(end - start) / 10), 1)
    shares = (n / count for n in range(count + 1))
    shafts = ((above_start + (above_end - above_start) * share, start + (end - start) * share) for share in shares)
    long_enough: list[Line] = [(b, a) if is_away else (a, b) for a, b in shafts if abs(a - b) > 3.5]
    return [Stroke([outline], weight=0.5, fill=fill), *_arrows(long_enough, INK, 0.4, 3.2)]


def support(at: complex, side: complex, size: float, is_roller: bool = False) -> list[Stroke]:
    """A pin or a roller, on its base line."""
    foot, across = at + side * size, side * size * 1j
    pin = [at, foot + 0.6 * across, foot - 0.6 * across, at]
    ring = arc((at + foot) / 2, size / 2, sides=16) if is_roller else pin
    return [Stroke([ring], fill=WHITE), Stroke([[foot - 0.75 * across, foot + 0.75 * across]])]


def fixed_support(start: complex, end: complex, side: complex) -> list[Stroke]:
    count = max(round(abs(end - start) / HATCH_PITCH), 1)
    feet = (start + (end - start) * n / count for n in range(count + 1))
    return [Stroke([[foot, foot + side * (4 + 3j)] for foot in feet], GRAY, 0.4), Stroke([[start, end]], weight=0.9)]


def dimension(ends: Line, origins: Line, side: complex) -> list[Stroke]:
    """A dimension line, its extension lines from `origins`, and its ticks."""
    extensions = [[origin, end + 2 * side] for origin, end in zip(origins, ends, strict=True)]
    tick = unit_vector(ends[1] - ends[0]) * (1.4 + 1.4j)
    ticks = [[end - tick, end + tick] for end in ends]
    return [Stroke([ends], GRAY, 0.4), Stroke(extensions, GRAY, 0.3), Stroke(ticks, GRAY, 0.7)]
