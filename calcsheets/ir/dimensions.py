"""The algebra of dimensions, which the checks of formulas and of links share."""

from __future__ import annotations

from fractions import Fraction

# The exponent of each base unit. None for a bare zero, which fits any.
Dims = tuple[float, ...] | None


def agree(a: Dims, b: Dims) -> bool:
    """May these be added or compared?"""
    return a == b or None in (a, b)


def product(op: str, a: Dims, b: Dims) -> Dims:
    """The dimensions that a "mul" or a "div" gives."""
    sign = 1 if op == "mul" else -1
    return a and b and tuple(_exponent(x + sign * y) for x, y in zip(a, b, strict=True))


def raised(dims: Dims, power: float) -> Dims:
    return dims and tuple(_exponent(x * power) for x in dims)


def _exponent(x: float) -> float:
    """The nearest simple fraction, so that three cube roots make a whole."""
    return x if x == int(x) else float(Fraction(x).limit_denominator(100_000))
