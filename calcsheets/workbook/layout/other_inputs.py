"""The line that lists each input which is out of sight and not at its default."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from typing import Any, NamedTuple

from ...ir.program import NUMERIC, Node
from ...runtime.inputs import is_default
from ...runtime.library import in_row
from ..formulas.fragments import literal, quote
from ..formulas.places import Area
from .calc_layout import BODY, CLAUSE, TITLE, CalcLayout, span
from .tab import Tab

_ON_A_LINE, _IN_A_CELL = 135, 16  # characters of the list, and inputs that one formula tests
_SPARE, _USUAL_VALUE = 100, 16  # characters
_BETWEEN = ";  "
_NONE, _CUT = "None.", " ... AND MORE: unhide the inputs below"
_FIGURES = 5


class Hidden(NamedTuple):
    """An entry in a collapsed row."""

    node: Node
    row: int | None = None

    @property
    def title(self) -> str:
        return self.node.label(self.row) if self.row is not None or self.node.group else self.node.title


def reserve_other_inputs(layout: CalcLayout, hidden: Sequence[Hidden], tabs: Sequence[Tab]) -> tuple[Area, int]:
    """Leave room for the longest list of any tab, and for more. Returns its cell and how many characters it takes."""

    def length(tab: Tab) -> int:
        values = tab.calc.entered.values
        return sum(
            len(each.title) + _USUAL_VALUE + (len(str(value)) if each.node.type == "text" else 0)
            for each in hidden
            if (value := values.get(each.node.name) if each.row is None else in_row(values, each.node.name, each.row))
            is not None
            and not is_default(each.node, value, tab.calc.units)
        )

    lines = max(math.ceil((max(map(length, tabs)) + _SPARE) / _ON_A_LINE), 2)
    return span(layout.page.advance(lines, may_break=False), TITLE, CLAUSE), lines * _ON_A_LINE


def write_other_inputs(layout: CalcLayout, hidden: Sequence[Hidden], area: Area, room: int) -> None:
    """Write the list in its reserved cell, and in the next free rows the cells that gather it."""
    page, above = layout.page, ""
    layout.heading("Inputs that are out of sight and not at their default", "subheading")
    for start in range(0, len(hidden), _IN_A_CELL):
        terms = [_Term(layout, each) for each in hidden[start : start + _IN_A_CELL]]
        formula = "&".join(filter(None, [above, *(term.formula() for term in terms)]))
        above = page.compute(
            Area(page.advance(), BODY), partial(str, formula), partial(_gathered, above, terms), "plain"
        ).address

    first, kept = len(_BETWEEN) + 1, room - len(_CUT)
    listed = f"IF(LEN({above})>{room},MID({above},{first},{kept})&{quote(_CUT)},MID({above},{first},{room}))"

    def value(tab: Tab) -> str:
        whole: str = tab.stored[above]
        return whole[first - 1 :][:kept] + _CUT if len(whole) > room else whole[first - 1 :] or _NONE

    page.compute(area, lambda: f'IF({above}="",{quote(_NONE)},{listed})', value, "wrapped")


class _Term:
    """One entry's part of the list. It quotes the cell as typed, so it holds while the sheet is refused too."""

    def __init__(self, layout: CalcLayout, hidden: Hidden) -> None:
        node, calc = hidden.node, layout.calc
        self.cell = layout.places.entries[node.name][hidden.row or 0].address
        self.opening, self.unit = f"{_BETWEEN}{hidden.title} = ", f" {layout.unit(node)}" if node.unit else ""
        self.is_numeric, self.default = node.type in NUMERIC, None
        if node.prefilled and node.expr and hidden.row is None:
            value = calc.evaluate(node.expr)
            self.default = ("yes" if value else "no") if node.type == "flag" else calc.shown(node, value)

    def formula(self) -> str:
        cell, default = self.cell, self.default
        is_usual = f'{cell}=""'
        if default is not None:
            is_usual = f"OR({is_usual},{cell}={quote(default) if isinstance(default, str) else literal(default)})"
        places = f"MAX(0,{_FIGURES - 1}-INT(LOG10(ABS({cell})+1E-9)))"
        number = f"ROUND({cell},{places})" + (f"&{quote(self.unit)}" if self.unit else "")
        typed = f"IF(ISNUMBER({cell}),{number},{cell})" if self.is_numeric else cell
        return f'IFERROR(IF({is_usual},"",{quote(self.opening)}&{typed}),{quote(self.opening + "?")})'

    def value(self, tab: Tab) -> str:
        typed: Any = tab.stored[self.cell]
        if typed in (None, "", self.default):
            return ""
        if not isinstance(typed, int | float):
            return f"{self.opening}{typed}"
        places = max(0, _FIGURES - 1 - math.floor(math.log10(abs(typed) + 1e-9)))
        rounded = Decimal(f"{typed:.15g}").quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
        return f"{self.opening}{rounded.normalize():f}{self.unit}"


def _gathered(above: str, terms: Sequence[_Term], tab: Tab) -> str:
    return str(tab.stored.get(above, "")) + "".join(term.value(tab) for term in terms)
