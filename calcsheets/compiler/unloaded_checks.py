"""With no load there is nothing to check: a template then gives its capacities, and no check that passes."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from ..errors import TemplateError
from ..ir.expr import COMPARISONS, Expr, all_of, call, compare, given, num, reads, ref, rewrite, walk
from ..ir.program import LOADED, NUMERIC, UNLOADED_TOO, Check, Node
from .graph import Graph

_DECIDES = (*COMPARISONS, "and", "or", "not", "present", "find", "listed", "first", "count", "match")


class Loading:
    """The loads of one template, held until its checks stand."""

    def __init__(self) -> None:
        self.inputs: list[str] = []  # those that are marked as loads
        self._conditions: list[Expr] = []

    def declare(self, graph: Graph, condition: Expr) -> None:
        """Note the condition that some load is entered. Of several, any will do."""
        node = Node(f"{LOADED}_{len(self._conditions) + 1}", "step", "flag", title="A load is entered", working=True)
        step = graph.add(replace(node, expr=condition))
        if graph.varies(step):
            raise TemplateError("its condition must not vary by row: reduce it with Some")
        self._conditions.append(_holds(graph, step))

    def add_to(self, graph: Graph, checks: list[Check], governed: Collection[str]) -> None:
        """Add to the graph the condition that a load is entered, and make the checks wait for it.

        `governed` are the row-wise steps that checks report, and that users override, as single values.
        """
        for name in () if self._conditions else self.inputs:
            self.declare(graph, compare("ne", ref(name), num(0)))
        if not self._conditions:
            return
        known = _read_by(graph, self._conditions)
        if unknown := [name for name in self.inputs if name not in known]:
            raise TemplateError(
                f"the load {unknown[0]} would be ignored, as no Loaded condition reads it: "
                "give every set of Loads to Presence"
            )
        loads = {name for name in known if graph.nodes[name].entry and graph.nodes[name].type in NUMERIC}
        overrides = [_is_entered(graph, step, governed) for step in _demands(graph, loads, checks)]
        either = call("or", *self._conditions, *overrides)
        node = Node(LOADED, "step", "flag", either, title="A load or its effect is entered", working=True, needed=True)
        _withhold(graph, [check.ratio for check in checks], graph.append(node))


def _holds(graph: Graph, flag: Expr) -> Expr:
    return all_of([call("present", flag), flag]) if graph.nodes[flag.tag[0]].may_be_absent else flag


def _read_by(graph: Graph, conditions: Iterable[Expr]) -> set[str]:
    """What the conditions look at, through any number of steps, and what they ask to have been entered."""
    found = set(reads(*conditions))
    asked: set[str] = set()
    for node in reversed(graph.nodes.values()):
        if node.name in found and node.kind == "step" and node.expr:
            found.update(reads(node.expr))
            asked.update(e.tag[0] for e in walk(node.expr) if e.op == "given")
    return found | asked


def _operands(e: Expr) -> Iterator[str]:
    """The values that a formula computes with, apart from those that only choose a branch or a row."""
    if e.op == "ref":
        yield e.tag[0]
    elif e.op not in _DECIDES:
        for arg in e.args[1:] if e.op in ("if", "choose") else e.args[:1] if e.op == "at" else e.args:
            yield from _operands(arg)


def _demands(graph: Graph, loads: set[str], checks: list[Check]) -> list[Node]:
    """The steps and defaults on the way from a load to a check. To enter one, such as a moment, is to enter a load."""
    operands = {name: set(_operands(node.expr)) if node.expr else set() for name, node in graph.nodes.items()}
    after, before = set(loads), {check.ratio for check in checks}
    for name in graph.nodes:
        after |= {name} if operands[name] & after else set()
    for name in reversed(graph.nodes):
        before |= operands[name] if name in before else set()
    entries = {graph.nodes[name].entry for name in after & before} - loads
    return [node for name, node in graph.nodes.items() if name in entries and not node.axes[1:]]


def _is_entered(graph: Graph, step: Node, governed: Collection[str]) -> Expr:
    if not step.axes or step.name in governed:
        return given(step.name)
    count = Expr("sum", (call("where", given(step.name)),), (step.axes[0], ""))
    node = Node(f"{LOADED}_{step.name}", "step", "flag", title=f"{step.title} is entered", working=True)
    return _holds(graph, graph.add(replace(node, expr=compare("gt", count, num(0)))))


def _withhold(graph: Graph, ratios: list[str], loaded: Expr) -> None:
    """Make the checks apply only where a load is entered.

    Each ratio is still worked, for the steps that read it. One that fails, as under own weight, is reported.
    """

    def redirected(e: Expr) -> Expr:
        return ref(UNLOADED_TOO + e.tag[0]) if e.op == "ref" and e.tag[0] in ratios else e

    declared = list(graph.nodes.values())
    graph.nodes.clear()
    for node in declared:
        if set(reads(node.expr, node.guard, node.clause)).intersection(ratios):
            node = node.mapped(lambda formula: rewrite(formula, redirected))
        if node.name in ratios:
            graph.append(replace(node, name=UNLOADED_TOO + node.name, kind="step", working=True, clause=None))
        else:
            graph.nodes[node.name] = node
    for node in (node for node in declared if node.name in ratios):
        worked = ref(UNLOADED_TOO + node.name)
        shown = call("or", loaded, compare("gt", worked, num(1)))
        graph.append(replace(node, guard=all_of([call("present", worked), shown]) if node.may_be_absent else shown))
