"""What must hold for any beam, on seeded random ones."""

import math
import random
from dataclasses import replace

import pytest

import calcsheets
from support.beam_oracle import LineLoad, PointLoad, random_beam
from support.jobs import JOBS, run
from support.results import UNITS, mismatches, plain

TIMBER = {"size": "6x14", "species": "DF-L", "grade": "No.1", "unbraced_length": "9 ft", "notch_depth": "1 in"}
GRAVITY = ("D", "L", "Lr", "S", "R")
SAMPLED = 0.005  # A new load moves the stations at which moments and deflections are found.


def evaluate(inputs):
    return calcsheets.load("sawn-beam").evaluate(inputs)


def lowered(before, after, tolerance):
    old, new = (plain(evaluate(beam.inputs() | TIMBER | {"buckling_case": "general"})) for beam in (before, after))
    ratios = [name for name in old if name.startswith("ratio")]
    return {name: (old[name], new[name]) for name in ratios if new[name] < old[name] * (1 - tolerance)}


@pytest.mark.parametrize("seed", range(40))
def test_more_gravity_load_on_a_simple_span_never_lowers_a_ratio(seed):
    rng = random.Random(seed)
    beam = random_beam(rng)
    span = beam.spans[0]
    beam = replace(beam, spans=(span,), overhang_left=0, overhang_right=0, uniform={}, point_loads=[], line_loads=[])
    for _ in range(4):
        t, (a, b) = rng.choice(GRAVITY), sorted(rng.uniform(0, span) for _ in range(2))
        size = 10 ** rng.uniform(-2, 2)
        changes = rng.choice(
            (
                {"uniform": beam.uniform | {t: beam.uniform.get(t, 0) + size}},
                {"point_loads": [*beam.point_loads, PointLoad(a, {t: 50 * size})]},
                {"line_loads": [*beam.line_loads, LineLoad(a, b, {t: (size, 0)})]},
            )
        )
        heavier = replace(beam, **changes)
        assert lowered(beam, heavier, 1e-9 if not (heavier.point_loads or heavier.line_loads) else SAMPLED) == {}
        beam = heavier


@pytest.mark.parametrize("seed", range(20))
def test_doubling_every_load_doubles_every_ratio(seed):
    """On a continuous beam one more load can relieve another span, so the loads grow together."""
    beam = random_beam(random.Random(seed))
    doubled = replace(
        beam,
        uniform={t: 2 * w for t, w in beam.uniform.items()},
        point_loads=[PointLoad(x, {t: 2 * P for t, P in by_type.items()}) for x, by_type in beam.point_loads],
        line_loads=[LineLoad(a, b, {t: (2 * u, 2 * v) for t, (u, v) in w.items()}) for a, b, w in beam.line_loads],
    )
    once, twice = (plain(evaluate(b.inputs() | TIMBER)) for b in (beam, doubled))
    expected = {name: 2 * value for name, value in once.items() if name.startswith("ratio")}
    assert mismatches(twice, expected, 1e-7, floor=1e-12) == {}


def metric(value):
    if isinstance(value, dict):
        return {name: metric(item) for name, item in value.items()}
    if isinstance(value, list):
        return [metric(row) for row in value]
    number, _, unit = str(value).partition(" ")
    if other := {"ft": "m", "in": "mm", "lb": "kN", "plf": "kN/m"}.get(unit):
        return f"{float(number) * UNITS[unit][1] / UNITS[other][1]!r} {other}"
    return value


@pytest.mark.parametrize("seed", range(30))
def test_si_and_us_agree(seed):
    inputs = random_beam(random.Random(seed)).inputs() | TIMBER | {"self_weight": True}
    us = evaluate(inputs | {"temperature": "122 degF"})
    si = evaluate(metric(inputs) | {"temperature": "50 degC", "units": "SI"})
    assert mismatches(plain(si), plain(us), 1e-7, floor=1e-6) == {}
    assert si.ok == us.ok


EXTREMES = (0, -1, 1e-12, 1e-3, 0.5, 1, 7, 1e3, 1e12, -1e12)
NONSENSE = ("", "nan", "inf ft", math.nan, math.inf, True, "3 kg", [], [{}], {"x": 1}, "2x10")
BUSY = {"span_2": "9 ft", "overhang_left": "2 ft", "P_S": "1 kip", "notch_depth": "1 in", "unbraced_length": "3 ft"}


@pytest.mark.parametrize(("job", "inputs"), [*((job, {}) for job in JOBS), ("joist", BUSY)], ids=[*JOBS, "continuous"])
def test_any_input_gives_sound_numbers_or_a_refusal(job, inputs):
    rng, known = random.Random(job), run(job, **inputs).to_dict()["values"]
    names = [name for name, found in known.items() if "[" not in name and not isinstance(found["value"], str)]
    worked = 0
    for _ in range(250):
        changes = {
            name: rng.choice(NONSENSE) if rng.random() < 0.1 else f"{rng.choice(EXTREMES)} {known[name]['unit']}"
            for name in rng.sample(names, rng.randint(1, 3))
        }
        try:
            result = run(job, **inputs | changes).to_dict()
        except calcsheets.InputError:
            continue
        worked += 1
        numbers = [found["value"] for found in result["values"].values() if not isinstance(found["value"], str)]
        ratios = [check["ratio"] for check in result["checks"]]
        assert all(map(math.isfinite, numbers)), changes
        assert all(ratio >= 0 for ratio in ratios), changes
        assert (result["status"] == "pass") == all(ratio <= 1 + 1e-9 for ratio in ratios), changes
    assert worked > 25
