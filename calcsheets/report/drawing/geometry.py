"""Points and boxes on the page. A point is a complex number, so that turning is multiplying, and y runs down."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

Line = Sequence[complex]
UP, DOWN = -1j, 1j


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def size(self) -> complex:
        return complex(self.right - self.left, self.bottom - self.top)

    def outline(self) -> list[complex]:
        return [complex(self[x], self[y]) for x, y in ((0, 1), (2, 1), (2, 3), (0, 3), (0, 1))]

    def meets(self, other: Box) -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def is_cut_by(self, line: Line) -> bool:
        left, top, right, bottom = self
        for a, b in pairwise(line):
            x0, y0, x1, y1 = a.real, a.imag, b.real, b.imag
            if (x0 < left > x1) or (x0 > right < x1) or (y0 < top > y1) or (y0 > bottom < y1):
                continue  # both ends lie beyond one edge
            if x0 != x1:
                slope = (y1 - y0) / (x1 - x0)
                y0, y1 = (a.imag + slope * (min(max(x, left), right) - x0) for x in (x0, x1))
            if min(y0, y1) < bottom and max(y0, y1) > top:
                return True
        return False


def bounds(points: Sequence[complex], margin: float = 0) -> Box:
    across, down = [p.real for p in points], [p.imag for p in points]
    return Box(min(across) - margin, min(down) - margin, max(across) + margin, max(down) + margin)


def unit_vector(vector: complex) -> complex:
    return vector / abs(vector) if vector else 0j


def arc(center: complex, radius: float, start: float = 0, sweep: float = math.tau, sides: int = 48) -> list[complex]:
    return [center + cmath.rect(radius, start + sweep * n / sides) for n in range(sides + 1)]


def crossings(ring: Line, y: float) -> list[float]:
    """Each x at which a level line meets a closed outline, from the left."""
    edges = ((a, b) for a, b in pairwise(ring) if (a.imag > y) != (b.imag > y))
    return sorted(a.real + (b.real - a.real) * (y - a.imag) / (b.imag - a.imag) for a, b in edges)
