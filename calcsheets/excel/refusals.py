"""The lists behind the verdict: faulty entries, broken limits, failed steps, and remarks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from ..ir.expr import bare, conjuncts
from ..ir.program import REMARKS, Node
from ..runtime.calculation import ENTERED, IGNORED, failed, is_for_information
from ..runtime.library import Failure
from .entries import fault
from .pieces import quote
from .places import Area, padded
from .sheet import BODY, SYMBOL, TITLE, CalcSheet

Line = tuple[str, Callable[[], str], str]  # label, formula, stored value


def write_refusals(sheet: CalcSheet) -> None:
    program = sheet.program
    causes = [
        n for n in program.nodes if not n.axes and not n.is_message and n.kind != "verdict" and _may_fail_first(n)
    ]
    cause = _first(sheet, "Steps that have no value", "first_failure", (_cause(sheet, n) for n in causes))
    lines: list[Line] = [
        (node.label(row), partial(fault, sheet, node, row), "")
        for name, node in program.entries.items()
        for row in (range(len(sheet.places.entries[name])) if node.axes else [None])
    ]
    lines += [("Limit", partial(_message, sheet, node), "") for node in program.nodes if node.kind == "limit"]
    lines += [(node.title or "Limit", partial(_unmet, sheet, node, cause), "") for node in program.nodes if node.needed]
    _first(sheet, "Reasons to refuse", "refusal", lines)
    _remarks(sheet)


def _column(sheet: CalcSheet, lines: Iterable[Line]) -> Area:
    page, top = sheet.page, sheet.page.row
    for title, formula, value in lines:
        row = page.advance()
        page.put(Area(row, TITLE), title, "note")
        page.compute(Area(row, BODY), formula, value, "plain")
    area = padded(Area(top, BODY, page.row - top))
    page.row = top + area.rows
    return area


def _first(sheet: CalcSheet, title: str, name: str, lines: Iterable[Line]) -> str:
    """A list of texts, headed by the first that is not empty. Returns that cell's name."""
    sheet.heading(title, "subheading")
    head, lines = Area(sheet.page.advance(), BODY), list(lines)
    area = _column(sheet, lines).absolute
    sheet.page.put(Area(head.row, TITLE), "The first of those below", "text")
    # With no IFERROR round the list, an error in it spoils the verdict rather than passing unseen.
    formula = f'IF(SUMPRODUCT(({area}<>"")*1)=0,"",INDEX({area},MATCH(1,INDEX(({area}<>"")*1,0),0)))'
    sheet.page.compute(head, lambda: formula, next((value for *_, value in lines if value), ""), "plain")
    return sheet.places.name(name, head)


def _may_fail_first(node: Node) -> bool:
    return node.is_required or not node.working or (node.expr is not None and bare(node.expr).op == "find")


def _cause(sheet: CalcSheet, node: Node) -> Line:
    general = f"{node.name} is required" if node.is_required else failed(node)
    words = node.expr.args[0] if node.expr and node.expr.op == "find" else None
    stored = (sheet.calc.say(words) or general) if isinstance(sheet.calc.values[node.name], Failure) else ""

    def formula() -> str:
        said = f"IFERROR({sheet.printer.text(words)},{quote(general)})" if words else quote(general)
        return f'IF(ISERROR({sheet.places.of_node(node.name)}),{said},"")'

    return node.title, formula, stored


def _unmet(sheet: CalcSheet, node: Node, cause: str) -> str:
    home = sheet.places.homes[node.name]
    value = f"SUM({home.absolute})" if home.rows * home.columns > 1 else home.address
    return f'IF(ISERROR({value}),IF({cause}="",{quote(failed(node))},{cause}),"")'


def _message(sheet: CalcSheet, node: Node, opening: str = "") -> str:
    """A message's text in the first row where it holds."""
    home = sheet.places.homes[node.name]
    strips = [padded(Area(home.row, home.column + k, home.rows)).absolute for k in range(home.columns)]
    texts = [f'INDEX({s},MATCH(1,INDEX(({s}<>"")*1,0),0))' for s in strips] if node.axes else [home.address]
    found = '""'
    for words in reversed(texts):
        said = f"{quote(opening)}&{words}" if opening else words
        found = f"IFERROR({said},{found})" if node.axes else f'IFERROR(IF({words}="","",{said}),"")'
    return found


