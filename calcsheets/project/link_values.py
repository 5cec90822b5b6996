"""Work a link out, and check its dimensions."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ..errors import InputError
from ..ir.dimensions import Dims, agree, product
from ..ir.expr import Expr
from ..ir.operators import ARITHMETIC
from ..ir.program import NUMERIC, Node
from ..runtime.input_types import as_typed
from ..runtime.inputs import InUnit
from ..units.number_text import show, with_unit
from ..units.parsing import UnitError
from ..units.table import PURE, Units, describe, pretty
from .links import printed


class Found(NamedTuple):
    """A value that a link reads, as its own sheet shows it."""

    value: Any
    unit: str = ""
    entered: bool = False


Fetch = Callable[[str, str], Found]


class _Sized(NamedTuple):
    value: float  # in base units
    dims: Dims


def worked(e: Expr, fetch: Fetch, node: Node, units: Units) -> Any:
    """The value of a link, as it is entered for `node`."""
    alone = fetch(*e.tag) if e.op == "link" else Found(*e.tag) if e.op == "num" else None
    if node.type not in NUMERIC:
        if e.op != "link" or alone is None or not isinstance(alone.value, bool if node.type == "flag" else str):
            raise InputError("it is no number, so its link must be one name, of a value of the same kind")
        return alone.value
    try:
        wanted = units[node.unit]
        if alone and units[alone.unit].offset and wanted.offset:
            return InUnit(alone.value, alone.unit)
        value, dims = sized(e, fetch, units)
    except UnitError as error:
        raise InputError(str(error)) from None
    if wanted.offset:
        raise InputError("a temperature is linked by one name, with no arithmetic")
    if not agree(dims, wanted.dims):
        needed = f"{describe(wanted.dims)}, as {node.unit} is" if node.unit else "a pure number"
        raise InputError(f"the link gives {describe(dims or PURE.dims)}, not {needed}")
    return InUnit(value / wanted.factor + 0.0, node.unit)


def sized(e: Expr, fetch: Fetch, units: Units) -> _Sized:
    if not e.args:
        value, unit, _ = fetch(*e.tag) if e.op == "link" else Found(*e.tag)
        if isinstance(value, str | bool):
            raise InputError(f"{printed(e)} is not a number")
        if units[unit].offset:
            raise InputError(f"{printed(e)} is a temperature, which is linked by one name, with no arithmetic")
        return _Sized(value * units[unit].factor, None if e.tag == (0, "") else units[unit].dims)
    parts = [sized(arg, fetch, units) for arg in e.args]
    values, dims = [part.value for part in parts], parts[0].dims
    if e.op in ("mul", "div"):
        if e.op == "div" and not values[1]:
            raise InputError(f"{printed(e)} divides by zero")
        if not math.isfinite(value := ARITHMETIC[e.op](*values)):
            raise InputError(f"{printed(e)} is too large")
        return _Sized(value, product(e.op, dims, parts[1].dims))
    for _, other in parts[1:]:
        if not agree(dims, other):
            raise InputError(f"{printed(e)} mixes {describe(dims or PURE.dims)} with {describe(other or PURE.dims)}")
        dims = dims or other
    value = min(values) if e.op == "min" else max(values) if e.op == "max" else ARITHMETIC[e.op](*values)
    return _Sized(value, dims)


def substituted(e: Expr, fetch: Fetch) -> str:
    def leaf(part: Expr) -> str:
        value, unit, entered = fetch(*part.tag) if part.op == "link" else Found(part.tag[0], part.tag[1], True)
        if isinstance(value, str | bool):
            return as_typed(value)
        words = with_unit(show(value, "entered" if entered else "computed"), pretty(unit))
        return f"({words})" if value < 0 and part is not e else words

    return printed(e, leaf, "×")
