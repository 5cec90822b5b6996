"""The oracle must give textbook answers before it can judge a template."""

import random

import pytest

from support.beam_oracle import Beam, LineLoad, PointLoad, random_beam, solve
from support.combinations_oracle import combinations

EI, DEPTH, L, w, P = 2e8, 10, 144, 10, 900


def close(expected):
    return pytest.approx(expected, rel=2e-4, abs=1e-4)


def test_two_equal_spans():
    solution = solve(Beam((L, L), uniform={"D": w}), EI, DEPTH)
    forces = solution.combinations["D"]
    assert forces.M == close(9 / 128 * w * L**2)
    assert forces.M_neg == close(w * L**2 / 8)
    assert forces.V == close(5 / 8 * w * L)
    assert forces.V_notch == close(3 / 8 * w * L)
    assert forces.R_max == close([3 / 8 * w * L, 10 / 8 * w * L, 3 / 8 * w * L])
    assert solution.values["delta_D"] == close(0.005416 * w * L**4 / EI)


def test_live_load_on_one_of_two_spans():
    solution = solve(Beam((L, L), uniform={"L": w}), EI, DEPTH)
    assert solution.combinations["L"].M == close(49 / 512 * w * L**2)
    assert solution.values["R_L[1]"] == close(7 / 16 * w * L)
    assert solution.values["R_least_L[1]"] == close(-w * L / 16)


@pytest.mark.parametrize(("side", "x", "far"), [("overhang_left", -36, 2), ("overhang_right", L + 36, 1)])
def test_tip_load(side, x, far):
    a = 36
    solution = solve(Beam((L,), point_loads=[PointLoad(x, {"L": P})], **{side: a}), EI, DEPTH)
    forces, tip = solution.combinations["L"], P * a**2 * (L + a) / (3 * EI)
    assert (forces.M, forces.M_neg, forces.V, forces.V_notch) == close((0, P * a, P, P * a / L))
    assert solution.values[f"R_min[{far}]"] == close(-P * a / L)
    assert solution.values["delta_live"] == close(P * a * L**2 / (9 * 3**0.5 * EI))
    assert solution.values["delta_live_overhang"] == close(tip)
    assert solution.values["ratio_live_deflection"] == close(tip / (2 * a / 360))


def test_triangular_load():
    solution = solve(Beam((L,), line_loads=[LineLoad(0, L, {"S": (0, w)})]), EI, DEPTH)
    forces = solution.combinations["S"]
    assert forces.M == close(w * L**2 / (9 * 3**0.5))
    assert forces.R_max == close([w * L / 6, w * L / 3])
    assert solution.values["delta_S"] == close(0.006522 * w * L**4 / EI)


def test_load_on_a_support_only_adds_to_its_reaction():
    forces = solve(Beam((L,), point_loads=[PointLoad(L, {"L": P})]), EI, DEPTH).combinations["L"]
    assert (forces.M, forces.V, forces.V_notch, forces.R_min) == (0, 0, 0, [0, P])


def test_shear_at_d():
    beam = Beam((L,), uniform={"D": w}, point_loads=[PointLoad(8, {"D": P})], bearing_length=4)
    beam.shear_at_d = True
    forces = solve(beam, EI, DEPTH).combinations["D"]
    assert forces.V == close(w * (L / 2 - 2 - DEPTH) + P * 6 / DEPTH * (L - 8) / L)
    assert forces.V_notch == close(w * L / 2 + P * (L - 8) / L)


def test_shear_at_d_keeps_the_moment_of_an_overhang():
    forces = solve(Beam((L,), overhang_right=8, uniform={"D": w}, shear_at_d=True), EI, DEPTH).combinations["D"]
    assert forces.V == close(w * (L / 2 - DEPTH) + w * 8**2 / 2 / L)


def test_shear_at_d_does_not_hold_under_uplift():
    forces = solve(Beam((L,), uniform={"W": -w}, shear_at_d=True), EI, DEPTH).combinations["0.6W"]
    assert forces.V == close(0.6 * w * L / 2)


def test_wind_on_a_slope_matches_the_sloping_span():
    solution, along = solve(Beam((L,), slope=9, uniform={"W": -w}), EI, DEPTH), 1.25 * L
    assert solution.combinations["0.6W"].M_neg == close(0.6 * w * along**2 / 8)
    assert solution.values["delta_W"] == close(5 * w * along**4 / (384 * EI))
    assert solution.values["delta_live_allow"] == close(along / 360)


@pytest.mark.parametrize("seed", range(5))
def test_random_beams_are_in_equilibrium(seed):
    beam = random_beam(random.Random(seed))
    beam.pattern, beam.slope = False, 0
    values = solve(beam, EI, DEPTH).values
    for t in beam.present:
        load = beam.uniform.get(t, 0) * (beam.nodes[-1] - beam.nodes[0])
        load += sum(point.P.get(t, 0) for point in beam.point_loads)
        load += sum(sum(line.w.get(t, ())) / 2 * (line.end - line.start) for line in beam.line_loads)
        assert sum(values[f"R_{t}[{i + 1}]"] for i in range(len(beam.supports))) == close(load)


def test_seismic_combinations():
    found = combinations("IBC 2021", "LRFD", {"D", "E"}, rho=1.3, S_DS=1)
    names = ["1.4D", "1.4D + 1.3E", "1.4D - 1.3E", "0.7D + 1.3E", "0.7D - 1.3E"]
    assert [name for name, _, _ in found] == names
    assert [time_effect for _, _, time_effect in found] == [0.6, 1, 1, 1, 1]
