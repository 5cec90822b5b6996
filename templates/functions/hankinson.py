from ._toolkit import *


class HankinsonFunctions(Template, title="Angle to grain"):
    """For bearing values, dowel bearing strengths and connector capacities. The result has their unit."""

    parallel = P = Input("", "Value parallel to grain, in any unit", above=0)
    perpendicular = Q = Input("", "Value perpendicular to grain, in the same unit", above=0)
    theta = grain_angle()
    N = Step(
        hankinson(parallel=P, perpendicular=Q, theta=theta), "", "Value at the angle, by Hankinson's formula",
        ref="NDS Appendix J",
    )

    Publish("NDS_HANKINSON", N, parallel, perpendicular, theta)
    Example(parallel=1630, perpendicular=625, theta="60 deg")
