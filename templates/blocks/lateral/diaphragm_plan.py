"""The plan of one diaphragm span. The origin is its lower left corner, and the load acts down the page."""

from calcsheets.authoring import *

from .diaphragm_span import DiaphragmSpan, NailingZones, SpanForces


def _wall(*, x: Value, b: Formula, R: Formula) -> Group:
    return Group(Line((x, 0), (x, b), look="solid"), Arrow((x, 0), "up", R))


def draw_diaphragm(span: DiaphragmSpan, forces: SpanForces, zones: NailingZones, w: Formula) -> None:
    L, b, blocking, nailing = span.L, span.b, zones.blocking_zone, zones.nailing_zone
    Drawing(
        "Plan, with factored forces",
        Rectangle((0, 0), (L, b), look="white"),
        Group(
            Rectangle((0, 0), (blocking, b)),
            Rectangle((L - blocking, 0), (L, b), only=span.simple),
            Dimension((0, 0), (blocking, 0), Text("blocking, {}", blocking), side="below"),
            only=blocking > 0,
        ),
        Group(
            Line((nailing, 0), (nailing, b), look="dashed"),
            Line((L - nailing, 0), (L - nailing, b), look="dashed", only=span.simple),
            Dimension((0, 0), (nailing, 0), Text("close nails, {}", nailing), side="below"),
            only=nailing > 0,
        ),
        _wall(x=0, b=b, R=forces.R),
        Group(_wall(x=L, b=b, R=forces.R), Label((L / 2, b / 2), Text("chord force {}", forces.T)), only=span.simple),
        Group(
            Line((0, 0), (L, 0), look="solid"),
            Line((0, b), (L, b), look="solid"),
            Arrow((L, 0), "right", forces.R_side, away=True),
            Arrow((L, b), "left", forces.R_side),
            only=span.cantilever,
        ),
        Arrow((0, b), "down", w, to=(L, b)),
        Dimension((0, 0), (L, 0), L, side="below"),
        Dimension((0, 0), (0, b), b, side="left"),
    )


def draw_subdiaphragm(
    *, L: Formula, b: Formula, s: Formula, count: Formula, w: Formula, R: Formula, T: Formula
) -> None:
    """Draw a subdiaphragm in plan.

    The wall is along the bottom and pulls away, with `count` subties at `s` between the two continuous ties.
    """
    tie = Group(Line((0, 0), (0, 1.25 * b), look="solid"), Arrow((0, 1.25 * b), "up", R, away=True))
    Drawing(
        "Plan, with factored forces",
        Rectangle((0, 0), (L, b)),
        Group(Line((s, 0), (s, b), look="dashed"), repeat=count, pitch=(s, 0), only=count > 0),
        Rectangle((0, -L / 40), (L, 0), look="hatched"),
        Group(tie, repeat=2, pitch=(L, 0)),
        Line((0, b), (L, b), look="solid"),
        Label((L / 2, b), Text("subchord, T = {}", T), side="above"),
        Arrow((0, -L / 40), "down", w, to=(L, -L / 40), away=True),
        Dimension((0, 0), (s, 0), Text("subties at {}", s), side="below", only=count > 0),
        Dimension((0, 0), (L, 0), L, side="below"),
        Dimension((0, 0), (0, b), b, side="left"),
    )
