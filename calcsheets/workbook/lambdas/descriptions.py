"""What is said of a function: its signature, arguments, clause and example."""

from __future__ import annotations

from typing import Any, NamedTuple

from ...compiler.published_functions import Cone
from ...errors import InputError, TemplateError
from ...ir.expr import Expr, bare, branches, join
from ...ir.program import NUMERIC, Node
from ...runtime.calculation import Calculation
from ...runtime.inputs import allowed, read_inputs
from ...runtime.machine import Machine
from ...text.characters import legal
from ...text.formulas import Static
from ...units.table import Units, pretty
from ..formulas.fragments import literal, quote
from ..layout.entries import expected_number
from .formulas import NOTE, parameters

_LONGEST_COMMENT = 255


class ExampleCall(NamedTuple):
    call: str
    value: Any  # from Python


class GuideFormulas(Static):
    """Prints formulas for the guide, naming the table that each looked-up value comes from."""

    def leaf(self, e: Expr) -> Expr:
        if e.op == "cell":
            return join(self.symbol(e.tag[1]), f" from [{self.program.tables[e.tag[0]].title}]")
        return super().leaf(e)


def signature(cone: Cone) -> str:
    named = zip(cone.arguments, parameters(cone), strict=True)
    return f"{cone.function.name}({', '.join(name if node.is_required else f'[{name}]' for node, name in named)})"


def gives(cone: Cone) -> str:
    result = cone.result
    unit = f" ({pretty(result.unit)})" if result.unit else " (no unit)" if result.type in NUMERIC else ""
    return result.title + unit


def clause(cone: Cone) -> str:
    """Every clause that the result may come from."""

    def wordings(e: Expr) -> list[str]:
        e = bare(e)
        if e.op == "if":
            return [words for branch in branches(e) for words in wordings(branch)]
        if e.op == "join":
            return ["".join(", ".join(wordings(part)) for part in e.args).strip(", ")]
        if e.op == "cell" and e.tag[0] in cone.program.tables:
            return [str(word) for word in dict.fromkeys(cone.program.tables[e.tag[0]].column(e.tag[1])) if word]
        return [e.tag[0]] if e.op == "text" else []

    return "; ".join(sorted(set(wordings(cone.result.clause)))) if cone.result.clause else ""


def comments(cone: Cone) -> dict[str, str]:
    """Name Manager's comments on a function and its note. The units come first, as the end may be cut off."""
    name, result = cone.function.name, cone.result
    units = ", ".join(f"{node.name} ({pretty(node.unit)})" for node in cone.arguments if node.unit)
    said = {
        name: f"{gives(cone)}.{units and f' Takes {units}.'} If #N/A, see {NOTE}{name}. {clause(cone)}".strip(),
        NOTE + name: f"In words: why {name} ({result.title}) gives #N/A for these arguments, or what to mind.",
    }
    # Excel counts UTF-16 units.
    cut = {key: legal(words).encode("utf-16-le")[: 2 * _LONGEST_COMMENT] for key, words in said.items()}
    return {key: data.decode("utf-16-le", "ignore") for key, data in cut.items()}


def takes(cone: Cone, node: Node) -> str:
    """What an argument may be, and what it is if left out."""
    words = expected_number(Units(cone.program.units), node) if node.type in NUMERIC else allowed(node, every=True)
    if node.aliases:
        words += ". Also: " + "; ".join(short for short, _ in node.aliases)
    if node.expr:
        words += ". If left out: " + GuideFormulas(cone.program).string(node.expr).replace("\n", " ")
    return words[0].upper() + words[1:] + (". May be left out" if node.optional else "")


def example(cone: Cone) -> ExampleCall:
    program, name = cone.program, cone.function.name
    units = Units(dict(program.units))
    inputs = {node.name: program.example[node.name] for node in cone.arguments if node.name in program.example}
    if missing := [node.name for node in cone.arguments if node.is_required and node.name not in inputs]:
        raise TemplateError(f"publish {name}: give {', '.join(missing)} a value in the Example, or with example=")
    try:
        calc = Calculation(Machine(program, units), read_inputs(program, units, inputs))
    except InputError as error:
        raise TemplateError(f"publish {name}: its example is refused: {error}") from None
    if not calc.has(cone.result.name):
        raise TemplateError(f"publish {name}: {cone.result.name} does not apply to its example")

    def written(node: Node) -> str:
        if node.name not in inputs:
            return ""
        value = calc.shown(node, calc.entered.values[node.name])
        if node.type in NUMERIC:
            return literal(value)
        return str(value).upper() if node.type == "flag" else quote(calc.entered.typed[node.name])

    return ExampleCall(f"{name}({','.join(map(written, cone.arguments)).rstrip(',')})", calc.shown_value(cone.result))
