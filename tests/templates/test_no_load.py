"""With no load a member gives its capacities, and nothing passes, is picked, is solved for or is stamped."""

import re

import numpy as np
import pytest

import calcsheets
from calcsheets.evaluation.registry import built_in_modules
from support.books import Built, Live, run
from support.projects import ENGINEER, Book
from support.written import fault, template

WOOD = {"species": "DF-L", "grade": "No.2"}
JOIST = WOOD | {"size": "2x8", "span": "14 ft", "spacing": "16 in"}
TYPED = [f"{name}={value}" for name, value in JOIST.items()]
BY_TYPE = re.compile(r"_(D|L|Lr|S|R|W|E)$")
NO_CHECKS = "No checks: this calculation gives values only."


@pytest.fixture(scope="module")
def beam():
    return calcsheets.load("sawn-beam")


@pytest.mark.parametrize("name", built_in_modules())
def test_no_template_passes_a_check_without_its_loads(name):
    loaded = calcsheets.load(name)
    program = loaded._compiled.program
    loads = [n.name for n in program.inputs() if BY_TYPE.search(n.name) and (n.group or n.unit == "psf")]
    if not program.checks or not program.example.keys() & set(loads):
        pytest.skip("it checks no loads by type")
    try:
        found = loaded.evaluate(program.example | dict.fromkeys(loads, 0)).to_dict()["checks"]
    except calcsheets.InputError as error:
        assert "load" in str(error)
    else:
        assert found == [] or any(program.example.get(rows) for rows in program.lists)


def test_own_weight_is_no_load_but_the_capacities_stand(beam):
    result = beam.evaluate(JOIST)
    assert (result.to_dict()["checks"], result["governing_check"]) == ([], "none")
    assert result["F_v_adj"].m_as("psi") == pytest.approx(180 * 0.9)
    assert NO_CHECKS in str(result)


def test_a_failure_under_own_weight_is_not_hidden(beam):
    result = beam.evaluate(JOIST | {"size": "2x4", "span": "30 ft"})
    assert not result.ok and not any(check["ok"] for check in result.to_dict()["checks"])


@pytest.mark.parametrize("entry", [{"M": "500 lb*ft"}, {"f_v": "20 psi"}, {"w_L_total": "9 plf"}, {"R_D[1]": "9 lb"}])
def test_an_entered_effect_is_a_load(beam, entry):
    assert "ratio_bending" in beam.evaluate(JOIST | entry)


@pytest.mark.parametrize("entry", [{"C_D": 1}, {"F_b_adj": "900 psi"}, {"w_self": "5 plf"}, {"q_L": "0 psf"}])
def test_an_entered_capacity_or_weight_is_none(beam, entry):
    assert beam.evaluate(JOIST | entry).to_dict()["checks"] == []


def test_many_cases_are_told_apart(beam):
    out = beam.evaluate_many(JOIST, q_L=["0 psf", "20 psf", "0 psf"])
    assert np.isnan(out["ratio_bending"]).tolist() == [True, False, True]
    assert [check == "none" for check in out["governing_check"]] == [True, False, True]


def test_a_row_of_a_schedule_has_no_governing_check(tmp_path):
    (source := tmp_path / "in.csv").write_text("q_L (psf)\n0\n20\n")
    run("batch", "sawn-beam", source, *TYPED, "-o", tmp_path / "out.csv")
    assert [",none," in line for line in (tmp_path / "out.csv").read_text().splitlines()[1:]] == [True, False]


def test_nothing_is_picked_or_solved_for_but_a_load(beam):
    for ask in (
        lambda: beam.pick("size", JOIST),
        lambda: beam.solve("span", JOIST),
        lambda: beam.solve("span", JOIST, target={"ratio_max": 0.9}),
    ):
        with pytest.raises(calcsheets.InputError, match="no load is entered"):
            ask()
    assert beam.solve("q_L", JOIST)["ratio_max"] == pytest.approx(1, abs=1e-5)


def test_it_is_built_but_not_stamped(tmp_path):
    assert run("build", "sawn-beam", *TYPED, "-o", tmp_path / "a.html")[1].strip().endswith("a.html: No checks")
    status, _, err = run("stamp", "sawn-beam", *TYPED, "-o", tmp_path / "a.pdf", *ENGINEER)
    assert (status, "no load is entered" in err, (tmp_path / "a.pdf").exists()) == (2, True, False)


