"""SymPy expressions that stay as they were written."""

from __future__ import annotations

import math
import numbers
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, TypeAlias, Union

import pint.compat
import sympy
from sympy.logic.boolalg import Boolean

from ..errors import TemplateError
from ..ir.expr import COMPARISONS
from ..ir.symbolic import ALGEBRA, number
from ..units import pint_bridge

if TYPE_CHECKING:
    # SymPy is untyped; with it as a base, mypy would take `2 * b` for a float.
    class _Expression:
        args: tuple[Any, ...]

    class _Atom: ...

    class _Dummy: ...

else:
    _Atom, _Dummy = sympy.Atom, sympy.Dummy

    class _Expression(sympy.Expr, Boolean):
        is_commutative = True


Value: TypeAlias = Union["Formula", float, str, "pint.Quantity[Any]"]


class Operator(_Atom):
    """A formula's first argument: what it does, and the literals that it carries."""

    op: str
    tag: tuple[Any, ...]

    def __new__(cls, op: str, *tag: Any) -> Operator:
        self: Operator = sympy.Atom.__new__(cls)
        self.op, self.tag = op, tag
        return self

    def _hashable_content(self) -> tuple[str, ...]:
        return (self.op, *map(repr, self.tag))

    def _sympystr(self, _: Any) -> str:
        return self.op


class Variable(_Dummy):
    """The ordinary SymPy symbol of an input, a step or a unit. It finds its way back from algebra."""

    source: Formula

    @staticmethod
    def of(source: Formula | None, name: str = "x") -> Variable:
        self: Variable = sympy.Dummy.__new__(Variable, name, real=True)
        if source is not None:
            self.source = source
        return self


@dataclass(frozen=True)
class Position:
    """One row of an axis, as in `supports[2]`."""

    axis: Any
    row: Formula


class Formula(_Expression):
    """An expression that keeps its order and grouping. `plain()` gives the form that SymPy can solve."""

    _op_priority = 1000.0

    def __new__(cls, *args: Any) -> Formula:
        self: Formula = sympy.Expr.__new__(cls, *args)
        return self

    @property
    def func(self) -> Any:
        return Formula

    @property
    def op(self) -> str:
        return str(self.args[0].op)

    @property
    def is_Relational(self) -> bool:  # sympy.Min asks this of `a >= b` before it tests its truth
        return self.op in COMPARISONS

    def __add__(self, other: Value) -> Formula:
        return apply("add", self, other)

    def __radd__(self, other: Value) -> Formula:
        return apply("add", other, self)

    def __sub__(self, other: Value) -> Formula:
        return apply("sub", self, other)

    def __rsub__(self, other: Value) -> Formula:
        return apply("sub", other, self)

    def __mul__(self, other: Value) -> Formula:
        return apply("mul", self, other)

    def __rmul__(self, other: Value) -> Formula:
        return apply("mul", other, self)

    def __truediv__(self, other: Value) -> Formula:
        return apply("div", self, other)

    def __rtruediv__(self, other: Value) -> Formula:
        return apply("div", other, self)

    def __pow__(self, other: Value) -> Formula:
        return apply("pow", self, other)

    def __rpow__(self, other: Value) -> Formula:
        return apply("pow", other, self)

    def __neg__(self) -> Formula:
        return apply("neg", self)

    def __abs__(self) -> Formula:
        return apply("abs", self)

    def __lt__(self, other: Value) -> Formula:
        return apply("lt", self, other)

    def __le__(self, other: Value) -> Formula:
        return apply("le", self, other)

    def __gt__(self, other: Value) -> Formula:
        return apply("gt", self, other)

    def __ge__(self, other: Value) -> Formula:
        return apply("ge", self, other)

    def __and__(self, other: Formula) -> Formula:
        return apply("and", self, other)

    def __or__(self, other: Formula) -> Formula:
        return apply("or", self, other)

    def __invert__(self) -> Formula:
        inner: Formula = self.args[1] if self.op == "not" else apply("not", self)
        return inner

    def eq(self, *options: Value) -> Formula:
        """The condition that this equals the value, or any of several."""
        tests = [apply("eq", self, option) for option in options]
        return tests[0] if len(tests) == 1 else apply("or", *tests)

    def ne(self, other: Value) -> Formula:
        return apply("ne", self, other)

    def at(self, *rows: Position) -> Formula:
        """The value in these rows: `R.at(supports[2])`."""
        return apply("at", self, *(r.row for r in rows), tag=tuple(r.axis for r in rows))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str):
            raise TemplateError(f"write .eq({other!r}) for a condition, not == {other!r}")
        return bool(sympy.Expr.__eq__(self, other))

    def __hash__(self) -> int:
        return int(sympy.Expr.__hash__(self))

    def __bool__(self) -> bool:
        # SymPy tests the truth of ordinary expressions, so only conditions may object.
        if self.op in (*COMPARISONS, "and", "or", "not", "given") or self._is_flag():
            raise TemplateError(
                "Python's if, and, or, not, min, max and a < b < c cannot take a template's values: "
                "use If, &, |, ~, Min and Max"
            )
        return True

    def _is_flag(self) -> bool:
        return False

    def __float__(self) -> float:
        raise TypeError("a template's value is not a Python number: use calcsheets' sqrt, sin and so on")

    def doit(self, **_: Any) -> Any:
        return plain(self)

    def _eval_derivative(self, symbol: Any) -> Any:
        return plain(self).diff(symbol)

    def _sympystr(self, printer: Any) -> str:
        parts = [printer.doprint(arg) for arg in self.args[1:]] + [str(t) for t in self.args[0].tag]
        return " ".join(parts).strip() if self.op in ("ref", "num") else f"{self.op}({', '.join(parts)})"


