"""The hand calculation: formula, substituted values, result and clause."""

from __future__ import annotations

import math

from ...ir.expr import AGGREGATES, Expr, bare, branches, call, compare, given, join, ref, text
from ...ir.program import NUMERIC, Node
from ...text.formulas import NOTHING, Static, Values, has_arithmetic, reason, value_text
from ...units.number_text import FIGURES
from ..formulas.places import Area
from .calc_layout import BODY, CLAUSE, OVERRIDE, RESOLVED, SHOWN, SYMBOL, TITLE, UNIT, VALUE, CalcLayout, span
from .entries import write_entry
from .styles import CAUTION, color_when, marked, rich, typeset_length, with_symbols
from .verdict import color_outcome, outcome, unless_refused

# Characters that fit on a line of each column.
_TITLE, _FORMULA, _VALUES, _CLAUSE = 32, 46, 46, 26
_SPLIT = BODY + 4  # where the formula's columns end and the values' begin
_SUBSCRIPTS = 3.0  # points more, so that the last line's are not cut
_FADED = ("A9AFB8", None)


def write_steps(layout: CalcLayout) -> None:
    for heading, nodes in layout.program.printed():
        layout.heading(heading or "Calculation")
        if any(node.kind == "step" and node.entry == node.name for node in nodes):
            layout.page.put(Area(layout.page.row - 1, OVERRIDE), "Override", "column")
        layout.page.put(Area(layout.page.row - 1, RESOLVED), "Formula", "column")
        for n, node in enumerate(nodes):
            _step(layout, node, may_break=n > 0)


def write_shown(layout: CalcLayout, node: Node, area: Area) -> None:
    """Write a value's text as it stands in substitutions, so that it is formatted once for all that quote it."""
    if node.type in NUMERIC:
        words = Values(layout.program)(ref(node.name))
        layout.places.shortcuts[words] = area
        layout.page.compute(
            area, lambda: f'IFERROR({layout.printer.spelled_out(words)},"?")', layout.working(words, "?"), "working"
        )


def _step(layout: CalcLayout, node: Node, may_break: bool) -> None:
    assert node.expr
    page, program = layout.page, layout.program
    why, clause = reason(program, node.expr, with_values=False), node.clause or NOTHING
    last = VALUE - (3 if node.type == "text" else 1)
    lines = max(_lines(node.title, _TITLE), math.ceil(_longest(clause) / _CLAUSE))
    if has_arithmetic(node):
        formula = Static(program, marked).string(node.expr)
        because = (
            why if why == NOTHING else call("if", compare("eq", why, NOTHING, False), NOTHING, join("   [", why, "]"))
        )
        words = join(" = ", Values(program)(node.expr), because)
        lines = max(lines, _lines(formula, _FORMULA), math.ceil(_longest(words) / _VALUES))
        row = page.advance(lines, may_break, _SUBSCRIPTS)
        page.put(span(row, BODY, _SPLIT - 1), rich(" = " + formula.replace("\n", "\n    ")), "step")
        _worked(layout, node, span(row, _SPLIT, last), words, "step")
    else:
        # A condition, or a sum over rows, has no values to substitute but still has a formula.
        stated = node.type == "flag" or any(bare(branch).op in AGGREGATES for branch in branches(node.expr))
        words = text(Static(program).string(node.expr)) if stated else why
        row = page.advance(max(lines, math.ceil(_longest(words) / (_FORMULA + _VALUES))), may_break, _SUBSCRIPTS)
        _worked(layout, node, span(row, BODY, last), words if words == NOTHING else join("  ", words), "step note")
    page.put(Area(row, TITLE), with_symbols(node.title), "step")
    page.put(Area(row, SYMBOL), rich(marked(node.symbol) + ("" if has_arithmetic(node) else " ")), "step symbol")
    layout.say(Area(row, CLAUSE), clause, "step note")

    value = span(row, last + 1, VALUE)
    if node.name in layout.results:
        layout.home(node, Area(row, RESOLVED), "working")
    write = layout.result if node.name in layout.results else layout.home
    layout.to_figures(write(node, value, "step value"), node, node.kind == "check")
    if node.kind == "check":
        unless_refused(layout, Area(row, UNIT), outcome(node), "step outcome")
        color_outcome(layout, Area(row, UNIT))
    else:
        write_shown(layout, node, Area(row, SHOWN))
        page.put(Area(row, UNIT), f" {layout.unit(node)}" if node.unit else None, "step unit")

    if node.kind == "step" and node.entry == node.name:
        write_entry(layout, node, Area(row, OVERRIDE))
    described = span(row, TITLE, last).address
    if node.may_be_absent:
        page.add_rule(described, color_when(f'{layout.places.homes[node.name].absolute}=""', _FADED))
    if node.kind == "step" and node.entry in layout.places.entries:
        page.add_rule(described, color_when(f'{layout.places.entries[node.entry][0].absolute}<>""', CAUTION))


def _worked(layout: CalcLayout, node: Node, area: Area, words: Expr, style: str) -> None:
    if node.entry:
        words = call("if", given(node.entry), join("entered by the user: ", value_text(node)), words)
    if node.may_be_absent or node.type in NUMERIC:  # so that a step that fails never shows half of its values
        words = call("if", call("present", ref(node.name)), words, text("does not apply"))
    layout.say(area, words, style, "has no value")


def _lines(words: str, width: int) -> int:
    return sum(math.ceil(typeset_length(line) / width) for line in words.split("\n"))


def _longest(words: Expr) -> int:
    """The length of the longest text that this can give, taking a number at its usual length."""
    if words.op == "text":
        return len(words.tag[0])
    if words.op in ("join", "tail"):
        return sum(map(_longest, words.args))
    if words.op == "if":
        # An operand's brackets are only for a negative value.
        return _longest(words.args[2]) if _is_operand(words) else max(map(_longest, branches(words)))
    return FIGURES["computed"] + len(words.tag[0]) + bool(words.tag[0]) * 2 if words.op == "shown" else 9


def _is_operand(words: Expr) -> bool:
    return words.args[1] == join("(", words.args[2], ")")
