"""Sketches of a fastener whose point is in the main member."""

from calcsheets.authoring import *

from .figures import draw_joint
from .members import Members
from .penetration import TOENAIL_ANGLE, Penetration


def _fastener(depth: Penetration) -> Group:
    """The drawing of a fastener, which lies along x from under its head. The thread is hatched."""
    L, r = depth.length, depth.D / 2
    taper = L - Min(depth.tip, L)

    def pointed(start: Value, look: str, *, only: Formula | None = None) -> Outline:
        return Outline((start, -r), (taper, -r), (L, 0), (taper, r), (start, r), look=look, only=only)

    start = Min(Max(L - depth.thread, 0), taper)
    head = Rectangle((-r, -2 * r), (0, 2 * r), look="solid")
    threaded = Present(depth.thread)
    return Group(
        head, pointed(0, "solid"), pointed(start, "white", only=threaded), pointed(start, "hatched", only=threaded)
    )


def _drawn_thickness(depth: Penetration) -> Formula:
    return If(Present(depth.t_m), depth.t_m, 1.25 * depth.reach)


def draw_penetration(members: Members, depth: Penetration, only: Formula | None = None) -> None:
    face, point = depth.t_s, depth.t_s + depth.reach
    head = point - depth.length
    draw_joint(
        members,
        Group(_fastener(depth), at=(head, 0)),
        Dimension((face, 0), (face + depth.p, 0), depth.p, side="above"),
        Dimension((head, 0), (point, 0), depth.length, side="above"),
        Dimension((point - depth.thread, 0), (point, 0), depth.thread, side="below", only=depth.thread <= depth.length),
        D=depth.D, t_s=depth.t_s, t_m=depth.t_m, drawn=_drawn_thickness(depth), only=only,
    )


def draw_toenail(depth: Penetration, only: Formula) -> None:
    """Draw a toenail through a stud into its plate."""
    L, t_m = depth.length, _drawn_thickness(depth)
    width = If(Given(depth.t_s), depth.t_s, 0.6 * L)
    x = L * sin(TOENAIL_ANGLE)
    Drawing(
        "Section through the joint",
        Rectangle((0, 0), (width, 0.7 * L)),
        Rectangle((-0.3 * L, -t_m), (Max(width, x) + 0.3 * L, 0)),
        Group(_fastener(depth), at=(0, L / 3), angle=TOENAIL_ANGLE - qty("90 deg")),
        Label((0, L / 3), Text("L = {}, at 30° to the face", L), side="above"),
        Dimension((0, 0), (0, L / 3), "L/3", side="left"),
        Dimension((x, -depth.p), (x, 0), depth.p, side="right"),
        Dimension((-0.3 * L, -t_m), (-0.3 * L, 0), depth.t_m, side="left"),
        only=only,
    )
