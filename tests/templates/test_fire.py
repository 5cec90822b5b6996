"""`fire` against NDS 16.2 in plain floats, in inches, pounds and hours."""

import random
from math import inf, sqrt

import pytest

import calcsheets
from support.column_oracle import interaction
from support.governing import assert_agrees, combined, entered, some_loads, some_member
from support.wood_oracle import design_values, stability

BEAM = {"size": "8x16", "species": "DF-L", "grade": "No.1", "fire_rating": "1 hr", "span": "12 ft", "w_D": "200 plf"}
COLUMN = {"member": "column", "length": "10 ft", "P_D": "9 kip"}


def charred(v, hours, sides):
    a = 1.2 * 1.5 / hours**0.187 * hours
    return v["b"] - 2 * a, v["d"] - (2 if sides == 4 else 1) * a


def gravity(code, loads):
    return [total for _, _, total in combined(code, "ASD", {t: x for t, x in loads.items() if t not in "WE"})]


def largest(code, loads):
    return max(gravity(code, loads))


def beam(v, code, w, span, l_u, hours, sides):
    b, d = charred(v, hours, sides)
    load = largest(code, w | {"D": w["D"] + v["A"] * 35 / 1728})
    M, shear = load * span**2 / 8, {"ratio_shear": 0.75 * load * span / (b * d) / (2.75 * v["F_v"])}
    strength = 2.85 * v["F_b"] * v["C_F_b"]
    C_L = stability("uniform", l_u, b, d, 2.03 * v["E_min"], strength)["C_L"]
    F_b = strength * min(C_L, v.get("C_V", 1))
    return shear | {
        "M": M,
        "C_L": C_L,
        "F_b_adj": F_b,
        "M_adj": F_b * b * d**2 / 6,
        "ratio_bending": 6 * M / b / d**2 / F_b,
    }


def column(v, code, P, length, K_e, hours, sides, flat_use):
    b, d = charred(v, hours, sides)
    E_x, E_y = 2.03 * v.get("E_xmin", v["E_min"]), 2.03 * v["E_min"] * flat_use
    F_cEx, F_cEy = (0.822 * E * (side / (K_e * length)) ** 2 for E, side in ((E_x, d), (E_y, b)))
    F_cE = min(F_cEx, F_cEy)
    strength, c = 2.58 * v["F_c"] * v["C_F_c"], 0.9 if "E_xmin" in v else 0.8
    F_c = (strength + F_cE - sqrt((strength + F_cE) ** 2 - 4 * c * strength * F_cE)) / (2 * c)
    f_c = largest(code, P) / (b * d)
    found = {"F_cE": F_cE, "C_P": F_c / strength, "P_adj": F_c * b * d, "ratio_axial": f_c / F_c}
    if sides == 4:
        return found | {"ratio_combined": None}
    bending = 2.85 * min(v["F_b"], v.get("F_b_neg", inf)) * v["C_F_b"]
    edge = stability("general", length, b, d, E_y, bending)
    F_b, e, F_bE = bending * min(edge["C_L"], v.get("C_V", 1)), (v["d"] - d) / 2, edge.get("F_bE", inf)
    totals = (
        interaction(f / (b * d), F_c, F_cEx, F_cEy, F_bE, 0, 6 * f * e / (b * d**2), F_b, 0, 0, 1)[0]
        for f in gravity(code, P)
    )
    return found | {"ratio_combined": max(totals)}


def test_random_members():
    rng, template = random.Random(3), calcsheets.load("fire")
    for _ in range(150):
        m = some_member(rng, [(4, 10), (6, 16), (10, 10), (12, 20)], [(5.125, 24), (8.75, 18), (10.75, 9)])
        length, hours, sides = rng.uniform(96, 400), rng.choice((0.5, 1, 1.5, 2)), rng.choice((3, 4))
        v = design_values(m, length=length)
        inputs = {k: x for k, x in m.inputs().items() if k not in ("wet", "temperature", "incised")}
        inputs |= {"fire_rating": f"{hours * 60} min", "exposed_sides": sides}
        if min(charred(v, hours, sides)) <= 0:
            with pytest.raises(calcsheets.InputError, match="chars through"):
                template.evaluate(inputs | {"span": "9 ft"})
        elif rng.random() < 0.5:
            w, l_u = some_loads(rng, 50), length * rng.choice((0, 0.25, 1))
            inputs |= entered("w", w, "lb/in") | {"span": f"{length} in", "unbraced_length": f"{l_u} in"}
            assert_agrees(template.evaluate(inputs), beam(v, m.code, w, length, l_u, hours, sides), inputs)
        else:
            P, K_e = some_loads(rng, 3e4), rng.choice((0.8, 1, 2.1))
            inputs |= entered("P", P, "lb") | {"member": "column", "length": f"{length} in", "K_e": K_e}
            flat_use = 0.9 if (m.grade, m.size_class) == ("No.1", "Beams and Stringers") else 1
            assert_agrees(template.evaluate(inputs), column(v, m.code, P, length, K_e, hours, sides, flat_use), inputs)


@pytest.mark.parametrize(
    ("words", "changes", "clears"),
    [
        ("wind and seismic", {"w_W": "90 plf"}, {"w_W": 0}),
        ("method has no effect", {"method": "LRFD"}, {"method": "ASD"}),
        ("enter unbraced_length", {"w_D": "9000 plf"}, {"unbraced_length": 0}),
        ("NDS 2024 revised", {"code": "IBC 2024"}, {"code": "IBC 2021"}),
        ("16.2.4", {"material": "glulam", "combination": "24F-V4"}, COLUMN),
        ("P_D", {"P_D": "1 kip"}, COLUMN),
        ("w_D", COLUMN, {"member": "beam"}),
    ],
)
def test_warnings(words, changes, clears):
    template = calcsheets.load("fire")
    assert words in str(template.evaluate(BEAM | changes).to_dict()["warnings"])
    assert words not in str(template.evaluate(BEAM | changes | clears).to_dict()["warnings"])
