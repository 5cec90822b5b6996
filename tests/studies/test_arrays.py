"""`evaluate_many` as it is used: what goes in, what comes out and what is refused."""

import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pint
import pytest

import calcsheets
from calcsheets.examples import span_study
from calcsheets.studies.arrays import passes, tape
from support.written import template

JOIST = {"size": "2x10", "species": "DF-L", "grade": "No.2", "spacing": "16 in", "q_D": "15 psf", "q_L": "40 psf"}
ROD = """
    P = Input("lb", "Pull")
    A = Input("in^2", "Area", default=qty("2 in^2"))
    metal = Choice(["steel", "brass"], "Metal", default="steel")
    f = Step(P / A, "psi", "Stress")
    limit = Require(P < qty("1000 lb"), "P is too great")
    high = Warn("the stress is high", when=f > qty("90 psi"))
    tension = Check(f, If(metal.eq("steel"), qty("100 psi"), qty("50 psi")), "Tension")
"""
LEVER = """
    loads = List("Loads", rows=3)
    x = loads.field("x", Input("ft", "Arm"))
    P = loads.field("P", Input("lb", "Load"))
    M = Step(Sum(P * x, loads), "lb*ft", "Moment")
"""
u = pint.UnitRegistry()


@pytest.fixture(params=[1, 10**9], ids=["arrays", "loop"])
def rod(request, monkeypatch):
    monkeypatch.setattr(passes, "FEWEST", request.param)
    monkeypatch.setattr(tape, "CHUNK", 2)
    return template(ROD)


def test_spans_against_the_formula():
    spans = np.linspace(6, 20, 40_000)
    out = calcsheets.load("sawn-beam").evaluate_many(JOIST, span=spans * u.ft, self_weight="no")
    w = 55 * 16 / 12
    bending = w * spans**2 / 8 * 12 / (1.5 * 9.25**2 / 6) / (900 * 1.1 * 1.15)
    np.testing.assert_allclose(out["M"].m_as("lbf*ft"), w * spans**2 / 8, rtol=1e-12)
    np.testing.assert_allclose(out["R_L[2]"].m_as("lbf"), 40 * 16 / 12 * spans / 2, rtol=1e-12)
    np.testing.assert_allclose(out["ratio_bending"], bending, rtol=1e-12)
    assert isinstance(out["ratio_max"], np.ndarray) and (out.ok == (bending <= 1)).all()
    assert np.isnan(out["ratio_bearing"]).all() and "bearing not checked" in out["not_checked"][0]


@pytest.mark.parametrize(
    "given",
    [
        {"P": np.array([100, 200, 300]) * u.lbf},
        {"P": ["100 lb", "0.2 kip", 300 * u.lbf]},
        {"P (kip)": (0.1, 0.2, 0.3)},
        {"P (lb)": range(100, 400, 100)},
        {"P (lb)": pd.Series([100, "200 lb", "300"])},
        {"P": np.array(["100 lb", "200 lb", "300 lb"])},
    ],
)
def test_kinds_of_column(rod, given):
    out = rod.evaluate_many(given)
    assert out["ratio_max"] == pytest.approx([0.5, 1, 1.5])
    assert list(out["status"]) == ["pass", "pass", "fail"]
    assert list(out["warnings"]) == ["", "the stress is high", "the stress is high"]


def test_a_refused_case_is_never_a_pass_or_a_number(rod):
    pulls = ["100 lb", 100, "1 ft", None, float("nan"), True, "2 kip", "100 lb", "100 lb", "20 lb"]
    out = rod.evaluate_many(P=pulls, A=[*["2 in^2"] * 7, 0, "2 in^2", "1 in^2"], metal=[*["steel"] * 8, "tin", "Brass"])
    assert list(out["status"]) == ["pass", *["refused"] * 8, "pass"]
    assert list(out.ok) == [True, *[False] * 8, True]
    assert out["ratio_max"] == pytest.approx([0.5, *[np.nan] * 8, 0.4], nan_ok=True)
    assert np.isnan(out["f"].magnitude[1:9]).all() and set(out["governing_check"][1:9]) == {None}
    causes = ["needs a unit", "ft is length", "blank", "blank", "enter a number", "too great", "by zero", "'tin'"]
    assert [cause for cause, said in zip(causes, out["error"][1:9], strict=True) if cause not in said] == []
    assert repr(out) == "<batch of sample: 2 pass, 0 fail, 8 refused>"
    with pytest.raises(calcsheets.InputError, match="too great"):
        out.result(6)


def test_gaps_in_an_array_are_refused(rod):
    for pulls in (np.array([10, np.nan, np.inf, 1e300]), np.ma.array([10, 10, 10, 10], mask=[0, 1, 1, 1])):
        assert list(rod.evaluate_many({"P (lb)": pulls})["status"]) == ["pass", *["refused"] * 3]


