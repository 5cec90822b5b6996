"""The table of adjustment factors, as in NDS Table 4.3.1, with the rows that apply closed up."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial

from ...ir.expr import Expr, call, join, ref
from ...ir.program import AdjustedValue, Program
from ...text.formulas import NOTHING, Values, either
from ...text.symbols import in_plain_text
from ..formulas.places import Area
from .calc_layout import CLAUSE, RESOLVED, SYMBOL, TIGHT, TITLE, UNIT, CalcLayout, span, stored
from .closed_up import Column, Item, Live, fixed, write_closed_up
from .number_formats import figures_format
from .styles import GRAY, marked, rich

_ACROSS, _OTHERS = UNIT - SYMBOL + 1, 2  # columns for factors; and those that the rarest share if that is too few


def factor_texts(program: Program) -> list[Expr]:
    """The table's texts, which quote values."""
    rare = _columns(program.adjusted_values)[1]
    return [words for row in program.adjusted_values for words in _texts(program, row, rare)]


def write_factor_table(layout: CalcLayout) -> None:
    page, program, values = layout.page, layout.program, layout.program.adjusted_values
    if not values:
        return
    symbols, rare = _columns(values)
    layout.heading("Table of adjustment factors")
    row = page.advance(may_break=False)
    page.put(Area(row, TITLE), "Reference value", "subheading")
    for column in range(SYMBOL, CLAUSE):
        here = symbols[column - SYMBOL :][:1]
        page.put(Area(row, column), rich(marked(here[0]), color=GRAY) if here else None, "column")
    if rare:
        page.put(span(row, CLAUSE - _OTHERS, UNIT), "Others", "column")
    page.put(Area(row, CLAUSE), "Adjusted", "column")

    columns = [Column(TITLE, TITLE, "text"), Column(CLAUSE, CLAUSE, "cell")]
    columns += [Column(CLAUSE - _OTHERS, UNIT, "cell")] if rare else []
    texts = len(columns)
    columns += [Column(column, column, "cell") for column in range(SYMBOL, SYMBOL + len(symbols))]
    items = []
    for value in values:
        cells = [_said(layout, words) for words in _texts(program, value, rare)[:texts]]
        names = (dict(value.factors).get(symbol) for symbol in symbols)
        cells += [_factor(layout, name) if name else fixed("") for name in names]
        items.append(Item(_has_value(layout, value.result), cells))
    top, *_ = [page.advance(may_break=False, more=TIGHT) for _ in values]
    for line in write_closed_up(layout, top, columns, items, Area(top, RESOLVED)):
        for slot in line[texts:]:
            slot.number_format = figures_format
            layout.figured[False].append(slot.address)


def _columns(values: Sequence[AdjustedValue]) -> tuple[list[str], list[str]]:
    """The symbols that get a column, in an order that suits every row, and those that are left over."""
    symbols: list[str] = []
    for value in values:
        at = len(symbols)
        for symbol, _ in reversed(value.factors):
            if symbol not in symbols:
                symbols.insert(at, symbol)
            at = symbols.index(symbol)
    uses = Counter(symbol for value in values for symbol, _ in value.factors)
    rare = [symbol for symbol, _ in uses.most_common()[_ACROSS - _OTHERS :]] if len(symbols) > _ACROSS else []
    return [symbol for symbol in symbols if symbol not in rare], rare


def _texts(program: Program, value: AdjustedValue, rare: list[str]) -> tuple[Expr, Expr, Expr]:
    """A row's label with its reference value, its adjusted value, and its factors that have no column."""
    node, shown = program.by_name[value.result], Values(program)
    use = node.name.removeprefix(node.symbol).replace("_", " ") if node.name.startswith(node.symbol) else ""
    label = in_plain_text(node.symbol) + (f",{use}" if use else "")
    others = (
        either(call("present", ref(name)), join(f" {in_plain_text(symbol)}=", shown(ref(name))), NOTHING)
        for symbol, name in value.factors
        if symbol in rare
    )
    return join(label, " from ", shown(ref(value.reference))), shown(ref(node.name)), join(*others)


def _has_value(layout: CalcLayout, name: str) -> Live:
    return Live(lambda: f"ISNUMBER({layout.places.of_node(name)})", lambda tab: tab.calc.has(name))


def _said(layout: CalcLayout, words: Expr) -> Live:
    return Live(lambda: f'IFERROR({layout.printer.text(words)},"?")', layout.working(words, "?"))


def _factor(layout: CalcLayout, name: str) -> Live:
    return Live(partial(layout.places.of_node, name), partial(stored, layout.program.by_name[name], ()))
