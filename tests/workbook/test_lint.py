import io
import re
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from support.lint import lint

SHEET, BOOK, STYLES = "xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"
RELS, TYPES = "xl/_rels/workbook.xml.rels", "[Content_Types].xml"


@pytest.fixture(scope="module")
def parts():
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "Beam 1"
    sheet.append([12, "=span*2", "=B1+1"])
    sheet.append([CellRichText("F", TextBlock(InlineFont(vertAlign="subscript"), "b"))])
    sheet.merge_cells("A4:B4")
    sheet.merge_cells("A5:B5")
    sheet.oddFooter.center.text = "Page"
    sheet.print_title_rows = "1:1"
    sheet.add_data_validation(DataValidation(type="list", formula1="grades", sqref="A1", errorTitle="No"))
    style = DifferentialStyle(numFmt=NumberFormat(200, "0.0"))
    sheet.conditional_formatting.add("B1", Rule("expression", formula=["B1>1"], dxf=style))
    data = workbook.create_sheet("Data")
    data.append([1])
    sheet.defined_names["span"] = DefinedName("span", attr_text="'Beam 1'!$A$1")
    sheet.defined_names["total"] = DefinedName("total", attr_text="'Beam 1'!$C$1")
    data.defined_names["private"] = DefinedName("private", attr_text="Data!$A$1")
    workbook.defined_names["grades"] = DefinedName("grades", attr_text="Data!$A$1:$A$3")
    buffer = io.BytesIO()
    workbook.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        # openpyxl spells empty elements differently when lxml is installed.
        parts = {name: archive.read(name).decode().replace(" />", "/>") for name in archive.namelist()}
    parts[SHEET] = re.sub("<v/>|<v></v>", "<v>24</v>", parts[SHEET])
    parts[STYLES] = re.sub("<font>.*?</font>", '<font><sz val="11"/><name val="A"/></font>', parts[STYLES])
    return parts


@pytest.fixture
def faults(parts, tmp_path):
    def lint_with(part=SHEET, old="", new=""):
        assert old in parts[part]
        with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as archive:
            for name, text in (parts | {part: parts[part].replace(old, new, 1)}).items():
                archive.writestr(name, text)
        return lint(tmp_path / "book.xlsx")

    return lint_with


def short(value):
    return value[:30]


def test_a_clean_workbook_passes(faults):
    assert faults() == []


@pytest.mark.parametrize(
    "formula",
    [
        "-SPAN^-2%+.5E-3",
        'IF(span>=1,,"a;""b"" NOPE(")&TRUE',
        "Data!private+'Beam 1'!span+SUM(grades,Data!A:A,Data!$1:$2)",
        "SUM(A1:INDEX(A1:A3,2))*LOG10(PI())",
        "SUMPRODUCT(--({1,2;3,4}>1))",
        "ROWS(B1:B3)+ROW()",
        "IFERROR(#N/A, 1)",
        "ABS(" * 64 + "1" + ")" * 64,
        "SUM(" + ",".join("1" * 255) + ")",
        '"' + "x" * 255 + '"',
    ],
    ids=short,
)
def test_a_sound_formula_passes(faults, formula):
    assert faults(SHEET, "span*2", escape(formula)) == []


def test_a_formula_may_store_empty_text(faults):
    assert faults(SHEET, '"B1"><f>span*2</f><v>24</v>', '"B1" t="str"><f>""</f><v/>') == []


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        *[(text, "does not parse") for text in ("1+", "(1", "1)", "1+*2", "2span", '"a', "()", "1,2", "")],
        (" w L / 8", "does not parse"),  # a label that started with =
        ("=1", "leading ="),
        ("SUM(1;2)", "; used as a separator"),
        ("IFNA(1,2)", "not an Excel 2007 function"),
        ("_xlfn.IFNA(1,2)", "not an Excel 2007 function"),
        ("1+" * 4096 + "1", "over 8192"),
        ("ABS(" * 65 + "1" + ")" * 65, "nested over 64"),
        ("SUM(" + ",".join("1" * 256) + ")", "256 arguments"),
        ("ROUND(1)", "1 arguments"),
        ("SUM()", "0 arguments"),
        ('"' + "x" * 256 + '"', "string literal"),
        ("1E999", "not a finite number"),
        ("nan", "unknown name nan"),
        ("private", "unknown name private"),
        ("Data!span", "unknown name span"),
        ("'Beam 2'!A1", "missing sheet Beam 2"),
        ("#REF!", "broken reference"),
        ("XFE1", "outside the sheet"),
        ("A0", "outside the sheet"),
        ("B1", "circular reference"),
        ("total", "circular reference"),
        ("SUM(C1:C9)", "circular reference"),
    ],
    ids=short,
)
def test_a_faulty_formula_is_caught(faults, formula, expected):
    [fault] = faults(SHEET, "span*2", escape(formula))
    assert expected in fault


