"""A program with fewer working columns gives the same answers, in Python and in a workbook."""

import pytest

from support.books import Built, Live
from support.written import refusal, template, value

SAMPLE = """
    a = Input("", "A", default=1)
    cap = Input("", "Cap", default=100)
    rows = List("Rows")
    k = rows.field("k", Input("", "K"))
    root = Step(sqrt(k - a), "", "Root", working=True)
    doubled = Step(2 * k, "", "Doubled", working=True)
    again = Step(2 * k, "", "Doubled again", working=True)
    tripled = Step(3 * k, "", "Tripled", working=True)
    total = Step(doubled + again + tripled, "", "Total", working=True)
    large = Step(Some(root > 2, rows), "", "A root is large", working=True)
    Require(~large, "a root is too large")
    c = Check(total, cap, "C")
"""


def evaluated(*ks, **inputs):
    return template(SAMPLE).evaluate(rows=[{"k": k} for k in ks], **inputs)


def test_only_the_columns_that_are_needed_remain():
    nodes = evaluated(2, 3)._evaluation.calc.program.nodes
    columns = {node.name for node in nodes if node.axes and node.type == "number"}
    assert columns == {"rows.k", "root", "doubled", "total_rows", "ratio_c_rows"}


def test_python_gives_the_values_worked_by_hand():
    assert value(evaluated(2, 4, 3), "ratio_c") == pytest.approx(7 * 4 / 100)
    assert value(evaluated(5), "ratio_c") == pytest.approx(0.35)  # a root of just 2
    assert "too large" in refusal(template(SAMPLE), rows=[{"k": 2}, {"k": 6}])
    assert "root" in refusal(template(SAMPLE), rows=[{"k": 2}, {"k": 3}], a=10)


@pytest.mark.parametrize("engine", ["libreoffice", "ironcalc"])
def test_so_does_a_workbook(request, engine, tmp_path):
    evaluated(2, 3).save(tmp_path / "sample.xlsx")
    with Live(request.getfixturevalue(engine), Built(tmp_path / "sample.xlsx")) as live:
        assert live.enter({"rows[1].k": 4})["ratio_c"] == pytest.approx(7 * 4 / 100)
        assert live.enter({"rows[3].k": 5})["ratio_c"] == pytest.approx(0.35)
        assert "too large" in live.enter({"rows[2].k": 6})["status"]
        for a in (2.5, 10):  # one root has no value, and then none has
            assert live.enter({"a": a})["status"].startswith("Refused")
