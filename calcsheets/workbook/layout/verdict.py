"""The top of the sheet: the verdict, the table of checks, and what was assumed or not checked."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...ir.expr import Expr, call, compare, num, ref, text
from ...ir.program import REMARKS, Check, Node
from ...project.model import EvaluatedProject
from ...text.formulas import value_text
from ..formulas.fragments import quote
from ..formulas.places import Area
from .calc_layout import BODY, CLAUSE, RESOLVED, SYMBOL, TITLE, CalcLayout, span, stored
from .page import Page
from .styles import BAD, CAUTION, GOOD, NEUTRAL, color_when
from .tab import Tab

STATUS_ROW = 5
_SPARE_REMARKS, _LEAST_REMARKS = 3, 5


def outcome(ratio: Node) -> Expr:
    return applying(ratio, call("if", compare("le", ref(ratio.name), num(1)), text("OK"), text("FAILS")))


def applying(node: Node, words: Expr, otherwise: str = "") -> Expr:
    return call("if", call("present", ref(node.name)), words, text(otherwise)) if node.may_be_absent else words


def unless_refused(layout: CalcLayout, area: Area, words: Expr, style: str) -> None:
    """Write a text that is blank while the sheet is refused, so that nothing like a result stands by a refusal."""
    formula: Callable[[], str] = lambda: f'IF(refusal="",{layout.printer.text(words)},"")'  # noqa: E731
    layout.page.compute(area, formula, layout.working(words, ""), style)


def color_outcome(layout: CalcLayout, area: Area) -> None:
    for word, colors in (("OK", GOOD), ("FAILS", BAD)):
        layout.page.add_rule(area.address, color_when(f'{area.cell().absolute}="{word}"', colors))


def project_banner(project: EvaluatedProject) -> str:
    return project.status if any(sheet.calc.checks() for sheet in project.calcs) else no_checks("package")


def color_banner(page: Page, area: Area, subject: str) -> None:
    here = area.cell().absolute
    for words, colors in (("pass", GOOD), ("fail", BAD), (no_checks(subject), NEUTRAL)):
        page.add_rule(area.address, color_when(f"{here}={quote(words)}", colors))
    page.add_rule(area.address, color_when("TRUE", CAUTION))


def no_checks(subject: str) -> str:
    return f"No checks: this {subject} gives values only."


def write_banner(
    page: Page, banner: Area, subject: str, is_checked: Callable[[], str], shown: Callable[[Tab], str]
) -> Area:
    """Write the banner that shows a verdict. Returns the cell for the status that the banner reads.

    That cell does not print, since it is "pass" with nothing checked too. `is_checked` gives the formula for
    "something was checked", and `shown` what the banner says as built.
    """
    status, words = Area(banner.row, RESOLVED), quote(no_checks(subject))
    page.put(status.cell(0, -1), "status", "note right")
    here = status.absolute
    page.compute(banner, lambda: f'IF({here}="pass",IF({is_checked()},{here},{words}),{here})', shown, "status")
    color_banner(page, banner, subject)
    return status


def write_verdict(layout: CalcLayout, remarks: int) -> None:
    """Write the top of a calc's page. `remarks` is the most that any of its tabs has."""
    page, program = layout.page, layout.program
    status = write_banner(
        page,
        span(page.advance(2.6), TITLE, CLAUSE),
        "calculation",
        is_checked=lambda: f'{layout.places.of_node("governing_check")}<>"none"' if program.checks else "FALSE",
        shown=lambda tab: tab.calc.status if tab.calc.checks() else no_checks("calculation"),
    )
    assert status.row == STATUS_ROW
    layout.places.name("status", status.cell())
    verdict = (
        call("if", compare("le", ref("ratio_max"), num(1)), text("pass"), text("fail"))
        if program.checks
        else text("pass")
    )
    page.compute(
        status,
        lambda: f'IF(refusal="",{layout.printer.text(verdict)},"Refused: "&refusal)',
        lambda tab: tab.calc.status,
        "working",
    )
    if program.checks:
        _checks(layout)
    elif answer := program.by_name.get(program.summary):
        unless_refused(layout, span(page.advance(), TITLE, CLAUSE), applying(answer, ref(answer.name)), "text")
    _remarks(layout, remarks)


def _reported(layout: CalcLayout, area: Area, node: Node) -> None:
    layout.reported[node.name] = area.cell()
    value = partial(stored, node, ())
    cell = layout.page.compute(area, lambda: f'IF(refusal="",{layout.places.of_node(node.name)},"")', value, "cell")
    layout.to_figures(cell, node, is_ratio=True)


def _checks(layout: CalcLayout) -> None:
    page, nodes = layout.page, layout.program.by_name
    columns = {
        "Check": (TITLE, TITLE),
        "Demand": (SYMBOL, BODY),
        "Capacity": (BODY + 1, BODY + 2),
        "Ratio": (BODY + 3, BODY + 3),
        "Result": (BODY + 4, BODY + 5),
        "Governed by": (BODY + 6, CLAUSE),
    }

    def line(check: Check, row: int) -> None:
        at, ratio = {title: span(row, *ends) for title, ends in columns.items()}, nodes[check.ratio]
        page.put(at["Check"], ratio.title, "text")
        for title, name in (("Demand", check.demand), ("Capacity", check.capacity)):
            if name in nodes:
                unless_refused(layout, at[title], applying(ratio, value_text(nodes[name])), "cell")
        _reported(layout, at["Ratio"], ratio)
        unless_refused(layout, at["Result"], outcome(ratio), "cell")
        color_outcome(layout, at["Result"])
        unless_refused(layout, at["Governed by"], applying(ratio, check.case or text(""), "does not apply"), "cell")

    row = page.advance(1.15)
    for title, ends in columns.items():
        page.put(span(row, *ends), title, "subheading" if ends[0] == TITLE else "column")
    for check in layout.program.checks:
        line(check, page.advance())
    row = page.advance()
    page.put(span(row, TITLE, TITLE), "Largest ratio", "text")
    _reported(layout, span(row, *columns["Ratio"]), nodes["ratio_max"])
    _reported(layout, span(row, *columns["Governed by"]), nodes["governing_check"])


def _remarks(layout: CalcLayout, most: int) -> None:
    """Write the remarks that hold, closed up from the full list that the working keeps."""
    count = min(max(most + _SPARE_REMARKS, _LEAST_REMARKS), 2 + sum(n.is_message for n in layout.program.nodes))
    layout.page.advance(0.3)
    block, warning = Area(layout.page.row, TITLE, count, CLAUSE), f"{REMARKS['warning']}:"
    layout.page.add_rule(block.address, color_when(f"LEFT($A{block.row},{len(warning)})={quote(warning)}", CAUTION))
    for n in range(1, count + 1):

        def formula(n: int = n) -> str:
            found = f'IFERROR(INDEX(remarks,MATCH({n},remark_number,0)),"")'
            where = quote(f" more: see Remarks, from row {layout.marks['remarks'].row}")
            more = f'"and "&(MAX(remark_number)-{n - 1})&{where}'
            return f"IF(MAX(remark_number)>{n},{more},{found})" if n == count else found

        layout.page.compute(span(layout.page.advance(), TITLE, CLAUSE), formula, partial(_remark, n - 1), "text")


def _remark(n: int, tab: Tab) -> str:
    return "".join(f"{REMARKS[kind]}: {words}" for kind, words in tab.remarks[n : n + 1])
