"""Plain SymPy and Pint in a step. Expected values are worked by hand from w = 2 kN/m, L = 6 m, x = 1 m, n = 2."""

import math

import pint
import pytest
import sympy

from support.written import fault, refusal, template, value

BEAM = """
    w = Input("kN/m", "Load", default=2)
    span = L = Input("m", "Span", default=6)
    x = Input("m", "Position", default=1)
    n = Input("", "Count", default=2)
    kind = Choice(["pin", "fixed"], "Ends", default="pin")
    wet = Flag("Wet")
    M = Step(w * L**2 / 8, "kN*m", "Moment")
    long = Step(L > qty("5 m"), "", "Is long")
    sw, sL, sx, z = sympy.symbols("w L x z")
"""


def step(formula, unit):
    return f'y = Step({formula}, "{unit}", "Result")'


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        # Directly on the template's values.
        ("sympy.sqrt(L * x)", "m", math.sqrt(6)),
        ("6100 * sympy.sqrt(n) / 1.9", "", 6100 * math.sqrt(2) / 1.9),
        ("sympy.Min(L, 4 * x, L - x)", "m", 4),
        ("sympy.Max(x - L, 0)", "m", 0),
        ("sympy.Abs(x - L)", "m", 5),
        ("sympy.Piecewise((x, x > L), (L, True))", "m", 6),
        ("sympy.Piecewise((1, (x < L) & (n > 3)), (2, (x < L) | wet), (3, True))", "", 2),
        ("sympy.Piecewise((1, sympy.Eq(n, 2)), (0, True))", "", 1),
        ("sympy.Piecewise((1, sympy.Ne(n, 2)), (0, True))", "", 0),
        ("sympy.Piecewise((1, sympy.Eq(L, 6 * x)), (0, True))", "", 1),
        ("sympy.Piecewise((1, kind.eq('fixed')), (2, wet), (3, long), (4, True))", "", 3),
        ("sympy.Piecewise((1, sympy.And(sympy.Not(wet), n > 1)), (0, True))", "", 1),
        ("sympy.Piecewise((1, If(wet, n > 3, n > 1)), (0, True))", "", 1),
        ("If(sympy.Eq(n, 2), 1, 0)", "", 1),
        ("sympy.sin(sympy.pi / n / 3) + sympy.log(n, 2) + sympy.exp(n)", "", 0.5 + 1 + math.e**2),
        ("sympy.ceiling(n / 3) + sympy.floor(n / 3) + sympy.sign(-n)", "", 0),
        ("sympy.Heaviside(L - x) + sympy.cosh(n)", "", 1 + math.cosh(2)),
        ("sympy.Rational(2, 3) * L", "m", 4),
        ("sympy.cbrt(L) * sympy.cbrt(x) * sympy.cbrt(L + x)", "m", 42 ** (1 / 3)),
        ("sympy.diff(w * x * (L - x) / 2, x)", "kN", 4),
        ("(w * x**3).diff(x, 2)", "kN", 12),
        ("sympy.diff(M / x, x)", "kN/m", -9),
        ("sympy.diff(Bracket(L, x, 2), L)", "m", 10),
        ("sympy.integrate(w * x, (x, 0, L))", "kN*m", 36),
        ("sympy.integrate(w * x, x)", "kN*m", 1),
        ("sympy.solve(w * L / 2 - w * x, x)[0]", "m", 3),
        ("sympy.solve(sympy.Eq(M, z * L), z)[0]", "kN", 1.5),
        ("sympy.solve(M / L - w * x, M)[0]", "kN*m", 12),
        ("sympy.limit(sympy.sin(n * z) / z, z, 0)", "", 2),
        ("sympy.simplify((L**2 - x**2) / (L - x))", "m", 7),
        ("sympy.expand((L + x) ** 2)", "m^2", 49),
        ("(3 * x + L).coeff(x)", "", 3),
        ("(w * L**2).subs(L, 2 * x)", "kN*m", 8),
        ("(w * L**2).subs({L: x})", "kN*m", 2),
        ("(w * L**2).xreplace({L: x})", "kN*m", 2),
        ("sympy.summation(L * z, (z, 1, 3))", "m", 36),
        # Through plain().
        ("plain(w * L**2).xreplace({L: plain(x)})", "kN*m", 2),
        ("plain(M / L).xreplace({M: plain(w * x**2)})", "kN", 1 / 3),
        ("sympy.Poly(w * x**2 + M, plain(x)).LC()", "kN/m", 2),
        ("sympy.diff(plain(w * x * (L - x) / 2), plain(x))", "kN", 4),
        ("sympy.integrate(plain(w * x), (plain(x), 0, plain(L)))", "kN*m", 36),
        ("sympy.solve(plain(w * x - qty('8 kN')), plain(x))[0]", "m", 4),
        ("sympy.diff(plain(measure(number(L, 'cm') ** 2, 'N')), plain(L))", "N/cm", 1200),
        ("plain(If(wet, L, x))", "m", 1),
        # Free-standing symbols, by name or by printed symbol.
        ("sympy.integrate(sw * z, (z, 0, sL))", "kN*m", 36),
        ("sympy.diff(sw * sx * (sL - sx) / 2, sx)", "kN", 4),
        ("sympy.Piecewise((sx, sx > sL), (sympy.Symbol('span'), True))", "m", 6),
        ("sympy.sympify('w*L**2/8') + M", "kN*m", 18),
        # Pint, on either side.
        ("L + 50 * u.cm", "m", 6.5),
        ("50 * u.cm + L", "m", 6.5),
        ("50 * u.cm - L", "m", -5.5),
        ("3 * u.kN / w", "m", 1.5),
        ("3 * u.kN * (L + x)", "kN*m", 21),
        ("n * u.ft", "in", 24),
        ("u.ft * n", "in", 24),
        ("u.m / L", "", 1 / 6),
        ("(50 * u.percent) ** n", "", 0.25),
        ("If(5 * u.m < L, 1, 0) + If(L < 5 * u.m, 2, 0) + If(7 * u.m >= L, 4, 0)", "", 5),
        ("Min(L, 3 * u.ft)", "ft", 3),
        ("sympy.Min(L, 3 * u.ft)", "ft", 3),
        ("sympy.Piecewise((3 * u.ft, L > 5 * u.m), (L, True))", "ft", 3),
        ("sL + 50 * u.cm", "m", 6.5),
        ("50 * u.cm * sL", "m^2", 3),
        ("sin(30 * u.degree)", "", 0.5),
        ("numpy.float64(2) * L + If(numpy.int64(1) < n, x, 0)", "m", 13),
    ],
)
def test_a_step_takes(formula, unit, expected):
    assert value(template(BEAM, step(formula, unit)).evaluate(), "y") == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("formula", "unit", "words"),
    [
        # Each of these has an answer in SymPy, of the right dimension, that is not what was meant.
        ("sympy.diff(M, L)", "kN", "step y: SymPy's Derivative was not worked out"),
        ("sympy.diff(plain(M + w * L**2), plain(L))", "kN", "does not look inside a Step"),
        ("sympy.integrate(M, L)", "kN*m^2", "step y: SymPy's Integral was not worked out"),
        ("M.subs(L, x)", "kN*m", "step y: SymPy's subs was not worked out"),
        ("sympy.diff(w * L**2, sL)", "kN", "reduced this formula to 0"),
        ("sympy.integrate(w * L, sL)", "kN*m", "the symbol L and the template's L"),
        ("sympy.solve(M - w * x**2, L)[0]", "m", "line 14"),
        ("sympy.solve(z**2 - n, z)", "", "take one item"),
        ("sympy.Poly(L * n**2 + L, n).LC()", "m", "needs the plain() form"),
        ("1 if (n - 5).is_negative else 2", "", "write a condition"),
        ("sympy.gamma(n)", "", "step y: SymPy's gamma cannot be written"),
        ("sympy.I * n", "", "step y"),
        ("sympy.oo", "", "step y"),
        ("sympy.Symbol('spam')", "m", "Did you mean span?"),
        ("sympy.Min(L, 4)", "m", "step y: cannot compare"),
        ("sympy.Min(1 * u.ft, 1 * u.psi)", "ft", "step y: cannot compare"),
        ("w * L + 1 * u.lb", "kN", "step y: cannot add"),
    ],
)
def test_what_sympy_cannot_do_rightly_is_refused(formula, unit, words):
    assert words in fault(BEAM, step(formula, unit))