def test_a_missing_input_refuses_every_case(rod):
    assert [cause[:13] for cause in rod.evaluate_many({"A (in^2)": [1, 3]})["error"]] == ["P is required"] * 2


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"P": np.array([0, 12])}, "did you mean 12 lb"),
        ({"P (ft)": [1, 2]}, "ft is length, not force"),
        ({"P (kip)": np.ones(2) * u.lbf}, "two units"),
        ({"P (wombat)": [1, 2]}, "not a unit"),
        ({"P (lb)": [1, 2], "A (in^2)": [1]}, "P has 2, A has 1"),
        ({"P (lb)": np.ones((2, 2))}, "2 dimensions"),
        ({"P (lb)": [1], "P": "1 lb"}, "given twice"),
        ({"P (lb)": [1], "metal": "tin"}, "not known"),
        ({"P (lb)": [1], "metal (ft)": "steel"}, "takes no unit"),
        ({"P (lb)": [1], "metl": ["steel"]}, "Did you mean metal"),
        ({"P (lb)": [1], "results": ["g"]}, "no value 'g'"),
        ({"P (lb)": [1], "units": ["SI"]}, "US or SI"),
        ({"P (lb)": pd.Series([1, 2]), "A (in^2)": pd.Series([1, 2], index=[1, 0])}, "different indexes"),
        (pd.DataFrame({"P (lb)": [1], "mark": ["R1"]}), "set_index"),
        ([1, 2], "keywords, a mapping or a DataFrame"),
    ],
)
def test_a_fault_in_the_call_is_raised(given, message):
    with pytest.raises(calcsheets.InputError, match=message):
        template(ROD).evaluate_many(given)


def test_later_changes_to_arrays_change_nothing(rod):
    pulls = np.array([100.0, 300.0])
    out = rod.evaluate_many({"P (lb)": pulls})
    pulls[:], out["ratio_max"][:] = 0, 0
    assert (list(out["f"].magnitude), list(out["ratio_max"])) == ([50, 150], [0.5, 1.5])
    assert out.result(-1)["ratio_max"] == 1.5
    with pytest.raises(TypeError, match=r"ok\.all"):
        bool(out)
    with pytest.raises(KeyError, match="Did you mean ratio_max"):
        out["ratio_mx"]


def test_no_cases_and_one_case(rod):
    assert len(rod.evaluate_many(P=[])["ratio_max"]) == 0
    assert list(rod.evaluate_many(P="100 lb")["ratio_max"]) == [0.5]


def test_a_frame_gives_a_frame(rod):
    rows = pd.DataFrame({"p (lb)": [100, 150, None], "Metal": ["steel", "brass", "steel"]}, index=["R1", "R1", "R3"])
    out = rod.evaluate_many(rows, A="1 in^2", results=["f"], units="SI")
    assert list(out.columns) == [
        "p (lb)",
        "Metal",
        "status",
        "ratio_max",
        "governing_check",
        "ratio_tension",
        "f (MPa)",
        "error",
        "warnings",
        "not_checked",
        "assumptions",
    ]
    assert out["status"].to_dict() == {"R1": "fail", "R3": "refused"} and list(out["ratio_max"][:2]) == [1, 3]
    assert list(out["f (MPa)"]) == pytest.approx([0.6894757, 1.0342136, np.nan], nan_ok=True)
    assert "blank" in out["error"]["R3"] and rows.shape == (3, 2)


def test_a_list_may_vary_by_cell_or_whole(rod):
    lever = template(LEVER)
    by_cell = lever.evaluate_many(loads=[{"x": np.array([2, 5]) * u.ft, "P": "10 lb"}, {"x": "1 ft", "P": "3 lb"}])
    whole = lever.evaluate_many(loads=[[{"x": "2 ft", "P": "10 lb"}] * rows for rows in (1, 3)])
    assert (list(by_cell["M"].magnitude), list(whole["M"].magnitude)) == ([23, 53], [20, 60])
    frame = lever.evaluate_many(pd.DataFrame({"Loads[1].X (in)": [6, 12]}), **{"loads[1].P": "10 lb"})
    assert list(frame["M (lb*ft)"]) == [5, 10]


def test_templates_results_and_batches_pickle():
    beam = calcsheets.load("sawn-beam")
    assert len(pickle.dumps(beam)) < 400 and pickle.loads(pickle.dumps(beam)) is beam
    for result in (beam.evaluate(JOIST, span="4 m", units="SI"), template(ROD).evaluate(P="300 lb")):
        copy = pickle.loads(pickle.dumps(result))
        assert (copy.to_dict(), str(copy)) == (result.to_dict(), str(result))
    out = pickle.loads(pickle.dumps(template(ROD).evaluate_many({"P (lb)": [100, 300]})))
    assert list(out["f"].magnitude) == [50, 150]
    with pytest.raises(calcsheets.InputError, match="same version"):
        pickle.loads(pickle.dumps(beam).replace(beam._compiled.digest.encode(), b"0" * 64))


def test_the_study_runs_on_other_processes():
    calcsheets.load("sawn-beam")  # so that the worker finds it compiled
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        result = span_study.study(pool)["2x10", "No.2"]
    w = 55 / 144 * 16 + result["w_self"].m_as("lbf/in")
    limit = (8 * 900 * 1.1 * 1.15 * (1.5 * 9.25**2 / 6) / w) ** 0.5 / 12
    assert result.ok and limit - 0.01 < result["span"].m_as("ft") <= limit


def test_numpy_is_imported_only_for_a_batch_and_pandas_never():
    calcsheets.load("section")
    code = """if True:
        import sys, calcsheets
        section = calcsheets.load("section")
        assert "numpy" not in sys.modules
        section.evaluate_many(size=["2x4", "2x6"])
        assert "numpy" in sys.modules and not {"pandas", "pint", "sympy"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", code], check=True)
