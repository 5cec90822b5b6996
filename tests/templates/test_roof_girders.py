"""cantilever-system, ponding and span-rating against plain-float calculations, in inches and pounds."""

import itertools
import random
import re
from math import pi
from pathlib import Path

import pytest

import calcsheets
from support.combinations_oracle import EDITIONS, combinations
from support.results import mismatches, plain
from support.sweep import FULL

DRAWS = 400 if FULL else 40


def run(name, **inputs):
    return calcsheets.load(name).evaluate(inputs)


def job(rng, types):
    """A code, a method, line loads by type, and all those as inputs."""
    loads = {t: rng.uniform(1, 50) for t in ("D", *rng.sample(types, rng.randrange(3)))}
    code, method = rng.choice(list(EDITIONS)), rng.choice(("ASD", "LRFD"))
    return code, method, loads, {"code": code, "method": method} | {f"w_{t}": f"{w} lb/in" for t, w in loads.items()}


def free_body(L, a, hung, left, middle, right):
    """The anchor beam by equilibrium, under one load on each bay. `left` is None with one cantilever."""
    forces = [(middle * L, L / 2), (right * a, L + a / 2), (right * hung / 2, L + a)]
    outside = [] if left is None else [(left * a, -a / 2), (left * hung / 2, -a)]
    R_2 = sum(P * x for P, x in forces + outside) / L
    R_1 = sum(P for P, _ in forces + outside) - R_2
    V_1 = R_1 - sum(P for P, _ in outside)

    def moment(x):
        return R_1 * x - sum(P * (x - at) for P, at in outside) - middle * x**2 / 2

    peak = min(max(V_1 / middle, 0), L)
    sags, hogs = peak, L
    for _ in range(60):
        x = (sags + hogs) / 2
        sags, hogs = (x, hogs) if moment(x) > 0 else (sags, x)
    return {
        "M": max(moment(peak), 0),
        "M_neg": -moment(L),
        "M_suspended": right * hung**2 / 8,
        "P_hinge": right * hung / 2,
        "V": max(abs(V_1), abs(V_1 - middle * L), right * (a + hung / 2)),
        "R[1]": R_1,
        "R[2]": R_2,
        "length_neg": L - hogs if moment(peak) > 0 else L,
    }


def test_cantilever_system_against_every_pattern():
    rng = random.Random(1)
    for _ in range(DRAWS):
        code, method, loads, inputs = job(rng, ("L", "Lr", "S", "R"))
        layout, pattern = rng.choice(("two-span", "suspended-center", "double-cantilever")), rng.random() < 0.8
        L, L_2 = rng.uniform(150, 700), rng.uniform(200, 700)
        a = rng.uniform(0.02, 0.4) * L_2
        hung = L_2 - (2 * a if layout == "suspended-center" else a)
        shares = {"L": (0, 1), "Lr": (0, 1), "S": (0.5, 1)} if pattern else {}
        states = []
        for _, factors, _ in combinations(code, method, loads):
            each = [[f * loads[t] * share for share in shares.get(t, (1,))] for t, f in factors.items()]
            bay = [sum(parts) for parts in itertools.product(*each)]
            left = bay if layout == "double-cantilever" else [None]
            states += [free_body(L, a, hung, *bays) for bays in itertools.product(left, bay, bay)]
        expected = {name.replace("R[", "R_max["): max(state[name] for state in states) for name in states[0]}
        expected |= {f"R_min[{i}]": min(state[f"R[{i}]"] for state in states) for i in (1, 2)}
        inputs |= {"layout": layout, "pattern": pattern, "span": f"{L} in", "span_2": f"{L_2} in"}
        assert mismatches(plain(run("cantilever-system", **inputs, cantilever=f"{a} in")), expected, 1e-7) == {}, inputs


