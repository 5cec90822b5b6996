"""A two-way table as a PDF."""

from __future__ import annotations

from ..errors import InputError
from ..text.grid import Entry, Grid
from .characters import require_glyphs
from .typst.text import literal
from .typst.typesetter import TypesetError, typeset

_COLUMNS_PER_TABLE = 6  # columns that fit a page; more go into a further block
_PAGE = """#set document(date: none)
#set page(paper: "us-letter", margin: 0.8in, footer: context text(8pt, {footer} + h(1fr) + counter(page).display()))
#set text(10pt)
#set table(stroke: 0.4pt + luma(170), inset: 5pt)
#show heading: set text(fill: rgb("1F3552"))
"""


def grid_pdf(grid: Grid) -> bytes:
    parts = [f"heading({literal(grid.title)})", f"par({literal(grid.caption)})"]
    for start in range(0, len(grid.columns), _COLUMNS_PER_TABLE):
        heads = [grid.corner, *grid.columns[start : start + _COLUMNS_PER_TABLE]]
        cells = [f"table.header({','.join(f'strong({literal(head)})' for head in heads)})"]
        for label, row in zip(grid.rows, grid.cells, strict=True):
            cells += [f"strong({literal(label)})", *map(_cell, row[start : start + _COLUMNS_PER_TABLE])]
        look = 'align: center + horizon, fill: (x, y) => if x == 0 or y == 0 { rgb("E6EBF2") }'
        parts.append(f"table(columns: (1fr,) * {len(heads)}, {look}, {','.join(cells)})")
    if grid.notes:
        parts += ['heading(level: 2, "Notes")', f"list({','.join(map(literal, grid.notes))})"]
    inputs = ",".join(literal(words) for row in grid.inputs for words in row)
    parts += ['heading(level: 2, "Fixed inputs")', f"table(columns: (2fr, 1fr, 1.5fr), inset: 3.5pt, {inputs})"]
    source = _PAGE.format(footer=literal(grid.footer)) + "\n".join(f"#{part}" for part in parts)
    require_glyphs("the table", source)
    try:
        return typeset(source, {}, pdf_tags=False)[0]
    except TypesetError as error:
        raise InputError(f"the PDF cannot be typeset: {error}") from None


def _cell(entry: Entry) -> str:
    color = "black" if entry.status == "pass" else 'rgb("8B1111")'
    under = f" + linebreak() + text(8pt, {literal(entry.governs)})" if entry.governs else ""
    return f"text(fill: {color}, text(11pt, {literal(entry.text)}){under})"
