"""A wall as a rigid body: the forces and weights on it, their factored effects for one load, and its elevation."""

from calcsheets.authoring import *

from ..basis import Code
from ..duration import LOAD_TYPES
from ..row_sums import gap
from .lever_arm import arm_input
from .loads import LATERAL, WithGravity, load_input


class RigidBody(Block):
    """A wall as a rigid body: its `length`, the lists `levels` and `weights`, and their unfactored sums.

    `V` and `M` have those by load type. It tips about a pivot `c` from either end, and its hold-down is `a` from the
    pivot.
    """

    def __init__(s, code: Code) -> None:
        s.length = s.L = Input("ft", "Length of the base", above=0)
        s.at_soil = Flag("The base is the underside of the footing")
        s.at_soil.symbol = "at soil"
        s.chord_arm = s.a = arm_input(code, s.L)
        Require(s.a <= s.L, "chord_arm must not exceed length")
        s.pivot_inset = s.c = Input(
            "ft", "From the end to the pivot", default=If(s.at_soil, 0, (s.L - s.a) / 2), at_least=0, ref="Geometry"
        )
        Require(s.a + s.c <= s.L, "chord_arm and pivot_inset together must not exceed length", only=s.a <= s.L)
        s.levels = List("Horizontal forces", rows=12)
        s.height = s.levels.field("height", Input("ft", "Height above the base", above=0, symbol="h"))
        s.P_E, s.P_W = (s.levels.field(f"P_{t}", load_input(unit="lb", title="Force", load_type=t)) for t in LATERAL)
        s.weights = List("Weights", rows=12)
        s.P_D = s.weights.field("P_D", Input("lb", "Dead load", at_least=0))
        s.x = s.weights.field("x", Input("ft", "From the left end; mid-length if blank", optional=True, at_least=0))
        s.P_uplift_W = s.U = Input("lb", "Total wind uplift, at mid-length", default=0, at_least=0)
        Require(Some(s.levels.used, s.levels), "levels is required: enter the height and force of at least one")
        Require(
            ~Some(Present(s.x) & (s.x > s.L), s.weights), "an x in weights is off the base: it may be from 0 to length"
        )
        s.arm = Step(If(Present(s.x), s.x, s.L / 2), "ft", "From the left end", working=True, symbol="x")
        s.acts = {"E": Some(s.P_E > 0, s.levels), "W": Some(s.P_W > 0, s.levels) | (s.U > 0)}

        Heading("Unfactored loads at the base")
        s.V, s.M = {}, {}
        for t, P in zip(LATERAL, (s.P_E, s.P_W), strict=True):
            s.V[t] = s._total(f"V_{t}", Sum(P, s.levels), unit="lb", title=f"Shear, {LOAD_TYPES[t]}")
            s.M[t] = s._total(
                f"M_base_{t}", Sum(P * s.height, s.levels), unit="lb*ft", title=f"Moment, {LOAD_TYPES[t]}"
            )
        s.weight = s._total("W_D", Sum(s.P_D, s.weights), unit="lb", title="Dead load")
        left = s._total("M_left_D", Sum(s.P_D * s.arm, s.weights), unit="lb*ft", title="Its moment about the left end")
        right = s._total("M_right_D", Sum(s.P_D * (s.L - s.arm), s.weights), unit="lb*ft", title="About the right end")
        Require(
            Min(left, right) >= s.weight * s.c,
            "the weights stand beyond the pivot, and tip the wall themselves: check x, chord_arm and pivot_inset",
        )
        about_pivot = gap(Min(left, right), s.weight * s.c)
        s.M_D = Step(about_pivot, "lb*ft", "About the worse pivot", ref="Statics", quiet=True, at_least=0)

    def _total(s, name: str, value: Formula, *, unit: str, title: str) -> Step:
        return s.add(name, Step(value, unit, title, ref="Statics", quiet=True, fixed=True))

    def draw(s) -> None:
        L, h, top = s.L, s.height, Largest(s.height, s.levels)
        seismic, wind = s.P_E > 0, s.P_W > 0
        forces = Text(
            "{}{}{}",
            If(seismic, Text("E {}", s.P_E), ""),
            If(seismic & wind, ", ", ""),
            If(wind, Text("W {}", s.P_W), ""),
        )
        Drawing(
            "Elevation, with unfactored loads. The horizontal forces act either way",
            Line((0, 0), (0, top), (L, top), (L, 0), look="solid"),
            Line((0, h), (L, h), look="dashed", only=h < top),
            Support((0, 0), "fixed", to=(L, 0)),
            Arrow((0, h), "right", forces, only=seismic | wind),
            Arrow((s.arm, 0), "down", Text("D {}", s.P_D), only=s.P_D > 0),
            Arrow((L / 2, top), "up", Text("W {}", s.U), away=True, only=s.U > 0),
            Dimension((L, 0), (L, h), side="right"),
            Dimension((0, 0), (s.arm, 0), side="below", only=Present(s.x) & (s.arm > 0) & (s.arm < L)),
            Dimension((0, 0), (L, 0), L, side="below"),
            max_aspect=3,
        )


class Tipping(Block):
    """The combination of load type `t` with reduced dead load: its moments `M_ot` and `M_r`, shear `V` and net weight
    `N`. All are absent without that load. `cut` multiplies the moment, and `uplift` acts at mid-length.
    """

    def __init__(
        s, lc: WithGravity, body: RigidBody, t: str, held: Formula, *, cut: Formula | None = None,
        uplift: Formula | None = None,
    ) -> None:
        word = LOAD_TYPES[t]

        def step(name: str, value: Formula, *, unit: str, title: str, ref: Formula | str = lc.clause) -> Step:
            return s.add(f"{name}_{word}", Step(value, unit, title, ref=ref, fixed=True))

        Heading(f"With {word} load")
        with When(lc.present[t]):
            first = Step(First(lc.uplift & lc.factors[t].ne(0), lc.rows), "", "Its combination", working=True)
            row = s.add(f"row_{word}", first)
            s.case = step("case", lc.combination_name.at(lc.rows[row]), unit="", title="Combination")
            factors = lc.in_row(row, word)
            moment = body.M[t] if cut is None else cut * body.M[t]
            weight = factors["D"] * body.weight
            if uplift is not None:
                moment, weight = Terms(moment, uplift * (body.L / 2 - body.c)), weight - factors[t] * uplift
            s.M_ot = step("M_ot", factors[t] * moment, unit="lb*ft", title="Overturning moment")
            s.M_r = step("M_r", factors["D"] * body.M_D, unit="lb*ft", title="Resisting moment of the dead load")
            s.used = step("u", s.M_ot / Terms(s.M_r, held), unit="", title="Part of the resistance used", ref="Statics")
            s.V = step("V", factors[t] * body.V[t], unit="lb", title="Shear")
            s.N = step("N", weight, unit="lb", title="Net weight")
