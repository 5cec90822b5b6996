"""Cut a program down to one published function: its result, what that reads, and the limits and remarks on those."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..errors import InputError, TemplateError
from ..ir.expr import (
    ABSENT,
    AGGREGATES,
    FALSE,
    TRUE,
    Expr,
    all_of,
    call,
    conjuncts,
    given,
    num,
    reads,
    ref,
    rewrite,
    text,
    walk,
)
from ..ir.program import NUMERIC, Function, Node, Program, Shape
from ..ir.shapes import ConstantFolder
from ..runtime.calculation import IGNORED
from ..runtime.inputs import read_inputs
from ..units.table import Units

_ROWS = "(rows)"  # stands among the inputs that a node lacks, if it reads any that vary by row
_BY_ROW = frozenset(("index", "room", *AGGREGATES))


@dataclass(frozen=True)
class Cone:
    """The part of a program that one published function needs.

    `program` runs like any other. Its only inputs are the arguments, and it has no rows.
    """

    function: Function
    program: Program
    held: tuple[Node, ...]  # inputs behind it that are fixed or left at their defaults
    unchecked: tuple[Node, ...]  # limits on its values that also need what it does not take

    @property
    def arguments(self) -> list[Node]:
        return [self.program.by_name[name] for name in self.function.arguments]

    @property
    def result(self) -> Node:
        return self.program.by_name[self.function.result]


def check_functions(program: Program) -> None:
    """Raises TemplateError for a function that cannot be published."""
    used: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for function in program.functions:
        nodes = [node for node in cone(program, function).program.nodes if node.name in program.by_name]
        parts = [e for node in nodes for x in (node.expr, node.guard) if x for e in walk(x)]
        used[function.arguments].update(e.tag[0] for e in parts if e.op in ("ref", "given"))
    for function in program.functions:
        if idle := [name for name in function.arguments if name not in used[function.arguments]]:
            raise TemplateError(f"publish {function.name}: the argument {idle[0]} has no effect: leave it out")


def cone(program: Program, function: Function) -> Cone:
    try:
        _check_parts(program, function)
        optional: set[str] = set()
        for name in reversed(function.arguments):
            node = program.by_name[name]
            if node.kind != "input" or node.is_required or name in _Cut(program, function, optional | {name}).lacks:
                break
            optional.add(name)
        return _Cut(program, function, optional).cone()
    except (TemplateError, InputError) as error:
        raise TemplateError(f"publish {function.name}: {error}") from None


def upstream(nodes: Mapping[str, Node], names: Iterable[str]) -> set[str]:
    """These nodes, and all that they read at any remove."""
    found = set(names)
    for node in reversed(list(nodes.values())):
        if node.name in found:
            found.update(reads(node.expr, node.guard))
    return found


def _check_parts(program: Program, function: Function) -> None:
    if not re.fullmatch(r"[A-Za-z]\w{0,99}", function.name, re.ASCII):
        raise TemplateError("a function's name is up to 100 ASCII letters, digits and _")
    names = [function.result, *function.arguments, *function.fixed]
    if twice := [name for name in names if names.count(name) > 1]:
        raise TemplateError(f"{twice[0]} stands twice among its result, its arguments and what is fixed")
    for name in (function.result, *function.arguments):
        if name not in program.by_name or program.by_name[name].axes:
            raise TemplateError(f"{name} varies by row, and a function takes and gives single values")
    if program.by_name[function.result].kind == "input":
        raise TemplateError(f"its result, {function.result}, must be a step")
    for node in (program.by_name[name] for name in function.arguments):
        if node.entry != node.name:
            raise TemplateError(f"{node.name} cannot be overridden, so it cannot be an argument")
        if node.is_free_text:
            raise TemplateError(f"{node.name} is text, so as an argument it needs choices")


def _constant(node: Node, value: Any, units: Units) -> Expr:
    if node.type == "size" or node.axes:
        raise TemplateError(f"{node.name} cannot be fixed: only a number, a choice or a flag can")
    return num(units.from_base(value, node.unit), node.unit) if node.type in NUMERIC else Expr(node.type, (), (value,))


class _Cut(ConstantFolder):
    def __init__(self, program: Program, function: Function, optional: set[str]) -> None:
        super().__init__(program, Shape(""))
        self.function, self.optional = function, optional
        units = Units(dict(program.units))
        entered = read_inputs(program, units, function.fixed).values
        self.fixed = {name: _constant(program.entries[name], value, units) for name, value in entered.items()}
        self.nodes: dict[str, Node] = {}
        self.lacks: dict[str, list[str]] = {}  # by node that cannot be worked out, the inputs that it wants
        for node in program.nodes:
            if node.axes:  # never folded, or a list that it cannot take would pass for an empty one
                self.nodes[node.name], self.lacks[node.name] = node, [_ROWS]
            elif kept := self.node(self._recast(node)):
                self.nodes[node.name] = kept = replace(kept, expr=kept.expr and self._worded(kept, kept.expr))
                if wanted := self._lacking(kept):
                    self.lacks[node.name] = wanted

    def simplified(self, e: Expr) -> Expr:
        if e.op in AGGREGATES:
            return e
        if e.op == "given":
            name = e.tag[0]
            return e if name in self.optional else TRUE if name in (*self.function.arguments, *self.fixed) else FALSE
        if e.op in ("eq", "ne") and all(arg.op == "text" for arg in e.args):
            return TRUE if (e.args[0] == e.args[1]) == (e.op == "eq") else FALSE
        return super().simplified(e)

    def _recast(self, node: Node) -> Node:
        """The node as the function has it: an argument becomes an input, and any other input a step."""
        node = replace(node, needed=node.kind == "limit" or node.name == self.function.result)
        if node.name in self.optional:
            return node
        if node.name in self.function.arguments:
            return replace(node, kind="input", expr=None, optional=False, prefilled=False)
        if node.name in self.fixed:
            return replace(node, kind="step", entry="", expr=self.fixed[node.name], working=True, optional=False)
        if node.kind == "input":
            expr = node.expr or (ABSENT if node.optional else None)
            return replace(node, kind="step", entry="", expr=expr, working=True, optional=False, prefilled=False)
        return replace(node, entry="")

    def _wants(self, *exprs: Expr | None) -> list[str]:
        parts = [e for expr in exprs if expr for e in walk(expr)]
        names = dict.fromkeys(e.tag[0] for e in parts if e.op == "ref")
        by_row = not _BY_ROW.isdisjoint([e.op for e in parts])
        return [_ROWS] * by_row + [wanted for name in names for wanted in self.lacks.get(name, ())]

    def _lacking(self, node: Node) -> list[str]:
        own = [node.name] if node.expr is None and node.kind != "input" else []
        return list(dict.fromkeys(own + self._wants(node.guard, node.expr)))

    def _worded(self, node: Node, expr: Expr) -> Expr:
        """A message, reworded to do without any value that it only quotes."""

        def said(words: Expr) -> Expr:
            parts = words.args if words.op == "join" else (words,)
            return call("join", *(text("?") if self._wants(part) else part for part in parts))

        if node.is_message:
            return said(expr)
        return rewrite(expr, lambda e: e.with_args([said(e.args[0]), *e.args[1:]]) if e.op == "find" else e)

    def _refuse_if_lacking(self, name: str, subject: str) -> None:
        if name not in self.nodes:
            raise TemplateError(f"{name} does not apply with the other inputs at their defaults: set one with fixed=")
        if _ROWS in (wanted := self.lacks.get(name, [])):
            raise TemplateError(f"{subject} reads values that vary by row: make a single step after them an argument")
        if wanted:
            raise TemplateError(f"{subject} needs {', '.join(wanted)}: make each an argument, or set it with fixed=")

    def cone(self) -> Cone:
        ends = (self.function.result, *self.function.arguments)
        for name in ends:
            self._refuse_if_lacking(name, name)
        core = upstream(self.nodes, ends)
        kept, unchecked = set(core), []
        for node in (node for node in self.nodes.values() if node.is_message):
            if node.kind != "limit":
                quoted = reads(node.guard, node.expr)
                if node.name not in self.lacks and (not quoted or core.intersection(quoted)):
                    kept.add(node.name)
            elif node.name not in self.lacks:
                behind = upstream(self.nodes, reads(node.guard))
                if not behind or behind & core:
                    kept.add(node.name)
            else:
                # A limit's own test is the last part of its guard; the others say when it applies.
                test = self.fold(all_of(conjuncts(self.program.by_name[node.name].guard)[-1:]))
                if not self._wants(test) and upstream(self.nodes, reads(test)) & core:
                    self._refuse_if_lacking(node.name, f"the limit {wording(node)!r}")
                unchecked += [self.program.by_name[node.name]] if core.intersection(reads(test)) else []
        kept = upstream(self.nodes, kept)
        nodes = [node for node in self.nodes.values() if node.name in kept]
        nodes += [_unused(node) for node in nodes if node.kind == "input" and node.guard != TRUE]
        whole = self.program
        cut = Program(
            whole.name,
            whole.title,
            whole.description,
            tuple(nodes),
            {},
            whole.tables_read(x for node in nodes for x in (node.expr, node.guard)),
            whole.units,
            whole.sections,
            example=whole.example | self.function.example,
        )
        behind = upstream({node.name: self._recast(node) for node in whole.nodes}, ends) - set(ends)
        held = [self.nodes[node.name] for node in whole.inputs() if node.name in behind and node.name in self.nodes]
        return Cone(self.function, cut, tuple(n for n in held if n.expr and not n.is_derived), tuple(unchecked))


def _unused(argument: Node) -> Node:
    idle = call("not", call("present", ref(argument.name)))
    guard = idle if argument.is_required else call("and", given(argument.name), idle)
    return Node(f"{argument.name}.unused", "warning", "text", text(IGNORED + argument.name), guard)


def wording(message: Node) -> str:
    """A message's text, with an ellipsis for each value."""
    assert message.expr
    parts = message.expr.args if message.expr.op == "join" else (message.expr,)
    return "".join(part.tag[0] if part.op == "text" else "…" for part in parts)
