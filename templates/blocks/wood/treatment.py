"""Treated wood, which gains no more from impact than from wind (NDS Table 2.3.2, note 2)."""

from collections.abc import Iterable

from calcsheets.authoring import *

from ..basis import Basis
from ..combinations import ByType, Combinations
from ..duration import LOAD_TYPES, Duration
from .exposure import Exposure
from .values import DesignValues


class Treatment(Block):
    """The input `treated`, which wet or incised wood usually is. `applies` holds where treated wood meets `impact`."""

    def __init__(s, wood: DesignValues | Exposure, impact: Formula) -> None:
        s.treated = Flag(
            "Treated with waterborne preservative or fire retardant",
            default=wood.wet | wood.incised,
            only=impact,
            ref="NDS Table 2.3.2",
        )
        s.applies = impact & s.treated
        Cautious(
            "wet or incised wood is taken as treated, so impact has the duration of wind; enter treated if it is not",
            unless=s.treated,
            when=s.applies,
        )


class WoodCombinations(Combinations):
    """The load combinations of a member whose service tells whether it may be treated."""

    def __init__(
        s, basis: Basis, present: ByType, *, wood: DesignValues | Exposure, types: Iterable[str] = LOAD_TYPES
    ) -> None:
        s._wood = wood
        super().__init__(basis, present, types=types)

    def _duration(s, basis: Basis, load: Formula, present: ByType) -> Duration:
        treated = Treatment(s._wood, present["L"] & s.live_type.eq("impact")).applies
        return Duration(basis, load=load, live=s.live_type, acts=present.__getitem__, treated=treated)
