"""A roof's dead load, which lies along the slope, with a load that acts on the horizontal."""

from calcsheets.authoring import *

from .building import RoofSlope

WATER = qty("5.2 psf/in")


def on_horizontal(*, q: Formula, angle: Formula) -> Formula:
    """The load per horizontal area, from a load `q` per area of the sloping surface."""
    return q / cos(angle)


class LoadedWidth(Block):
    """An optional `tributary_width`, which turns an area load into a line load."""

    def __init__(s, title: str = "Tributary width, horizontal") -> None:
        s.tributary_width = Input("ft", title, optional=True, above=0)

    def line_load(s, q: Formula, title: str) -> Step:
        return Step(q * s.tributary_width, "plf", title, ref="Statics", only=Present(s.tributary_width), at_least=0)


class RoofTotals(Block):
    """The dead load `q_D`, and its ASD total with `load`, which carries any factor of its own.

    `ref` cites the combination.
    """

    def __init__(
        s, slope: RoofSlope, width: LoadedWidth, load: Formula, *, ref: Formula | str = "ASCE 7 2.4.1"
    ) -> None:
        s.q_D = Input("psf", "Dead load, along the slope", default=0, at_least=0)
        total = on_horizontal(q=s.q_D, angle=slope.roof_angle) + load
        s.q_total = Step(total, "psf", "ASD total, on the horizontal", ref=ref, at_least=0)
        along = s.q_total * cos(slope.roof_angle)
        s.q_total_slope = Step(along, "psf", "ASD total, along the slope", ref="Geometry", at_least=0)
        s.w_total = width.line_load(s.q_total, "ASD total line load")
