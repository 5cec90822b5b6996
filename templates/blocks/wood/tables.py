"""The tables of the NDS Supplement, arranged for lookup."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from calcsheets.authoring import *

from ...data import read

DIMENSION, BEAMS, POSTS = "Dimension", "Beams and Stringers", "Posts and Timbers"
STRESSES = ("F_b", "F_t", "F_v", "F_cperp", "F_c", "E", "E_min")
_FACTORS = dict.fromkeys(STRESSES[:-1], "")
_WIDTHS = {"width_min": "", "width_max": ""}
_LAYUP_SPECIES = {
    "DF": "Douglas Fir", "HF": "Hem-Fir", "SP": "Southern Pine", "AC": "Alaska Cedar", "SW": "Softwood Species",
    "POC": "Port Orford Cedar", "": "",
}


def value_name(kind: str) -> str:
    """The name of a kind's reference value: F_b for "b", and E for "E"."""
    return kind if kind.startswith("E") else f"F_{kind}"


def _table(name: str, *, title: str, rows: Iterable[Mapping[str, Any]], words: str, units: Mapping[str, str]) -> Table:
    """A table of only the columns that are looked up, which are all that a workbook has to carry."""
    units = {**units, "nds_min": "", "nds_max": ""}
    return Table(name, title, [{c: row.get(c) for c in (*words.split(), *units)} for row in rows], units)


def _psi(*columns: str) -> dict[str, str]:
    return dict.fromkeys(columns, "psi")


def _sizes() -> Iterable[dict[str, Any]]:
    widths = (2, 3, 4, 5, 6, *range(8, 25, 2))
    for t in widths:
        for w in (w for w in widths if t <= w <= (16 if t <= 4 else 24)):
            # Dressing takes 1/2 in, or 3/4 in from the wide faces of dimension lumber.
            yield {
                "size": f"{t}x{w}",
                "thickness": t,
                "width": w,
                "b": t - 0.5,
                "d": w - (0.75 if t <= 4 and w >= 8 else 0.5),
            }


SIZES = Table("sizes", "NDS Supplement Table 1A", _sizes(), {"thickness": "", "width": "", "b": "in", "d": "in"})

_PINE = read("sawn-southern-pine")
PINES = list(dict.fromkeys(row["species"] for row in _PINE))
SAWN = _table(
    "sawn",
    title="NDS Supplement Tables 4A, 4B, 4D",
    rows=sorted(
        [{"size_class": DIMENSION} | row for row in read("sawn-dimension") + _PINE + read("sawn-timbers")],
        key=lambda row: row["species"],
    ),
    words="species size_class grade caution",
    units=_WIDTHS | _psi(*STRESSES),
)
MACHINE = _table(
    "machine", title="NDS Supplement Table 4C", rows=read("msr"), words="grade",
    units=_psi("F_b", "F_t", "F_c", "E", "E_min"),
)
MACHINE_SPECIES = _table(
    "machine_species",
    title="NDS Supplement Table 4C, footnotes",
    rows=[row | {"modulus_min": row["E_from"], "modulus_max": row["E_to"]} for row in read("msr-species")],
    words="species",
    units=_psi("modulus_min", "modulus_max", "F_v", "F_cperp"),
)
SIZE_FACTORS = _table(
    "size_factors",
    title="NDS Supplement Table 4A, size factors",
    rows=[row | {"C_F_b": row["C_F_b_2to3_thick"]} for row in read("size-factors")],
    words="grade_group",
    units=_WIDTHS | dict.fromkeys(("C_F_b", "C_F_b_4_thick", "C_F_t", "C_F_c"), ""),
)
FLAT_USE = _table(
    "flat_use",
    title="NDS Supplement Tables 4A, 4D, flat use",
    rows=[row for row in read("flat-use") if row["product"] != "glulam"],
    words="case",
    units=_WIDTHS | {"C_fu_b": "", "C_fu_E": ""},
)
WET_SERVICE = _table(
    "wet_service",
    title="NDS Supplement, wet service factors",
    rows=read("wet-service"),
    words="product",
    units=_FACTORS | _psi("F_b_unreduced_up_to", "F_c_unreduced_up_to"),
)
TEMPERATURE = _table(
    "temperature",
    title="NDS Table 2.3.3",
    rows=[row | {"T_max": row["T_up_to"]} for row in read("temperature")],
    words="service",
    units={"T_above": "degF", "T_max": "degF"} | _FACTORS,
)
INCISING = _table("incising", title="NDS Table 4.3.8", rows=read("incising"), words="product", units=_FACTORS)


