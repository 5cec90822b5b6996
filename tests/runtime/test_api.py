"""The Python interface, on the joist of the README: a 2x10 DF-L No.2 at 16 in over 14 ft."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy
import pint
import pytest

import calcsheets
from support.written import refusal, template, value

JOIST = {
    "size": "2x10",
    "species": "DF-L",
    "grade": "No.2",
    "span": "14 ft",
    "spacing": "16 in",
    "q_D": "15 psf",
    "q_L": "40 psf",
}
MOMENT = (55 * 16 / 12 + 35 * 1.5 * 9.25 / 144) * 14**2 / 8
STRESS = MOMENT * 12 / (1.5 * 9.25**2 / 6)


@pytest.fixture(scope="module")
def beam():
    return calcsheets.load("sawn-beam")


def test_a_result(beam):
    result = beam.evaluate(**JOIST)
    assert result.ok is True
    assert (result["f_b"] + pint.Quantity(1, "psi")).m_as("psi") == pytest.approx(STRESS + 1)
    assert pickle.loads(pickle.dumps(result["M"])).m_as("lbf*ft") == pytest.approx(MOMENT)
    assert (result["C_F"], result["species"], result["governing_check"]) == (1.1, "Douglas Fir-Larch", "bending")
    assert result["R_L[1]"].m_as("lbf") == pytest.approx(40 * 16 / 12 * 7)
    with pytest.raises(KeyError, match="Did you mean"):
        result["fb"]
    with pytest.raises(KeyError, match=r"as in R_L\[1\]"):
        result["R_L"]
    with pytest.raises(TypeError, match="read by name"):
        list(result)
    found = result.to_dict()
    assert (found["template"], found["status"]) == ("sawn-beam", "pass")
    assert found["values"]["span"] == {"value": 14.0, "unit": "ft"}
    assert found["checks"][0] == {"name": "bending", "ratio": pytest.approx(STRESS / 1138.5), "ok": True}
    assert str(result).splitlines()[2].startswith("PASS")
    assert "bearing not checked" in str(result).partition("Inputs")[0]


def test_si_changes_what_is_shown_and_nothing_else(beam):
    us, si = (beam.evaluate(JOIST, units=units) for units in ("US", "SI"))
    assert si.to_dict()["checks"] == us.to_dict()["checks"]
    assert si.to_dict()["values"]["span"] == {"value": 4.2672, "unit": "m"}
    assert si["f_b"].m_as("psi") == pytest.approx(STRESS)
    assert "US or SI" in refusal(beam, JOIST, units="metric")


def foreign(magnitude, unit, *definitions):
    registry = pint.UnitRegistry(None)
    for line in ("meter = [length]", "inch = 0.0254 * meter", *definitions):
        registry.define(line)
    return registry.Quantity(magnitude, unit)


@pytest.mark.parametrize(
    "changed",
    [
        {"span": pint.Quantity(4.2672, "m")},
        {"span": pint.Quantity(numpy.float32(14), "ft")},
        {"span": pint.Quantity(Decimal(14), "ft")},
        {"span": foreign(168, "inch")},
        {"span": foreign(2, "bay", "bay = 84 * inch")},
        {"span": foreign(2, "rod", "rod = 84 * inch")},
        {"q_L": pint.Quantity(40, "lbf/ft**2")},
        {"plies": numpy.int64(1), "wet": numpy.False_, "size": numpy.str_("2x10"), "live_limit": numpy.float32(360)},
        {"plies": Fraction(1), "wet": "No", "incised": 0},
        {"size": " 2 X 10", "species": "douglas  fir-larch", "grade": "#2"},
        {"species": "dfl", "grade": "no. 2", "method": "asd"},
    ],
)
def test_other_ways_to_say_the_same(beam, changed):
    result = beam.evaluate(JOIST | changed)
    assert result["ratio_bending"] == pytest.approx(STRESS / 1138.5)
    assert (result["species"], result["grade"]) == ("Douglas Fir-Larch", "No.2")


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({"span": 12}, "did you mean 12 ft?"),
        ({"span": "-1 ft"}, "out of range"),
        ({"span": pint.Quantity([1, 2], "ft")}, "span"),
        ({"q_L": pint.Quantity(40, "lb/ft**2")}, "a mass is not a force"),
        ({"species": "Douglas Fur-Larch"}, "Did you mean Douglas Fir-Larch"),
        ({"plies": 1.5}, "whole number"),
        ({"wet": "damp"}, "yes or no"),
        ({"wet": 2}, "yes or no"),
        ({"b": "0 in"}, "b = "),
        ({"ratio_bending": 0.5}, "cannot be entered"),
        ({"point_loads": "400 lb"}, "list of rows"),
        ({"point_loads[0].x": "1 ft"}, "counted from 1"),
        ({"point_loads": [{"P_D": "400 lb"}]}, "point_loads[1].x is required"),
        ({"point_loads": [{"x": "1 ft"}], "point_loads[1].x": "2 ft"}, "given twice"),
    ],
)
def test_refusals(beam, changed, words):
    assert words in refusal(beam, JOIST | changed)


def test_a_missing_input_is_never_taken_from_the_example(beam):
    for name in ("size", "species", "grade", "span", "spacing"):
        assert name in refusal(beam, {key: typed for key, typed in JOIST.items() if key != name})


@pytest.mark.parametrize("name", ["spam", "Span", "point_loads[1].y"])
def test_an_unknown_name(beam, name):
    with pytest.raises(calcsheets.UnknownInputError, match=r"span|x, "):
        beam.evaluate(JOIST | {name: "1 ft"})


def test_a_list_as_rows_or_as_cells(beam):
    rows = [{"x": "7 ft", "P_L": "100 lb"}, {"x": "7 ft", "P_L": "300 lb"}]
    cells = {f"point_loads[{n}].{field}": typed for n, row in enumerate(rows, 1) for field, typed in row.items()}
    for result in (beam.evaluate(JOIST, point_loads=rows), beam.evaluate(JOIST | cells)):
        assert value(result, "M") == pytest.approx(MOMENT + 400 * 14 / 4, rel=1e-6)
        assert value(result, "point_loads[2].x") == 7


def test_an_override_is_used_and_shown_as_entered(beam):
    result = beam.evaluate(JOIST, F_b="1.35 ksi", C_D=1.15)
    assert value(result, "F_b_adj") == pytest.approx(1350 * 1.15 * 1.1 * 1.15)
    assert "F_b = 1.35 ksi  (entered by the user)" in str(result)
    assert set(result.to_dict()["overrides"]) == {"F_b", "C_D"}
    assert result.to_dict()["values"]["C_D"] == {"value": 1.15, "unit": "", "entered": True}


def test_lambda(beam):
    result = beam.evaluate(JOIST, method="LRFD", lambda_=0.7)
    assert result["lambda"] == result["lambda_"] == 0.7
    assert "twice" in refusal(beam, JOIST | {"lambda": 0.7}, method="LRFD", lambda_=0.7)


@pytest.mark.parametrize("extra", [{"lambda": 0.7}, {"density": "50 pcf"}, {"S_y": "1 in^3"}])
def test_an_entry_that_changes_nothing_is_warned_of(beam, extra):
    warnings = beam.evaluate(JOIST | extra, self_weight=False).to_dict()["warnings"]
    assert f"entered but not used: {next(iter(extra))}" in warnings


def test_rows_that_are_not_used_are_warned_of():
    loaded = template("""
        on = Flag("On")
        rows = List("Rows")
        k = rows.field("k", Input("", "K", only=on))
    """)
    assert loaded.evaluate(rows=[{"k": 1}]).to_dict()["warnings"] == ["entered but not used: rows[1].k"]
    assert loaded.evaluate(rows=[{"k": 1}], on=True).to_dict()["warnings"] == []


SLACK = """
    a = Input("ft", "A")
    b = Input("ft", "B")
    pieces = Step(ceil(a / b), "", "Pieces")
    whole = Step(floor(a / b), "", "Whole")
    half = Step(Round(a / b / 4 + 1), "", "Rounded")
    tests = Step(Where(a >= 6 * b) + Where(a <= 6 * b) + Where(a.eq(6 * b)) - Where((a > 6 * b) | (a < 6 * b)), "", "T")
    fit = Check(a, 6 * b, "Fit")
