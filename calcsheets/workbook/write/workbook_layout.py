"""Lay out all the pages of a workbook."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping

from openpyxl import Workbook

from ...project.model import TITLE_FIELDS, CalcSheet, EvaluatedProject
from ..formulas.names import Names
from ..formulas.places import Area, Places, on
from ..layout.calc_layout import CLAUSE, TITLE, Layout
from ..layout.calc_page import lay_out
from ..layout.cover import write_cover
from ..layout.inserts import TEXT, write_insert
from ..layout.page import Page
from ..layout.stamp_voiding import CHANGES, write_changes, write_watch
from ..layout.summary import BANNER, STATUS, write_summary
from ..layout.tab import Copy
from ..layout.tables import write_tables
from ..layout.title_block import DESCRIPTION, field_name
from . import calc_forms
from .tabs import Tabs


class Plan:
    def __init__(self, project: EvaluatedProject, tabs: Tabs) -> None:
        self.book = Workbook()
        self.book.remove(self.book.worksheets[0])
        self.book.properties.creator = "calcsheets"
        self.names: dict[str, str] = {}  # of the whole workbook
        self.pages: dict[str, Page] = {}  # by the title of each copy
        self.layouts: dict[Page, Layout] = {}

        self._lay_out_calcs(project, tabs)
        for copy in tabs.sheets.values():
            if not isinstance(copy.sheet, CalcSheet):
                write_insert(self._page(copy), copy.sheet, project)
        if project.has_cover:
            self._name_fields(tabs.cover, write_cover(self._page(tabs.cover), project))
            listed = [(copy, self.pages[copy.title]) for copy in tabs.sheets.values()]
            status = write_summary(self._page(tabs.summary), project, listed, self.layouts)
            self._name(STATUS, tabs.summary, status)
            self._name(BANNER, tabs.summary, Area(status.row, TITLE))
        if project.stamp:
            self._watch(tabs.cover)
        self._page(tabs.hidden).sheet.sheet_state = "hidden"
        for page in dict.fromkeys(self.pages.values()):
            page.finish()
            # A cell that has taken a date's format must be given back its own.
            page.sheet.protection.formatCells = bool(project.stamp)

    def _page(self, *copies: Copy) -> Page:
        page = Page(self.book)
        self.pages |= {copy.title: page for copy in copies}
        return page

    def _name(self, name: str, copy: Copy, area: Area) -> None:
        self.names[name] = on(copy.title, area.absolute)

    def _name_fields(self, copy: Copy, fields: Mapping[str, Area]) -> None:
        for key, area in fields.items():
            self._name(field_name(key), copy, area)

    def _lay_out_calcs(self, project: EvaluatedProject, tabs: Tabs) -> None:
        forms: dict[Hashable, list[Copy]] = defaultdict(list)
        for copy in (tabs.sheets[sheet.id] for sheet in project.calcs):
            forms[calc_forms.form(copy.calc)].append(copy)
        shared = Names()
        for name in (STATUS, BANNER, CHANGES, DESCRIPTION, TEXT, *map(field_name, TITLE_FIELDS)):
            shared.new(name)
        programs = [copies[0].calc.program for copies in forms.values()]
        tabled, areas = write_tables(self._page(tabs.tables), programs, shared)
        for name, area in areas.items():
            self._name(name, tabs.tables, area)
        for copies, columns in zip(forms.values(), tabled, strict=True):
            page, remarks = self._page(*copies), max(len(copy.remarks) for copy in copies)
            self.layouts[page], fields = lay_out(page, copies[0].calc, Places(shared, columns), project, remarks)
            self._name_fields(copies[0], fields)

    def _watch(self, cover: Copy) -> None:
        totals = {}
        for page in dict.fromkeys(self.pages.values()):
            if page.typed:
                reported = self.layouts[page].reported if page in self.layouts else {}
                totals[page] = write_watch(page, CLAUSE, reported.values())
        by_title = {title: totals[page] for title, page in self.pages.items() if page in totals}
        self._name(CHANGES, cover, write_changes(self.pages[cover.title], CLAUSE, by_title))