def _decking() -> Iterable[dict[str, Any]]:
    """The rows of the decking table.

    Each also stands under its plain grade, where the species has none of that name.
    """
    plain = {"Select Dex": "Select", "Selected": "Select", "Commercial Dex": "Commercial"}
    rows = [row | {"F_b": row["F_b_repetitive"]} for row in read("decking")]
    found = {(row["species"], row["grade"], row["surfaced"]): row for row in rows}
    for row in rows:
        grade = plain.get(row["grade"], row["grade"])
        found.setdefault((row["species"], grade, row["surfaced"]), row | {"grade": grade})
    return sorted(found.values(), key=lambda row: row["species"])


DECKING = _table(
    "decking", title="NDS Supplement Table 4E", rows=_decking(), words="species grade surfaced caution",
    units=_psi("F_b", "E"),
)


def _glulam() -> Iterable[dict[str, Any]]:
    for row in read("glulam-bending"):
        deep = re.search(r"Over 15 laminations: E_x (?P<E_deep>\d+), E_x_min (?P<E_xmin_deep>\d+)", row["note"])
        yield row | {
            "combination": row["name"], "species": _LAYUP_SPECIES[row["species"].partition("/")[0]],
            "table": "5A" if row["kind"] == "stress class" else "5A Expanded",
            "F_b": row["F_bx_pos"], "F_b_neg": row["F_bx_neg"], "F_v": row["F_vx"], "E": row["E_x"],
            "E_min": row["E_y_min"], "E_xmin": row["E_x_min"], **(deep.groupdict() if deep else {}),
            # Either face may bear.
            "F_cperp": min(float(row["F_cperp_x_tension"]), float(row["F_cperp_x_compression"])),
        }
    for row in read("glulam-axial"):
        lower = "Some species have a lower E or F_v: see the table's footnote." if row["species"] == "SW" else ""
        laminations = " F_b needs tension laminations." if row["editions"] == "2005" else ""
        yield row | {
            "species": _LAYUP_SPECIES[row["species"]], "table": "5B", "F_b": row["F_bx"], "F_b_neg": row["F_bx"],
            "F_v": row["F_vx"], "F_c": row["F_c_4plus"], "F_by": row["F_by_4plus"], "E_y": row["E"],
            "E_xmin": row["E_min"], "F_cperp_y": row["F_cperp"],
            "caution": (row["caution"] or lower) + laminations,
        }


GLULAM = _table(
    "glulam",
    title="NDS Supplement Tables 5A, 5B",
    rows=_glulam(),
    words="combination species table caution",
    units=_psi(*STRESSES, "F_b_neg", "F_by", "F_vy", "E_y", "E_xmin", "F_cperp_y")
    | _psi("F_c_2or3", "F_by_3", "F_by_2", "E_deep", "E_xmin_deep"),
)
COMPOSITES = Table(
    "composites",
    "Composite lumber, from makers' reports",
    [
        {"product": f"{row['product']} {row['grade']}", "caution": row["caution"]}
        | {name: row[name] for name in STRESSES}
        | {"volume_exponent": row["depth_exponent"]}
        for row in read("scl")
    ],
    _psi(*STRESSES) | {"volume_exponent": ""},
)
