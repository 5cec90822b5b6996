"""The sketch of one fastener through its members."""

from calcsheets.authoring import *

from .members import Members


def draw_joint(
    members: Members, *more: Part, D: Formula, t_s: Formula, t_m: Formula, drawn: Formula | None = None,
    double: Formula | None = None, gap: Value = 0, only: Formula | None = None,
) -> None:
    """Draw one fastener through its members. The fastener lies along y = 0 from its head at x = 0.

    One that ends in the main member is left to `more`, and that member is then `drawn` so thick: `t_m` may be absent.
    """
    double = formula(False) if double is None else double
    face = t_s + gap
    far = face + (t_m if drawn is None else drawn)
    end = If(double, far + face, far)
    h = Max(3 * D, 0.2 * end)

    def member(*, x: Value, t: Formula, y: Formula, steel: Formula) -> Group:
        corners = (x, y - 1.3 * h), (x + t, y + 1.3 * h)
        return Group(Rectangle(*corners, only=~steel), Rectangle(*corners, look="hatched", only=steel))

    Drawing(
        "Section through the joint",
        member(x=0, t=t_s, y=0.3 * h, steel=members.steel["s"]),
        member(x=face, t=far - face, y=-0.3 * h, steel=~members.wood["m"]),
        Group(member(x=far + gap, t=t_s, y=0.3 * h, steel=members.steel["s"]), only=double),
        *([Rectangle((0, -D / 2), (end, D / 2), look="solid")] if drawn is None else []),
        Label((0, 0), D, side="left"),
        Dimension((0, 1.6 * h), (t_s, 1.6 * h), t_s, side="above"),
        Dimension((face, -1.6 * h), (far, -1.6 * h), t_m, side="below"),
        *more,
        only=only,
    )
