"""The deflection of `scl-beam` against the unit load method, with shear, in inches and pounds."""

import random
from dataclasses import replace

import numpy as np
import pytest

import calcsheets
from support.beam_oracle import LineLoad, PointLoad, random_beam
from support.results import plain
from support.sweep import seeds

MEMBER = {"product": "Microllam LVL 2.0E", "size": "1.75x14", "plies": 4, "unbraced_length": "0 ft"}
EI, GA = 2e6 * 7 * 14**3 / 12, 2e6 / 16 * 7 * 14 / 1.2
PARTS = 600  # of each segment


def deflections(beam):
    """(x, deflection) under dead load. The beam rests on its outer supports, and the others are redundants."""
    x = np.unique([*(np.linspace(beam.nodes[:-1], beam.nodes[1:], PARTS + 1).flat), *(p.x for p in beam.point_loads)])
    step, middle, length = np.diff(x), (x[1:] + x[:-1]) / 2, beam.supports[-1]
    w = beam.uniform["D"] + sum(
        np.interp(middle, (a, b), by_type["D"], left=0, right=0) for a, b, by_type in beam.line_loads
    )
    load = np.convolve(beam.secant * w * step, (0.5, 0.5))
    for at, P in beam.point_loads:
        load[np.searchsorted(x, at)] += P["D"]

    def forces(at):
        """Shear and moment in each piece, under a unit load at each of these places."""
        at = np.asarray(at)[:, None]
        acting = ((0, 1 - at / length), (length, at / length), (at, -1))
        return sum(F * (middle > a) for a, F in acting), sum(F * np.maximum(middle - a, 0) for a, F in acting)

    def work(virtual, real):
        (v, m), (V, M) = virtual, real
        return (m * step * beam.secant**2 / EI) @ M.T + (v * step / GA) @ V.T

    real = [load @ each for each in forces(x)]
    if len(beam.spans) > 1:
        redundant = forces(beam.supports[1:-1])
        R = np.linalg.solve(work(redundant, redundant), work(redundant, real))
        real = [whole - R @ each for whole, each in zip(real, redundant, strict=True)]
    return x, work(forces(x), real)


@pytest.mark.parametrize("seed", seeds(24))
def test_agrees_with_the_unit_load_method(seed):
    rng = random.Random(seed)
    beam = random_beam(rng)
    points = [PointLoad(x, {"D": rng.uniform(200, 3000)}) for x, _ in beam.point_loads]
    lines = [LineLoad(beam.nodes[0], beam.nodes[1], {"D": (30, 5)})]
    beam = replace(beam, uniform={"D": 20}, point_loads=points, line_loads=lines, K_cr=1)
    found, (x, y) = plain(calcsheets.load("scl-beam").evaluate(beam.inputs() | MEMBER)), deflections(beam)
    assert found["delta_D"] == pytest.approx(abs(y[(x >= 0) & (x <= beam.supports[-1])]).max(), rel=0.005)
    tips = [(max(y[i], 0) / a, max(y[i], 0)) for i, a in ((0, beam.overhang_left), (-1, beam.overhang_right)) if a]
    assert found.get("delta_total_overhang", 0) == pytest.approx(max(tips, default=(0, 0))[1], rel=0.005, abs=1e-6)


def test_on_a_slope_only_the_part_from_bending_grows():
    inputs = MEMBER | {"span": "10 ft", "slope": 9, "w_L": "1200 plf"}
    expected = 1.25**2 * 5 * 100 * 120**4 / (384 * EI) + 100 * 120**2 / (8 * GA)
    for more in ({}, {"point_loads": [{"x": "1 ft", "P_D": "0 lb"}]}):
        assert plain(calcsheets.load("scl-beam").evaluate(inputs | more))["delta_L"] == pytest.approx(expected)


@pytest.mark.parametrize("typed", ["true", "TRUE", "shear-free"])
def test_the_spellings_of_a_true_modulus(typed):
    assert "GA" in plain(calcsheets.load("scl-beam").evaluate(MEMBER | {"span": "10 ft", "E_basis": typed}))
