"""Which inputs of a program stay in view."""

from __future__ import annotations

from collections.abc import Sequence

from .expr import TRUE
from .program import Program


def everyday_inputs(program: Program, declared: Sequence[str] = ()) -> tuple[str, ...]:
    """The declared inputs and lists, then any other input that is always required.

    With none declared, they are the required inputs and those of the example. An input brings the rest of its group.
    """
    inputs = program.inputs()
    if declared:
        names = [*declared, *(node.name for node in inputs if node.is_required and node.guard == TRUE)]
    else:
        names = [node.name for node in inputs if node.is_required or node.name in program.example]
        names += [name for name in program.lists if name in program.example]
    groups = {node.name: [n.name for n in inputs if n.group == node.group] for node in inputs if node.group}
    return tuple(dict.fromkeys(member for name in names for member in groups.get(name, [name])))
