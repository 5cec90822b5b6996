import re

import openpyxl
import pytest
from openpyxl.styles import Protection
from openpyxl.workbook.defined_name import DefinedName

from calcsheets.live.libreoffice.office import OfficeError
from support.books import rewritten
from support.spreadsheets import CellError

SHEET = "Beam 1"
POISON = -999


@pytest.fixture
def path(tmp_path):
    """A protected sheet whose formulas all store a wrong value."""
    workbook = openpyxl.Workbook()
    workbook.active.title = "Cover"
    workbook.active["A1"] = "='Beam 1'!B1+1"
    sheet = workbook.create_sheet(SHEET)
    sheet.append([3, "=span*2", "=span>2", "=1/(span-3)", '=""', "#N/A?", None, "=span-2"])
    sheet.append([None, "=ISNUMBER(span)", "=ISTEXT(span)", "=ISLOGICAL(span)", "=ISBLANK(span)"])
    sheet.defined_names["span"] = DefinedName("span", attr_text="'Beam 1'!$A$1")
    sheet["A1"].protection = sheet["A2"].protection = Protection(locked=False)
    sheet.protection.sheet = True
    workbook.save(tmp_path / "plain.xlsx")
    path = tmp_path / "poisoned.xlsx"
    rewritten(tmp_path / "plain.xlsx", path, lambda _, xml: re.sub("<v ?/>|<v></v>", f"<v>{POISON}</v>", xml))
    assert openpyxl.load_workbook(path, data_only=True)[SHEET]["B1"].value == POISON
    return path


def test_recalculating_discards_stored_values(engine, path):
    with engine.open(path) as book:
        book.recalculate()
        assert book.get(SHEET, "B1") == 6
        assert book.get("Cover", "A1") == 7


def test_stored_values_are_not_read_even_without_recalculating(engine, path):
    with engine.open(path) as book:
        assert POISON not in book.values(SHEET).values()


def test_an_edit_reaches_dependent_cells(engine, path):
    with engine.open(path) as book:
        for span in (5, 0.1):
            book.set(SHEET, "A1", span)
            book.recalculate()
            assert book.get("Cover", "A1") == span * 2 + 1


def test_values_keep_their_types(engine, path):
    with engine.open(path) as book:
        values = book.values(SHEET)
        assert values == {address: book.get(SHEET, address) for address in values}
        assert book.get(SHEET, "G1") is None
    first_row = {address: value for address, value in values.items() if address.endswith("1")}
    expected = {"A1": 3.0, "B1": 6.0, "C1": True, "D1": CellError("#DIV/0!"), "E1": "", "F1": "#N/A?"}
    assert repr(first_row) == repr(expected | {"H1": 1.0})  # repr tells True from 1.0
    assert "A2" not in values


@pytest.mark.parametrize("before", [2.0, True, "text", None])
@pytest.mark.parametrize(
    ("value", "kind"),
    [(1.0, "B2"), ("12", "C2"), ("=1+1", "C2"), ("TRUE", "C2"), ("'a", "C2"), (False, "D2"), (None, "E2")],
)
def test_a_written_value_keeps_its_type(engine, path, before, value, kind):
    with engine.open(path) as book:
        book.set(SHEET, "A1", before)
        book.recalculate()
        book.set(SHEET, "A1", value)
        assert repr(book.get(SHEET, "A1")) == repr(value)
        assert book.get(SHEET, kind) is True
        assert book.get(SHEET, "D2") is isinstance(value, bool)


def test_saving_keeps_edits_and_fresh_values(engine, path):
    with engine.open(path) as book:
        book.set(SHEET, "A1", 10)
        book.save(path)
    assert openpyxl.load_workbook(path, data_only=True)[SHEET]["B1"].value == 20


def test_books_of_one_file_are_independent(engine, path):
    with engine.open(path) as first, engine.open(path) as second:
        first.set(SHEET, "A1", 10)
        assert (first.get(SHEET, "B1"), second.get(SHEET, "B1")) == (20, 6)


def test_libreoffice_refuses_a_locked_cell(libreoffice, path):
    with libreoffice.open(path) as book, pytest.raises(OfficeError, match="locked"):
        book.set(SHEET, "B1", 1)


def test_libreoffice_exports_a_pdf(libreoffice, path, tmp_path):
    with libreoffice.open(path) as book:
        book.export_pdf(tmp_path / "book.pdf")
    assert (tmp_path / "book.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("engine", ["libreoffice"], indirect=True)
def test_the_bridge_reads_names_anew_after_an_edit(engine, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.defined_names["span"] = DefinedName("span", attr_text="Sheet!$A$1")
    workbook.save(tmp_path / "named.xlsx")
    with engine.open(tmp_path / "named.xlsx") as book:
        assert book._call("names", "") == {"span": "$Sheet.$A$1"}
        book.insert_rows("Sheet", 1, 2)
        assert book._call("names", "") == {"span": "$Sheet.$A$3"}
