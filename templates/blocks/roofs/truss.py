"""The four triangular trusses, by the method of joints."""

from calcsheets.authoring import *

from ..duration import LOAD_TYPES
from ..row_sums import gap
from .loads import RoofLoads
from .pitch import Pitch, frame_parts, geometry

MEMBERS = (
    "top chord at the heel", "top chord at the ridge", "bottom chord at the heel", "bottom chord at midspan", "strut",
    "post or tie to the ridge", "hanger",
)


class TrussLayout(Block):
    """The panels and webs of a truss. `members` has a row for each of MEMBERS."""

    def __init__(s, pitch: Pitch) -> None:
        s.pitch, L, h = pitch, pitch.span, pitch.rise
        s.layout = Choice(["king-post", "queen", "howe", "fink"], "Layout of the webs", default="fink")
        s.fink, s.howe, s.strutted = s.layout.eq("fink"), s.layout.eq("howe"), ~s.layout.eq("king-post")
        s.n_top = geometry(If(s.strutted, 4, 2), unit="", title="Panels of the top chord")
        s.n_bottom = geometry(Cases((3, s.fink), (4, s.howe), otherwise=2), unit="", title="Panels of the bottom chord")
        s.a_top = geometry(L / s.n_top, unit="ft", title="Top panel, on plan")
        s.l_top = geometry(s.a_top * pitch.k_s, unit="ft", title="Top panel, along the slope")
        s.l_bottom = geometry(L / s.n_bottom, unit="ft", title="Bottom panel")
        # A Fink truss's ties have the slope of its struts.
        s.phi = geometry(
            If(s.fink, atan(6 * h / L), pitch.theta), unit="deg", title="Angle of the sloping webs", only=s.strutted
        )

        s.members = Axis("Members", len(MEMBERS))
        s.member = Step(s.members.each(*MEMBERS), "", "Member", working=True)
        strut, post = If(s.strutted, h / (2 * sin(s.phi)), 0), If(s.fink, h / sin(s.phi), h)
        lengths = s.members.each(s.l_top, s.l_top, s.l_bottom, s.l_bottom, strut, post, If(s.howe, h / 2, 0))
        s.length = geometry(lengths, unit="ft", title="Length between joints")

    def draw(s) -> None:
        L, h = s.pitch.span, s.pitch.rise
        foot = If(s.fink, L / 3, L / 2)
        ridge, middle = (L / 2, h), (L / 4, h / 2)

        def both(*, a: Point, b: Point, only: Formula | None = None) -> list[Part]:
            mirrored = ((L - formula(x), y) for x, y in (a, b))
            return [Line(a, b, look="solid", only=only), Line(*mirrored, look="solid", only=only)]

        Drawing(
            "The truss and its members' numbers",
            Line((0, 0), ridge, (L, 0), (0, 0), look="solid"),
            *both(a=(foot, 0), b=middle, only=s.strutted),
            *both(a=(foot, 0), b=ridge),
            *both(a=(L / 4, 0), b=middle, only=s.howe),
            *frame_parts(span=L, rise=h),
            Label((L / 8, h / 4), "1", side="above"),
            Label((3 * L / 8, 3 * h / 4), "2", side="above"),
            Label((L / 6, 0), "3", side="below"),
            Label((If(s.fink, L / 2, 3 * L / 8), 0), "4", side="below"),
            Label(((foot + L / 4) / 2, h / 4), "5", side="right", only=s.strutted),
            Label(((foot + L / 2) / 2, h / 2), "6", side="right"),
            Label((L / 4, h / 4), "7", side="left", only=s.howe),
            max_aspect=5,
            wide=True,
        )


class JointForces(Block):
    """The reaction `R` and the member forces `N` under load type `t`, tension positive. Give it the suffix _<t>."""

    def __init__(s, truss: TrussLayout, loads: RoofLoads, t: str) -> None:
        theta, phi, strutted, fink = truss.pitch.theta, truss.phi, truss.strutted, truss.fink
        Heading(f"Joint by joint: {LOAD_TYPES[t]} load")
        # Each list has one load, or none where this type does not act there.
        F, F_h, B = list[Formula](), list[Formula](), list[Formula]()
        if t in loads.roof:
            s.F = _force(loads.roof[t] * truss.a_top, "Vertical load on a top panel")
            F = [s.F]
        if t == "W":
            s.F_h = _force(s.F * tan(theta), "Horizontal load on it, toward the ridge")
            F_h = [s.F_h]
        if t in loads.ceiling:
            s.B = _force(loads.ceiling[t] * truss.l_bottom, "Load on a bottom panel")
            B = [s.B]
        panels = Terms(*(truss.n_top * f for f in F), *(truss.n_bottom * b for b in B))
        s.R = _force(panels / 2, "Reaction at each heel")

        s.N_1 = _force((_sum(*F, *B) / 2 - s.R) / sin(theta), "Top chord at the heel")
        pull = -s.N_1 * cos(theta)
        # Wind on a slope of 45 degrees leaves this chord with no force, and so with no sign.
        s.N_3 = _force(gap(pull, s.F_h / 2) if F_h else pull, "Bottom chord at the heel")
        hanger = []
        if B:
            s.N_7 = _force(If(truss.howe, s.B, 0), "Hanger")
            hanger = [s.N_7]
        down = _sum(*F, *hanger)
        normal = _sum(down * cos(theta), *(f * sin(theta) for f in F_h))
        with When(strutted):
            s.N_5 = _force(-(normal / sin(theta + phi)), "Strut")
        along = s.N_1 + down * sin(theta) - _sum(s.N_5 * cos(theta + phi), *(f * cos(theta) for f in F_h))
        s.N_2 = _force(If(strutted, along, s.N_1), "Top chord at the ridge")
        thrust = 2 * s.N_5 * sin(phi)
        tie, post = (s.B / sin(phi) - s.N_5, s.B - thrust) if B else (-s.N_5, -thrust)
        s.N_6 = _force(Cases((tie, fink), (post, strutted), otherwise=s.B if B else 0), "Post or tie to the ridge")
        s.N_4 = _force(If(fink, gap(s.N_3, (s.N_6 - s.N_5) * cos(phi)), s.N_3), "Bottom chord at midspan")
        s.forces = truss.members.each(s.N_1, s.N_2, s.N_3, s.N_4, If(strutted, s.N_5, 0), s.N_6, s.N_7 if B else 0)


def _sum(first: Formula, *others: Formula) -> Formula:
    return Terms(first, *others) if others else first


def _force(value: Formula, title: str) -> Step:
    return Step(value, "lb", title, ref="Statics", quiet=True, fixed=True)
