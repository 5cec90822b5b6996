"""Expected values are worked by hand: w L^2 / 8, and the exact sizes of the inch and the pound."""

import datetime
from decimal import Decimal

import pytest

import calcsheets
from calcsheets.addin import finding
from calcsheets.addin.functions import CS_CHECKS, CS_CONVERT, CS_INPUTS, CS_RESULTS, CS_STEPS, CS_VALUE
from calcsheets.evaluation import registry

BEAM = "sawn-beam"
WOOD = [["size", "2x10"], ["species", "DF-L"], ["grade", "#2"], ["self_weight", False]]
LOADED = ("span", "14 ft", "w_D", "80 plf")
M = 80 * 14**2 / 8
NEWTONS = 0.45359237 * 9.80665
ROD = """
from calcsheets.authoring import Check, Choice, Input, Step, Template

class Rod(Template, title="Rod"):
    P = Input("lb", "Load")
    limit = Input("lb", "Limit", default=100)
    shown = Choice(["P", "limit"], "A choice that is also a name", default="P")
    T = Step(P * 1, "lb", "Tension", ref="Statics")
    pull = Check(T, limit, "Pull", ref="Given")
"""


@pytest.fixture
def rod(tmp_path, monkeypatch):
    (folder := tmp_path / "mine").mkdir()
    (folder / "rod.py").write_text(ROD)
    monkeypatch.setenv("CALCSHEETS_TEMPLATES", str(folder))
    return folder / "rod.py"


@pytest.fixture
def compilations(monkeypatch):
    seen = []
    monkeypatch.setattr(finding, "load", lambda path: seen.append(path) or registry.load(path))
    return seen


def refused(found, *words):
    return isinstance(found, str) and found.startswith("#REFUSED: ") and all(word in found for word in words)


@pytest.mark.parametrize(
    "inputs",
    [
        LOADED,
        ("span (ft)", 14.0, "w_D (klf)", 0.08),
        ("span (ft)", "14", "w_D (plf)", "80 plf"),
        ("span (ft)", "14'-0\"", "w_D (plf)", Decimal(80)),
        ([["span", 168.0, "in"], [None, "", None], ["w_D", "80 plf", None], ["plies", 0.1 * 3 / 0.3, "-"]],),
        ([["span", "w_D (plf)"], ["14 ft", 80.0]],),
        ([["span (ft)", None, "w_D", "plies"]], [[14.0, None, "80 plf", 1.0]]),
        ([["span"], ["w_D"]], [["14 ft"], ["80 plf"]]),
        ([["span", "14 ft"]], [["w_D", "80 plf"]]),
        ([["span"], ["14 ft"]], None, None, "w_D", "80 plf", [[None, None]], None),
        (*LOADED, "spacing (in)", "none", "point_loads", [["x (ft)", "P_D"], [None, None]]),
    ],
)
def test_every_form_of_input(inputs):
    assert CS_VALUE(BEAM, "M", WOOD, *inputs) == pytest.approx(M)


def test_a_list_skips_its_blank_rows():
    loads = [["x (ft)", "P_D"], [4.0, "300 lb"], [None, None], [10.0, "0.3 kip"]]
    assert CS_VALUE(BEAM, "M", WOOD, *LOADED, "point_loads", loads) == pytest.approx(M + 300 * 4)
    assert CS_VALUE(BEAM, "R_D[2] (kip)", WOOD, *LOADED, "point_loads", loads) == pytest.approx(0.56 + 0.3)


