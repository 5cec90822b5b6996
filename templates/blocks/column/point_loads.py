"""Lateral point loads, and the section where they and a uniform load bend the member most."""

from calcsheets.authoring import *

from ..combinations import Combinations
from ..duration import LOAD_TYPES
from ..statics.model import WorkingSteps
from .spans import SideLoadedSpan


class PointLoads(Block):
    """The list of lateral point loads. `acts` says which load types they have."""

    def __init__(s, length: Formula) -> None:
        rows = s.point_loads = List("Lateral point loads, bending it about x", rows=4)
        s.x = rows.field("x", Input("ft", "Position, from the base", at_least=0))
        s.P = {t: rows.field(f"P_{t}", Input("lb", f"Load, {word}", default=0)) for t, word in LOAD_TYPES.items()}
        Require(s.x <= length, Text("point_loads[{}].x = {} is beyond the length", rows.index, s.x))
        Require(Either(*map(Given, s.P.values())), Text("point_loads[{}] has a position but no load", rows.index))
        s.acts = {t: Some(P.ne(0), rows) for t, P in s.P.items()}
        s.has_point_loads = Step(Some(rows.used, rows), "", "There are point loads", working=True, symbol="point loads")


class PointLoadPeak(WorkingSteps):
    """The position `x_peak` of the greatest moment in each combination, and the size `V_peak` of the greatest shear.

    The moment is the greatest in size, with or without the `entered` one. From one load to the next it is a parabola,
    so the peak is under a load or where the shear is zero.
    """

    def __init__(s, *, loads: PointLoads, lc: Combinations, w: Formula, span: SideLoadedSpan, entered: Formula) -> None:
        Heading("Greatest span moment")
        rows, L, cantilever = loads.point_loads, span.L, span.cantilever
        # The first of each is the base, which has no load. A spare row repeats it.
        s.points, s.stretches = Axis("Point loads", 1 + rows.room), Axis("From one load to the next", 1 + rows.room)

        def listed(name: str, field: Formula, *, unit: str, title: str, symbol: str) -> Step:
            row = rows[s.points.index - 1]
            value = Cases((0, s.points.index.eq(1)), (field.at(row), rows.used.at(row)), otherwise=0)
            return s.add(name, Step(value, unit, title, working=True, symbol=symbol))

        with When(loads.has_point_loads):
            s._span, s._a = span, listed("a_point", loads.x, unit="ft", title="From the base", symbol="x")
            s._P = {
                t: listed(f"P_{t}_point", loads.P[t], unit="lb", title=f"Load, {t}", symbol=f"P_{t}")
                for t in LOAD_TYPES
            }
            a, start = s._a, s.work("x_start", s._a.at(s.points[s.stretches.index]), unit="ft", title="Start")
            room = s.work(
                "x_room", L - Largest((L - a) * Where(a > start), s.points) - start, unit="ft", title="Length"
            )
            shears, moments = {}, {}
            for t, P in s._P.items():
                simple = Sum(P * ((L - a) / L - Where(a <= start)), s.points)
                shear = If(cantilever, -Sum(P * Where(a > start), s.points), simple)
                shears[t] = s.work(f"V_{t}_start", shear, unit="lb", title=f"Shear past the start, {t}")
                moments[t] = s.work(f"M_{t}_start", s.moment(t, start), unit="lb*ft", title=f"Moment at the start, {t}")

            # The shear is the slope of the moment, which on a cantilever curves the other way.
            fall = s.work("w_fall", If(cantilever, -w, w), unit="plf", title="Fall of the shear per length")
            uniform = fall * (If(cantilever, L, L / 2) - start)
            V = s.work("V_start", lc.of(shears) + uniform, unit="lb", title="Shear past the start")
            # The larger of |M| and |M + entered| is |M + entered/2| + |entered|/2.
            shifted = lc.of(moments) + span.moment_at(w=w, x=start) + entered / 2
            M = s.work("M_start", shifted, unit="lb*ft", title="Moment at the start, with half of that entered")
            z = s.work(
                "z_crest", If(w.eq(0), 0, Min(Max(V / fall, 0), room)), unit="ft", title="From the start to zero shear"
            )
            size = s.work(
                "M_size", Max(abs(M), abs(M + V * z - fall * z**2 / 2)), unit="lb*ft", title="Greatest moment, in size"
            )
            most = s.work("M_most", Largest(size, s.stretches), unit="lb*ft", title="Greatest of all")
            found = If(size >= most, If(abs(M) >= size, start, start + z), 0)
            s.x_peak = Step(
                Largest(found, s.stretches), "ft", "Position of the peak", working=True, symbol="by analysis"
            )
            # A load on the top support goes straight into it.
            ends = s.work(
                "V_size", If(start < L, Max(abs(V), abs(V - fall * room)), 0), unit="lb",
                title="Greatest shear, in size",
            )
            s.V_peak = Step(Largest(ends, s.stretches), "lb", "Greatest shear", working=True, symbol="by analysis")

    def moment(s, t: str, x: Formula) -> Formula:
        """The moment at x from the point loads of one type."""
        L, cantilever, P, a = s._span.L, s._span.cantilever, s._P[t], s._a
        simple = Sum(P * ((L - a) * x / L - Bracket(x, a, 1)), s.points)
        return If(cantilever, Sum(P * Bracket(a, x, 1), s.points), simple)
