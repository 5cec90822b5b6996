"""A workbook's stylesheet."""

from __future__ import annotations

import re

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.stylesheet import write_stylesheet
from openpyxl.xml.functions import tostring

from ..layout.styles import named_style, own_format

_FONT = re.compile(r"<(font|rPr)>(.*?)</\1>")
_FONT_ORDER = ("b", "i", "strike", "u", "vertAlign", "sz", "color", "name", "rFont", "family", "charset", "scheme")


class Stylesheet:
    """Gives each style its number as the cells ask for it, and then writes the XML that defines them all."""

    def __init__(self) -> None:
        self._cells: dict[tuple[str, str], int] = {}  # by style and number format; openpyxl's own is 0
        self._conditional: dict[int, tuple[int, DifferentialStyle]] = {}  # by identity, as they are slow to compare

    def cell_style_id(self, style: str, number_format: str = "") -> int:
        key = style, "" if number_format == own_format(style) else number_format
        return self._cells.get(key) or self._cells.setdefault(key, len(self._cells) + 1)

    def rule_style_id(self, style: DifferentialStyle) -> int:
        return self._conditional.setdefault(id(style), (len(self._conditional), style))[0]

    def xml(self) -> str:
        book = Workbook()
        for style in dict.fromkeys(style for style, _ in self._cells):
            book.add_named_style(named_style(style))
        for (style, number_format), number in self._cells.items():
            cell = Cell(book.worksheets[0], 1, 1)
            cell.style = f"calc {style}"
            cell.number_format = number_format or cell.number_format
            if cell.style_id != number:  # asking for it is what lists it
                raise ValueError(f"the style {style} {number_format} repeats another")
        book._differential_styles.dxf = [style for _, style in self._conditional.values()]  # type: ignore[attr-defined]
        return fonts_in_order(tostring(write_stylesheet(book)).decode())


def fonts_in_order(styles: str) -> str:
    """A stylesheet's XML with each font's properties in the schema's order, which openpyxl does not keep."""
    return _FONT.sub(_in_schema_order, styles)


def _in_schema_order(font: re.Match[str]) -> str:
    children = re.findall(r"(<(\w+)[^>]*/>)", font[2])
    return f"<{font[1]}>{''.join(c for c, _ in sorted(children, key=lambda c: _FONT_ORDER.index(c[1])))}</{font[1]}>"
