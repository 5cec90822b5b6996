"""One uniformly loaded span of a diaphragm: its proportions, its forces, and its panel layout."""

from calcsheets.authoring import *

from ..basis import Code
from ..combinations import ByType
from ..statics.simple_span import span_moment, span_shear
from .clauses import sdpws, under
from .diaphragm_sheathing import DiaphragmShear
from .loads import WORDS, LateralLoads
from .sheathing_tables import BLOCKED

DIRECTIONS = ("perpendicular", "parallel")
LONGEST, LONGEST_UNBLOCKED = 4, 3  # aspect ratios


class DiaphragmSpan(Block):
    """The supports and dimensions of one diaphragm span, and the limits on its proportions."""

    def __init__(s, code: Code, seismic: Formula) -> None:
        Heading("Span")
        s.support = Choice(["simple", "cantilever"], "Support", default="simple")
        s.simple, s.cantilever = s.support.eq("simple"), s.support.eq("cantilever")
        s.span = s.L = Input("ft", "Span, or length of the cantilever", above=0)
        s.width = s.b = Input("ft", "Depth in the direction of load", above=0)
        s.chord_arm = s.d = Input("ft", "Distance between chords", default=s.b, above=0)
        Require(s.d <= s.b, "chord_arm must not exceed width")
        s.clause = sdpws(code, "Table 4.2.4", in_2021="Table 4.2.2")
        s.aspect = Step(s.L / s.b, "", "Aspect ratio", ref=s.clause, fixed=True)
        Require(
            s.aspect <= LONGEST,
            Text("the aspect (span / width) is {}, and may be at most {} ({})", s.aspect, LONGEST, s.clause),
        )
        with When(s.cantilever):
            s._cantilever_limits(code, seismic)

    def _cantilever_limits(s, code: Code, seismic: Formula) -> None:
        clause, old = sdpws(code, "4.2.5.2", in_2005="IBC 2305.2.5", in_2021="4.2.6"), under(code, 2005)
        s.story_count = Input("", "Stories in the building", optional=True, whole=True, at_least=1)
        s.open_front = Flag("The cantilever is an open front, with walls on its other three sides", only=old)
        s.torsionally_regular = Flag("The building is not torsionally irregular", only=~old & seismic)
        one_story = Present(s.story_count) & s.story_count.eq(1)
        s.aspect_strict = Step(If(one_story, 1, 0.67), "", "Stricter limit", working=True, symbol="limit")
        twists = If(seismic, ~s.torsionally_regular, False)
        limit = If(old, If(s.open_front, s.aspect_strict, formula(2) / 3), If(twists, s.aspect_strict, 1.5))
        s.span_limit = Step(If(old, qty("25 ft"), qty("35 ft")), "ft", "Longest cantilever", ref=clause, fixed=True)
        s.aspect_limit = Step(limit, "", "Largest aspect of a cantilever", ref=clause, fixed=True)
        Require(s.L <= s.span_limit, Text("the span of a cantilever may be at most {} ({})", s.span_limit, clause))
        remedy = Cases(
            ("; up to 1 with open_front and story_count = 1", old),
            ("; up to 1 with story_count = 1, or 1.5 if torsionally_regular", twists),
            otherwise="",
        )
        Require(
            s.aspect <= s.aspect_limit,
            Text(
                "the aspect (span / width) is {}, and may be at most {} ({}){}",
                s.aspect,
                s.aspect_limit,
                clause,
                remedy,
            ),
        )
        Assume(
            "a cantilever is limited to 35 ft and an aspect of 1.5, or less if torsionally irregular; "
            "this rule is unconfirmed",
            when=~old,
        )
        NotChecked("torsional irregularity, and drift at the open edge")


