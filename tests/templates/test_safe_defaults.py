"""No template passes by dropping a load, by asking for too little, or by being told less. Seeded, over the cases."""

import itertools
import math
import random
import re

import pytest

import calcsheets
from calcsheets.evaluation.registry import built_in_modules
from support.sweep import FULL
from support.variations import load_type, loads, starts

HUGE = 1e4  # times the load of a worked case


def sampled(name, count):
    """Starts that override nothing, since an override may stand in for the load or the default under test."""
    program = calcsheets.load(name)._compiled.program
    steps = {node.name for node in program.entries.values() if node.kind == "step"}
    found = [inputs for inputs in starts(program).values() if not steps & {k.partition("[")[0] for k in inputs}]
    found = found or list(starts(program).values())
    return found if FULL else random.Random(name).sample(found, min(count, len(found)))


def worked(name, inputs):
    try:
        return calcsheets.load(name).evaluate(inputs).to_dict()
    except calcsheets.InputError:
        return None


def ratio(found, check=""):
    return max((c["ratio"] for c in found["checks"] if re.match(check, c["name"])), default=0)


def is_one_way(name, load, inputs):
    """Is the reversed load another part's to carry? A nail that is pushed in bears, and a lifted beam needs a tie."""
    if load.endswith("_E"):
        return False
    position = inputs.get("x_P" if load.startswith("P_") else load.rpartition(".")[0] + ".x")
    on_support = position is not None and position in ("0 ft", inputs.get("span"))
    return on_support or name == "bearing" or load.startswith(("withdrawal", "uplift"))


@pytest.mark.parametrize("name", built_in_modules())
def test_a_load_is_never_dropped_for_its_sign(name):
    """Where a huge load fails, the same load reversed fails too or is refused."""
    program, rng, compared = calcsheets.load(name)._compiled.program, random.Random(name), 0
    for inputs in sampled(name, 12):
        inputs = {key: value for key, value in inputs.items() if key != "reverse_bears"}
        for label, (size, unit) in loads(program, inputs).items():
            stem = label.rpartition("_")[0]
            kinds = [f"{stem}_{t}" for t in "DLSWE" if load_type(program, label) and load_type(program, f"{stem}_{t}")]
            tried = rng.choice(kinds or [label])
            site = {"S_DS": 1} if tried.endswith("_E") and "S_DS" in program.entries else {}
            ahead, back = (
                worked(name, site | inputs | {tried: f"{sign * HUGE * abs(size)!r} {unit}"}) for sign in (1, -1)
            )
            if not is_one_way(name, tried, inputs) and any(
                found and found["status"] == "fail" for found in (ahead, back)
            ):
                compared += 1
                assert all(found is None or found["status"] == "fail" for found in (ahead, back)), (tried, inputs)
    if not compared:
        pytest.skip("no load of its cases can make it fail")


def least(value):
    return f"{value['value'] * (1 + 1e-7)!r} {value['unit']}"


def most(value):
    return f"{value['value'] * (1 - 1e-7)!r} {value['unit']}"


def whole(value):
    return max(1, math.ceil(value["value"] - 1e-9))


# A result, the input that it is for, how it is rounded, and the checks that must then pass.
REQUIREMENTS = [
    ("per_row_required", "per_row", whole, ""),
    ("count_required", "count", whole, ""),
    ("interval_max", "interval", most, ""),
    ("bar_spacing_max", "bar_spacing", most, ""),
    ("span_max", "span", most, "span"),
    ("depth_required", "depth", least, "embedment"),
    ("A_n_required", "A_n", least, "tension"),
    ("l_b_required[1]", "bearing_length", least, "bearing"),
]
ONLY_THE_JOINT = {"rafter-tie": "heel", "diaphragm-anchorage": "connector|gravity"}


