"""The lever arm that resists a wall's overturning, from the hold-down to the compression chord."""

from calcsheets.authoring import *

from ..basis import Code
from .clauses import under

INBOARD = "12 in"  # both ends together; it covers a hold-down on the inner face of a 6x post


def arm_input(code: Code, length: Formula, symbol: str = "") -> Input:
    """The input `chord_arm`, which can also serve as a list's field.

    Before SDPWS 2021 the standard takes the whole length.
    """
    inboard = Max(length - qty(INBOARD), length / 2)
    return Input(
        "ft",
        "From hold-down to compression chord",
        default=If(under(code, 2021), inboard, length),
        above=0,
        symbol=symbol,
        ref=If(under(code, 2021), "SDPWS Eq. 4.3-7", "SDPWS 4.3.6.1"),
    )


def assume_arm(code: Code, arm: Formula, *, used: Formula | None = None) -> None:
    """State what was assumed for an `arm` that is not entered, wherever it is `used`."""
    later, earlier = (
        edition if used is None else edition & used for edition in (under(code, 2021), ~under(code, 2021))
    )
    Cautious(
        f"the lever arm is the length less {INBOARD}; enter chord_arm, from hold-down to compression chord",
        unless=arm,
        when=later,
    )
    Warn(
        "chord_arm is the whole length, as SDPWS took it before 2021; enter it for a hold-down that sits inboard",
        when=earlier & ~Given(arm),
    )
