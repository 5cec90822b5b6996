from ._toolkit import *


class GroupActionFunctions(Template, title="Group action"):
    """For one row of bolts or lag screws. Across the grain, an area is the thickness times the group's width."""

    code = Code()
    per_row = n = Input("", "Fasteners in the row", whole=True, at_least=1)
    D = Input("in", "Nominal diameter", measures="diameter", at_least=0.25, at_most=1)
    fastener_spacing = s = Input("in", "Spacing along the row", above=0)
    A_m = Input("in^2", "Gross area of the main member", above=0)
    A_s = Input("in^2", "Gross area of the side members together", above=0)
    E_m = Input("psi", "Modulus of elasticity, main member", above=0)
    E_s = Input("psi", "Modulus of elasticity, side members", above=0)
    joined = Choice(["wood", "steel"], "What the wood is joined to")
    gamma = Step(dowel_slip_modulus(D=D, to_metal=joined.eq("steel")), "lb/in", "Load/slip modulus", above=0)
    action = GroupAction(n=n, spacing=s, EA_m=E_m * A_m, EA_s=E_s * A_s, gamma=gamma)
    C_g = group_factor(code, n > 1, action)

    Publish("NDS_C_g", C_g, per_row, D, fastener_spacing, A_m, A_s, E_m, E_s, joined)
    Example(
        per_row=5, D="3/4 in", fastener_spacing="3 in", A_m="8.25 in^2", A_s="8.25 in^2", E_m="1900000 psi",
        E_s="1900000 psi", joined="wood",
    )
