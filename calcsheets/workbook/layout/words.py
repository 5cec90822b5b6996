"""Words that a spreadsheet would turn into a number, a date or a time, and how a dropdown keeps them as text."""

from __future__ import annotations

import re

from ...ir.program import Node

KEEPS_TEXT = "\u200b"  # a space of no width: a spreadsheet converts no word that ends in one
# Such as 1/2, 2.0, 07, 1e3, 1 am and May 2; but not a whole number, #4, or 24/16, which has no month in it.
_LIKE_A_NUMBER = re.compile(
    r"(?![1-9]\d{0,8}$|0$|#|(?:1[3-9]|[2-9]\d)/(?:0|1[3-9]|[2-9]\d)$)(?=.*\d)"
    r"(?:[\W\d]|e(?=[-+]?\d)|[ap]m?\b|(?:jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)[a-z]*)+",
    re.IGNORECASE,
)


def may_be_converted(node: Node) -> bool:
    """True if a spreadsheet may convert one of an entry's choices as it is typed."""
    return node.type == "text" and any(map(_LIKE_A_NUMBER.fullmatch, node.choices))


def offered(choice: str) -> str:
    """A choice as its dropdown lists it. Excel converts what is picked as it does what is typed."""
    return choice + KEEPS_TEXT if _LIKE_A_NUMBER.fullmatch(choice) else choice
