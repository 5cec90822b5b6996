"""Beam statics by PyNite and brute force, written from the specification to check the beam templates.

Inches and pounds. Positions are from support 1; loads and deflections are positive downward.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import accumulate, pairwise, product
from math import ceil, hypot
from typing import NamedTuple

import numpy as np
from Pynite import FEModel3D

from support.combinations_oracle import EDITIONS, ROOF, TYPES, combinations

PATTERNS = {"L": (0, 1), "Lr": (0, 1), "S": (0.5, 1)}
SAME_PLACE = 1e-6  # Sums of decimal feet miss a support or a tip by rounding.
STATIONS_PER_SEGMENT = 800
STATIONS_PER_PIECE = 200  # Between load points, so that the peak under a short, heavy load is found.


class PointLoad(NamedTuple):
    x: float
    P: dict[str, float]


class LineLoad(NamedTuple):
    start: float
    end: float
    w: dict[str, tuple[float, float]]  # At the start and at the end.


@dataclass
class Beam:
    spans: tuple[float, ...]
    overhang_left: float = 0
    overhang_right: float = 0
    slope: float = 0
    uniform: dict[str, float] = field(default_factory=dict)
    point_loads: list[PointLoad] = field(default_factory=list)
    line_loads: list[LineLoad] = field(default_factory=list)
    pattern: bool = True
    shear_at_d: bool = False
    bearing_length: float | None = None
    bearing_length_interior: float | None = None
    code: str = "IBC 2021"
    method: str = "ASD"
    live_type: str = "occupancy"
    f_1: float = 1
    rho: float = 1
    S_DS: float = 0
    K_cr: float = 1
    live_limit: float = 360
    total_limit: float = 240

    @property
    def supports(self):
        return list(accumulate(self.spans, initial=0.0))

    @property
    def nodes(self):
        """The ends of the segments: supports and tips."""
        supports = self.supports
        return sorted({*supports, 0.0 - self.overhang_left, supports[-1] + self.overhang_right})

    @property
    def secant(self):
        return hypot(12, self.slope) / 12

    @property
    def present(self):
        loads = [self.uniform, *(load.P for load in self.point_loads), *(load.w for load in self.line_loads)]
        return {t for by_type in loads for t, value in by_type.items() if np.any(value)}

    def inputs(self):
        """The inputs of `sawn-beam`, except size, species and grade."""
        plain = ("slope", "pattern", "shear_at_d", "code", "method", "live_type", "f_1", "rho", "S_DS")
        inputs = {name: getattr(self, name) for name in (*plain, "K_cr", "live_limit", "total_limit")}
        inputs["self_weight"] = False
        inputs |= zip(("span", "span_2", "span_3"), map(_feet, self.spans), strict=False)
        inputs |= {f"w_{t}": _plf(w) for t, w in self.uniform.items()}
        for name in ("overhang_left", "overhang_right"):
            if length := getattr(self, name):
                inputs[name] = _feet(length)
        for name in ("bearing_length", "bearing_length_interior"):
            if length := getattr(self, name):
                inputs[name] = f"{length:.12g} in"
        for x, P in self.point_loads:
            row = {"x": _feet(x)} | {f"P_{t}": f"{force:.12g} lb" for t, force in P.items()}
            inputs.setdefault("point_loads", []).append(row)
        for start, end, w in self.line_loads:
            row = {"start": _feet(start), "end": _feet(end)}
            for t, (first, last) in w.items():
                row[f"w_{t}"] = _plf(first)
                if last != first:
                    row[f"w_{t}_end"] = _plf(last)
            inputs.setdefault("line_loads", []).append(row)
        return inputs


def _feet(inches):
    return f"{inches / 12:.12g} ft"


def _plf(per_inch):
    return f"{per_inch * 12:.12g} plf"


@dataclass
class Forces:
    """The extremes of one combination over every pattern. Moments and shears are magnitudes."""

    factors: dict[str, float]
    duration: float  # C_D or lambda.
    M: float
    M_neg: float
    V: float
    V_notch: float  # At the supports where the beam stops.
    beside: list[np.ndarray]  # By support: the least and greatest shear on each side, positive where it bears.
    M_over: list[list[float]]  # By support: the least and greatest moment.
    R_max: list[float]  # By support, from the left.
    R_min: list[float]


@dataclass
class Solution:
    combinations: dict[str, Forces]
    values: dict[str, float]  # Under the template's names, such as "R_D[1]" and "delta_live".


def solve(beam, EI, d):
    """Solve a beam of stiffness EI and depth d. An exact zero may come back as rounding noise."""
    points, lines = _horizontal_loads(beam)
    full = _Analysis(beam, EI, points, lines)
    moments, shears, reactions = full.moments(), full.shears(), full.reactions()
    relieved = full.relieved_shears(d) if beam.shear_at_d else None
    beside, over = full.beside_supports("V"), full.beside_supports("M")
    end_shears = full.end_shears()

    by_name = {}
    basis = (beam.code, beam.method, beam.present, beam.live_type, beam.f_1, beam.rho, beam.S_DS)
    for name, factors, duration in combinations(*basis):
        M, V, R = _extremes(moments, factors), _extremes(shears, factors), _extremes(reactions, factors)
        by_name[name] = Forces(
            factors,
            duration,
            M=float(max(0, M.max())),
            M_neg=float(max(0, -M.min())),
            V=float(abs(V).max()) if relieved is None else _shear_at_d(full, shears, relieved, factors, R[:, 0]),
            V_notch=float(abs(_extremes(end_shears, factors)).max(initial=0)),
            beside=[np.array([np.sort(sign * _extremes([V], factors)[0]) for sign, V in sides]) for sides in beside],
            M_over=[_extremes([sides[0][1]], factors)[0].tolist() for sides in over],
            R_max=R[:, 1].tolist(),
            R_min=R[:, 0].tolist(),
        )

    values = _deflections(beam, full)
    for t in TYPES:
        for i, (least, greatest) in enumerate(_extremes(reactions, {t: 1}), 1):
            values[f"R_{t}[{i}]"], values[f"R_least_{t}[{i}]"] = greatest, least
    for i in range(len(beam.supports)):
        values[f"R_max[{i + 1}]"] = max((forces.R_max[i] for forces in by_name.values()), default=0)
        values[f"R_min[{i + 1}]"] = min((forces.R_min[i] for forces in by_name.values()), default=0)
    return Solution(by_name, {name: float(value) for name, value in values.items()})


def _arrangements(place, factors):
    """The combined effect: a row for each arrangement of every load type at once, a column for each station.

    A place maps a load type to its effect there, in the same form.
    """
    total = np.zeros((1, 1))
    # Unpatterned types go first, while the sum is still one row.
    for t in sorted((t for t in factors if t in place), key=lambda t: len(place[t])):
        total = (total[:, None] + factors[t] * place[t]).reshape(-1, place[t].shape[1])
    return total


def _extremes(places, factors):
    """A row of (least, greatest) for each place."""
    totals = (_arrangements(place, factors) for place in places)
    return np.array([(total.min(), total.max()) for total in totals]).reshape(-1, 2)


def _shear_at_d(analysis, shears, relieved, factors, least_reactions):
    """The relief counts where the nearer support pushes up and the shear bears toward it, in every arrangement."""
    supports, greatest = np.array(analysis.beam.supports), 0
    for (left, _), x, whole, less in zip(analysis.segments, analysis.stations, shears, relieved, strict=True):
        V, V_less = _arrangements(whole, factors), _arrangements(less, factors)
        nearer = abs(left + x - supports[:, None]).argmin(axis=0)
        held = (least_reactions[nearer] >= -1e-3) & ((np.sign(left + x - supports[nearer]) * V).min(axis=0) >= -1e-3)
        greatest = max(greatest, np.where(held, abs(V_less).max(axis=0), abs(V).max(axis=0)).max())
    return float(greatest)


def _horizontal_loads(beam):
    """The loads of the equivalent horizontal beam: (type, x, P) and (type, start, end, w_start, w_end)."""
    nodes, sec = beam.nodes, beam.secant

    def snap(x):
        if not nodes[0] - SAME_PLACE < x < nodes[-1] + SAME_PLACE:
            raise ValueError(f"a load at {x} in is off the beam")
        return next((node for node in nodes if abs(node - x) < SAME_PLACE), x)

    points = [
        (t, snap(x), force * (sec if t == "W" else 1)) for x, P in beam.point_loads for t, force in P.items() if force
    ]
    scale = {"D": sec, "W": sec**2}
    whole = LineLoad(nodes[0], nodes[-1], {t: (w, w) for t, w in beam.uniform.items()})
    lines = [
        (t, snap(start), snap(end), first * scale.get(t, 1), last * scale.get(t, 1))
        for start, end, w in (whole, *beam.line_loads)
        for t, (first, last) in w.items()
        if first or last
    ]
    return points, lines


def _clip(lines, left, right):
    """The parts of the line loads that lie between two positions."""
    for t, start, end, *w in lines:
        a, b = max(start, left), min(end, right)
        if b - a > SAME_PLACE:
            yield (t, a, b, *np.interp((a, b), (start, end), w).tolist())


class _Analysis:
    """One PyNite model, with a load case for each load type on each segment."""

    def __init__(self, beam, EI, points, lines):
        self.beam, self.points, self.lines = beam, points, lines
        self.nodes = nodes = beam.nodes
        self.segments = list(pairwise(nodes))
        self.on_supports = [load for load in points if load[1] in beam.supports]
        self.model = model = FEModel3D()
        model.add_material("wood", E=EI, G=EI, nu=0, rho=0)
        model.add_section("unit", A=1, Iy=1, Iz=1, J=1)
        for i, x in enumerate(nodes):
            model.add_node(f"N{i}", x, 0, 0)
            model.def_support(f"N{i}", True, x in beam.supports, True, True, True, False)

        self.cases = {}
        self.stations = []
        for i, (left, right) in enumerate(self.segments):
            member = model.add_member(f"M{i}", f"N{i}", f"N{i + 1}", "wood", "unit")
            breaks = {0, right - left}
            for t, x, P in points:
                if left < x < right:
                    model.add_member_pt_load(member, "Fy", -P, x - left, self._case(t, i))
                    breaks.add(x - left)
                elif x in (left, right) and x not in beam.supports:
                    model.add_node_load(f"N{nodes.index(x)}", "FY", -P, self._case(t, i))
            for t, a, b, w_a, w_b in _clip(lines, left, right):
                model.add_member_dist_load(member, "Fy", -w_a, -w_b, a - left, b - left, self._case(t, i))
                breaks |= {a - left, b - left}
            self.stations.append(_stations(sorted(breaks)))
        if self.cases:
            model.analyze_linear(check_stability=False, sparse=False)

        # PyNite reworks a member whenever the case changes, so read all three diagrams together.
        self.diagrams = []
        for member, x in zip(model.members.values(), self.stations, strict=True):
            by_case = {}
            for case in self.cases:
                (element,) = member.sub_members.values()
                by_case[case] = {
                    "M": -element.moment_array("Mz", 0, case, x)[1],
                    "V": element.shear_array("Fy", 0, case, x)[1],
                    "delta": -element.deflection_array("dy", 0, case, x)[1] * beam.secant**2,
                }
            self.diagrams.append(by_case)

    def _case(self, t, segment):
        name = f"{t} on {segment}"
        self.cases[name] = t
        self.model.add_load_combo(name, {name: 1})
        return name

    def _arrange(self, effects):
        """Turn (load type, effect of one switchable load) pairs into a place for `_extremes`."""
        by_type = defaultdict(list)
        for t, effect in effects:
            by_type[t].append(effect)
        patterns = PATTERNS if self.beam.pattern and len(self.segments) > 1 else {}
        return {
            t: np.array(list(product(patterns.get(t, (1,)), repeat=len(rows)))) @ np.array(rows)
            for t, rows in by_type.items()
        }

    def place(self, diagram, segment, stations=slice(None)):
        by_case = self.diagrams[segment]
        return self._arrange((t, by_case[case][diagram][stations]) for case, t in self.cases.items())

    def moments(self):
        return [self.place("M", i) for i in range(len(self.segments))]

    def shears(self):
        return [self.place("V", i) for i in range(len(self.segments))]

    def relieved_shears(self, d):
        """By NDS 3.4.3.1: line loads are read at d from each face, and a nearer point load counts x/d there."""
        beam, places = self.beam, []
        at_end = beam.bearing_length or 0
        over = beam.bearing_length_interior or at_end
        half = {x: (at_end if x in (self.nodes[0], self.nodes[-1]) else over) / 2 for x in beam.supports}
        for i, (left, right) in enumerate(self.segments):
            x = left + self.stations[i]
            middle = left if left not in half else right if right not in half else (left + right) / 2
            first, last = min(left + half.get(left, 0) + d, middle), max(right - half.get(right, 0) - d, middle)
            read, V = np.clip(x, first, last), {case: found["V"] for case, found in self.diagrams[i].items()}
            for t, a, b, w_a, w_b in _clip(self.lines, left, right):
                u, v = np.clip(x, a, b), np.clip(read, a, b)
                V[f"{t} on {i}"] = V[f"{t} on {i}"] - (v - u) * np.interp((u + v) / 2, (a, b), (w_a, w_b))
            for t, at, P in (load for load in self.points if left <= load[1] <= right and load[1] not in half):
                for support, other, sign in ((left, right, 1), (right, left, -1)):
                    if support in half:
                        share = (other - at) / (other - support) if other in half else 1
                        ignored = 1 - np.clip((abs(at - support) - half[support]) / d, 0, 1)
                        V[f"{t} on {i}"] = V[f"{t} on {i}"] - sign * P * share * ignored * (sign * (at - x) > 0)
            places.append(self._arrange((t, V[case]) for case, t in self.cases.items()))
        return places

    def beside_supports(self, diagram):
        """For each support, (1, place) just right of it and (-1, place) just left, where the beam is there."""
        return [
            [
                (sign, self.place(diagram, segment, [station]))
                for sign, segment, station in ((1, i, 0), (-1, i - 1, -1))
                if 0 <= segment < len(self.segments)
            ]
            for i in map(self.nodes.index, self.beam.supports)
        ]

    def end_shears(self):
        ends = ((0, self.beam.overhang_left), (-1, self.beam.overhang_right))
        return [self.place("V", end, [end]) for end, overhang in ends if not overhang]

    def reactions(self):
        places = []
        for support in self.beam.supports:
            node = self.model.nodes[f"N{self.nodes.index(support)}"]
            effects = [(t, [node.RxnFY[case]]) for case, t in self.cases.items()]
            effects += [(t, [P]) for t, x, P in self.on_supports if x == support]
            places.append(self._arrange(effects))
        return places


def _stations(breaks):
    """Stations along a segment. They stop a hair short of each break, to get the shear on both sides."""
    hair = SAME_PLACE / 100
    pieces = []
    for a, b in pairwise(breaks):
        if b - a > SAME_PLACE:
            count = max(STATIONS_PER_PIECE, ceil(STATIONS_PER_SEGMENT * (b - a) / breaks[-1]))
            pieces.append(np.linspace(a + hair, b - hair, count + 1))
    return np.concatenate(pieces)


def _deflections(beam, analysis):
    first = 1 if beam.overhang_left else 0
    spans = [analysis.place("delta", first + i) for i in range(len(beam.spans))]
    overhangs = [(end, a) for end, a in ((0, beam.overhang_left), (-1, beam.overhang_right)) if a]
    tips = [analysis.place("delta", end, [end]) for end, _ in overhangs]
    span_lengths = np.array(beam.spans) * beam.secant
    tip_lengths = np.array([2 * a for _, a in overhangs]) * beam.secant

    # An absent load is zero here, so K_cr D alone is usually among the totals.
    roof = {"Lr": 1, "S": 0.7 if beam.code == "IBC 2024" else 1, "R": 1}
    gravity = [{"L": 1}, *({x: roof[x]} for x in ROOF), *({"L": 0.75, x: 0.75 * roof[x]} for x in ROOF)]
    live = [*gravity, {"W": 0.7 if beam.code == "IBC 2006" else 0.42}]
    total = [{"D": beam.K_cr, **factors} for factors in gravity]

    values = {f"delta_{t}": abs(_extremes(spans, {t: 1})).max() for t in TYPES}
    for check, loadings, n in (("live", live, beam.live_limit), ("total", total, beam.total_limit)):
        in_spans = np.max([abs(_extremes(spans, factors)).max(axis=1) for factors in loadings], axis=0)
        at_tips = np.max([_extremes(tips, factors)[:, 1] for factors in loadings], axis=0).clip(min=0)
        worst = np.argmax(in_spans / span_lengths)
        values[f"delta_{check}"] = in_spans[worst]
        if tips:
            values[f"delta_{check}_overhang"] = at_tips[np.argmax(at_tips / tip_lengths)]
        if n:
            values[f"delta_{check}_allow"] = span_lengths[worst] / n
            values[f"ratio_{check}_deflection"] = n * max(*in_spans / span_lengths, *at_tips / tip_lengths, 0)
    return values


def random_beam(rng):
    """A loaded beam drawn from a `random.Random`, leaning toward the awkward cases."""

    def feet(low, high):
        return round(rng.uniform(low, high), rng.choice((1, 2)))

    def overhang():
        return rng.choice((0, 0, 0, 0, feet(0.1, 0.6), feet(1, 5), feet(1, 5), feet(6, 14)))

    spans = [feet(1.5, 4) if rng.random() < 0.1 else feet(5, 22) for _ in range(rng.randint(1, 3))]
    left, right = overhang(), overhang()
    supports = list(accumulate(spans, initial=0.0))
    low, high = 0.0 - left, supports[-1] + right
    types = [t for t in TYPES if rng.random() < {"D": 0.9, "L": 0.6}.get(t, 0.3)] or [rng.choice(TYPES)]

    def position():
        near = rng.choice(supports) + feet(-1.2, 1.2)
        x = rng.choice((rng.choice((low, *supports, high)), near, feet(low, high), feet(low, high)))
        return min(max(x, low), high)

    def some_types():
        return [t for t in types if rng.random() < 0.5] or [rng.choice(types)]

    def size(t, most):
        upward = rng.random() < {"W": 0.6, "E": 0.3}.get(t, 0.08)
        return rng.randint(most // 50, most) * (-1 if upward else 1)

    def point_load():
        return PointLoad(12 * position(), {t: size(t, 3000) for t in some_types()})

    def line_load():
        start = end = 0
        while end - start < 0.05:
            start = position()
            end = min(start + feet(0.1, 1), high) if rng.random() < 0.25 else position()
        w = {}
        for t in some_types():
            a, b = size(t, 600) / 12, size(t, 600) / 12
            w[t] = rng.choice(((a, a), (a, b), (a, 0), (0, b), (a, -b)))
        return LineLoad(12 * start, 12 * end, w)

    points = [point_load() for _ in range(rng.choice((0, 0, 1, 1, 2, 3, 4, 5, 6)))]
    lines = [line_load() for _ in range(rng.choice((0, 0, 1, 1, 2, 3, 4)))]
    uniform = types if not (points or lines) else [t for t in types if rng.random() < 0.6]
    return Beam(
        spans=tuple(12 * span for span in spans),
        overhang_left=12 * left,
        overhang_right=12 * right,
        slope=rng.choice((0, 0, 0, 0, 0.25, 4, 7.5, 12)),
        uniform={t: size(t, 300) / 12 for t in uniform},
        point_loads=points,
        line_loads=lines,
        pattern=rng.random() < 0.8,
        shear_at_d=rng.random() < 0.4,
        bearing_length=rng.choice((None, 1.5, 3, 5.5)),
        bearing_length_interior=rng.choice((None, None, 3.5, 7.25)),
        code=rng.choice(list(EDITIONS)),
        method=rng.choice(("ASD", "LRFD")),
        live_type=rng.choice(("occupancy", "occupancy", "storage", "impact")),
        f_1=rng.choice((1, 0.5)),
        rho=rng.choice((1, 1.3)),
        S_DS=rng.choice((0, 0.4, 1, 1.6)),
        K_cr=rng.choice((1, 1, 0.5, 1.5, 2)),
        live_limit=rng.choice((360, 240)),
        total_limit=rng.choice((240, 180)),
    )
