"""The unit shear tables of SDPWS, arranged so that the first row that a panel and a nail satisfy is theirs."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

from calcsheets.authoring import *

from ...data import read

Row = dict[str, Any]
PENNIES = {"6d": 6, "8d": 8, "10d": 10}
_PANELS = {"Structural I": "structural I", "Sheathing": "sheathing", "Plywood Siding": "siding"}
_UNITS = {
    "thickness_min": "in", "pennies_min": "", "spacing": "in", "sdpws_min": "", "sdpws_max": "", "penetration": "in",
    "v_s": "plf", "v_w": "plf", "v_n": "plf", "G_a_osb": "kip/in", "G_a_plywood": "kip/in",
}
# The `use` of a row: how wall panels are applied, or how a diaphragm is laid out.
ON_STUDS, CLOSE_STUDS, OVER_GYPSUM = "on studs", "close studs", "over gypsum"
BLOCKED, CASE_1, OTHER_CASES = "blocked", "unblocked, case 1", "unblocked, cases 2 to 6"


class ShearTable:
    """A unit shear table.

    `values` has the capacities. `nails` has the range of nails tabulated at each thickness, thickest first.
    """

    def __init__(self, name: str, *, title: str, rows: Iterable[Row], words: str, units: dict[str, str]) -> None:
        found = sorted(rows, key=lambda row: (-row["pennies_min"], -row["thickness_min"]))
        columns = ("panel", *words.split(), "thickness", "nail", "caution", *units)
        # `thickness` is a key too, so its words go under another name.
        kept = [{"nominal" if c == "thickness" else c: row.get(c) for c in columns} for row in found]
        self.values = Table(name, title, kept, units)
        sizes: dict[tuple[float, str, str], list[int]] = {}
        for row in found:
            gypsum = "yes" if row.get("use") == OVER_GYPSUM else "no"
            sizes.setdefault((row["thickness_min"], row["panel"], gypsum), []).append(row["pennies_min"])
        ranges = [
            {"panel": panel, "gypsum": gypsum, "thickness_min": t, "least": min(nails), "most": max(nails)}
            for (t, panel, gypsum), nails in sorted(sizes.items(), reverse=True)
        ]
        self.nails = Table(f"{name}_nails", f"{title}: nails", ranges, {"thickness_min": "in", "least": "", "most": ""})


def _keyed(row: Row, spacing: str) -> Row:
    return row | {
        "panel": _PANELS[row["panel_grade"]], "thickness_min": float(Fraction(row["thickness"])),
        "pennies_min": PENNIES[row["nail"]], "spacing": row[spacing], "penetration": row["penetration_min"],
    }


def _walls() -> Iterator[Row]:
    rows = read("shear-walls", standard="sdpws")
    thick = {(r["panel_grade"], r["edge_spacing"]): r for r in rows if (r["thickness"], r["nail"]) == ("15/32", "8d")}
    for row in rows:
        yield row | {"use": ON_STUDS}
        stronger = thick.get((row["panel_grade"], row["edge_spacing"]), row) if row["nail"] == "8d" else row
        yield row | {"use": CLOSE_STUDS} | {column: stronger[column] for column in ("v_s", "v_w", "v_n")}
        if row["nail"] != "10d":  # Table 4.3B repeats the row with the next longer nail
            longer = "8d" if row["nail"] == "6d" else "10d"
            yield stronger | {"use": OVER_GYPSUM, "thickness": row["thickness"], "nail": longer}


def _diaphragms() -> Iterator[Row]:
    uses = {"all": BLOCKED, "1": CASE_1, "2-6": OTHER_CASES}
    for row in read("diaphragms", standard="sdpws"):
        yield row | {"use": uses[row["load_case"]], "framing": f"{row['framing_width']}x"}


WALLS = ShearTable(
    "wall_shears", title="SDPWS Tables 4.3A and 4.3B", rows=(_keyed(row, "edge_spacing") for row in _walls()),
    words="use", units=_UNITS,
)
DIAPHRAGMS = ShearTable(
    "diaphragm_shears",
    title="SDPWS Tables 4.2A and 4.2C",
    rows=(_keyed(row, "boundary_spacing") for row in _diaphragms()),
    words="use framing",
    units=_UNITS | {"other_edge_spacing": "in"},
)
