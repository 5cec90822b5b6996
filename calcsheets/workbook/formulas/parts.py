"""Split the printed steps into formulas that a checker can follow: each an equation, with at most one guard."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ...ir.expr import ABSENT, COMPARISONS, TRUE, Expr, all_of, bare, call, conjuncts, is_zero, ref, rewrite
from ...ir.program import Node, Program

# In characters. A step with branches is split sooner than its parts are, since each split is one more cell to visit.
_LONG_STEP, _LONG_PART = 70, 150
_LONG_BRANCH, _SHORT_GUARD = 30, 24  # a branch or test that then moves out, and a guard that stays
_OWN_LENGTH = {"if": 6, "and": 10, "or": 9, "not": 5, "present": 4, "at": 8, "min": 6, "max": 6, "sqrt": 6, "abs": 5}


class Part(NamedTuple):
    """A piece of a step that has a cell of its own."""

    node: Node  # as its cell has it, which may read other parts
    value: Expr  # the same over the program's own nodes, for Python to work out


class StepParts:
    """The parts of a program's printed steps. A part that several steps need stands once, under the first's name."""

    def __init__(self, program: Program) -> None:
        self._nodes, self._tables = program.by_name, program.tables
        self.parts: dict[str, Part] = {}  # by a name with a space in it, which no node of the program has
        self.equations: dict[str, str] = {}  # by a step that takes an entry: the part that works it out otherwise
        self._shared: dict[tuple[Expr, Expr, str], Expr] = {}
        self._in_full: dict[Expr, Expr] = {}
        steps = (node for _, nodes in program.printed() for node in nodes if node.type != "size")
        self._steps = {node.name: self._split(node) for node in steps}

    def in_cell(self, node: Node) -> Node:
        """A node as its own cell has it."""
        if node.name in self._steps or node.is_message or not node.expr:
            return self._steps.get(node.name, node)
        return replace(node, expr=_operands(node.expr, self._if_shared))

    def _if_shared(self, e: Expr) -> Expr:
        name = f"{e.args[0].tag[0]} needed" if e.op == "need" and e.args[0].op == "ref" else ""
        return ref(name) if name in self.parts else e

    def _split(self, step: Node) -> Node:
        assert step.expr
        guard = self._guard(step, step.guard, "applies", "whether it applies")
        expr = self._shortened(step, _operands(self._plain_ratio(step, step.expr), self._needed), guard, _LONG_STEP)
        if step.entry and (expr.args or guard != TRUE):
            self.equations[step.name] = name = f"{step.name} equation"
            expr = self._add(replace(_like(step), name=name, expr=expr, guard=guard, title=step.title))
        return replace(step, expr=expr, guard=guard)

    def _plain_ratio(self, step: Node, expr: Expr) -> Expr:
        """A check's ratio as a plain division, where its guard reads the same ratio and so fails if that does."""
        tested = (c.args[0].tag[0] for c in conjuncts(step.guard) if c.op == "present" and c.args[0].op == "ref")
        is_tested = expr.op == "ratio" and any(self._nodes[name].expr == expr for name in tested)
        return call("div", *map(bare, expr.args)) if is_tested else expr

    def _needed(self, e: Expr) -> Expr:
        """A value that may be absent, or blank in a table, is read from a cell that fails if it is."""
        source = self._nodes.get(e.args[0].tag[0]) if e.op in ("need", "cell") and e.args[0].op == "ref" else None
        if not source or source.axes or source.type == "size":
            return e
        if e.op == "need":
            title = f"{source.name}, or #N/A where it does not apply"
            return self._share(replace(_like(source), expr=e._replace(tag=("",)), title=title), source.name, "needed")
        table, column = self._tables[e.tag[0]], e.tag[1]
        if None not in table.column(column) or (unit := table.unit(column)) is None:
            return e
        guard = call("present", e.args[0]) if source.may_be_absent else TRUE
        title = f"{column} from the table, or #N/A where it gives none"
        return self._share(Node("", "step", "number", e, guard, unit=unit, title=title), column, "tabled")

    def _guard(self, step: Node, test: Expr, word: str, title: str) -> Expr:
        return test if _is_short_guard(test) else self._flag(step, test, word, title)

    def _flag(self, step: Node, test: Expr, word: str, title: str) -> Expr:
        flag = Node("", "step", "flag", test, title=f"{step.name}: {title}", working=True)
        return self._share(flag, step.name, word)

    def _shortened(self, step: Node, e: Expr, guard: Expr, longest: int) -> Expr:
        """A formula with its long tests and branches moved out. Each is worked only where the step would work it."""
        if e.op != "if" or _length(e) <= longest:
            return e
        test, then, otherwise = e.args
        holds = _both(guard, test)
        if _length(test) > _LONG_BRANCH:
            test = holds = self._flag(step, holds, "if", "a condition")
        fails = _both(guard, test.args[0] if test.op == "not" else call("not", test))
        return call("if", test, self._branch(step, then, holds, "then"), self._branch(step, otherwise, fails, "else"))

    def _branch(self, step: Node, e: Expr, taken: Expr, word: str) -> Expr:
        if _length(e) <= _LONG_BRANCH or not e.args:
            return e
        taken = (
            self._guard(step, taken, f"{word}_taken", "whether a branch is taken") if _length(e) > _LONG_PART else taken
        )
        title = f"{step.name}: one branch"
        return self._share(
            replace(_like(step), expr=self._shortened(step, e, taken, _LONG_PART), guard=taken, title=title),
            step.name,
            word,
        )

    def _share(self, part: Node, owner: str, word: str) -> Expr:
        assert part.expr
        if (key := (part.expr, part.guard, part.unit)) not in self._shared:
            names = (f"{owner} {word}{f' {n}' if n > 1 else ''}" for n in count(1))
            self._shared[key] = self._add(replace(part, name=next(name for name in names if name not in self.parts)))
        return self._shared[key]

    def _add(self, part: Node) -> Expr:
        assert part.expr
        expr, guard = (rewrite(x, lambda e: e if e.args else self._in_full.get(e, e)) for x in (part.expr, part.guard))
        self._in_full[ref(part.name)] = expr
        self.parts[part.name] = Part(part, expr if guard == TRUE else call("if", guard, expr, ABSENT))
        return ref(part.name)


def _operands(e: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """Apply `change` to what a formula computes with, but not to what it only quotes or tests for a value."""
    if e.op in ("shown", "join", "present") or not e.args:
        return e
    return change(e.with_args(_operands(arg, change) for arg in e.args))


def _like(node: Node) -> Node:
    """A working value of the same type and unit."""
    return Node("", "step", node.type, unit=node.unit, working=True)


def _both(first: Expr, second: Expr) -> Expr:
    return all_of([*conjuncts(first), *conjuncts(second)])


def _is_short_guard(test: Expr) -> bool:
    return not test.args or (test.op not in ("and", "or") and _length(test) <= _SHORT_GUARD)


def _length(e: Expr) -> int:
    """About how many characters a formula takes, before the cells that it reads have their names."""
    inner = sum(map(_length, e.args))
    if e.op in ("ref", "num", "text", "given"):
        return len(str(e.tag[0])) + 1
    if e.op == "cell":
        return inner + len("INDEX(_,)") + len(e.tag[0]) + len(e.tag[1])
    if e.op in COMPARISONS and e.tag[0] and not is_zero(e.args[1]):
        return inner + len("<=+slack*") + _length(e.args[1])
    return 2 * inner + len('IF(="",NA(),)') if e.op == "need" else inner + _OWN_LENGTH.get(e.op, 1)
