"""Distances and spacings of split rings and shear plates, and the geometry factor (NDS 13.3)."""

from calcsheets.authoring import *

from .clauses import nds
from .demand import Demand
from .layout import (
    DISTANCES,
    RIGHT_ANGLE,
    Distance,
    Face,
    Pattern,
    at_least,
    geometry_factor,
    member_force,
    note_reversal,
)

# The least distance and that for full value, for the small connectors and for the 4 in ones; the factor at the least.
_RULES = {
    "edge": ((1.75, 1.75), (2.75, 2.75), 1),
    "loaded edge": ((1.75, 2.75), (2.75, 3.75), 0.83),
    "end": ((2.75, 5.5), (3.5, 7), 0.625),
    "end, compression along the grain": ((2.5, 4), (3.5, 5.5), 0.625),
    "in a row along the grain": ((3.5, 6.75), (5, 9), 0.5),
    "in a row across the grain": ((3.5, 4.25), (5, 6), 0.5),
    "between rows": ((3.5, 3.5), (5, 5), 1),
}
PLACING = Table(
    "connector_placing",
    "NDS Table 13.3",
    [
        {"rule": rule, "size": size, "least": least, "full": full, "factor": factor}
        for rule, (*sizes, factor) in _RULES.items()
        for size, (least, full) in zip(("small", "4 in"), sizes, strict=True)
    ],
    {"least": "in", "full": "in", "factor": ""},
)


class ConnectorGeometry(Block):
    """`C_delta`, and the `face` of the member, which is `d` wide where `d_known`. It declares the pattern's spacings.

    Between 0 and 90 deg, each distance takes the one of the table's two rules that is the stricter throughout.
    """

    def __init__(
        s, demand: Demand, pattern: Pattern, large: Formula, theta: Formula, d: Formula, d_known: Formula
    ) -> None:
        Heading("Layout")
        code, reverses = demand.basis, demand.reverses
        s._size, s._table, s._rows = If(large, "4 in", "small"), nds(code, "Table 13.3"), dict[str, Step]()
        along, across = theta < RIGHT_ANGLE, theta > 0
        Assume("between 0 and 90 deg, the distances along the grain and across it both apply", when=along & across)
        s.member_force = member_force()
        note_reversal(demand.lateral.bears, when=reverses & (across | s.member_force.ne("tension")))
        tension, both_loaded = s.member_force.eq("tension") | reverses, across & reverses

        in_row = If(along, "in a row along the grain", "in a row across the grain")
        spacing = s._limits("fastener_spacing", "spacing in a row", in_row)
        between = s._limits("row_spacing", "spacing of rows", "between rows", reduces=False)
        pattern.spaced(spacing[1], between[1], s._table, s._table)
        at_least("fastener_spacing", pattern.fastener_spacing, spacing[0], s._table)
        at_least("row_spacing", pattern.row_spacing, between[0], s._table)

        ends = s._limits(
            "end_distance", "end distance", If(tension | across, "end", "end, compression along the grain")
        )
        end = s._distance("end_distance", *ends)
        least_edge, _ = s._limits("edge_distance", "edge distance", "edge", reduces=False)
        with When(across):
            edges = s._limits("loaded_edge", "loaded edge distance", "loaded edge")
        edge = s._distance("edge_distance", least_edge, If(both_loaded, edges[1], least_edge))
        with When(across):
            loaded = s._distance("loaded_edge", *edges)
        s.face = Face("m", "member", theta, tension, d, d_known, end, edge, loaded, reverses)

        Heading("Geometry factor")
        s.C_delta_end = s._factor("end distance", "end_distance", end.value, *ends)
        s.C_delta_spacing = s._factor(
            "spacing in a row", "fastener_spacing", pattern.fastener_spacing, *spacing, only=pattern.in_line
        )
        with When(across):
            nearer = If(reverses, Min(loaded.value, edge.value), loaded.value)
            s.C_delta_edge = s._factor("edge distance", "loaded_edge", nearer, *edges)
        others = s.C_delta_end, s.C_delta_spacing
        least = If(across, Min(*others, s.C_delta_edge), Min(*others))
        s.C_delta = geometry_factor(least, "Geometry factor", nds(code, "13.3.2"))

    def _limits(s, name: str, words: str, rule: Formula | str, reduces: bool = True) -> tuple[Step, Step]:
        """The least value of the input `name`, and the one for the full design value."""
        row = s._rows[name] = s.add(f"{name}_row", PLACING.find(rule=rule, size=s._size))

        def tabulated(suffix: str, column: str, title: str) -> Step:
            step = Step(PLACING.value(column, row), "in", title, ref=s._table, fixed=True, exact=True)
            return s.add(f"{name}_{suffix}", step)

        least = tabulated("min", "least", f"Least {words}")
        return least, tabulated("full", "full", f"{words.capitalize()} for full value") if reduces else least

    def _distance(s, name: str, least: Step, full: Formula) -> Distance:
        value = s.add(name, Input("in", DISTANCES[name], default=full, above=0, ref=s._table))
        at_least(name, value, least, s._table)
        Warn(Text(f"{name} is not entered: at least {{}} is assumed", value), when=~Given(value))
        return Distance(value, Given(value))

    def _factor(s, words: str, name: str, value: Formula, least: Step, full: Step, only: Formula | None = None) -> Step:
        short, of = value < full if only is None else only & (value < full), words.split()[0]
        tabulated = PLACING.value("factor", s._rows[name])
        lowest = Step(tabulated, "", f"At the least {words}", ref=s._table, only=short, fixed=True)
        s.add(f"C_least_{of}", lowest)
        between = lowest + (1 - lowest) * (value - least) / (full - least)
        return geometry_factor(If(short, between, 1), f"For {words}", s._table, of)
