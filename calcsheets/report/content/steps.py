"""The steps of a calculation, ready to typeset."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest
from types import CodeType
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...ir.program import NUMERIC, Node
from ...runtime.calculation import Calculation
from ...runtime.machine import Machine
from ...text.formulas import reason, value_text
from ...text.hand_calculation import adds_nothing, shown_inputs, stages_of
from ...units.number_text import passes
from ..formulas import length, mark, marked, plain, symbols
from ..widths import ems
from .blocks import WIDTH, Block, FormulaText, Styled, Subheading, TableBlock, Text, joined
from .titles import titled

COLUMNS = (116.0, WIDTH - 116 - 88, 88.0)
_FORMULA_WIDTH = 32.5  # ems of the middle column
ENTERED = Styled("caution", "entered by the user")


class WorkedStep(NamedTuple):
    node: Node
    stages: list[str]  # the formula and its values, marked
    result: str
    why: str
    clause: str
    entered: bool
    ok: bool | None  # of a check


Sections = list[tuple[str, list[WorkedStep]]]


class _StepCode(NamedTuple):
    stages: list[CodeType]
    result: CodeType
    why: CodeType


# Building these costs far more than running them, and sheets of one template share them.
_CODES: WeakKeyDictionary[Machine, dict[str, _StepCode]] = WeakKeyDictionary()


def step(calc: Calculation, node: Node) -> WorkedStep:
    assert node.expr
    codes, code = _CODES.setdefault(calc.machine, {}), calc.machine.code
    if node.name not in codes:
        formulas = [code(stage) for stage in stages_of(calc.program, node, mark)]
        codes[node.name] = _StepCode(formulas, code(value_text(node)), code(reason(calc.program, node.expr, mark=mark)))

    def say(code: CodeType) -> str:
        said = calc.run(code)
        return said if isinstance(said, str) else ""

    found, clause = codes[node.name], calc.say(node.clause)
    ok = passes(calc.values[node.name]) if node.kind == "check" else None
    if node.entry in calc.entered.values:
        return WorkedStep(node, [], calc.entered.typed[node.entry], "", clause, True, ok)
    if no_value := calc.no_value(node):
        return WorkedStep(node, [], no_value, "", clause, False, ok)
    result = say(found.result)
    stages = {plain(stage): stage for stage in map(say, found.stages)}
    needless = ("", f"({result})")
    kept = [stage for words, stage in stages.items() if not (words in needless or adds_nothing(words, node, result))]
    return WorkedStep(node, kept, result, say(found.why), clause, False, ok)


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


def _result(step: WorkedStep) -> Text:
    value = Styled("strong", FormulaText(marked("value", step.result)))
    if step.ok is not None:
        return value, "\xa0\xa0", verdict(step.ok)
    return (value, " (", ENTERED, ")") if step.entered else value


def in_full(found: Sections) -> Iterator[Block]:
    """Tables of the formula, values, result and clause of each step."""
    for heading, steps in found:
        yield Subheading(heading)
        rows = [(titled(step.node.title), _worked(step), Styled("faint", step.clause)) for step in steps]
        yield TableBlock(COLUMNS, rows, right=(2,), style="open")


def _worked(step: WorkedStep) -> Text:
    """A step's formula, values and result. If they do not fit one line, the values start another."""
    stages = [symbol(step.node), *step.stages]
    lengths = [*(length(stage) + 1.2 for stage in stages), ems(step.result) + 3 * (step.ok is not None)]
    is_split = sum(lengths) > _FORMULA_WIDTH and bool(step.stages)
    found: list[Text] = []
    used = 0.0  # of the line
    for number, stage in enumerate(stages):
        used += lengths[number]
        breaks = is_split and (number == 1 or (number > 1 and used + lengths[-1] > _FORMULA_WIDTH))
        used = 2.0 if breaks else used
        found += [FormulaText(stage, stacked=True), "\n\u2003=\xa0" if breaks else " =\xa0"]
    found.append(_result(step))
    if step.why:
        fits = used + lengths[-1] + length(step.why, False) < _FORMULA_WIDTH - 1
        found += ["\u2003" if fits else "\n", Styled("faint", ("(", FormulaText(step.why), ")"))]
    return tuple(found)


def in_brief(calc: Calculation, found: Sections) -> Iterator[Block]:
    """Every value that the table of checks lacks, run together. The steps of a check keep their formulas."""
    known = {node.symbol for node in shown_inputs(calc)} | {step.node.symbol for _, steps in found for step in steps}
    cases, rows = {check.ratio: calc.say(check.case).split(", ") for check in calc.checks()}, []
    for heading, every in found:
        checks = [step.node.name for step in every if step.ok is not None]
        steps = [step for step in every if not _is_tabled(step, [words for name in checks for words in cases[name]])]
        items = []
        for step, after in zip_longest(steps, steps[1:]):
            is_cited = _source(step) and (not after or _source(after) != _source(step))
            cited = (" ", Styled("faint", f"[{step.clause}]")) if is_cited else ""
            stated = _stated(step, known) if checks else FormulaText(symbol(step.node))
            items.append(Styled("unbroken", (stated, " =\xa0", _result(step), cited, ";" if after else "")))
        rows += [(Styled("strong", heading), joined(" ", items))] if items else []
    if rows:
        yield TableBlock((96, WIDTH - 96), rows, style="dense")


def _is_tabled(step: WorkedStep, cases: list[str]) -> bool:
    """Whether the table of checks already shows the step: a ratio of two names, or the case that governs it."""
    if step.ok is not None:
        return len(symbols("".join(step.stages[:1]))) == 2
    return step.node.type == "text" and step.result in cases and not step.entered


def _source(step: WorkedStep) -> str:
    """The clause that a brief report cites, which it does only for pure numbers and values from tables."""
    return step.clause if step.node.type in NUMERIC and not (step.node.unit and step.stages) else ""


def _stated(step: WorkedStep, known: set[str]) -> Text:
    """The formula, if each of its symbols has a value on the page; otherwise the values in it."""
    stages = step.stages[:1] if step.stages and known.issuperset(symbols(step.stages[0])) else step.stages[-1:]
    return FormulaText(" =\xa0".join([symbol(step.node), *stages[: step.node.type in NUMERIC]]))
