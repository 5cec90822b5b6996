"""What sets a stud apart from a column: its length, its share of the wall, and the plates that it bears on."""

from collections.abc import Mapping

from calcsheets.authoring import *

from ..basis import Basis
from ..wood import names
from ..wood.sawn import GRADES, SawnLumber
from ..wood.section import CrossSection
from ..wood.tables import SAWN
from .axial import SolidOrBuiltUp
from .lengths import ColumnBracing
from .values import BiaxialValues


class StudLengths(ColumnBracing):
    """A wall's height and stud spacing, and the unbraced lengths of a stud."""

    cure_x = "lower the height or deepen the stud"

    def __init__(s) -> None:
        Heading("Length and bracing")
        s.height = s.H = Input("ft", "Height of the wall", above=0)
        s.plates = s.n_p = Input("", "Plates within that height", default=0, whole=True, at_least=0)
        s.spacing = s.s = Input("in", "Spacing of the studs", default=16, above=0)
        s.length = s.L = Step(s.height - s.plates * qty("1.5 in"), "ft", "Length of a stud", ref="Geometry", above=0)
        Require(s.length > 0, "plates take up the whole height")
        s.length_y = s.l_y = Input("ft", "Unbraced length, in the wall's plane", default=0, at_least=0)
        s.l_x, s.l_ex, s.l_ey = s.length, s.length, s.l_y
        Assume("each stud is pinned at the top and the bottom")
        Assume("sheathing on at least one edge braces the studs throughout in the wall's plane", when=s.l_y.eq(0))


class Studs(SolidOrBuiltUp):
    """The axial check of a stud, shown with the capacity per length of wall."""

    def capacities(s) -> list[Formula]:
        assert isinstance(s.bracing, StudLengths)
        s.w_adj = Step(s.P_adj / s.bracing.spacing, "plf", "Axial capacity of the wall", ref="Statics", above=0)
        return [s.P_adj, s.w_adj]


class WallValues(BiaxialValues):
    """The design values of the studs, except that F_cperp is that of the plates."""

    def __init__(
        s, basis: Basis, section: CrossSection, wall: StudLengths, only: Mapping[str, Formula]
    ) -> None:
        kinds = ("c", "t", "b", "v", "cperp", "E", "E_min")
        super().__init__(
            basis,
            section,
            kinds=kinds,
            main="c",
            buckles_y=wall.l_y > 0,
            spacing=wall.spacing,
            only=only,
        )
        Assume("the plates are as wide as the studs, and in the same service conditions")
        Warn("the plates are given the bearing value of timbers, as the studs are timbers", when=~s.dimension)

    def _reference(s, name: str, *, title: str) -> Step:
        if name != "F_cperp":
            return super()._reference(name, title=title)
        stud = s.lumber
        assert stud is not None and isinstance(s.section, CrossSection)
        s.plate_species = Choice(
            SAWN.options("species"), "Species of the plates", default=stud.species, aliases=names.SPECIES
        )
        s.plate_grade = Choice(GRADES, "Grade of the plates", default=stud.grade, aliases=names.GRADES)
        other = Given(s.plate_species) | Given(s.plate_grade)
        with When(other):
            plate = SawnLumber(s.basis, s.section, name, (s.plate_species, s.plate_grade)).suffix("_plate")
        value, clause = If(other, plate.reference(name), stud.reference(name)), If(other, plate.clause, stud.clause)
        return s.add(name, Step(value, "psi", f"{title}, plates", ref=clause, above=0, exact=True))
