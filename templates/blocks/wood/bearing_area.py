"""The increase in bearing value for a short bearing (NDS 3.10.4)."""

from calcsheets.authoring import *

# A bearing nearer than this to the member's end has no increase.
CLEAR_OF_END = qty("3 in")
# NDS Table 3.10.4 starts at this length and factor, and a shorter bearing gains no more.
SHORTEST_TABULATED, LARGEST_FACTOR = qty("0.5 in"), 1.75


def bearing_area_factor(*, l_b: Formula, clear: Formula) -> Step:
    """The step for the bearing area factor C_b.

    `clear` is the condition that the bearing is far enough from the end.
    """
    increased = If(l_b < SHORTEST_TABULATED, LARGEST_FACTOR, (l_b + qty("0.375 in")) / l_b)
    value = If(clear & (l_b < qty("6 in")), increased, 1)
    return Step(value, "", "Bearing area factor", ref="NDS Eq. 3.10-2", above=0, at_most=LARGEST_FACTOR)
