"""A cautious default is an assumption, and the verdict names it when a check that depends on it fails."""

import pytest

from support.books import Built, Live
from support.written import template

POST = """
    P = Input("lb", "Load", above=0)
    V = Input("lb", "Shear", default=10, above=0)
    k = Input("", "Bracing factor", default=0.5, above=0)
    Cautious("the post is taken as unbraced; enter k if it is braced", unless=k)
    R = Step(k * qty("100 lb"), "lb", "Resistance")
    buckling = Check(P, R, "Buckling")
    shear = Check(V, qty("20 lb"), "Shear")
"""
SAID = "the post is taken as unbraced; enter k if it is braced"
CAUSE = f"a failing check rests on a cautious default: {SAID}"


@pytest.mark.parametrize(
    ("inputs", "status", "warnings", "assumptions"),
    [
        ({"P": "50 lb"}, "pass", [], [SAID]),
        ({"P": "80 lb"}, "fail", [CAUSE], []),
        ({"P": "80 lb", "k": 1}, "pass", [], []),
        ({"P": "80 lb", "k": 0.5}, "fail", [], []),  # it was entered, so it is no default
        ({"P": "50 lb", "V": "30 lb"}, "fail", [], [SAID]),  # the check that fails does not depend on it
    ],
)
def test_it_is_a_cause_only_of_a_check_that_depends_on_it(inputs, status, warnings, assumptions):
    found = template(POST).evaluate(inputs).to_dict()
    assert (found["status"], found["warnings"], found["assumptions"]) == (status, warnings, assumptions)


def test_the_verdict_line_names_it_once():
    page = str(template(POST).evaluate(P="80 lb"))
    assert f"FAIL: buckling governs, ratio 1.6. A failing check rests on a cautious default: {SAID}\n" in page
    assert page.count(SAID) == 1


def test_a_workbook_names_it_as_the_load_grows(engine, tmp_path):
    template(POST).evaluate(P="40 lb").save(tmp_path / "post.xlsx")
    with Live(engine, Built(tmp_path / "post.xlsx")) as live:
        assert f"Assumed: {SAID}" in live.enter({}).summary()
        assert f"Warning: {CAUSE}" in live.enter({"P": 80}).summary()
        assert [said for said in live.enter({"P": 80, "k": 0.5}).summary() if SAID in str(said)] == []
