"""The checks of a sawn beam, from the forces of `beam_oracle` and the design values of `wood_oracle`."""

from dataclasses import asdict, dataclass, replace
from itertools import pairwise

from support.beam_oracle import solve
from support.wood_oracle import adjusted, reference, section, stability


class TooSlender(Exception):
    """R_B is over 50 on an edge in compression."""


@dataclass
class Details:
    unbraced_length: float = 0
    unbraced_length_bottom: float | None = None
    buckling_case: str = "auto"
    buckling_case_bottom: str = "auto"
    notch_depth: float = 0
    notch_face: str = "tension"
    notch_length: float = 0
    self_weight: bool = False

    def inputs(self):
        given = {name: value for name, value in asdict(self).items() if value is not None}
        return {name: f"{value} in" if name.endswith(("length", "depth", "length_bottom")) else value
                for name, value in given.items()}  # fmt: skip


def check(beam, member, details):
    """Return (results that no combination changes, {check: {combination: its results}})."""
    v = section(member) | reference(member)
    fixed = {"E_adj": adjusted(member, v, "E", "E"), "E_min_adj": adjusted(member, v, "E_min", "E")}
    fixed |= {name: v[f"{name}_b"] for name in ("C_M", "C_t", "C_i", "C_F")} | {"C_r": v["C_r"], "C_M_v": v["C_M_v"]}
    if details.self_weight:
        fixed["w_self"] = 35 / 1728 * v["A"]
        beam = replace(beam, uniform=beam.uniform | {"D": beam.uniform.get("D", 0) + fixed["w_self"]})
    solution = solve(beam, fixed["E_adj"] * v["I_x"], v["d"])
    fixed |= {name: value for name, value in solution.values.items() if name.startswith(("ratio", "R_m"))}

    checks = {}
    for name, forces in solution.combinations.items():
        for kind, results in _checks(beam, member, details, v, forces):
            checks.setdefault(kind, {})[name] = results
    for i in range(len(beam.supports)):
        fixed[f"l_b_required[{i + 1}]"] = max(
            max(forces.R_max[i], 0) / v["b"] / adjusted(member, v, "F_cperp", "cperp", forces.duration)
            for forces in solution.combinations.values()
        )
    return fixed, checks


def _checks(beam, member, details, v, forces):
    b, d, time = v["b"], v["d"], forces.duration
    plain = len(beam.nodes) == 2 and not beam.point_loads and not beam.line_loads
    longest = max(right - left for left, right in pairwise(beam.nodes)) * beam.secant
    bottom = longest if details.unbraced_length_bottom is None else details.unbraced_length_bottom
    F_b_star = adjusted(member, v, "F_b", "b", time) * v["C_F_b"] * v["C_r"]
    for neg, M, l_u, case in (
        ("", forces.M, details.unbraced_length, details.buckling_case),
        ("_neg", forces.M_neg, bottom, details.buckling_case_bottom),
    ):
        if M > 1e-6 * max(forces.M, forces.M_neg, 1e3):  # Below that it is the solver's rounding.
            case = case if case != "auto" else "uniform" if plain else "general"
            found = stability(case, l_u, b, d, adjusted(member, v, "E_min", "E"), F_b_star)
            if found["R_B"] > 50:
                raise TooSlender
            F_b_adj = F_b_star * found["C_L"]
            results = {name + neg: value for name, value in (found | {"M": M, "f_b": M / v["S_x"]}).items()}
            results |= {f"F_b{neg}_star": F_b_star, f"F_b{neg}_adj": F_b_adj, f"M{neg}_adj": F_b_adj * v["S_x"]}
            results |= {} if neg else {"C_D" if member.method == "ASD" else "lambda": time}
            yield f"bending{neg}", results | {f"ratio_bending{neg}": M / v["S_x"] / F_b_adj}

    F_v_adj, f_v = adjusted(member, v, "F_v", "v", time), 1.5 * forces.V / v["A"]
    results = {"V": forces.V, "f_v": f_v, "F_v_adj": F_v_adj, "V_adj": 2 / 3 * F_v_adj * v["A"]}
    yield "shear", results | {"ratio_shear": f_v / F_v_adj}

    if details.notch_depth:
        d_n, e = d - details.notch_depth, details.notch_length
        compression = d_n if e > d_n else d - (d - d_n) / d_n * e
        capacity = 2 / 3 * F_v_adj * b * (d_n**3 / d**2 if details.notch_face == "tension" else compression)
        ratio = forces.V_notch / capacity
        results = {"d_n": d_n, "V_notch": forces.V_notch, "V_notch_adj": capacity, "f_v_notch": ratio * F_v_adj}
        yield "notch", results | {"ratio_notch": ratio}

    if bearings := list(_bearings(beam, b, adjusted(member, v, "F_cperp", "cperp", time), forces.R_max)):
        yield "bearing", max(bearings, key=lambda results: results["ratio_bearing"])


def _bearings(beam, b, F_cperp, reactions):
    for x, R in zip(beam.supports, reactions, strict=True):
        runs_on = min(x - beam.nodes[0], beam.nodes[-1] - x)
        if l_b := (beam.bearing_length_interior or beam.bearing_length) if runs_on else beam.bearing_length:
            C_b = (l_b + 0.375) / l_b if l_b < 6 and runs_on - l_b / 2 >= 3 - 1e-9 else 1
            f = max(R, 0) / (b * l_b)
            yield {"f_cperp": f, "C_b": C_b, "F_cperp_adj": F_cperp * C_b, "ratio_bearing": f / (F_cperp * C_b)}
