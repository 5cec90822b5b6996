"""A group of bolts or lag screws: its layout, and the factors that follow from it."""

from calcsheets.authoring import *

from ..basis import Code
from .clauses import nds
from .demand import Demand
from .geometry import DowelGeometry
from .group_action import Modulus, RowStiffness, dowel_slip_modulus
from .layout import RIGHT_ANGLE, FitOnFace, Pattern
from .layout_figure import draw_layout
from .members import WORDS
from .pieces import DerivableInput, Pieces, over_wood
from .service import Service


class DowelGroup(Block):
    """A group of bolts or lag screws, with a sketch of each wood member.

    It has `count`, `C_delta`, and the `stiffness` that has C_g. `theta` is that of BearingStrengths, and `l_m` and
    `l_s` are the bearing lengths of the main member and one side. `withdrawn` is the condition of a withdrawal load
    with no lateral one. In `end_grain` the main member keeps the distances of a load across the grain, and shrinks in
    both directions.
    """

    def __init__(
        s, demand: Demand, pieces: Pieces, *, D: Formula, theta: dict[str, Formula], l_m: Formula, l_s: Formula,
        double: Formula | None = None, withdrawn: Formula | None = None, end_grain: Formula | None = None,
    ) -> None:
        s.pieces, s._double = pieces, double
        members, code = pieces.members, demand.basis
        s._clause = nds(code, "12.5.1")
        pattern = s.pattern = Pattern()
        s.count = s.N = Step(pattern.rows * pattern.per_row, "", "Number of fasteners", ref="Layout", fixed=True)
        length = over_wood(members, pick=Min, of=lambda x: s.of_all(x, {"m": l_m, "s": l_s}[x]))
        geometry = DowelGeometry(demand, pieces, pattern, D=D, theta=theta, length=length, withdrawn=withdrawn)
        s.faces, s.C_delta, s.entries = geometry.faces, geometry.C_delta, geometry.entries

        Heading("Layout")
        s.separate_plates = Flag("Separate plates or slotted holes let the wood shrink", only=s.count > 1)
        one_plate = (s.count > 1) & ~s.separate_plates
        s._free = (s.count > 1) & s.separate_plates
        s.fits, split = dict[str, FitOnFace](), []
        for x, face in s.faces.items():
            side_grain = None if x == "s" or end_grain is None else ~end_grain
            with When(members.wood[x]):
                fit = s.fits[x] = FitOnFace(pattern, face)
                with When(side_grain):
                    draw_layout(pattern, face, fit, D, loaded=None if withdrawn is None else ~withdrawn)
            on_grain = (~pattern.abreast & face.theta.eq(0)) | (~pattern.in_line & face.theta.eq(RIGHT_ANGLE))
            split.append(members.wood[x] & ~(on_grain if side_grain is None else side_grain & on_grain))
            if x in members.steel:
                taken = pattern.width + D
                Require(
                    taken < face.d,
                    Text(f"the rows take {{}}, which does not fit the steel {face.word}: d_{x} is {{}}", taken, face.d),
                    only=members.steel[x] & face.d_known & one_plate,
                )
        s.restrained = Step(one_plate & Either(*split), "", "Shrinkage is restrained", working=True)
        s._group_action(code, D, theta)

    def moisture(s, service: Service, *, across_glulam: Formula) -> Step:
        """Declare C_M, and refuse a group so wide across the grain that the wood would split as it shrinks.

        `across_glulam` is the greatest width for this kind of fastener in glulam that is always dry.
        """
        wood, sawn = s.pieces.members.wood, qty("5 in")
        s._dries = service.green & ~service.wet
        dry_glulam = s.pieces.laminated & ~service.green & ~service.wet
        s._widest = {"m": If(dry_glulam, across_glulam, sawn), "s": sawn}
        for x, fit in s.fits.items():
            apart = Text(
                f"the outer fasteners are {{}} apart across the grain of the {WORDS[x]}, over the limit of {{}} "
                "({}): bring them closer, or enter separate_plates if the detail lets the wood shrink",
                fit.spread,
                s._widest[x],
                s._clause,
            )
            Require(fit.spread <= s._widest[x], apart, only=wood[x] & ~s._free)
        Assume(
            Text("fasteners may be {} apart across the grain of dry glulam; this rule is unconfirmed", across_glulam),
            when=dry_glulam & ~s._free & (s.fits["m"].spread > sawn),
        )
        return service.moisture("C_M", If(s.restrained, "large dowel", "large dowel, free to shrink"))

    def has_room(s, longer: Formula) -> Formula:
        """The condition that rows `longer` by this much would fit, and keep C_M. Call it after `moisture`."""
        cramped = []
        for x, fit in s.fits.items():
            theta = s.faces[x].theta
            splits = (fit.spread + longer * sin(theta) > s._widest[x]) | (s._dries & ~s.restrained & (theta > 0))
            cramped.append(s.pieces.members.wood[x] & (~fit.has_room(longer) | (splits & ~s._free)))
        return ~Either(*cramped)

    def of_all(s, x: str, one: Formula) -> Formula:
        """A thickness or an area of one member, summed over the side members."""
        return one if x == "m" or s._double is None else If(s._double, 2 * one, one)

    def _group_action(s, code: Code, D: Formula, theta: dict[str, Formula]) -> None:
        pieces, members, pattern = s.pieces, s.pieces.members, s.pattern
        Heading("Group action")
        slips = formula(True)
        if members.concrete is not None:
            Assume("C_g is 1 for a concrete main member", when=pattern.in_line & members.concrete)
            slips = ~members.concrete
        gamma = dowel_slip_modulus(D=D, to_metal=Either(*members.steel.values()))
        s.gamma = Step(gamma, "lb/in", "Load/slip modulus", ref=nds(code, "11.3.6"), only=slips, above=0)
        both = []
        with When(slips):
            for x, word in WORDS.items():
                graded = pieces.graded[x], pieces.lumber[x].reference("E"), pieces.lumber[x].clause
                modulus = Modulus(code, x, word=word, steel=members.steel.get(x), needed=pattern.in_line, graded=graded)
                steep = members.wood[x] & (theta[x] > qty("45 deg"))
                crossed = s.add(f"steep_{x}", Step(steep, "", "Over 45 deg", working=True, symbol="across the grain"))
                width = If(crossed, If(pattern.abreast, pattern.width, 3 * D), pieces.d[x])
                sized = pieces.t_known[x] & (crossed | pieces.d_known[x])
                known = s.add(f"has_A_{x}", Step(sized, "", "The area follows", working=True, symbol="size known"))
                area = DerivableInput(
                    f"A_{x}", unit="in^2", title=f"Gross area, {word}{'s' * (x == 's')}", derived=known,
                    default=s.of_all(x, pieces.t[x] * width), ref=nds(code, "11.3.6.3"),
                    advice=f"with per_row over 1, C_g needs it, or t_{x} and d_{x}, or size_{x}",
                    needed=pattern.in_line,
                )
                Assume(
                    f"the {word}, loaded at over 45 deg, has the area for C_g of one loaded across the grain",
                    when=pattern.in_line & crossed & (theta[x] < RIGHT_ANGLE) & ~Given(area.value),
                )
                both.append((modulus, area))
        s.stiffness = RowStiffness(code, pattern, members=both, gamma=s.gamma, slips=slips)
