"""How the top edge of a simply supported roof beam is held against buckling."""

from calcsheets.authoring import Assume, Block, Cautious, Formula, Heading, If, Input, Min, Present, Step

CLAUSE = "NDS 3.3.3.4"


class TopEdge(Block):
    """`unbraced_length`, and the `length` that is used. Repeated members carry sheathing, which braces them."""

    def __init__(s, *, span: Formula, spacing: Formula) -> None:
        Heading("Bracing")
        s.unbraced_length = s.l_u = Input(
            "ft", "Unbraced length, top edge", default=If(Present(spacing), 0, span), at_least=0, ref=CLAUSE
        )
        s.length = s.add("l_u_used", Step(Min(s.l_u, span), "ft", "Unbraced length used", working=True, symbol="l_u"))
        Assume("top edge braced throughout", when=s.l_u.eq(0))
        Assume("the supports brace the beam, so unbraced_length is taken as the span", when=s.l_u > span, ref=CLAUSE)

    def say_if_costly(s, when: Formula) -> None:
        """Names the default, where it lowers the capacity."""
        Cautious(
            "the top edge is taken as braced only at the supports; enter unbraced_length if it is braced between them",
            unless=s.unbraced_length,
            when=when,
        )
