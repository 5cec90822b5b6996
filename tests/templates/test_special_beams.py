"""I-joists, and curved and tapered glulam: random members against plain calculations, and their remarks."""

import random

import numpy as np
import pytest

import calcsheets
from support.results import mismatches, plain
from support.special_beams_oracle import LAYUPS, curved, joist, tapered

SEEDS = range(25)
LATER_CODES = ("IBC 2015", "IBC 2018", "IBC 2021", "IBC 2024")
MAKER = {"M_r": 45_000, "V_r": 1600, "R_r": 1100, "EI": 3e8, "K": 5e6}
UNITS = {"M_r": "lb*in", "V_r": "lb", "R_r": "lb", "EI": "lb*in^2", "K": "lb"}


def run(name, **changes):
    template = calcsheets.load(name)
    inputs = template._compiled.program.example | changes
    return template.evaluate({key: value for key, value in inputs.items() if value is not None})


def basis(rng):
    return {"code": rng.choice(LATER_CODES), "method": rng.choice(("ASD", "LRFD")), "wet": rng.random() < 0.3}


def inches(**lengths):
    return {name: f"{length!r} in" for name, length in lengths.items()}


@pytest.mark.parametrize("seed", SEEDS)
def test_i_joist_against_influence_lines(seed):
    rng = random.Random(seed)
    L, code, K_cr = rng.uniform(100, 280), rng.choice(("IBC 2006", *LATER_CODES)), rng.choice((1, 1.5))
    types = ["D", *rng.sample(("L", "Lr", "S", "R", "W"), 2)]
    uniform = {t: rng.uniform(-9 if t == "W" else 1, 5) for t in types}
    points = [(rng.uniform(0, L), rng.choice(types), rng.uniform(50, 600)) for _ in range(rng.randrange(3))]
    lines = [
        (*sorted((rng.uniform(0, L), rng.uniform(0, L))), rng.choice(types), rng.uniform(0, 9), rng.uniform(0, 9))
        for _ in range(rng.randrange(2))
    ]
    inputs = {name: f"{value} {UNITS[name]}" for name, value in MAKER.items()} | inches(span=L)
    inputs |= {f"w_{t}": f"{w} lb/in" for t, w in uniform.items()}
    result = calcsheets.load("i-joist").evaluate(
        inputs,
        code=code,
        K_cr=K_cr,
        bottom_braced=True,
        point_loads=[inches(x=x) | {f"P_{t}": f"{P} lb"} for x, t, P in points],
        line_loads=[
            inches(start=a, end=b) | {f"w_{t}": f"{u} lb/in", f"w_{t}_end": f"{v} lb/in"} for a, b, t, u, v in lines
        ],
    )
    assert mismatches(plain(result), joist(MAKER, L, uniform, points, lines, code, K_cr), 0.003) == {}


@pytest.mark.parametrize("seed", SEEDS)
def test_curved_glulam_against_a_plain_calculation(seed):
    rng = random.Random(seed)
    layup, job, t = rng.choice(list(LAYUPS)), basis(rng), rng.choice((0.75, 1.375, 1.5))
    b, d, R, L = rng.choice((3.125, 6.75)), rng.uniform(9, 40), t * rng.uniform(155, 500), rng.uniform(150, 700)
    moments = {x: rng.uniform(-5e5, 7e5) for x in rng.sample(("D", "L", "Lr", "S", "W", "E"), 3)}
    inputs = inches(b=b, d=d, radius=R, lamination=t, length=L) | {f"M_{x}": f"{M} lb*in" for x, M in moments.items()}
    outside, inside = (rng.choice((0, rng.uniform(20, 300))) for _ in range(2))
    inputs |= inches(unbraced_length=outside, unbraced_length_bottom=inside)
    result = calcsheets.load("curved-glulam").evaluate(inputs | job, combination=layup, S_DS=0, rho=1)
    assert mismatches(plain(result), curved(layup, b, d, R, t, L, moments, outside, inside, **job)) == {}


