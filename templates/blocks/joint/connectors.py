"""Split rings and shear plates: their sizes, species groups, metal limits and group action (NDS chapter 13)."""

from calcsheets.authoring import *

from ..basis import Basis, Code
from .clauses import nds
from .group_action import Modulus, RowStiffness
from .layout import Pattern
from .members import WORDS, Species, species_choice, specific_gravity
from .pieces import DerivableInput

_STEEL_SIDE = {"A": 1.18, "B": 1.11, "C": 1.05, "D": 1.0}
STEEL_SIDE = Table(
    "steel_side_plate",
    "NDS Table 13.2.4",
    [{"group": g, "C_st": C_st} for g, C_st in _STEEL_SIDE.items()],
    {"C_st": ""},
)


class Connector(Block):
    """The kind and size of a connector.

    `plate` is the condition that it is a shear plate, and `large` that it is 4 in across.
    """

    def __init__(s, basis: Basis) -> None:
        Heading("Connector")
        s.connector = Choice(["split ring", "shear plate"], "Connector")
        s.D = Input("in", "Connector diameter", measures="diameter", above=0)
        s.plate, s.large = s.connector.eq("shear plate"), s.D.eq(qty("4 in"))
        small = If(s.plate, qty("2.625 in"), qty("2.5 in"))
        Require(s.large | s.D.eq(small), Text("D is {}: the diameter of a {} is {} or 4 in", s.D, s.connector, small))
        with When(s.plate & s.large):
            s.bolt_diameter = s.D_b = Input("in", "Bolt diameter", measures="diameter", default=0.75, above=0)
            Require(s.D_b.eq(qty("0.75 in")) | s.D_b.eq(qty("0.875 in")), "bolt_diameter must be 3/4 or 7/8 in")
        s.faces = s.n_f = Input("", "Faces with a connector on each bolt", default=1, whole=True, at_least=1, at_most=2)
        s._basis = basis

    def metal(s) -> Step:
        """Declare `metal_limit`, the load that the metal of one shear plate allows, under the current heading."""
        allowed = Cases(
            (qty("2900 lb"), ~s.large), (qty("4400 lb"), s.D_b.eq(qty("0.75 in"))), otherwise=qty("6000 lb")
        )
        limit, table = If(s._basis.asd, allowed, 1.5 * allowed), nds(s._basis, "Table 13.2B, footnote")
        with When(s.plate):
            s.metal_limit = Step(limit, "lb", "Limit of one plate's metal", ref=table, above=0)
            Assume(Text("the metal of one shear plate is limited to {}; this rule is unconfirmed", s.metal_limit))
            Assume("for LRFD, the metal limit is 1.5 times the allowable one", when=~s._basis.asd)
        return s.metal_limit


class ConnectedMember(Block):
    """The wood member, its species `group`, and what it is joined to."""

    def __init__(s, code: Code, connector: Connector) -> None:
        Heading("Members")
        s._code, s._connector = code, connector
        s.species = species_choice()
        listed = Species(s.species)
        s.G_m = specific_gravity(code, If(listed.known, listed.G, Missing("enter species, G_m or group")))
        group = Cases(("A", s.G_m >= 0.6), ("B", s.G_m >= 0.49), ("C", s.G_m >= 0.42), otherwise="D")
        s.group = Step(group, "", "Species group", ref=nds(code, "Table 13A", in_2005="Table 12A"), choices=_STEEL_SIDE)
        s.side = Choice(["wood", "steel"], "Side member", default="wood")
        s.steel = s.side.eq("steel")
        Require(connector.plate, "side cannot be steel with split rings, which join wood to wood", only=s.steel)
        s.d_m = Input("in", "Width of the face entered, main member", optional=True, above=0)

    def steel_side_factor(s) -> Step:
        s.steel_side_row = STEEL_SIDE.find(group=s.group)
        factor = If(s.steel & s._connector.large, STEEL_SIDE.value("C_st", s.steel_side_row), 1)
        s.C_st = Step(factor, "", "Metal side plate factor", ref=nds(s._code, "13.2.4"), above=0, at_most=1.18)
        return s.C_st

    def group_action(s, pattern: Pattern) -> RowStiffness:
        """Declare `C_g`, from the gross areas, with as many side members as faces."""
        code, faces = s._code, s._connector.faces
        Heading("Group action")
        gamma = If(s._connector.large, qty("500000 lb/in"), qty("400000 lb/in"))
        s.gamma = Step(gamma, "lb/in", "Load/slip modulus", ref=nds(code, "11.3.6"), above=0)
        s.t_m = Input("in", "Thickness of the main member", optional=True, above=0)
        s.t_s = Input("in", "Thickness of one side member", optional=True, above=0)
        s.d_s = Input("in", "Width of the face entered, side member", optional=True, above=0)
        sides: dict[str, tuple[Formula, Formula, Formula, Formula | None]] = {
            "m": (s.t_m, s.d_m, s.t_m * s.d_m, None),
            "s": (s.t_s, s.d_s, faces * s.t_s * s.d_s, s.steel),
        }
        members = []
        for x, (t, d, gross, steel) in sides.items():
            modulus = Modulus(code, x, word=WORDS[x], steel=steel, needed=pattern.in_line)
            area = DerivableInput(
                f"A_{x}", unit="in^2", title=f"Gross area, {WORDS[x]}{'s' * (x == 's')}",
                derived=Present(t) & Present(d), default=gross, ref=nds(code, "11.3.6"),
                advice=f"with per_row over 1, C_g needs it, or t_{x} and d_{x}", needed=pattern.in_line,
            )
            members.append((modulus, area))
        return RowStiffness(code, pattern, members=members, gamma=s.gamma, slips=formula(True))
