"""Inputs, steps and checks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self

import sympy

from .formulas import Formula, Operator, Value, Variable, apply, constant, formula
from .functions import qty
from .template import Declared

if TYPE_CHECKING:
    from .rows import Axis


class Item(Formula, Declared):
    """A named value. In a formula it stands for itself."""

    kind: str
    value: Formula | None
    clause: Formula | None
    fields: dict[str, Any]  # what carries over to the compiled node as it is
    along: tuple[Axis, ...] = ()
    fixed = False

    def __new__(cls, *_: Any, **__: Any) -> Self:
        variable = Variable.of(None)
        self: Self = sympy.Expr.__new__(cls, Operator("ref"), variable)
        variable.source = self
        return self

    def _define(self, kind: str, value: Any, ref: Formula | str, **fields: Any) -> None:
        self.kind, self.fields = kind, fields
        self.value = None if value is None else formula(value)
        self.clause = None if isinstance(ref, str) and not ref else formula(ref)

    def __repr__(self) -> str:
        return f"<{self.kind} {id(self)}>"


def _bounds(above: float | None, at_least: float | None, at_most: float | None) -> tuple[Any, ...]:
    return tuple((op, x) for op, x in (("gt", above), ("ge", at_least), ("le", at_most)) if x is not None)


class Input(Item):
    """A number that the user enters. Bounds, and a default that is a bare number, are in `unit`."""

    def __init__(
        self,
        unit: str,
        title: str,
        *,
        default: Value | None = None,
        optional: bool = False,
        above: float | None = None,
        at_least: float | None = None,
        at_most: float | None = None,
        whole: bool = False,
        ref: Formula | str = "",
        only: Formula | None = None,
        symbol: str = "",
        group: str = "",
    ) -> None:
        self.declare(only, symbol)
        if isinstance(default, int | float | str):
            default = qty(default) if isinstance(default, str) else constant(default, unit)
        self._define(
            "input", default, ref, type="whole" if whole else "number", unit=unit, title=title,
            optional=optional, bounds=_bounds(above, at_least, at_most), group=group,
        )  # fmt: skip


class Choice(Item):
    """One word of a list. `aliases` maps short forms to the proper names."""

    def __init__(
        self,
        options: Iterable[str],
        title: str,
        *,
        default: Formula | str | None = None,
        optional: bool = False,
        aliases: Mapping[str, str] | None = None,
        ref: Formula | str = "",
        only: Formula | None = None,
    ) -> None:
        self.declare(only)
        self._define(
            "input", default, ref, type="text", title=title, optional=optional,
            choices=tuple(dict.fromkeys(options)), aliases=tuple((aliases or {}).items()),
        )  # fmt: skip


class Flag(Item):
    """Yes or no. It can stand as a condition."""

    def __init__(
        self, title: str, *, default: Formula | bool = False, ref: Formula | str = "", only: Formula | None = None
    ) -> None:
        self.declare(only)
        self._define("input", default, ref, type="flag", title=title)

    def _is_flag(self) -> bool:
        return True


class Size(Item):
    """Two numbers written as 2x10 or 5-1/8x24. `usual` sizes are offered in a dropdown."""

    def __init__(self, title: str, *, usual: Iterable[str] = ()) -> None:
        self.declare()
        self._define("input", None, "", type="size", title=title, choices=tuple(usual))
        self.first, self.second = apply("part", self, tag=(0,)), apply("part", self, tag=(1,))


class Step(Item):
    """A line of the calculation, shown in `unit`. The user may override it, within the bounds.

    A `working` step has no line of its own and cannot be overridden; a `quiet` one has none when zero.
    A `fixed` one is printed but cannot be overridden, as it only says what was chosen or found.
    An `exact` one is not rounded in print. A `listed` one stays a result for every row when a check reads it.
    """

    def __init__(
        self,
        value: Value | bool,
        unit: str,
        title: str,
        *,
        ref: Formula | str = "",
        only: Formula | None = None,
        above: float | None = None,
        at_least: float | None = None,
        at_most: float | None = None,
        choices: Iterable[str] = (),
        working: bool = False,
        quiet: bool = False,
        exact: bool = False,
        listed: bool = False,
        fixed: bool = False,
        symbol: str = "",
        along: Sequence[Axis] = (),
    ) -> None:
        self.declare(only, symbol)
        self.along, self.fixed = tuple(along), fixed or working
        self._define(
            "step", value, ref, type="", unit=unit, title=title, working=working, quiet=quiet,
            exact=exact, listed=listed, bounds=_bounds(above, at_least, at_most), choices=tuple(choices),
        )  # fmt: skip

    def _is_flag(self) -> bool:
        return self.value is not None and self.value.op in ("lt", "le", "gt", "ge", "eq", "ne", "and", "or", "not")


class Check(Item):
    """Demand against capacity. In a formula it is their ratio, published as ratio_<name>.

    If they vary by row, the worst row governs, and the steps that they read, and those in `show`,
    are reported in that row. `case` says what governs where no axis does.
    """

    def __init__(
        self,
        demand: Value,
        capacity: Value,
        title: str,
        *,
        ref: Formula | str = "",
        only: Formula | None = None,
        show: Sequence[Formula] = (),
        case: Formula | None = None,
    ) -> None:
        self.declare(only)
        self._define("check", apply("ratio", demand, capacity), ref, type="number", title=title)
        self.show, self.case = show, case
        self.by_row = apply("of_check", tag=(self, None))

    def row(self, axis: Axis) -> Formula:
        """The number of the governing row."""
        return apply("of_check", tag=(self, axis))
