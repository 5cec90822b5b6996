"""Input and project files, as people type and save them."""

import tomllib

import pytest
from hypothesis import given
from PIL import Image

import calcsheets
from calcsheets.documents.project_files.toml_files import read_input_file, read_toml
from support.books import run
from support.properties import damaged, examples

CLEAN = '# the joist\'s “inputs”\nspan = "12½ ft"  # ‘clear’\nrows = [{ x = "4 ft", n = 2 }]\n'
MEANT = {"span": "12½ ft", "rows": [{"x": "4 ft", "n": 2}]}
SHEET = '[[sheet]]\nid = "S"\ntemplate = "section"\ninputs = { size = "2x4" }\n'


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (path := tmp_path / "job.toml").write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-32", "cp1252")),
        *(f"\ufeff{CLEAN}".encode(name) for name in ("utf-16-le", "utf-16-be")),
        CLEAN.replace("\n", "\r").encode("cp1252"),
        *(CLEAN.replace("\n", end) for end in ("\r", "\r\n", "\r\r\n")),
        CLEAN.replace(' "', " “").replace('"', "”"),
        CLEAN.replace(' "', " ‘").replace('"', "’"),
        CLEAN.replace(" = ", "\u00a0=\u200b ").replace("rows", "\ufeffrows") + "\x1a",
        f'```toml\nformat = "1"\n{CLEAN}```\n',
        f"[Inputs]\n{CLEAN}",
        CLEAN.replace("rows", "[inputs]\nrows"),
    ],
)
def test_every_way_of_saving_gives_the_same(saved, content):
    assert read_input_file(saved(content)) == MEANT


def test_curly_marks_inside_a_value_stay(saved):
    found = read_toml(saved('a = “12’-6””\n“w_*” = “Beam 6” #2”\nc = "“x”, ‘y’"\nd = """\ne = “f”\n"""\n'))
    assert found == {"a": "12’-6”", "w_*": "Beam 6” #2", "c": "“x”, ‘y’", "d": "e = “f”\n"}


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        ("span = 14 ft  # clear", 'write span = "14 ft"'),
        ("span = 12'-6\"", 'write span = "12\'-6\\""'),
        ("grade = #2", 'write grade = "#2"'),
        ("wet = Yes", 'write wet = "Yes"'),
        ("slope = 0,5", 'write slope = "0,5"'),
        ('span = "12\'-6""', 'write span = "12\'-6\\""'),
        ("span = '12'-6\"'", 'write span = "12\'-6\\""'),
        ('span = "14 ft”', "closing quote is curly"),
        ('rows = [{ n = 2, x = "6"", P = "1 k" }]', 'write x = "6\\""'),
        ("rows = [{ n = 2, P = 1,200 lb }]", 'write P = "1,200 lb"'),
        ('rows = [{ x = "1 ft", x = "2 ft" }]', "'x' is given twice"),
        ('rows[1].x = "4 ft"', 'as in "rows[1].x"'),
        ('w_* = "=A.R_*[1]"', 'as in "w_*"'),
        ('image = "C:\\Users\\plan.png"', 'write image = "C:/Users/plan.png"'),
        ('size = "2x8"', "size is given twice"),
        ("span: 14 ft", 'write it as span = "14 ft"'),
        ("self weight = true", "no spaces"),
        ("span =", "give span a value"),
    ],
)
@pytest.mark.parametrize("end", ["", "\nplies = 2\n"])
def test_a_slip_gets_its_line_and_its_fix(saved, line, fix, end):
    with pytest.raises(calcsheets.InputError) as refused:
        read_toml(saved(f'size = "2x10"\n{line}{end}'))
    assert f"line 2, {line}: " in str(refused.value) and fix in str(refused.value)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (SHEET, "is a project"),
        ('[beam]\nsize = "2x4"', "[beam] is a table"),
        ('size = "2x4"\n[inputs]\nsize = "2x6"', "size is given twice"),
        ('Size = "2x4"', "Did you mean size?"),
        ('size = """2x4\n\nplies = 2', "never closed"),
        (b"{\\rtf1 size", "is not valid TOML at line 1"),
        (b"PK\x03\x04\x14\x00", "save it as plain text"),
        (b'size = "2x4"\n\x81', "is not text"),
        ('size = "2x4"'.encode("utf-16-le"), "byte order mark"),
        ('size = "2x4"'.encode("utf-16")[:-1], "is not text"),
    ],
)
def test_a_file_of_another_kind_is_refused_with_the_cause(saved, content, said):
    status, _, err = run("calc", "section", "-i", saved(content))
    assert status == 2 and said in err


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (SHEET.replace("sheet", "Sheet"), "Did you mean sheet?"),
        ("[defaults]\nPlies = 2\n" + SHEET, "Did you mean plies?"),
        ('units = "SI"\n[defaults]\nunits = "US"\n' + SHEET, "units is given twice"),
        ('[[sheet]]\nid = "K"\nimage = "plans\\new.png"', "write / for each backslash"),
    ],
)
def test_a_slip_in_a_project(saved, content, said):
    status, _, err = run("calc", saved(content))
    assert status == 2 and said in err


def test_a_path_from_windows_opens_anywhere(saved, tmp_path):
    (tmp_path / "plans").mkdir()
    Image.new("RGB", (9, 9)).save(tmp_path / "plans" / "new.png")
    assert run("calc", saved(SHEET + "[[sheet]]\nid = 'K'\nimage = 'plans\\new.png'"))[0] == 0
    assert "--trusted" in run("calc", saved(SHEET + "[[sheet]]\nid = 'K'\nimage = '..\\new.png'"))[2]


def test_a_wrong_extension_is_named():
    assert "ends in .toml" in run("calc", "job.toml.txt")[2] and "calcsheets batch" in run("calc", "rows.csv")[2]


@examples(300, 20_000)
@given(text=damaged(CLEAN + "t = '''a'''\n", [*"\"'“”‘’\\#=,.[]{}\n 1", '"""', "'''"]))
def test_mending_never_changes_valid_toml_and_never_crashes(saved, text):
    try:
        meant = tomllib.loads(text)
    except ValueError:
        meant = None
    try:
        assert read_toml(saved(text)) == meant or meant is None
    except calcsheets.InputError:
        assert meant is None
