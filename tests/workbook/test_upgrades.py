"""A workbook that is read after its template has gained, lost or changed an input."""

import pytest

import calcsheets
from calcsheets.workbook.read import saved_book
from support.books import ROOT, run
from support.projects import Book, as_json

RAIN = """
from calcsheets.authoring import *

class RainLoad(Template, name="rain-load", title="Rain on a roof"):
    static_head = Input("in", "Static head")
    hydraulic_head = Input("in", "Hydraulic head")
    tributary_width = Input("ft", "Width")
    {}
    w_R = Step(qty("5.2 psf/in") * (static_head + hydraulic_head) * tributary_width, "plf", "Line load")
"""
NEW_DEFAULT = 'code = Choice(["IBC 2015", "IBC 2021", "IBC 2030"], "Code", default="IBC 2030")'
HEADS = {"static_head": "2 in", "hydraulic_head": "3.5 in", "tributary_width": "8 ft"}
EMPTY_CELL = ("R-1", "T3")


def built(path, **inputs):
    project = calcsheets.Project()
    project.add("R-1", "rain-load", HEADS | inputs)
    project.evaluate().save(path)
    return Book(path)


@pytest.fixture(params=["format 1", "format 2"])
def book(request, tmp_path):
    """A workbook whose sheet R-1 has its code prefilled with IBC 2021."""
    is_stored = request.param == "format 1"
    return Book(ROOT / "tests" / "formats" / "workbook.xlsx") if is_stored else built(tmp_path / "rain.xlsx")


@pytest.fixture
def upgrade(tmp_path, monkeypatch):
    def change(line):
        (tmp_path / "later.py").write_text(RAIN.format(line))
        later = calcsheets.load(tmp_path / "later.py")
        monkeypatch.setattr(saved_book, "built_in", lambda name: later._compiled)

    return change


def read(path, name):
    return as_json("calc", path)["sheets"]["R-1"]["values"][name]["value"]


def test_a_renamed_input_matters_only_if_it_was_entered(book, upgrade, tmp_path):
    upgrade(NEW_DEFAULT.replace("code", "edition"))
    assert read(book.path, "w_R") == pytest.approx(5.2 * 5.5 * 8)
    status, _, err = run("calc", book.edited(tmp_path / "edited.xlsx", {book.entry("R-1", "code"): "IBC 2015"}))
    assert status == 2 and "code (cell" in err and "is no input of rain-load" in err


def test_an_earlier_default_is_not_taken_as_entered(book, upgrade, tmp_path):
    upgrade(NEW_DEFAULT)
    assert read(book.path, "code") == "IBC 2030"
    assert "holds IBC 2021, which was its default when the workbook was built" in run("calc", book.path)[2]
    assert read(book.edited(tmp_path / "typed.xlsx", {book.entry("R-1", "code"): "IBC 2015"}), "code") == "IBC 2015"
    kept = book.edited(tmp_path / "kept.xlsx", {EMPTY_CELL: "code = IBC 2021"})
    assert read(kept, "code") == "IBC 2021" and "was its default" not in run("calc", kept)[2]


def test_a_default_that_was_entered_is_kept(upgrade, tmp_path):
    book = built(tmp_path / "rain.xlsx", code="IBC 2021")
    upgrade(NEW_DEFAULT)
    assert read(book.path, "code") == "IBC 2021"


@pytest.mark.parametrize("name", ["code", "edition"])
def test_an_input_that_has_become_required_is_named_and_can_be_given(book, upgrade, tmp_path, name):
    upgrade(f'{name} = Choice(["IBC 2021"], "Code")')
    for command, *output in (["calc"], ["build", "-o", tmp_path / "new.xlsx"]):
        status, _, err = run(command, book.path, *output)
        assert status == 2 and f"{name} is required" in err and "type name = value" in err
    assert calcsheets.verify(book.path).ok and calcsheets.diff(book.path, book.path).ok
    given = book.edited(tmp_path / "given.xlsx", {EMPTY_CELL: f"{name} = IBC 2021"})
    assert read(given, name) == "IBC 2021" and "not carried over" not in run("calc", given)[2]
