"""Row-wise results as printed tables. They mirror the working, with the rows that exist closed up."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from openpyxl.cell.rich_text import CellRichText

from ...ir.expr import Expr, all_of, call, ref
from ...ir.program import Listing, Node, Program
from ...runtime.calculation import Calculation
from ...text.formulas import Static
from ..formulas.places import Area
from .calc_layout import CLAUSE, RESOLVED, SYMBOL, TIGHT, TITLE, VALUE, CalcLayout, span, stored, withheld
from .entries import write_entry
from .styles import GRAY, marked, rich
from .tab import Tab

_ACROSS = VALUE - SYMBOL + 1


def is_printed(program: Program, listing: Listing) -> bool:
    """Does a listing add anything to the printed pages? One that only selects rows of the working does not."""
    return not (listing.keep and all(program.by_name[name].working for name in listing.columns))


def is_short(calc: Calculation, listing: Listing) -> bool:
    """Has it so few rows that each of its columns prints as a line among the steps?"""
    return calc.size(listing.axis) <= 4 < len(listing.columns) and not listing.keep


def write_listing(layout: CalcLayout, listing: Listing) -> None:
    nodes = [layout.program.by_name[name] for name in listing.columns]
    layout.heading(listing.title)
    for start in range(0, len(nodes), _ACROSS):
        _upright(layout, listing, nodes[start : start + _ACROSS])
    for node in nodes:
        if not node.working:
            entered = node.kind == "input" or node.expr is None
            words = ", as entered" if entered else f" = {_formula(layout, node)}"
            layout.page.put(
                span(layout.page.advance(), TITLE, CLAUSE),
                rich(f"{node.title}: {marked(node.symbol)}{words}", color=GRAY),
                "note",
            )


def write_overrides(layout: CalcLayout, listing: Listing) -> None:
    """Write the cells that override a listing's steps row by row, unless another listing has written them."""
    page, nodes = layout.page, (layout.program.by_name[name] for name in listing.columns)
    steps = [n for n in nodes if n.kind == "step" and n.is_entered_by_row and n.name not in layout.places.entries]
    if not steps:
        return
    layout.heading(f"Overrides by row: {listing.title}", "subheading")
    row = page.advance(2)
    for column, node in enumerate(steps, SYMBOL):
        page.put(Area(row, column), _column_title(layout, node), "column")
    for i in range(layout.calc.size(listing.axis)):
        row = page.advance()
        page.put(Area(row, TITLE), f"{layout.program.axes[listing.axis].title}, row {i + 1}", "text")
        for column, node in enumerate(steps, SYMBOL):
            write_entry(layout, node, Area(row, column), i)


def _column_title(layout: CalcLayout, node: Node) -> CellRichText | str:
    return rich(marked(node.symbol) + (f" ({layout.unit(node)})" if node.unit else ""), color=GRAY)


def _formula(layout: CalcLayout, node: Node) -> str:
    return Static(layout.program, marked).string(node.expr).replace("\n", " ") if node.expr else ""


def _mirror(
    layout: CalcLayout, area: Area, node: Node, formula: Callable[[], str], value: Callable[[Tab], Any]
) -> None:
    is_label = area.column == TITLE
    shown = formula if is_label or node.kind == "input" else lambda: withheld(formula())
    cell = layout.page.compute(area, shown, value, "text" if is_label else "cell")
    layout.to_figures(cell, node, is_ratio=node.expr is not None and node.expr.op == "ratio")


def _upright(layout: CalcLayout, listing: Listing, nodes: list[Node]) -> None:
    """Write a listing with a column for each node, leaving out the rows that it does not keep."""
    page, calc, axis = layout.page, layout.calc, layout.program.axes[listing.axis]
    row = page.advance(2, may_break=False)
    for column, node in enumerate(nodes, SYMBOL):
        page.put(Area(row, column), _column_title(layout, node), "column")
    page.put(Area(row, TITLE), None, "column")

    kept: Expr = all_of(ref(name) for name in (axis.mask, listing.keep) if name)
    code, size = calc.machine.code(kept), calc.size(axis.name)
    counts = Area(page.row, RESOLVED, size + 1)
    addresses = [counts.cell(i).address for i in range(size)]

    def count(i: int, tab: Tab) -> int:
        return (tab.stored[addresses[i - 1]] if i else 0) + (tab.calc.run(code, {axis.name: i}) is True)

    def source(i: int, tab: Tab) -> int | str:
        return next((j + 1 for j in range(i, size) if tab.stored[addresses[j]] > i), "")

    rows = [page.advance(may_break=False, more=TIGHT) for _ in range(size)]
    for i in range(size):
        formula = partial(_counted, layout, f"{addresses[i - 1]}+" if i else "", kept, {axis.name: i})
        page.compute(counts.cell(i), formula, partial(count, i), "working")
    for i, row in enumerate(rows):
        wanted = Area(row, RESOLVED + 1)
        formula = partial('IFERROR(MATCH({},{},0),"")'.format, i + 1, counts.absolute)
        page.compute(wanted, formula, partial(source, i), "working")
        label = layout.program.by_name.get(axis.label)
        if not label:
            page.compute(Area(row, TITLE), partial(str, wanted.address), partial(source, i), "text")
        for column, each in enumerate([label, *nodes], TITLE):
            if each:
                formula = partial(_picked, layout, each, wanted.address)
                _mirror(layout, Area(row, column), each, formula, partial(_picked_value, each, wanted.address))
    page.advance(0.3, may_break=False)


def _counted(layout: CalcLayout, before: str, kept: Expr, rows: dict[str, int]) -> str:
    return f"{before}IFERROR({layout.printer.text(call('where', kept), rows)},0)"


def _picked(layout: CalcLayout, node: Node, row: str) -> str:
    return f'IF({row}="","",INDEX({layout.places.of_node(node.name, True)},{row}))'


def _picked_value(node: Node, row: str, tab: Tab) -> Any:
    return tab.stored[row] and stored(node, (tab.stored[row] - 1,), tab)
