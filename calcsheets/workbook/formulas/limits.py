"""Excel's limits on a formula."""

from __future__ import annotations

import re

from ...units.number_text import spelled_as_in_excel

LONGEST_FORMULA, DEEPEST_FORMULA = 8192, 64
_OTHERS = bytes(set(range(256)) - set(b"()'"))
_BRACKETS = re.compile(r""""[^"]*"|'[^']*'|\w?\(|\)""")


def _is_surely_shallow(formula: str) -> bool:
    """A quick test, which counts every bracket as a function's."""
    if formula.count("(") <= DEEPEST_FORMULA:
        return True
    brackets = "".join(formula.split('"')[::2]).encode().translate(None, _OTHERS)
    for _ in range(DEEPEST_FORMULA):
        brackets = brackets.replace(b"()", b"")
    return not brackets  # which still holds the quotes of any sheet's name


def fits_in_excel(formula: str) -> bool:
    """Is it within Excel's limits on length, and on how deeply functions are nested?"""
    calls: list[bool] = []
    depth = 0
    for token in () if _is_surely_shallow(formula) else _BRACKETS.findall(formula):
        if token == ")":
            depth -= calls.pop()
        elif token[0] not in "\"'":
            calls.append(len(token) > 1)
            depth += calls[-1]
            if depth > DEEPEST_FORMULA:
                return False
    # No number is over four times as long in full.
    return 4 * len(formula) < LONGEST_FORMULA or len(spelled_as_in_excel(formula)) < LONGEST_FORMULA
