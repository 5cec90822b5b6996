"""What an input or an override allows must make sense before anyone types into it."""

from __future__ import annotations

from collections.abc import Sequence

from ..authoring.items import Item
from ..authoring.ranges import Range
from ..authoring.statements import LoadTypes
from ..authoring.template import Template
from ..errors import TemplateError, nearest
from ..ir.expr import branches
from ..ir.program import Node
from ..runtime.choices import choice_key
from ..runtime.input_types import WORD_TYPES
from ..runtime.inputs import allowed, is_in_range
from ..runtime.library import COMPARE
from ..units.table import Units


def check_entry(node: Node, units: Units) -> None:
    named: dict[str, str] = {}
    for word, choice in (*zip(node.choices, node.choices, strict=True), *node.aliases):
        if choice not in node.choices:
            raise TemplateError(f"the alias {word!r} stands for {choice!r}, which is not one of its choices")
        if (other := named.setdefault(choice_key(word), choice)) != choice:
            raise TemplateError(f"{word!r} cannot be told from {other!r}: case and spacing are ignored in a choice")
    if node.type == "whole" and node.unit:
        raise TemplateError("a whole number takes no unit")
    for op, low in node.bounds:
        if op != "le" and not all(COMPARE[op](high, low) for kind, high in node.bounds if kind == "le"):
            raise TemplateError("no value lies within its bounds")
    for value in branches(node.expr) if node.expr else ():
        if node.choices and value.op == "text" and value.tag[0] not in node.choices:
            # A step may give a word that cannot be entered, but one that is nearly a choice is a slip.
            likely = nearest(value.tag[0], node.choices)
            if likely or node.kind == "input":
                raise TemplateError(f"{value.tag[0]!r} is not one of its choices.{likely}")
        if node.kind == "input" and value.op == "num" and not is_in_range(node, units.to_base(*value.tag), units):
            raise TemplateError(f"its default is out of range; it takes {allowed(node)}")


def within_range(template: str, node: Node, ranges: Sequence[Range]) -> tuple[tuple[str, float], ...]:
    """An entry's bounds, narrowed to the first of the ranges that covers it."""
    found = next((each for each in ranges if each.covers(template, node.name, node.unit)), None)
    if found is None or node.type in WORD_TYPES:
        return node.bounds
    low = next((bound for bound in node.bounds if bound[0] != "le"), ("ge", -found.most))
    takes_zero = COMPARE[low[0]](0, low[1])
    if found.least > low[1] and not takes_zero:
        low = ("ge", found.least)
    return low, ("le", min([found.most, *(x for op, x in node.bounds if op == "le")]))


def declared_entries(template: type[Template]) -> set[str]:
    """The names that a template takes, without compiling it: single inputs, wildcards over them, and overrides."""
    items = [item for item in template.declared if isinstance(item, Item) and item.public_name]
    inputs = {item.public_name for item in items if item.kind == "input" and not item.along}
    types = {word for item in template.declared if isinstance(item, LoadTypes) for word in item.types}
    wildcards = {
        name[:at] + "*" + name[at + len(word) :]
        for name in inputs
        for word in types
        for at in range(len(name))
        if name.startswith(word, at)
    }
    return inputs | wildcards | {item.public_name for item in items if item.kind == "step" and not item.fixed}