@pytest.mark.parametrize("layout", ["two-span", "suspended-center", "double-cantilever"])
def test_cantilever_system_optimum_balances_the_moments(layout):
    found = plain(run("cantilever-system", layout=layout, span="40 ft", span_2="46 ft", w_D="300 plf", w_Lr="240 plf"))
    assert found["M"] == pytest.approx(found["M_neg"])


@pytest.mark.parametrize(
    ("layout", "basis", "live"),
    [
        ("two-span", {}, {"w_Lr": "240 plf"}),
        ("suspended-center", {"code": "IBC 2024"}, {"w_Lr": "240 plf", "w_S": "500 plf"}),
        ("double-cantilever", {"method": "LRFD"}, {"w_S": "300 plf"}),
    ],
)
def test_cantilever_system_agrees_with_its_linked_beams(layout, basis, live):
    loads = basis | live | {"w_D": "300 plf"}
    beam = loads | {"combination": "24F-V4", "self_weight": False}
    anchor = {
        "size": "5.125x30",
        "span": "=CS.span",
        "overhang_right": "=CS.cantilever",
        "unbraced_length_bottom": "=max(CS.cantilever, CS.length_neg)",
        "x_P": "=CS.span + CS.cantilever",
        "P_*": "=G2.R_*[1]",
    }
    if layout == "double-cantilever":
        anchor |= {"overhang_left": "=CS.cantilever", "point_loads": [{"x": "=-CS.cantilever", "P_*": "=G2.R_*[2]"}]}
    project = calcsheets.Project()
    project.add("CS", "cantilever-system", loads | {"layout": layout, "span": "40 ft"})
    project.add("G2", "glulam-beam", beam | {"size": "5.125x22.5", "span": "=CS.span_suspended"})
    project.add("G1", "glulam-beam", beam | anchor)
    result = project.evaluate()
    CS, G1, G2 = (plain(result[sheet]) for sheet in ("CS", "G1", "G2"))
    # A beam sheet reports the combination with the largest ratio, which here is also the heaviest.
    same = ["M", "M_neg", "V", *(f"R_{end}[{i}]" for end in ("max", "min") for i in (1, 2))]
    assert mismatches(G1, {name: CS[name] for name in same}, 1e-4) == {}
    assert mismatches(G2, {"M": CS["M_suspended"], "R_max[1]": CS["P_hinge"]}) == {}


def test_cantilever_system_project_of_the_manual(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "roofs.md").read_text("utf-8")
    (tmp_path / "girder.toml").write_text(re.search(r'```toml\n([^`]*"cantilever-system".*?)```', page, re.S)[1])
    result = calcsheets.load_project(tmp_path / "girder.toml").evaluate()
    # M_neg = 540 x 7 x 40/2, and with the hinged bay light, M = (10800 - 1050)^2/1080, in lb ft.
    expected = {"M_neg": 75600 * 12, "M": 9750**2 / 1080 * 12, "R_max[2]": 25380, "R_min[1]": 4110}
    assert mismatches(plain(result["CS"]), expected) == mismatches(plain(result["G1"]), expected, 1e-4) == {}
    assert result.ok


