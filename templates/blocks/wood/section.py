"""A rectangular section: its dimensions and properties."""

from collections.abc import Sequence

from calcsheets.authoring import (
    Assume,
    Block,
    Cases,
    Choice,
    Formula,
    Given,
    Heading,
    If,
    Input,
    Max,
    Min,
    Require,
    Size,
    Step,
    Text,
    Value,
    When,
    ceil,
    formula,
    measure,
    number,
    qty,
)

from .tables import BEAMS, DIMENSION, POSTS, SIZES


class CrossSection(Block):
    """With more than one of `materials` ("sawn" first, then "glulam", "scl"), the user chooses."""

    def __init__(s, materials: Sequence[str] = ("sawn",)) -> None:
        Heading("Section")
        s.materials = materials
        s.material = Choice(materials, "Material", default="sawn") if len(materials) > 1 else None
        s.sawn = s.made_of("sawn")
        actual = "; otherwise actual inches" if s.material is not None else ""
        s.size = Size(f"Size: nominal if sawn{actual}" if actual else "Nominal size", usual=SIZES.options("size"))
        s.surfacing = Choice(["dressed", "rough", "full"], "Surfacing", default="dressed", only=s.sawn)
        s.plies = s.n = Input("", "Pieces side by side", default=1, whole=True, at_least=1)

        with When(s.sawn):
            refusal = Text("size {} is not a sawn size: give the nominal thickness, then the width, as in 2x10", s.size)
            nominal = {"thickness": s.size.first, "width": s.size.second}
            Require(SIZES.has(**nominal), refusal, only=Given(s.size))
            s.size_row = SIZES.find(refusal, **nominal)
        clause = s.by_material(If(s.surfacing.eq("dressed"), "Supplement Table 1A", "Breyer 4.11"), "Actual size")
        s.b = Step(s._side("b", s.size.first, s.plies), "in", "Width", ref=clause, above=0, exact=True)
        s.d = Step(s._side("d", s.size.second), "in", "Depth", ref=clause, above=0, exact=True)
        Assume("the plies are fastened to act as one piece, and share the load equally", when=s.plies > 1)
        b, d = s.b, s.d

        with When(s.sawn):
            narrow, wide = (number(side(b / s.plies, d), "in") for side in (Min, Max))
            thickness = If(Given(s.size), s.size.first, ceil(narrow))
            width = If(Given(s.size), s.size.second, If(wide <= 6, ceil(wide), 2 * ceil(wide / 2)))
            s.t_nom = Step(thickness, "", "Nominal thickness, in inches", working=True)
            s.w_nom = Step(width, "", "Nominal width, in inches", working=True)
            s.size_class = Step(
                Cases(
                    (If(s.t_nom < 2, "Boards", DIMENSION), s.t_nom <= 4), (BEAMS, s.w_nom > s.t_nom + 2),
                    otherwise=POSTS,
                ),
                "", "Size class", ref="NDS 4.1.3", choices=(DIMENSION, BEAMS, POSTS),
            )  # fmt: skip
            Assume(
                Text("with no size entered, b and d are those of a nominal {}x{}", s.t_nom, s.w_nom),
                when=~Given(s.size),
            )

        s.A = Step(b * d, "in^2", "Area", ref="Supplement 3.1", above=0)
        s.S_x = Step(b * d**2 / 6, "in^3", "Section modulus", ref="Supplement 3.1", above=0)
        s.I_x = Step(b * d**3 / 12, "in^4", "Moment of inertia", ref="Supplement 3.1", above=0)
        s.S_y = Step(d * b**2 / 6, "in^3", "Section modulus, flatwise", ref="Supplement 3.1", above=0)
        s.I_y = Step(d * b**3 / 12, "in^4", "Moment of inertia, flatwise", ref="Supplement 3.1", above=0)

    def made_of(s, material: str) -> Formula | None:
        """The condition for a material, or None where the template has no other."""
        return None if s.material is None else s.material.eq(material)

    def by_material(s, sawn: Value, other: Value | None) -> Formula:
        return formula(sawn) if s.sawn is None or other is None else If(s.sawn, sawn, other)

    def in_words(s) -> Formula:
        """As on a drawing: (2) 2x10. Entered dimensions are shown, since they replace those of the size."""
        named = Text("{}{}", If(s.plies > 1, Text("({}) ", s.plies), ""), s.size)
        return If(Given(s.b) | Given(s.d), Text("{} x {}", s.b, s.d), named)

    def density(s) -> Input:
        usual: Value = qty("35 pcf")
        if s.material is not None and "scl" in s.materials:
            usual = If(s.material.eq("scl"), qty("42 pcf"), usual)
        return Input("pcf", "Density", default=usual, above=0)

    def _side(s, column: str, named: Formula, plies: Formula | None = None) -> Value:
        with When(s.sawn):
            dressed = s.add(
                f"{column}_dressed", Step(SIZES.value(column, s.size_row), "in", "Dressed size", working=True)
            )
        stated = s.add(f"{column}_size", Step(measure(named, "in"), "in", "Size as stated", working=True, exact=True))
        planed, rough, full = (x if plies is None else plies * x for x in (dressed, dressed + qty("1/8 in"), stated))
        sawn = Cases((planed, s.surfacing.eq("dressed")), (rough, s.surfacing.eq("rough")), otherwise=full)
        return s.by_material(sawn, full)
