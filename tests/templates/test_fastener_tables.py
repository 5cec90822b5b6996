"""The connections against tabulated values."""

import runpy

import pytest

import calcsheets
from support.books import ROOT

EXAMPLE = runpy.run_path(str(ROOT / "examples" / "fastener_tables.py"))
# C_g in hundredths for 2 to 12 in a row, by A_s/A_m and A_s: the handbook's Table 11.23, from the NDS.
BOLTS = {
    (0.5, 5): "98 92 84 75 68 61 55 50 45 41 38",
    (0.5, 12): "99 96 92 87 81 76 70 65 61 57 53",
    (0.5, 20): "99 98 95 91 87 83 78 74 70 66 62",
    (0.5, 28): "100 98 96 93 90 87 83 79 76 72 69",
    (0.5, 40): "100 99 97 95 93 90 87 84 81 78 75",
    (0.5, 64): "100 99 98 97 95 93 91 89 87 84 82",
    (1, 5): "100 97 91 85 78 71 64 59 54 49 45",
    (1, 12): "100 99 96 93 88 84 79 74 70 65 61",
    (1, 20): "100 99 98 95 92 89 86 82 78 75 71",
    (1, 28): "100 99 98 97 94 92 89 86 83 80 77",
    (1, 40): "100 100 99 98 96 94 92 90 87 85 82",
    (1, 64): "100 100 99 98 97 96 95 93 91 90 88",
}
RINGS = {
    (0.5, 5): "90 73 59 48 41 35 31 27 25 22 20",
    (0.5, 12): "95 83 71 60 52 45 40 36 32 29 27",
    (0.5, 20): "97 88 78 69 60 53 47 43 39 35 32",
    (0.5, 28): "97 91 82 74 66 59 53 48 44 40 37",
    (0.5, 40): "98 93 86 79 72 65 59 54 49 45 42",
    (0.5, 64): "99 95 91 85 79 73 67 62 58 54 50",
    (1, 5): "100 87 72 59 50 43 38 34 30 28 25",
    (1, 12): "100 93 83 72 63 55 48 43 39 36 33",
    (1, 20): "100 95 88 79 71 63 57 51 46 42 39",
    (1, 28): "100 97 91 83 76 69 62 57 52 47 44",
    (1, 40): "100 98 93 87 81 75 69 63 58 54 50",
    (1, 64): "100 98 95 91 87 82 77 72 67 62 58",
}


def test_every_quoted_value_but_one_is_reproduced():
    # No concrete strength that the NDS has used gives the guide's 650 lb.
    assert [(row.source, row.quoted) for row in EXAMPLE["quoted"]() if row.ours != row.quoted] == [("HUD 7.6", 650)]


def test_the_tables_hold_the_quoted_values_in_their_places():
    (bolt_heads, *bolts), (nail_heads, *nails) = EXAMPLE["bolt_table"](), EXAMPLE["nail_table"]()
    assert next(r for r in bolts if r[:3] == ["3-1/2", "1-1/2", "3/4"])[bolt_heads.index("0.5 Zm⊥")] == 610
    assert next(r for r in nails if r[:2] == [1.5, 0.162])[nail_heads.index("G = 0.55")] == 154


@pytest.mark.parametrize(
    ("name", "inputs", "table"),
    [
        ("bolt", {"D": "1 in", "fastener_spacing": "4 in", "t_m": "3 in", "t_s": "3 in"}, BOLTS),
        ("timber-connector", {"connector": "split ring", "D": "4 in", "P": "1 kip", "fastener_spacing": "9 in"}, RINGS),
    ],
)
def test_group_action(name, inputs, table):
    def row(share, A_s):
        members = {"A_s": f"{A_s} in^2", "A_m": f"{A_s / share} in^2", "E_m": "1400 ksi", "E_s": "1400 ksi", "G_m": 0.5}
        found = (calcsheets.load(name).evaluate(inputs | members, per_row=n)["C_g"] for n in range(2, 13))
        return " ".join(f"{100 * C_g:.0f}" for C_g in found)

    assert {key: row(*key) for key in table} == table