@pytest.mark.parametrize(("wanted", "more"), [("M (kN*m)", ()), ("M (KN-M)", ()), ("M", ("units", "SI"))])
def test_the_unit_of_a_result(wanted, more):
    assert CS_VALUE(BEAM, wanted, WOOD, *LOADED, *more) == pytest.approx(M * 0.3048 * NEWTONS / 1000, rel=1e-12)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (("span", 14.0), ["span", "did you mean 14 ft"]),
        (("span (ft)", None), ["span", "blank"]),
        (("span (ft)", ""), ["span", "blank"]),
        (("span (ft)", True), ["span", "a number"]),
        (("span (ft)", "#DIV/0!"), ["span", "#DIV/0!"]),
        (("span (ft)", "#REFUSED: why"), ["span", "why"]),
        ((*LOADED, "w_L (plf)", -2146826243), ["w_L", "#SPILL!"]),
        (("span (ft)", datetime.datetime(2026, 1, 2)), ["span", "date"]),
        ((*LOADED, "w_L (klf)", Decimal("0.0012")), ["w_L", "currency"]),
        (("span (ft)", "14 in"), ["span", "two units"]),
        (([["span (ft)", 14.0, "m"]],), ["span", "two units"]),
        (("span (psi)", 14.0), ["span", "not length"]),
        ((*LOADED, "wet (ft)", "yes"), ["wet", "no unit"]),
        ((*LOADED, "units (ft)", "SI"), ["units", "no unit"]),
        ((*LOADED, "plies", 1.5), ["plies", "whole"]),
        ((*LOADED, "span (in)", 12.0), ["span is given twice"]),
        ((*LOADED, "w_L"), ["w_L", "no value"]),
        ((*LOADED, "w_L", "none"), ["w_L"]),
        ((*LOADED, None, "40 plf"), ["40 plf", "no input's name"]),
        ((*LOADED, [["w_L", "40 plf"], [None, "9 plf"], ["w_S", 0]]), ["9 plf", "no input's name"]),
        ((*LOADED, [["#REF!", "#REF!"]]), ["#REF!"]),
        (([["spam", "14 ft"], ["w_D", "80 plf"], ["w_L", 0]],), ["spam", "Did you mean span"]),
        (([["span", "w_D"], ["14 ft", "80 plf"], ["12 ft", "80 plf"]],), ["3 by 2", "one row of values"]),
        (([["span", "w_D"]], [[None, None]]), ["span", "w_D", "blank"]),
        (("span", [["14 ft"], ["12 ft"]]), ["span", "not a list"]),
        ((*LOADED, [["x (ft)", "P_D"], [4.0, "1 kip"]]), ['"point_loads" before']),
        ((*LOADED, "point_loads", [[4.0, "1 kip"]]), ["headers"]),
        ((*LOADED, "point_loads", [["x (ft)", "P_D"], [4.0, None]]), ["point_loads[1].P_D", "blank"]),
        ((*LOADED, "point_loads", [["x (ft)", None], [4.0, "1 kip"]]), ["1 kip", "no header"]),
        ((*LOADED, "point_loads", [["x (ft)", "P_D"], ["#N/A", "#N/A"]]), ["point_loads[1].x", "#N/A"]),
    ],
)
def test_bad_inputs_are_refused_by_every_function(inputs, words):
    found = CS_VALUE(BEAM, "status", WOOD, *inputs)
    assert refused(found, *words), found
    assert [function(BEAM, WOOD, *inputs) for function in (CS_RESULTS, CS_CHECKS, CS_STEPS)] == [found] * 3


@pytest.mark.parametrize(
    ("template", "wanted", "cause"),
    [
        ("sawn beam", "M", "Did you mean sawn-beam"),
        (None, "M", "template is blank"),
        (BEAM, [["M", "V"]], "one cell"),
        (BEAM, "ratio_mx", "Did you mean ratio_max"),
        (BEAM, "R_D", "R_D[1]"),
        (BEAM, "span_2", "does not apply"),
        (BEAM, "M (kN)", "is force"),
        (BEAM, "ratio_max (ft)", "no unit"),
    ],
)
def test_bad_requests_are_refused(template, wanted, cause):
    assert refused(found := CS_VALUE(template, wanted, WOOD, *LOADED), cause), found


def test_an_ignored_input_is_warned_of_or_refused():
    inputs = (WOOD, *LOADED, "lambda", 0.8)
    assert refused(CS_VALUE(BEAM, "M", *inputs), "not used: lambda")
    for function in (CS_CHECKS, CS_STEPS, CS_RESULTS):
        assert any("not used: lambda" in str(cell) for row in function(BEAM, *inputs)[:3] for cell in row)


def test_a_layout_that_reads_two_ways_is_refused(rod):
    assert CS_VALUE("rod.py", "T", [["shown", "limit"], ["P", "5 lb"]], "limit", "9 lb").count("two ways") == 1


def test_remarks_stand_under_the_verdict():
    braced = [*WOOD, ["unbraced_length", "0 ft"]]
    rows = CS_CHECKS(BEAM, braced, *LOADED)
    said = calcsheets.load(BEAM).evaluate(dict(braced), span="14 ft", w_D="80 plf").to_dict()
    assert rows[0][0].startswith("FAIL: bending governs")
    remarks = [*said["warnings"], *said["not_checked"], *said["assumptions"]]
    assert said["not_checked"]
    assert [row[0].partition(": ")[2] for row in rows[1 : 1 + len(remarks)]] == remarks
    assert CS_VALUE(BEAM, "not_checked", braced, *LOADED) == "; ".join(said["not_checked"])
    # 900 psi, with factors of 0.9 for dead load and 1.1 for size.
    bending = next(row for row in rows if row[0] == "Bending")
    assert bending[3:5] == [pytest.approx(M * 12 / (1.5 * 9.25**2 / 6) / (900 * 0.9 * 1.1)), "FAILS"]
    assert CS_CHECKS("section", "size", "2x10")[0][0].startswith("No checks")


@pytest.mark.parametrize(("load", "ratio", "status"), [(100.0001, 1.001, "fail"), (100.00000001, 1, "pass")])
def test_a_ratio_agrees_with_its_verdict(rod, load, ratio, status):
    inputs = ("P (lb)", load)
    assert [CS_VALUE("rod.py", name, *inputs) for name in ("ratio_max", "ratio_pull", "status")] == [
        ratio,
        ratio,
        status,
    ]
    assert CS_CHECKS("rod.py", *inputs)[-1][3] == ratio
    assert {row[0]: row[1] for row in CS_RESULTS("rod.py", *inputs)}["ratio_pull"] == ratio


