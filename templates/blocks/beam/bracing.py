"""How each edge of a beam is held against buckling (NDS 3.3.3)."""

from calcsheets.authoring import Assume, Block, Cautious, Flag, Formula, Heading, If, Input, Min, Step, Text, Value

from ..statics.geometry import Spans
from ..statics.loads import BeamLoads
from ..wood.section import CrossSection
from ..wood.stability import buckling_case, warn_of_case

CLAUSE = "NDS 3.3.3.4"


class BucklingWidth(Block):
    """The width that resists buckling: that of all the plies, or of one."""

    def __init__(s, section: CrossSection) -> None:
        Heading("Bracing")
        built_up = section.plies > 1
        s.plies_act_alone = Flag("Each ply buckles alone, as when loosely fastened", only=built_up, ref="NDS 3.3.3")
        alone = built_up & s.plies_act_alone
        width = If(alone, section.b / section.plies, section.b)
        s.b_buckling = Step(width, "in", "Width that resists buckling", working=True, exact=True, symbol="b")
        Assume(Text("for lateral stability each ply acts alone, so b is {} in R_B", s.b_buckling), when=alone)


class EdgeBracing(Block):
    """The inputs for the "top" or "bottom" `edge`, and the `length` that is used. `usual` is the input's default."""

    def __init__(s, edge: str, spans: Spans, loads: BeamLoads, usual: Value) -> None:
        Heading("Bracing")
        s._edge, longest = edge, spans.along(spans.longest)
        end, symbol = ("", "l_u") if edge == "top" else ("_bottom", "l_u_neg")
        entry = Input("ft", f"Unbraced length, {edge} edge", default=usual, at_least=0, symbol=symbol, ref=CLAUSE)
        s.entry = s.add(f"unbraced_length{end}", entry)
        s.case = s.add(f"buckling_case{end}", buckling_case(f"Loading, for the {edge} edge"))
        used = Step(Min(entry, longest), "ft", f"Unbraced length used, {edge} edge", working=True, symbol=symbol)
        s.length = s.add(f"{symbol}_used", used)

        Assume(f"{edge} edge braced throughout", when=entry.eq(0))
        Assume(
            Text(f"the supports brace the beam, so unbraced_length{end} is taken as {{}}, the longest segment", used),
            when=entry > longest,
            ref=CLAUSE,
        )
        cantilever = s.case.eq("cantilever-uniform", "cantilever-tip")
        warn_of_case(s.case, entry, loads.simple, cantilever & ~spans.overhung)

    def say_if_costly(s, when: Formula) -> None:
        """Names the default, where it lowers the capacity."""
        taken = f"the {s._edge} edge is taken as braced only at the supports"
        Cautious(f"{taken}; enter {s.entry.public_name} if it is braced between them", unless=s.entry, when=when)
