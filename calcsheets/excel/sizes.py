"""Reading a size such as 5-1/8x24 by formula. VALUE sees digits alone, so locales and dates cannot mislead it."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from ..ir.program import Node
from ..runtime.library import Failure
from .copies import Copy
from .layout import BODY, TITLE, Layout
from .places import Area


def _side(name: str, n: int, read: Callable[[str], Any], copy: Copy) -> Any:
    typed = copy.calc.entered.values.get(name)
    return read(typed.split("x")[n]) if typed else Failure("")


def write_sides(sheet: Layout, node: Node) -> None:
    page, entry = sheet.page, sheet.places.of_entry(node.name)
    clean = f'SUBSTITUTE(LOWER(TRIM({entry})),"×","x")'
    halves = (f'LEFT({clean},FIND("x",{clean})-1)', f'MID({clean},FIND("x",{clean})+1,60)')
    sheet.places.sides[node.name] = []
    for n, half in enumerate(halves):
        row = page.advance()
        number, words, shape = (Area(row, BODY + k) for k in range(3))
        side = partial(_side, node.name, n)
        t, rest = words.address, words.address
        for digit in range(10):
            rest = f'SUBSTITUTE({rest},"{digit}","")'
        dot, space, slash = (f'FIND("{mark}",{t})' for mark in ". /")
        decimal = f"VALUE(LEFT({t},{dot}-1))+VALUE(MID({t},{dot}+1,60))/10^(LEN({t})-{dot})"
        fraction = f"VALUE(MID({t},{space}+1,{slash}-{space}-1))/VALUE(MID({t},{slash}+1,60))"
        mixed = f"IF({fraction}<1,VALUE(LEFT({t},{space}-1))+{fraction},NA())"
        page.put(Area(row, TITLE), f"{node.name}: {('first', 'second')[n]} number", "text")
        page.compute(
            words, partial('IFERROR(SUBSTITUTE(TRIM({}),"-"," "),NA())'.format, half), partial(side, str), "working"
        )
        page.compute(shape, partial(str, rest), partial(side, partial(re.sub, r"\d", "")), "working")
        s = shape.address
        value = f'IF({s}="",VALUE({t}),IF({s}=".",{decimal},IF({s}=" /",{mixed},NA())))'
        page.compute(number, partial(str, value), partial(side, float), "working")
        sheet.places.sides[node.name].append(number)
    sheet.readings[node.name] = lambda: '&"x"&'.join(side.address for side in sheet.places.sides[node.name])
