"""I-joists, and curved and tapered glulam, in plain inches and pounds. It shares no code with the templates."""

from math import sqrt

import numpy as np

from support.combinations_oracle import combinations

# From NDS 2018 Supplement Table 5A Expanded, and Table 5B for "2".
LAYUPS = {
    "24F-V4": {"F_b": 2400, "F_b_neg": 1850, "F_v": 265, "F_cperp_y": 560, "E": 1.8e6, "E_min": 8.5e5, "pine": False},
    "24F-V3": {"F_b": 2400, "F_b_neg": 2000, "F_v": 300, "F_cperp_y": 650, "E": 1.8e6, "E_min": 8.5e5, "pine": True},
    "2": {"F_b": 1700, "F_b_neg": 1700, "F_v": 265, "F_cperp_y": 560, "E": 1.6e6, "E_min": 8.5e5, "pine": False},
}
WET = {"b": 0.8, "v": 0.875, "cperp": 0.53, "E": 0.833}


def layup(name, depth):
    values = LAYUPS[name]
    return values | {F: 0.88 * values[F] for F in ("F_b", "F_b_neg") if name == "2" and depth > 15}


def factor(kind, time, code, method, wet):
    """All that multiplies a reference value, but for its shape factors."""
    C_M = WET[kind] if wet else 1
    if method == "ASD":
        return C_M * (1 if kind == "cperp" else time)
    if code == "IBC 2006":
        return C_M * time * (1.875 if kind == "cperp" else 2.16)
    return C_M * {"b": 2.54 * 0.85 * time, "v": 2.88 * 0.75 * time, "cperp": 1.67 * 0.9}[kind]


def volume_factor(L, b, d, pine):
    return min(1, (252 / L * 12 / d * 5.125 / b) ** (0.05 if pine else 0.1))


def stability_factor(l_u, b, d, F_b_star, E_min, method, wet, uniform):
    """The lesser root of the quadratic behind NDS Eq. 3.3-6, from NDS 2015 on."""
    if l_u == 0:
        return 1
    l_e = 2.06 * l_u if l_u < 7 * d else 1.63 * l_u + 3 * d if uniform or l_u <= 14.3 * d else 1.84 * l_u
    F_bE = 1.2 * E_min * (WET["E"] if wet else 1) * (1 if method == "ASD" else 1.76 * 0.85) * b * b / (l_e * d)
    return min(np.roots([0.95, -1 - F_bE / F_b_star, F_bE / F_b_star]))


def worst(rows, ratio):
    top = max(row[ratio] for row in rows)
    return next(row for row in rows if row[ratio] >= top * (1 - 1e-9))


def total(factors, loads):
    return sum(f * loads.get(t, 0) for t, f in factors.items())


def deflections(by_type, code, K_cr=1):
    """`by_type` has a deflection, or a curve of them, for each load type."""
    level = {"S": 0.7 if code == "IBC 2024" else 1}
    roofs = [{x: level.get(x, 1)} for x in ("Lr", "S", "R")]
    cases = [{"L": 1}, *roofs, *({t: 0.75 * f for t, f in ({"L": 1} | roof).items()} for roof in roofs)]
    wind = {"W": 0.7 if code == "IBC 2006" else 0.42}
    return {
        "delta_live": max(float(np.max(np.abs(total(case, by_type)))) for case in [*cases, wind]),
        "delta_total": max(float(np.max(np.abs(total(case | {"D": K_cr}, by_type)))) for case in cases),
    }


def curved(combination, b, d, R, t, L, moments, outside, inside, code="IBC 2021", method="ASD", wet=False):
    v, bending, radial = layup(combination, d), [], []
    C_c, C_V = 1 - 2000 * (t / (R - d / 2)) ** 2, volume_factor(L, b, d, v["pine"])
    for name, factors, time in combinations(code, method, set(moments)):
        M, basis = total(factors, moments), (time, code, method, wet)
        f_b, f_r = 6 * abs(M) / (b * d * d), 1.5 * abs(M) / (R * b * d)
        F_b = v["F_b" if M >= 0 else "F_b_neg"] * factor("b", *basis) * C_c
        F_b *= min(C_V, stability_factor(outside if M >= 0 else inside, b, d, F_b, v["E_min"], method, wet, False))
        bending.append({"M": abs(M), "f_b": f_b, "F_b_adj": F_b, "ratio_bending": f_b / F_b, "combo_bending": name})
        F_rt = 0.24 * v["F_v"] if v["pine"] or {"W", "E"} & set(factors) else 15
        F_r = F_rt * factor("v", *basis) if M >= 0 else v["F_cperp_y"] * factor("cperp", *basis)
        radial.append({"f_r": f_r, "F_rt_adj" if M >= 0 else "F_rc_adj": F_r, "ratio_radial": f_r / F_r})
    return {"C_c": C_c, "C_V": C_V} | worst(bending, "ratio_bending") | worst(radial, "ratio_radial")


