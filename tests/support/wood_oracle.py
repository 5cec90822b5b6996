"""Sections and design values in plain floats, written from the specification and the CSV files alone.

Inches, pounds and psi. Nothing here is shared with the templates but the tables. Where the specification is
silent, both take the lower value: the weaker bearing face of glulam, the width of all its plies in C_V and C_fu, and
the lowest visual grade for a machine grade's F_v and F_cperp.
"""

import csv
from dataclasses import asdict, dataclass
from functools import cache
from math import inf, sqrt
from pathlib import Path

from support.combinations_oracle import DURATION, LIVE_DURATION, LIVE_LAMBDA

DATA = Path(__file__).parents[2] / "templates" / "data"
NDS = {"IBC 2006": "2005", "IBC 2015": "2015", "IBC 2018": "2018", "IBC 2021": "2018", "IBC 2024": "2024"}
COLUMNS = {"b": "F_b", "t": "F_t", "v": "F_v", "cperp": "F_cperp", "c": "F_c", "E": "E"}
SAWN_VALUES = (*COLUMNS.values(), "E_min")
PHI = {"b": 0.85, "t": 0.8, "v": 0.75, "cperp": 0.9, "c": 0.9, "E": 0.85}
K_F = {"b": 2.54, "t": 2.7, "v": 2.88, "cperp": 1.67, "c": 2.4, "E": 1.76}
K_F_2005 = {p: {"cperp": 1.875, "E": 1.5}.get(p, 2.16) / phi for p, phi in PHI.items()}


class NotMade(Exception):
    """The tables hold no such member, so the template must refuse it."""


@cache
def table(name, edition=None):
    with open(DATA / f"{name}.csv", newline="", encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if edition in (None, *row["editions"].split(";"))]


def within(value, low, high):
    return float(low or -inf) <= value <= float(high or inf)


@dataclass
class Member:
    size: tuple[float, float]  # Nominal if sawn.
    species: str | None = None
    grade: str | None = None
    combination: str | None = None
    glulam_species: str | None = None
    surfacing: str | None = None
    plies: int = 1
    spacing: float | None = None
    wet: bool = False
    temperature: float = 100
    incised: bool = False
    code: str = "IBC 2021"
    method: str = "ASD"

    def inputs(self):
        inputs = {name: value for name, value in asdict(self).items() if value is not None}
        inputs |= {"size": "{:g}x{:g}".format(*self.size), "temperature": f"{self.temperature} degF"}
        inputs |= {"spacing": f"{self.spacing} in"} if self.spacing else {}
        return inputs | ({"material": "glulam"} if self.combination else {})

    def rows(self, name, /, **keys):
        return [row for row in table(name, NDS[self.code]) if all(row[key] == keys[key] for key in keys)]

    @property
    def size_class(self):
        thickness, width = self.size
        if thickness <= 4:
            return "Dimension"
        return "Beams and Stringers" if width > thickness + 2 else "Posts and Timbers"

    @property
    def one_ply(self):
        if self.combination or self.surfacing == "full":
            return self.size
        rough = 0.125 if self.surfacing == "rough" else 0
        return tuple(n - (0.75 if self.size_class == "Dimension" and n > 6 else 0.5) + rough for n in self.size)


def properties(b, d):
    return {"b": b, "d": d, "A": b * d, "S_x": b * d**2 / 6, "I_x": b * d**3 / 12} | {
        "S_y": d * b**2 / 6,
        "I_y": d * b**3 / 12,
    }


def section(member):
    b, d = member.one_ply
    return properties(b * member.plies, d) | ({} if member.combination else {"size_class": member.size_class})


def only(rows):
    if not rows:
        raise NotMade
    (row,) = rows
    return row


def _by_width(rows, width):
    return only([row for row in rows if within(width, row["width_min"], row["width_max"])])


def _numbers(row, names=SAWN_VALUES):
    return {name: float(row[name]) for name in names}


def _machine_graded(m):
    if m.size[0] != 2:
        raise NotMade
    values = _numbers(only(m.rows("msr", grade=m.grade)), ("F_b", "F_t", "F_c", "E", "E_min"))
    rows = [row for row in m.rows("msr-species", species=m.species) if within(values["E"], row["E_from"], row["E_to"])]
    rows = rows or m.rows("sawn-dimension", species=m.species)
    rows = rows or m.rows("sawn-southern-pine", species=m.species, grade="No.2")  # Of ordinary density.
    if not rows:
        raise NotMade
    return values | {name: min(float(row[name]) for row in rows) for name in ("F_v", "F_cperp")}, {}


def _southern_pine(m):
    thickness, width = m.size
    row = _by_width(m.rows("sawn-southern-pine", species=m.species, grade=m.grade), min(width, 12))
    wide = 0.9 if width > 12 else 1
    return _numbers(row), {"b": wide * (1.1 if thickness == 4 and width >= 8 else 1), "t": wide, "c": wide}