def test_ponding_against_water_added_until_it_settles():
    rng, unstable = random.Random(2), 0
    for _ in range(DRAWS):
        code, method, loads, inputs = job(rng, ("Lr", "S", "R"))
        L, width, E, cov = rng.uniform(150, 600), rng.uniform(30, 200), rng.uniform(1.2e6, 2e6), rng.choice((0, 0.1))
        b, d = 5.125, 1.5 * rng.randint(6, 16)
        inputs |= {"material": "glulam", "combination": "24F-1.8E", "size": f"{b}x{d}", "E": f"{E} psi", "COV_E": cov}
        inputs["unbraced_length"] = "0 ft"
        found = plain(run("ponding", **inputs, span=f"{L} in", tributary_width=f"{width} in", self_weight=False))
        EI = E * (1 - 1.645 * cov) * b * d**3 / 12
        again = 5.2 / 144 * width / (EI * (pi / L) ** 4)  # The deflection under a half sine wave of water, 1 in deep.
        expected = {"ratio_stability": again, "delta_5psf": 5 * (5 / 144 * width) * L**4 / (384 * EI)}
        if again >= 1:
            unstable += 1
            expected |= dict.fromkeys(("C_pond", "M", "V", "delta_live", "delta_total"))
            expected |= {f"ratio_{check}": 999 for check in ("bending", "shear", "live_deflection", "total_deflection")}
        elif again < 0.99:
            C = sum(again**n for n in range(4000))
            rows = combinations(code, method, loads)
            w, time = max(
                ((sum(f * loads[t] for t, f in row.items()), time) for _, row, time in rows),
                key=lambda pair: pair[0] / pair[1],
            )
            bending, shear = (1, 1) if method == "ASD" else (2.16, 2.16) if code == "IBC 2006" else (2.159, 2.16)
            C_V = min((252 / L * 12 / d) ** 0.1, 1)
            live = max(loads.get(t, 0) * (0.7 if (t, code) == ("S", "IBC 2024") else 1) for t in ("Lr", "S", "R"))
            expected |= {
                "ratio_bending": (1 + 1.032 * (C - 1)) * w * L**2 / 8 / (b * d**2 / 6) / (2400 * C_V * time * bending),
                "ratio_shear": 1.5 * C * w * L / 2 / (b * d) / (265 * time * shear),
                "delta_live": C * 5 * live * L**4 / (384 * EI),
                "delta_total": C * 5 * (loads["D"] + live) * L**4 / (384 * EI),
            }
        assert mismatches(found, expected, 1e-7) == {}, inputs
    assert 0 < unstable < DRAWS / 2


@pytest.mark.parametrize(
    ("use", "ratings"),
    [
        ("roof", ["24/0", "24/16", "32/16", "40/20", "48/24"]),
        ("subfloor", ["24/16", "32/16", "40/20", "48/24"]),
        ("single-floor", ["16 oc", "20 oc", "24 oc", "32 oc", "48 oc"]),
    ],
)
def test_span_rating_is_the_first_that_passes_when_entered(use, ratings):
    rng = random.Random(use)
    for _ in range(DRAWS):
        inputs = {
            "use": use,
            "span": f"{rng.choice((12, 16, 19.2, 24, 28, 32, 40, 48, 50))} in",
            "q_D": f"{rng.uniform(2, 25)} psf",
            "q_S" if use == "roof" else "q_L": f"{10 * 30 ** rng.random()} psf",
            "edge_support": use != "roof" or rng.random() < 0.5,
        }
        passing = [rating for rating in ratings if run("span-rating", **inputs, rating=rating).ok]
        found = run("span-rating", **inputs)
        assert (plain(found)["rating"], found.ok) == ((passing or ratings[-1:])[0], bool(passing)), inputs


GIRDER = {"span": "40 ft", "w_D": "300 plf"}
JOIST = {"size": "2x6", "species": "Hem-Fir", "grade": "No.2", "span": "10 ft", "tributary_width": "2 ft"}


@pytest.mark.parametrize(
    ("name", "inputs", "raised", "words"),
    [
        ("cantilever-system", GIRDER, {"w_L": "40 plf"}, "floors"),
        ("cantilever-system", GIRDER, {"span": "16 ft", "span_2": "40 ft", "cantilever": "8 ft"}, "uplift"),
        ("cantilever-system", GIRDER, {"w_D": "0 plf", "w_R": "40 plf"}, "no dead load"),
        ("ponding", JOIST | {"w_D": "10 plf"}, {"span": "24 ft"}, "unstable"),
    ],
)
def test_warnings(name, inputs, raised, words):
    assert run(name, **inputs).to_dict()["warnings"] == []
    assert words in "\n".join(run(name, **inputs | raised).to_dict()["warnings"])
