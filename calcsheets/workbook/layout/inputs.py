"""The inputs part of a sheet."""

from __future__ import annotations

from functools import partial
from itertools import accumulate, groupby, pairwise
from textwrap import wrap

from ...ir.expr import Expr, call, given, join, ref, text
from ...ir.program import Node
from ...text.formulas import value_text
from ...text.symbols import typeset
from ..formulas.places import Area
from .calc_layout import BODY, CLAUSE, SYMBOL, TITLE, UNIT, VALUE, CalcLayout, span, stored
from .entries import is_plain, write_entry
from .styles import GRAY, marked, rich
from .verdict import applying

_ACROSS = VALUE - SYMBOL  # columns of a list on one line
_NARROW = 11  # characters that stay legible in one of them
# Characters of a title that stay legible when shrunk to one line, and how many fewer fit at full size.
_TITLE, _TITLE_AND_SYMBOL, _SQUEEZED = 38, 50, 6


def write_inputs(layout: CalcLayout) -> None:
    program = layout.program
    layout.heading("Inputs: type in the yellow cells")
    inputs = sorted((n for n in program.nodes if n.kind == "input"), key=lambda n: n.section)
    for (axes, group), found in groupby(inputs, lambda n: (n.axes, n.group)):
        nodes = list(found)
        if axes:
            if nodes[0].name not in layout.places.entries:
                _list(layout, axes[0])
        elif group:
            for start in range(0, len(nodes), VALUE - BODY):
                _group(layout, nodes[start : start + VALUE - BODY])
        else:
            for node in nodes:
                _single(layout, node)


def _settle(layout: CalcLayout, node: Node, entry: Area) -> None:
    """Write an input's entry, and make that its home if formulas may read it directly."""
    write_entry(layout, node, entry)
    if is_plain(layout, node):
        layout.places.homes[node.name] = entry.cell()


def _single(layout: CalcLayout, node: Node) -> None:
    page = layout.page
    has_symbol = typeset(node.symbol).base != node.name or len(node.name) <= 2
    width = _TITLE if has_symbol else _TITLE_AND_SYMBOL
    lines = len(wrap(node.title, width - _SQUEEZED)) if len(node.title) > width else 1
    row = page.advance(lines, may_break=bool(layout.places.entries))
    page.put(span(row, TITLE, TITLE if has_symbol else SYMBOL), node.title, "label" if lines > 1 else "text")
    if has_symbol:
        page.put(Area(row, SYMBOL), rich(marked(node.symbol) + " "), "symbol")
    _settle(layout, node, span(row, BODY, BODY + 2))
    page.put(Area(row, BODY + 3), f" {layout.unit(node)}" if node.unit else None, "text")
    layout.say(span(row, BODY + 4, VALUE), _hint(node), "note")
    page.put(span(row, UNIT, CLAUSE), node.name, "note")


def _hint(node: Node) -> Expr:
    if node.expr and not node.prefilled:
        words = call("if", given(node.name), text(""), join("blank: ", value_text(node)))
    else:
        words = text("optional" if node.optional else "")
    return words if node.optional else applying(node, words, "does not apply")


def _group(layout: CalcLayout, nodes: list[Node]) -> None:
    page = layout.page
    heads, row = page.advance(), page.advance(may_break=False)
    page.put(Area(row, TITLE), nodes[0].group, "text")
    alike = len({node.unit for node in nodes}) == 1
    page.put(Area(row, BODY + len(nodes)), f" {layout.unit(nodes[0])}" if alike else None, "text")
    for column, node in enumerate(nodes, BODY):
        page.put(Area(heads, column), rich(marked(node.symbol) + ("" if alike else f" ({layout.unit(node)})")), "cell")
        _settle(layout, node, Area(row, column))


def _is_long(node: Node) -> bool:
    """True for free text, and for choices that one column would shrink past reading."""
    return node.type == "text" and (not node.choices or max(map(len, node.choices)) > _NARROW)


def _lines(fields: list[Node]) -> list[list[tuple[Node, int, int]]]:
    """A list's fields in lines, each with its first and last column. Lines after the first are set to the right."""
    widths = {node.name: 1 + _is_long(node) for node in fields}
    # One column over takes that of the values, rather than a line to itself.
    across = _ACROSS + (sum(widths.values()) == _ACROSS + 1)
    lines: list[list[Node]] = [[]]
    for node in fields:
        if sum(widths[each.name] for each in (*lines[-1], node)) > across:
            lines.append([])
        lines[-1].append(node)
    found = []
    for n, line in enumerate(lines):
        taken = [widths[node.name] for node in line]
        starts = accumulate(taken, initial=VALUE - sum(taken) if n else SYMBOL)
        found.append([(node, first, end - 1) for node, (first, end) in zip(line, pairwise(starts), strict=True)])
    return found


def _list(layout: CalcLayout, name: str) -> None:
    """Write the rows of a list input.

    A first field of long text takes the column of titles, and each row's number then stands on the right.
    """
    page, fields = layout.page, list(layout.program.lists[name].values())
    leading = fields.pop(0) if _is_long(fields[0]) else None
    lines, label = _lines(fields), layout.program.by_name.get(layout.program.axes[name].label)
    page.advance(0.3)
    for n, line in enumerate(lines):
        row = page.advance(may_break=False)
        if n == 0:
            title = layout.program.axes[name].title + (f": {leading.name.partition('.')[2]}" if leading else "")
            page.put(Area(row, TITLE), title, "subheading")
            page.put(span(row, UNIT, CLAUSE), name, "note")
        for node, first, last in line:
            unit = f" ({layout.unit(node)})" if node.unit else ""
            page.put(span(row, first, last), rich(marked(node.symbol) + unit, 9, GRAY), "field")
    for i in range(layout.calc.size(name)):
        for n, line in enumerate(lines):
            row = page.advance(may_break=False)
            if leading and n == 0:
                write_entry(layout, leading, Area(row, TITLE), i)
                page.put(span(row, UNIT, CLAUSE), f"{name}[{i + 1}]", "note")
            elif label and n == 0:
                formula = partial(layout.printer.text, ref(label.name), {name: i})
                page.compute(Area(row, TITLE), formula, partial(stored, label, (i,)), "symbol")
            else:
                page.put(Area(row, TITLE), None if n else f"{i + 1} ", "symbol")
            for node, first, last in line:
                write_entry(layout, node, span(row, first, last), i)
    page.advance(0.3)