@pytest.mark.parametrize("name", ["Fb1", "R", "c", "R1C1", "true", "1st", "a b", "λ", "x" * 256], ids=short)
def test_an_illegal_name_is_caught(faults, name):
    [fault] = faults(BOOK, '"total"', f'"{name}"')
    assert "illegal name" in fault


PLANTED = [
    ("malformed XML", SHEET, "</sheetData>", ""),
    ("malformed XML", SHEET, "<t>F", "<t>&#1;"),
    ("illegal XML character", SHEET, "<t>F", "<t>\x0b"),
    ("dangling relationship to", RELS, "sheet2.xml", "sheet3.xml"),
    ("dangling relationship id", BOOK, '"rId2"', '"rId99"'),
    ("missing content type", TYPES, "/xl/styles.xml", "/xl/other.xml"),
    ("content type for a missing part", TYPES, "/xl/styles.xml", "/xl/other.xml"),
    ("duplicate name", BOOK, '"total"', '"Span"'),
    ("leading =", BOOK, ">Data!$A$1:", ">=Data!$A$1:"),
    ("missing sheet", BOOK, ">Data!$A$1:", ">Gone!$A$1:"),
    ("localSheetId is out of range", BOOK, 'localSheetId="1"', 'localSheetId="2"'),
    ("sheet title is over 31", BOOK, '"Data"', f'"{"x" * 32}"'),
    ("illegal sheet title", BOOK, '"Data"', '"a/b"'),
    ("illegal sheet title", BOOK, '"Data"', '"History"'),
    ("duplicate sheet title", BOOK, '"Data"', '"BEAM 1"'),
    ("no stored value", SHEET, "<v>24</v>", ""),
    ("no stored value", SHEET, "<v>24</v>", "<v/>"),
    ('contradicts type "n"', SHEET, "<v>24", "<v>OK"),
    ('contradicts type "b"', SHEET, '<c r="B1"', '<c r="B1" t="b"'),
    ('contradicts type "e"', SHEET, '<c r="B1"', '<c r="B1" t="e"'),
    ('contradicts type "s"', SHEET, '<c r="B1"', '<c r="B1" t="s"'),
    ("not a finite number", SHEET, "<v>12", "<v>nan"),
    ("not a finite number", SHEET, "<v>24", "<v>inf"),
    ("not a finite number", SHEET, "<v>12", "<v>"),
    ("cell text is over 32767", SHEET, "<t>F", "<t>" + "x" * 32767),
    ("only spaces", SHEET, "<t>F", "<t> "),
    ("need xml:space", SHEET, "<t>F", "<t>F "),
    ("cell is out of order", SHEET, '<c r="A1"', '<c r="D1"'),
    ("cell is out of order", SHEET, '<c r="A2"', '<c r="A3"'),
    ("row 1 is out of order", SHEET, "</sheetData>", '<row r="1"/></sheetData>'),
    ("style is out of range", SHEET, '<c r="A1"', '<c r="A1" s="99"'),
    ("overlapping merges", SHEET, "A5:B5", "B3:C4"),
    ("child order in <worksheet>", SHEET, "</worksheet>", "<sheetProtection/></worksheet>"),
    ("child order in <font>", STYLES, "</font>", "<b/></font>"),
    ("validation: formula is over 255", SHEET, ">grades<", f'>"{"a," * 128}"<'),
    ("validation: unknown name", SHEET, ">grades<", ">species<"),
    ("errorTitle is over 32", SHEET, '"No"', f'"{"x" * 33}"'),
    ("prompt is over 255", SHEET, '"No"', f'"No" prompt="{"x" * 256}"'),
    ("overlapping validations", SHEET, "</dataValidations>", '<dataValidation sqref="A:A"/></dataValidations>'),
    ("oddFooter is over 255", SHEET, "Page</", "x" * 254 + "</"),
    ("dxfId is out of range", SHEET, 'dxfId="0"', 'dxfId="1"'),
    ("conditional format: unknown name", SHEET, "<formula>B1", "<formula>slack"),
    ("only through a name", SHEET, "<formula>B1", "<formula>Data!B1"),
    ("numFmt needs both", STYLES, 'numFmtId="200"', ""),
    ("numFmt needs both", STYLES, 'formatCode="0.0"', ""),
]


@pytest.mark.parametrize(("expected", "part", "old", "new"), PLANTED, ids=[case[0] for case in PLANTED])
def test_a_planted_fault_is_caught(faults, expected, part, old, new):
    assert expected in "\n".join(faults(part, old, new))


def test_a_file_that_is_not_a_zip_is_caught(tmp_path):
    (tmp_path / "book.xlsx").write_text("span,12")
    [fault] = lint(tmp_path / "book.xlsx")
    assert "zip" in fault
