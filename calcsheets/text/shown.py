"""A number whose cell shows a unit after it."""

from __future__ import annotations

import re

from ..units.headers import is_unit
from ..units.parsing import UnitError
from ..units.quantities import read_quantity

_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(General|[eE][-+]|[\d#?.,/%;@])|(.)', re.IGNORECASE)
PERCENT = "x100%"  # unlike a % in quotes, it scales the number


class Shown(str):
    """The text of a number with its format's unit, such as 12.5 ft. Its decimal mark is always a point."""


def unit_of_format(code: str) -> str:
    """The unit that a number format such as 0.0" ft" shows. Raises UnitError if that is in doubt."""
    sections = [["", ""]]  # the digits of each, and the words after them
    for quoted, escaped, digit, other in _PIECE.findall(code):
        digits, words = sections[-1]
        if digit == ";":
            sections.append(["", ""])
        elif digit == "." and words.strip():
            sections[-1][1] += digit
        elif digit:
            if _unit(words.rstrip("- ")):
                raise UnitError("its format puts a unit among its digits")
            sections[-1] = [digits + digit, ""]
        elif digits:
            sections[-1][1] += quoted + escaped + other
    if any(digits.endswith(",") for digits, _ in sections):
        raise UnitError("its format shows it in thousands")
    if any("%" in digits for digits, _ in sections):
        return PERCENT
    units = {_unit(words.strip(" )")) for _, words in sections} - {""}
    if len(units) > 1:
        raise UnitError("its format has two units")
    return units.pop() if units else ""


def _unit(words: str) -> str:
    try:
        return words if words and not words[0].isdigit() and is_unit(read_quantity(f"1 {words}")[1]) else ""
    except UnitError:
        return ""


def shown(number: float, unit: str) -> Shown:
    """A number with its unit, as its cell shows it. With a percent format, 0.19 gives 19%."""
    return Shown(f"{number * 100:.15g}%" if unit == PERCENT else f"{number:.15g} {unit}")
