"""How wide text is, near enough to decide what must wrap and to keep labels apart."""

from __future__ import annotations

from functools import lru_cache

_LETTER_WIDTHS = (
    dict.fromkeys(" ,.:;·'|′", 0.26)
    | dict.fromkeys("fijlrt()[]-/I²³⁴*", 0.35)
    | dict.fromkeys("0123456789abcdeghknopqsuvxyz_", 0.51)
    | dict.fromkeys("+−=×<>≤≥BEFJLPRSTZ", 0.6)
    | dict.fromkeys("ACDGHKNOQUVXYmw", 0.76)
)


@lru_cache(maxsize=8192)
def ems(words: str) -> float:
    """The width of the words, as a multiple of the font size."""
    return sum(_LETTER_WIDTHS.get(letter, 1.0) for letter in words)
