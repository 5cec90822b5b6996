"""Reading a size such as 5-1/8x24 by formula. VALUE sees digits alone, so locales and dates cannot mislead it."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from ...ir.program import Node
from ...runtime.library import Failure
from ..formulas.places import Area
from .calc_layout import BODY, TITLE, CalcLayout
from .tab import Tab


def _side(name: str, n: int, read: Callable[[str], Any], tab: Tab) -> Any:
    typed = tab.calc.entered.values.get(name)
    return read(typed.split("x")[n]) if typed else Failure("")


def halves(entry: str) -> tuple[str, str]:
    """Formulas for the text of each side of a size, with a space before any fraction."""
    clean = f'SUBSTITUTE(LOWER(TRIM({entry})),"×","x")'
    tidy = 'IFERROR(SUBSTITUTE(TRIM({}),"-"," "),NA())'.format
    return tidy(f'LEFT({clean},FIND("x",{clean})-1)'), tidy(f'MID({clean},FIND("x",{clean})+1,60)')


def without_digits(half: str) -> str:
    for digit in range(10):
        half = f'SUBSTITUTE({half},"{digit}","")'
    return half


def side_value(t: str, marks: str) -> str:
    """A formula for the number that `t`, one of the halves, spells. `marks` is that half without its digits."""
    dot, space, slash = (f'FIND("{mark}",{t})' for mark in ". /")
    decimal = f"VALUE(LEFT({t},{dot}-1))+VALUE(MID({t},{dot}+1,60))/10^(LEN({t})-{dot})"
    fraction = f"VALUE(MID({t},{space}+1,{slash}-{space}-1))/VALUE(MID({t},{slash}+1,60))"
    mixed = f"IF({fraction}<1,VALUE(LEFT({t},{space}-1))+{fraction},NA())"
    return f'IF({marks}="",VALUE({t}),IF({marks}=".",{decimal},IF({marks}=" /",{mixed},NA())))'


def write_sides(layout: CalcLayout, node: Node) -> None:
    page = layout.page
    layout.places.sides[node.name] = []
    for n, half in enumerate(halves(layout.places.of_entry(node.name))):
        row = page.advance()
        number, words, shape = (Area(row, BODY + k) for k in range(3))
        side = partial(_side, node.name, n)
        page.put(Area(row, TITLE), f"{node.name}: {('first', 'second')[n]} number", "text")
        page.compute(words, partial(str, half), partial(side, str), "working")
        marks = partial(side, partial(re.sub, r"\d", ""))
        page.compute(shape, partial(without_digits, words.address), marks, "working")
        page.compute(number, partial(side_value, words.address, shape.address), partial(side, float), "working")
        layout.places.sides[node.name].append(number)
    layout.readings[node.name] = lambda: '&"x"&'.join(side.address for side in layout.places.sides[node.name])
