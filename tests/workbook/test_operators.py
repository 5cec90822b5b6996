"""Where a spreadsheet's own arithmetic differs from Python's. Expected values are worked by hand."""

import pytest

from calcsheets import InputError
from calcsheets.ir.expr import walk
from calcsheets.ir.operators import OPERATORS, PLAIN_FUNCTIONS
from support.books import Live, template


@pytest.fixture(scope="module", params=["US", "SI"])
def live(request, engine, example):
    with Live(engine, example("every_operator", units=request.param)) as book:
        yield book


def test_the_template_reaches_every_operator():
    nodes = template("every_operator")._compiled.program.nodes
    used = {e.op for node in nodes for expr in (node.expr, node.guard) if expr for e in walk(expr)}
    # Authors cannot write these two; `tail` is in the printed substitutions. Plain functions have their own test.
    assert set(OPERATORS) - set(PLAIN_FUNCTIONS) - used <= {"count", "tail"}


@pytest.mark.parametrize(
    ("edits", "name", "expected"),
    [
        ({"x": -3, "y": 1, "p": 0}, "signs", -9 + 27 - 8 - 3 + 1 + 1 / 64 + 0.75),
        ({"x": -2, "p": 3}, "power", -8),
        ({"a": 0.5, "b": 1e3}, "rows", 2 + 20 + 200),  # "a*" is the second tag, and no wildcard for the first
        ({"x": -3}, "solved", -1),
        ({"T": 32, "U": 0}, "frozen", 1),
    ],
)
def test_values(live, edits, name, expected):
    assert float(live.enter(edits)[name]) == pytest.approx(expected, rel=1e-12)


def test_temperatures_on_both_scales(live):
    si = live.built.units["T"] == "degC"
    live.enter({"T": 0 if si else 32, "U": 0, "hot": "no"})
    assert live["warmed"] == pytest.approx(0 if si else 32, abs=1e-9)
    assert live["kelvin"] == pytest.approx(273.15)
    assert live["ordered"] == 2 + 8 + 16  # equal, and neither above the other
    assert live["k"] == 0.9  # the band that ends at 0 degC
    live.enter({"T": 100 if si else 212, "U": 100, "hot": "yes"})
    assert live["warmed"] == pytest.approx(110 if si else 230)
    assert live["ordered"] == 2 + 8 + 16


@pytest.mark.parametrize(
    ("edits", "step"),
    [
        ({"y": -1}, "root"),  # a spreadsheet gives (-1)^(1/3) = -1
        ({"x": 0, "p": 0}, "power"),
        ({"x": -2, "p": 0.2}, "power"),
        ({"x": -4}, "powers"),
        ({"n": 0}, "picked"),  # INDEX takes row 0 for the whole column
        ({"n": 4}, "picked"),
        ({"m": 2}, "picked_one"),  # the blank below a column of one
        ({"m": 2, "hot": "yes"}, "numbered"),
        ({"y": -6, "root": 1}, "first_root"),  # MATCH passes over a row that has no value
        ({"x": 5}, "in_branch"),
        ({"x": 600, "in_branch": 0, "signs": 0}, "solved"),
    ],
)
def test_what_has_no_value_is_refused(live, edits, step):
    loaded = template("every_operator")
    with pytest.raises(InputError):
        loaded.evaluate(loaded._compiled.program.example | edits)
    assert live.enter(edits)["status"].startswith(f"Refused: {step} (")


def test_a_value_on_its_bound_is_accepted(live):
    si = live.built.units["T"] == "degC"
    assert live.enter({"T": -40, "b": 1234.567, "theta": 80})["status"] == "pass"
    assert "T (cell" in live.enter({"T": 121.2 if si else 250.01})["status"]


def test_names_that_excel_would_confuse_stay_apart(engine, example):
    with Live(engine, example("awkward_names")) as book:
        book.enter({"R": 10, "C": 5, "R1": 7, "Fc1": 3, "slack": 1, "Status": 1, "refusal": 1, "Print_Area": 1})
        found = book.results()
        assert [found[name] for name in ("f_b", "F_b", "F_B", "f_b_entered", "XFD1", "remarks")] == [
            6,
            21,
            15,
            12,
            300,
            20,
        ]
        assert book.read(["A1"]) == {"A1": '=1+1 & "<co>"'}
