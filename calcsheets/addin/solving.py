"""A solve as one cell."""

from __future__ import annotations

from typing import Any

from ..errors import InputError
from ..evaluation.template import CompiledTemplate
from ..studies.solve.search import solve
from ..units.headers import split_header
from . import tables
from .cells import Cell


def solved_value(template: CompiledTemplate, wanted: str, inputs: dict[str, Any]) -> Cell:
    """The solved value for a cell. `find` and `result` are options, unless the template has inputs so named."""
    find, other = (None if word in template.program.entries else inputs.pop(word, "") for word in ("find", "result"))
    if find is None and "find" not in template.program.entries:
        raise InputError("find is blank: enter greatest or least")
    result = solve(template, split_header(wanted)[0], inputs | {"options": {"find": find or None}})
    if not result.ok and not other:
        raise InputError(f'{result.finding.headline()}, but a check fails there. Add "result", "{wanted}" to get it')
    return result.finding.headline() if other == "solved" else tables.value(result, str(other or wanted))
