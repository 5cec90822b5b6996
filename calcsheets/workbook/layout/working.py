"""Below the printed pages: single values that have no line of their own, and a table for each axis."""

from __future__ import annotations

from ...ir.expr import SLACK
from ...ir.program import Node
from ...text.formulas import Static
from ..formulas.places import Area
from .calc_layout import BODY, RESOLVED, SHOWN, SYMBOL, TITLE, Layout
from .sizes import write_sides
from .steps import write_shown
from .styles import GREY, marked, rich


def write_working(sheet: Layout) -> Area:
    """Returns a column of zeros for the charts."""
    page, program, places = sheet.page, sheet.program, sheet.places
    page.advance(2)
    sheet.heading("Working (not printed)")
    row = page.advance()
    page.put(Area(row, TITLE), "Relative slack of comparisons", "text")
    page.put(Area(row, BODY), SLACK, "working")
    places.name("slack", Area(row, BODY))

    printed = {node.name for _, nodes in program.printed() for node in nodes}
    for node in program.nodes:
        if node.type == "size":
            write_sides(sheet, node)
        if node.axes or node.name in printed:
            continue
        if node.name not in places.homes:
            _single(sheet, node, node.name in program.quoted)
        elif node.name in program.quoted:
            # Several inputs may share a row.
            home = places.homes[node.name]
            write_shown(sheet, node, Area(home.row, SHOWN + home.column - BODY))

    for name, axis in program.axes.items():
        if any(name in node.axes for node in program.nodes):
            _table(sheet, name, axis.title)
    ticks = max((places.homes[d.ticks].rows for d in program.diagrams if d.ticks), default=0)
    zeros = Area(page.row + 1, SYMBOL, ticks)
    for i in range(ticks):
        page.put(zeros.cell(i), 0, "working")
    page.put(Area(zeros.row, TITLE), "Height of the marks on the charts' axes" if ticks else None, "note")
    page.row += ticks + 1
    return zeros


def _single(sheet: Layout, node: Node, is_quoted: bool) -> None:
    page = sheet.page
    row = page.advance()
    page.put(Area(row, TITLE), node.title or node.kind.title(), "text")
    page.put(Area(row, SYMBOL), node.name, "symbol")
    if node.name in sheet.results:
        sheet.home(node, Area(row, RESOLVED), "working")
        sheet.result(node, Area(row, BODY), "working")
    else:
        sheet.home(node, Area(row, BODY), "plain" if node.is_message else "working")
    page.put(Area(row, BODY + 1), f" {sheet.unit(node)}" if node.unit else None, "text")
    if node.expr and node.kind == "step" and node.type != "text":
        formula = Static(sheet.program, marked).string(node.expr).replace("\n", " ")
        page.put(Area(row, BODY + 2), rich(formula[:4000], 9, GREY), "plain")
    if is_quoted:
        write_shown(sheet, node, Area(row, SHOWN))


def _table(sheet: Layout, axis: str, heading: str) -> None:
    page, size = sheet.page, sheet.calc.size(axis)
    sheet.heading(heading, "subheading")
    titles, names = page.advance(4), page.advance()
    sheet.places.numbers[axis] = numbers = Area(page.row, SYMBOL, size)
    page.put(Area(names, SYMBOL), "row", "column")
    for i in range(size):
        page.put(numbers.cell(i), i + 1, "working")
    column = BODY
    for node in (node for node in sheet.program.nodes if node.axes[:1] == (axis,)):
        across = sheet.calc.size(node.axes[1]) if node.axes[1:] else 1
        by = f", by {sheet.program.axes[node.axes[1]].title.lower()}" if node.axes[1:] else ""
        title, unit = (node.title or node.kind.title()) + by, f" ({sheet.unit(node)})" if node.unit else ""
        columns = [(sheet.home, title, node.name)]
        if node.name in sheet.results:
            columns = [(sheet.result, title, node.name), (sheet.home, "Its formula", f"_{node.name}")]
        for write, words, name in columns:
            page.put(Area(titles, column, 1, across), words, "column")
            page.put(Area(names, column, 1, across), name + unit, "working")
            write(node, Area(numbers.row, column, size, across), "working")
            column += across
    page.row += size + 1
