"""Links, wildcards and defaults, from Python. The joist's reactions are 140 lb dead and 373.3 lb live."""

import math

import pytest

import calcsheets
from calcsheets.evaluation.registry import built_in
from support.books import ROOT
from support.projects import FROM_JOIST, HEADER, HOUSE, JOIST, LUMBER, beams, value


def refusal(project):
    with pytest.raises(calcsheets.InputError) as caught:
        project.evaluate()
    return str(caught.value)


def test_the_example_gives_the_figures_of_the_hand_calculation():
    result = calcsheets.load_project(HOUSE).evaluate()
    ratios = {id: {c["name"]: round(c["ratio"], 3) for c in each.to_dict()["checks"]} for id, each in result.items()}
    assert list(ratios["FJ-1"].values()) == [0.885, 0.308, 0.365, 0.624, 0.572]
    expected = {"bending": 0.759, "shear": 0.536, "bearing": 0.72, "total_deflection": 0.207}
    assert expected.items() <= ratios["H-1"].items()
    assert [value(result["H-1"], f"w_{kind}") for kind in "DLS"] == pytest.approx([315, 280, 200])
    assert result.ok and "'FJ-1'.R_L[1] / 'FJ-1'.spacing = 373.3 lb / 16 in" in str(result)


@pytest.mark.parametrize(
    ("link", "plf"),
    [
        ("='FJ-1'.R_D[1] / 16 in", 105),
        ("='FJ-1'.R_D[1]/16in + 2 * 10 plf", 125),
        ("=-(10 plf - 'FJ-1'.q_L * 'FJ-1'.span / 2)", 270),
        ("=max('FJ-1'.R_D[1], 'FJ-1'.R_L[2], 0) / 1'-4\"", 280),
        ("=min(1 kip/ft, 15 psf * 'FJ-1'.span)", 210),
        ("=H1.span * 10 psf", 60),
        ("=1 kN/m", 68.5218),
        ("=100 plf - 30 plf - 20 plf", 50),
        ("=120 lb / 2 / 3 ft", 20),
    ],
)
def test_a_link_is_worked_with_its_units(link, plf):
    assert value(beams(H1={"w_D": link}).evaluate()["H1"], "w_D") == pytest.approx(plf, rel=1e-6)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"w_D": "='FJ-1'.R_D[1]"}, "gives force, not force/length"),
        ({"w_D": "='FJ-1'.R_D[1] + 16 in"}, "mixes force with length"),
        ({"w_D": "=FJ-1.R_D[1] / 16 in"}, "cannot be read"),
        ({"w_D": "='FJ-2'.R_D[1] / 16 in"}, "no sheet FJ-2. Did you mean FJ-1?"),
        ({"w_D": "='FJ-1'.R_D[3] / 16 in"}, "R_D[3]"),
        ({"w_D": "='FJ-1'.R_D / 16 in"}, "name one"),
        ({"w_D": "='FJ-1'.species"}, "not a number"),
        ({"w_D": "=1 lb / 0 ft"}, "divides by zero"),
        ({"w_D": "=__import__('os').getcwd()"}, "cannot be read"),
        ({"w_D": "=" + "(" * 500 + "1 plf" + ")" * 500}, "levels of brackets"),
        ({"w_D": "=H1.M / 1 ft^2"}, "cycle"),
        ({"span": "=-'FJ-1'.span"}, "out of range"),
        ({"w_D": FROM_JOIST}, "needs one too"),
        ({"w_*": FROM_JOIST + " + 90 plf"}, "90 plf has no *"),
        ({"w_*": f"=max({FROM_JOIST[1:]}, 90 plf)"}, "90 plf has no *"),
        ({"w_*": "100 plf"}, "takes a link"),
    ],
)
def test_a_wrong_link_is_refused_with_its_sheet_and_input(inputs, words):
    said = refusal(beams(H1=inputs))
    assert words in said and f"sheet H1: {next(iter(inputs))}" in said


def test_a_name_beside_its_wildcard_adds_to_it():
    result = beams(H1={"w_*": FROM_JOIST, "w_D": "210 plf", "w_S": "='FJ-1'.span * 5 psf"}).evaluate()["H1"]
    assert [value(result, f"w_{kind}") for kind in "DLSW"] == pytest.approx([315, 280, 70, 0])


def test_a_wildcard_in_a_row_of_a_list():
    result = beams(H1={"point_loads": [{"x": "=H1.span / 2", "P_*": "=3 * 'FJ-1'.R_*[2]"}]}).evaluate()["H1"]
    assert value(result, "M") == pytest.approx(3 * 55 * 16 / 12 * 7 * 6 / 4)


