"""Force transfer around openings of one height, by the Diekmann method."""

from calcsheets.authoring import *

from ..combinations import ByType
from ..neighbors import in_row
from .loads import WORDS, LateralLoads
from .piers import Piers

METHOD = "Diekmann; APA T555"


class ForceTransfer(Block):
    """The unit shears and strap forces that follow from `v_base`, in a wall `h` high with openings `h_o` high."""

    def __init__(s, piers: Piers, *, h: Formula, h_o: Formula, v_base: Formula) -> None:
        Heading("Force transfer")
        rows, b, b_o, i = piers.rows, piers.b, piers.b_o, piers.rows.index
        s._rows, s._v_base = rows, [v_base]
        s.v_opening = Step(
            v_base * h / (h - h_o), "plf", "Unit shear above and below the openings", ref=METHOD, at_least=0
        )

        def from_row(*, column: Formula, offset: int, unit: str, title: str, symbol: str) -> Step:
            return Step(
                in_row(column=column, rows=rows, row=i + offset, count=piers.count), unit, title, working=True,
                symbol=symbol,
            )

        with When(piers.has_opening):
            s.b_next = from_row(column=b, offset=1, unit="ft", title="Length of the next pier", symbol="b_next")
            s.a_left = Step(b_o * b / (b + s.b_next), "ft", "Width taken by the left pier", ref=METHOD, fixed=True)
            s.a_right = Step(b_o - s.a_left, "ft", "Width taken by the right pier", ref=METHOD, fixed=True)
            s.F_left = Step(s.v_opening * s.a_left, "lb", "Strap force into the left pier", ref=METHOD, at_least=0)
            s.F_right = Step(s.v_opening * s.a_right, "lb", "Strap force into the right pier", ref=METHOD, at_least=0)
        columns = [b_o, b, s.b_next, s.a_left, s.a_right, s.F_left, s.F_right]
        Listing("Openings, from left to right", rows, columns, keep=piers.has_opening)
        s.F_max = Step(
            Max(Largest(s.F_left, rows), Largest(s.F_right, rows)), "lb", "Largest strap force", ref=METHOD, at_least=0
        )

        s.a_before = from_row(
            column=s.a_right, offset=-1, unit="ft", title="a_right of the opening before", symbol="a_before"
        )
        s.F_before = from_row(
            column=s.F_right, offset=-1, unit="lb", title="F_right of the opening before", symbol="F_before"
        )

        def both_sides(*, before: Formula, after: Formula) -> Formula:
            return If(piers.has_opening, before + after, before)

        s.a_pier = Step(
            both_sides(before=s.a_before, after=s.a_left),
            "ft",
            "Width taken from the openings before and after",
            ref=METHOD,
            fixed=True,
        )
        s.F_pier = Step(
            both_sides(before=s.F_before, after=s.F_left), "lb", "Strap forces from both", ref=METHOD, fixed=True
        )
        s.v_pier = Step(v_base * (b + s.a_pier) / b, "plf", "Unit shear beside the openings", ref=METHOD, at_least=0)
        s.v_corner = Step(s.v_pier - s.F_pier / b, "plf", "Unit shear in the corners", ref=METHOD, fixed=True)
        s.v_corner_max = Step(
            Largest(abs(s.v_corner), rows), "plf", "Largest unit shear in a corner", ref=METHOD, fixed=True
        )

    def demands(s, lateral: LateralLoads, *, v_base: ByType, C_ar: ByType) -> ByType:
        """The largest unit shear under each load, whose own factored shear at the base is `v_base`."""
        both, found = lateral.has_E & lateral.has_W, {}
        for t, word in WORDS.items():
            with When(lateral.acts[t]):
                pier = Largest(s.v_pier / C_ar[t], s._rows)
                pier = Step(pier, "plf", f"Largest pier shear over its {word} C_ar", ref=METHOD, fixed=True)
                peak = Max(s.v_opening, s.v_corner_max, s.add(f"v_pier_{word}", pier))
            share = Step(
                v_base[t] / s._v_base[0], "", f"Factored {word} shear over the larger", ref=lateral.clause, only=both,
                fixed=True,
            )
            found[t] = If(both, s.add(f"k_{word}", share) * peak, peak)
        return found
