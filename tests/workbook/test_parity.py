"""Every template, in every shape, against Python. A new template needs no code here. Select one with -k."""

import pytest

from calcsheets.evaluation.registry import built_in_modules
from support.books import SOURCES, Built, Live, build_in_shape, run, shapes, with_stored_value
from support.draws import Draws
from support.intersection import intersections, is_sound
from support.lint import lint
from support.parity import against_fresh_build, against_python, against_stored
from support.sweep import FULL, is_thorough

# Shapes are looked up inside the tests, so that collecting them compiles no template.
BOOKS = [(name, units) for name in SOURCES for units in ("US", "SI") if units == "US" or is_thorough(name)]
LARGE = 10_000  # cells


def assert_agrees(engine, built, name, shape, units, fresh_path=None, slow=False):
    size = len(built.stored)
    usual = (16 if size < LARGE else 8) if FULL else 8 if size < LARGE and is_thorough(name) else 4
    count = max(1, min(8, LARGE // size)) if slow else usual
    draws, accepted = Draws(name, built, units, seed=f"{name} {shape} {units} {slow}"), []
    with Live(engine, built) as live:
        if not slow or size < LARGE:
            assert against_stored(live, built) == [], shape
        for n in range(count):
            cells = draws.draw(accepted=n % 4 != 3)
            result = draws.evaluate(cells)
            assert against_python(live.enter(draws.edits(cells)), result, shape) == [], (shape, cells)
            accepted += [cells] if result is not None else []
        assert len(accepted) >= 0.7 * count, shape
        if fresh_path and size < LARGE:
            cells = max(accepted, key=len)
            fresh = build_in_shape(name, shape, units, draws.inputs(cells), fresh_path)
            assert against_fresh_build(live.enter(draws.edits(cells)), fresh) == [], (shape, cells)


@pytest.mark.parametrize(("name", "units"), BOOKS)
def test_recalculated_in_libreoffice_it_agrees_with_python(libreoffice, example, tmp_path, name, units):
    for shape in shapes(name, units):
        fresh_path = tmp_path / f"{shape}.xlsx" if units == "US" and is_thorough(name) else None
        assert_agrees(libreoffice, example(name, shape, units), name, shape, units, fresh_path)


@pytest.mark.parametrize(
    ("name", "units"),
    [(n, units) for n, units in BOOKS if FULL or n not in built_in_modules() or (units == "US" and is_thorough(n))],
)
def test_recalculated_in_ironcalc_it_agrees_with_python(ironcalc, example, name, units):
    # IronCalc takes many seconds over a larger shape.
    every_shape = units == "US" and (FULL or name not in built_in_modules())
    for shape in shapes(name, units)[: None if every_shape else 1]:
        assert_agrees(ironcalc, example(name, shape, units), name, shape, units, slow=True)


@pytest.mark.parametrize(("name", "units"), BOOKS)
def test_excel_would_open_it_and_read_its_ranges_whole(example, name, units):
    for shape in shapes(name, units):
        built = example(name, shape, units)
        assert lint(built.path) == [], shape
        if units == "US" or shape not in shapes(name, "US"):
            assert intersections(built.path) == [], shape


@pytest.mark.parametrize(
    ("formula", "sound"),
    [
        ("=SUMPRODUCT(MAX(ABS(col*2)))+SUM(A1:A9)", True),
        ('=IF(x>0,MATCH(1,INDEX((col=IF(x=1,"a","b"))*1,0),0),NA())', True),
        ('=SUMPRODUCT(IF(A1="",NA(),col)*INDEX(A1:C9,0,2))', True),
        ("=col", False),
        ("=SUM(col*2)", False),
        ("=MAX(ABS(A1:A9))", False),
        ("=MAX(INDEX(A1:C9,0,2)*2)", False),
        ("=SUMPRODUCT(IF(col>0,1,0))", False),
        ("=SUMPRODUCT(IF(x>0,1,col*2))", False),
        ("=SUMPRODUCT(INDEX(A1:A9,col))", False),
    ],
)
def test_implicit_intersection_is_found(formula, sound):
    assert is_sound(formula, {"col"}) == sound


@pytest.mark.parametrize(("name", "planted"), [("f_b", 1000), ("ratio_max", 0.5), ("status", "fail")])
def test_a_planted_stored_value_is_caught(libreoffice, example, tmp_path, name, planted):
    built = example("sawn-beam")
    cell = built.results[name]
    path = with_stored_value(built, cell, planted, tmp_path / "planted.xlsx")
    false = Built(path)
    with Live(libreoffice, false) as live:
        assert [fault.partition(":")[0] for fault in against_stored(live, false)] == [cell]
    status, _, err = run("calc", path)
    assert status == 1
    assert err.count("disagrees") == 1
    assert f"!{cell} {name}: the workbook has" in err


def test_ironcalc_too_ignores_a_planted_value(ironcalc, example, tmp_path):
    built = example("section")
    false = Built(with_stored_value(built, built.results["A"], 999, tmp_path / "planted.xlsx"))
    with Live(ironcalc, false) as live:
        assert [fault.partition(":")[0] for fault in against_stored(live, false)] == [built.results["A"]]


def test_a_value_planted_among_the_steps_is_caught_too(example, tmp_path):
    built = example("sawn-beam")
    cell = built.worksheet.defined_names["ratio_bending"].attr_text.rpartition("!")[2].replace("$", "")
    assert cell not in built.results.values()
    status, _, err = run("calc", with_stored_value(built, cell, 0.5, tmp_path / "planted.xlsx"))
    assert status == 1
    assert f"!{cell} ratio_bending: the workbook has 0.5" in err
