from ._toolkit import *


class StabilityFunctions(Template, title="Beam stability"):
    """For any material, by its actual width and depth. The case "auto" is the general one, which suits any loading."""

    section = CrossSection()
    l_u = Input("ft", "Unbraced length of the compression edge; 0 if fully braced", at_least=0)
    F_b_star = Input("psi", "Bending value with every factor but C_L, C_V and C_fu", above=0)
    E_min_adj = Input("psi", "Adjusted modulus for stability", above=0)
    case = buckling_case("Loading and bracing")
    stability = BeamStability(
        b=section.b, d=section.d, E_min_adj=E_min_adj, l_u=l_u, case=case, uniform=False, F_b_star=F_b_star,
        compressed=None,
    )

    Publish("NDS_C_L", stability.C_L, section.b, section.d, l_u, F_b_star, E_min_adj, case)
    Publish("NDS_{}", [stability.l_e, stability.R_B], section.b, section.d, l_u, case)
    Example(b="3.5 in", d="11.25 in", l_u="12 ft", F_b_star="1265 psi", E_min_adj="620000 psi")
