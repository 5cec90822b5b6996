"""Plain SymPy, such as what solve or integrate returns, as a formula."""

from __future__ import annotations

from functools import reduce
from typing import Any

import sympy

from ..errors import TemplateError
from .formulas import Formula, Variable, apply, constant, formula

_CALLS = {
    sympy.Abs: "abs", sympy.exp: "exp", sympy.log: "ln", sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan",
    sympy.asin: "asin", sympy.acos: "acos", sympy.atan: "atan", sympy.ceiling: "ceil", sympy.floor: "floor",
    sympy.Min: "min", sympy.Max: "max", sympy.And: "and", sympy.Or: "or", sympy.Not: "not", sympy.ITE: "if",
    sympy.Lt: "lt", sympy.Le: "le", sympy.Gt: "gt", sympy.Ge: "ge", sympy.Eq: "eq", sympy.Ne: "ne",
}  # fmt: skip
_REWRITTEN = {
    **dict.fromkeys((sympy.sinh, sympy.cosh, sympy.tanh), sympy.exp),
    **dict.fromkeys((sympy.sec, sympy.csc), sympy.cos),
    sympy.cot: sympy.tan,
    sympy.Heaviside: sympy.Piecewise,
    sympy.SingularityFunction: sympy.Piecewise,
}


def from_sympy(e: Any) -> Formula:
    if isinstance(e, Variable):
        return e.source
    if e.is_Symbol:
        return apply("named", tag=(e.name,))
    if e is sympy.true or e is sympy.false:
        return formula(bool(e))
    if e is sympy.pi:
        return apply("pi")
    if e is sympy.E:
        return apply("exp", 1)
    if e.is_Integer or e.is_Float:
        return constant(float(e))
    if e.is_Add:
        first, *rest = e.as_ordered_terms()
        total = formula(first)
        for term in rest:
            total = total - formula(-term) if _negative(term) else total + formula(term)
        return total
    if e.is_Rational or e.is_Mul or (e.is_Pow and _negative(e.exp)):
        return _product(e)
    if e.is_Pow:
        return apply("sqrt", e.base) if e.exp is sympy.S.Half else apply("pow", *e.args)
    if isinstance(e, sympy.Piecewise):
        found = apply("need", apply("absent"), tag=("no branch of the Piecewise applies",))
        for value, condition in reversed([pair.args for pair in e.args]):
            found = formula(value) if condition is sympy.true else apply("if", condition, value, found)
        return found
    if e.func is sympy.sign:
        return apply("where", formula(e.args[0]) > 0) - apply("where", formula(e.args[0]) < 0)
    if e.func in _CALLS:
        return apply(_CALLS[e.func], *e.args)
    other = e.rewrite(_REWRITTEN[e.func]) if e.func in _REWRITTEN else e.doit()
    if other.func is e.func:
        # Reported when the step is compiled, so that the message can name it.
        return apply("unknown", tag=(type(e).__name__,))
    return formula(other)


def _negative(e: Any) -> bool:
    return bool(e.as_coeff_Mul()[0].is_negative)


def _product(e: Any) -> Formula:
    coefficient, rest = e.as_coeff_Mul()
    if not coefficient.is_finite:
        raise TemplateError(f"{e} cannot stand in a formula")
    top, bottom = abs(coefficient).as_numer_denom()
    above = [] if top == 1 else [top]
    below = [] if bottom == 1 else [bottom]
    for factor in [] if rest == 1 else rest.as_ordered_factors():
        if factor.is_Pow and _negative(factor.exp):
            below.append(factor.base if factor.exp == -1 else sympy.Pow(factor.base, -factor.exp))
        else:
            above.append(factor)
    found = reduce(Formula.__mul__, map(formula, above or [1]))
    found = found / reduce(Formula.__mul__, map(formula, below)) if below else found
    return -found if coefficient.is_negative else found