PROJECT = """
[[sheet]]
id = "Q"
template = "load-combinations"
inputs = {{ P_D = "{} lb" }}

[[sheet]]
id = "B"
template = "bearing"
inputs = {{ size = "2x6", species = "DF-L", grade = "No.2", bearing_length = "3 in", {} }}
"""


@pytest.mark.parametrize("link", ['P_D = "=Q.P_D"', '"P_*" = "=Q.P_*"'])
def test_a_link_that_brings_no_load_stops_a_stamp(tmp_path, link):
    source = tmp_path / "job.toml"
    source.write_text(PROJECT.format(0, link))
    assert run("calc", source)[1].startswith("No checks")
    status, _, err = run("stamp", source, "-o", tmp_path / "job.pdf", *ENGINEER)
    assert status == 2 and re.search("B: .*link", err) and "Q:" not in err
    source.write_text(PROJECT.format(500, link))
    assert run("stamp", source, "-o", tmp_path / "job.pdf", *ENGINEER)[0] == 0


def test_a_live_sheet_stops_passing_when_its_loads_are_zero(libreoffice, beam, tmp_path):
    beam.evaluate(JOIST, q_L="20 psf").save(tmp_path / "joist.xlsx")
    with Live(libreoffice, Built(tmp_path / "joist.xlsx")) as live:
        assert live.read(["A5"])["A5"].startswith("PASS")
        assert (live.enter({"q_L": 0}).read(["A5"])["A5"], live["ratio_bending"]) == (NO_CHECKS, "")
        assert live.enter({"q_L": 0, "M": 500}).read(["A5"])["A5"].startswith("PASS")
        assert live.enter({"q_L": 90}).read(["A5"])["A5"].startswith("FAIL")


def test_so_does_a_live_project(libreoffice, tmp_path):
    source, path = tmp_path / "job.toml", tmp_path / "job.xlsx"
    source.write_text(PROJECT.format(500, 'P_D = "=Q.P_D"'))
    assert run("build", source, "-o", path)[0] == 0
    words = "No checks: this package gives values only."
    with libreoffice.open(path) as live:
        assert live.get("Summary", "A5") == "pass" and "pass" in live.values("Cover").values()
        live.set(*Book(path).entry("Q", "P_D"), 0)
        assert live.get("Summary", "A5") == words and words in live.values("Cover").values()


HANGER = """
    from calcsheets.templates.blocks import basis as b, combinations as c, loads as l
    basis = b.AllowableStress()
    P = l.Loads("P", "lb", "Load", ("D", "L"))
"""
CHECK = """
    hold = Check(Step(total, "lb", "Tension", working=True), qty("500 lb"), "Hold")
"""
COMBINED = "lc = c.Combinations(basis, l.Presence(P.acts).of)"
SNOW = 'Q = l.Loads("Q", "lb", "Other load", ("S",))'


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        ((SNOW, COMBINED, "total = lc.of(P.of) + lc.of(Q.of)"), "Q_S"),
        ((COMBINED, SNOW, 'total = lc.factors["S"] * Q.of["S"]'), "Q_S"),
        ((COMBINED, 'Q_S = Input("lb", "Snow")', 'total = lc.of({**P.of, "S": Q_S})'), "Q_S"),
        ((COMBINED, 'W = Input("lb", "Weight")', 'total = lc.of({**P.of, "D": P.of["D"] + W})'), "from W"),
    ],
)
def test_a_load_that_the_combinations_do_not_know_refuses_the_template(lines, named):
    said = fault(HANGER, *lines, CHECK)
    assert named in said and "would be ignored" in said


def test_loads_that_they_know_are_all_counted():
    known = "lc = c.Combinations(basis, l.Presence(P.acts, Q.acts).of)"
    hanger = template(HANGER, SNOW, known, "total = lc.of(P.of) + lc.of(Q.of)", CHECK)
    assert hanger.evaluate(P_D="100 lb", Q_S="50000 lb")["ratio_hold"] == pytest.approx(50100 / 500)
