"""Compile and check what a template says can be picked."""

from __future__ import annotations

from ..authoring import statements
from ..errors import InputError, TemplateError
from ..ir.expr import all_of
from ..ir.program import NUMERIC, Pick, Program, axes_of
from ..runtime.inputs import read_inputs
from ..units.parsing import UnitError
from ..units.table import Units
from .graph import Graph
from .lowering import Lowering


def compile_pick(item: statements.Pick, lower: Lowering, graph: Graph, program: Program) -> Pick:
    try:
        return _pick(item, lower, graph, program)
    except (InputError, TemplateError, UnitError) as error:
        raise TemplateError(f"pick {getattr(item.input, 'public_name', '')}".strip() + f": {error}") from None


def _pick(item: statements.Pick, lower: Lowering, graph: Graph, program: Program) -> Pick:
    node, units = graph.nodes.get(lower.name(item.input)), Units(dict(program.units))
    if node is None or node.kind != "input" or node.axes:
        raise TemplateError("only a single input can be picked, not a step or a list's field")
    among = node.choices if item.among is None else tuple(map(str, item.among))
    if not among:
        raise TemplateError("it needs candidates, as in among=range(1, 5)")
    for candidate in among:
        read_inputs(program, units, {node.name: candidate})
    by = tuple(map(lower.name, item.by)) or ((node.name,) if node.type in NUMERIC else ())
    depth = "" if item.depth is None else lower.name(item.depth)
    for name in filter(None, (*by, depth)):
        if name not in graph.nodes or graph.nodes[name].axes or graph.nodes[name].type not in NUMERIC:
            raise TemplateError(f"by and depth take numbers that do not vary by row, which {name} is not")
    if depth and units[graph.nodes[depth].unit].dims != units["in"].dims:
        raise TemplateError(f"depth takes a length, which {depth} is not")
    when = graph.dimensions.check(all_of(map(lower, item.conditions)))[0]
    if axes_of(when, graph.nodes):
        raise TemplateError("its condition must not vary by row")
    return Pick(node.name, among, by, depth, when)
