"""Which calcs of a workbook get live tables of candidates."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from ...project.model import CalcSheet
from ...runtime.calculation import Calculation
from ...studies.pick.shortlist import picks_of, shortlist
from ..layout.tab import Tab

# Cells worked for all the candidates of a project. Excel is said to calculate every data table at every edit.
_MOST_WORK = 150_000


def give_shortlists(tabs: Sequence[Tab]) -> list[Tab]:
    """Give calcs their candidates, and return those that go without so that a project stays quick to edit.

    Where not all can have them, they go to the calcs that fail, as far as there is room.
    """
    offers = {}
    for tab in tabs:
        assert isinstance(tab.sheet, CalcSheet)
        if picks := [
            (pick, most) for pick, most in picks_of(tab.sheet.result) if pick.name in tab.calc.program.entries
        ]:
            offers[tab] = tab.sheet.result, picks, _cells(tab.calc) * sum(most for _, most in picks)
    is_small, room = len(offers) == 1 or sum(work for *_, work in offers.values()) <= _MOST_WORK, _MOST_WORK
    for tab, (result, picks, work) in offers.items():
        if is_small or (not result.ok and work <= room):
            tab.shortlists, room = [shortlist(result, pick, most) for pick, most in picks], room - work
    return [tab for tab in offers if not tab.shortlists]


def is_heavy(tab: Tab) -> bool:
    """Would this calc's own tables make it slow to edit?"""
    return _cells(tab.calc) * sum(len(each.trials) for each in tab.shortlists) > _MOST_WORK


def _cells(calc: Calculation) -> int:
    return sum(prod(map(calc.size, node.axes)) for node in calc.program.nodes)
