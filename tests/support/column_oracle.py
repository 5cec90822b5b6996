"""Columns, studs and purlins in plain floats, from the NDS equations and `wood_oracle`. Inches, pounds and psi."""

from math import atan, cos, hypot, inf, sin, sqrt

from support.combinations_oracle import ROOF, combinations
from support.wood_oracle import adjusted, design_values, stability, table


class TooSlender(Exception):
    """A slenderness limit is broken."""


def column_factor(F_cE, F_c_star, c):
    """NDS Eq. 3.7-1, as the lesser root of its quadratic."""
    if F_cE == inf:
        return 1
    r = F_cE / F_c_star
    return 2 * r / (1 + r + sqrt((1 + r) ** 2 - 4 * c * r))


def critical(E_min_adj, slenderness, most=50):
    if slenderness > most:
        raise TooSlender
    return 0.822 * E_min_adj / slenderness**2 if slenderness else inf


def interaction(f_c, F_c, F_cE1, F_cE2, F_bE, f_b1, e_1, F_b1, f_b2, e_2, F_b2):
    """NDS Eq. 15.4-1 and Eq. 3.9-4. e_1 and e_2 are the stresses from eccentricity."""
    lateral = ((f_b1 + e_1) / F_bE) ** 2
    first, second = 1 - f_c / F_cE1, 1 - f_c / F_cE2 - lateral
    if min(first, second) <= 0:
        return 999, 1 - second
    total = (f_c / F_c) ** 2 + (f_b1 + e_1 * (1 + 0.234 * f_c / F_cE1)) / (F_b1 * first)
    return total + (f_b2 + e_2 * (1 + 0.234 * f_c / F_cE2 + 0.234 * lateral)) / (F_b2 * second), 1 - second


def side_effects(w, points, L, entered, cantilever):
    """The sizes of the greatest moment and shear, by trying each side of the loads and 4,000 other sections."""
    top = 0 if cantilever else w * L / 2 + sum(P * a / L for a, P in points)

    def moment(x):
        """From all that is above the section, with the sign that the side load gives it."""
        loads = w * (L - x) ** 2 / 2 + sum(P * (a - x) for a, P in points if a > x)
        return loads if cantilever else top * (L - x) - loads

    def shear(x):
        return top - w * (L - x) - sum(P for a, P in points if a > x)

    beside = [x for a, _ in points for x in (a - 1e-9, a) if 0 <= x < L]
    sections = [*beside, *(L * n / 4000 for n in range(4000)), L - 1e-9] if points else [0, L / 2, L]
    moments = list(map(moment, sections))
    return max(max(abs(M), abs(M + entered)) for M in moments), max(abs(shear(x)) for x in sections)


def of(factors, loads):
    return sum(factor * loads.get(t, 0) for t, factor in factors.items())


class Wood:
    """A member's values for any duration. `flat` says that it bends or buckles about its weak axis."""

    def __init__(self, member, length, flat):
        self.member, self.v = member, design_values(member, length=length)
        ply, d = member.one_ply
        self.v |= {"S_y": member.plies * d * ply**2 / 6, "I_y": member.plies * d * ply**3 / 12}
        self.C_fu_E = 1
        if flat and not member.combination and member.size_class == "Beams and Stringers":
            self.C_fu_E = next(float(r["C_fu_E"]) for r in table("flat-use") if r["case"] == member.grade)
        self.E_min = self("E_min", "E") * self.C_fu_E
        self.E_xmin = self("E_xmin" if member.combination else "E_min", "E")

    def __call__(self, name, kind, time=1):
        return adjusted(self.member, self.v, name if name in self.v else name[:3], kind, time)

    def strong(self, name, time, case, l_u):
        """F_bx_adj and F_bE."""
        v = self.v
        star = self(name, "b", time) * v["C_F_b"] * v["C_r"]
        found = stability(case, l_u, v["b"], v["d"], self.E_min, star)
        if found["R_B"] > 50:
            raise TooSlender
        return star * min(found["C_L"], v.get("C_V", 1)), found.get("F_bE", inf)

    def free_edge(self, length, l_y):
        """The unbraced length in bending, when none is entered."""
        thickness, width = self.member.size
        return l_y or (length if self.member.combination or width > 5 * thickness * self.member.plies else 0)

    def shear(self, V_x, V_y, time):
        return max(1.5 * V / self.v["A"] / self(F, "v", time) for V, F in ((V_x, "F_v"), (V_y, "F_vy")))

    def weak(self, time):
        return self.v["F_by_adj"] * time / self.v.get("C_D", self.v.get("lambda"))