def tapered(combination, b, d_end, d_max, L, taper, loads, l_u, code="IBC 2021", method="ASD", wet=False, K_cr=1):
    """The critical section is found by search, not by formula."""
    v, bending, shear, double = layup(combination, d_max), [], [], taper == "double"
    loads = loads | {"D": loads.get("D", 0) + 35 / 1728 * b * (d_end + d_max) / 2}
    slope = (d_max - d_end) / (L / 2 if double else L)
    along = np.linspace(0, L / 2, 200_001)
    x = float(along[np.argmax(along * (L - along) / (d_end + slope * along) ** 2)])
    d = d_end + slope * x
    C_I = 1 / sqrt(1 + (v["F_b"] * slope / (0.72 * v["F_v"])) ** 2 + (v["F_b"] * slope**2 / v["F_cperp_y"]) ** 2)
    C_V = volume_factor(L, b, d, v["pine"])
    for _, factors, time in combinations(code, method, set(loads)):
        w, basis = total(factors, loads), (time, code, method, wet)
        M, F_b = w * x * (L - x) / 2, v["F_b"] * factor("b", *basis)
        F_b *= min(C_V, C_I * stability_factor(l_u, b, d_max, F_b, v["E_min"], method, wet, True))
        f_v, F_v = 0.75 * w * L / (b * d_end), 0.72 * v["F_v"] * factor("v", *basis)
        bending.append({"M": M, "F_b_adj": F_b, "ratio_bending": 6 * M / (b * d * d) / F_b})
        shear.append({"f_v": f_v, "F_v_adj": F_v, "ratio_shear": f_v / F_v})
    C_y = d_max / d_end - 1
    k = (0.66 if C_y <= 1 + 1e-9 else 0.62) if double else 0.46 if C_y <= 1.1 + 1e-9 else 0.43
    d_equiv = d_end * (1 + k * C_y)
    EI = v["E"] * (WET["E"] if wet else 1) * b * d_equiv**3 / 12
    by_type = {t: 5 * w * L**4 / (384 * EI) for t, w in loads.items()}
    shape = {"x_crit": x, "d_crit": d, "C_I": C_I, "C_V": C_V, "d_equiv": d_equiv, "camber": 1.5 * by_type["D"]}
    return shape | worst(bending, "ratio_bending") | worst(shear, "ratio_shear") | deflections(by_type, code, K_cr)


def joist(maker, L, uniform, points=(), lines=(), code="IBC 2021", K_cr=1):
    """`points` are (x, type, P) and `lines` are (start, end, type, w at the start, w at the end).

    Every load becomes point loads, whose influence lines are in any handbook.
    """
    x = np.unique([*np.linspace(0, L, 401), *(a for a, *_ in points)])[:, None]
    spread = [*((0, L, t, w, w) for t, w in uniform.items()), *lines]
    middles = (np.arange(400) + 0.5) / 400
    forces = [(t, np.array([a]), np.array([P])) for a, t, P in points]
    forces += [(t, a + (b - a) * middles, (u + (v - u) * middles) * (b - a) / 400) for a, b, t, u, v in spread]
    M, V, R, y = ({t: 0 for t, *_ in forces} for _ in range(4))
    for t, a, P in forces:
        near, far = np.minimum(x, a), L - np.maximum(x, a)
        moment = near * far / L @ P
        M[t] += moment
        y[t] += near * far * (L**2 - near**2 - far**2) / (6 * maker["EI"] * L) @ P + 8 * moment / maker["K"]
        R[t] += np.array([(L - a) @ P, a @ P]) / L
        sides = np.clip(np.vstack([x - 1e-6, x + 1e-6]), 1e-7, L - 1e-7)
        V[t] += ((a > sides) - a / L) @ P
    found = deflections(y, code, K_cr) | {f"R_{t}[{i + 1}]": float(R[t][i]) for t in R for i in (0, 1)}
    rows = combinations(code, "ASD", set(M))
    for check, effect, size, capacity in (
        ("bending", M, np.positive, "M_r"),
        ("shear", V, np.abs, "V_r"),
        ("reaction", R, np.positive, "R_r"),
    ):
        most = max(float(size(total(factors, effect)).max()) / C_D for _, factors, C_D in rows)
        found[f"ratio_{check}"] = max(most, 0) / maker[capacity]
    return found
