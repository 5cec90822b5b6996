from ._toolkit import *


class YieldLimitFunctions(Template, title="Yield limit"):
    """Reference lateral values of one fastener, before any adjustment. Double shear has no modes II and IIIm."""

    code = Code()
    D = Input("in", "Nominal diameter", measures="diameter", above=0)
    l_m = Input("in", "Bearing length in the main member", above=0)
    l_s = Input("in", "Bearing length in one side member", above=0)
    F_em = Input("psi", "Bearing strength of the main member", above=0)
    F_es = Input("psi", "Bearing strength of the side member", above=0)
    F_yb = Input("psi", "Bending yield strength of the fastener", above=0)
    # No default: a forgotten angle would raise the value by up to a quarter.
    theta = grain_angle("Largest angle of load to grain among the wood members")
    shear = shear_planes()
    D_r = Input(
        "in", "Diameter at the shear plane: the root, where threads bear", measures="diameter", default=D, above=0
    )
    modes = YieldLimit(
        code, D=D, D_r=D_r, F_yb=F_yb, l_m=l_m, l_s=l_s, F_em=F_em, F_es=F_es, theta=theta, double=shear.eq("double")
    )

    arguments = (D, l_m, l_s, F_em, F_es, F_yb, theta, shear, D_r)
    Publish("NDS_{}", [modes.Z, *modes.Z_of.values(), modes.mode], *arguments)
    Example(D="3/4 in", l_m="3.5 in", l_s="1.5 in", F_em="2600 psi", F_es="5600 psi", F_yb="45000 psi", theta="90 deg")
