import pytest

from calcsheets.text.symbols import typeset
from calcsheets.units.number_text import show


@pytest.mark.parametrize(
    ("number", "shown"),
    [
        (1138.5, "1,139"),
        (-1138.5, "-1,139"),
        (0.48895 * (1 - 1e-14), "0.489"),
        (9999.5, "10,000"),
        (0.0004, "0.0004"),
        (-0.0, "0"),
        (1.23456e-12, "1.235E-12"),
    ],
)
def test_four_figures(number, shown):
    assert show(number) == shown


@pytest.mark.parametrize(
    ("name", "base", "subscript"),
    [
        ("F_b_adj", "F′", "b"),
        ("F_c_star", "F*", "c"),
        ("F_cperp", "F", "c⊥"),
        ("E_min_adj", "E′", "min"),
        ("lambda", "λ", ""),
    ],
)
def test_symbols(name, base, subscript):
    assert typeset(name) == (base, subscript)
