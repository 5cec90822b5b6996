"""Load, shear, moment and deflection along the beam, each in the combination that governs its check."""

from functools import reduce
from operator import add

from calcsheets.authoring import Axis, Check, Diagram, Formula, If, Offered, Present, RowOf, Smallest, Step

from ..statics.analysis import Analysis
from ..statics.geometry import NEAR
from ..statics.model import Working
from ..statics.peaks import combined
from .deflection import Deflection


class Diagrams(Working):
    def __init__(s, beam: Analysis, w: Step, bending: Check, hogging: Check, shear: Check, total: Deflection) -> None:
        spans, model, stations, lc = beam.spans, beam.model, beam.stations, beam.lc
        L = spans.span
        # Only the shape that has no load rows goes without the analysis.
        analysed = Offered(beam.loads.point_loads)
        s.order = s.work("order", stations.X + stations.k * NEAR / 10, "ft", "Order along the beam")
        s.plotted = Axis("Diagrams", stations.axis.room)
        rank = Smallest(s.order, s.plotted.index, stations.axis)
        at = stations.axis[s.work("station_plotted", RowOf(rank, s.order, stations.axis), "", "Station")]
        evenly = L * (s.plotted.index - 1) / (s.plotted.room - 1)
        x = s.work("x_plotted", If(analysed, stations.X.at(at) - spans.overhang_left, evenly), "ft", "x")

        sags, shears = lc.rows[bending.row(lc.rows)], lc.rows[shear.row(lc.rows)]
        hogs = lc.rows[If(Present(hogging), hogging.row(lc.rows), bending.row(lc.rows))]
        inside = If(stations.z.at(at).eq(0), NEAR, 0)
        loads = (
            f * beam.loading.integral(t, 0, stations.X.at(at) + inside, stations.k.at(at))
            for t, f in lc.factors.items()
        )
        load = s.work("w_plotted", If(analysed, reduce(add, loads), w).at(sags), "plf", "Distributed load")
        P = reduce(add, (f.at(sags) * model.P[t] for t, f in lc.factors.items()))
        point_x = s.work("x_point_plotted", model.X_p - spans.overhang_left, "ft", "x")
        point = s.add("P_plotted", Step(P, "lb", "Point loads", working=True, only=analysed))
        s.drawn = Axis("Supports drawn", 4)
        supports = s.work("x_support", s.drawn.each(*spans.X) - spans.overhang_left, "ft", "Supports")
        Diagram("Load that governs bending", (x, load), marks=[(point_x, point)], ticks=supports, sketch=True)

        def pair(name: str, closed: list[Formula], general: list[Formula], unit: str) -> list[tuple[Formula, Formula]]:
            return [
                (x, s.work(f"{name}_{word}_plotted", If(analysed, most.at(at), one), unit, word.capitalize()))
                for word, one, most in zip(("greatest", "least"), closed, general, strict=True)
            ]

        V = [sign * combined(lc.factors, beam.shears, sign).at(shears) for sign in (1, -1)]
        Diagram("Shear", *pair("V", [(w * (L / 2 - x)).at(shears)] * 2, V, "lb"), ticks=supports)
        M = [sign * combined(lc.factors, beam.moments, sign).at(row) for sign, row in ((1, sags), (-1, hogs))]
        Diagram(
            "Moment", *pair("M", [(w * x * (L - x) / 2).at(row) for row in (sags, hogs)], M, "lb*ft"), ticks=supports
        )
        y = total.w * x * (L**3 - 2 * L * x**2 + x**3) / 24 * beam.flexibility
        Diagram("Total load deflection", *pair("y", [y, y], total.curve, "in"), ticks=supports, downward=True)
