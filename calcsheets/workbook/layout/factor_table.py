"""The table of adjustment factors, as in NDS Table 4.3.1, with the rows that apply closed up."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from ...ir.expr import Expr, call, join, ref
from ...ir.program import AdjustedValue, Program
from ...text.formulas import NOTHING, Values, either
from ...text.symbols import in_plain_text
from ..formulas.places import Area
from .calc_layout import CLAUSE, RESOLVED, SYMBOL, TITLE, UNIT, CalcLayout, span, stored
from .number_formats import figures_format
from .styles import GRAY, marked, rich
from .tab import Tab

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

    texts = list(zip(*(_texts(program, value, rare) for value in values), strict=True))
    for n in range(len(values)):
        row = page.advance(may_break=False, more=0)
        which = Area(row, RESOLVED)  # counted among the rows from this one on, as no earlier one can stand here
        above = which.below(-1) if n else ""
        page.compute(
            which, partial(_next, layout, values[n:], above), partial(_next_value, values[n:], above), "working"
        )
        areas = [Area(row, TITLE), Area(row, CLAUSE), *([span(row, CLAUSE - _OTHERS, UNIT)] if rare else [])]
        for area, options in zip(areas, texts, strict=False):
            _write_text(layout, area, which.address, options[n:])
        for column, symbol in enumerate(symbols, SYMBOL):
            names = [dict(value.factors).get(symbol, "") for value in values[n:]]
            if any(names):
                _write_factor(layout, Area(row, column), which.address, names)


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
        either(call("present", ref(name)), join(f" {in_plain_text(symbol)} ", shown(ref(name))), NOTHING)
        for symbol, name in value.factors
        if symbol in rare
    )
    return join(label, " from ", shown(ref(value.reference))), shown(ref(node.name)), join(*others)


def _next(layout: CalcLayout, values: Sequence[AdjustedValue], above: str) -> str:
    """A formula for the first of these rows that applies and that the row above has not shown, or one past the last."""
    end = len(values) + 1
    tests = (f"ISNUMBER({layout.places.of_node(value.result)})" for value in values)
    found = (f"IF({f'AND({above}<={k},{test})' if above else test},{k},{end})" for k, test in enumerate(tests, 1))
    return f'IF(refusal="",MIN({",".join(found)}),{end})'


def _next_value(values: Sequence[AdjustedValue], above: str, tab: Tab) -> int:
    found = (k for k, value in enumerate(values, 1) if k >= tab.stored.get(above, 0) and tab.calc.has(value.result))
    return next(found, len(values) + 1)


def _write_text(layout: CalcLayout, area: Area, which: str, options: Sequence[Expr]) -> None:
    said = [*(layout.working(words, "?") for words in options), lambda _: ""]
    layout.page.compute(
        area,
        lambda: f'IFERROR(CHOOSE({which},{",".join(map(layout.printer.text, options))},""),"?")',
        lambda tab: said[tab.stored[which] - 1](tab),
        "text" if area.column == TITLE else "cell",
    )


def _write_factor(layout: CalcLayout, area: Area, which: str, names: list[str]) -> None:
    def formula() -> str:
        options = (layout.places.of_node(name) if name else '""' for name in [*names, ""])
        return f"CHOOSE({which},{','.join(options)})"

    def value(tab: Tab) -> Any:
        name = [*names, ""][tab.stored[which] - 1]
        return name and stored(layout.program.by_name[name], (), tab)

    slot = layout.page.compute(area, formula, value, "cell")
    slot.number_format = figures_format
    layout.figured[False].append(slot.address)
