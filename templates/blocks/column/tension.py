"""Axial tension, alone and with bending (NDS 3.8, 3.9.1)."""

from calcsheets.authoring import *

from ..combinations import Combinations
from ..wood.bending import StrongAxis
from ..wood.values import DesignValues
from .interaction import BendingTerms

TENSION, WITH_TENSION = "Tension", "Bending with tension"


class Tension(Block):
    """The check `tension` of the force `T` on the net area, in the combinations where `rows` holds."""

    def __init__(
        s, *, wood: DesignValues, lc: Combinations, T: Formula, A_n: Formula, rows: Formula | None = None
    ) -> None:
        value = wood.adjusted_F_t(lc.duration)
        if wood.composite is not None:
            Heading("Adjustment factors")
            with When(wood.section.made_of("scl")):
                s.C_V_t = wood.composite.length_factor()
            value = wood.section.by_material(value, scl=wood.adjusted_F_t(lc.duration, C_V=s.C_V_t))
        Heading(TENSION)
        s.f_t = Step(T / A_n, "psi", "Tensile stress on the net section", ref="NDS 3.8.1", above=0)
        s.F_t_adj = wood.value(value, "Adjusted tension value")
        s.T_adj = Step(s.F_t_adj * A_n, "lb", "Tension capacity", ref="NDS 3.8.1", above=0)
        s.A_n_required = Step(T / s.F_t_adj, "in^2", "Net area needed", ref="NDS 3.8.1", above=0)
        s.tension = Check(s.f_t, s.F_t_adj, TENSION, ref="NDS 3.8.1", show=[s.T_adj, s.A_n_required], only=rows)


def gross_tension(*, T: Formula, A: Formula) -> Step:
    return Step(T / A, "psi", "Tensile stress on the gross section", ref="NDS 3.9.1", above=0)


class BendingWithTension(Block):
    """The check `combined` of the tension edge, NDS Eq. 3.9-1.

    `f_bx` is the stress about x, `F_b` its reference value and `edge` its factors, where `bent_x` holds.
    """

    def __init__(
        s,
        *,
        wood: DesignValues,
        lc: Combinations,
        f_t: Formula,
        F_t_adj: Formula,
        f_bx: Formula,
        F_b: Formula,
        edge: StrongAxis,
        bent_x: Formula | None = None,
        y: BendingTerms | None = None,
    ) -> None:
        Heading(WITH_TENSION)
        C_V = None if wood.glulam is None else edge.C_V
        with When(bent_x):
            value = wood.adjusted_F_b(lc.duration, F_b=F_b, C_V=C_V)
            s.F_b_star = wood.value(value, f"Bending value {'' if C_V is None else 'with C_V, '}without C_L")
        terms = [f_t / F_t_adj, f_bx / s.F_b_star if bent_x is None else If(bent_x, f_bx / s.F_b_star, 0)]
        if y is not None:
            terms.append(If(y.total > 0, y.total / y.F_b_adj, 0))
        s.interaction = Step(Terms(*terms), "", "Interaction", ref="NDS Eq. 3.9-1", fixed=True)
        s.combined = Check(s.interaction, 1, WITH_TENSION, ref="NDS Eq. 3.9-1")
