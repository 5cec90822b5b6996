"""`section` and `design-values` against the plain-float oracle, on a seeded sample of every table."""

import random

import pytest

import calcsheets
from support.results import mismatches, plain
from support.wood_oracle import NDS, Member, NotMade, design_values, properties, section, table

DIMENSION = [(t, w) for t in (2, 3, 4) for w in (2, 3, 4, 5, 6, 8, 10, 12, 14, 16) if w >= t]
TIMBERS = [(5, 5), *((t, w) for t in range(6, 25, 2) for w in range(t, 25, 2))]
GLULAM = [
    (b, d)
    for b in (2.5, 3.125, 3.5, 5, 5.125, 5.5, 6.75, 8.75, 10.75, 12.25)
    for d in (3, 4.5, 5.5, 13.5, 15, 16.5, 36)
]
SIZES = {"sawn-dimension": DIMENSION, "sawn-southern-pine": DIMENSION, "sawn-timbers": TIMBERS, "msr": DIMENSION[:12]}
TABLES = (*SIZES, "glulam-bending", "glulam-axial")
SPECIES = sorted({row["species"] for name in ("sawn-dimension", "sawn-southern-pine") for row in table(name)})


def random_member(rng, name, row):
    """A member near one row of a table; its size or edition may be one that the row does not serve."""
    service = {
        "code": rng.choice(list(NDS)),
        "method": rng.choice(("ASD", "LRFD")),
        "wet": rng.random() < 0.5,
        "temperature": rng.choice((70, 100, 101, 125, 126, 150)),
        "incised": rng.random() < 0.3,
        "spacing": rng.choice((None, None, 16, 24, 25)),
        "plies": rng.choice((1, 1, 1, 2, 3)),
    }
    if name.startswith("glulam"):
        species = rng.choice((None, None, "Southern Pine"))
        combination = row.get("name") or row["combination"]
        return Member(rng.choice(GLULAM), combination=combination, glulam_species=species, **service)
    species = row.get("species") or rng.choice(rng.choice((SPECIES, [r["species"] for r in table("msr-species")])))
    surfacing = rng.choice((None, None, "rough", "full"))
    return Member(rng.choice(SIZES[name]), species, row["grade"], surfacing=surfacing, **service)


def disagreement(rng, member):
    duration = rng.choice(("D", "L", "L", "Lr", "S", "R", "W", "E"))
    live_type, feet = rng.choice(("occupancy", "storage", "impact")), rng.choice((8, 21, 60))
    inputs = member.inputs() | {"duration": duration, "live_type": live_type, "length": f"{feet} ft"}
    treated = duration == "L" and live_type == "impact"
    try:
        expected = design_values(member, "W" if treated else duration, live_type, 12 * feet)
    except NotMade:
        expected = None
    try:
        found = plain(calcsheets.load("design-values").evaluate(inputs))
    except calcsheets.InputError as refusal:
        named = any(name in str(refusal) for name in ("grade", "species", "combination"))
        return None if expected is None and named else (inputs, str(refusal))
    wrong = "should be refused" if expected is None else mismatches(found, expected)
    return (inputs, wrong) if wrong else None


@pytest.mark.parametrize("name", TABLES)
def test_every_row_of_a_table(name):
    rng, rows = random.Random(name), table(name)
    members = [random_member(rng, name, row) for row in rows * (1 + 400 // len(rows))]
    assert [wrong for member in members if (wrong := disagreement(rng, member))] == []


@pytest.mark.parametrize("surfacing", ["dressed", "rough", "full"])
@pytest.mark.parametrize("plies", [1, 3])
def test_every_sawn_section(surfacing, plies):
    for size in DIMENSION + TIMBERS:
        expected = section(Member(size, surfacing=surfacing, plies=plies))
        expected |= {f"r_{axis}": (expected[f"I_{axis}"] / expected["A"]) ** 0.5 for axis in "xy"}
        expected["weight"] = 35 / 1728 * expected["A"]
        found = calcsheets.load("section").evaluate(size="{}x{}".format(*size), surfacing=surfacing, plies=plies)
        assert mismatches(plain(found), expected) == {}, size


@pytest.mark.parametrize(
    ("material", "size", "b", "d", "pcf"),
    [
        ("glulam", "5-1/8x24", 5.125, 24, 35),
        ("glulam", "3.125x9", 3.125, 9, 35),
        ("scl", "1.75x11-7/8", 1.75, 11.875, 42),
    ],
)
def test_manufactured_sizes_are_actual(material, size, b, d, pcf):
    found = plain(calcsheets.load("section").evaluate(material=material, size=size, plies=2))
    assert mismatches(found, properties(2 * b, d) | {"weight": pcf / 1728 * 2 * b * d}) == {}
