"""`bearing` against NDS 3.10 in plain floats, in inches and pounds."""

import random
from math import cos, radians, sin

import pytest

import calcsheets
from support.governing import assert_agrees, combined, entered, some_loads, some_member, worst
from support.wood_oracle import adjusted, design_values

POST = {"size": "4x6", "species": "DF-L", "grade": "No.1", "P_D": "2 kip", "bearing_length": "3 in"}


def oracle(m, P, theta, length, end, deformation):
    v, rows = design_values(m), []
    C_b = 1 + 0.375 / length if end >= 3 and length < 6 else 1
    for _, time, force in combined(m.code, m.method, P):
        across = adjusted(m, v, "F_cperp", "cperp", time) * C_b * (0.73 if deformation == 0.02 else 1)
        along = adjusted(m, v, "F_c", "c", time) * v["C_F_c"]
        F = 1 / (sin(radians(theta)) ** 2 / across + cos(radians(theta)) ** 2 / along)
        capacity, force = F * length * v["b"], max(force, 0)
        rows.append({"P": force, "F_theta_adj": F, "P_adj": capacity, "ratio_bearing": force / capacity})
    found = worst(rows, "bearing", "P", "F_theta_adj", "P_adj")
    return found | {"plate_required": theta == 0 and found["ratio_bearing"] > 0.75}


def test_random_bearings():
    rng, template = random.Random(2), calcsheets.load("bearing")
    for _ in range(150):
        service = {"wet": rng.random() < 0.3, "temperature": rng.choice((70, 140)), "incised": rng.random() < 0.3}
        m = some_member(rng, [(2, 8), (4, 12), (6, 12), (8, 8)], [(3.125, 12), (6.75, 24)], **service)
        P, theta, length = some_loads(rng, 2e4), rng.choice((0, 90, rng.uniform(0, 90))), rng.uniform(1, 7)
        end, deformation = rng.choice((0, 2.9, 3, 12)), rng.choice((0.04, 0.02))
        inputs = m.inputs() | entered("P", P, "lb") | {"theta": f"{theta} deg", "bearing_length": f"{length} in"}
        inputs |= {"end_distance": f"{end} in", "deformation": f"{deformation} in", "S_DS": 1, "rho": 1}
        assert_agrees(template.evaluate(inputs), oracle(m, P, theta, length, end, deformation), inputs)


@pytest.mark.parametrize(
    ("words", "changes", "clears"),
    [
        ("uplift", {"P_W": "-9 kip"}, {"P_W": "-1 kip"}),
        ("wide face", {"bearing_width": "5.5 in"}, {"bearing_width": "3.5 in"}),
        ("metal plate", {"theta": 0, "P_D": "14 kip"}, {"P_D": "10 kip"}),
        ("not used: deformation", {"theta": 0, "deformation": "0.02 in"}, {"theta": "1 deg"}),
        ("not used: F_c", {"F_c": "900 psi"}, {"theta": "89 deg"}),
    ],
)
def test_warnings(words, changes, clears):
    template = calcsheets.load("bearing")
    assert words in str(template.evaluate(POST | changes).to_dict()["warnings"])
    assert words not in str(template.evaluate(POST | changes | clears).to_dict()["warnings"])
