"""Sections along the beam, and the shear, moment and deflection there."""

from collections.abc import Callable, Mapping

from calcsheets.authoring import *

from ..duration import LOAD_TYPES
from .geometry import FIRST_SPAN, LEFT_OVERHANG, NEAR, RIGHT_OVERHANG
from .model import Loading, PatternEnvelope, WorkingSteps
from .response import Response

SPAN_PARTS, OVERHANG_PARTS, ZOOM_PARTS = 40, 8, 7
_PARTS = {2: SPAN_PARTS, 3: SPAN_PARTS, 4: SPAN_PARTS, LEFT_OVERHANG: OVERHANG_PARTS, RIGHT_OVERHANG: OVERHANG_PARTS}
REGULAR = Table(
    "stations",
    "Stations of the beam analysis",
    [{"segment": k, "fraction": n / parts} for k, parts in _PARTS.items() for n in range(parts + 1)],
    {"segment": "", "fraction": ""},
)
Effects = Mapping[str, PatternEnvelope]
Responses = Mapping[str, Response]
OfType = Callable[[str], Formula]


class BeamSections(WorkingSteps):
    """Sections of the beam, one to each row of `axis`. Each lies in a segment, at a distance from its left end."""

    def place(s, loading: Loading, axis: Axis, tag: str, *, X: Formula, segment: Formula) -> None:
        model = s.model = loading.model
        s.loading, s.axis, s.tag = loading, axis, tag
        s.k = s.work(f"segment{tag}", If(model.spans.offers_more, segment, FIRST_SPAN), unit="", title="Segment")
        start, s.length = (x.at(model.segments[s.k]) for x in (model.X_a, model.h))
        s.z = s.work(f"z{tag}", Min(Max(X - start, 0), s.length), unit="ft", title="From its left end")
        s.X = s.work(f"X{tag}", start + s.z, unit="ft", title="From the left tip")

    def shears(s, responses: Responses) -> Effects:
        return s.effects(
            "V", unit="lb", title="Shear", from_left=lambda t: s.at_left_end(responses[t].V_0),
            from_load=lambda t: -s._integral(t, 1),
        )

    def moments(s, responses: Responses) -> Effects:
        def from_left(t: str) -> Formula:
            return s.at_left_end(responses[t].M_0) + s.at_left_end(responses[t].V_0) * s.z

        return s.effects("M", unit="lb*ft", title="Moment", from_left=from_left, from_load=lambda t: -s._integral(t, 2))

    def deflections(s, responses: Responses, *, flexibility: Formula, shear: Formula | None) -> Effects:
        """The deflections by load type.

        `flexibility` is one over EI, and `shear` is EI/GA where shear deforms the beam.
        """

        def from_left(t: str) -> Formula:
            response, z = responses[t], s.z
            V, M, theta, y = map(s.at_left_end, (response.V_0, response.M_0, response.theta_0, response.y_0))
            bent = y + theta * z - M * z**2 / 2 - V * z**3 / 6
            return (bent if shear is None else bent + shear * V * z) * flexibility

        def from_load(t: str) -> Formula:
            bent = s._integral(t, 4)
            return (bent if shear is None else bent - shear * s._integral(t, 2)) * flexibility

        return s.effects("y", unit="in", title="Deflection", from_left=from_left, from_load=from_load)

    def effects(s, name: str, *, unit: str, title: str, from_left: OfType, from_load: OfType) -> Effects:
        """The envelope of each load type.

        An effect is what comes `from_left` end of the section's segment, plus what comes `from_load` on that segment.
        """
        return {
            t: PatternEnvelope(
                s.model, f"{name}_{t}{s.tag}", t=t, effect=from_left(t), own=(s.k, from_load(t)), unit=unit,
                title=f"{title}, {t}",
            )
            for t in LOAD_TYPES
        }

    def at_left_end(s, value: Formula) -> Formula:
        """A response's value for the segment that each section lies in."""
        return value.at(s.model.places[s.k])

    def _integral(s, t: str, n: int) -> Formula:
        return s.loading.integral(t, n=n, X=s.X, segment=s.k)


class Stations(BeamSections):
    """The sections where a beam is analyzed.

    They are at equal parts of each segment, both sides of each point load, and the ends and quarters of each line load.
    A spare load row repeats the first station, so every shape of the workbook gives the same answer.
    """

    def __init__(s, loading: Loading) -> None:
        model = loading.model
        spans, loads = model.spans, model.loads
        regular = If(spans.offers_more, len(REGULAR.data.rows), SPAN_PARTS + 1)
        points = If(Offered(loads.point_loads), 2 * model.points.room, 0)
        s.stations = Axis("Stations", regular + points + 7 * loads.line_loads.room)
        i = s.stations.index

        listed = model.segments[REGULAR.value("segment", i)]
        part = model.X_a.at(listed) + REGULAR.value("fraction", i) * model.h.at(listed)
        point = model.points[ceil((i - regular) / 2)]
        past_point = (i - regular - 2 * floor((i - regular) / 2)).eq(0)
        # Of a line load's seven, the first and last two stand on either side of its ends.
        line = model.lines[1 + ceil((i - regular - points) / 7)]
        nth = i - regular - points - 7 * (line.row - 2)
        start, end = model.X_from.at(line), model.X_to.at(line)
        on_line = start + Min(Max(nth - 2, 0), 4) / 4 * (end - start) + Where(nth.eq(2, 7)) * NEAR

        at_load = model.X_p.at(point) + Where(past_point) * NEAR
        X = Cases(
            (If(model.h.at(listed) > 0, part, spans.X[0]), i <= regular),
            (spans.X[0], ~Offered(loads.point_loads)),
            (If(model.segment_p.at(point) > 0, at_load, spans.X[0]), i <= regular + points),
            otherwise=If(end > start, Min(on_line, spans.X_end), spans.X[0]),
        )
        s.X_wanted = s.work("X_wanted", X, unit="ft", title="Position sought")
        segment = If(i <= regular, If(model.h.at(listed) > 0, listed.row, FIRST_SPAN), spans.segment_at(s.X_wanted))
        s.place(loading, s.stations, "_station", X=s.X_wanted, segment=segment)


class SectionsNearPeaks(BeamSections):
    """Finer sections between the stations on either side of two peaks, which sampling would otherwise read low."""

    def __init__(s, stations: Stations, *, sagging: Formula, hogging: Formula) -> None:
        model, X, each = stations.model, stations.X, 2 * (ZOOM_PARTS - 1)
        whole = model.spans.X_end
        s.zoom = Axis("Sections near the peak moments", 2 * each)
        first = s.zoom.index <= each
        peak = s.work("X_peak", If(first, sagging, hogging), unit="ft", title="Station of the peak")
        before = s.work(
            "X_before", Largest(X * Where(X < peak - 2 * NEAR), stations.axis), unit="ft", title="Station before"
        )
        after = whole - Largest((whole - X) * Where(X > peak + 2 * NEAR), stations.axis)
        n = s.zoom.index - If(first, 0, each)
        between = If(
            n < ZOOM_PARTS,
            before + (peak - before) * n / ZOOM_PARTS,
            peak + (after - peak) * (n - each / 2) / ZOOM_PARTS,
        )
        s.X_between = s.work("X_between", between, unit="ft", title="Position sought")
        s.place(stations.loading, s.zoom, "_zoom", X=s.X_between, segment=model.spans.segment_at(s.X_between))
