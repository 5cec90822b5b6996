"""What a check reports from its governing row."""

import pytest

from support.written import refusal, template, value

ROWS = """
    P = Input("lb", "Load", optional=True)
    rows = Axis("Cases", 3)
    k = Step(rows.each(2, 1, 3), "", "Factor", ref=Text("Row {}", rows.index))
    R = Step(k * qty("100 lb"), "lb", "Resistance")
"""


def test_a_clause_is_that_of_the_governing_row():
    page = str(template(ROWS, 'hold = Check(P, R, "Hold", ref=Text("Case {}", rows.index))').evaluate(P="50 lb"))
    assert "Factor  [Row 2]" in page
    assert "Hold  [Case 2]" in page


RANKED = 'hold = Check(P, R, "Hold", only=Present(P), rank=k)'


def test_a_rank_picks_the_row_to_report_where_the_check_does_not_apply():
    found = template(ROWS, RANKED).evaluate().to_dict()
    assert found["values"]["R"]["value"] == pytest.approx(300)
    assert found["checks"] == []
    assert "ratio_hold" not in found["values"]


def test_no_row_is_reported_where_the_rank_does_not_apply_either():
    lacking = 'order = Step(k, "", "Order", only=Present(P), working=True)'
    found = template(ROWS, lacking, RANKED.replace("rank=k", "rank=order")).evaluate().to_dict()
    assert "R" not in found["values"]


def test_a_rank_is_ignored_where_the_check_applies():
    result = template(ROWS, RANKED).evaluate(P="50 lb")
    assert (value(result, "R"), value(result, "ratio_hold")) == pytest.approx((100, 0.5))


def test_a_capacity_that_is_only_reported_still_needs_its_inputs():
    needs = 'n = Input("", "Count")\nhold = Check(P, n * R, "Hold", only=Present(P), rank=k)'
    assert "n is required" in refusal(template(ROWS, needs))


def test_a_check_names_its_governing_row_and_shows_other_steps_in_it():
    loaded = template("""
        cases = Axis("Cases", 3)
        P = Input("lb", "Load")
        label = Step(cases.each("dry", "wet", "iced"), "", "Case", working=True)
        cases.name_rows(label, "weather")
        pull = Step(cases.each(1, 3, 2) * P, "lb", "Pull")
        sag = Step(cases.each(qty("1 in"), qty("5 in"), qty("9 in")), "in", "Sag")
        flat = Step(P, "lb", "The same in each", along=[cases])
        total = Step(Sum(flat, cases), "lb", "Total")
        rope = Check(pull, qty("60 lb"), "Rope", show=[sag])
    """)
    result = loaded.evaluate(P="10 lb")
    assert [value(result, name) for name in ("weather_rope", "sag", "total", "ratio_rope")] == ["wet", 5, 30, 0.5]


SAG = """
    Delta = Input("in", "Deflection")
    L = Input("ft", "Span")
    allowed = Step(L / 360, "ft", "Limit")
"""


@pytest.mark.parametrize("sides", ["Delta, L / 360", "Delta, allowed", "Delta * 1, L / 360"])
def test_both_sides_are_shown_in_one_unit(sides):
    page = str(template(SAG, f'sag = Check({sides}, "Sag")').evaluate(Delta="1.092 in", L="35 ft"))
    assert "Sag    1.092 in  1.167 in" in page


def test_a_constant_that_divides_keeps_its_unit_in_brackets():
    page = str(template(SAG, 'v = Step(L / qty("2 s"), "ft/s", "Speed")').evaluate(Delta="1 in", L="35 ft"))
    assert "v = L/(2 s) = 35 ft / 2 s = 17.5 ft/s" in page


def test_a_step_that_fails_is_printed_though_nothing_needs_it():
    lines = 'a = Input("", "Number")', 'r = Step(sqrt(a), "", "Root")', 'y = Step(2 * r, "", "Twice", only=a > 0)'
    result = template(*lines).evaluate(a=-4)
    for page in (" ".join(str(result).split()), result._repr_html_().replace("\xa0", " ")):
        assert "no value: r (Root) cannot be computed from these inputs: a root" in page
        assert "Twice" not in page
