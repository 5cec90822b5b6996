"""Buckling of a compression member about one axis (NDS 3.7.1)."""

from calcsheets.authoring import *

MOST_SLENDER = 50


def limit_slenderness(
    ratio: Formula, name: str, *, cure: str, most: int = MOST_SLENDER, ref: str = "NDS 3.7.1.4"
) -> None:
    """Refuses a slenderness `ratio` over `most`. The message ends with the `cure`."""
    Require(ratio <= most, Text(f"slenderness {name} = {{}} is over {most}: {cure}", ratio), ref=ref)


def critical_value(
    *, slenderness: Formula, E_min_adj: Formula, about: str = "", ref: Formula | str = "NDS 3.7.1.5"
) -> Step:
    """The step for the critical buckling value F_cE. It is absent for a `slenderness` of 0, which is fully braced."""
    with When(slenderness > 0):
        return Step(0.822 * E_min_adj / slenderness**2, "psi", f"Critical buckling value{about}", ref=ref, above=0)


def solid_column(*, F_cE: Formula, F_c_star: Formula, c: Formula) -> Formula:
    """The formula of C_P, NDS Eq. 3.7-1."""
    r = F_cE / F_c_star
    return (1 + r) / (2 * c) - sqrt(((1 + r) / (2 * c)) ** 2 - r / c)


def stability_factor(value: Formula, *, about: str = "", ref: Formula | str = "NDS Eq. 3.7-1") -> Step:
    """The step for a column stability factor C_P of this `value`."""
    return Step(value, "", f"Column stability factor{about}", ref=ref, above=0, at_most=1)


def column_factor(
    *, slenderness: Formula, unbraced: Formula, about: str = "", ref: Formula | str = "NDS Eq. 3.7-1"
) -> Step:
    """The step for C_P about one axis: the value `unbraced`, or 1 where the member is braced throughout."""
    return stability_factor(If(slenderness > 0, unbraced, 1), about=about, ref=ref)