def apply(op: str, *operands: Any, tag: tuple[Any, ...] = ()) -> Formula:
    return Formula(Operator(op, *tag), *map(formula, operands))


def constant(value: float, unit: str = "") -> Formula:
    if not math.isfinite(value):
        raise TemplateError(f"{value} cannot stand in a formula")
    return apply("num", tag=(int(value) if value == int(value) and abs(value) < 1e15 else float(value), unit))


def formula(value: Any) -> Formula:
    """Anything that may stand in a formula: a number, text, a Pint quantity, plain SymPy."""
    if isinstance(value, Formula):
        return value
    if isinstance(value, sympy.Basic):
        from .from_sympy import from_sympy

        return from_sympy(value)
    if isinstance(value, bool):
        return apply("flag", tag=(value,))
    if isinstance(value, numbers.Real):
        return constant(float(value))
    if isinstance(value, str):
        return apply("text", tag=(value,))
    if hasattr(value, "dimensionality"):
        magnitude, unit = pint_bridge.split(value)
        if isinstance(magnitude, sympy.Basic):
            return formula(magnitude) * constant(1, unit)
        return constant(magnitude, unit)
    raise TemplateError(f"{value!r} cannot stand in a formula")


@cache
def _unit_symbol(unit: str) -> Any:
    return Variable.of(constant(1, unit), unit) if unit else 1


def plain(expression: Any) -> Any:
    """The ordinary SymPy form, for solve, diff and integrate. Their results can go straight into a Step."""
    if not isinstance(expression, Formula):
        found = sympy.sympify(expression, strict=True)
        return found.func(*map(plain, found.args)) if found.args else found
    op, operands, tag = expression.op, expression.args[1:], expression.args[0].tag
    if op == "ref":
        return plain(operands[0])
    if op == "num":
        return number(tag[0]) * _unit_symbol(tag[1])
    if op == "named":
        return sympy.Symbol(tag[0])
    if op not in ALGEBRA:
        raise TemplateError(f"SymPy has no algebra for '{op}': give that part a Step of its own")
    return ALGEBRA[op](*map(plain, operands))


# So that `3 * ureg.ft + L` is ours to add, not Pint's.
for _name in ("formulas.Formula", *(f"items.{kind}" for kind in ("Input", "Step"))):
    pint.compat.upcast_type_map.setdefault(f"{__package__}.{_name}", None)  # type: ignore[attr-defined]