def test_a_piecewise_with_no_branch_that_applies_refuses():
    assert "no branch" in refusal(template(BEAM, step("sympy.Piecewise((1, n > 3))", "")))


def test_a_sum_over_rows_is_no_constant_to_sympy():
    rows = """
        rows = List("Rows")
        k = rows.field("k", Input("", "Factor"))
    """
    assert "Derivative" in fault(BEAM, rows, step("sympy.diff(x + Sum(k * x, rows), x)", ""))
    loaded = template(BEAM, rows, step("sympy.Max(Sum(k * x, rows), L)", "m"))
    assert value(loaded.evaluate(rows=[{"k": 3}, {"k": 4}]), "y") == pytest.approx(7)


@pytest.mark.parametrize(("assumed", "bad"), [("positive", -3), ("nonnegative", -3), ("integer", 2.5)])
def test_what_a_symbol_assumes_is_enforced(assumed, bad):
    loaded = template(BEAM, step(f"sympy.floor(sympy.Abs(sympy.Symbol('n', {assumed}=True)))", ""))
    assert value(loaded.evaluate(n=3), "y") == 3
    assert f"n must be {assumed}" in refusal(loaded, n=bad)


def test_a_symbol_that_fits_two_values_is_refused():
    assert "span or l_2" in fault(BEAM, 'l_2 = Input("m", "Other", symbol="L")', step("2 * sL", "m"))


