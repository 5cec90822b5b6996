"""Below the printed pages: single values that have no line of their own, and a table for each axis."""

from __future__ import annotations

from ...ir.expr import SLACK
from ...ir.program import Node
from ...text.formulas import Static
from ..formulas.places import Area
from .calc_layout import BODY, RESOLVED, SHOWN, SYMBOL, TITLE, CalcLayout
from .sizes import write_sides
from .steps import write_shown
from .styles import GRAY, marked, rich


def write_working(layout: CalcLayout) -> Area:
    """Write the working. Returns a column of zeros for the charts."""
    page, program, places = layout.page, layout.program, layout.places
    page.advance(2)
    layout.heading("Working (not printed)")
    row = page.advance()
    page.put(Area(row, TITLE), "Relative slack of comparisons", "text")
    page.put(Area(row, BODY), SLACK, "working")
    places.name("slack", Area(row, BODY))

    printed = {node.name for _, nodes in program.printed() for node in nodes}
    for node in program.nodes:
        if node.type == "size":
            write_sides(layout, node)
        if node.axes or node.name in printed:
            continue
        if node.name not in places.homes:
            _single(layout, node, node.name in program.quoted)
        elif node.name in program.quoted:
            # Several inputs may share a row.
            home = places.homes[node.name]
            write_shown(layout, node, Area(home.row, SHOWN + home.column - BODY))

    for name, axis in program.axes.items():
        if any(name in node.axes for node in program.nodes):
            _table(layout, name, axis.title)
    ticks = max((places.homes[d.ticks].rows for d in program.diagrams if d.ticks), default=0)
    zeros = Area(page.row + 1, SYMBOL, ticks)
    for i in range(ticks):
        page.put(zeros.cell(i), 0, "working")
    page.put(Area(zeros.row, TITLE), "Height of the marks on the charts' axes" if ticks else None, "note")
    page.row += ticks + 1
    return zeros


def _single(layout: CalcLayout, node: Node, is_quoted: bool) -> None:
    page = layout.page
    row = page.advance()
    page.put(Area(row, TITLE), node.title or node.kind.title(), "text")
    page.put(Area(row, SYMBOL), node.name, "symbol")
    if node.name in layout.results:
        layout.home(node, Area(row, RESOLVED), "working")
        layout.result(node, Area(row, BODY), "working")
    else:
        layout.home(node, Area(row, BODY), "plain" if node.is_message else "working")
    page.put(Area(row, BODY + 1), f" {layout.unit(node)}" if node.unit else None, "text")
    if node.expr and node.kind == "step" and node.type != "text":
        formula = Static(layout.program, marked).string(node.expr).replace("\n", " ")
        page.put(Area(row, BODY + 2), rich(formula[:4000], 9, GRAY), "plain")
    if is_quoted:
        write_shown(layout, node, Area(row, SHOWN))


def _table(layout: CalcLayout, axis: str, heading: str) -> None:
    page, size = layout.page, layout.calc.size(axis)
    layout.heading(heading, "subheading")
    titles, names = page.advance(4), page.advance()
    layout.places.numbers[axis] = numbers = Area(page.row, SYMBOL, size)
    page.put(Area(names, SYMBOL), "row", "column")
    for i in range(size):
        page.put(numbers.cell(i), i + 1, "working")
    column = BODY
    for node in (node for node in layout.program.nodes if node.axes[:1] == (axis,)):
        across = layout.calc.size(node.axes[1]) if node.axes[1:] else 1
        by = f", by {layout.program.axes[node.axes[1]].title.lower()}" if node.axes[1:] else ""
        title, unit = (node.title or node.kind.title()) + by, f" ({layout.unit(node)})" if node.unit else ""
        columns = [(layout.home, title, node.name)]
        if node.name in layout.results:
            columns = [(layout.result, title, node.name), (layout.home, "Its formula", f"_{node.name}")]
        for write, words, name in columns:
            page.put(Area(titles, column, 1, across), words, "column")
            page.put(Area(names, column, 1, across), name + unit, "working")
            write(node, Area(numbers.row, column, size, across), "working")
            column += across
    page.row += size + 1
