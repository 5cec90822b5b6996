"""Glued laminated timber: where its reference values are found, and its own factors."""

from calcsheets.authoring import Block, Choice, Formula, If, Min, Step, Text, Warn, qty

from ..basis import Code
from . import names
from .section import CrossSection
from .tables import GLULAM


class Glulam(Block):
    def __init__(s, code: Code, section: CrossSection) -> None:
        s._section = section
        s.combination = Choice(GLULAM.options("combination"), "Glulam stress class or combination")
        absent = Text(
            "combination {} has no values in NDS {}: choose another, or enter every one and glulam_species",
            s.combination,
            code.nds,
        )
        s.layup_row = GLULAM.find(absent, nds=code.nds, combination=s.combination)
        usual = If(GLULAM.filled("species", s.layup_row), GLULAM.value("species", s.layup_row), "Douglas Fir")
        s.glulam_species = Choice(
            GLULAM.options("species"), "Glulam species", default=usual, aliases=names.GLULAM_SPECIES
        )
        s.glulam_row = GLULAM.find(
            Text(
                "combination {} is not tabulated with glulam_species {} in NDS {}",
                s.combination,
                s.glulam_species,
                code.nds,
            ),
            nds=code.nds,
            combination=s.combination,
            species=s.glulam_species,
        )
        caution = Text("combination {}: {}", s.combination, GLULAM.value("caution", s.glulam_row))
        Warn(caution, when=GLULAM.filled("caution", s.glulam_row))
        table = GLULAM.value("table", s.glulam_row)
        s.axial = Step(table.eq("5B"), "", "Axial combination", working=True, symbol="axial layup")
        s.pine = s.glulam_species.eq("Southern Pine")
        lamination = If(s.pine, qty("1.375 in"), qty("1.5 in"))
        Warn(
            "the values are for four or more laminations, which this depth may not hold",
            when=section.d < 4 * lamination,
        )
        s.clause = Text("Supplement Table {}", table)

    def reference(s, name: str) -> Formula:
        value = GLULAM.value(name, s.glulam_row)
        if name in ("F_b", "F_b_neg"):
            return If(s.axial & (s._section.d > qty("15 in")), 0.88 * value, value)
        return value

    def volume_factor(s, length: Formula) -> Formula:
        b, d = s._section.b, s._section.d
        x = If(s.pine, 20, 10)
        return Min(((qty("21 ft") / length) * (qty("12 in") / d) * (qty("5.125 in") / b)) ** (1 / x), 1)

    def flat_use_factor(s) -> Formula:
        b = s._section.b
        return If(b < qty("12 in"), (qty("12 in") / b) ** (qty("1") / 9), 1)
