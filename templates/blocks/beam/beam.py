"""A whole beam calculation, for any wood section."""

from calcsheets.authoring import (
    Assume,
    Block,
    Flag,
    Given,
    Heading,
    If,
    Largest,
    Listing,
    Present,
    Shape,
    Some,
    Step,
    Warn,
    When,
)

from ..basis import Basis
from ..combinations import Combinations
from ..statics.analysis import Analysis
from ..statics.geometry import Spans
from ..statics.loads import BeamLoads, TributaryWidth
from ..wood.section import CrossSection
from ..wood.tables import BEAMS
from ..wood.values import DesignValues
from .bearing import Bearing
from .bending import Bending
from .deflection import Deflections
from .diagrams import Diagrams
from .shear import Notch, Shear
from .supports import BearingLengths, Reactions


class Beam(Block):
    def __init__(s, basis: Basis, section: CrossSection, wood: DesignValues, width: TributaryWidth) -> None:
        spans = s.spans = Spans()
        Heading("Loads")
        s.self_weight = Flag("Add the member's own weight", default=True)
        with When(s.self_weight):
            s.density = section.density()
        s.w_self = Step(
            If(s.self_weight, s.density * section.A, 0), "plf", "Own weight", ref="Supplement Table 1B", at_least=0
        )
        Assume("the member's own weight is in the dead load entered", when=~s.self_weight & ~Given(s.w_self))
        loads = BeamLoads(spans, width, s.w_self)
        lc = Combinations(basis, loads.present)

        bearings = BearingLengths(spans)
        s.shear_at_d = Flag("Reduce loads within d of a support for shear", ref="NDS 3.4.3.1")
        beam = Analysis(spans, loads, lc, wood.E_adj, section.I_x, (s.shear_at_d, section.d, bearings.at))

        bending = Bending(beam, section, wood, width)
        shear = Shear(beam, section, wood, bending.w, s.shear_at_d, bearings)
        Heading("Notch")
        reactions = Reactions(beam, bending.w)
        notch = Notch(basis, beam, section, reactions, bending.w, shear.F_v_adj)
        bearing = Bearing(beam, section, wood, bearings, reactions)
        deflections = Deflections(basis, beam)

        Warn("shear_at_d does not hold under uplift, but is applied to it too", when=s.shear_at_d & reactions.lifts)
        Warn(
            "K_cr is under 0.5 for dry wood, or under 1 for wet",
            when=deflections.K_cr < If(wood.wet, 1, 0.5), ref="IBC Table 1604.3",
        )  # fmt: skip
        with When(section.sawn):
            Assume(
                "the timber is ordered with the grading rules for its middle third applied to its whole length",
                when=section.size_class.eq(BEAMS) & ~loads.simple, ref="Breyer 6.2",
            )  # fmt: skip

        worst = Largest(bearing.bearing.by_row, reactions.supports)
        checked = Some(Present(bearing.bearing.by_row), reactions.supports)
        s.bearing_by_row = Step(worst, "", "Bearing", working=True, only=checked, symbol="bearing")
        ratios = [check.by_row for check in (bending.bending, bending.bending_neg, shear.shear, notch.notch)]
        columns = [lc.duration.C_D, lc.duration.lambda_, bending.w, *ratios, s.bearing_by_row]
        Listing("Ratios in each load combination", lc.rows, columns, keep=lc.distinct)
        Diagrams(beam, bending, shear, deflections.total)

        continuous = [
            spans.span_2,
            spans.span_3,
            spans.overhang_left,
            spans.overhang_right,
            loads.pattern,
            bearings.bearing_length_interior,
        ]
        Shape("uniform", without=[*continuous, *loads.P.values(), loads.x_P, loads.point_loads, loads.line_loads])
        Shape("single", without=continuous)
