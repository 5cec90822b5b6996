"""The steps of a calculation, ready to typeset."""

from __future__ import annotations

from collections.abc import Iterator
from types import CodeType
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..ir.program import NUMERIC, Node
from ..runtime.calculation import Calculation, Machine
from ..text.maths import reason, value_text
from ..text.numbers import passes
from ..text.report import adds_nothing, stages_of
from .content import WIDTH, Block, Formula, Heading, Styled, Table, Text, joined
from .formulas import length, mark, marked, plain, symbols
from .widths import ems

COLUMNS = (116.0, WIDTH - 116 - 78, 78.0)
_LINE = 33.5  # ems of the middle column
ENTERED = Styled("caution", "entered by the user")


class Step(NamedTuple):
    node: Node
    stages: list[str]  # the formula and its values, marked
    result: str
    why: str
    clause: str
    entered: bool
    ok: bool | None  # of a check


Sections = list[tuple[str, list[Step]]]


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
    ok = passes(calc.values[node.name]) if node.kind == "check" else None
    if node.entry in calc.entered.values:
        return Step(node, [], calc.entered.typed[node.entry], "", clause, True, ok)
    result = say(found.result)
    stages = {plain(stage): stage for stage in map(say, found.stages)}
    kept = [stage for words, stage in stages.items() if words and not adds_nothing(words, node, result)]
    return Step(node, kept, result, say(found.why), clause, False, ok)


def sections(calc: Calculation) -> Sections:
    found = (
        (heading, [step(calc, n) for n in nodes if calc.is_printed(n)]) for heading, nodes in calc.program.printed()
    )
    return [(heading or "Calculation", steps) for heading, steps in found if steps]


def quoted(found: Sections, with_reasons: bool) -> set[str]:
    """The symbols in the formulas."""
    sources = (s for _, steps in found for step in steps for s in (*step.stages[:1], step.why * with_reasons))
    return set(symbols("".join(sources)))


def symbol(node: Node) -> str:
    return marked("symbol", "ratio" if node.kind == "check" else node.symbol)


def verdict(ok: bool) -> Text:
    return Styled("good", "OK") if ok else Styled("bad", "FAILS")


def _result(step: Step) -> Text:
    value = Styled("strong", Formula(marked("value", step.result)))
    if step.ok is not None:
        return value, "\xa0\xa0", verdict(step.ok)
    return (value, " (", ENTERED, ")") if step.entered else value


def in_full(found: Sections) -> Iterator[Block]:
    """Formula, values, result and clause of each step."""
    for heading, steps in found:
        yield Heading(heading)
        rows = [(step.node.title, _worked(step), Styled("faint", step.clause)) for step in steps]
        yield Table(COLUMNS, rows, right=(2,), style="open")


def _worked(step: Step) -> Text:
    """On one line if it fits; otherwise the values start a new one."""
    stages = [symbol(step.node), *step.stages]
    lengths = [*(length(stage) + 1.2 for stage in stages), ems(step.result) + 3 * (step.ok is not None)]
    is_split = sum(lengths) > _LINE and bool(step.stages)
    found: list[Text] = []
    for number, stage in enumerate(stages):
        found += [Formula(stage, stacked=True), "\n\u2003=\xa0" if is_split and number == 1 else " =\xa0"]
    found.append(_result(step))
    if step.why:
        fits = sum(lengths[2 * is_split :]) + length(step.why, False) < _LINE - 1
        found += ["\u2003" if fits else "\n", Styled("faint", ("(", Formula(step.why), ")"))]
    return tuple(found)


def in_brief(found: Sections, inputs: set[str]) -> Iterator[Block]:
    """Every value but the ratios, run together; the steps of a check keep their formulas.

    `inputs` are the symbols whose values are shown above.
    """
    known, rows = inputs | {step.node.symbol for _, steps in found for step in steps}, []
    for heading, every in found:
        # A ratio of two names says no more than the table of checks does.
        steps = [s for s in every if s.ok is None or len(symbols("".join(s.stages[:1]))) != 2]
        has_check = any(step.ok is not None for step in every)
        items = []
        for n, step in enumerate(steps):
            source, is_last = _source(step), n + 1 == len(steps)
            cited = (
                (" ", Styled("faint", f"[{source}]")) if source and (is_last or source != _source(steps[n + 1])) else ""
            )
            stated = _stated(step, known) if has_check else Formula(symbol(step.node))
            items.append(Styled("unbroken", (stated, " =\xa0", _result(step), cited, "" if is_last else ";")))
        rows += [(heading, joined(" ", items))] if items else []
    if rows:
        yield Heading("Calculation")
        yield Table((90, WIDTH - 90), rows, style="dense")


def _source(step: Step) -> str:
    """In brief, only pure numbers and values from tables cite their clause."""
    return step.clause if step.node.type in NUMERIC and not (step.node.unit and step.stages) else ""


def _stated(step: Step, known: set[str]) -> Text:
    """The formula, if each of its symbols has a value on the page; otherwise the values in it."""
    stages = step.stages[:1] if step.stages and known.issuperset(symbols(step.stages[0])) else step.stages[-1:]
    return Formula(" =\xa0".join([symbol(step.node), *stages[: step.node.type in NUMERIC]]))
