"""Bending about both axes with compression: NDS Eq. 15.4-1, which is Eq. 3.9-3 without eccentricity."""

from dataclasses import dataclass
from functools import reduce
from operator import and_

from calcsheets.authoring import *

# Past a buckling load a denominator is negative, and the sum would look small.
UNSTABLE = 999


def if_stable(*, stable: Formula, demand: Formula, capacity: Formula) -> Formula:
    """The demand where the member is `stable`, and otherwise one that makes the ratio UNSTABLE."""
    return If(stable, demand, UNSTABLE * capacity)


@dataclass(frozen=True, kw_only=True)
class BendingTerms:
    """The terms for one axis: the stress from lateral load, the adjusted value, and the stress from eccentricity."""

    f_b: Formula
    F_b_adj: Formula
    f_b_ecc: Formula | None = None

    @property
    def total(self) -> Formula:
        return self.f_b if self.f_b_ecc is None else If(self.f_b_ecc > 0, self.f_b + self.f_b_ecc, self.f_b)


@dataclass(frozen=True, kw_only=True)
class CompressionTerms:
    """The axial stress, its adjusted value, and the critical buckling value about each axis.

    A critical value is absent where that axis is braced throughout, and None if it always is.
    """

    f_c: Formula
    F_c_adj: Formula
    F_cEx: Formula
    F_cEy: Formula | None


class Interaction(Block):
    """The check `combined`. An adjusted bending value or `F_bE` may be absent where it is not needed.

    `F_bE` is None for a member whose edges are always braced. `sideways` is the sum that Eq. 3.9-4 keeps under 1.
    """

    def __init__(
        s, title: str, *, x: BendingTerms, y: BendingTerms | None, F_bE: Formula | None,
        axial: CompressionTerms | None = None, ref: Formula | str = "NDS Eq. 3.9-3",
    ) -> None:
        s._ref = ref
        about_x: list[Formula] = []
        about_y: list[Formula] = []
        terms: list[Formula] = []
        if axial is not None:
            s.u_x = s._share(axial.f_c / axial.F_cEx, critical=axial.F_cEx, mode="buckling about x")
            about_x.append(s.u_x)
            if axial.F_cEy is not None:
                s.u_y = s._share(axial.f_c / axial.F_cEy, critical=axial.F_cEy, mode="buckling about y")
                about_y.append(s.u_y)
            s.term_c = s._step((axial.f_c / axial.F_c_adj) ** 2, "Compression term")
            terms.append(s.term_c)
        if F_bE is not None:
            s.u_b = s._share((x.total / F_bE) ** 2, critical=F_bE, mode="lateral buckling")
            about_y.append(s.u_b)
        s.sideways = Terms(*about_y) if about_y else formula(0)

        stable = reduce(and_, [share < 1 for share in (*about_x, *([s.sideways] if about_y else []))])
        s.term_x = s._bending(x, about_x, stable, "x")
        terms.append(s.term_x)
        if y is not None:
            s.term_y = s._bending(y, about_y, stable, "y")
            terms.append(s.term_y)
        s.interaction = Step(
            If(stable, Terms(*terms), UNSTABLE),
            "",
            f"Sum of the terms, or {UNSTABLE} if it buckles",
            ref=ref,
            fixed=True,
        )
        s.combined = Check(s.interaction, 1, title, ref=ref)

    def _step(s, value: Value, title: str, *, only: Formula | None = None) -> Step:
        """A step for one part of the equation, which cannot be overridden."""
        return Step(value, "", title, ref=s._ref, fixed=True, quiet=True, only=only)

    def _share(s, value: Formula, *, critical: Formula, mode: str) -> Step:
        return s._step(If(Present(critical), value, 0), f"Nearness to {mode}")

    def _bending(s, bent: BendingTerms, shares: list[Formula], stable: Formula, axis: str) -> Step:
        remains = formula(1)
        for share in shares:
            remains -= share
        capacity = bent.F_b_adj * remains if shares else bent.F_b_adj
        value = If(bent.f_b > 0, bent.f_b / capacity, 0)
        if bent.f_b_ecc is not None:
            amplified = bent.f_b_ecc * (1 + 0.234 * Terms(*shares))
            value = If(bent.f_b_ecc > 0, (bent.f_b + amplified) / capacity, value)
        return s._step(value, f"Bending term, about {axis}", only=stable)
