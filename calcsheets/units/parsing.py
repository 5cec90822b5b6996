"""Unit text such as 'lb*ft' or 'in^4' as words with their powers, and back."""

from __future__ import annotations

import re
from functools import lru_cache

from .spellings import JOINED, respelled

_WORD = r"[A-Za-zµμΩ%][A-Za-z_µμΩ]*(?:2O)?"
_FACTOR = re.compile(rf"\s*([*/]?)\s*({_WORD})(?:\^?(-?\d{{1,2}}(?:\.\d+)?))?")
_SIGNS = str.maketrans({"·": "*", "⋅": "*", "⁻": "-"} | dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", strict=True)))


class UnitError(ValueError):
    pass


def factors(text: str) -> list[tuple[str, float]]:
    """The words of a unit with their powers. Each `/` divides by the next word alone, or by a bracket."""
    clean = respelled(text).strip().translate(_SIGNS).replace("**", "^")
    clean = re.sub(r"°\s*([FC])\b", r"deg\1", clean).replace("°", "deg").replace("Δdeg", "delta_deg")
    clean = re.sub(r"(?<=[A-Za-z])\.(?![A-Za-z\d])", "", clean)
    clean = re.sub(r"(?<=[A-Za-z])-(?=[A-Za-z])", "*", clean).removeprefix("1")
    clean = re.sub(r"/\s*\(([^()/]+)\)(?=\s*(/|$))", lambda m: "/" + re.sub(r"\s*\*\s*|\s+", "/", m[1].strip()), clean)
    found, at, divided = [], 0, False
    while at < len(clean):
        match = _FACTOR.match(clean, at)
        # "W/m*K" is read two ways, so it is not read at all.
        if not match or (divided and match[1] != "/"):
            raise UnitError(f"the unit {text!r} cannot be read; write it like lb*ft, in^4 or W/m/K")
        divided = match[1] == "/"
        found.append((match[2], float(match[3] or 1) * (-1 if divided else 1)))
        at = match.end()
    if found[1:] or (found and found[0][1] != 1):  # in W/m/degC a degree can only be a difference
        found = [(f"delta_{word}" if word in ("degC", "degF") else word, n) for word, n in found]
    return [(w, n * k) for word, n in found for w, k in JOINED.get(word, [(word, 1)])]


@lru_cache(maxsize=1024)
def is_difference(unit: str) -> bool:
    """Whether a unit measures a difference of temperatures."""
    return any(word.lower().startswith("delta_") for word, _ in factors(unit))


def written(words: list[tuple[str, float]]) -> str:
    def power(word: str, n: float) -> str:
        return word if n == 1 else f"{word}^{n:g}"

    above = "*".join(power(word, n) for word, n in words if n > 0)
    below = "".join("/" + power(word, -n) for word, n in words if n < 0)
    return (above or ("1" if below else "")) + below
