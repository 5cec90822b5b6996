from ._toolkit import *


class BucklingFunctions(Template, title="Column stability"):
    """For a solid column, about one axis: take the lesser of the two. If round, d is the side of the equal square."""

    d = Input("in", "Side of the section in the plane of buckling", above=0)
    l_e = Input("ft", "Effective length; 0 if braced throughout", at_least=0)
    F_c_star = Input("psi", "Compression value with every factor but C_P", above=0)
    E_min_adj = Input("psi", "Adjusted modulus for stability", above=0)
    material = Choice(["sawn", "glulam", "scl", "round"], "Material", default="sawn")

    c = Step(
        Cases(
            (SawnLumber.c, material.eq("sawn")), (Glulam.c, material.eq("glulam")),
            (CompositeLumber.c, material.eq("scl")), otherwise=RoundTimber.c,
        ),
        "", "Buckling and crushing interaction factor", ref="NDS 3.7.1.5",
    )
    slenderness = Step(l_e / d, "", "Slenderness ratio", ref="NDS 3.7.1.3")
    limit_slenderness(slenderness, "l_e/d", cure="shorten l_e or enlarge d")
    F_cE = critical_value(slenderness=slenderness, E_min_adj=E_min_adj)
    C_P = column_factor(slenderness=slenderness, unbraced=solid_column(F_cE=F_cE, F_c_star=F_c_star, c=c))

    Publish("NDS_C_P", C_P, d, l_e, F_c_star, E_min_adj, material)
    Example(d="5.5 in", l_e="10 ft", F_c_star="1250 psi", E_min_adj="580000 psi")
