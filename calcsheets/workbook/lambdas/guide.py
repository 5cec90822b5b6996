"""The sheet that documents the functions."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby

from ...compiler.published_functions import Cone, wording
from ...ir.expr import SLACK, bare
from ...ir.program import NUMERIC, Node
from ...units.table import pretty
from ...version import VERSION
from ..formulas.fragments import literal, quote
from ..formulas.places import Area
from ..layout.number_formats import figures_format
from ..layout.page import Page
from ..layout.styles import marked, rich, typeset_length
from .descriptions import GuideFormulas, clause, example, gives, signature, takes
from .formulas import NOTE, parameters

FORMAT = 1
GUIDE, TABLES = "Functions", "Function tables"
AGREES = "Every example agrees with Python in this spreadsheet."
_DISAGREES = "An example differs from Python, or this spreadsheet has no LAMBDA. Do not use these functions here."
_NOT_RUN = "Not calculated yet: open this in an Excel that has LAMBDA, and enable editing."
_WIDTHS = (21, 32, 50, 10, 10)
_LAST = len(_WIDTHS)
_ADVICE = {
    "Where they work": "Excel for Microsoft 365, Excel 2024 and Excel on the web. Excel 2021 and earlier have no "
    "LAMBDA, and show #NAME?. There are no macros, and nothing to install.",
    "In your own workbook": f"Open it too. Select the tabs {GUIDE} and {TABLES} together, right-click, choose Move "
    "or Copy, tick Create a copy and pick your workbook. Copy both at once, or the functions will read their tables "
    "from this file. Before copying a newer set, delete the old sheets, and the old names in Name Manager.",
    "Arguments": "Each is one value, as a bare number in the unit that ends its name, or a word in any case and "
    "spacing. Those in [brackets] may be left out. A blank cell, a range, text for a number and an unknown word are "
    "all refused.",
    "#N/A and cautions": f"#N/A is a refusal. Put {NOTE} before the function's name, with the same arguments, to read "
    "the cause. For a call that has a value, it gives the warnings and assumptions, such as a caution on a table's "
    "row. The number alone does not show these.",
}


def write_guide(page: Page, cones: Sequence[Cone]) -> None:
    page.set_widths(_WIDTHS)
    page.put(Area(page.advance(2), 1, 1, _LAST), "Functions", "title")
    page.put(Area(page.advance(), 1, 1, _LAST), f"Built by calcsheets {VERSION}; format {FORMAT}", "note")
    page.advance(0.4)
    for title, words in _ADVICE.items():
        _row(page, title, words)
    row = page.advance(1.3)
    page.put(Area(row, 1), "Self-check", "step")
    for (title, description), related in groupby(cones, lambda cone: (cone.program.title, cone.program.description)):
        page.heading(title, _LAST)
        _row(page, description)
        for _, alike in groupby(related, lambda cone: (cone.function.arguments, cone.function.fixed)):
            _functions(page, group := list(alike))
            _details(page, group)
    # Each example's test stands beside it, off the printed page, since one formula could not hold them all.
    agreed = f'COUNTIF({Area(row + 1, _LAST + 1, page.row - row).address},"agrees")={len(cones)}'
    page.write(Area(row, 2, 1, _LAST - 1), _NOT_RUN, "step", f"IF({agreed},{quote(AGREES)},{quote(_DISAGREES)})")
    page.end_printing(_LAST)


def _lines(words: str, width: float) -> int:
    return sum(math.ceil(typeset_length(line) / (width * 1.05)) or 1 for line in words.split("\n"))


def _row(page: Page, *cells: str) -> None:
    """Write a row of texts, the last of which runs to the edge."""
    if not cells[-1]:
        return
    widths = [*_WIDTHS[: len(cells) - 1], sum(_WIDTHS[len(cells) - 1 :])]
    row = page.advance(max(map(_lines, cells, widths)), more=3)
    for column, words in enumerate(cells, 1):
        page.put(Area(row, column, 1, _LAST - column + 1 if column == len(cells) else 1), rich(words), "step")


def _heads(page: Page, *titles: str) -> None:
    row = page.advance(1.5)
    for column in range(1, _LAST + 1):
        page.put(Area(row, column), titles[column - 1] if column <= len(titles) else None, "subheading")


def _functions(page: Page, group: Sequence[Cone]) -> None:
    _heads(page, "Function", "Gives", "Signature and example", "Result", "In Python")
    for cone in group:
        call, value = example(cone)
        cells = (cone.function.name, f"{gives(cone)}\n{clause(cone)}".strip(), f"{signature(cone)}\n={call}")
        row = page.advance(max(map(_lines, cells, _WIDTHS)), more=3)
        for column, words in enumerate(cells, 1):
            page.put(Area(row, column), words, "step")
        live, python, test = (Area(row, column) for column in (4, 5, 6))
        page.write(live, value, "step value", call).number_format = figures_format
        # To twelve figures, which do not differ between machines.
        kept = float(f"{value:.12g}") if isinstance(value, float) else value
        page.put(python, kept, "step symbol").number_format = figures_format(value)
        same = f"{live.address}={python.address}"
        if cone.result.type in NUMERIC:
            same = f"ABS({live.address}-{python.address})<={literal(SLACK)}*ABS({python.address})"
        page.write(test, "", "note", f'IF(IFERROR({same},FALSE),"agrees","differs")')


def _details(page: Page, group: Sequence[Cone]) -> None:
    first = group[0]
    _heads(page, "Argument", "Meaning", "Takes")
    for node, name in zip(first.arguments, parameters(first), strict=True):
        _row(page, name, node.title, takes(first, node))
    held = (f"{n.name} = {GuideFormulas(c.program).string(n.expr)}" for c in group for n in c.held if n.expr)
    _row(page, "Taken as", "; ".join(dict.fromkeys(held)))
    _heads(page, "Step", "Meaning", "Formula")
    steps = [
        (node.place, _step(cone, node))
        for cone in group
        for node in cone.program.nodes
        if node.kind == "step" and node.expr and bare(node.expr).op != "find"
    ]
    for cells in dict.fromkeys(cells for _, cells in sorted(steps, key=lambda step: step[0])):
        _row(page, *cells)
    limits = [node for cone in group for node in cone.program.nodes if node.kind == "limit"]
    _row(page, "Refused if", "\n".join(dict.fromkeys(map(wording, limits))))
    _row(page, "Not checked", "\n".join(dict.fromkeys(wording(node) for cone in group for node in cone.unchecked)))


def _step(cone: Cone, node: Node) -> tuple[str, str, str]:
    assert node.expr
    title = f"{node.title} ({pretty(node.unit)})" if node.unit else node.title
    return marked(node.symbol or node.name), title, GuideFormulas(cone.program, marked).string(node.expr)
