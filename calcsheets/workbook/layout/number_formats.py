"""Showing a number to four significant figures."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from ...ir.expr import SLACK
from ...units.number_text import LEAST_FAILING
from ..formulas.fragments import literal
from .page import Page

# (least size, format)
_FORMATS = [(999.95, "#,##0"), *((10.0 ** (3 - n) * 0.99995, "0." + "0" * n) for n in range(1, 8))]
# A failing ratio must not read 1.000, even where conditional formats are ignored.
_RATIO = f'[>={LEAST_FAILING}]0.000;[>{literal(1 + SLACK)}]"{LEAST_FAILING}";'


def figures_format(value: Any) -> str:
    size = abs(value) if isinstance(value, int | float) else 0
    return next((code for least, code in _FORMATS if size >= least), "General")


def ratio_format(value: Any) -> str:
    return _RATIO + figures_format(value)


def keep_four_figures(page: Page, cells: Sequence[str], is_ratio: bool) -> None:
    """Add conditional formats that keep these cells at four figures as their values change."""
    rules: list[tuple[Any, list[str], str]] = [
        ("between", [literal(1 + SLACK), str(LEAST_FAILING)], f'"{LEAST_FAILING}"'),
        *(("notBetween", [literal(-least), literal(least)], code) for least, code in _FORMATS),
        ("equal", ["0"], "0"),
        ("notEqual", ["0"], "0.000E+00"),
    ]
    for number, (operator, limits, code) in enumerate(rules):
        if cells and (number or is_ratio):
            rule = Rule("cellIs", operator=operator, formula=limits, dxf=_formatted(number, code), stopIfTrue=True)
            page.add_rule(" ".join(cells), rule)


@cache
def _formatted(number: int, code: str) -> DifferentialStyle:
    return DifferentialStyle(numFmt=NumberFormat(numFmtId=300 + number, formatCode=code))
