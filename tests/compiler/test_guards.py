"""A check never silently vanishes, and an absent value is never read as zero."""

import pytest

from support.written import refusal, template, value

START = """
    a = Input("", "A", default=1)
    spare = Input("", "Spare", optional=True)
    on = Flag("On")
    with When(on):
        g = Step(2 * a, "", "Guarded")
    rows = List("Rows")
    k = rows.field("k", Input("", "K"))
    j = rows.field("j", Input("", "J", optional=True))
    gk = Step(g * k, "", "Guarded column")
"""
ROWS = [{"k": 1, "j": 5}, {"k": 3}]


@pytest.mark.parametrize(
    "lines",
    [
        'c = Check(g, 10, "C")',
        'c = Check(g + a, 10, "C")',
        'c = Check(a, spare, "C")',
        'c = Check(a, 10, "C", only=spare > 0)',
        'c = Check(a, 10, "C", only=g > 0)',
        'c = Check(gk, 10, "C")',
        'c = Check(j, 10, "C")',
        'c = Check(Sum(gk, rows), 10, "C")',
        'c = Check(If(a > 0, Sum(gk, rows), 1), 10, "C")',
        'c = Check(If(a > 0, Sum(g * k, rows), 1), 10, "C")',
        'c = Check(If(a > 0, Largest(gk, rows), 1), 10, "C")',
        'c = Check(If(a > 0, g, 1), 10, "C")',
        'c = Check(Max(a, spare), 10, "C")',
        'c = Check(Terms(a, spare), 10, "C")',
        'c = Check(Where(spare > 0), 10, "C")',
        'c = Check(If(a > 0, j.at(rows[2]), 1), 10, "C")',
        'c = Check(k.at(rows[3]), 10, "C")',
        'c = Check(k.at(rows[1.5 * a]), 10, "C")',
        'c = Check(RowOf(2, k, rows), 10, "C")',
        'c = Check(a, 10, "C", only=1 / (a - 1) > 0)',
        'c = Check(1 / (k - 3), 10, "C", only=k > 2)',
        'c = Check(Min(a, sqrt(-a)), 10, "C")',
        'c = Check(-a, 10, "C")',
        'c = Check(a, a - 1, "C")',
        'c = Check(a, -10, "C")',
        'c = Check(a, exp(700 * a) * exp(700 * a), "C")',
        'y = Step(k * exp(700 * a) * exp(700 * a), "", "Y")',
        'c = Check(a, spare, "C")\nShape("small", without=[spare])',
        'c = Check(g, 10, "C")\nShape("small", without=[on])',
        'Require((spare > 0) & (a < 0), "a is not negative")',
        'Require(1 / (a - 1) > 0, "a is 1")',
        'Require(a < 0, Text("a is too much for {}", spare))',
    ],
)
def test_refused_rather_than_passed(lines):
    said = refusal(template(START, 'other = Check(a, 2, "Other")', lines), rows=ROWS)
    assert any(cause in said for cause in ("does not apply", "is required", "cannot be computed")), said


def test_a_check_applies_exactly_when_its_author_says():
    loaded = template(START, 'c = Check(g, 1, "C", only=on)')
    assert loaded.evaluate(on=True).to_dict()["checks"] == [{"name": "c", "ratio": 2, "ok": False}]
    idle = loaded.evaluate().to_dict()
    assert (idle["checks"], idle["not_checked"]) == ([], ["no check applies"])


def test_a_check_of_an_empty_list_says_that_it_was_not_made():
    loaded = template(START, 'other = Check(a, 2, "Other")\nc = Check(k, 10, "Each row")')
    assert loaded.evaluate().to_dict()["not_checked"] == ["Each row not checked: no rows entered"]
    assert loaded.evaluate(rows=ROWS).to_dict()["not_checked"] == []


def test_a_default_that_is_worked_out_keeps_to_its_bounds():
    loaded = template(START, 'b = Input("", "B", default=5 - a, above=0)')
    assert loaded.evaluate(a=2)["b"] == 3
    assert "the default of b is out of range" in refusal(loaded, a=6)
    assert loaded.evaluate(a=6, b=1)["b"] == 1


def test_a_step_that_reads_what_is_absent_is_absent():
    result = template(START, 'y = Step(g + a, "", "Y")\nz = Step(spare + a, "", "Z")').evaluate()
    assert [name in result for name in "gyza"] == [False, False, False, True]
    with pytest.raises(KeyError, match="does not apply"):
        result["y"]


def test_the_worst_row_governs_and_its_values_are_reported():
    loaded = template(START, 'C_P = Step(1 / k, "", "Factor")\nc = Check(a, 2 * C_P, "C")')
    result = loaded.evaluate(rows=[{"k": 1}, {"k": 5}, {"k": 2}])
    assert (result["C_P"], result["ratio_c"], result.ok) == (0.2, 2.5, False)


def test_rows_that_do_not_apply_are_left_out_of_a_reduction():
    loaded = template(START, 'least = Step(Least(j, rows), "", "Least")\ntotal = Step(Sum(k, rows), "", "Total")')
    result = loaded.evaluate(rows=ROWS)
    assert (result["least"], result["total"]) == (5, 4)


def test_a_half_filled_row_is_refused():
    assert "rows[1].k is required" in refusal(template(START, 'y = Step(Sum(k, rows), "", "Y")'), rows=[{"j": 1}])


def test_a_warning_outlives_a_value_that_it_quotes():
    loaded = template(START, 'Warn(Text("a is {}, spare is {}", a, spare), when=a > 0)')
    assert loaded.evaluate().to_dict()["warnings"] == ["a is 1, spare is none"]
    assert loaded.evaluate(spare=2).to_dict()["warnings"] == ["a is 1, spare is 2"]


def test_an_override_does_not_lift_a_limit_before_it():
    loaded = template(START, 'Require(a < 5, "a is over 5")\ny = Step(a, "", "Y")\nc = Check(y, 2, "C")')
    assert refusal(loaded, a=6, y=1) == "a is over 5"


def test_a_word_cannot_be_overridden_by_one_that_nothing_knows():
    loaded = template(START, 'mode = Step(If(on, "hot", "cold"), "", "Mode")\ny = Step(Where(mode.eq("hot")), "", "Y")')
    assert value(loaded.evaluate(mode="HOT"), "y") == 1
    assert "Did you mean hot?" in refusal(loaded, mode="hott")


def test_a_smaller_shape_keeps_its_diagrams_whole(tmp_path):
    lines = """
        along = Axis("Stations", 3)
        x = Step(along.index * a, "", "X")
        y = Step(x * spare, "", "Y")
        Diagram("Plot", (x, x), (x, y))
        Diagram("Spare", (x, y))
        Shape("small", without=[spare])
    """
    template(START, lines).evaluate().save(tmp_path / "small.xlsx")
    assert (tmp_path / "small.xlsx").stat().st_size > 0