def rows(member, *loads, rho=1.3, S_DS=0):
    present = {t for each in loads for t, load in each.items() if load}
    return combinations(member.code, member.method, present, rho=rho, S_DS=S_DS)


def column(member, L, P, l_x, l_y, K_e=1, fastening="nailed", C_T=1, K_x=None, rho=1.3, S_DS=0, **bending):
    """The results in each combination, by its name. With K_x it is a spaced column."""
    w, wy, Mx, My = (bending.get(name, {}) for name in ("w", "wy", "Mx", "My"))
    points, e_x, e_y = bending.get("points", []), bending.get("e_x", 0), bending.get("e_y", 0)
    combos = rows(member, P, w, wy, Mx, My, *(loads for _, loads in points), rho=rho, S_DS=S_DS)
    bent_x, bent_y = w or Mx or points or (e_x and P), wy or My or (e_y and P)
    wood, n, c = Wood(member, L, bent_y or l_y), member.plies, 0.9 if member.combination else 0.8
    v = wood.v
    l_u = bending.get("l_u", wood.free_edge(L, l_y))
    F_cEx = critical(wood.E_xmin * C_T, K_e * l_x / v["d"])
    ply = K_e * l_y / (v["b"] / n)
    F_cEy = critical(K_x * wood.E_min, ply, 80) if K_x else critical(wood.E_min, ply / n)
    found = {}
    for name, factors, time in combos:
        force, T = max(of(factors, P), 0), max(-of(factors, P), 0)
        f_c, star = force / v["A"], wood("F_c", "c", time) * v["C_F_c"]
        C_Px, C_Py = column_factor(F_cEx, star, c), column_factor(F_cEy, star, c)
        if n > 1 and l_y and not K_x:
            alone = column_factor(critical(wood.E_min, ply), star, c) if ply <= 50 else 0
            C_Py = max(C_Py * {"nailed": 0.6, "bolted": 0.75}[fastening], alone)
        F_c = star * min(C_Px, C_Py)
        here = found[name] = {"axial": {"P": force, "C_Px": C_Px, "C_Py": C_Py, "F_c_adj": F_c, "ratio": f_c / F_c}}
        here["any"] = {"f_c": f_c, "F_c_star": star, "time": time, "factors": factors}
        F_t = wood("F_t", "t", time) * v["C_F_t"]
        if T:
            here["tension"] = {"T": T, "F_t_adj": F_t, "ratio": T / v["A"] / F_t}
        if bent_x or bent_y:
            lateral = [(a, of(factors, loads)) for a, loads in points]
            M_x, V_x = side_effects(of(factors, w), lateral, L, of(factors, Mx), K_e > 1)
            M_y, V_y = side_effects(of(factors, wy), [], L, of(factors, My), K_e > 1)
            if K_e < 1:  # at the fixed end of a propped cantilever, or a bound on that under point loads
                if points:
                    M_x, _ = side_effects(
                        1.5 * of(factors, w), [(a, 1.5 * P) for a, P in lateral], L, of(factors, Mx), False
                    )
                V_x = V_x + M_x / L if points else 5 * abs(of(factors, w)) * L / 8
                V_y = 5 * abs(of(factors, wy)) * L / 8
            face = "F_b_neg" if v.get("F_b_neg", inf) < v["F_b"] else "F_b"
            case = "general" if e_x or Mx or points or K_e > 1 else "uniform"
            F_bx, F_bE = wood.strong(face, time, case, l_u) if bent_x else (1, inf)
            total, sideways = interaction(
                f_c,
                F_c,
                F_cEx,
                F_cEy,
                F_bE,
                M_x / v["S_x"],
                (force + T) * e_x / v["S_x"],
                F_bx,
                M_y / v["S_y"],
                (force + T) * e_y / v["S_y"],
                wood.weak(time),
            )
            here["combined"] = {"M_x": M_x, "M_y": M_y, "f_c_combined": f_c, "ratio": total}
            here["stability"] = {"ratio": sideways}
            here["shear"] = {"ratio": wood.shear(V_x, V_y, time)}
            if T:
                F_b = wood(face, "b", time) * v["C_F_b"] * v["C_r"] * v.get("C_V", 1)
                edges = (M_x + T * e_x) / v["S_x"] / F_b + (M_y + T * e_y) / v["S_y"] / wood.weak(time)
                here["combined_tension"] = {"ratio": T / v["A"] / F_t + edges}
    return found


