"""Row-wise results as printed tables. They mirror the working, with the rows that exist closed up."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ...ir.expr import Expr, all_of, call, ref
from ...ir.program import Listing, Node
from ...text.formulas import Static
from ..formulas.places import Area
from .calc_layout import BODY, CLAUSE, OVERRIDE, RESOLVED, SHOWN, SYMBOL, TITLE, VALUE, Layout, span, stored, withheld
from .entries import write_entry
from .styles import GREY, ODD, marked, rich, when, with_symbols
from .tab import Copy

_ACROSS = VALUE - SYMBOL + 1


def write_listings(sheet: Layout) -> None:
    for listing in sheet.program.listings:
        nodes = [sheet.program.by_name[name] for name in listing.columns]
        sheet.heading(listing.title)
        if sheet.calc.size(listing.axis) <= 4 < len(nodes) and not listing.keep:
            _sideways(sheet, listing, nodes)
            continue
        for start in range(0, len(nodes), _ACROSS):
            _upright(sheet, listing, nodes[start : start + _ACROSS])
        for node in nodes:
            if not node.working:
                entered = node.kind == "input" or node.expr is None
                words = ", as entered" if entered else f" = {_formula(sheet, node)}"
                sheet.page.put(
                    span(sheet.page.advance(may_break=False), TITLE, CLAUSE),
                    rich(f"{node.title}: {marked(node.symbol)}{words}", 9, GREY),
                    "note",
                )


def _formula(sheet: Layout, node: Node) -> str:
    return Static(sheet.program, marked).string(node.expr).replace("\n", " ") if node.expr else ""


def _mirror(sheet: Layout, area: Area, node: Node, formula: Callable[[], str], value: Callable[[Copy], Any]) -> None:
    is_label = area.column == TITLE
    shown = formula if is_label or node.kind == "input" else lambda: withheld(formula())
    cell = sheet.page.compute(area, shown, value, "text" if is_label else "cell")
    sheet.to_figures(cell, node, is_ratio=node.expr is not None and node.expr.op == "ratio")


def _override(sheet: Layout, node: Node, row: int, entry: Area, shown: Area | None = None) -> None:
    """Unless the row has its entry already, from another listing."""
    if node.kind == "step" and node.is_entered_by_row and len(sheet.places.entries.get(node.name, ())) == row:
        write_entry(sheet, node, entry, row)
        if shown:
            sheet.page.add_rule(shown.address, when(f'{entry.absolute}<>""', ODD))


def _sideways(sheet: Layout, listing: Listing, nodes: list[Node]) -> None:
    """A column for each of a few rows."""
    page, rows = sheet.page, range(sheet.calc.size(listing.axis))
    label = sheet.program.by_name.get(sheet.program.axes[listing.axis].label)

    def line(node: Node, row: int) -> None:
        for i in rows:
            formula = partial(sheet.printer.text, ref(node.name), {listing.axis: i})
            _mirror(sheet, Area(row, BODY + i), node, formula, partial(stored, node, (i,)))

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
            _override(sheet, node, i, Area(row, OVERRIDE + i), Area(row, BODY + i))
        page.put(Area(row, BODY + len(rows)), sheet.unit(node), "text")
        page.put(span(row, BODY + len(rows) + 1, CLAUSE), rich(_formula(sheet, node), 9, GREY), "note")


def _upright(sheet: Layout, listing: Listing, nodes: list[Node]) -> None:
    page, calc, axis = sheet.page, sheet.calc, sheet.program.axes[listing.axis]
    row = page.advance(2, may_break=False)
    for column, node in enumerate(nodes, SYMBOL):
        title = marked(node.symbol)
        page.put(Area(row, column), rich(title + (f" ({sheet.unit(node)})" if node.unit else ""), 9, GREY), "column")
    page.put(Area(row, TITLE), None, "column")
    enterable = [node for node in nodes if node.kind == "step" and node.is_entered_by_row]
    for column, node in enumerate(enterable, SHOWN + 2):
        page.put(Area(row, column), f"Override {node.name}", "column")

    kept: Expr = all_of(ref(name) for name in (axis.mask, listing.keep) if name)
    code, size = calc.machine.code(kept), calc.size(axis.name)
    counts = Area(page.row, RESOLVED, size + 1)
    addresses = [counts.cell(i).address for i in range(size)]

    def count(i: int, copy: Copy) -> int:
        return (copy.stored[addresses[i - 1]] if i else 0) + (copy.calc.run(code, {axis.name: i}) is True)

    def source(i: int, copy: Copy) -> int | str:
        return next((j + 1 for j in range(i, size) if copy.stored[addresses[j]] > i), "")

    rows = [page.advance(may_break=False) for _ in range(size)]
    for i in range(size):
        formula = partial(_counted, sheet, f"{addresses[i - 1]}+" if i else "", kept, {axis.name: i})
        page.compute(counts.cell(i), formula, partial(count, i), "working")
    for i, row in enumerate(rows):
        wanted = Area(row, RESOLVED + 1)
        formula = partial('IFERROR(MATCH({},{},0),"")'.format, i + 1, counts.absolute)
        page.compute(wanted, formula, partial(source, i), "working")
        # The overrides keep their own rows, which the printed ones may not.
        page.put(Area(row, SHOWN + 1), i + 1 if enterable else None, "working")
        for column, node in enumerate(enterable, SHOWN + 2):
            _override(sheet, node, i, Area(row, column))
        label = sheet.program.by_name.get(axis.label)
        if not label:
            page.compute(Area(row, TITLE), partial(str, wanted.address), partial(source, i), "text")
        for column, each in enumerate([label, *nodes], TITLE):
            if each:
                formula = partial(_picked, sheet, each, wanted.address)
                _mirror(sheet, Area(row, column), each, formula, partial(_picked_value, each, wanted.address))
    page.advance(0.3, may_break=False)


def _counted(sheet: Layout, before: str, kept: Expr, rows: dict[str, int]) -> str:
    return f"{before}IFERROR({sheet.printer.text(call('where', kept), rows)},0)"


def _picked(sheet: Layout, node: Node, row: str) -> str:
    return f'IF({row}="","",INDEX({sheet.places.of_node(node.name, True)},{row}))'


def _picked_value(node: Node, row: str, copy: Copy) -> Any:
    return copy.stored[row] and stored(node, (copy.stored[row] - 1,), copy)
