"""The heights that the wind meets on a rectangular building with a flat or gable roof."""

from calcsheets.authoring import *

from ..basis import Code
from ..building import BuildingPlan
from ..clauses import asce
from ..stories import Stories
from .site import WindSlope


class Building(Block):
    def __init__(s, code: Code) -> None:
        Heading("Building")
        s.plan = plan = BuildingPlan()
        s.theta = WindSlope().theta
        s.levels = levels = Stories(plan.D)
        s.least = Min(plan.length, plan.width)
        s.parapet = s.h_p = Input("ft", "Parapet, above the eave", default=0, at_least=0)
        s.parapet_as_wall = Flag("Load the parapet as more wall", only=s.parapet > 0)
        as_wall = If(s.parapet > 0, s.parapet_as_wall, False)
        s.as_wall = Step(as_wall, "", "The parapet is more wall", working=True, symbol="parapet as wall")
        s.apart = (s.parapet > 0) & ~s.as_wall
        Require(
            code.asce.eq("7-05"),
            "parapet_as_wall is only for IBC 2006: later codes give a parapet a higher pressure of its own",
            only=s.as_wall,
        )
        Warn("the parapet is loaded as more wall, which is less than ASCE 7 asks", when=s.as_wall)

        s.h_eave = Step(levels.total_height, "ft", "Eave height", ref="Geometry", above=0)
        s.rise = Step(tan(s.theta) * plan.width / 2, "ft", "Rise of the roof", ref="Geometry", at_least=0)
        s.h = Step(
            If(s.theta <= qty("10 deg"), s.h_eave, s.h_eave + s.rise / 2), "ft", "Mean roof height",
            ref=asce(code, "26.2", in_05="6.2"), above=0,
        )
        s.h_roof = Step(
            If(plan.transverse, Max(s.rise - s.parapet, 0), 0), "ft", "Height of roof that faces the wind",
            ref="Geometry", at_least=0,
        )
