"""The sketch of a standing member."""

from calcsheets.authoring import *

from ..wood.section import CrossSection
from .lateral import SideLoads
from .lengths import ColumnLengths


def draw_standing(*more: Part, d: Formula, L: Formula, e: Formula, loaded: Formula, sways: Formula) -> None:
    """Draws a standing member, seen along x.

    It has the axial load at `e`, a uniform lateral load if `loaded`, and a free top if it `sways`.
    """
    Drawing(
        "Elevation",
        Rectangle((-d / 2, 0), (d / 2, L)),
        Support((0, 0), only=~sways),
        Support((d / 2, L), "roller", side="right", only=~sways),
        Support((0, 0), "fixed", only=sways),
        Arrow((e, L), "down", "P", only=e.eq(0)),
        Arrow((e, L), "down", Text("P, at e = {}", e), only=e > 0),
        Arrow((-d / 2, 0), "right", "w", to=(-d / 2, L), only=loaded),
        Dimension((d / 2, 0), (d / 2, L), L, side="right"),
        *more,
        max_aspect=14,
    )


def draw_column(section: CrossSection, lengths: ColumnLengths, loads: SideLoads) -> None:
    d, x = section.d, loads.points.x
    draw_standing(
        Arrow((-d / 2, x), "right", Text("at {}", x)), d=d, L=lengths.length, e=loads.e_x, loaded=loads.w.entered,
        sways=lengths.K_ex > 1,
    )
