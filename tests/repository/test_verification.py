"""The verification page says what the cases and tables hold."""

import pytest
import verification

from support.cases import cases, figures
from support.written import template


def figure(expected, value, unit=""):
    (found,) = figures({"expect": {"x": expected}}, {"x": {"value": value, "unit": unit}})
    return found


@pytest.mark.parametrize("dust", [-2e-15, 0, 2e-15])
def test_last_digits_do_not_reach_the_page(dust):
    assert verification._row(figure("14 in^2", 13.875 + dust, "in^2")) == ("`x`", "14 in^2", "13.88 in^2", "-0.89 %")
    assert verification._row(figure(1, 1.00125 + dust))[2:] == ("1.001", "+0.12 %")
    assert verification._row(figure(2, 2 + dust))[2:] == ("2", "0.00 %")
    assert verification._row(figure("0 lb", dust, "kip"))[2:] == ("0 lb", "same")


def test_a_figure_is_shown_in_the_sources_unit_and_a_miss_is_marked():
    assert verification._row(figure("1.2 kip", 1260, "lb"))[2:] == ("1.26 kip", "**+5.00 % DISAGREES**")
    assert verification._row(figure("IV", "IIIs"))[2:] == ("IIIs", "**DISAGREES**")


@pytest.mark.parametrize(
    ("printed", "ours", "opening"),
    [("0.30", 0.304, "Rounding"), ("0.30", 0.306, "More than"), ("0.3", 0.306, "Rounding"), ("0.30", 0.301, "Not")],
)
def test_rounding_is_the_reason_only_where_it_explains_the_difference(printed, ours, opening):
    written = verification.Written(printed)
    assert verification._reason({"expect": {"x": written}}, figure(written, ours)).startswith(opening)


def test_an_unconfirmed_rule_is_found_in_any_wording_of_a_remark():
    loaded = template("""
        x = Input("", "X", default=1)
        y = Step(2 * x, "", "Y")
        Assume("it is dry")
        Assume(Text("{} is an Unconfirmed factor", x))
        Assume(Text("x is {}", If(x > 1, "large", "small, by an unconfirmed rule")))
    """)
    found = list(verification.unconfirmed_remarks(loaded._compiled.program))
    assert found == ["<x> is an Unconfirmed factor", "small, by an unconfirmed rule"]


def test_weak_table_rows_are_grouped():
    held = [("Fir", "0", ""), ("Fir", "2", "2005;2015"), ("Oak", "1", "2005;2015"), ("Elm", "3", "")]
    rows = [dict(zip(("species", "confirmed", "inferred"), row, strict=True)) for row in held]
    assert list(verification.weak_rows(rows)) == [
        ("**Recalled**", 1, "`species`: Fir (1 of 2)"),
        ("One source", 1, "`species`: Oak"),
        ("Inferred for 2005, 2015", 2, "`species`: Fir (1 of 2); Oak"),
    ]


def test_every_erratum_is_found():
    assert [c["id"] for c in cases() if "errat" in c.get("note", "").lower() and not verification.erratum(c)] == []
    assert verification.erratum({"id": "x", "note": "Assumed. Errata: the 3 is a 2."}) == "The 3 is a 2."
    assert verification.erratum({"id": "breyer-6.25", "note": "Misprinted."}) == "Misprinted."
    assert verification.erratum({"id": "x", "note": "The load is assumed."}) == ""
