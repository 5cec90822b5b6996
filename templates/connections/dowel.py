from ._toolkit import *


class Dowel(Template, title="Dowel yield limit"):
    """The reference lateral value of one dowel from its bearing lengths, with no adjustment factors."""

    code = Code()
    Heading("Fastener")
    D = Input("in", "Diameter", measures="diameter", above=0)
    D_r = Input("in", "Diameter at the shear plane", measures="diameter", default=D, above=0)
    strength = BendingYield(D=D, kind=If(D < QUARTER, "nail", "bolt"))
    shear = shear_planes()
    double = shear.eq("double")

    members = Members(code, ("wood", "steel", "concrete"))
    Require(~members.main.eq("concrete"), "main cannot be concrete in double shear", only=double)
    l_m = Input("in", "Bearing length in the main member", above=0)
    l_s = members.side_thickness("l_s", title="Bearing length in one side member")
    gap = g = Input("in", "Clear gap at each shear plane", measures="clear distance", default=0, at_least=0)
    draw_joint(members, D=D, t_s=l_s, t_m=l_m, double=double, gap=gap)

    bearing = BearingStrengths(code, members, D=D, t_m=l_m, t_s=l_s)
    modes = YieldLimit(
        code, D=D, D_r=D_r, F_yb=strength.F_yb, l_m=l_m, l_s=l_s, F_em=bearing.F_em, F_es=bearing.F_es,
        theta=bearing.theta_max, double=double, gap=gap,
    )
    NotChecked("adjustment factors, distances and the members", "Z is a reference value")

    Summary(Text("{} dowel in {} shear, Z = {}", D, shear, modes.Z))
    Everyday("D shear main species l_m theta_m side species_s l_s theta_s gap")
    KeyResults("Z mode Z_Im Z_Is Z_II Z_IIIm Z_IIIs Z_IV")
    Example(D="3/4 in", species="Douglas Fir-Larch", l_m="3.5 in", l_s="1.5 in", theta_m="90 deg")
