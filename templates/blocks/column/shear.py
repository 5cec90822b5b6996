"""Shear from side load, about one axis or both (NDS 3.4)."""

from calcsheets.authoring import *

from ..combinations import Combinations
from ..wood.section import CrossSection
from ..wood.stresses import shear_stress
from ..wood.values import DesignValues

SHEAR = "Shear"


class ColumnShear(Block):
    """The check `shear` of a rectangle under the `force` at its ends."""

    def __init__(s, *, section: CrossSection, wood: DesignValues, lc: Combinations, force: Formula) -> None:
        Heading(SHEAR)
        s.V = Step(force, "lb", "Shear at the ends", ref="Statics", above=0)
        s.f_v = shear_stress(V=s.V, A=section.A)
        s.F_v_adj = wood.value(wood.adjusted_F_v(lc.duration), "Adjusted shear value")
        s.shear = Check(s.f_v, s.F_v_adj, SHEAR, ref="NDS 3.4.1")


class BiaxialShear(Block):
    """The check `shear`: of the worse axis of a rectangle, or of the resultant in a round member."""

    def __init__(
        s,
        *,
        section: CrossSection,
        wood: DesignValues,
        lc: Combinations,
        V_x: Formula,
        V_y: Formula,
        sheared_y: Formula,
    ) -> None:
        with When(sheared_y):
            F_vy = wood.own("F_vy")
            Require(
                Given(wood.own_of["F_vy"]),
                "composite lumber under flatwise side load needs F_vy and F_by: enter the maker's values",
                only=section.made_of("scl"),
            )
        Heading(SHEAR)
        f_x, F_x = s._axis("x", section, wood, lc, force=V_x, F_v=wood.F_of["v"])
        with When(sheared_y):
            f_y, F_y = s._axis("y", section, wood, lc, force=V_y, F_v=F_vy)
        y_is_worse = sheared_y & (f_y / F_y > f_x / F_x)
        stress = section.by_material(If(y_is_worse, f_y, f_x), round=If(sheared_y, sqrt(f_x**2 + f_y**2), f_x))
        s.f_v = Step(stress, "psi", "Governing shear stress", ref="NDS 3.4.2", above=0)
        s.F_v_adj = wood.value(If(y_is_worse, F_y, F_x), "Adjusted shear value, worse axis")
        s.shear = Check(s.f_v, s.F_v_adj, SHEAR, ref="NDS 3.4.1")

    def _axis(
        s, axis: str, section: CrossSection, wood: DesignValues, lc: Combinations, *, force: Formula, F_v: Formula
    ) -> tuple[Step, Step]:
        about = f"bending about {axis}"
        V = s.add(f"V_{axis}", Step(force, "lb", f"Shear, {about}", ref="Statics", above=0))
        stress = section.by_material(3 * V / (2 * section.A), round=4 * V / (3 * section.A))
        clause = section.by_material("NDS Eq. 3.4-2", round="NDS Eq. 3.4-1")
        f_v = Step(stress, "psi", f"Shear stress, {about}", ref=clause, above=0)
        F_v_adj = wood.value(wood.adjusted_F_v(lc.duration, F_v=F_v), f"Adjusted shear value, {about}")
        return s.add(f"f_v{axis}", f_v), s.add(f"F_v{axis}_adj", F_v_adj)
