"""Quantities as they are typed. Sizes are from the definitions: 1 in = 25.4 mm, 1 lb = 4.4482216152605 N."""

import math
from contextlib import suppress

import pint
import pytest
from hypothesis import given

import calcsheets
from calcsheets.units.parsing import UnitError, factors
from calcsheets.units.pint_bridge import quantity
from calcsheets.units.quantities import read_quantity, read_size
from calcsheets.units.spellings import PINT_NAMES, RARER_NAMES
from support.properties import examples, jumbles
from support.written import fault, refusal, template, value

POUND = 4.4482216152605
KINDS = """
    length = Input("in", "Length", optional=True)
    force = Input("lb", "Force", optional=True)
    pressure = Input("psf", "Pressure", optional=True)
    moment = Input("lb*ft", "Moment", optional=True)
    heat = Input("degF", "Temperature", optional=True)
    pure = Input("", "Factor", optional=True)
"""


@pytest.mark.parametrize(
    ("name", "typed", "expected"),
    [
        *(("length", typed, 150) for typed in ("12'-6\"", "12' 6\"", "12 ft - 6 in", "12ft 6in", "12′-6″", "12.5'")),
        *(("length", typed, 1.5) for typed in ("1 1/2 in", "1-1/2 in", '1-1/2"', "3/2 in", "38.1 mm", "1.5 IN.")),
        ("length", "-0'-6\"", -6),
        ("length", "12'-6 1/2\"", 150.5),
        ("length", "\u00a01e1\u00a0in ", 10),
        ("length", "1 mile", 63360),
        ("length", 0, 0),
        ("length", "0", 0),
        *(("force", typed, 2000) for typed in ("2 k", "2 K", "2 kips", "2,000 lb", "2000#", "2000 lbf", "2000 lbs.")),
        ("force", "5 kn", 5000 / POUND),
        ("force", "5 MN", 5e6 / POUND),
        ("force", "5 mN", 5e-3 / POUND),
        *(("pressure", typed, 40) for typed in ("40 psf", "40 PSF", "40 lb/ft^2", "40 lb/ft²", "40 lb/ft**2")),
        ("pressure", "1 MPa", 1e6 / POUND * 0.3048**2),
        ("pressure", "1 mPa", 1e-3 / POUND * 0.3048**2),
        ("pressure", "40 lb/(ft*ft)", 40),
        *(("moment", typed, 1800) for typed in ("1800 lb-ft", "1800 ft-lb", "1800 lb·ft", "21.6 kip-in", "1.8 k ft")),
        *(("moment", typed, 1000 / POUND / 0.3048) for typed in ("1 kN*m", "1 kNm", "1000 Nm")),
        *(("heat", typed, 212) for typed in ("212 degF", "212 °F", "212F", "100 degC", "373.15 K")),
        ("pure", "2/3", 2 / 3),
    ],
)
def test_read(name, typed, expected):
    assert value(template(KINDS).evaluate({name: typed}), name) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("name", "typed", "cause"),
    [
        *(("length", typed, "") for typed in ("9**9**9 ft", "9^9^9 ft", "4:12", "1e999 ft", "nan ft", "inf ft", "ft")),
        *(("length", typed, "") for typed in ("1 200 in", "1/0 in", "1 3/2 in", "2 + 3 ft", "--1 ft")),
        ("length", "1,5 m", "comma"),
        ("length", "0,500 m", "comma"),
        ("length", "1'-13\"", "under 12"),
        ("length", "1" * 61 + " in", "longer"),
        ("length", "1 in*ym^20/Ym^5/ym^0/m^15", ""),
        ("length", 12, "did you mean 12 in?"),
        ("length", "12", "did you mean 12 in?"),
        ("length", "12 psi", "not length"),
        ("length", "", "blank"),
        ("length", None, "blank"),
        ("force", "500 kg", "a mass is not a force"),
        ("force", "2 tonne", "a mass is not a force"),
        ("pressure", "40 lb/ft*ft", "cannot be read"),
        ("pressure", "40 lb/(ft*ft)^2", "cannot be read"),
        ("heat", "20 degC*m/m", "not alike"),
        ("pure", "1.15 in", "takes no unit"),
        *(("pure", typed, "") for typed in (True, math.nan, math.inf, 10**400, 1j, [1], b"1")),
    ],
)
def test_refused(name, typed, cause):
    said = refusal(template(KINDS), {name: typed})
    assert said.startswith(f"{name} = ")
    assert cause in said


