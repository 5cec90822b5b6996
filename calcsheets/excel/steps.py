"""The hand calculation: formula, substituted values, result and clause."""

from __future__ import annotations

import math
import re

from ..ir.expr import Expr, branches, call, given, join, ref, text
from ..ir.program import NUMERIC, Node
from ..text.maths import Static, Values, has_arithmetic, reason, value_text
from ..text.numbers import FIGURES
from .entries import write_entry
from .places import Area
from .sheet import BODY, CLAUSE, OVERRIDE, SHOWN, SYMBOL, TITLE, UNIT, VALUE, CalcSheet, span
from .styles import ODD, marked, rich, when
from .verdict import applying, colour_outcome, outcome, unless_refused

# Characters that fit on a line of the formula, of the values, and of the reason.
_FORMULA, _VALUES, _REASON = 88, 62, 56
_FADED = ("A9AFB8", None)


def write_steps(sheet: CalcSheet) -> None:
    for heading, nodes in sheet.program.printed():
        sheet.heading(heading or "Calculation")
        if any(node.kind == "step" and node.entry == node.name for node in nodes):
            sheet.page.put(Area(sheet.page.row - 1, OVERRIDE), "Override", "column")
        for n, node in enumerate(nodes):
            _step(sheet, node, may_break=n > 0)


def write_shown(sheet: CalcSheet, node: Node, area: Area) -> None:
    """A value as it stands in substitutions, formatted once for all that quote it."""
    if node.type in NUMERIC:
        words = Values(sheet.program)(ref(node.name))
        value = sheet.calc.evaluate(words)
        sheet.places.shortcuts[words] = area
        sheet.page.compute(
            area,
            lambda: f'IFERROR({sheet.printer.spelt_out(words)},"?")',
            value if isinstance(value, str) else "?",
            "working",
        )


def _step(sheet: CalcSheet, node: Node, may_break: bool) -> None:
    assert node.expr
    page, program = sheet.page, sheet.program
    formula, why = Static(program, marked).string(node.expr), reason(program, node.expr)
    if has_arithmetic(node):
        first = page.advance(_lines(formula, _FORMULA) * 1.08, may_break)
        page.put(span(first, BODY, UNIT), rich(" = " + formula.replace("\n", "\n    ")), "lines")
        row = page.advance(
            max(_value_lines(sheet, node), math.ceil(_longest(why) / _REASON) * 0.9), may_break=False
        )
        sheet.say(span(row, TITLE, SYMBOL), _unless_entered(node, why, text(""), ""), "notes")
        _worked(sheet, node, span(row, BODY, VALUE - 1), join(" = ", Values(program)(node.expr)), "lines")
    else:
        first = row = page.advance(may_break=may_break)
        words = (
            text(" " + Static(program).string(node.expr))
            if node.type == "flag"
            else why
            if why == text("")
            else join(" ", why)
        )
        _worked(sheet, node, span(row, BODY, VALUE - (4 if node.type == "text" else 1)), words, "note")
    page.put(Area(first, TITLE), node.title, "text")
    page.put(Area(first, SYMBOL), rich(marked(node.symbol)), "symbol")
    sheet.say(Area(first, CLAUSE), node.clause or text(""), "note")

    value = span(row, VALUE - 3 if node.type == "text" else VALUE, VALUE)
    sheet.to_figures(sheet.home(node, value, "value"), node, node.kind == "check")
    if node.kind != "check":
        write_shown(sheet, node, Area(row, SHOWN))
    if node.kind == "check":
        unless_refused(sheet, Area(row, UNIT), outcome(node), "cell")
        colour_outcome(sheet, Area(row, UNIT))
    elif node.unit:
        page.put(Area(row, UNIT), f" {sheet.unit(node)}", "text")

    if node.kind == "step" and node.entry == node.name:
        write_entry(sheet, node, Area(row, OVERRIDE))
    words_area = Area(first, TITLE, row - first + 1, value.column - 1).address
    if node.may_be_absent:
        page.sheet.conditional_formatting.add(words_area, when(f'{value.cell().absolute}=""', _FADED))
    if node.kind == "step" and node.entry in sheet.places.entries:
        page.sheet.conditional_formatting.add(
            words_area, when(f'{sheet.places.entries[node.entry][0].absolute}<>""', ODD)
        )


def _worked(sheet: CalcSheet, node: Node, area: Area, words: Expr, style: str) -> None:
    entered = join(" entered by the user: ", value_text(node))
    sheet.say(area, _unless_entered(node, words, entered, " does not apply"), style, " has no value")


def _unless_entered(node: Node, words: Expr, entered: Expr, absent: str) -> Expr:
    if node.entry and words != entered:
        words = call("if", given(node.entry), entered, words)
    return words if words == text(absent) else applying(node, words, absent)


def _lines(words: str, width: int) -> int:
    return sum(math.ceil(len(re.sub(r"[\x01\x02_]", "", line)) / width) for line in words.split("\n"))


def _longest(words: Expr) -> int:
    """The length of the longest text that this can give, taking a number at its usual length."""
    if words.op == "text":
        return len(words.tag[0])
    if words.op in ("join", "tail"):
        return sum(map(_longest, words.args))
    if words.op == "if":
        # An operand's brackets are only for a negative value.
        return _longest(words.args[2]) if _is_operand(words) else max(map(_longest, branches(words)))
    return FIGURES["computed"] + len(words.tag[0]) + bool(words.tag[0]) * 2 if words.op == "shown" else 12


def _is_operand(words: Expr) -> bool:
    return words.args[1] == join("(", words.args[2], ")")


def _value_lines(sheet: CalcSheet, node: Node) -> int:
    assert node.expr
    return math.ceil(_longest(Values(sheet.program)(node.expr)) / _VALUES) or 1