def _listed(sheet: CalcSheet, title: str, names: list[str], tests: Mapping[str, Callable[[], str]]) -> str:
    """Gathers, row by row, the entries whose test holds. `names` are those that hold now. Returns the last cell."""
    sheet.heading(title, "subheading")
    top, so_far, lines = sheet.page.row, "", []
    for n, (name, test) in enumerate(tests.items()):
        before = f"{Area(top + n - 1, BODY).address}&" if n else ""
        so_far += f", {name}" if name in names else ""
        lines.append((name, partial(_gathered, before, test, name), so_far))
    return _column(sheet, lines).cell(max(len(lines) - 1, 0)).address


def _gathered(before: str, test: Callable[[], str], name: str) -> str:
    return f'{before}IFERROR(IF({test()},{quote(", " + name)},""),"")'


def _remarks(sheet: CalcSheet) -> None:
    program, calc, printer = sheet.program, sheet.calc, sheet.printer

    def used(node: Node, row: int | None) -> str:
        if row is not None:
            return f'{sheet.places.homes[node.name].cell(row).address}<>""'
        return "OR({})".format(",".join(f'{sheet.places.of_node(n.name)}<>""' for n in program.sharing[node.name]))

    def changed(node: Node, row: int | None) -> str:
        if row is not None:
            return f'{sheet.places.entries[node.name][row].address}<>""'
        if node.kind == "step" or node.expr is None or node.is_derived:
            return printer.given(node.name)
        reading = sheet.readings.get(node.name, partial(printer.entry, node.name))()
        unit = printer.sized("", calc.units.shown(node.unit))
        default = printer(node.expr).scaled(unit.factor, unit.offset).text
        differs = (
            f"ABS({reading}-({default}))>slack*ABS({default})" if node.expr.op == "num" else f"{reading}<>{default}"
        )
        return f"IF({printer.given(node.name)},{differs},FALSE)"

    def entry_test(node: Node, row: int | None, pattern: str) -> str:
        return pattern.format(changed=changed(node, row), used=used(node, row))

    overrides, idle = {}, {}
    for node in program.entries.values():
        # A list's field is absent by itself only if it has a condition besides that of its row.
        idles = len(conjuncts(node.guard)) > 1 if node.kind == "input" and node.axes else node.may_be_absent
        for row in range(calc.size(node.axes[0])) if node.axes else [None]:
            if node.kind == "step":
                overrides[node.label(row)] = partial(entry_test, node, row, "AND({changed},{used})")
            if (informs := is_for_information(program, node)) or idles:
                pattern = "{changed}" if informs else "AND({changed},NOT({used}))"
                idle[node.label(row)] = partial(entry_test, node, row, pattern)
    gathered = {
        "warning": (IGNORED, _listed(sheet, "Entries that are not used", calc.ignored(), idle)),
        "assumption": (ENTERED, _listed(sheet, "Overrides", calc.overrides(), overrides)),
    }

    lines: list[Line] = []
    for kind, word in REMARKS.items():
        if kind in gathered:
            opening, cell = gathered[kind]
            names = sheet.page.stored.get(cell, "")
            formula = f'IF({cell}="","",{quote(f"{word}: {opening}")}&MID({cell},3,2000))'
            lines.append((word, partial(str, formula), names and f"{word}: {opening}{names[2:]}"))
        for node in (node for node in program.nodes if node.kind == kind):
            lines.append(
                (
                    word,
                    partial(_message, sheet, node, f"{word}: "),
                    calc.message(node) and f"{word}: {calc.message(node)}",
                )
            )
    sheet.heading("Remarks", "subheading")
    sheet.marks["remarks"] = area = _column(sheet, lines)
    sheet.places.name("remarks", area)
    sheet.places.name("remark_number", Area(area.row, SYMBOL, area.rows))
    for n in range(len(lines)):
        count = f'{Area(area.row + n - 1, SYMBOL).address + "+" if n else ""}({area.cell(n).address}<>"")*1'
        sheet.page.compute(
            Area(area.row + n, SYMBOL), partial(str, count), sum(bool(v) for *_, v in lines[: n + 1]), "working"
        )
