"""DataFrames in and out. Nothing here imports pandas: whoever passes a frame has done so."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import Any

from ...errors import InputError, UnknownInputError, nearest, quoted
from ...ir.program import Program, node_name
from ...runtime.inputs import public_name
from ...units.headers import split_header
from .tape import Array


def is_frame(value: Any) -> bool:
    return isinstance(value, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def require_one_index(values: Iterable[Any]) -> None:
    """Refuse columns whose indexes differ: cases are matched by position, and pandas would go by label."""
    series = getattr(sys.modules.get("pandas"), "Series", ())
    indexes = [value.index for value in values if is_frame(value) or isinstance(value, series)]
    if any(not index.equals(indexes[0]) for index in indexes[1:]):
        raise InputError("the DataFrame and Series given have different indexes: align them, or give arrays")


def _label(program: Program, header: Any) -> str:
    """The input that a column names. As in a file's header, letter case is free where only one name fits."""
    label = public_name(split_header(str(header))[0])
    name, known = node_name(label), [*program.entries, *program.lists]
    if name in program.by_name or name in known or name in ("units", "results"):
        return label
    if len(alike := [each for each in known if each.casefold() == name.casefold()]) != 1:
        raise UnknownInputError(
            f"{program.name} has no input {quoted(label)}.{nearest(name, known)} "
            "A column that only names the rows belongs in the index: use set_index"
        )
    owner, dot, field = alike[0].partition(".")
    return owner + label.partition(".")[0][len(owner) :] + dot + field


def _header(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def frame_columns(program: Program, frame: Any) -> list[tuple[str, Any]]:
    return [(_header(_label(program, name), split_header(str(name))[1]), column) for name, column in frame.items()]


def as_frame(program: Program, frame: Any, results: list[tuple[str, Array, str]]) -> Any:
    """The user's own columns and index, then each (name, values, unit) that is not among them."""
    own, pandas = {_label(program, header) for header in frame.columns}, sys.modules["pandas"]
    added = {_header(name, unit): values for name, values, unit in results if name not in own}
    return pandas.concat([frame, pandas.DataFrame(added, index=frame.index)], axis=1)
