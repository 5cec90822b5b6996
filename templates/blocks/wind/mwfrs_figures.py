"""Where the pressures of each procedure act, and the forces that they come to."""

from calcsheets.authoring import *

from ..stories import draw_story_forces
from .directional import Directional
from .envelope import Envelope
from .shape import Building
from .site import WindSite


def _roof_along_wind(building: Building) -> list[Part]:
    """The roof in an elevation that runs along the wind."""
    D, eave, ridge = building.plan.D, building.h_eave, building.h_eave + building.rise
    across, sloped = building.plan.transverse, building.rise > 0
    return [
        Outline((0, eave), (D / 2, ridge), (D, eave), only=sloped & across),
        Rectangle((0, eave), (D, ridge), only=sloped & ~across),
        Label((D / 2, (eave + ridge) / 2), "roof", only=sloped & ~across & (building.rise > D / 12)),
    ]


def draw_envelope(site: WindSite, building: Building, zones: Envelope, b_end: Formula) -> None:
    B, D, across = building.plan.B, building.plan.D, building.plan.transverse
    eave, ridge, parapet = building.h_eave, building.h_eave + building.rise, building.h_eave + building.parapet
    wall = If(building.as_wall, parapet, eave)
    end = Text("2a = {}", b_end)
    Drawing(
        "Horizontal pressures on the windward face",
        Group(
            Rectangle((0, parapet), (b_end, ridge)),
            Rectangle((b_end, parapet), (B, ridge), look="white"),
            Label((b_end / 2, (parapet + ridge) / 2), zones.p_B, side="left"),
            Label(((b_end + B) / 2, (parapet + ridge) / 2), zones.p_D),
            only=across & (ridge > parapet),
        ),
        Outline((0, eave), (B / 2, ridge), (B, eave), look="white", only=~across & (ridge > eave)),
        Rectangle((0, 0), (B, wall), look="white"),
        Rectangle((0, 0), (b_end, wall)),
        Outline(
            (0, eave), (b_end, eave), (b_end, eave + building.rise * 2 * b_end / B),
            only=~across & (ridge > eave) & (2 * b_end <= B),
        ),
        Group(
            Rectangle((0, eave), (B, parapet), look="hatched"),
            Label((B, (eave + parapet) / 2), "parapet", side="right"),
            only=building.apart,
        ),
        Label((b_end / 2, wall / 2), zones.p_A, side="left"),
        Label(((b_end + B) / 2, wall / 2), zones.p_C),
        Dimension((0, 0), (b_end, 0), end, side="below"),
        Dimension((0, 0), (B, 0), "B", side="below"),
        max_aspect=5,
    )

    # ASCE 7-22 has no simplified zones: suction on its windward zone stops 2.5 eave heights from the edge.
    split = If(site.in_22 & zones.windward_suction, Min(D / 2, 2.5 * eave), D / 2)
    p_E, p_F, p_G, p_H = zones.vertical.values()
    Drawing(
        "Roof in plan, with internal pressure",
        Rectangle((0, 0), (B, D), look="white"),
        Rectangle((0, 0), (b_end, D)),
        Line((0, split), (B, split)),
        Label((b_end / 2, split / 2), p_E, side="left"),
        Label((b_end / 2, (split + D) / 2), p_F, side="left"),
        Label(((b_end + B) / 2, split / 2), p_G),
        Label(((b_end + B) / 2, (split + D) / 2), p_H),
        Arrow((B / 2, 0), "up", "wind"),
        Dimension((0, D), (b_end, D), end, side="above"),
        Dimension((B, 0), (B, split), side="right"),
        Dimension((B, 0), (B, D), "D", side="right"),
        max_aspect=3,
        only=across | site.in_05,  # from ASCE 7-10, longitudinal wind has its own layout
    )


def draw_directional(building: Building, on: Directional) -> None:
    D, h, eave, rise = building.plan.D, building.h, building.h_eave, building.rise
    edges = (0 * h, h / 2, h, 2 * h, D)
    ridge = eave + rise

    def strip(n: int) -> Group:
        start, stop = edges[n], Min(edges[n + 1], D)
        return Group(
            Arrow(((start + stop) / 2, ridge), "up", Text("{}", on.strips[n]), away=True),
            Dimension((start, 0), (stop, 0), side="below"),
            only=start < D,
        )

    Drawing(
        "External pressures; suction is negative",
        Rectangle((0, 0), (D, eave)),
        *_roof_along_wind(building),
        Support((0, 0), "fixed", to=(D, 0)),
        Arrow((0, 0), "right", Text("{} at h", on.p_windward), to=(0, eave)),
        Arrow((D, 0), "right", Text("{}", on.p_leeward), to=(D, eave), away=True),
        Label((D / 2, eave / 2), Text("side walls {}", on.p_side)),
        Group(
            Label((D / 4, eave + rise / 2), Text("{} or {}", on.p_roof_min, on.p_roof_max), side="above"),
            Label((3 * D / 4, eave + rise / 2), Text("{}", on.p_roof_leeward), side="above"),
            only=on.pitched,
        ),
        Group(*map(strip, range(4)), only=~on.pitched),
        Dimension((0, 0), (D, 0), "D", side="below"),
        max_aspect=2,
    )


def draw_forces(building: Building, *, F_x: Formula, V_x: Formula) -> None:
    roof = _roof_along_wind(building)
    draw_story_forces(
        building.levels, *roof, force=F_x, shear=V_x, parapet=building.parapet, title="Nominal story forces"
    )