def _dimension(m):
    thickness, width = m.size
    grade = m.grade
    if grade == "Stud" and width >= 8:
        only(m.rows("sawn-dimension", species=m.species, grade=grade))
        grade = "No.3, open grain" if m.species == "Redwood" and NDS[m.code] <= "2015" else "No.3"
    row = _by_width(m.rows("sawn-dimension", species=m.species, grade=grade), width)
    light = "Construction, Standard"
    group = {"Stud": "Stud", "Utility": "Utility", "Construction": light, "Standard": light}.get(grade, "structural")
    factors = _by_width(m.rows("size-factors", grade_group=group), width)
    bending = factors["C_F_b_4_thick" if thickness == 4 else "C_F_b_2to3_thick"]
    return _numbers(row), {"b": float(bending), "t": float(factors["C_F_t"]), "c": float(factors["C_F_c"])}


def _timber(m):
    row = only(m.rows("sawn-timbers", species=m.species, grade=m.grade, size_class=m.size_class))
    return _numbers(row), {"b": _depth_factor(m.one_ply[1])}


def _depth_factor(depth):
    return min(1, (12 / depth) ** (1 / 9))


def _glulam_row(m):
    if rows := m.rows("glulam-axial", combination=m.combination):
        row = only(rows)
        F_b = float(row["F_bx"]) * (0.88 if m.size[1] > 15 else 1)
        names = {"F_t": "F_t", "F_v": "F_vx", "F_cperp": "F_cperp", "F_c": "F_c_4plus", "E": "E", "E_min": "E_min"}
        names |= {"F_by": "F_by_4plus", "F_vy": "F_vy", "E_y": "E", "E_xmin": "E_min"}
        values = {"F_b": F_b, "F_b_neg": F_b}
    else:
        rows = m.rows("glulam-bending", name=m.combination)
        if len(rows) > 1:
            rows = [row for row in rows if row["species"].startswith("SP") == (m.glulam_species == "Southern Pine")]
        row = only(rows)
        names = {"F_b": "F_bx_pos", "F_b_neg": "F_bx_neg", "F_t": "F_t", "F_v": "F_vx", "F_c": "F_c", "E": "E_x"}
        names |= {"E_min": "E_y_min", "E_xmin": "E_x_min"}
        names |= {"F_by": "F_by", "F_vy": "F_vy", "E_y": "E_y"}
        values = {"F_cperp": min(float(row[f"F_cperp_x_{face}"]) for face in ("tension", "compression"))}
    pine = row["species"].startswith("SP") if row["species"] else m.glulam_species == "Southern Pine"
    if m.glulam_species and pine != (m.glulam_species == "Southern Pine"):
        raise NotMade
    values |= {name: float(row[column]) for name, column in names.items()}
    laminations = m.size[1] // (1.375 if pine else 1.5)
    if laminations < 4:
        if "F_c_2or3" not in row:
            raise NotMade
        values |= {"F_c": float(row["F_c_2or3"]), "F_by": float(row[f"F_by_{laminations:.0f}"])}
        values["F_vy"] *= {2: 0.84, 3: 0.95}[laminations]
    if laminations > 15 and m.combination in ("28F-2.1E", "30F-2.1E"):
        values |= {"E": 2_000_000, "E_xmin": 1_060_000}
    return values, pine


def _is_pine(m):
    return m.species in ("Southern Pine", "Mixed Southern Pine")


def reference(m):
    """The reference values, and every factor that does not depend on the load."""
    dimension = not m.combination and m.size_class == "Dimension"
    if m.combination:
        values, C_F = _glulam_row(m)[0], {}
    elif m.grade[0].isdigit():
        values, C_F = _machine_graded(m)
    else:
        values, C_F = (_timber if not dimension else _southern_pine if _is_pine(m) else _dimension)(m)

    product = "glulam" if m.combination else "dimension lumber" if dimension else "timbers"
    wet = only(m.rows("wet-service", product=product))
    heat = m.rows("temperature", service="wet" if m.wet else "dry")
    heat = next(row for row in heat if m.temperature <= float(row["T_up_to"]))
    for p, column in COLUMNS.items():
        limit = float(wet.get(f"{column}_unreduced_up_to") or 0)
        sized = values[column] * (1 if p == "c" and _is_pine(m) else C_F.get(p, 1))
        dry = not m.wet or sized <= limit + 1e-6 or (product == "timbers" and _is_pine(m))
        values[f"C_M_{p}"] = 1 if dry else float(wet[column])
        values[f"C_t_{p}"] = float(heat[column])
        values[f"C_i_{p}"] = float(only(m.rows("incising"))[column]) if m.incised and dimension else 1
    repetitive = m.plies >= 3 or (m.spacing or inf) <= 24
    return values | {f"C_F_{p}": C_F.get(p, 1) for p in "btc"} | {"C_r": 1.15 if repetitive and dimension else 1}


def conversion(m, p):
    return (K_F_2005 if m.code == "IBC 2006" else K_F)[p]


