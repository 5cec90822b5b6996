"""Every worked case in tests/cases. Select some with -k and a template's name or a case's id."""

import pytest

import calcsheets
from calcsheets.evaluation.registry import built_in_modules
from support.cases import cases, figures


def named(refused):
    return [pytest.param(c, id=f"{c['template']}/{c['id']}") for c in cases() if ("refused" in c) == refused]


@pytest.mark.parametrize("case", named(refused=False))
def test_worked(case):
    result = calcsheets.load(case["template"]).evaluate(case.get("inputs")).to_dict()
    wrong = [
        f"{figure.name}: expected {figure.expected}, found {figure.found} {figure.unit}"
        for figure in figures(case, result["values"])
        if not figure.agrees
    ]
    if result["status"] != case.get("status", result["status"]):
        wrong.append(f"status: expected {case['status']}")
    assert not wrong, "\n".join([case["source"], *wrong])


@pytest.mark.parametrize("case", named(refused=True))
def test_refused(case):
    with pytest.raises(calcsheets.InputError) as refusal:
        calcsheets.load(case["template"]).evaluate(case.get("inputs"))
    assert not isinstance(refusal.value, calcsheets.UnknownInputError), refusal.value
    assert [word for word in case["refused"] if word.casefold() not in str(refusal.value).casefold()] == []


def test_every_case_is_named_once_and_expects_something():
    assert len({case["id"] for case in cases()}) == len(cases()) > 0
    assert [case["id"] for case in cases() if not (case.get("expect") or case.get("refused"))] == []
    assert [case["id"] for case in cases() if case["origin"] not in ("printed", "computed")] == []
    assert {case["template"] for case in cases()} <= {*built_in_modules()}


@pytest.mark.parametrize(
    ("expected", "value", "unit", "agrees"),
    [
        ("1.5 kip*ft", 18_000, "lb*in", True),
        ("1.5 kip*ft", 18_200, "lb*in", False),
        ("1.5 kip*ft", 1.5, "kip", False),
        ("1200 lb*in^2/ft", 100, "lb*in", True),
        ("150 psf/ft", 150, "pcf", True),
        ("1 kN/m", 68.52, "plf", True),
        ("1.5 hr", 90, "min", True),
        ("88 ft/s", 60, "mph", True),
        ("180 deg", 3.1416, "rad", True),
        (1, 1, "rad", False),
        ("122 degF", 50, "degC", True),
        ("5 %", 0.05, "", True),
        ("0 lb", 1e-3, "lb", False),
        ("0 lb", None, "", False),
        ("8d", "8D", "", True),
        ("1.2D + L - E", "1.2D + L + E", "", False),
        (True, 1, "", False),
        (1, True, "", False),
        ({"value": "1 in", "tolerance": 0.03}, 1.02, "in", True),
    ],
)
def test_a_figure_is_compared_in_its_own_unit(expected, value, unit, agrees):
    (figure,) = figures({"expect": {"x": expected}}, {"x": {"value": value, "unit": unit}})
    assert figure.agrees == agrees