def test_freezing_point_survives_algebra():
    loaded = template('T = Input("degC", "Air")', step("plain(T - qty('0 degC'))", "delta_degC"))
    assert value(loaded.evaluate(T="12 degC"), "y") == pytest.approx(12)


def test_a_unit_may_be_declared_with_pint():
    loaded = template('F = Input(u.kN, "Force")\ny = Step(2 * F, u.lbf, "Twice")')
    assert value(loaded.evaluate(F="1 kip"), "y") == pytest.approx(2000)


def test_loading_leaves_sympy_as_it_was():
    template(BEAM, step("sympy.Max(L, 3 * u.ft)", "ft"))
    with pytest.raises((sympy.SympifyError, pint.DimensionalityError)):
        sympy.sympify(pint.Quantity(3, "ft"), strict=True)


@pytest.mark.parametrize(
    ("formula", "unit", "printed"),
    [
        ("w * L**2 / 8", "kN*m", "w·L²/8"),
        ("x * n * L", "m^2", "x·n·L"),
        ("x + 0.75 * (L + x)", "m", "x + 0.75·(L + x)"),
        ("(1 + n) / 1.9", "", "(1 + n)/1.9"),
        ("L / L - (n - n)", "", "L/L − (n − n)"),
        ("L / (x * n)", "", "L/(x·n)"),
        ("Min(x, L, 2 * x)", "m", "min(x, L, 2·x)"),
        ("sympy.sqrt(x * n * L)", "m", "√(x·n·L)"),
        ("L + 50 * u.cm", "m", "L + 50 cm"),
    ],
)
def test_a_formula_prints_as_written(formula, unit, printed):
    assert f"y = {printed} = " in str(template(BEAM, step(formula, unit)).evaluate())