def test_steps_results_and_inputs():
    steps = {row[0]: row[1:] for row in CS_STEPS("section", "size", "2x10")}
    area = next(row for row in steps.values() if row[0] == "A")
    assert area[1:4] == ["b·d", "1.5 in × 9.25 in", "13.88 in²"]
    assert ["A", 13.875, "in^2"] in [row[:3] for row in CS_RESULTS("section", "size", "2x10")]
    rows = CS_INPUTS(BEAM)
    assert ["span", "ft", "required"] in [[row[0], *row[2:4]] for row in rows]
    assert {len(row) for row in rows} == {5}
    assert max(len(cell) for row in rows for cell in row) <= 255
    assert "Yellow Poplar" in " ".join(row[4] for row in rows)
    assert CS_INPUTS(BEAM, "method") == [["ASD"], ["LRFD"]]
    assert refused(CS_INPUTS(BEAM, "span"), "not an input with choices")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (("14 ft", "m"), 4.2672),
        (("12'-6\"", "ft"), 12.5),
        ((1.0, "kN", "kip"), NEWTONS),
        (("1 PSF", "Pa"), NEWTONS / 0.3048**2),
        (("212 degF", "degC"), 100),
        (("0 degC", "K"), 273.15),
        (("18 delta_degF", "delta_degC"), 10),
    ],
)
def test_convert(arguments, expected):
    assert CS_CONVERT(*arguments) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((14.0, "m"), "needs a unit"),
        ((None, "m", "ft"), "blank"),
        ((True, "m", "ft"), "enter a number"),
        (("14 ft", "m", "in"), "two units"),
        (("1 kg", "lb"), "is force"),
        (("1 ft", "blorps"), "not a unit"),
        (("1,5 m", "ft"), "comma"),
        (("1e999 m", "ft"), "range"),
        (("10 degF", "delta_degC"), "not alike"),
        (("-300 degC", "degF"), "absolute zero"),
    ],
)
def test_convert_refuses(arguments, cause):
    assert refused(found := CS_CONVERT(*arguments), cause), found


def test_a_column_compiles_once_and_again_after_an_edit(rod, compilations):
    assert [CS_VALUE("rod.py", "T", "P (lb)", float(n)) for n in range(1, 1001)] == list(range(1, 1001))
    assert len(compilations) == 1
    rod.with_name("factors.py").write_text("K = 2")
    rod.write_text("from factors import K\n" + ROD.replace("P * 1", "P * K"))
    assert CS_VALUE(str(rod), "T", "P", "5 lb") == 10
    rod.with_name("factors.py").write_text("K = 3")
    assert CS_VALUE("rod.py", "T", "P", "5 lb") == 15
    rod.write_text("1 / 0")
    assert all(refused(CS_INPUTS("rod.py"), "line 1") for _ in range(3))
    assert len(compilations) == 4


def test_a_column_of_a_built_in_template_generates_no_more_code(monkeypatch):
    CS_VALUE(BEAM, "M", WOOD, *LOADED)
    monkeypatch.setattr("calcsheets.evaluation.registry.Cache", None)
    monkeypatch.setattr("calcsheets.evaluation.template.Machine", None)
    column = [CS_VALUE(BEAM, "M", WOOD, "span", "14 ft", "w_D (plf)", float(w)) for w in range(1, 1001)]
    assert column == pytest.approx([w * 14**2 / 8 for w in range(1, 1001)])


def test_code_runs_only_from_a_registered_folder(rod, tmp_path, monkeypatch, compilations):
    (theirs := tmp_path / "theirs.py").write_text(ROD)
    rod.with_name("link.py").symlink_to(theirs)
    monkeypatch.chdir(tmp_path)
    assert all(refused(CS_INPUTS(name), "--templates") for name in (str(theirs), "../theirs.py"))
    assert all(refused(CS_INPUTS(name), "there is no") for name in ("theirs.py", "link.py"))
    monkeypatch.setenv("CALCSHEETS_TEMPLATES", ".")
    assert refused(CS_INPUTS("theirs.py"), "--templates")
    assert compilations == []
    finding.register([tmp_path])
    assert CS_VALUE("theirs.py", "T", "P", "5 lb") == 5
    finding.register([rod.parent])
    (tmp_path / "rod.py").write_text(ROD)
    assert refused(CS_INPUTS("rod.py"), "whole path")


def test_a_fault_of_our_own_is_a_refusal(monkeypatch):
    monkeypatch.setattr(finding, "built_in", lambda name: 1 / 0)
    assert refused(CS_INPUTS(BEAM), "ZeroDivisionError")
