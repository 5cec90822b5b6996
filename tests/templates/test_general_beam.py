"""The beam analysis against PyNite, on random beams, with every pattern tried outright."""

import random

import pytest

import calcsheets
from support.beam_oracle import random_beam, solve
from support.sweep import seeds

MEMBER = {
    "size": "8x16",
    "species": "DF-L",
    "grade": "No.1",
    "unbraced_length": "0 ft",
    "unbraced_length_bottom": "0 ft",
}
EI, DEPTH = 1_600_000 * 7.5 * 15.5**3 / 12, 15.5
TO_INCHES_AND_POUNDS = {"lb*ft": 12, "lb": 1, "in": 1, "": 1}
# Moments and deflections are sampled at stations. Forces nearly always peak at one.
SAMPLED, EXACT = 0.005, 0.0005


def errors(seed):
    """(name, relative error, what is allowed) for each figure of one random beam."""
    beam = random_beam(random.Random(seed))
    notched = not (beam.overhang_left and beam.overhang_right)
    inputs = beam.inputs() | MEMBER | {"treated": False}
    inputs |= {"notch_depth": "1 in", "notched_supports": "ends"} if notched else {}
    values = calcsheets.load("sawn-beam").evaluate(inputs).to_dict()["values"]
    exact = solve(beam, EI, DEPTH)

    def error(name, expected, scale):
        found = values.get(name, {"value": 0, "unit": ""})
        return abs(found["value"] * TO_INCHES_AND_POUNDS[found["unit"]] - expected) / max(abs(expected), scale, 1e-6)

    checks = {"M": "bending", "M_neg": "bending_neg", "V": "shear"} | ({"V_notch": "notch"} if notched else {})
    for name, check in checks.items():
        # Braced both ways, so the governing combination has the greatest effect over its duration factor.
        worst = max(exact.combinations.values(), key=lambda c: getattr(c, name) / c.duration)
        ours = exact.combinations.get(values.get(f"combo_{check}", {}).get("value"), worst)
        scale = 1e-3 * max(c.V if name[0] == "V" else max(c.M, c.M_neg) for c in exact.combinations.values())
        allowed = SAMPLED if name[0] == "M" else EXACT
        yield name, error(name, getattr(ours, name), scale), allowed
        shortfall = getattr(worst, name) - getattr(ours, name) / ours.duration * worst.duration
        yield f"combo_{check}", shortfall / max(getattr(worst, name), scale, 1e-6), allowed
    for name, expected in exact.values.items():
        # Spans that tie may be reported either way; their ratio may not.
        if not name.endswith("_allow"):
            yield (name, error(name, expected, 0.01 if name[0] == "R" else 1e-6), EXACT if name[0] == "R" else SAMPLED)


@pytest.mark.parametrize("seed", seeds(120))
def test_agrees_with_pynite(seed):
    assert [(name, error) for name, error, allowed in errors(seed) if error > allowed] == []
