"""A dimension, material value or soil value outside all real use is refused, with the unit that was probably meant."""

import pytest

import calcsheets
from calcsheets.evaluation.registry import built_in_modules
from support.books import Live
from support.written import refusal

JOIST = {"size": "2x8", "species": "DF-L", "grade": "No.2", "span": "14 ft", "spacing": "16 in", "q_L": "40 psf"}
PHYSICAL_UNITS = {"ft", "in", "in^2", "ft^2", "psi", "ksi", "pcf", "psf/ft", "mph", "s"}


@pytest.mark.parametrize(
    ("name", "change", "meant"),
    [
        ("pad-footing", {"soil_bearing": "1500 psi"}, "1,500 psf"),
        ("sawn-beam", {"F_b": "900 ksi"}, "900 psi"),
        ("sawn-beam", {"E": "1600 psi"}, "1,600 ksi"),
        ("sawn-beam", {"span": "14 in"}, "14 ft"),
        ("sawn-beam", {"spacing": "16 mm"}, "16 in"),
        ("sawn-beam", {"span": "4 mm", "units": "SI"}, "4 m"),
        ("column", {"length": "10 in"}, "10 ft"),
        ("hardware", {"allowable": "800 kip"}, "800 lb"),
    ],
)
def test_a_wrong_unit_is_refused_with_the_likely_one(name, change, meant):
    template = calcsheets.load(name)
    said = refusal(template, template._compiled.program.example | change)
    assert said.startswith(next(iter(change)))
    assert said.endswith(f"Did you mean {meant}?")


@pytest.mark.parametrize(("name", "slip", "limit"), [("plies", 22, "at most 12"), ("slope", 46124, "at most 120")])
def test_a_doubled_digit_or_a_date_is_refused(name, slip, limit):
    assert limit in refusal(calcsheets.load("sawn-beam"), JOIST | {name: slip})


def test_arrays_are_held_to_the_same_ranges():
    fixed = {name: value for name, value in JOIST.items() if name != "span"}
    found = calcsheets.load("sawn-beam").evaluate_many(fixed, span=["10 ft", "10 in"])
    assert list(found["status"]) == ["pass", "refused"]


def test_a_workbook_refuses_a_date_as_a_length(libreoffice, example):
    with Live(libreoffice, example("bearing")) as live:
        assert live.enter({"bearing_length": 46085})["status"].startswith("Refused: bearing_length")


@pytest.mark.parametrize("name", built_in_modules())
def test_every_dimension_and_material_input_has_an_upper_bound(name):
    entries = calcsheets.load(name)._compiled.program.entries.values()
    physical = [node for node in entries if node.kind == "input" and node.unit in PHYSICAL_UNITS]
    assert [node.name for node in physical if "le" not in dict(node.bounds)] == [], "add them to templates/ranges.py"
