"""Yield modes II to IV with a gap between the members."""

from calcsheets.authoring import *


class GapModes(Block):
    """The yield modes of a connection with a gap.

    `P` has, by mode, the yield load of one shear plane: the positive root of A P^2 + B P + C = 0.
    """

    clause = "AWC Technical Report 12, Table 1-1"

    def __init__(
        s, *, D_r: Formula, F_yb: Formula, l_m: Formula, l_s: Formula, F_em: Formula, F_es: Formula, g: Formula,
        single: Formula | None,
    ) -> None:
        q_m = s.q_m = Step(F_em * D_r, "lb/in", "Bearing resistance, main member", ref=s.clause, above=0)
        q_s = s.q_s = Step(F_es * D_r, "lb/in", "Bearing resistance, side member", ref=s.clause, above=0)
        M = s.M = Step(F_yb * D_r**3 / 6, "lb*in", "Yield moment of the dowel", ref=s.clause, above=0)
        terms = {
            "II": (1 / (4 * q_s) + 1 / (4 * q_m), l_s / 2 + g + l_m / 2, -q_s * l_s**2 / 4 - q_m * l_m**2 / 4, single),
            "IIIm": (1 / (2 * q_s) + 1 / (4 * q_m), g + l_m / 2, -M - q_m * l_m**2 / 4, single),
            "IIIs": (1 / (4 * q_s) + 1 / (2 * q_m), l_s / 2 + g, -q_s * l_s**2 / 4 - M, None),
            "IV": (1 / (2 * q_s) + 1 / (2 * q_m), g, -2 * M, None),
        }
        s.P = {}
        for mode, (*coefficients, only) in terms.items():
            with When(only):
                A, B, C = (
                    s.add(f"{letter}_{mode}", Step(value, unit, f"Term, mode {mode}", ref=s.clause, fixed=True))
                    for letter, unit, value in zip("ABC", ("in/lb", "in", "lb*in"), coefficients, strict=True)
                )
                root = (-B + sqrt(B**2 - 4 * A * C)) / (2 * A)
                s.P[mode] = s.add(f"P_{mode}", Step(root, "lb", f"Yield load, mode {mode}", ref=s.clause, above=0))