@pytest.mark.parametrize("name", built_in_modules())
def test_what_a_sheet_requires_passes_when_it_is_entered(name):
    program, rng, compared = calcsheets.load(name)._compiled.program, random.Random(name), 0
    rows = [row for row in REQUIREMENTS if row[0].partition("[")[0] in program.by_name and row[1] in program.entries]
    if not rows:
        pytest.skip("it requires nothing")
    for start, factor in itertools.product(sampled(name, 30), (rng.uniform(0.2, 0.5), rng.uniform(1, 2))):
        inputs = start | {label: f"{x * factor!r} {unit}" for label, (x, unit) in loads(program, start).items()}
        values = (worked(name, inputs) or {"values": {}})["values"]
        for result, entry, rounded, checks in (row for row in rows if row[0] in values):
            needs = [value for key, value in values.items() if key.partition("[")[0] == result.partition("[")[0]]
            need = max(needs, key=lambda value: value["value"])
            interior = {"bearing_length_interior": rounded(need)} if entry == "bearing_length" else {}
            if need["value"] and (after := worked(name, inputs | interior | {entry: rounded(need)})):
                compared += 1
                assert ratio(after, checks or ONLY_THE_JOINT.get(name, "")) <= 1 + 1e-9, (result, need, inputs)
    assert compared


def own(*names):
    """The member's own length, under the first of these names that was entered."""
    return lambda inputs: next((inputs[name] for name in names if name in inputs), None)


LENGTH = own("span", "length", "height")


def unbraced(inputs):
    """Repeated members carry sheathing, and a wall's studs are sheathed, so the ordinary worst of those is braced."""
    return None if {"spacing", "height"} & inputs.keys() or inputs.get("length_y") else LENGTH(inputs)


# The worst value that each optional input ordinarily has. None means that the case has no such value.
ORDINARY_WORST = {
    "unbraced_length": unbraced,
    "unbraced_length_bottom": LENGTH,
    "length_x": own("length"),
    "length_y": own("length"),
    "bottom_braced": lambda _: False,
    "sdc": lambda _: "D",
    "rho": lambda inputs: None if "sdc" in inputs else 1.3,
    "site_class": lambda _: "D",
    "stud_spacing": lambda _: "24 in",
    "cracked": lambda _: True,
    "shear_direction": lambda _: "perpendicular",
    "member_force": lambda _: "tension",
    "reverse_bears": lambda _: False,
    "notch_face": lambda _: "tension",
    "notch_length": lambda _: "3 in",
    "joint": lambda _: "parallel",
    "unblocked_edge": lambda _: "parallel",
    "end_condition": lambda _: "a",
    "constrained": lambda _: False,
}
NO_REDUNDANCY = ("diaphragm", "collector", "subdiaphragm", "diaphragm-anchorage")  # ASCE 7 12.3.4.1


@pytest.mark.parametrize("name", built_in_modules())
def test_leaving_an_input_out_is_no_better_than_its_ordinary_worst(name):
    program, compared = calcsheets.load(name)._compiled.program, 0
    optional = [key for key in ORDINARY_WORST if key in program.entries and program.entries[key].kind == "input"]
    for inputs in sampled(name, 12) if program.checks else ():
        for key in (key for key in optional if not (key == "rho" and name in NO_REDUNDANCY)):
            silent = {label: value for label, value in inputs.items() if label != key}
            if (worst := ORDINARY_WORST[key](silent)) is not None and (left_out := worked(name, silent)):
                compared += 1
                if entered := worked(name, silent | {key: worst}):
                    assert ratio(left_out) >= ratio(entered) * (1 - 1e-9), (key, silent)
    if not compared:
        pytest.skip("it has no such input")


def test_an_entered_edge_distance_is_never_worse_than_none():
    rng = random.Random(11)
    joint = {
        "D": "1/2 in",
        "species": "DF-L",
        "grade": "No.2",
        "size_m": "4x12",
        "size_s": "2x12",
        "theta_m": "90 deg",
        "theta_s": "90 deg",
        "P_D": "100 lb",
    }
    silent = ratio(worked("bolt", joint))
    for _ in range(20):
        assert ratio(worked("bolt", joint | {"loaded_edge": f"{rng.uniform(2, 10)} in"})) <= silent * (1 + 1e-9)