class SpanForces(Block):
    """The reactions, shears, moments and chord forces of a span.

    `R_of`, `v_of`, `M_of` and `T_of` have them unfactored, by load. They are also given factored, and at the
    `stations`.
    """

    def __init__(s, span: DiaphragmSpan, lateral: LateralLoads, w: ByType) -> None:
        L, simple = span.L, span.simple
        s.R_of: dict[str, Formula] = {}
        s.v_of, s.M_of, s.T_of = s.R_of.copy(), s.R_of.copy(), s.R_of.copy()
        Heading("Unfactored forces")

        def step(name: str, *, load: str, value: Formula, unit: str, title: str) -> Step:
            title = f"{title}, {WORDS[load]}"
            return s.add(f"{name}_{load}", Step(value, unit, title, ref="Statics", at_least=0, quiet=True))

        for t in WORDS:
            s.R_of[t] = step(
                "R", load=t, value=If(simple, span_shear(w=w[t], L=L), w[t] * L), unit="lb", title="Reaction"
            )
            s.v_of[t] = step("v", load=t, value=s.R_of[t] / span.b, unit="plf", title="Unit shear")
            s.M_of[t] = step(
                "M", load=t, value=If(simple, span_moment(w=w[t], L=L), w[t] * L**2 / 2), unit="lb*ft", title="Moment"
            )
            s.T_of[t] = step("T", load=t, value=s.M_of[t] / span.d, unit="lb", title="Chord force")

        def factored(of: ByType, *, unit: str, title: str) -> Step:
            return Step(lateral.larger(Q_E=of["E"], W=of["W"]), unit, title, ref=lateral.clause, above=0)

        Heading("Factored forces")
        s.R = factored(s.R_of, unit="lb", title="Reaction")
        s.v_max = factored(s.v_of, unit="plf", title="Unit shear, for connections")
        s.M = factored(s.M_of, unit="lb*ft", title="Moment")
        s.T = Step(s.M / span.d, "lb", "Chord force", ref="Statics", above=0)
        s.R_side = Step(s.M / span.b, "lb", "Force in each side wall", ref="Statics", only=span.cantilever, above=0)

        s.stations = List("Stations", rows=12)
        x = s.stations.field("x", Input("ft", "Distance from the left or fixed end", at_least=0))
        Require(x <= L, "each x of stations must lie within the span")
        v = s.v_max * If(simple, abs(1 - 2 * x / L), 1 - x / L)
        s.v_at = Step(v, "plf", "Unit shear", ref="Statics", fixed=True)
        T = If(simple, 4 * s.T * x * (L - x) / L**2, s.T * (1 - x / L) ** 2)
        s.T_at = Step(T, "lb", "Chord force", ref="Statics", fixed=True)
        Listing("Factored forces at the stations", s.stations, [x, s.v_at, s.T_at])


class PanelLayout(Block):
    """The diaphragm's `load_case`, which follows from the way that the panels lie."""

    def __init__(s) -> None:
        s.case_entered = Step(0, "", "Load case, if entered", working=True)
        with When(s.case_entered.eq(0)):
            s.joint = Choice([*DIRECTIONS, "both"], "Continuous panel joints, to the load", default="parallel")
            s.unblocked_edge = Choice(DIRECTIONS, "Edges with no framing, to the load", default="parallel")
        across = s.unblocked_edge.eq("perpendicular")
        case = Cases(
            (5, s.joint.eq("both")), (If(across, 1, 2), s.joint.eq("perpendicular")), otherwise=If(across, 4, 3)
        )
        s.load_case = Input(
            "", "Load case", default=case, whole=True, at_least=1, at_most=6, ref="SDPWS Table 4.2A",
            also_sets=s.case_entered,
        )
        Warn("cases 3 and 4 need the boundary nailing along the continuous panel joints", when=s.load_case.eq(3, 4))


class NailingZones(Block):
    """The lengths from each support in which lighter construction, with the same nail, would not carry the shear.
    """

    def __init__(s, span: DiaphragmSpan, sheathing: DiaphragmShear) -> None:
        Heading("Zones")
        s.unblocked_row = sheathing.panels.row(
            pennies=sheathing.pennies, spacing=qty("6 in"), use=sheathing.unblocked_use
        )
        s.widest_row = sheathing.panels.row(pennies=sheathing.pennies, spacing=qty("6 in"), use=BLOCKED)
        reach = If(span.simple, span.L / 2, span.L)

        def capacities(name: str, *, title: str, row: Formula, clause: Formula | str) -> ByType:
            found = {}
            for t, word in WORDS.items():
                with When(sheathing.acts[t]):
                    v_n = Step(sheathing.tabulated(t, row), "plf", "Nominal capacity", working=True, symbol="v_n")
                    v_adj = sheathing.reduced(t, s.add(f"v_n_{word}_{name}", v_n), sheathing.panels.C_G)
                    step = Step(v_adj, "plf", f"{title}, {word}", ref=clause, above=0)
                    found[t] = s.add(f"v_{word}_{name}_adj", step)
            return found

        def zone(capacity: ByType) -> Formula:
            return reach * Max(sheathing.worst({t: 1 - capacity[t] / sheathing.demand[t] for t in WORDS}), 0)

        unblocked = capacities(
            "unblocked", title="Capacity unblocked", row=s.unblocked_row, clause=sheathing.unblocked_clause
        )
        s.v_adj_unblocked = Step(
            sheathing.governing(unblocked), "plf", "Capacity unblocked, governing load", ref=sheathing.unblocked_clause,
            fixed=True, symbol="v_unblocked_adj",
        )
        s.blocking_zone = Step(
            If(span.aspect > LONGEST_UNBLOCKED, reach, zone(unblocked)), "ft",
            "Blocking is needed, from each support", ref="Statics",
            fixed=True, symbol="x_blocking",
        )
        widest = capacities("6in", title="Capacity blocked at 6 in", row=s.widest_row, clause="SDPWS Table 4.2A")
        s.nailing_zone = Step(
            zone(widest), "ft", "Nails closer than 6 in are needed, from each support", ref="Statics", fixed=True,
            symbol="x_nailing",
        )
