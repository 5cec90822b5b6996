"""A program as JSON. What is read back becomes code, so every field's type is checked."""

from __future__ import annotations

import dataclasses
import json
import math
import re
import types
import typing
from collections.abc import Callable
from functools import cache
from typing import Any

from .everyday import everyday_inputs
from .expr import Expr
from .operators import OPERATORS
from .program import Program, Unit

FORMAT = 1
_LETTERS = {float: "n", int: "n", str: "s", bool: "b"}


def dumps(program: Program) -> str:
    def plain(item: Any) -> dict[str, Any]:
        return {f.name: v for f in dataclasses.fields(item) if (v := getattr(item, f.name)) != f.default}

    return json.dumps({"format": FORMAT, "program": program}, default=plain, separators=(",", ":"))


def loads(source: str) -> Program:
    """The program in this JSON. Raises ValueError for anything but a well-formed one of this format."""
    try:
        data = json.loads(source, parse_float=_finite, parse_constant=_finite)
        if data["format"] != FORMAT:
            raise ValueError(f"format {data['format']!r} is not known")
        program: Program = _reader(Program)(data["program"])
    except (KeyError, TypeError, AttributeError, RecursionError) as error:
        raise ValueError(f"not a program: {error!r}") from None
    # One that an earlier release stored declares none.
    return program if program.everyday else dataclasses.replace(program, everyday=everyday_inputs(program))


def _finite(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(f"{text} is not finite")
    return value


def _expr(data: Any) -> Expr:
    op, args, tag = data
    if not _well_formed(op, len(args), tuple(map(type, tag))):
        raise ValueError(f"a malformed {op}")
    return Expr(op, tuple(map(_expr, args)), tuple(tag))


@cache
def _well_formed(op: str, args: int, tag: tuple[type, ...]) -> bool:
    count, letters = OPERATORS[op]
    fits = args > 0 if count is None else args == count
    return fits and bool(re.fullmatch(letters.replace("*", "s*"), "".join(_LETTERS[kind] for kind in tag)))


@cache
def _reader(kind: Any) -> Callable[[Any], Any]:
    """A function that builds a `kind` from JSON data."""
    origin, parts = typing.get_origin(kind), typing.get_args(kind)
    if kind is Expr:
        return _expr
    if kind is Any:
        return lambda data: data
    if kind is Unit:
        read = _reader(tuple[float, tuple[float, ...], float])
        return lambda data: Unit(*read(data))
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        hints = typing.get_type_hints(kind)  # read on demand, as a part of a drawing holds parts
        return lambda data: kind(**{name: _reader(hints[name])(value) for name, value in data.items()})
    if origin is dict:
        return lambda data: {key: _reader(parts[1])(value) for key, value in data.items()}
    if origin is tuple and parts[-1] is ...:
        each = _reader(parts[0])
        return lambda data: tuple(map(each, data))
    if origin is tuple:
        return lambda data: tuple(_reader(part)(value) for part, value in zip(parts, data, strict=True))
    if Expr in parts:
        return lambda data: None if data is None else _expr(data)
    allowed = set(parts if origin in (types.UnionType, typing.Union) else (kind,))
    allowed |= {int} if float in allowed else set()

    def literal(data: Any) -> Any:
        if type(data) not in allowed:
            raise TypeError(f"expected {kind}")
        return data

    return literal
