"""A glulam member with a flat soffit and a top that slopes from one end, or from both."""

from calcsheets.authoring import *

from .section import Section


class TaperedSection(Section):
    """The section of a tapered beam.

    `d` is the depth where a uniform load on a simple `span` stresses it most in bending.
    """

    def __init__(s, span: Formula) -> None:
        super().__init__(("glulam",))
        s.plies = formula(1)
        s.b = Input("in", "Width", above=0)
        s.d_end = Input("in", "Depth at the shallow end", above=0)
        s.d_max = Input("in", "Greatest depth", above=0)
        s.taper = Choice(["double", "single"], "Taper: double has its ridge at midspan", default="double")
        s.double = s.taper.eq("double")
        Require(s.d_max >= s.d_end, "d_max is less than d_end")

        Heading("Section of greatest bending stress")
        L, d_end, d_max = span, s.d_end, s.d_max
        s.theta = Step(
            If(s.double, atan(2 * (d_max - d_end) / L), atan((d_max - d_end) / L)),
            "deg", "Angle of the tapered face", ref="Geometry", fixed=True,
        )
        # Where M / d^2 is greatest.
        s.x_crit = Step(
            If(s.double, L * d_end / (2 * d_max), L * d_end / (d_end + d_max)),
            "in", "Position, from the shallow end", ref="Statics", above=0,
        )
        Require(s.x_crit <= L / 2, "x_crit is past midspan, where the stress is never greatest", only=Given(s.x_crit))
        d = s.d = s.add("d_crit", Step(d_end + s.x_crit * tan(s.theta), "in", "Depth there", ref="Geometry", above=0))
        s.within_depths(d)
        s.S_x = Step(s.b * d**2 / 6, "in^3", "Section modulus there", ref="Supplement 3.1", above=0)

    def within_depths(s, depth: Step) -> None:
        Require(depth <= s.d_max, f"{depth.public_name} is over d_max", only=Given(depth))
