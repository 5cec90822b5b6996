"""Turning a function's pairs and ranges into a template's inputs. A layout that reads two ways is refused."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..errors import InputError, nearest, quoted
from ..ir.program import NUMERIC, Node, Program, node_name
from ..runtime.choices import read_choice
from ..runtime.inputs import beside, is_blank, public_name
from ..units.headers import one_unit, split_header
from ..units.parsing import UnitError
from .cells import Grid, content, grid, word

_LEFT_OUT = object()
_FORMS = (
    "Give names beside values (and units) in two or three columns, names above one row of values, "
    "or a range of names and then a range of values"
)


class _Entry(NamedTuple):
    name: Any
    value: Any
    unit: Any = None

    @property
    def is_blank(self) -> bool:
        return all(map(is_blank, self))


def read_arguments(program: Program, arguments: Sequence[Any]) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for entry in _entries(program, deque(map(grid, arguments))):
        if entry.is_blank:
            continue
        if is_blank(entry.name):
            raise InputError(f"{quoted(entry.unit if is_blank(entry.value) else entry.value)} has no input's name")
        name, unit = split_header(word(entry.name, "an input's name"))
        if (name := public_name(name)) in inputs:
            raise InputError(f"{name} is given twice")
        if name in program.lists:
            raise InputError(f'{name} is a list: give "{name}" as an argument, and then a range with its headers')
        inputs[name] = _value(program.entries.get(node_name(name)), name, entry, unit)
    return {name: value for name, value in inputs.items() if value is not _LEFT_OUT}


def _value(node: Node | None, name: str, entry: _Entry, unit: str) -> Any:
    value, own = content(entry.value, name), word(entry.unit, f"the unit of {name}", required=False)
    if node and node.optional and str(value).lower() == "none" and not _takes(node, "none"):
        return _LEFT_OUT
    try:
        unit = one_unit(*("" if text == "-" else text for text in (unit, own)))
        if not unit or value is None:
            return value
        if node is None and name != "units":  # the template says what is wrong with the name
            return value
        if node is None or node.type not in NUMERIC:
            raise UnitError(f"it takes no unit, but {quoted(unit)} stands beside it")
        return beside(value, unit, node)
    except UnitError as error:
        raise InputError(f"{name} = {quoted(value)}: {error}") from None


def _takes(node: Node | None, text: str) -> bool:
    if node is None or node.type != "text":
        return False
    return not node.choices or read_choice(text, node.choices, node.aliases) is not None


def _entries(program: Program, rest: deque[Grid]) -> Iterator[_Entry]:
    while rest:
        rows = rest.popleft()
        if _shape(rows) == (1, 1):
            yield from _pair(program, rows[0][0], rest)
        elif not all(is_blank(cell) for row in rows for cell in row):
            yield from _range(program, rows, rest)


def _pair(program: Program, cell: Any, rest: deque[Grid]) -> Iterator[_Entry]:
    if is_blank(cell):
        if rest and _shape(rest[0]) == (1, 1):
            yield _Entry(cell, rest.popleft()[0][0])
        return
    name = word(cell, "an input's name")
    if not rest:
        raise InputError(f'{quoted(name)} has no value after it: inputs come in pairs, as in "span", "14 ft"')
    rows = rest.popleft()
    if name in program.lists:
        yield from _list(program, name, rows)
    elif _shape(rows) == (1, 1):
        yield _Entry(name, rows[0][0])
    else:
        lists = f" Its lists are: {', '.join(program.lists)}" if program.lists else ""
        raise InputError(f"{quoted(name)} is followed by a range, but is not a list of {program.name}.{lists}")


def _list(program: Program, name: str, rows: Grid) -> Iterator[_Entry]:
    fields, filled = program.lists[name], [row for row in rows if not all(map(is_blank, row))]
    if not filled:
        return
    headers = [word(cell, f"a header of {name}", required=False) for cell in filled[0] if not isinstance(cell, float)]
    if len(headers) < len(filled[0]) or any(text and split_header(text)[0] not in fields for text in headers):
        raise InputError(
            f"the first row of {name} must hold headers from: {', '.join(fields)}. It holds "
            + ", ".join(quoted(cell) for cell in filled[0] if not is_blank(cell))
        )
    for number, row in enumerate(filled[1:], 1):
        for header, cell in zip(headers, row, strict=True):
            if header:
                yield _Entry(f"{name}[{number}].{header}", cell)
            elif not is_blank(cell):
                raise InputError(f"{name}[{number}] has {quoted(cell)} in a column with no header")


def _range(program: Program, rows: Grid, rest: deque[Grid]) -> list[_Entry]:
    height, width = _shape(rows)
    filled = [row for row in rows if not all(map(is_blank, row))]
    # Each reading, and whether it takes the next argument as its values.
    readings: list[tuple[list[_Entry], bool]] = []
    if width in (2, 3):
        readings.append(([_Entry(*row) for row in filled], False))
    if len(filled) == 2:
        readings.append(([_Entry(*column) for column in zip(*filled, strict=True)], False))
    if 1 in (height, width) and rest and _shape(rest[0]) == (height, width):
        names, values = ([cell for row in each for cell in row] for each in (rows, rest[0]))
        readings.append(([_Entry(*pair) for pair in zip(names, values, strict=True)], True))
    sound = [reading for reading in readings if not _strays(program, reading[0])]
    if len(sound) == 1:
        if sound[0][1]:
            rest.popleft()
        return sound[0][0]
    which = f"the {height} by {width} range that starts with {quoted(next(c for c in filled[0] if not is_blank(c)))}"
    if sound:
        raise InputError(f"{which} can be read in two ways: give its inputs as separate pairs")
    strays = min((_strays(program, entries) for entries, _ in readings), key=len, default=[])
    raise InputError(f"{which} cannot be read as inputs{f': {strays[0]}' if strays else '.'} {_FORMS}")


def _strays(program: Program, entries: list[_Entry]) -> list[str]:
    """The objections to one reading of a range, as messages."""
    found = []
    for entry in entries:
        if entry.is_blank:
            continue
        if (name := _known(program, entry.name)) is None:
            found.append(_not_a_name(program, entry))
        elif _known(program, entry.value) and not _takes(program.entries.get(node_name(name)), entry.value):
            found.append(f"{quoted(entry.value)} is a name, where the value of {name} belongs.")
    return found


def _known(program: Program, cell: Any) -> str | None:
    if not isinstance(cell, str):
        return None
    name = public_name(split_header(cell)[0])
    return name if name == "units" or name in program.lists or node_name(name) in program.entries else None


def _not_a_name(program: Program, entry: _Entry) -> str:
    if is_blank(entry.name):
        return f"{quoted(entry.unit if is_blank(entry.value) else entry.value)} has no input's name."
    name = split_header(entry.name)[0] if isinstance(entry.name, str) else entry.name
    if owner := next((owner for owner, fields in program.lists.items() if name in fields), None):
        return f'{name} is a column of a list, so put "{owner}" before the range.'
    close = nearest(str(name), (known for known in program.entries if "." not in known))
    return f"{program.name} has no input {quoted(name)}.{close}"


def _shape(rows: Grid) -> tuple[int, int]:
    return len(rows), len(rows[0])
