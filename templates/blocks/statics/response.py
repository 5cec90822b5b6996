"""The three-moment equation: how the whole beam answers a load on each segment alone."""

from functools import cache
from typing import Any

import sympy

from calcsheets.authoring import Cases, Formula, If, Value, Where, plain

from .geometry import FIRST_SPAN, LEFT_OVERHANG, RIGHT_OVERHANG
from .model import Loading, Working

UNITS = ("lb", "lb*ft", "lb*ft^2", "lb*ft^3")
_M = sympy.symbols("M_1:5")
_L = sympy.symbols("L_1:4")
_T = sympy.symbols("T_2:4")


@cache
def _interior_moments(spans: int) -> list[Any]:
    """Solved from the slope's continuity at each interior support; T is the kink that simple spans would have."""
    equations = [
        _L[n] * _M[n] + 2 * (_L[n] + _L[n + 1]) * _M[n + 1] + _L[n + 1] * _M[n + 2] + 6 * _T[n]
        for n in range(spans - 1)
    ]
    return list(next(iter(sympy.linsolve(equations, _M[1:spans]))))


class Response(Working):
    """Shear, moment, slope and deflection (both times EI) at the left end of each segment, for one load type.

    Sagging moment and downward deflection are positive. From these, each follows anywhere by integration.
    """

    def __init__(s, loading: Loading, t: str) -> None:
        s.loading, s.t, model = loading, t, loading.model
        spans, h, j, k = model.spans, model.h, model.segments.index, model.places.index

        def step(name: str, value: Value, power: int, title: str, continuous: bool = False) -> Formula:
            acts = spans.continuous & model.loads.present[t] if continuous else model.loads.present[t]
            return s.work(f"{name}_{t}{loading.tag}", If(acts, value, 0), UNITS[power], f"{title}, {t}")

        J1, J2, J3, J4 = (
            step(f"J_{n}", loading.integral(t, n, model.X_a + h, closed=True), n - 1, f"Integral {n} of the load")
            for n in (1, 2, 3, 4)
        )
        s.total = J1
        A = step("A", If(h > 0, (J2 * h**2 / 6 - J4) / h, 0), 2, "Left slope as a simple span", True)
        B = step("B", J2 * h / 2 - J3 - A, 2, "Right slope as a simple span", True)

        first = step("M_1", If(j.eq(LEFT_OVERHANG), -J2, 0), 1, "Moment at support 1", True)
        last = step("M_4", If(j.eq(RIGHT_OVERHANG), J2 - J1 * h, 0), 1, "Moment at the last support", True)
        kinks = [
            step(f"T_{n}", Where(j.eq(n)) * B + Where(j.eq(n + 1)) * A, 2, f"Kink at support {n}", True) for n in (2, 3)
        ]
        known = dict(zip((*_L, *_T, _M[0]), (*spans.lengths[1:4], *kinks, first), strict=True))

        def solved(count: int, n: int) -> Any:
            return _interior_moments(count)[n].xreplace({x: plain(v) for x, v in (known | {_M[count]: last}).items()})

        two, three = spans.span_count.eq(2), spans.span_count.eq(3)
        second = step(
            "M_2", Cases((solved(2, 0), two), (solved(3, 0), three), otherwise=last), 1, "Moment at support 2", True
        )
        third = step("M_3", If(three, solved(3, 1), last), 1, "Moment at support 3", True)

        own, length = Where(j.eq(k)), h.at(model.segments[k])
        s.M_0 = step("M_a", model.places.each(0, first, second, third, last), 1, "Moment at the left end", True)
        M_b = If(spans.continuous, model.places.each(first, second, third, last, 0), 0)
        s.V_0 = step("V_a", If(length > 0, (M_b - s.M_0 + own * J2) / length, 0), 0, "Shear at the left end")

        # A span's slope is what brings its far end back to the support; an overhang takes its neighbour's.
        fall = s.M_0 * length**2 / 2 + s.V_0 * length**3 / 6 - own * J4
        slope = step("slope", If(length > 0, fall / length, 0), 2, "Slope at the left end, if a span")
        at_far_end = slope - s.M_0 * length - s.V_0 * length**2 / 2 + own * J3
        theta = Cases(
            (slope.at(model.places[FIRST_SPAN]) - own * J3, spans.continuous & k.eq(LEFT_OVERHANG)),
            (at_far_end.at(model.places[spans.span_count + 1]), spans.continuous & k.eq(RIGHT_OVERHANG)),
            otherwise=slope,
        )
        s.theta_0 = step("theta_a", theta, 2, "Slope at the left end")
        s.y_0 = step(
            "y_a", If(k.eq(LEFT_OVERHANG), -s.theta_0 * length - own * J4, 0), 3, "Deflection at the left end", True
        )

    def reaction(s, support: Formula) -> Formula:
        """The jump in shear at a support, by loaded segment."""
        model = s.loading.model
        right = If(support <= model.spans.span_count, support + 1, RIGHT_OVERHANG)
        before = s.V_0.at(model.places[support]) - Where(model.segments.index.eq(support)) * s.total
        return s.V_0.at(model.places[right]) - before
