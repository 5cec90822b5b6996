"""What must hold for any beam, on seeded random ones."""

import random
from dataclasses import replace

import pytest

import calcsheets
from support.beam_oracle import LineLoad, PointLoad, random_beam
from support.results import mismatches, plain
from support.sweep import seeds

TIMBER = {"size": "3x14", "species": "DF-L", "grade": "No.1", "unbraced_length": "9 ft", "notch_depth": "1 in"}
GRAVITY = ("D", "L", "Lr", "S", "R")
SAMPLED = 0.005  # A new load moves the stations at which moments and deflections are found.


def evaluate(inputs):
    return calcsheets.load("sawn-beam").evaluate(inputs)


def worked(beam):
    return plain(evaluate(beam.inputs() | TIMBER | {"buckling_case": "general"}))


def lowered(old, new, tolerance):
    ratios = [name for name in old if name.startswith("ratio")]
    return {name: (old[name], new[name]) for name in ratios if new[name] < old[name] * (1 - tolerance)}


@pytest.mark.parametrize("seed", seeds(40))
def test_more_gravity_load_on_a_simple_span_never_lowers_a_ratio(seed):
    rng = random.Random(seed)
    beam = random_beam(rng)
    span = beam.spans[0]
    beam = replace(beam, spans=(span,), overhang_left=0, overhang_right=0, uniform={}, point_loads=[], line_loads=[])
    before = worked(beam)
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
        beam = replace(beam, **changes)
        after = worked(beam)
        assert lowered(before, after, 1e-9 if not (beam.point_loads or beam.line_loads) else SAMPLED) == {}
        before = after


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