def test_every_spelling_has_the_size_that_pint_gives_it():
    registry = pint.UnitRegistry()
    roots = ("inch", "lbf", "s", "degR", "A", "mol", "cd")
    sizes = calcsheets.load("section")._compiled.program.units
    for word, name in PINT_NAMES.items():
        factor, dims, offset = sizes[word]
        base = math.prod(registry.Unit(root) ** power for root, power in zip(roots, dims, strict=False) if power) * 1
        assert 3 * factor + offset == pytest.approx(
            registry.Quantity(3, name).m_as(getattr(base, "units", "")), rel=1e-11
        )


def test_any_word_of_pint_is_read_or_refused():
    loaded, registry, read = template(KINDS), pint.get_application_registry(), 0
    words = [word for word in registry if word.isascii() and word.casefold() not in PINT_NAMES | RARER_NAMES]
    for word in [*sorted(words)[::4], "dB", "dBm", "octave", "kdegC", "dimensionless", "nan"]:
        try:
            found = value(loaded.evaluate(length=f"2 {word}"), "length")
        except calcsheets.InputError:
            continue
        read += 1
        assert found == pytest.approx(registry.Quantity(2, word).m_as("inch"), rel=1e-9)
    assert read > 5


@pytest.mark.parametrize(
    ("declared", "typed", "expected"),
    [
        ("cfm", "2 ft^3/s", 120),
        ("cfs", "60 CFM", 1),
        ("gpm", "231 in^3/min", 1),
        ("fpm", "1 fps", 60),
        ("mil", "0.043 in", 43),
        ("in", "6 mils", 0.006),
        ("ton", "3 kip", 1.5),
        ("lb", "2 Tons", 4000),
        ("psf", "1.5 tsf", 3000),
        ("pcf", "1 pci", 1728),
        ("cy", "54 ft^3", 2),
        ("lb", "2 klb", 2000),
        ("km", "500 m", 0.5),
        ("MN", "20 daN", 0.0002),
        ("kW", "2 MJ/s", 2000),
        ("hPa", "3 mbar", 3),
        ("mL", "2 cm^3", 2),
        ("µm", "1 mil", 25.4),
        ("m", "2 hectometers", 200),
        ("cP", "1 mPa*s", 1),
    ],
)
def test_a_word_means_what_engineers_mean(declared, typed, expected):
    result = template(f'x = Input("{declared}", "X")').evaluate(x=typed)
    assert value(result, "x") == pytest.approx(expected, rel=1e-12)
    assert result["x"].m_as(quantity(1, declared).units) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("unit", ["W/mK", "MBtu", "Pas", "Ns", "am", "pH", "mft", "cu", "dat"])
def test_a_prefix_or_plural_that_engineers_do_not_use_is_refused(unit):
    assert "is not a unit" in fault(f'x = Input("{unit}", "X")')


def test_a_trade_word_keeps_its_dimension_and_a_pint_quantity_its_own():
    assert "not length^3/time" in refusal(template('x = Input("cfm", "X")'), {"x": "12 in"})
    assert "not angle" in refusal(template('x = Input("deg", "X")'), {"x": "12 mil"})
    registry = pint.get_application_registry()
    assert "a mass is not a force" in refusal(template(KINDS), {"force": 2 * registry.ton})
    assert "not length" in refusal(template(KINDS), {"length": 2 * registry.mil})
    assert value(template(KINDS).evaluate(length=2.54 * registry.hectometer), "length") == pytest.approx(10_000)


def test_fuzzed_text_is_read_or_refused():
    pieces = [*"0123456789 .,-+/*^'\"()ex#%°²⁻·_\n\0٣½", "ft", "in", "lb", "m", "degC", "**", "99", "1/2", " ", "e9"]
    loaded, read = template(KINDS), []

    @examples(1500, 15_000)
    @given(jumbles(["", "1", "25", "2.5 "], pieces, 6))
    def check(text):
        for parser in (read_quantity, read_size, factors):
            with suppress(UnitError):
                assert parser(text) is not None
        for name in ("length", "pressure", "heat", "pure"):
            with suppress(calcsheets.InputError):
                assert math.isfinite(value(loaded.evaluate({name: text}), name))
                read.append(text)

    check()
    assert len(read) > 100
