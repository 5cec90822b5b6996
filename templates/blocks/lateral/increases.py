"""The increase of seismic force on the collectors and diaphragm connections of an irregular building."""

from calcsheets.authoring import *

from ..clauses import asce
from ..seismic.factors import may_be_from
from .loads import LateralLoads


class IrregularIncrease(Block):
    """The input `irregular`, and its factor `C_irr` where there is a seismic force that it `applies` to."""

    def __init__(s, lateral: LateralLoads, applies: Formula) -> None:
        s.clause = asce(lateral.basis, "12.3.3.4", in_22="12.3.3.5")
        s.irregular = Flag("Increase the seismic force for an irregularity")
        s.C_irr = Step(
            If(s.irregular, 1.25, 1), "", "Increase for an irregularity", ref=s.clause, only=applies, at_least=1
        )
        Warn("irregular has no effect here", when=s.irregular & ~applies)
        severe = may_be_from(lateral.sdc, "D")
        Assume("no irregularity calls for 25% more seismic force", when=applies & severe & s.C_irr.eq(1))