def test_sheets_may_stand_before_those_that_they_read():
    project = calcsheets.Project(defaults=LUMBER)
    project.add("H1", "sawn-beam", HEADER | {"w_*": FROM_JOIST, "size": "='FJ-1'.size"})
    project.add("FJ-1", "sawn-beam", JOIST | {"size": "2x12"})
    result = project.evaluate()
    assert (list(result), result["H1"]["size"]) == (["H1", "FJ-1"], "2x12")


def test_a_cycle_is_refused_with_its_path():
    said = refusal(beams(A={"span": "=B.span"}, B={"span": "=C.span"}, C={"span": "=A.span"}))
    assert any(path in said for path in ("A → B → C → A", "B → C → A → B", "C → A → B → C"))


def test_every_fault_is_reported_in_one_run():
    said = refusal(beams({"speceis": "SPF"}, A={"span": 6, "sise": "2x4"}, B={"span": "=A.span", "grade": "No.9"}))
    for words in ("Did you mean species?", "A: span = 6", "'sise'", "B: grade", "a refused sheet: "):
        assert words in said


def test_defaults_reach_the_sheets_that_use_them():
    project = beams({"bearing_length": "='FJ-1'.spacing / 8"}, A={}, B={"bearing_length": "none", "grade": "No.1"})
    project.add("S", "section", {"size": "2x4"})
    result = project.evaluate()
    assert (value(result["A"], "bearing_length"), result["A"]["grade"], result["B"]["grade"]) == (2, "No.2", "No.1")
    assert "bearing_length" not in result["B"] and not result["S"].to_dict()["warnings"]


def test_only_a_templates_own_default_overrides():
    shared, own = beams({"C_r": 1.0}).evaluate(), beams({"sawn-beam": {"C_r": 1.0}}).evaluate()
    assert (shared["FJ-1"]["C_r"], own["FJ-1"]["C_r"]) == (1.15, 1)
    assert "C_r is not used" in shared.to_dict()["warnings"][0]


def test_an_unused_default_is_judged_without_compiling_other_templates():
    beams({}).evaluate()
    loaded = built_in.cache_info().currsize
    assert "no template has an input 'spacng'. Did you mean spacing?" in refusal(beams({"spacng": "16 in"}))
    said = beams({"p_g": "30 psf", "V_*": "0 lb", "C_s": 0.1}).evaluate().to_dict()["warnings"]
    assert len([words for words in said if "no sheet has that input" in words]) == 3
    assert built_in.cache_info().currsize == loaded


def test_a_default_never_reaches_the_rows_of_a_list():
    assert "point_loads is a list" in refusal(beams({"point_loads": [{"x": "1 ft"}]}))
    result = beams({"P_D": "1 lb", "x_P": "1 ft"}, H1={"point_loads": [{"x": "2 ft", "P_L": "5 lb"}]}).evaluate()
    assert value(result["H1"], "point_loads[1].P_D") == 0


def test_a_wildcard_default_passes_by_its_source_and_can_be_turned_away():
    result = beams({"w_*": FROM_JOIST}, A={}, B={"w_*": "none"}).evaluate()
    assert [value(result[id], "w_L") for id in ("FJ-1", "A", "B")] == pytest.approx([0, 280, 0])


def test_the_example_takes_its_loads_from_load_sheets():
    job = calcsheets.load_project(ROOT / "examples" / "joist_and_header.toml").evaluate()
    framing = 33.6 * 1.5 * 9.25 / 12  # psf at a spacing of 1 in
    floor = math.ceil(4 + 3 * 0.75 + framing / 16 + 5 * 0.625 + 3)
    roof = (2 + 1.5 + framing / 24 + 4.5 + 5 * 0.625 + 1.5) * math.hypot(12, 4) / 12
    wall = 2 + 1.5 + 33.6 * 1.5 * 5.5 / 12 / 16 + 2.5 + 2.5
    found = [job["H-1"][f"w_{kind}"].m_as("lbf/ft") for kind in "DLS"]
    assert found == pytest.approx([7 * floor + 8 * roof + 9 * wall, 7 * 40, 8 * 25])
    assert job.ok


def test_a_report_prints_what_a_link_brings_to_four_figures():
    page = str(beams(H={"w_D": "=1000 plf / 3", "span": "=73.125 in"}, K={"w_D": "=H.w_D"}).evaluate())
    assert "333.3333" not in page.replace("333.3333 plf (=", "")
    assert "333.3 plf" in page and "6.09375 ft" in page
