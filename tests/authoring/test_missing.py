"""A branch with no value refuses only what needs it, in the author's words."""

import ironcalc
import pytest

from calcsheets.documents.functions_file import save_functions
from calcsheets.text.formulas import Static
from support.books import Built, Live
from support.written import fault, refusal, source, template

BODY = """
    is_round = Flag("Round", default=False)
    f = Input("psi", "Stress", default=100)
    rows = Axis("Rows", 2)
    G = Step(Missing("enter G"), "psi", "Second strength")
    F = Step(If(is_round, Missing("enter F"), qty("1000 psi")), "psi", "Strength")
    H = Step(rows.index * If(f > qty("900 psi"), Missing("enter H"), qty("1000 psi")), "psi", "By row", working=True)
    first = Check(f, F, "First")
    second = Check(f, G, "Second", only=(f > qty("500 psi")) & (f < qty("800 psi")))
    third = Check(f, H, "Third")
    Publish("MY_STRENGTH", F, is_round)
"""
REFUSALS = [({"is_round": True}, "enter F"), ({"f": 600}, "enter G"), ({"f": 950}, "enter H")]


def test_it_refuses_only_when_needed_and_an_override_replaces_it():
    loaded = template(BODY)
    assert loaded.evaluate().ok
    assert refusal(loaded, is_round=True) == "enter F"
    assert refusal(loaded, f="600 psi") == "enter G"
    assert loaded.evaluate(is_round=True, F="400 psi")["ratio_first"] == pytest.approx(0.25)


def test_a_missing_default_with_a_range_refuses_only_when_needed():
    loaded = template("""
    listed = Flag("Listed")
    used = Flag("Used")
    size = Input("in", "Size", default=2)
    head = Input("in", "Head", default=If(listed, size, Missing("enter head")), above=0)
    total = Step(If(used, head, size), "in", "Total")
    """)
    assert loaded.evaluate().ok
    assert refusal(loaded, used=True) == "enter head"
    assert "the default of head is out of range" in refusal(loaded, listed=True, size="-1 in")


def test_it_prints_as_to_be_entered():
    program = template(BODY)._compiled.program
    printed = [Static(program).string(program.by_name[name].expr) for name in "GF"]
    assert printed == ["to be entered", "to be entered if is_round;\notherwise 1,000 psi"]


def test_the_workbook_gives_the_message_of_the_step_that_is_needed(engine, tmp_path):
    template(BODY).evaluate().save(tmp_path / "book.xlsx")
    with Live(engine, Built(tmp_path / "book.xlsx")) as live:
        assert live.enter({})["status"] == "pass"
        for edits, message in REFUSALS:
            assert live.enter(edits)["status"] == f"Refused: {message}"
        assert live.enter({"is_round": True, "F": 400})["status"] == "pass"


def test_a_published_function_has_no_value_there(tmp_path):
    (tmp_path / "sample.py").write_text(source(BODY), "utf-8")
    save_functions([str(tmp_path / "sample.py")], tmp_path / "functions.xlsx")
    model = ironcalc.load_from_xlsx(str(tmp_path / "functions.xlsx"))
    for row, flag in ((200, "FALSE"), (201, "TRUE")):
        model.update_cell_with_formula(0, row, 1, f"=MY_STRENGTH({flag})")
    model.evaluate()
    assert [model.get_cell_value(0, row, 1) for row in (200, 201)] == [1000, "#N/A"]


def test_it_needs_a_message():
    assert "needs a message" in fault('y = Step(Missing(" "), "", "Y")')
