"""In a stamped workbook, whatever changes what a printed page says is a change."""

import io
import re
import zipfile

import pytest
from openpyxl.drawing.image import Image as Picture
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from PIL import Image

import calcsheets
from support.books import ROOT, row_of, run
from support.projects import Book, as_json

FORMATS = ROOT / "tests" / "formats"
TEXT_BOX = (
    "<oneCellAnchor><from><col>2</col><colOff>0</colOff><row>9</row><rowOff>0</rowOff></from>"
    '<ext cx="900000" cy="170000"/><sp><txBody xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">'
    "<a:p><a:r><a:t>16</a:t></a:r></a:p></txBody></sp><clientData/></oneCellAnchor></wsDr>"
)


def png(color, **options):
    seal = Image.new("RGB", (61, 61), "navy")
    seal.putpixel((30, 30), color)
    seal.save(data := io.BytesIO(), "PNG", **options)
    return data.getvalue()


@pytest.fixture(scope="module")
def sealed(tmp_path_factory):
    """With a seal, a list of rows and a chart."""
    folder = tmp_path_factory.mktemp("sealed")
    (folder / "seal.png").write_bytes(png((255, 255, 255)))
    source = ROOT / "tests" / "workbook" / "templates" / "every_operator.py"
    project = calcsheets.Project()
    project.add("S", source, calcsheets.load(source)._compiled.program.example)
    project.evaluate().stamp(folder / "job.xlsx", engineer="A. Engineer", license="C 1", seal=folder / "seal.png")
    return Book(folder / "job.xlsx")


def with_part(source, target, part, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return target


def kinds(path):
    return [change.kind for change in calcsheets.verify(path).changes]


def sixteen(sheet, cell):
    shown = DifferentialStyle(numFmt=NumberFormat(400, '"16"'))
    sheet.conditional_formatting.add(cell, Rule("expression", formula=["TRUE"], dxf=shown))


def cover_the_verdict(sheet, cell):
    sheet._charts[0].anchor._from.row = 4


EDITS = {
    "rows hidden or cut short": lambda sheet, cell: setattr(sheet.row_dimensions[row_of(cell)], "hidden", True),
    "rows hidden or cut short ": lambda sheet, cell: setattr(sheet.row_dimensions[5], "height", 2),
    "columns hidden or cut short": lambda sheet, cell: setattr(sheet.column_dimensions["K"], "hidden", True),
    "visibility": lambda sheet, cell: setattr(sheet, "sheet_state", "hidden"),
    "print area": lambda sheet, cell: setattr(sheet, "print_area", "A1:M4"),
    "footer": lambda sheet, cell: setattr(sheet.oddFooter.left, "text", "Approved"),
    "header": lambda sheet, cell: setattr(sheet.oddHeader.center, "text", "Approved"),
    "print options": lambda sheet, cell: setattr(sheet.sheet_view, "showZeros", False),
    "number format": lambda sheet, cell: setattr(sheet[cell], "number_format", '"16"'),
    "font": lambda sheet, cell: setattr(sheet[cell], "font", Font("Calibri", 10, color="FFF9DB")),
    "fill": lambda sheet, cell: setattr(sheet[cell], "fill", PatternFill("solid", "0033CC")),
    "conditional formats": sixteen,
    "chart changed, moved or deleted": cover_the_verdict,
    "picture that was not stamped": lambda sheet, cell: sheet.add_image(Picture(io.BytesIO(png((0, 0, 0)))), cell),
}


def edited(book, id, name, edit, target):
    title, cell = book.entry(id, name)
    return book.edited(target, change=lambda saved: EDITS[edit](saved[title], cell))


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_that_changes_no_cell_is_found(sealed, tmp_path, edit):
    assert kinds(edited(sealed, "S", "a", edit, tmp_path / "edited.xlsx"))[0] == edit.strip()


def test_opening_the_collapsed_inputs_is_no_change(sealed, tmp_path):
    def unhide(saved):
        hidden = [row for row in saved["S"].row_dimensions.values() if row.hidden]
        assert hidden
        for row in hidden:
            row.hidden = False

    found = kinds(sealed.edited(tmp_path / "opened.xlsx", change=unhide))
    assert found == kinds(sealed.edited(tmp_path / "as-it-was.xlsx", change=lambda _: None))
    assert "rows hidden or cut short" not in found


def test_the_commands_say_where(sealed, tmp_path):
    path = edited(sealed, "S", "a", "number format", tmp_path / "edited.xlsx")
    for words in (("verify", path), ("diff", sealed.path, path)):
        status, out, _ = run(*words)
        assert status == 1 and f'S!{sealed.entry("S", "a")[1]}: number format: general → "16"' in out


def test_a_text_box_is_found(sealed, tmp_path):
    def draw(xml):
        return xml.replace(b"</wsDr>", TEXT_BOX.encode())

    (change,) = calcsheets.verify(with_part(sealed.path, tmp_path / "x.xlsx", "xl/drawings/drawing2.xml", draw)).changes
    assert str(change) == "S!C10: text box or shape that was not stamped: (none) → 16"


def test_a_seal_may_be_packed_again_but_not_changed(sealed, tmp_path):
    def with_seal(data):
        return with_part(sealed.path, tmp_path / "edited.xlsx", "xl/media/image1.png", lambda _: data)

    assert kinds(with_seal(png((255, 255, 255), compress_level=0))) == []
    assert kinds(with_seal(png((0, 0, 0)))) == ["picture changed, moved or deleted", "picture that was not stamped"]


def test_a_save_is_no_change_even_with_rows_inserted_and_a_tab_renamed(libreoffice, sealed, tmp_path):
    with libreoffice.open(sealed.path) as live:
        live.save(tmp_path / "saved.xlsx")
        for title in ("Cover", "S"):
            live.unprotect(title)
            live.insert_rows(title, 6, 2)
            live.insert_column(title, 3)
        live.rename("S", "Bob's")
        live.save(tmp_path / "moved.xlsx")
    for path in (tmp_path / "saved.xlsx", tmp_path / "moved.xlsx", sealed.edited(tmp_path / "script.xlsx")):
        assert calcsheets.verify(path).changes == ()


def test_another_engineers_name_voids_the_stamp(libreoffice, sealed):
    with libreoffice.open(sealed.path) as live:
        for title, voided in (("S", ["S"]), ("Cover", ["Summary", "S"])):
            cell, words = next((at, x) for at, x in live.values(title).items() if re.match("A. Engineer", str(x)))
            live.unprotect(title)
            live.set(title, cell, words.replace("A.", "B."))
            assert [each for each in ("Summary", "S") if live.get(each, "L1") == "VOID"] == voided


@pytest.mark.parametrize("edit", ["rows hidden or cut short", "visibility", "footer"])
def test_a_stamp_in_the_first_format_is_held_to_what_is_known_of_it(tmp_path, edit):
    assert kinds(edited(Book(FORMATS / "stamped.xlsx"), "R-1", "static_head", edit, tmp_path / "x.xlsx")) == [edit]


def test_the_stored_stamp_in_the_second_format(tmp_path):
    book = Book(FORMATS / "stamped-2.xlsx")
    assert kinds(book.path) == []
    # 5.2 psf for each inch of water, on 8 ft.
    assert as_json("calc", book.path)["sheets"]["R-1"]["values"]["w_R"]["value"] == pytest.approx(5.2 * 5.5 * 8)
    assert kinds(edited(book, "R-1", "static_head", "print area", tmp_path / "x.xlsx")) == ["print area"]
