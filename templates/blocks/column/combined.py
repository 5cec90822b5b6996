"""A compression member that is also bent (NDS 3.9.2, 15.4)."""

from collections.abc import Sequence

from calcsheets.authoring import *

from ..combinations import Combinations
from ..wood.bending import StrongAxis
from ..wood.sawn import REPETITIVE
from ..wood.section import CrossSection
from ..wood.stresses import bending_stress
from ..wood.values import PARTS, DesignValues
from .axial import AXIAL, SLENDERNESS, Compression, ReversingForce
from .interaction import BendingTerms, CompressionTerms, Interaction
from .tension import WITH_TENSION, BendingWithTension, Tension, gross_tension

COMBINED, LATERAL = "Bending with compression", "Lateral stability"


def order_headings(*checks: str) -> None:
    """Sets the order of the headings. The stresses are declared before the values, since they say which are needed."""
    for title in (*PARTS, "Length and bracing", "Loads", "Load combinations", SLENDERNESS, AXIAL, *checks):
        Heading(title)


class AxisStresses(Block):
    """The bending stresses about "x" or "y", from a moment `M` and the eccentricity `e`.

    `bent` holds if there are any.
    """

    def __init__(
        s, axis: str, section: CrossSection, lc: Combinations, force: ReversingForce, *, M: Formula, e: Formula
    ) -> None:
        S, side = (section.S_x, section.d) if axis == "x" else (section.S_y, section.b / section.plies)
        s.f_b = s.add(f"f_b{axis}", bending_stress(M=M, S=S, axis=axis))
        pressed = section.by_material(force.f_c * (6 * e / side), round=force.P * e / S)
        eccentric = If(force.in_tension, force.T * e / S, pressed)
        s.f_b_ecc = s.add(
            f"f_b{axis}_ecc",
            Step(eccentric, "psi", f"Stress from eccentricity, about {axis}", ref="NDS 15.4.1", above=0, quiet=True),
        )
        s.total = Terms(s.f_b, s.f_b_ecc)
        s.bent = s.add(f"bent_{axis}", is_bent(s.f_b + s.f_b_ecc, lc, axis))


def is_bent(stress: Formula, lc: Combinations, axis: str) -> Step:
    """The step for the condition that some combination bends the member about this axis."""
    return Step(Some(stress > 0, lc.rows), "", f"It is bent about {axis}", working=True, symbol=f"bent about {axis}")


class BeamColumn(Block):
    """The checks `combined` and `stability`, where the member is bent. `y` has its adjusted value.

    In a combination with net tension they check the compression edge, with no relief from that tension.
    """

    def __init__(
        s, wood: DesignValues, column: Compression, x: AxisStresses, F_bx: StrongAxis, y: BendingTerms | None,
        *, bent: Formula, eccentric: Formula,
    ) -> None:
        Heading(COMBINED)
        with When(x.bent):
            s.F_bx_adj = wood.value(F_bx.adjusted, "Adjusted bending value, about x")
        with When(bent):
            s.equation = Interaction(
                COMBINED, x=BendingTerms(f_b=x.f_b, F_b_adj=s.F_bx_adj, f_b_ecc=x.f_b_ecc), y=y,
                F_bE=F_bx.stability.F_bE,
                axial=CompressionTerms(
                    f_c=column.force.f_c, F_c_adj=column.F_c_adj, F_cEx=column.F_cEx, F_cEy=column.F_cEy
                ),
                ref=If(eccentric, "NDS Eq. 15.4-1", "NDS Eq. 3.9-3"),
            )
        Heading("Stability")
        with When(bent & (Present(column.F_cEy) | Present(F_bx.stability.F_bE))):
            # NDS 2005 has no such equation, but its interaction has no meaning beyond it.
            clause = If(wood.basis.nds.eq(2005), "NDS 3.9.2, 15.4.1", If(eccentric, "NDS 15.4.1", "NDS Eq. 3.9-4"))
            s.u_total = Step(s.equation.sideways, "", "Nearness to buckling sideways", ref=clause, fixed=True)
            s.stability = Check(s.u_total, 1, "Stability", ref=clause)
        s.checks = [s.equation.combined, s.stability]


class PulledBeamColumn(Block):
    """The check `combined_tension` of a beam-column, in the combinations with net tension."""

    def __init__(
        s,
        *,
        section: CrossSection,
        wood: DesignValues,
        lc: Combinations,
        force: ReversingForce,
        tension: Tension,
        x: AxisStresses,
        F_b: Formula,
        edge: StrongAxis,
        y: BendingTerms | None = None,
    ) -> None:
        Heading(WITH_TENSION)
        Assume("under net tension, the compression edge is checked in bending with no relief from that tension")
        with When(force.in_tension):
            s.f_t_gross = s.f_tg = gross_tension(T=force.T, A=section.A)
            s.equation = BendingWithTension(
                wood=wood,
                lc=lc,
                f_t=s.f_tg,
                F_t_adj=tension.F_t_adj,
                f_bx=x.total,
                F_b=F_b,
                edge=edge,
                bent_x=x.bent,
                y=y,
            ).suffix("_tension")


def list_ratios(lc: Combinations, *, loads: Sequence[Formula], checks: Sequence[Check]) -> None:
    """Lists the `loads` and the ratios of the `checks` in each load combination."""
    columns = [lc.duration.C_D, lc.duration.lambda_, *loads, *(check.by_row for check in checks)]
    Listing("Ratios in each load combination", lc.rows, columns, keep=lc.distinct)


def limit_wind_repetition(*, wood: DesignValues, lc: Combinations, stress: Formula) -> None:
    """Refuses a C_r over the NDS's if a combination without wind has a bending `stress`.

    The higher factor is for studs under wind.
    """
    Require(
        wood.C_r <= REPETITIVE,
        f"C_r over {REPETITIVE} is for wind alone, but another load bends the member",
        ref="SDPWS 3.1.1",
        only=Some((stress > 0) & lc.factors["W"].eq(0), lc.rows),
    )
