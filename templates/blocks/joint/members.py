"""What the joined members are made of."""

from collections.abc import Sequence

from calcsheets.authoring import *

from ...data import read
from ..basis import Code
from ..caution import warn_of_caution
from ..wood.names import SPECIES
from .clauses import nds

WORDS = {"m": "main member", "s": "side member"}
GRAVITY = Table(
    "gravity",
    "NDS Table 12.3.3A",
    [{c: row[c] for c in ("species", "G", "hardwood", "caution")} for row in read("specific-gravity")],
    {"G": ""},
)
PANELS = Table(
    "panel_gravity",
    "NDS Table 12.3.3B",
    [{"side": side, "G": G} for side, G in (("structural I", 0.5), ("OSB", 0.5), ("plywood", 0.42))],
    {"G": ""},
)
_GAGES = {20: 0.036, 18: 0.048, 16: 0.06, 14: 0.075, 12: 0.105, 11: 0.12, 10: 0.134, 7: 0.179, 3: 0.239}
GAGES = Table("gages", "Steel side plates", [{"gage": gage, "t": t} for gage, t in _GAGES.items()], {"t": "in"})


def species_choice(title: str = "Species combination", only: Formula | None = None, optional: bool = True) -> Choice:
    return Choice(GRAVITY.options("species"), title, optional=optional, aliases=SPECIES, only=only)


def specific_gravity(code: Code, value: Value, *, title: str = "Specific gravity", ref: Formula | None = None) -> Step:
    """The step for a specific gravity. It is held to the table's range, within which the equations were fitted."""
    listed = GRAVITY.data.column("G")
    return Step(
        value, "", title, ref=gravity_table(code) if ref is None else ref, at_least=min(listed), at_most=max(listed),
        exact=True,
    )


def gravity_table(code: Code) -> Formula:
    return nds(code, "Table 12.3.3A", in_2005="Table 11.3.2A")


def optional_unless(*, entry: Input, needed: Formula) -> None:
    """Make an input optional except where it is `needed`.

    Elsewhere it is absent until entered, and its default is not computed.
    """
    entry.conditions.append(needed | Given(entry))


class Species(Block):
    """The table row of a species that may be absent. Read `G` and `hardwood` only where the condition `known` holds."""

    def __init__(s, species: Formula, row_name: str = "gravity_row") -> None:
        s.known = Present(species)
        row = s.add(row_name, GRAVITY.find(species=species))
        s.G, s.hardwood = GRAVITY.value("G", row), GRAVITY.value("hardwood", row).eq("yes")
        warn_of_caution(GRAVITY, row=row, subject=species)


class Members(Block):
    """The main and side members. `wood`, `steel`, `G`, `G_known` and `species_of` are by member, "m" and "s"."""

    def __init__(s, code: Code, mains: Sequence[str] = ("wood",)) -> None:
        Heading("Members")
        s.main = Choice(mains, "Main member", default="wood")
        s.side = Choice(["wood", "steel", *PANELS.options("side")], "Side member", default="wood")
        s.wood = {"m": s.main.eq("wood"), "s": s.side.eq("wood")}
        s.steel = {"s": s.side.eq("steel")} | ({"m": s.main.eq("steel")} if "steel" in mains else {})
        s.panel = s.side.eq(*PANELS.options("side"))
        s.concrete = s.main.eq("concrete") if "concrete" in mains else None
        if mains[1:]:
            Require(s.wood["m"] | ~s.steel["s"], "main must be wood when the side member is steel")
        s.species = species_choice()
        s.species_s = species_choice("Species of the side member, if different", s.wood["s"])
        s.gage = Choice(GAGES.options("gage"), "Gage of a steel side member", optional=True)
        Require(s.steel["s"], 'gage is for a steel side member: enter side = "steel"', only=Present(s.gage))

        s.of_main, s.of_side = Species(s.species), Species(s.species_s, "gravity_row_s")
        s.species_of = {"m": s.species, "s": If(s.of_side.known, s.species_s, s.species)}
        with When(s.wood["m"]):
            G_m = If(s.of_main.known, s.of_main.G, Missing("enter species, or the specific gravity G_m"))
            s.G_m = specific_gravity(code, G_m, title="Specific gravity, main member")
        with When(s.panel):
            s.panel_row = PANELS.find(side=s.side)
        with When(~s.steel["s"]):
            G_s = Cases(
                (PANELS.value("G", s.panel_row), s.panel), (s.of_side.G, s.of_side.known),
                (s.of_main.G, s.of_main.known), (s.G_m, s.wood["m"]),
                otherwise=Missing("enter species, or the specific gravity G_s"),
            )
            table = If(s.panel, nds(code, "Table 12.3.3B", in_2005="Table 11.3.2B"), gravity_table(code))
            s.G_s = specific_gravity(code, G_s, title="Specific gravity, side member", ref=table)
        s.G = {"m": s.G_m, "s": s.G_s}
        # A bearing strength may be entered in place of either.
        known = s.of_main.known | Given(s.G_m)
        s.G_known = {"m": known, "s": known | s.panel | s.of_side.known | Given(s.G_s)}

    def side_thickness(
        s, name: str, *, title: str, otherwise: Value | None = None, only: Formula | None = None
    ) -> Input:
        """The input `name`, which `gage` stands in for. It is required, unless `otherwise` has a value."""
        s.gage_row = GAGES.find(gage=s.gage)
        unknown = Missing(f"{name} is required ({title}): enter a length, or gage for steel")
        default = If(Present(s.gage), GAGES.value("t", s.gage_row), unknown if otherwise is None else otherwise)
        thickness = s.add(name, Input("in", title, default=default, above=0, only=only))
        Require(~Given(thickness), f"enter gage or {name}, not both", only=Present(s.gage))
        return thickness
