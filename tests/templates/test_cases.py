"""Every worked case in tests/cases."""

import tomllib
from pathlib import Path

import pytest

import calcsheets
from support.results import UNITS

FILES = sorted((Path(__file__).parents[1] / "cases").glob("*.toml"))
CASES = [case for file in FILES for case in tomllib.loads(file.read_text(encoding="utf-8"))["case"]]
WORKED = [pytest.param(case, id=case["id"]) for case in CASES if "refused" not in case]
REFUSED = [pytest.param(case, id=case["id"]) for case in CASES if "refused" in case]


def agrees(found, expected, tolerance):
    if isinstance(expected, dict):
        return agrees(found, expected["value"], expected["tolerance"])
    if found is None:
        return False
    if isinstance(found["value"], str | bool):
        return found["value"] == expected
    number, _, unit = str(expected).partition(" ")
    (kind, scale), (found_kind, found_scale) = UNITS[unit], UNITS[found["unit"]]
    target = float(number) * scale
    return kind == found_kind and abs(found["value"] * found_scale - target) <= tolerance * abs(target) + 1e-9


@pytest.mark.parametrize("case", WORKED)
def test_worked(case):
    result = calcsheets.load(case["template"]).evaluate(case["inputs"]).to_dict()
    wrong = [
        f"{name}: expected {expected}, found {result['values'].get(name)}"
        for name, expected in case["expect"].items()
        if not agrees(result["values"].get(name), expected, case.get("tolerance", 0.01))
    ]
    if result["status"] != case.get("status", result["status"]):
        wrong.append(f"status: expected {case['status']}")
    assert not wrong, "\n".join([case["source"], *wrong])


@pytest.mark.parametrize("case", REFUSED)
def test_refused(case):
    with pytest.raises(calcsheets.InputError) as refusal:
        calcsheets.load(case["template"]).evaluate(case["inputs"])
    assert [word for word in case["refused"] if word.lower() not in str(refusal.value).lower()] == []


def test_every_case_is_named_once_and_expects_something():
    assert len({case["id"] for case in CASES}) == len(CASES) > 0
    assert [case["id"] for case in CASES if not (case.get("expect") or case.get("refused"))] == []
