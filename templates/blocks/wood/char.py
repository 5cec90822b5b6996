"""The section and the strengths that are left in a fire (NDS 16.2)."""

from collections.abc import Mapping

from calcsheets.authoring import *

from ..basis import Basis
from ..product import tabulate_factors
from .reference import ReferenceValues
from .section import CrossSection

FACTORS = "NDS Table 16.2.2"


class CharredSection(Block):
    """The section that is left after the rated time. `sides` is the default number of exposed faces."""

    def __init__(s, section: CrossSection, sides: Formula) -> None:
        Heading("Charred section")
        b, d = section.b, section.d
        Require(section.plies.eq(1), "plies must be 1: fire enters the joints, so each piece chars alone")
        s.fire_rating = s.t = Input("hr", "Fire resistance needed", above=0, at_most=2, ref="NDS 16.2")
        s.exposed_sides = Input(
            "", "Exposed sides: 4, or 3 with the top face protected", default=sides, whole=True, at_least=3, at_most=4,
            ref="NDS 16.2.1",
        )
        s.beta_n = Step(qty("1.5 in/hr"), "in/hr", "Nominal char rate", ref="NDS 16.2.1", above=0, exact=True)
        s.a_eff = Step(
            measure(1.2 * number(s.beta_n, "in/hr") * number(s.t, "hr") ** 0.813, "in"),
            "in", "Effective char depth", ref="NDS 16.2.1", above=0,
        )
        left = If(s.exposed_sides.eq(4), d - 2 * s.a_eff, d - s.a_eff)
        Require(
            (b > 2 * s.a_eff) & (d > (s.exposed_sides - 2) * s.a_eff),
            Text(
                "the section chars through, at {} from each face: choose a larger size or a shorter fire_rating",
                s.a_eff,
            ),
        )
        s.b_fire = Step(b - 2 * s.a_eff, "in", "Width left", ref="NDS 16.2.1", above=0)
        s.d_fire = Step(left, "in", "Depth left", ref="NDS 16.2.1", above=0)
        Require((s.b_fire <= b) & (s.d_fire <= d), "b_fire and d_fire cannot be more than b and d")
        s.A_fire = Step(s.b_fire * s.d_fire, "in^2", "Area left", ref="NDS 16.2.1", above=0)
        s.S_fire = Step(s.b_fire * s.d_fire**2 / 6, "in^3", "Section modulus left", ref="NDS 16.2.1", above=0)
        s._draw(b=b, d=d)

    def _draw(s, *, b: Formula, d: Formula) -> None:
        covered = s.exposed_sides.eq(3)
        x, y = (b - s.b_fire) / 2, If(covered, d - s.d_fire, (d - s.d_fire) / 2)
        Drawing(
            "Charred section",
            Rectangle((0, 0), (b, d), look="hatched"),
            Rectangle((x, y), (x + s.b_fire, y + s.d_fire)),
            Label((b / 2, d), "protected", side="above", only=covered),
            Dimension((x, y), (x + s.b_fire, y), s.b_fire, side="below"),
            Dimension((0, 0), (b, 0), b, side="below"),
            Dimension((b, y), (b, y + s.d_fire), s.d_fire, side="right"),
            Dimension((b, 0), (b, y), s.a_eff, side="right"),
            Dimension((0, 0), (0, d), d, side="left"),
        )


class FireValues(ReferenceValues):
    """The reference values of a member in a fire, which take no service or duration factor."""

    def __init__(s, basis: Basis, section: CrossSection, only: Mapping[str, Formula]) -> None:
        super().__init__(basis, section, (*only, "E_min"), only)
        s.table = formula(FACTORS)
        tabulate_factors("K")  # the strength factors come first, as in NDS Table 16.2.2


def strength_factor(value: float, *, of: str, ref: str = FACTORS) -> Step:
    """The step for a factor that raises a design value to the average strength of the member."""
    return Step(value, "", f"Strength factor, {of}", ref=ref, above=0, at_most=value, exact=True)
