"""Rows of a schedule that are no member: totals, headings, notes and footers."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...runtime.inputs import is_auto
from .columns import Column
from .sources import Row, words_of

_TOTAL = re.compile(r"(?:grand |sub-?)?totals?:?|sum:?", re.IGNORECASE)
_OPENING = r"(?:printed|generated|exported|created|saved|updated|revised|issued|dated?|page|rev|revision|notes?)"
_FOOTER = re.compile(rf"{_OPENING}[ .:].*|(?:\d\d?[.)]|\*+) ?[a-z]+ .*", re.IGNORECASE)
_LABEL = re.compile(rf"{_OPENING}\.?|[a-z]+ by|.*:", re.IGNORECASE)
_DAY = re.compile(r"(?:\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d)(?:[ T]\d\d?:\d\d.*)?")


def _filled(row: Row) -> list[tuple[int, str]]:
    return [(at, words) for at, cell in enumerate(row.cells) if (words := words_of(cell))]


def is_total(row: Row, columns: Sequence[Column]) -> bool:
    """Whether a row holds totals, which would otherwise be worked as one more member."""
    at, words = _filled(row)[0]
    return bool(_TOTAL.fullmatch(words)) and all(c.at != at or c.node.type != "text" for c in columns)


def is_note(row: Row, columns: Sequence[Column]) -> bool:
    """Whether a row is a footer or a few words alone. A mark alone is a member whose inputs are missing."""
    (at, words), *rest = _filled(row)
    by_place = {column.at: column for column in columns}
    column = by_place.get(at)
    if at in row.faults or (column and column.node.type == "text" and not column.node.choices):
        return False
    if not any(place in by_place for place, _ in rest):
        is_day = _DAY.fullmatch(words) and (column is None or ":" in words)  # under an input, it was a fraction
        if is_day or _FOOTER.fullmatch(words):
            return True
    if rest:  # Checked by: | AB
        return len(rest) == 1 and not column and bool(_LABEL.fullmatch(words)) and _is_no_input(*rest[0], by_place)
    if len(columns) < 2 or (sum(word.strip(":,.").isalpha() for word in words.split()) < 2 and words[-1] != ":"):
        return False
    return column is None or (at == 0 and column.node.type != "text" and not words[0].isdigit())


def _is_no_input(at: int, words: str, by_place: dict[int, Column]) -> bool:
    if at not in by_place or _DAY.fullmatch(words):
        return True
    needs_digits = by_place[at].node.type in ("number", "whole", "size")
    return needs_digits and not any(map(str.isnumeric, words)) and not is_auto(words)
