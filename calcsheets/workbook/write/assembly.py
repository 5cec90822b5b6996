"""Put a workbook together from its parts."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from ...garbage_collection import seldom_collecting
from ...ir.program import Shape, node_name, row_of
from ...project.model import CalcSheet, EvaluatedProject, Progress, quietly
from ..formulas.links import Source, link_formula, slips_formula, untaken_formula
from ..formulas.places import on
from ..layout.tab import Copy
from ..ooxml.workbook_writer import Archive
from . import manifest
from .tabs import Tabs
from .workbook_layout import Plan


@seldom_collecting()
def build_workbook(project: EvaluatedProject, shapes: Mapping[str, Shape], progress: Progress = quietly) -> bytes:
    """`shapes` has that of each calc, by ID."""
    tabs = Tabs(project, shapes)
    plan = Plan(project, tabs)
    for sheet in project.calcs:
        _link(plan, tabs, sheet)
    return _filled(plan, tabs, project, progress)


def _link(plan: Plan, tabs: Tabs, sheet: CalcSheet) -> None:
    copy = tabs.sheets[sheet.id]
    locate, entries, units = partial(_source, plan, tabs, copy), copy.calc.program.entries, copy.calc.units
    copy.links = {
        label: link_formula(link.expr, entries[node_name(label)], units, locate) for label, link in sheet.links.items()
    }
    copy.untaken = untaken_formula(sheet.untaken, units, locate)
    copy.linked_slips = slips_formula((link.expr for link in sheet.links.values()), locate)


def _source(plan: Plan, tabs: Tabs, reader: Copy, id: str, label: str) -> Source:
    copy, name = tabs.sheets[id], node_name(label)
    layout, row = plan.layouts[plan.pages[copy.title]], row_of(label) or 0
    unit = copy.calc.units.shown(layout.program.by_name[name].unit)
    if copy is reader:  # its refusal, and the working, depend on the cell that is being linked
        return Source(layout.places.entries[name][row].absolute, unit)
    cells = layout.places.homes[name].cell(row), layout.marks["first_reason"], layout.marks["first_slip"]
    cell, refusal, slip = (on(copy.title, area.absolute) for area in cells)
    return Source(cell, unit, refusal, slip)


def _filled(plan: Plan, tabs: Tabs, project: EvaluatedProject, progress: Progress) -> bytes:
    archive, names = Archive(plan.book, dict.fromkeys(plan.pages.values())), plan.names.copy()
    described = manifest.Manifest(project, plan.layouts)
    for n, (copy, role) in enumerate(tabs.roles.items()):
        archive.add(plan.pages[copy.title], copy)
        described.add(plan.pages[copy.title], copy, role)
        names[manifest.marker(n)] = on(copy.title, "$A$1")
        copy.forget()
        progress(n + 1, len(tabs.roles))

    def hidden_rows() -> list[list[object]]:
        printouts = map(archive.printouts().of, (copy.title for copy in tabs.roles)) if project.stamp else ()
        return described.rows(names, archive.pictures, printouts)

    archive.add_last(plan.pages[tabs.hidden.title], tabs.hidden, hidden_rows)
    return archive.close(names, may_be_replaced=not project.stamp)
