"""The stiffness of a beam, in bending and in shear."""

from collections.abc import Callable
from functools import reduce
from operator import mul

from calcsheets.authoring import *


class BeamStiffness:
    """The stiffness that deflections are found from. `bending` is E and I, or their product alone.

    Shear deflection is added by an I-joist's `K`, or by a shear stiffness `GA` wherever that step applies.
    """

    def __init__(s, *bending: Formula, K: Formula | None = None, GA: Formula | None = None) -> None:
        s._bending, s._K, s._GA = bending, K, GA
        s.EI = reduce(mul, bending)
        s.has_shear = K is not None or GA is not None

    def from_shear(s, M: Formula) -> Formula:
        """The shear deflection of a simple span where the moment is M."""
        if s._K is not None:
            return 8 * M / s._K
        assert s._GA is not None
        return If(Present(s._GA), M / s._GA, 0)

    def uniform(s, *, w: Formula, L: Formula, sloping: Callable[[Formula], Formula] = lambda level: level) -> Formula:
        """The size of the deflection at the middle of a uniform simple span. A slope changes only the bending part."""
        from_bending = sloping(5 * abs(w) * L**4 / reduce(mul, s._bending, formula(384)))
        if s._K is not None:
            return from_bending + abs(w) * L**2 / s._K
        if s._GA is not None:
            return If(Present(s._GA), from_bending + abs(w) * L**2 / (8 * s._GA), from_bending)
        return from_bending
