"""The steps of a calculation, ready to typeset."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from types import CodeType
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..ir.program import NUMERIC, Node
from ..runtime.calculation import Calculation, Machine
from ..text.maths import reason, value_text
from ..text.numbers import passes
from ..text.report import adds_nothing, stages_of
from .content import WIDTH, Block, Formula, Heading, Styled, Table, Text, joined
from .formulas import arranged, mark, marked, plain, width

COLUMNS = (116.0, WIDTH - 116 - 78, 78.0)
_LINE = 33.0  # ems of the middle column
ENTERED = Styled("caution", "entered by the user")


class Step(NamedTuple):
    node: Node
    stages: list[str]  # the formula and its values, marked
    result: str
    why: str
    clause: str
    entered: bool


class _Code(NamedTuple):
    stages: list[CodeType]
    result: CodeType
    why: CodeType


# Building these costs far more than running them, and sheets of one template share them.
_CODES: WeakKeyDictionary[Machine, dict[str, _Code]] = WeakKeyDictionary()


def step(calc: Calculation, node: Node) -> Step:
    assert node.expr
    codes, code = _CODES.setdefault(calc.machine, {}), calc.machine.code
    if node.name not in codes:
        formulas = [code(stage) for stage in stages_of(calc.program, node, mark)]
        codes[node.name] = _Code(formulas, code(value_text(node)), code(reason(calc.program, node.expr, mark=mark)))

    def say(code: CodeType) -> str:
        said = calc.run(code)
        return said if isinstance(said, str) else ""

    found, clause = codes[node.name], calc.say(node.clause)
    if node.entry in calc.entered.values:
        return Step(node, [], calc.entered.typed[node.entry], "", clause, True)
    result = say(found.result)
    stages = {plain(stage): stage for stage in map(say, found.stages)}
    kept = [stage for words, stage in stages.items() if words and not adds_nothing(words, node, result)]
    return Step(node, kept, result, say(found.why), clause, False)


def sections(calc: Calculation) -> Iterator[tuple[str, list[Step]]]:
    for heading, nodes in calc.program.printed():
        if steps := [step(calc, node) for node in nodes if calc.is_printed(node)]:
            yield heading or "Calculation", steps


def symbol(node: Node) -> str:
    return marked("symbol", "ratio" if node.kind == "check" else node.symbol)


def verdict(ok: bool) -> Text:
    return Styled("good", "OK") if ok else Styled("bad", "FAILS")


def _result(calc: Calculation, step: Step) -> Text:
    value = Styled("strong", Formula(marked("value", step.result)))
    if step.node.kind == "check":
        return value, "\u2003", verdict(passes(calc.values[step.node.name]))
    return (value, " (", ENTERED, ")") if step.entered else value


def in_full(calc: Calculation) -> Iterator[Block]:
    """Formula, values, result and clause of each step."""
    for heading, steps in sections(calc):
        yield Heading(heading)
        rows = [(step.node.title, _worked(calc, step), Styled("faint", step.clause)) for step in steps]
        yield Table(COLUMNS, rows, right=(2,), style="open")


def _worked(calc: Calculation, step: Step) -> Text:
    """On one line if it fits; otherwise the values start a new one."""
    stages = [symbol(step.node), *step.stages]
    length = sum(width(arranged(stage)) + 1.2 for stage in (*stages, step.result)) + 3 * (step.node.kind == "check")
    found: list[Text] = []
    for number, stage in enumerate(stages):
        found += [Formula(stage, stacked=True), "\n\u2003=\xa0" if number == 1 and length > _LINE else " =\xa0"]
    found.append(_result(calc, step))
    if step.why:
        fits = length + width(arranged(step.why, False)) < _LINE - 1
        found += ["\u2003" if fits else "\n", Styled("faint", ("(", Formula(step.why), ")"))]
    return tuple(found)


def in_brief(calc: Calculation) -> Iterator[Block]:
    """Every value, run together. A check's own steps keep their formulas, and pure numbers their clauses."""
    rows = []
    for heading, steps in sections(calc):
        has_check = any(step.node.kind == "check" for step in steps)
        runs: list[Text] = []
        for clause, run in groupby(steps, _source):
            values = joined("; ", (_stated(calc, step, has_check) for step in run))
            runs.append((values, " ", Styled("faint", f"[{clause}]")) if clause else values)
        rows.append((heading, joined("; ", runs)))
    if rows:
        yield Heading("Calculation")
        yield Table((84, WIDTH - 84), rows, style="dense")


def _source(step: Step) -> str:
    is_factor = step.node.type in NUMERIC and not step.node.unit
    return step.clause if is_factor or not (step.stages or step.node.type == "text") else ""


def _stated(calc: Calculation, step: Step, with_formula: bool) -> Text:
    stages = [symbol(step.node), *step.stages[: with_formula and step.node.type in NUMERIC]]
    return Formula("\xa0= ".join(stages)), "\xa0=\xa0", _result(calc, step)
