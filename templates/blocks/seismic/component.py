"""The horizontal force on a parapet, a nonstructural wall or a veneer."""

from calcsheets.authoring import *

from ..basis import Code
from .factors import Importance

COMPONENTS = Table(
    "components",
    "Coefficients for architectural components",
    [
        {"component": "parapet", "a_p": 2.5, "R_p": 2.5, "C_AR": 2.2, "C_AR_grade": 1.8, "R_po": 1.5},
        {"component": "wall", "a_p": 1.0, "R_p": 2.5, "C_AR": 1.0, "C_AR_grade": 1.0, "R_po": 1.5},
        {"component": "veneer", "a_p": 1.0, "R_p": 2.5, "C_AR": 1.0, "C_AR_grade": 1.0, "R_po": 1.5},
    ],
    dict.fromkeys(("a_p", "R_p", "C_AR", "C_AR_grade", "R_po"), ""),
)
CLAUSE, TABLE = "ASCE 7 13.3.1", "ASCE 7 Table 13.5-1"


class Component(Block):
    """The force per area on a component, `F_p_component`. `weight` is the default of `component_weight`."""

    def __init__(s, code: Code, risk: Importance, *, S_DS: Formula, weight: Formula) -> None:
        Heading("Parapet or other component")
        s.component = Choice(COMPONENTS.options("component"), "Component", default="parapet")
        s.component_weight = s.q_p = Input("psf", "Weight of the component", default=weight, above=0, ref=CLAUSE)
        s.z_over_h = s.zeta = Input("", "Height of attachment over roof height, z/h", default=1, at_least=0, at_most=1)
        s.I_p = Step(If(risk.essential, 1.5, 1), "", "Component importance factor", ref="ASCE 7 13.1.3", at_least=1)
        s.component_row = COMPONENTS.find(component=s.component)
        in_7_22 = code.asce.eq("7-22")
        with When(~in_7_22):
            s.a_p = Step(s._listed("a_p"), "", "Amplification factor", ref=TABLE, above=0)
            s.R_p = Step(s._listed("R_p"), "", "Response modification factor", ref=TABLE, above=0)
        with When(in_7_22):
            s._factors_of_7_22(risk.I_e)

        force = If(
            in_7_22,
            0.4 * S_DS * s.I_p * s.q_p * (s.H_f / s.R_mu) * (s.C_AR / s.R_po),
            0.4 * s.a_p * S_DS * s.I_p * s.q_p * (1 + 2 * s.zeta) / s.R_p,
        )
        s.F_p_calc = Step(force, "psf", "Force, before its limits", ref=CLAUSE, at_least=0)
        s.F_p_min = Step(0.3 * S_DS * s.I_p * s.q_p, "psf", "Its lower limit", ref=CLAUSE, at_least=0)
        s.F_p_max = Step(1.6 * S_DS * s.I_p * s.q_p, "psf", "Its upper limit", ref=CLAUSE, at_least=0)
        held = Max(Min(s.F_p_calc, s.F_p_max), s.F_p_min)
        s.F_p_component = Step(held, "psf", "Force on the component", ref=CLAUSE, at_least=0)
        Assume("the parapet is an unbraced cantilever", when=s.component.eq("parapet"))
        NotChecked("the component's fasteners and anchors", "ASCE 7 13.4 and 13.5 may ask more of them")

    def _listed(s, column: str) -> Formula:
        return COMPONENTS.value(column, s.component_row)

    def _factors_of_7_22(s, I_e: Formula) -> None:
        s.R = Input("", "Response modification coefficient of the building", optional=True, at_least=1)
        s.Omega_0 = Input("", "Overstrength factor of the building", optional=True, at_least=1)
        s.T_a = Input("s", "Approximate period of the building", optional=True, above=0)
        clause, at_grade = "ASCE 7 13.3.1.1", s.zeta.eq(0)
        s.a_1 = Step(Min(qty("1 s") / s.T_a, 2.5), "", "Linear coefficient", ref=clause, at_least=0)
        s.a_2 = Step(Max(1 - (qty("0.4 s") / s.T_a) ** 2, 0), "", "Higher-mode coefficient", ref=clause, at_least=0)
        with_height = If(Present(s.T_a), 1 + s.a_1 * s.zeta + s.a_2 * s.zeta**10, 1 + 2.5 * s.zeta)
        s.H_f = Step(with_height, "", "Amplification with height", ref=clause, at_least=1)

        known = Present(s.R) & Present(s.Omega_0)
        ductility = Cases((1, at_grade), (Max(sqrt(1.1 * s.R / (I_e * s.Omega_0)), 1.3), known), otherwise=1.3)
        s.R_mu = Step(ductility, "", "Reduction for the building's ductility", ref="ASCE 7 13.3.1.2", at_least=1)
        Assume("R_mu is 1 at grade; this rule is unconfirmed", when=at_grade & ~Given(s.R_mu))
        Warn("R and Omega_0 have no effect unless both are entered", when=(Given(s.R) | Given(s.Omega_0)) & ~known)
        resonance = If(at_grade, s._listed("C_AR_grade"), s._listed("C_AR"))
        s.C_AR = Step(resonance, "", "Resonance ductility factor", ref=TABLE, above=0)
        s.R_po = Step(s._listed("R_po"), "", "Component strength factor", ref=TABLE, above=0)
