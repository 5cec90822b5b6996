"""A value at an angle to the grain: a bearing value, a dowel bearing strength or a connector's capacity."""

from calcsheets.authoring import *


def grain_angle(
    title: str = "Angle of load to grain", *, default: Value | None = None, only: Formula | None = None
) -> Input:
    return Input("deg", title, default=default, at_least=0, at_most=90, only=only)


def hankinson(*, parallel: Formula, perpendicular: Formula, theta: Formula) -> Formula:
    """The value at `theta` to the grain, by Hankinson's formula (NDS Appendix J).

    It is `parallel` at 0 deg and `perpendicular` at 90 deg, in any one dimension. The caller's step gives the unit and
    the clause, which differ by use.
    """
    return parallel * perpendicular / (parallel * sin(theta) ** 2 + perpendicular * cos(theta) ** 2)
