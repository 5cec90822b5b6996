"""What is printed, worked again by hand, gives what is printed."""

from functools import cache

import pytest

import calcsheets
from support.printed_maths import agree, substitutions
from support.sweep import FULL
from support.written import template, value, worked_cases

agrees = cache(agree)  # cases share many lines


PAGES = [
    pytest.param(case, units, id=f"{case['template']}/{case['id']}-{units}")
    for n, case in enumerate(worked_cases())
    for units in ("US", "SI")
    if FULL or n % 8 == {"US": 0, "SI": 2}[units]
]


@pytest.mark.parametrize(("case", "units"), PAGES)
def test_every_substitution_gives_its_result(case, units):
    page = str(calcsheets.load(case["template"]).evaluate(case["inputs"], units=units))
    lines = list(substitutions(page))
    assert [line for line in lines if not agrees(*line)] == []
    # Nothing escapes by being laid out in a way that the reader does not know.
    assert sum(values.count(" × ") for values, _ in lines) == " ".join(page.split()).count(" × ") - in_reasons(page)
    assert lines or case["template"] == "irregularity"  # whose tests by story are all in tables
    # The verdict stays on one line, even where it names cautious defaults.
    assert max(len(line) for line in page.splitlines() if not line.startswith("FAIL: ")) <= 160


def in_reasons(page):
    """Multiplications in the bracketed reasons for a branch."""
    return sum(part.partition("]")[0].count(" × ") for part in " ".join(page.split()).split("[")[1:])


@pytest.mark.parametrize(
    ("values", "result"),
    [("2 ft × 3 lb", "6.02 lb·ft"), ("2 ft × 3 lb", "6 lb·in"), ("200 − 315 + 280", "-395"), ("−3²", "9")],
)
def test_the_reader_notices_a_wrong_line(values, result):
    assert not agree(values, result)


NUMBERS = """
    a = Input("", "A", default=315)
    b = Input("", "B", default=280)
    c = Input("", "C", default=200)
    x = Input("", "X", default=-3)
    s_1 = Input("psi", "S1", default=300)
    s_2 = Input("psi", "S2", default=400)
    A = Input("ft^2", "Area", default=2)
    L = Input("ft", "Span", default=14)
    d = Input("in", "Depth", default=9.25)
    q = Input("psf", "Load", default=40)
    s = Input("in", "Spacing", default=16)
    T = Input("lb", "Tension", default=-200)
    E = Input("psi", "Modulus", default=1000)
    I = Input("in^4", "Inertia", default=3)
"""


@pytest.mark.parametrize(
    ("formula", "unit", "ending"),
    [
        ("Max((a + b) / 2, (a + c) / 2)", "", "max((315 + 280) / 2, (315 + 200) / 2) = 297.5"),
        ("c - (a + b)", "", "200 − (315 + 280) = -395"),
        ("x**2", "", "(-3)² = 9"),
        ("-x**2", "", "−(-3)² = -9"),
        ("(-x)**2", "", "(−(-3))² = 9"),
        ("5 - x", "", "5 − (-3) = 8"),
        ("a / (b / c)", "", "315 / (280 / 200) = 225"),
        ("(x**2)**3", "", "((-3)²)³ = 729"),
        ("4 ** (qty('50 %') * 1)", "", "4^(50 % × 1) = 2"),
        ("2**x", "", "2^(-3) = 0.125"),
        ("abs(x - 1) * -2", "", "= -8"),
        ("d / 23125", "in", "= 0.0004 in"),
        ("qty('900 psi') * 1.1 * 1.15", "psi", "= 1,139 psi"),
        ("sqrt(s_1**2 + s_2**2)", "psi", "√((300 psi)² + (400 psi)²) = 500 psi"),
        ("A * qty('100 psi')", "lb", "= 28,800 lb"),
        ("qty('1.5 in') * d**2 / 6", "in^3", "= 21.39 in³"),
        ("L / d", "", "14 ft / 9.25 in = 18.16"),
        ("q * s", "plf", "40 psf × 16 in = 53.33 plf"),
        ("-T * L", "lb*ft", "= 2,800 lb·ft"),
        ("-T * L", "kip*in", "= 33.6 kip·in"),
        ("Max(0, T)", "lb", "max(0, (-200 lb)) = 0 lb"),
        ("E * I", "lb*in^2", "1,000 psi × 3 in⁴ = 3,000 lb·in²"),
    ],
)
def test_printed_maths_and_units(formula, unit, ending):
    loaded = template(NUMBERS, f'y = Step({formula}, "{unit}", "Result")')
    assert str(loaded.evaluate()).endswith(ending)
    for units in ("US", "SI"):
        assert all(agree(*line) for line in substitutions(str(loaded.evaluate(units=units))))


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize("D", ["0.5 in", "12.7 mm"])
def test_an_empirical_formula_states_its_units(D, units):
    result = template("""
        G = Input("", "Specific gravity", default=0.5)
        D = Input("in", "Diameter")
        F_e = Step(measure(6100 * G**1.45 / sqrt(number(D, "in")), "psi"), "psi", "Dowel bearing")
    """).evaluate(D=D, units=units)
    assert result["F_e"].m_as("psi") == pytest.approx(3158, abs=0.5)
    assert "(D in in)" in str(result)
    assert [agree(*line) for line in substitutions(str(result))] == [True]


@pytest.mark.parametrize(
    ("l_u", "l_e", "said"), [("84 in", 164.67, "l_u/d ≥ 7 [84 in / 9.25 in ≥ 7]"), ("48 in", 98.88, "l_u/d < 7")]
)
def test_the_branch_taken_is_shown_with_its_condition(l_u, l_e, said):
    result = template("""
        l_u = Input("in", "Unbraced length")
        d = Input("in", "Depth", default=9.25)
        l_e = Step(Cases((2.06 * l_u, l_u / d < 7), otherwise=1.63 * l_u + 3 * d), "in", "Effective length")
    """).evaluate(l_u=l_u)
    assert value(result, "l_e") == pytest.approx(l_e)
    assert said in str(result)
    assert ("2.06" in str(result)) != ("1.63" in str(result))


def test_entered_values_are_shown_as_entered():
    page = str(template(NUMBERS, 'y = Step(d * a, "in", "Y")').evaluate(d="11-7/8 in", a=1.15))
    assert "11-7/8 in (= 11.875 in)" in page
    assert "11.875 in × 1.15 = 13.66 in" in page


def test_a_default_in_a_row_is_shown():
    loaded = template("""
        parts = List("Parts")
        k = parts.field("k", Input("", "Each"))
        n = parts.field("n", Input("", "Count", default=7))
        total = Step(Sum(n * k, parts), "", "Total")
    """)
    assert "7 (default)" in str(loaded.evaluate(parts=[{"k": 2}]))