"""


def test_one_slack_settles_every_tie():
    for tenths in range(1, 60):
        result = template(SLACK).evaluate(a=f"{6 * tenths / 10} ft", b=f"{tenths * 30.48:.2f} mm")
        assert [result[name] for name in ("pieces", "whole", "half", "tests")] == [6, 6, 3, 3]
        assert result.ok


@pytest.mark.parametrize("a", ["6.00000006 ft", "6.002 ft"])
def test_a_failing_ratio_never_reads_as_one(a):
    result = template(SLACK).evaluate(a=a, b="1 ft")
    assert not result.ok
    assert "ratio 1.001" in str(result)
    assert "= 1.001  FAILS" in str(result)


def test_a_check_names_the_optional_input_that_it_lacks():
    loaded = template("""
        x = Input("lb", "X", optional=True)
        limit = Input("lb", "Limit", default=1)
        force = Check(abs(x), limit, "Force")
    """)
    with pytest.raises(calcsheets.InputError, match="x is required"):
        loaded.evaluate()


def test_a_bound_at_absolute_zero_holds_in_any_unit():
    loaded = template('T = Input("degF", "T", above=-459.67)')
    with pytest.raises(calcsheets.InputError, match="out of range"):
        loaded.evaluate(T="-273.15 degC")


def test_a_failing_result_is_false():
    beam = calcsheets.load("sawn-beam")
    joist = {"size": "2x10", "species": "DF-L", "grade": "No.2", "spacing": "16 in", "q_D": "15 psf", "q_L": "40 psf"}
    assert beam.evaluate(joist, span="14 ft")
    assert not beam.evaluate(joist, span="20 ft")