@pytest.mark.parametrize("seed", SEEDS)
def test_tapered_glulam_against_a_search_for_the_critical_section(seed):
    rng = random.Random(seed)
    layup, job, taper = rng.choice(list(LAYUPS)), basis(rng), rng.choice(("double", "single"))
    b, d_end, L = rng.choice((3.125, 6.75)), rng.uniform(8, 24), rng.uniform(240, 800)
    d_max = d_end * rng.uniform(1, 4 if taper == "double" else 3)
    loads = {t: rng.uniform(5, 50) for t in rng.sample(("D", "L", "Lr", "S", "R", "W"), 3)}
    inputs = inches(b=b, d_end=d_end, d_max=d_max, span=L) | {f"w_{t}": f"{w} lb/in" for t, w in loads.items()}
    l_u = rng.choice((0, rng.uniform(20, 140)))
    inputs |= inches(unbraced_length=l_u)
    result = calcsheets.load("tapered-glulam").evaluate(inputs | job, combination=layup, taper=taper)
    assert mismatches(plain(result), tapered(layup, b, d_end, d_max, L, taper, loads, l_u, **job), 1e-4) == {}


@pytest.mark.parametrize(
    ("taper", "C_y"),
    [*(("double", C_y) for C_y in (0.3, 1, 1.01, 2, 3)), *(("single", C_y) for C_y in (0.3, 1.1, 1.11, 2))],
)
def test_tapered_glulam_deflects_nearly_as_integration_gives(taper, C_y):
    L, b, d_end, w, E = 480, 5.125, 12, 400 / 12, 1.8e6
    x = np.linspace(0, L, 4001)
    depth = d_end * (1 + C_y * (x / L if taper == "single" else 1 - abs(2 * x / L - 1)))
    curvature = w * x * (L - x) / 2 / (E * b * depth**3 / 12)
    at = x[::20, None]
    exact = (np.minimum(at, x) * (L - np.maximum(at, x)) / L @ curvature).max() * x[1]
    found = plain(run("tapered-glulam", taper=taper, **inches(d_end=d_end, d_max=d_end * (1 + C_y))))["delta_live"]
    assert 0.95 < found / exact < 1.09


def test_i_joist_offers_only_a_single_level_span():
    entries = calcsheets.load("i-joist")._compiled.program.entries
    assert {"span_2", "overhang_left", "slope", "pattern", "shear_at_d", "self_weight", "size"}.isdisjoint(entries)


# The template, the kind of remark, its words, the changes that raise it, and the further change that clears it.
REMARKS = [
    ("i-joist", "not_checked", "web stiffeners", {"P_L": "100 lb"}, {"P_L": None}),
    ("i-joist", "assumptions", "own weight", {"weight": None}, {"weight": "2 plf"}),
    ("curved-glulam", "assumptions", "unconfirmed", {"M_W": "10 kip*ft"}, {"M_W": None}),
    ("curved-glulam", "assumptions", "unconfirmed", {"combination": "24F-V3"}, {"combination": "24F-V4"}),
    ("curved-glulam", "assumptions", "unbalanced", {}, {"combination": "24F-V8"}),
    (
        "curved-glulam",
        "assumptions",
        "enter unbraced_length ",
        {"M_S": None, "unbraced_length": None},
        {"unbraced_length": "4 ft"},
    ),
    ("tapered-glulam", "warnings", "enter unbraced_length", {"unbraced_length": None}, {"unbraced_length": "0 ft"}),
    ("tapered-glulam", "warnings", "NDS 2024", {"code": "IBC 2024"}, {"code": "IBC 2021"}),
    ("tapered-glulam", "assumptions", "NDS 2005", {"code": "IBC 2006"}, {"code": "IBC 2015"}),
    ("tapered-glulam", "not_checked", "only the sign", {"q_W": "5 psf"}, {"q_W": None}),
    (
        "glulam-beam",
        "warnings",
        "NDS 2024",
        {"code": "IBC 2024", "notch_depth": "1 in", "notch_face": "compression"},
        {"notch_face": None},
    ),
    ("glulam-beam", "assumptions", "unbalanced", {}, {"combination": "24F-V8"}),
]


@pytest.mark.parametrize(("name", "kind", "words", "raised", "cleared"), REMARKS)
def test_remarks(name, kind, words, raised, cleared):
    assert words in "\n".join(run(name, **raised).to_dict()[kind])
    assert words not in "\n".join(run(name, **raised | cleared).to_dict()[kind])
