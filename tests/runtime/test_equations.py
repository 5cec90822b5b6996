"""SymPy and Pint, working from `equation()` alone, must get what the compiled code got."""

import math
import operator
from functools import reduce

import pytest
import sympy
from sympy.core.function import AppliedUndef
from sympy.physics.units import Quantity

import calcsheets
from calcsheets.evaluation.registry import built_in_modules
from calcsheets.ir.expr import AGGREGATES, bare, walk
from calcsheets.ir.program import NUMERIC
from support.sweep import FULL
from support.with_pint import alike, quantity
from support.written import template, worked_cases

MOSTLY_ALGEBRA = ("section", "design-values", "sawn-beam")
NO_ALGEBRA = {"cell", "find", "match", "smallest", "at", "part", "choose", "room", "index", *AGGREGATES}
PURE = {
    sympy.log: math.log,
    sympy.exp: math.exp,
    sympy.sin: math.sin,
    sympy.cos: math.cos,
    sympy.tan: math.tan,
    sympy.asin: math.asin,
    sympy.acos: math.acos,
    sympy.atan: math.atan,
    sympy.ceiling: lambda x: math.ceil(round(x, 9)),
    sympy.floor: lambda x: math.floor(round(x, 9)),
}


def with_pint(e, values):
    if isinstance(e, Quantity):
        return quantity(1, str(e.name))
    if e.is_Symbol:
        found = values[e.name]
        return quantity(found["value"], found["unit"])
    if not e.args:
        return quantity(float(e))
    args = [with_pint(arg, values) for arg in e.args]
    if e.is_Mul:
        return reduce(operator.mul, args)
    if e.is_Pow:
        return (args[0].to("") if args[0].dimensionless else args[0]) ** args[1].m_as("")
    if e.func in PURE:
        return quantity(PURE[e.func](args[0].m_as("")))
    if e.func is sympy.sign:  # SymPy takes the units out of it
        return quantity(float(sympy.sign(args[0].magnitude)))
    if e.func is sympy.Abs:
        return abs(args[0])
    return reduce({sympy.Add: operator.add, sympy.Min: min, sympy.Max: max}[e.func], alike(args))


def numeric_steps(program):
    lines = (node for _, nodes in program.printed() for node in nodes)
    return [node for node in lines if node.type in NUMERIC]


@pytest.mark.parametrize("name", built_in_modules())
def test_every_equation_gives_the_compiled_result(name):
    loaded, compared, fetched, wrong = calcsheets.load(name), 0, 0, []
    for case in [case for case in worked_cases() if case["template"] == name][:: 1 if FULL else 4]:
        result = loaded.evaluate(case["inputs"])
        values = result.to_dict()["values"]
        for node in numeric_steps(result._evaluation.calc.program):
            if node.name not in values or (node.kind == "input" and node.name in case["inputs"]):
                continue
            equation = result.equation(node.name)
            assert equation.lhs == sympy.Symbol(node.name)
            if equation.rhs.has(AppliedUndef):
                assert any(e.op in NO_ALGEBRA for e in walk(node.expr)), node.name
                fetched += 1
                continue
            found, compiled = alike([with_pint(equation.rhs, values), with_pint(equation.lhs, values)])
            compared += 1
            if found.magnitude != pytest.approx(compiled.magnitude, rel=1e-9, abs=1e-12):
                wrong.append(f"{case['id']}: {equation} gives {found}, not {compiled}")
    assert wrong == []
    # One that mostly sums lists or reads tables has little algebra, and each such step is accounted for above.
    assert compared > fetched if name in MOSTLY_ALGEBRA else compared + fetched > 0


@pytest.mark.parametrize("name", built_in_modules())
def test_every_numeric_step_has_a_plain_equation(name):
    loaded = calcsheets.load(name)
    for node in numeric_steps(loaded._compiled.program):
        equation = loaded.equation(node.name)
        assert type(equation) is sympy.Eq
        kinds = {type(part) for part in sympy.preorder_traversal(equation) if not isinstance(part, AppliedUndef)}
        assert all(kind.__module__.startswith("sympy.") for kind in kinds), node.name
        if bare(node.expr).op == "if" and node.expr.args[0].op != "flag" and node.expr.args[1] != node.expr.args[2]:
            assert equation.rhs.has(sympy.Piecewise), node.name


def test_an_equation_is_ready_for_algebra():
    beam = calcsheets.load("sawn-beam")
    M, w, L = sympy.symbols("M w span")
    taken = beam.evaluate(beam._compiled.program.example).equation("M")
    assert taken == sympy.Eq(M, w * L**2 / 8)
    assert sympy.solve(taken, w) == [8 * M / L**2]
    assert w * L / 4 in [value for value, _ in sympy.diff(beam.equation("M").rhs, L).args]
    assert sympy.solve(beam.equation("f_b"), M) == [sympy.Symbol("f_b") * sympy.Symbol("S_x")]


def test_temperatures_and_empirical_formulas_keep_their_meaning():
    result = template("""
        T = Input("degF", "Air")
        rise = Step(T - qty("0 degC"), "delta_degC", "Rise")
        p = Step(measure(number(T, "degC") ** 2, "Pa"), "Pa", "Fit")
    """).evaluate(T="50 degF")
    values = result.to_dict()["values"]
    assert with_pint(result.equation("rise").rhs, values).m_as("K") == pytest.approx(10)
    assert with_pint(result.equation("p").rhs, values).m_as("Pa") == pytest.approx(100)


@pytest.mark.parametrize(("name", "cause"), [("Mx", "Did you mean"), ("span", "an input"), ("size_class", "a number")])
def test_what_has_no_equation(name, cause):
    with pytest.raises(calcsheets.InputError, match=cause):
        calcsheets.load("sawn-beam").equation(name)


@pytest.mark.parametrize(("across", "theta", "expected"), [(True, 30, 2), (False, 30, 1), (False, 90, 2)])
def test_a_branch_inside_a_condition_is_kept(across, theta, expected):
    loaded = template("""
        across = Flag("Across")
        theta = Input("deg", "Angle")
        y = Step(If(If(across, qty("90 deg"), theta) < qty("90 deg"), 1, 2), "", "Y")
    """)
    degree = sympy.physics.units.Quantity("deg")
    assert loaded.equation("y").rhs.subs(degree, 1).subs({"across": across, "theta": theta}) == expected


@pytest.mark.parametrize(("x", "expected"), [(1, 0), (2, 0), (5, 1 + 9)])
def test_a_bracket_starts_beyond_its_start(x, expected):
    loaded = template("""
        x = Input("", "Position")
        y = Step(Bracket(x, 2, 0) + Bracket(x, 2, 2), "", "Y")
    """)
    assert float(loaded.equation("y").rhs.subs("x", x)) == loaded.evaluate(x=x)["y"] == expected