def adjusted(m, values, name, p, duration=1):
    """A reference value times service, duration and LRFD factors: all but size, shape and stability."""
    stress = values[name] * values[f"C_M_{p}"] * values[f"C_t_{p}"] * values[f"C_i_{p}"]
    if m.method == "LRFD" and name not in ("E", "E_y"):
        stress *= conversion(m, p) * PHI[p]
    timed = p != "E" and (p != "cperp" or (m.method, m.code) == ("LRFD", "IBC 2006"))
    return stress * (duration if timed else 1)


def _flat_use(m):
    """C_fu, and the size factor that goes with it."""
    thickness, width = m.size
    if m.combination:
        # The table is this formula rounded, as test_tables.py shows, and lacks some widths.
        return max(1, (12 / (thickness * m.plies)) ** (1 / 9)), 1
    if m.size_class == "Dimension":
        rows = m.rows("flat-use", case="4 in. thick" if thickness == 4 else "2 to 3 in. thick")
        return float(_by_width(rows, width)["C_fu_b"]), reference(m)["C_F_b"]
    case = next(grade for grade in ("Select Structural", "No.1", "No.2") if grade in m.grade)
    rows = m.rows("flat-use", product=m.size_class, case=case)
    return float(rows[0]["C_fu_b"]) if rows else 1, _depth_factor(m.one_ply[0] * m.plies)


def design_values(m, duration="L", live_type="occupancy", length=252):
    """Every result of `design-values`."""
    v = section(m) | reference(m)
    if m.method == "ASD":
        time = v["C_D"] = (DURATION | {"L": LIVE_DURATION[live_type]})[duration]
    else:
        time = v["lambda"] = {"D": 0.6, "L": LIVE_LAMBDA[live_type], "W": 1, "E": 1}.get(duration, 0.8)
        v |= {f"F_{p}n": v[f"F_{p}"] * conversion(m, p) for p in ("b", "t", "v", "c", "cperp")}
        v["E_minn"] = v["E_min"] * conversion(m, "E")

    def adj(name, p):
        return adjusted(m, v, name, p, time)

    C_V = 1
    if m.combination:
        volume = 252 / length * 12 / m.size[1] * 5.125 / v["b"]
        C_V = v["C_V"] = min(1, volume ** (1 / 20 if _glulam_row(m)[1] else 1 / 10))
        v |= {"F_b_neg_adj": adj("F_b_neg", "b") * C_V, "F_vy_adj": adj("F_vy", "v"), "E_y_adj": adj("E_y", "E")}
        v["M_neg_adj"] = v["F_b_neg_adj"] * v["S_x"]
    v["C_fu"], C_F_flat = _flat_use(m)
    v["F_b_adj"] = adj("F_b", "b") * v["C_F_b"] * v["C_r"] * C_V
    v["F_by_adj"] = adj("F_by" if m.combination else "F_b", "b") * C_F_flat * v["C_r"] * v["C_fu"]
    v |= {f"F_{p}_adj": adj(f"F_{p}", p) * v.get(f"C_F_{p}", 1) for p in ("t", "v", "c", "cperp")}
    v |= {"E_adj": adj("E", "E"), "E_min_adj": adj("E_min", "E")}
    v |= {"M_adj": v["F_b_adj"] * v["S_x"], "V_adj": 2 / 3 * v["F_v_adj"] * v["A"]}
    return v | {"T_adj": v["F_t_adj"] * v["A"], "P_adj": v["F_c_adj"] * v["A"]}


# Table 3.3.3: l_e/l_u for a short length, then the multiplier of l_u in a·l_u + 3d once l_u/d reaches 7.
BY_DEPTH = {
    "cantilever-uniform": (1.33, 0.9),
    "cantilever-tip": (1.87, 1.44),
    "uniform": (2.06, 1.63),
    "center": (1.8, 1.37),
    "general": (2.06, 1.63),
}
PROPORTIONAL = {
    "center-braced": 1.11,
    "third-points": 1.68,
    "quarter-points": 1.54,
    "fifth-points": 1.68,
    "sixth-points": 1.73,
    "seventh-points": 1.78,
    "equal-end-moments": 1.84,
}


def effective_length(case, l_u, d):
    if case in PROPORTIONAL:
        return PROPORTIONAL[case] * l_u
    if case == "general" and l_u / d > 14.3 + 1e-9:
        return 1.84 * l_u
    short, long = BY_DEPTH[case]
    return short * l_u if l_u / d < 7 - 1e-9 else long * l_u + 3 * d


def stability(case, l_u, b, d, E_min_adj, F_b_star):
    """NDS 3.3.3."""
    if l_u == 0 or d <= b:
        return {"l_e": 0, "R_B": 0, "C_L": 1}
    l_e = effective_length(case, l_u, d)
    R_B = sqrt(l_e * d / b**2)
    F_bE = 1.2 * E_min_adj / R_B**2
    half = (1 + F_bE / F_b_star) / 1.9
    return {"l_e": l_e, "R_B": R_B, "F_bE": F_bE, "C_L": half - sqrt(half**2 - F_bE / F_b_star / 0.95)}
