"""Row-wise results as printed tables. They mirror the working, with the rows that exist closed up."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ...ir.expr import Expr, all_of, call, ref
from ...ir.program import Listing, Node
from ...text.formulas import Static
from ..formulas.places import Area
from .calc_layout import (
    BODY,
    CLAUSE,
    OVERRIDE,
    RESOLVED,
    SHOWN,
    SYMBOL,
    TITLE,
    VALUE,
    CalcLayout,
    span,
    stored,
    withheld,
)
from .entries import write_entry
from .styles import CAUTION, GRAY, color_when, marked, rich, with_symbols
from .tab import Tab

_ACROSS = VALUE - SYMBOL + 1


def write_listings(layout: CalcLayout) -> None:
    for listing in layout.program.listings:
        nodes = [layout.program.by_name[name] for name in listing.columns]
        layout.heading(listing.title)
        if layout.calc.size(listing.axis) <= 4 < len(nodes) and not listing.keep:
            _sideways(layout, listing, nodes)
            continue
        for start in range(0, len(nodes), _ACROSS):
            _upright(layout, listing, nodes[start : start + _ACROSS])
        for node in nodes:
            if not node.working:
                entered = node.kind == "input" or node.expr is None
                words = ", as entered" if entered else f" = {_formula(layout, node)}"
                layout.page.put(
                    span(layout.page.advance(may_break=False), TITLE, CLAUSE),
                    rich(f"{node.title}: {marked(node.symbol)}{words}", 9, GRAY),
                    "note",
                )


def _formula(layout: CalcLayout, node: Node) -> str:
    return Static(layout.program, marked).string(node.expr).replace("\n", " ") if node.expr else ""


def _mirror(
    layout: CalcLayout, area: Area, node: Node, formula: Callable[[], str], value: Callable[[Tab], Any]
) -> None:
    is_label = area.column == TITLE
    shown = formula if is_label or node.kind == "input" else lambda: withheld(formula())
    cell = layout.page.compute(area, shown, value, "text" if is_label else "cell")
    layout.to_figures(cell, node, is_ratio=node.expr is not None and node.expr.op == "ratio")


def _override(layout: CalcLayout, node: Node, row: int, entry: Area, shown: Area | None = None) -> None:
    """Write the cell that overrides a step in one row, unless another listing has written it."""
    if node.kind == "step" and node.is_entered_by_row and len(layout.places.entries.get(node.name, ())) == row:
        write_entry(layout, node, entry, row)
        if shown:
            layout.page.add_rule(shown.address, color_when(f'{entry.absolute}<>""', CAUTION))


def _sideways(layout: CalcLayout, listing: Listing, nodes: list[Node]) -> None:
    """Write a listing of few rows on its side, with a column for each row."""
    page, rows = layout.page, range(layout.calc.size(listing.axis))
    label = layout.program.by_name.get(layout.program.axes[listing.axis].label)

    def line(node: Node, row: int) -> None:
        for i in rows:
            formula = partial(layout.printer.text, ref(node.name), {listing.axis: i})
            _mirror(layout, Area(row, BODY + i), node, formula, partial(stored, node, (i,)))

    row = page.advance(may_break=False)
    if label:
        line(label, row)
    for i in () if label else rows:
        page.put(Area(row, BODY + i), i + 1, "cell")
    for i in rows:
        page.put(Area(row, OVERRIDE + i), f"Override {i + 1}", "column")
    for node in nodes:
        row = page.advance(may_break=False)
        page.put(Area(row, TITLE), with_symbols(node.title), "text")
        page.put(Area(row, SYMBOL), rich(marked(node.symbol)), "symbol")
        line(node, row)
        for i in rows:
            _override(layout, node, i, Area(row, OVERRIDE + i), Area(row, BODY + i))
        page.put(Area(row, BODY + len(rows)), layout.unit(node), "text")
        page.put(span(row, BODY + len(rows) + 1, CLAUSE), rich(_formula(layout, node), 9, GRAY), "note")


def _upright(layout: CalcLayout, listing: Listing, nodes: list[Node]) -> None:
    """Write a listing with a column for each node, leaving out the rows that it does not keep."""
    page, calc, axis = layout.page, layout.calc, layout.program.axes[listing.axis]
    row = page.advance(2, may_break=False)
    for column, node in enumerate(nodes, SYMBOL):
        title = marked(node.symbol)
        page.put(Area(row, column), rich(title + (f" ({layout.unit(node)})" if node.unit else ""), 9, GRAY), "column")
    page.put(Area(row, TITLE), None, "column")
    enterable = [node for node in nodes if node.kind == "step" and node.is_entered_by_row]
    for column, node in enumerate(enterable, SHOWN + 2):
        page.put(Area(row, column), f"Override {node.name}", "column")

    kept: Expr = all_of(ref(name) for name in (axis.mask, listing.keep) if name)
    code, size = calc.machine.code(kept), calc.size(axis.name)
    counts = Area(page.row, RESOLVED, size + 1)
    addresses = [counts.cell(i).address for i in range(size)]

    def count(i: int, tab: Tab) -> int:
        return (tab.stored[addresses[i - 1]] if i else 0) + (tab.calc.run(code, {axis.name: i}) is True)

    def source(i: int, tab: Tab) -> int | str:
        return next((j + 1 for j in range(i, size) if tab.stored[addresses[j]] > i), "")

    rows = [page.advance(may_break=False) for _ in range(size)]
    for i in range(size):
        formula = partial(_counted, layout, f"{addresses[i - 1]}+" if i else "", kept, {axis.name: i})
        page.compute(counts.cell(i), formula, partial(count, i), "working")
    for i, row in enumerate(rows):
        wanted = Area(row, RESOLVED + 1)
        formula = partial('IFERROR(MATCH({},{},0),"")'.format, i + 1, counts.absolute)
        page.compute(wanted, formula, partial(source, i), "working")
        # The overrides keep their own rows, which the printed ones may not.
        page.put(Area(row, SHOWN + 1), i + 1 if enterable else None, "working")
        for column, node in enumerate(enterable, SHOWN + 2):
            _override(layout, node, i, Area(row, column))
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
