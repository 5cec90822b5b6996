"""A pick as one cell."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import Any

from ..errors import InputError
from ..evaluation.template import CompiledTemplate
from ..runtime.inputs import beside, is_blank
from ..studies.pick.search import MAX_DEPTH, OPTIONS, pick
from ..units.headers import split_header
from ..units.parsing import UnitError
from . import tables
from .arguments import read_arguments
from .cells import Cell, content, grid, single


def picked(template: CompiledTemplate, wanted: str, arguments: Sequence[Any]) -> Cell:
    """The picked value for a cell. A nearest miss is never returned as one, since it would pass for an answer."""
    own, inputs = _own_pairs(arguments)
    result = pick(template, split_header(wanted)[0], read_arguments(template.program, inputs) | own)
    if not result.ok:
        raise InputError(result.search.words())
    return tables.value(result, wanted)


def _own_pairs(arguments: Sequence[Any]) -> tuple[dict[str, Any], list[Any]]:
    """The pick's options, and the arguments that are left."""
    own: dict[str, Any] = {}
    rest, left = deque(arguments), []
    while rest:
        argument = rest.popleft()
        cells = [cell for row in grid(argument) for cell in row]
        name, unit = split_header(cells[0].strip()) if len(cells) == 1 and isinstance(cells[0], str) else ("", "")
        if name not in (OPTIONS, MAX_DEPTH) or not rest:
            left.append(argument)
        elif name in own:
            raise InputError(f"{name} is given twice")
        elif name == MAX_DEPTH:
            value = single(rest.popleft(), name)
            own[name] = "" if value is None else _beside(value, unit, name)
        else:
            values = [content(cell, name) for row in grid(rest.popleft()) for cell in row if not is_blank(cell)]
            is_text = len(values) == 1 and isinstance(values[0], str) and not unit
            own[name] = values[0] if is_text else [_beside(value, unit, name) for value in values]
    return own, left


def _beside(value: Any, unit: str, name: str) -> Any:
    try:
        return beside(value, unit)
    except UnitError as error:
        raise InputError(f"{name}: {error}") from None
