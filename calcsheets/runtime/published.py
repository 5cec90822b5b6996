"""Which values a calculation gives out, and under what names."""

from __future__ import annotations

from collections.abc import Iterator

from ..ir.program import Node
from .calculation import Calculation


def published(calc: Calculation) -> Iterator[tuple[str, Node, int | None]]:
    """(name, node, row) of inputs and results, and of the working values that a printed formula reads."""
    program = calc.program
    for node in program.nodes:
        if node.is_message:
            continue
        if not node.axes and (not node.working or node.name in program.quoted):
            yield node.name, node, None
        elif len(node.axes) == 1 and not node.working:
            yield from ((node.label(row), node, row) for row in range(calc.size(node.axes[0])))
