"""What the openings of a perforated shear wall cost it: the length counted, C_o, and the ceiling on capacity."""

from calcsheets.authoring import *

from ..basis import Code
from ..combinations import ByType
from .clauses import sdpws, under
from .loads import WORDS
from .piers import Piers
from .walls import NARROWEST, UNREDUCED

# By edition of SDPWS: the most nominal capacity that may be counted for seismic load and for wind.
CEILINGS = {2005: (980, 1370), 2015: (1740, 2435), 2021: (2435, 2435)}


def scope_clause(code: Code) -> Formula:
    return sdpws(code, "4.3.5.3", in_2005="IBC 2305.3.8.2.1", in_2021="4.3.2.3")


class Perforation(Block):
    """The effect of a wall's openings: `length_eff`, `A_o`, `C_o`, and `aspect_max` for IBC 2006.

    It adds the field `opening_height` to the piers.
    """

    def __init__(s, code: Code, piers: Piers, h: Formula) -> None:
        rows, b, L, old, new = piers.rows, piers.b, piers.length, under(code, 2005), under(code, 2021)
        s.h_o = piers.opening_field("opening_height", title="Its height, with any unsheathed wall", symbol="h_o")
        Require(~Some(piers.has_opening & (s.h_o > h), rows), "opening_height may not be more than height")

        clause = sdpws(code, "4.3.4.3", in_2005="IBC 2305.3.8.2.2", in_2021="4.3.3.4")
        s.aspect = Step(h / b, "", "Aspect ratio", ref=clause, fixed=True)
        narrow, end = s.aspect > NARROWEST, rows.index.eq(1) | ~piers.has_opening
        Require(~Some(end & narrow, rows), f"an end pier's aspect (height / length) may be at most {NARROWEST}")
        Warn(f"a pier with an aspect above {NARROWEST} is not counted", when=Some(narrow, rows))
        counted = Cases((0, narrow), (b, old | (s.aspect <= UNREDUCED)), otherwise=b * (2 * b / h))
        s.L_i = Step(counted, "ft", "Length counted", ref=clause, fixed=True)
        s.length_eff = s.L_eff = Step(Sum(s.L_i, rows), "ft", "Sum of the lengths counted", ref=clause, above=0)
        Require(s.length_eff <= Sum(b, rows), "length_eff may not be more than the length of all the piers")
        with When(old):
            s.b_counted = Step(b, "ft", "Length of a pier that is counted", working=True, only=~narrow, symbol="b")
            s.b_min = Step(Least(s.b_counted, rows), "ft", "Narrowest pier counted", ref=clause, fixed=True)
            s.aspect_max = Step(h / s.b_min, "", "Its aspect ratio", ref=clause, fixed=True)

        Heading("Openings")
        clause = sdpws(code, "4.3.3.5", in_2005="IBC Table 2305.3.8.2", in_2021="4.3.5.6")
        with When(piers.has_opening):
            s.h_o_used = s.h_c = Step(Max(s.h_o, h / 3), "ft", "Opening height counted", ref=clause, fixed=True)
            s.A_opening = s.A_i = Step(piers.b_o * s.h_c, "ft^2", "Its area", ref=clause, only=~old, fixed=True)
        Listing("Piers and openings", rows, [b, s.aspect, s.L_i, piers.b_o, s.h_o, s.h_c, s.A_i])
        s.h_o_max = Step(Largest(s.h_c, rows), "ft", "Tallest opening", ref=clause, only=old, fixed=True)
        area = If(old, s.h_o_max * (L - s.L_eff), Sum(s.A_i, rows))
        s.A_o = Step(area, "ft^2", "Area of the openings", ref=clause, at_least=0)
        s.r = Step(1 / (1 + s.A_o / (h * s.L_eff)), "", "Sheathing area ratio", ref=clause, only=~new, fixed=True)
        s.A_fhs = Step(h * Sum(b, rows), "ft^2", "Area of all the piers", ref=clause, only=new, fixed=True)
        C_o = If(new, Min(h * L / (3 * s.A_o + s.A_fhs), 1), Min(s.r / (3 - 2 * s.r) * L / s.L_eff, 1))
        s.C_o = Step(C_o, "", "Shear capacity adjustment factor", ref=clause, above=0, at_most=1)
        with When(~Given(s.C_o)):
            Assume("C_o is from the equation behind the table, and is not rounded", when=old)
            Assume(
                "C_o takes the true areas of the openings and the reduced pier lengths; this rule is unconfirmed",
                when=under(code, 2015),
            )
            Assume("C_o counts the full area of every pier, however narrow; this rule is unconfirmed", when=new)


class CapacityLimit(Block):
    """The limit on the nominal capacity of both sides together. `of` has it by load."""

    def __init__(s, code: Code, acts: ByType) -> None:
        s.of = {}
        for n, (t, word) in enumerate(WORDS.items()):
            *older, (last, _) = ((qty(f"{caps[n]} plf"), under(code, year)) for year, caps in CEILINGS.items())
            cap = Step(
                Cases(*older, otherwise=last), "plf", f"Most nominal capacity counted, {word}", ref=scope_clause(code),
                only=acts[t], fixed=True, exact=True,
            )
            s.of[t] = s.add(f"v_cap_{t}", cap)
        Assume(
            f"the nominal capacity is limited to {CEILINGS[2021][0]} plf; this rule is unconfirmed",
            when=under(code, 2021),
        )
