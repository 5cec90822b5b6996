"""The title block, which heads every printed page."""

from __future__ import annotations

from .sheet import BODY, CLAUSE, SYMBOL, TITLE, UNIT, VALUE, CalcSheet, span

ROWS = 4  # with the gap below it
# Label, then the first and last columns of its cell.
_FIELDS = (
    ("Project", TITLE, TITLE),
    ("Client", SYMBOL, BODY + 1),
    ("Job number", BODY + 2, BODY + 3),
    ("Engineer", BODY + 4, BODY + 6),
    ("Checker", BODY + 7, UNIT),
    ("Date and revision", CLAUSE, CLAUSE),
)


def write_title_block(sheet: CalcSheet) -> None:
    page = sheet.page
    row = page.advance(1.7)
    page.put(span(row, TITLE, BODY + 1), sheet.program.title, "title")
    page.put(span(row, BODY + 2, BODY + 2), "Mark ", "symbol")
    page.put(span(row, BODY + 3, VALUE), None, "filled")
    page.put(span(row, UNIT, CLAUSE), "PRELIMINARY", "mark")
    labels, values = page.advance(0.9, may_break=False), page.advance(1.15, may_break=False)
    for label, first, last in _FIELDS:
        page.put(span(labels, first, last), label, "note")
        page.put(span(values, first, last), None, "filled")
