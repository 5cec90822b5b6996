"""Decking, sheathing and pole embedment in plain floats, sharing no code with the templates.

Area loads are in psf. Results are in inches and pounds.
"""

from math import sqrt

from .combinations_oracle import combinations

PSF = 1 / 144


def _combined(code, method, loads):
    for name, factors, time in combinations(code, method, {t for t, x in loads.items() if x}):
        yield name, sum(f * loads[t] for t, f in factors.items()), time


def _worst(code, method, loads):
    """The first combination with the most load for its duration."""
    return max(_combined(code, method, loads), key=lambda row: round(abs(row[1]) / row[2], 9))


def _to_lrfd(code, method, K_F, phi):
    return 1 if method == "ASD" else 2.16 if code == "IBC 2006" else K_F * phi


def _service(code, loads):
    """The live and the total load for deflection."""
    L, D = loads.get("L", 0), loads.get("D", 0)
    roof = [loads.get("Lr", 0), loads.get("R", 0), loads.get("S", 0) * (0.7 if code == "IBC 2024" else 1)]
    gravity = max(L, *roof, *(0.75 * (L + x) for x in roof))
    wind = abs(loads.get("W", 0)) * (0.7 if code == "IBC 2006" else 0.42)
    return max(gravity, wind) * PSF, (D + gravity) * PSF


def decking(code, method, loads, t, F_b, E, span, layup, wet=False, hot=False, pine=False):
    """In the form of IBC Table 2306.1.4. `hot` is 120 °F."""
    d, C_F = t - 0.5, {2: 1.10, 3: 1.04, 4: 1}[t]
    C_M = 0.85 if wet and not pine and F_b * C_F > 1150 else 1
    C_t = (0.7 if wet else 0.8) if hot else 1
    name, q, time = _worst(code, method, loads)
    F_b_adj = F_b * C_F * C_M * C_t * time * _to_lrfd(code, method, 2.54, 0.85)
    E_adj = E * (0.9 if wet and not pine else 1) * (0.9 if hot else 1)
    flexure = 20 / 3 if layup in ("cantilevered", "controlled-random") else 8
    q_adj = flexure * F_b_adj / span**2 * d**2 / 6
    stiff = {"simple": 384 / 5, "two-span": 185, "combination": 131, "cantilevered": 105}
    per_inch = stiff.get(layup, 100 if t == 2 else 116) * E_adj / span**4 * d**3 / 12
    live, total = _service(code, loads)
    return {
        "combo_bending": name,
        "q": q * PSF,
        "F_b_adj": F_b_adj,
        "q_adj": q_adj,
        "ratio_bending": abs(q) * PSF / q_adj,
        "delta_live": live / per_inch,
        "delta_total": total / per_inch,
        "ratio_live_deflection": live / per_inch / (span / 360),
        "ratio_total_deflection": total / per_inch / (span / 240),
    }


def sheathing(code, method, loads, EI, F_bS, F_s, span, spans, support=1.5, width=48, wet=False):
    """In the form of the APA load-span equations, which give psf from capacities per foot and spans in inches."""
    name, q, time = _worst(code, method, loads)
    strength, C_s = time * (0.75 if wet else 1), min(max((8 + width) / 32, 0.5), 1)
    clear = span - support
    deflecting = clear + (0.625 if support >= 3.5 else 0.25)
    w_b = (96, 96, 120)[spans - 1] * F_bS * C_s * strength * _to_lrfd(code, method, 2.54, 0.85) / span**2
    w_s = (24, 19.2, 20)[spans - 1] * F_s * strength * _to_lrfd(code, method, 2.88, 0.75) / clear
    per_psf = deflecting**4 / ((921.6, 2220, 1743)[spans - 1] * EI * (0.85 if wet else 1))
    live, total = _service(code, loads)
    return {
        "combo_bending": name,
        "C_s": C_s,
        "q_bending": w_b * PSF,
        "q_shear": w_s * PSF,
        "ratio_bending": abs(q) / w_b,
        "ratio_shear": abs(q) / w_s,
        "delta_live": live / PSF * per_psf,
        "delta_total": total / PSF * per_psf,
        "q_live": span / 360 / per_psf * PSF,
        "q_total": span / 240 / per_psf * PSF,
    }


def pole(code, loads, h, b, bearing, constrained=False):
    """By bisection on the code's equations. The inputs are in feet and pounds."""
    name, P, _ = max(_combined(code, "ASD", loads), key=lambda row: round(abs(row[1]), 6))
    P = abs(P)

    def needed(d):
        if constrained:
            return sqrt(4.25 * P * h / (bearing * min(d, 12) * b))
        A = 2.34 * P / (bearing * min(d, 12) / 3 * b)
        return 0.5 * A * (1 + sqrt(1 + 4.36 * h / A))

    low, high = 0, 1e6
    for _ in range(100):
        d = (low + high) / 2
        low, high = (d, high) if needed(d) > d else (low, d)
    pressure = {"S_3": bearing * min(d, 12) * PSF} if constrained else {"S_1": bearing * min(d, 12) / 3 * PSF}
    return {"combo_embedment": name, "P": P, "depth_required": 12 * d} | pressure
