"""The inputs of a batch: those that are fixed, and a column for each that varies."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from ...errors import InputError, quoted
from ...ir.program import NUMERIC, Node, Program, node_name, row_of
from ...runtime.inputs import LARGEST, SMALLEST, InUnit, beside, is_blank, public_name, read_inputs
from ...runtime.library import COMPARE
from ...units.headers import one_unit, split_header
from ...units.parsing import UnitError
from ...units.table import Units
from .tape import Array


@dataclass
class VaryingInput:
    label: str
    raw: Array  # as given
    unit: str  # that stands beside the values
    values: Array  # numbers in base units; for anything else, a number that equal values share
    unread: Array  # where the reader refuses it
    node: Node | None  # only of a number

    def __getitem__(self, case: int) -> Any:
        """The value in one case, as `evaluate` takes it."""
        return _beside(self.label, self.raw.item(case), self.unit, self.node)


def _beside(label: str, value: Any, unit: str, node: Node | None) -> Any:
    if isinstance(value, float) and value != value:  # pandas marks a blank so
        return None
    if not unit or is_blank(value):
        return value
    try:
        if hasattr(value, "dimensionality"):
            from ...units.pint_bridge import split

            magnitude, own = split(value)
            return InUnit(magnitude, one_unit(own, unit))
        return beside(value, unit, node)
    except UnitError as error:
        raise InputError(f"{label} = {quoted(value)}: {error}") from None


def _varies(value: Any) -> bool:
    if isinstance(value, str | bytes | InUnit):
        return False
    return isinstance(value, Sequence) or getattr(getattr(value, "magnitude", value), "ndim", 0) > 0


def _is_rows(value: Any) -> bool:
    return isinstance(value, list | tuple) and all(isinstance(row, Mapping) for row in value)


class Inputs:
    """The fixed and the varying inputs of a batch.

    A fault in a name, a fixed input or a whole column raises InputError. One in a single case does not.
    """

    def __init__(self, program: Program, units: Units, given: Sequence[tuple[str, Any]]) -> None:
        self.fixed: dict[str, Any] = {}
        varying: dict[str, tuple[Any, str]] = {}
        for header, value in self._cells(program, given):
            name, unit = split_header(header)
            label, node = public_name(name), program.entries.get(node_name(public_name(name)))
            if label in self.fixed or label in varying:
                raise InputError(f"{label} is given twice")
            if unit and (label in program.lists or (node and node.type not in NUMERIC)):
                raise InputError(f"{header}: {label} takes no unit")
            if _varies(value):
                varying[label] = value, unit
            else:
                self.fixed[label] = _beside(label, value, unit, node)
        _check_names(program, units, self.fixed, list(varying))
        self.columns = [_column(program, units, label, *given) for label, given in varying.items()]
        if len(sizes := {len(column.raw) for column in self.columns}) > 1:
            lengths = ", ".join(f"{column.label} has {len(column.raw)}" for column in self.columns)
            raise InputError(f"the inputs that vary must have one value for each case, but {lengths}")
        self.size = sizes.pop() if sizes else 1

    @staticmethod
    def _cells(program: Program, given: Sequence[tuple[str, Any]]) -> list[tuple[str, Any]]:
        """The inputs with a list's rows taken apart, since any of their fields may vary."""
        found: list[tuple[str, Any]] = []
        for name, value in given:
            if name in program.lists and _is_rows(value):
                found += [(f"{name}[{n}].{k}", v) for n, row in enumerate(value, 1) for k, v in row.items()]
            else:
                found.append((name, value))
        return found

    def case(self, number: int) -> dict[str, Any]:
        return self.fixed | {column.label: column[number] for column in self.columns}


def _check_names(program: Program, units: Units, fixed: dict[str, Any], varying: list[str]) -> None:
    def is_entry(label: str) -> bool:
        node, row = program.entries.get(node_name(label)), row_of(label)
        return label in program.lists or bool(node and label == node.label(max(row or 0, 0) if node.axes else None))

    read_inputs(program, units, fixed | {label: None for label in varying if not is_entry(label)})


def _column(program: Program, units: Units, label: str, given: Any, unit: str) -> VaryingInput:
    node = program.entries.get(node_name(label))
    node = node if node and node.type in NUMERIC else None
    try:
        if hasattr(given, "dimensionality"):
            from ...units.pint_bridge import split

            given, own = split(given)
            unit = one_unit(own, unit)
        raw = _array(label, given)
        if node and raw.dtype.kind in "iuf" and (column := _numbers(program, units, label, node, raw, unit)):
            return column
    except UnitError as error:
        raise InputError(f"{label}: {error}") from None
    seen: dict[Any, float] = {}
    codes: dict[str, int] = {}
    values = np.empty(len(raw))
    for case, value in enumerate(raw.tolist()):
        key = (type(value), value) if isinstance(value, str | float | int) else id(value)
        if key not in seen:
            try:
                read = read_inputs(program, units, {label: _beside(label, value, unit, node)}).values
            except InputError:
                seen[key] = np.nan
            else:
                found = read[node.name] if node else codes.setdefault(repr(read), len(codes))
                seen[key] = found[-1] if isinstance(found, list) else found
        values[case] = seen[key]
    return VaryingInput(label, raw, unit, values, np.isnan(values), node)


def _array(label: str, given: Any) -> Array:
    """A copy of a column, since results are worked on demand. Anything but plain numbers is kept as it is."""
    if getattr(given, "ndim", 1) != 1:
        raise InputError(f"{label} has {given.ndim} dimensions: give one value for each case, as ravel() does")
    dtype = getattr(given, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype.kind in "iuf" and not np.ma.is_masked(given):
        return np.array(given)
    if dtype is not None and dtype.kind in "mM":
        raise InputError(f"{label} holds dates or times: give numbers with their unit")
    items = given.tolist() if hasattr(given, "tolist") else list(given)
    are_numbers = all(issubclass(kind, Real) and not issubclass(kind, bool) for kind in set(map(type, items)))
    if are_numbers and (numbers := np.array(items)).dtype.kind in "iuf":
        return numbers
    return np.fromiter(items, dtype=object, count=len(items))


def _numbers(program: Program, units: Units, label: str, node: Node, raw: Array, unit: str) -> VaryingInput | None:
    """A whole column of numbers, read at once.

    None for temperatures, and pure numbers with a unit such as %, which are read one by one.
    """
    wanted = units[node.unit]
    found = units.typed(unit, wanted)
    if wanted.offset or found.offset or (unit and not node.unit and (node.forms or found.dims == wanted.dims)):
        return None
    magnitudes = raw.astype(float, copy=False)
    size = np.abs(magnitudes)
    is_sized = (size >= SMALLEST) & (size <= LARGEST)
    if found.dims != wanted.dims or bool(unit) != bool(node.unit):  # the reader says what is wrong, if anything is
        for case in np.flatnonzero(is_sized if not unit else is_sized | (size == 0))[:1]:
            read_inputs(program, units, {label: _beside(label, raw.item(case), unit, node)})
    with np.errstate(all="ignore"):
        values = magnitudes * found.factor
        if not SMALLEST <= found.factor <= LARGEST:
            is_sized &= (np.abs(values) >= SMALLEST**2) & (np.abs(values) <= LARGEST**2)
        good = is_sized | (size == 0)
        for op, bound in node.bounds:
            good &= COMPARE[op](values, units.to_base(bound, node.unit))
        if node.type == "whole":
            good &= values == np.floor(values)
    return VaryingInput(label, raw, unit, values, ~good, node)
