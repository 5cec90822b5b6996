"""Reinforcing bars, and the lengths that develop them in tension."""

from calcsheets.authoring import *

from .standard import ConcreteStandard
from .strength import root, root_stress

BARS = Table(
    "bars",
    "ASTM A615 bar sizes",
    [{"bar": f"#{size}", "d_b": size / 8, "A_b": area} for size, area in ((3, 0.11), (4, 0.2), (5, 0.31), (6, 0.44))],
    {"d_b": "in", "A_b": "in^2"},
)
GRADE_60, GRADE_80, GRADE_100 = qty("60 ksi"), qty("80 ksi"), qty("100 ksi")


class Bar(Block):
    """A reinforcing bar: its size, diameter, area and yield strength."""

    def __init__(s, title: str = "Bar") -> None:
        s.bar = Choice(
            BARS.options("bar"), title, default="#4", aliases={size[1:]: size for size in BARS.options("bar")}
        )
        s.f_y = Input("ksi", "Yield strength of the bars", default=GRADE_60, above=0)
        s.bar_row = BARS.find(bar=s.bar)
        s.d_b = Step(
            BARS.value("d_b", s.bar_row), "in", "Bar diameter", measures="diameter", ref="ASTM A615", above=0,
            exact=True,
        )
        s.A_b = Step(BARS.value("A_b", s.bar_row), "in^2", "Bar area", ref="ASTM A615", above=0, exact=True)


class DevelopmentLengths(Block):
    """The development lengths of uncoated bars that are well covered and no closer than `least_spacing`."""

    def __init__(s, standard: ConcreteStandard, bar: Bar, f_c: Formula) -> None:
        f_y, d_b = bar.f_y, bar.d_b
        s.least_spacing = 6 * d_b
        s.clause = standard.aci("25.4.3.1", in_05="12.5.1, 12.5.2")
        s.psi_c = Step(
            Min(f_c / qty("15000 psi") + 0.6, 1), "", "Concrete strength factor", ref="ACI 318 Table 25.4.3.2",
            only=standard.aci_19, above=0, at_most=1,
        )
        hooked = If(
            standard.aci_19,
            measure(number(f_y, "psi") * s.psi_c * number(d_b, "in") ** 1.5 / (55 * root(f_c)), "in"),
            0.02 * f_y * d_b / root_stress(f_c),
        )
        s.l_dh = Step(Max(hooked, 8 * d_b, qty("6 in")), "in", "Development length, hooked", ref=s.clause, above=0)
        straight = standard.aci("25.4.2.4", in_05="12.2.3", in_14="25.4.2.3")
        s.psi_s = Step(0.8, "", "Size factor, #6 and smaller", ref=straight, above=0, at_most=1)
        strongest = If(standard.aci_19, GRADE_100, GRADE_80)
        Require(
            f_y <= strongest,
            Text("f_y must be at most {} in this edition of ACI 318; this rule is unconfirmed", strongest),
        )
        Assume(Text("bars of up to {} are allowed; this rule is unconfirmed", strongest), when=f_y > GRADE_60)
        by_grade = Cases((1, f_y <= GRADE_60), (1.15, f_y <= GRADE_80), otherwise=1.3)
        s.psi_g = Step(by_grade, "", "Grade factor", ref="ACI 318 Table 25.4.2.5", only=standard.aci_19, at_least=1)
        factors = If(standard.aci_19, s.psi_s * s.psi_g, s.psi_s)
        s.l_d = Step(
            Max(0.075 * factors * f_y * d_b / (2.5 * root_stress(f_c)), qty("12 in")), "in",
            "Development length, straight", ref=straight, above=0,
        )
        Assume(
            "the bars are uncoated, at least 6 diameters apart and have 6 diameters of side cover; development "
            "lengths are not reduced for excess steel or cover"
        )