def stud_wall(member, L, w, q, e=0, l_y=0, plate=None, increase=False, rho=1):
    s = member.spacing
    axial = {t: load * s for t, load in w.items()}
    lateral = {t: abs(load) * s / (rho if t == "E" else 1) for t, load in q.items()}
    found, wood = column(member, L, axial, L, l_y, w=lateral, e_x=e, rho=rho), Wood(member, L, False)
    v, plates = wood.v, Wood(plate or member, L, False)
    C_b = (v["b"] + 0.375) / v["b"] if increase and v["b"] < 6 else 1
    for here in found.values():
        f_c, time, factors = (here["any"][name] for name in ("f_c", "time", "factors"))
        V, F_cperp = abs(of(factors, lateral)) * L / 2, plates("F_cperp", "cperp", time) * C_b
        here.get("combined", {}).pop("M_y", None)
        here["bearing"] = {"F_cperp_adj": F_cperp, "ratio": f_c / F_cperp}
        here["shear"] = {"V": V, "ratio": 1.5 * V / v["A"] / wood("F_v", "v", time)}
    service = (0.7 if member.code == "IBC 2006" else 0.42) * lateral.get("W", 0)
    delta = 5 * service * L**4 / (384 * v["E_adj"] * v["I_x"])
    return found | {"": {"wind_deflection": {"delta_wind": delta, "ratio": delta * 240 / L}}}


def biaxial_beam(member, L, slope, q, wy, l_u):
    """With its own weight, and the usual deflection limits."""
    wood, tilt = Wood(member, L, slope or wy), atan(slope / 12)
    v = wood.v
    down = {t: load * member.spacing * (1 if t in ("D", "W") else cos(tilt)) for t, load in q.items()}
    down["D"] = down.get("D", 0) + 35 / 1728 * v["A"]
    x = {t: load * (1 if t == "W" else cos(tilt)) for t, load in down.items()}
    y = {t: (0 if t == "W" else down.get(t, 0) * sin(tilt)) + wy.get(t, 0) for t in {*down, *wy}}
    found = {}
    for name, factors, time in rows(member, x, y):
        w_x, w_y = of(factors, x), of(factors, y)
        M_x, M_y = abs(w_x) * L**2 / 8, abs(w_y) * L**2 / 8
        F_bx, F_bE = wood.strong("F_b_neg" if w_x < 0 else "F_b", time, "uniform", l_u)
        total, _ = interaction(0, 1, inf, inf, F_bE, M_x / v["S_x"], 0, F_bx, M_y / v["S_y"], 0, wood.weak(time))
        shear = wood.shear(abs(w_x) * L / 2, abs(w_y) * L / 2, time)
        found[name] = {"combined": {"M_x": M_x, "M_y": M_y, "F_bx_adj": F_bx, "ratio": total}}
        found[name]["shear"] = {"ratio": shear}

    def deflection(factors):
        EI_x, EI_y = v["E_adj"] * v["I_x"], v.get("E_y_adj", v["E_adj"]) * wood.C_fu_E * v["I_y"]
        return 5 * L**4 / 384 * hypot(of(factors, x) / EI_x, of(factors, y) / EI_y)

    level = {t: 0.7 if (t, member.code) == ("S", "IBC 2024") else 1 for t in ROOF}
    cases = [{"L": 1}, *({t: level[t]} for t in ROOF), *({"L": 0.75, t: 0.75 * level[t]} for t in ROOF)]
    live = max(map(deflection, [*cases, {"W": 0.7 if member.code == "IBC 2006" else 0.42}]))
    total = max(deflection(case | {"D": 1}) for case in cases)
    found[""] = {"live_deflection": {"delta_live": live, "ratio": live * 360 / L}}
    found[""]["total_deflection"] = {"delta_total": total, "ratio": total * 240 / L}
    return found
