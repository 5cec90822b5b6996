"""The title block, which heads every printed page."""

from __future__ import annotations

from collections.abc import Callable

from ...project.model import TITLE_FIELDS, EvaluatedProject
from ...version import VERSION
from ..formulas.fragments import quote
from ..formulas.places import Area
from .calc_layout import BODY, CLAUSE, SYMBOL, TITLE, UNIT, VALUE, span
from .page import Page, SlotContent
from .stamp_voiding import unless_void
from .styles import ALARM, color_when
from .tab import Tab

ROWS = 4
DESCRIPTION = "sheet_description"
# The first and last columns of each field.
_FIELDS = {
    "title": (TITLE, TITLE),
    "client": (SYMBOL, BODY + 1),
    "number": (BODY + 2, BODY + 3),
    "engineer": (BODY + 4, BODY + 5),
    "checker": (BODY + 6, BODY + 7),
    "date": (VALUE, UNIT),
    "revision": (CLAUSE, CLAUSE),
}


def field_name(key: str) -> str:
    """The workbook's name for the cell in which a field is typed."""
    return f"project_{key}"


def built_by(project: EvaluatedProject) -> str:
    return f"calcsheets {VERSION}. Fingerprint as built: {project.fingerprint}"


def write_field(page: Page, area: Area, key: str) -> Area:
    page.own(area, lambda tab: SlotContent(tab.project.title_block.get(key)), "filled")
    page.typed.append(area.cell())
    return area.cell()


def write_title_block(
    page: Page, project: EvaluatedProject, heading: Callable[[Tab], str], is_described: bool = True
) -> dict[str, Area]:
    """Write the title block. Returns the cell of each field that is typed here: none, if there is a cover."""
    row = page.advance(1.7)
    page.own(span(row, TITLE, BODY + 1 if is_described else VALUE), lambda tab: SlotContent(heading(tab)), "title")
    if is_described:
        page.put(Area(row, BODY + 2), "Title ", "symbol")
        described = span(row, BODY + 3, VALUE)
        page.own(described, lambda tab: SlotContent(tab.sheet.title), "filled")
        page.typed.append(described.cell())
        page.names[DESCRIPTION] = described.cell().absolute
    mark = span(row, UNIT, CLAUSE)

    labels, values, typed = page.advance(0.9, may_break=False), page.advance(1.15, may_break=False), {}
    for key, ends in _FIELDS.items():
        page.put(span(labels, *ends), TITLE_FIELDS[key], "note")
        if project.has_cover:
            page.write(span(values, *ends), project.title_block.get(key, ""), "boxed", f'{field_name(key)}&""')
        else:
            typed[key] = write_field(page, span(values, *ends), key)

    row = page.advance(may_break=False)
    page.own(span(row, TITLE, BODY + 3), lambda tab: SlotContent(built_by(tab.project)), "note")
    if stamp := project.stamp:
        said = f"{stamp.engineer}, license {stamp.license}, {stamp.date}"
        signature = span(row, BODY + 4, CLAUSE)
        page.write(signature, said, "note right", unless_void(said, "changed since it was stamped"))
        # That cell reads the count of changes, so the count cannot watch it.
        is_signed = f"EXACT({signature.cell().address},{quote(said)})"
        page.write(mark, "STAMPED", "stamped", unless_void("STAMPED", also=is_signed))
        page.add_rule(mark.address, color_when(f'{mark.cell().absolute}<>"STAMPED"', ALARM))
    else:
        page.put(mark, "PRELIMINARY", "mark")
    return typed
