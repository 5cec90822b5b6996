"""Numbers as they are shown. Halves round up, as in a spreadsheet."""

from __future__ import annotations

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from ..ir.expr import SLACK

FIGURES = {"computed": 4, "entered": 7}
# The least that a failing ratio is shown as, so that it never reads 1.000.
LEAST_FAILING = 1.001
# A half that arithmetic has left a shade low still rounds up, in Python and in a cell alike.
NUDGE = 1e-12
# For each style, the numbers that Python's own format gives without an exponent.
_PLAIN = {style: (10.0**figures - 1, f",.{figures}g") for style, figures in FIGURES.items()}
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)
_WITH_EXPONENT = re.compile(r"(?<![\w.])\d+(?:\.\d+)?E[-+]\d{1,3}(?![\w.])")
_LONGEST_IN_FULL = 20  # characters of a number that Excel writes without an exponent


def passes(ratio: float) -> bool:
    return ratio <= 1 + SLACK


@lru_cache(maxsize=1024)  # factors recur, and a report quotes each value many times
def show(value: float, style: str = "computed") -> str:
    """A number as text: in a style of FIGURES, as a 'ratio', or to at most n places with 'decimals<n>'."""
    if style == "ratio":
        return show(value if passes(value) else max(value, LEAST_FAILING))
    if style in FIGURES and 1e-3 < abs(value) < _PLAIN[style][0]:  # the same, five times as fast
        return format(value * (1 + NUDGE), _PLAIN[style][1])
    exact = Decimal(f"{value * (1 + NUDGE):.15g}")
    places = FIGURES[style] - 1 - exact.adjusted() if style in FIGURES else int(style.removeprefix("decimals"))
    rounded = exact.quantize(Decimal(1).scaleb(-places), context=_WIDE).normalize()
    if not rounded:
        return "0"
    if style not in FIGURES:  # years and factors take no separator
        return f"{rounded:f}"
    return f"{rounded:,f}" if -9 <= rounded.adjusted() < 15 else f"{rounded:E}"


def spelled_as_in_excel(text: str) -> str:
    """A text or formula with each number such as 1E-12 written out in full, where Excel would."""

    def spelled(found: re.Match[str]) -> str:
        number = Decimal(found[0]).normalize()
        return in_full if len(in_full := f"{number:f}") <= _LONGEST_IN_FULL else f"{number:E}"

    return _WITH_EXPONENT.sub(spelled, text) if "E-" in text or "E+" in text else text


def is_short(value: float) -> bool:
    """Whether a number has so few figures that someone may have typed it."""
    return abs(float(f"{value:.6g}") - value) <= SLACK * abs(value)


def with_unit(number: str, unit: str) -> str:
    return f"{number} {unit}" if unit else number


def size_text(size: tuple[float, float]) -> str:
    return "x".join(f"{side:.10g}" for side in size)
