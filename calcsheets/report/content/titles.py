"""A template's titles, with the symbols in them set as symbols."""

from __future__ import annotations

import re

from ...text.symbols import typeset
from ..formulas import marked
from .blocks import FormulaText, Text


def titled(title: str) -> Text:
    """A title with each subscripted name, such as C_L, set as a symbol. Never use it on a user's text."""
    pieces = re.split(r"\b([A-Za-z]+(?:_[A-Za-z\d]+)+)\b", title)
    found = (FormulaText(marked("symbol", p)) if n % 2 and typeset(p).base != p else p for n, p in enumerate(pieces))
    return tuple(found) if pieces[1:] else title
