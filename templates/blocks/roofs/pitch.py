"""A symmetrical pitched roof."""

from calcsheets.authoring import *

from ..slope import rise_in_12, slope_factor


class Pitch(Block):
    """The span and slope of a symmetrical roof, and the angle and rise that follow."""

    def __init__(s, title: str) -> None:
        Heading("Geometry")
        s.span = s.L = Input("ft", title, above=0)
        s.slope = rise_in_12("Slope: rise in 12", above=0)
        s.theta = geometry(atan(s.slope / 12), unit="deg", title="Angle of the roof")
        s.k_s = geometry(slope_factor(s.slope), unit="", title="Sloping length per horizontal length")
        s.rise = s.h = geometry(s.span / 2 * s.slope / 12, unit="ft", title="Rise")


def geometry(value: Formula, *, unit: str, title: str, only: Formula | None = None, quiet: bool = False) -> Step:
    """The step for a dimension of a frame. It is fixed, since no one dimension can change alone."""
    return Step(value, unit, title, ref="Geometry", fixed=True, only=only, quiet=quiet)


def frame_parts(*, span: Formula, rise: Formula, right: str = "roller") -> list[Part]:
    """The supports, main dimensions and roof load of a frame whose left support is at the origin."""
    above = rise + span / 25
    return [
        Support((0, 0)),
        Support((span, 0), right),
        Arrow((0, above), "down", "w", to=(span, above)),
        Dimension((0, 0), (span, 0), span, side="below"),
        Dimension((span, 0), (span, rise), rise, side="right"),
    ]
