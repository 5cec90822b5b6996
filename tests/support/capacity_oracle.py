"""The checks of a sawn beam, from the forces of `beam_oracle` and the design values of `wood_oracle`."""

from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from operator import itemgetter

from support.beam_oracle import solve
from support.wood_oracle import adjusted, reference, section, stability


class Refused(Exception):
    """With words that the refusal must hold."""


@dataclass
class Details:
    unbraced_length: float | None = None
    unbraced_length_bottom: float | None = None
    buckling_case: str = "auto"
    buckling_case_bottom: str = "auto"
    notch_depth: float = 0
    notch_face: str = "tension"
    notch_length: float | None = None
    notched_supports: str = "outer"
    plies_act_alone: bool = False
    self_weight: bool = False

    def inputs(self):
        given = {name: value for name, value in asdict(self).items() if value is not None}
        return {
            name: f"{value} in" if name.endswith(("length", "depth", "length_bottom")) else value
            for name, value in given.items()
        }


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
    longest = max(right - left for left, right in pairwise(beam.nodes)) * beam.secant
    lengths = details.unbraced_length, details.unbraced_length_bottom
    top, bottom = (longest if length is None else min(length, longest) for length in lengths)
    width, bending_values = b / member.plies if details.plies_act_alone else b, {}
    F_b_star = adjusted(member, v, "F_b", "b", time) * v["C_F_b"] * v["C_r"]
    for neg, M, l_u, case in (
        ("", forces.M, top, details.buckling_case),
        ("_neg", forces.M_neg, bottom, details.buckling_case_bottom),
    ):
        if M > 1e-6 * max(forces.M, forces.M_neg, 1e3):  # Below that it is the solver's rounding.
            case = case if case != "auto" else "uniform" if _is_plain(beam) else "general"
            found = stability(case, l_u, width, d, adjusted(member, v, "E_min", "E"), F_b_star)
            if found["R_B"] > 50:
                raise Refused("slenderness")
            F_b_adj = bending_values[neg] = F_b_star * found["C_L"]
            results = {name + neg: value for name, value in (found | {"M": M, "f_b": M / v["S_x"]}).items()}
            results |= {f"F_b{neg}_star": F_b_star, f"F_b{neg}_adj": F_b_adj, f"M{neg}_adj": F_b_adj * v["S_x"]}
            results |= {} if neg else {"C_D" if member.method == "ASD" else "lambda": time}
            yield f"bending{neg}", results | {f"ratio_bending{neg}": M / v["S_x"] / F_b_adj}

    F_v_adj, f_v = adjusted(member, v, "F_v", "v", time), 1.5 * forces.V / v["A"]
    results = {"V": forces.V, "f_v": f_v, "F_v_adj": F_v_adj, "V_adj": 2 / 3 * F_v_adj * v["A"]}
    yield "shear", results | {"ratio_shear": f_v / F_v_adj}

    if details.notch_depth:
        found = list(_notches(beam, member, details, v, forces, F_v_adj, bending_values))
        for check in {check for check, _ in found}:
            yield check, max((results for name, results in found if name == check), key=itemgetter(f"ratio_{check}"))

    if bearings := list(_bearings(beam, b, adjusted(member, v, "F_cperp", "cperp", time), forces.R_max)):
        yield "bearing", max(bearings, key=lambda results: results["ratio_bearing"])


def _notches(beam, member, details, v, forces, F_v, bending_values):
    b, d, last, on_top = v["b"], v["d"], len(beam.spans), details.notch_face == "compression"
    d_n = d - details.notch_depth
    e = d_n if details.notch_length is None else details.notch_length
    runs_on = {0: beam.overhang_left, last: beam.overhang_right}
    ends = [i for i, length in runs_on.items() if not length]
    named = {"outer": [0, last], "ends": ends, "first": [0], "last": [last], "interior": range(1, last)}
    if not (notched := named.get(details.notched_supports, range(last + 1))):
        raise Refused("notch")
    for i in notched:
        split, shears, moments = 2 / 3 * F_v * b * d_n**3 / d**2, forces.beside[i], forces.M_over[i]
        demands = [(abs(shears).max(), split)]
        if i in ends and on_top:
            span, reach = beam.spans[-1 if i else 0], (beam.bearing_length or 0) / 2 + e
            if details.notch_length is not None and reach > span * beam.secant / 3:
                raise Refused("notch")
            reach, (least, most) = min(reach, span * beam.secant / 3), shears[0]
            demands = [(most, 2 / 3 * F_v * b * (d_n if e > d_n else d - (d - d_n) / d_n * e)), (-least, split)]
            moments = shears[0] * reach * (1 - reach / span if _is_plain(beam) else 1)
        elif i not in ends:
            stretched = (-moments[0] if on_top else moments[1]) > 0.012
            away = i not in runs_on or runs_on[i] * beam.secant > d
            if (stretched and away and member.size[0] >= 4) or (i not in runs_on and details.notch_depth > d / 6):
                raise Refused("notch")
        for V, capacity in demands:
            results = {"d_n": d_n, "V_notch": V, "V_notch_adj": capacity, "f_v_notch": V / capacity * F_v}
            yield "notch", results | {"ratio_notch": V / capacity}
        for M, neg in ((-moments[0], "_neg"), (moments[1], "")):
            if M > 0.012 and neg in bending_values:
                f_b = M / (b * d_n**2 / 6)
                results = {"M_notch": M, "f_b_notch": f_b, "F_b_notch_adj": bending_values[neg]}
                yield "notch_bending", results | {"ratio_notch_bending": f_b / bending_values[neg]}


def _is_plain(beam):
    return len(beam.nodes) == 2 and not beam.point_loads and not beam.line_loads


def _bearings(beam, b, F_cperp, reactions):
    for x, R in zip(beam.supports, reactions, strict=True):
        runs_on = min(x - beam.nodes[0], beam.nodes[-1] - x)
        if l_b := (beam.bearing_length_interior or beam.bearing_length) if runs_on else beam.bearing_length:
            C_b = (l_b + 0.375) / l_b if l_b < 6 and runs_on - l_b / 2 >= 3 - 1e-9 else 1
            f = max(R, 0) / (b * l_b)
            yield {"f_cperp": f, "C_b": C_b, "F_cperp_adj": F_cperp * C_b, "ratio_bearing": f / (F_cperp * C_b)}
