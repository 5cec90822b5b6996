"""Text pasted from a word processor, a PDF or the web, as it would be typed on a plain keyboard.

Unicode's own normal forms will not do: they make 11/2 of 1½, and 102 of 10².
"""

from __future__ import annotations

import re

INVISIBLE_PLUS = "\u2064"  # stands between a whole number and its fraction
INVISIBLE = f"\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060{INVISIBLE_PLUS}\ufeff"
RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
# One character for one, so that positions are kept.
MARKS = str.maketrans(
    {
        mark: key
        for key, marks in {"'": "′’‘`´ʹʼ", '"': "″”“ʺ", "-": "−‐‑‒–—", "/": "⁄∕", "°": "º˚"}.items()
        for mark in marks
    }
)
FRACTION_GLYPHS = rf"[¼-¾⅐-⅞]|(?<![A-Za-z.{RAISED}])[{RAISED}]+[/⁄∕](?:[{LOWERED}]+|[0-9]+)"
DIGITS = str.maketrans(RAISED + LOWERED, "0123456789" * 2)


def plain(typed: str) -> str:
    if typed.isascii():
        return " ".join(typed.replace("`", "'").split())
    # Between digits, an invisible character may be all that parts a whole number from its fraction.
    text = re.sub(rf"(?<=[0-9])[{INVISIBLE}]+(?=[0-9])", " ", typed)
    text = re.sub(f"[{INVISIBLE}]", "", text)
    if "," not in text:  # beside such spaces, a comma would be a decimal mark
        text = re.sub("(?<=[0-9])[\u00a0\u2007\u2009\u202f](?=[0-9]{3}(?![0-9/⁄∕]))", ",", text)
    text = re.sub(FRACTION_GLYPHS, _fraction, text)
    return " ".join(text.translate(MARKS).split())


def _fraction(found: re.Match[str]) -> str:
    from unicodedata import normalize

    start, end = found.span()
    before, after = found.string[max(start - 1, 0) : start], found.string[end : end + 1]
    return " " * (before.isnumeric() or before == ".") + normalize("NFKC", found[0]) + " " * after.isnumeric()
