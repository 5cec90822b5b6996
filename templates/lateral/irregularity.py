from ._toolkit import *


def findings(
    corner: ReentrantCorner, opening: DiaphragmDiscontinuity, twist: Torsion, levels: VerticalIrregularities
) -> tuple[Formula, Formula]:
    """The condition that some test finds an irregularity, and the names of those that are found."""
    found = {
        "reentrant corner": corner.asked & corner.reentrant,
        "diaphragm opening": opening.asked & opening.discontinuity,
        "torsion": twist.asked & twist.torsion.ne("none"),
        "weight": in_some_story(levels, column=levels.heavy, test=levels.heavy),
        "soft story": in_some_story(levels, column=levels.soft, test=levels.soft.ne("none")),
        "weak story": in_some_story(levels, column=levels.weak, test=levels.weak.ne("none")),
    }
    return Either(*found.values()), Text(
        "{}" * len(found), *(If(test, f"; {name}", "") for name, test in found.items())
    )


def in_some_story(levels: VerticalIrregularities, *, column: Formula, test: Formula) -> Formula:
    return Some(Present(column) & test, levels.stories)


def draw_corner(corner: ReentrantCorner) -> None:
    X, Y = corner.L_x, corner.L_y
    x, y = X - corner.p_x, Y - corner.p_y
    Drawing(
        "Plan",
        Outline((0, 0), (X, 0), (X, y), (x, y), (x, Y), (0, Y)),
        Dimension((0, 0), (X, 0), X, side="below"),
        Dimension((0, 0), (0, Y), Y, side="left"),
        Dimension((x, Y), (X, Y), corner.p_x, side="above", only=corner.p_x > 0),
        Dimension((X, y), (X, Y), corner.p_y, side="right", only=corner.p_y > 0),
        only=corner.asked,
    )


class Irregularity(Template, name="irregularity", title="Seismic irregularity"):
    """The numerical tests for horizontal and vertical irregularity. One that the category does not permit fails."""

    basis = Code()
    sdc = design_category()
    corner = ReentrantCorner(basis)
    draw_corner(corner)
    opening = DiaphragmDiscontinuity(basis)
    twist = Torsion(basis)
    levels = VerticalIrregularities(basis)
    Require(
        Either(corner.asked, opening.asked, twist.asked, levels.asked),
        "nothing to test: enter size_x, size_y and the projections, opening_area and gross_area, drifts, or stories",
    )

    limits = Prohibitions(basis, sdc, twist, levels)

    Heading("Findings")
    found, names = findings(corner, opening, twist, levels)
    irregular = Step(found, "", "Some test finds an irregularity", working=True, symbol="a limit is passed")
    finding = Step(If(irregular, "irregular", "regular"), "", "By the tests made", ref="ASCE 7 12.3.2", fixed=True)
    before_22 = basis.asce.ne("7-22")
    barred = Step(limits.barred, "", "An irregularity is not permitted", working=True)
    Assume(
        "ASCE 7-22 sets 20 % for a projection, 25 % for an opening and 100 % for a weak story, and has no weight"
        " irregularity; these rules are unconfirmed",
        when=~before_22 & Either(corner.asked, opening.asked, levels.asked),
    )
    Assume(
        "the consequences listed are those of the editions before ASCE 7-22: compare them with its 12.3.3",
        when=~before_22 & irregular,
    )
    NotChecked("offsets, nonparallel systems, vertical geometry, and changes of diaphragm stiffness between stories")

    Summary(If(irregular, Text("irregular{}{}", If(barred, ", not permitted", ""), names), "regular in the tests made"))
    Everyday("sdc h_n size_x size_y projection_x projection_y opening_area gross_area drift_max drift_min stories")
    KeyResults("finding reentrant discontinuity torsion A_x heavy soft weak")
    Example(
        sdc="D", size_x="168 ft", size_y="120 ft", projection_x="88 ft", projection_y="48 ft",
        opening_area="1200 ft^2", gross_area="15936 ft^2", drift_max="0.33 in", drift_min="0.27 in",
        stories=[
            {"weight": "120 kip", "stiffness": 98, "strength": "70 kip"},
            {"weight": "115 kip", "stiffness": 150, "strength": "80 kip"},
            {"weight": "110 kip", "stiffness": 130, "strength": "60 kip"},
            {"weight": "60 kip", "stiffness": 100, "strength": "40 kip"},
        ],
    )
