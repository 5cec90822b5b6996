"""What the parts of a calc's sheet share: its columns, and how a value or a text gets into a cell."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import cache, partial
from itertools import product
from typing import Any

from openpyxl.cell.cell import Cell

from ..ir.expr import SLACK, Expr
from ..ir.program import NUMERIC, Node
from ..runtime.calculation import Calculation
from ..runtime.library import Failure
from ..text.maths import Static, is_exact
from ..text.numbers import LEAST_FAILING
from ..units.table import pretty
from .formulas import ExcelPrinter
from .page import Page
from .pieces import PRODUCT, literal
from .places import Area, Places
from .rows import Formula, Rows
from .styles import FORMATS

# The printed columns, then the overrides and two of working.
TITLE, SYMBOL, BODY, VALUE, UNIT, CLAUSE, OVERRIDE, RESOLVED, SHOWN = 1, 2, 3, 11, 12, 13, 14, 16, 17
WIDTHS = (27, 9, *[9.3] * 8, 10, 6.5, 19, 13, 13, 13, 13)
# A failing ratio must not read 1.000, even where conditional formats are ignored.
_RATIO = f'[>={LEAST_FAILING}]0.000;[>{literal(1 + SLACK)}]"{LEAST_FAILING}";{{}}'


def span(row: int, first: int, last: int) -> Area:
    return Area(row, first, 1, last - first + 1)


class CalcSheet:
    def __init__(self, page: Page, calc: Calculation) -> None:
        self.page, self.calc, self.program = page, calc, calc.program
        self.places = Places(page.sheet.title)
        self.printer = ExcelPrinter(calc.program, calc.units, self.places, self._set_aside)
        self.readings: dict[str, Callable[[], str]] = {}  # by entry: how a word in its cell becomes a value
        self.filled: set[str] = set()  # inputs whose cells were built with a value
        self.reported: dict[str, Area] = {}  # results that are blank while anything is refused
        self.marks: dict[str, Area] = {}  # cells that another part refers to
        self.figured: dict[bool, list[str]] = defaultdict(list)  # cells shown to four figures, by "is a ratio"
        self._aside: dict[tuple[Expr, str], str] = {}

    def unit(self, node: Node) -> str:
        return pretty(self.calc.units.shown(node.unit))

    def heading(self, title: str, style: str = "heading") -> None:
        self.page.advance(0.4)
        self.page.put(span(self.page.advance(1.15, may_break=False), TITLE, CLAUSE), title, style)

    def stored(self, node: Node, value: Any) -> Any:
        return "" if value is None else value if isinstance(value, Failure) else self.calc.shown(node, value)

    def home(self, node: Node, area: Area, style: str) -> Cell:
        """Write a node: one cell, which may be merged, or a cell for each of its rows."""
        self.places.homes[node.name] = area if node.axes else area.cell()

        @cache
        def formula() -> Formula:
            reading = self.readings.get(node.entry)
            return self.printer.node(node, reading() if reading else "")

        def written(rows: Rows) -> str:
            return formula()(rows)

        for at in product(*(range(self.calc.size(axis)) for axis in node.axes)):
            value, rows = self.calc.values[node.name], dict(zip(node.axes, at, strict=True))
            for i in at:
                value = value[i]
            place = area.cell(*at) if at else area
            cell = self.page.compute(place, partial(written, rows), self.stored(node, value), style)
        return cell

    def say(self, area: Area, words: Expr, style: str, otherwise: str = "") -> None:
        """Text that follows the inputs. It never shows an error: that is for the verdict to name."""
        if words.op == "text":
            self.page.put(area, words.tag[0], style)
            return
        value = self.calc.evaluate(words)
        self.page.compute(
            area,
            lambda: f'IFERROR({self.printer.text(words)},"{otherwise}")',
            value if isinstance(value, str) else otherwise,
            style,
        )

    def _set_aside(self, value: Expr, unit: str) -> str:
        """Asked for while formulas are written, so its row is below all the others."""
        if (value, unit) not in self._aside:
            if not self._aside:
                self.heading("Values quoted in the text above", "subheading")
            area, base = Area(self.page.advance(), BODY), self.calc.evaluate(value)
            self.page.put(Area(area.row, TITLE), Static(self.program).string(value)[:200].replace("\n", " "), "note")
            self.page.put(area.cell(0, 1), f" {pretty(unit)}" if unit else None, "text")
            self.page.compute(
                area,
                lambda: self.printer.rows.formula(f'IFERROR({self.printer.in_unit(value, unit).within(PRODUCT)}*1,"")')(
                    {}
                ),
                self.calc.units.from_base(base, unit) if isinstance(base, int | float) else "",
                "working",
            )
            self._aside[value, unit] = area.address
        return self._aside[value, unit]

    def to_figures(self, cell: Cell, node: Node, is_ratio: bool = False) -> None:
        """Four significant figures: fixed for viewers that ignore conditional formats, and live for the rest."""
        if node.type in NUMERIC and is_exact(node):
            cell.number_format = "[>=10000]#,##0;General"
        elif node.type in NUMERIC:
            value = self.page.stored[cell.coordinate]
            size = abs(value) if isinstance(value, int | float) else 0
            code = next((code for least, code in FORMATS if size >= least), "General")
            cell.number_format = _RATIO.format(code) if is_ratio else code
            self.figured[is_ratio].append(cell.coordinate)
