"""The tables of candidates, in a LibreOffice that calculates as it does for a user: only what an edit reaches."""

import re
import shutil
import zipfile

import openpyxl
import pytest

import calcsheets
from calcsheets.workbook.layout.candidates import STALE
from support.books import Built, Live, template
from support.projects import FROM_JOIST, JOIST, LUMBER, beams

BEAM = JOIST | LUMBER
AREA = "O1:Q45"


def example_of(name):
    return dict(template(name)._compiled.program.example)


def tables(rows):
    """From rows of the columns O to Q: by input, its title and each (row, candidate, ratio, result)."""
    found, lines = {}, None
    for n, (first, second, third) in enumerate(rows):
        if second == "Largest ratio":
            found[first.split()[0]] = rows[n - 1][0], (lines := [])
        elif first in (None, ""):
            lines = None
        elif lines is not None:
            lines.append((n + 1, first, second or None, third or ""))
    return found


def marked(lines):
    return [candidate for _, candidate, _, result in lines if result.startswith("◄")]


def data_tables(path):
    with zipfile.ZipFile(path) as archive:
        sheets = [name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/\w+\.xml", name)]
        return sum(b't="dataTable"' in archive.read(name) for name in sheets)


class Open:
    def __init__(self, book, built):
        self.book, self.built, self.sheet = book, built, book.sheets[built.sheet]

    def enter(self, **cells):
        for name, value in cells.items():
            self.sheet[self.built.inputs[name]].value = value

    def table(self, name):
        return tables(self.sheet[AREA].value)[name]


@pytest.fixture
def opened(office, tmp_path):
    books = []

    def open_(name, inputs):
        template(name).evaluate(inputs).save(path := tmp_path / f"{name}.xlsx")
        books.append(office.books.open(path))
        return Open(books[-1], Built(path))

    yield open_
    for book in books:
        book.close()


def assert_as_python(sheet, name, inputs, picked, unit=""):
    _, lines = sheet.table(picked)
    options = {
        candidate: f"{candidate:g} {unit}" if isinstance(candidate, float) else candidate for _, candidate, *_ in lines
    }
    for _, candidate, ratio, result in lines:
        try:
            expected = template(name).evaluate(inputs | {picked: options[candidate]})
        except calcsheets.InputError:
            assert (ratio, result.partition(":")[0]) == (None, "Refused"), candidate
            continue
        assert ratio == pytest.approx(max(check["ratio"] for check in expected.to_dict()["checks"]), abs=1e-9)
        assert (result != "FAILS") == expected.ok, candidate
    others = {key: value for key, value in inputs.items() if key != picked}
    best = template(name).pick(picked, others, options=list(options.values()))
    assert marked(lines) == ([best.to_dict()["values"][picked]["value"]] if best.ok else [])
    return lines


@pytest.mark.parametrize(
    ("name", "picked", "unit", "edits"),
    [
        ("sawn-beam", "size", "", [("span", 9, "ft"), ("q_L", 100, "psf"), ("span", 17, "ft"), ("span", 40, "ft")]),
        ("sawn-beam", "plies", "", [("span", 18, "ft"), ("size", "2x8", "")]),
        ("column", "size", "", [("P_D", 1000, "lbf"), ("P_D", 20000, "lbf")]),
        ("nail", "count", "", [("fastener", "20d common", ""), ("fastener", "10d common", "")]),
        ("pad-footing", "width", "in", [("thickness", 16, "in")]),
    ],
)
def test_a_table_follows_edits_as_python_does(opened, name, picked, unit, edits):
    inputs = BEAM if name == "sawn-beam" else example_of(name)
    sheet = opened(name, inputs)
    seen = [assert_as_python(sheet, name, inputs, picked, unit)]
    usual = template(name).pick(picked, {key: value for key, value in inputs.items() if key != picked})
    assert marked(seen[0]) == [usual.to_dict()["values"][picked]["value"]]
    for key, value, its_unit in edits:
        sheet.enter(**{key: value})
        inputs = inputs | {key: f"{value} {its_unit}".strip()}
        seen.append(assert_as_python(sheet, name, inputs, picked, unit))
        assert seen[-1] != seen[-2]


def test_a_joist_lists_its_own_family_lightest_first(example):
    stored = example("sawn-beam").stored
    _, lines = tables([[stored.get(f"{column}{row}") for column in "OPQ"] for row in range(1, 46)])["size"]
    assert [line[1] for line in lines] == "2x4 2x6 2x8 2x10 2x12 3x8 2x14 3x10 3x12 4x10".split()
    assert marked(lines) == ["2x10"]


def test_typed_candidates_are_marked_by_weight_and_a_refused_one_never_is(opened):
    sheet = opened("sawn-beam", BEAM)
    rows = [row for row, *_ in sheet.table("size")[1]]
    for row, size in zip(rows, ["4x12", "2x99", "two by six", "4x8"], strict=False):
        sheet.sheet[f"O{row}"].value = size
    _, lines = sheet.table("size")
    assert [result.partition(":")[0] for *_, result in lines[:4]] == ["OK", "Refused", "Refused", "OK"]
    assert marked(lines) == ["2x12"]
    assert calcsheets.connect(sheet.book).pull().to_dict()["disagreements"] == []


def test_none_is_marked_with_no_load_a_refusal_or_an_entered_depth(opened):
    sheet = opened("sawn-beam", BEAM)
    sheet.enter(q_D=0, q_L=0)
    assert {line[2:] for line in sheet.table("size")[1]} == {(None, "No check applies")}
    sheet.enter(q_L=40, span=-1)
    assert {line[2:] for line in sheet.table("size")[1]} == {(None, "Refused: enter it to see why")}
    sheet.enter(span=14, d=11.25)
    title, lines = sheet.table("size")
    assert title == "d is entered, so it would not follow size"
    assert {line[2:] for line in lines} == {(None, "")}
    sheet.enter(d=None)
    assert len(marked(sheet.table("size")[1])) == 1


@pytest.mark.parametrize("edit", [{"span": 16}, {"grade": "No.1"}, {"C_F": 1.0}])
def test_a_table_that_is_not_calculated_says_so(ironcalc, example, edit):
    with Live(ironcalc, example("sawn-beam")) as live:

        def shown():
            cells = live.read(f"{column}{row}" for row in range(1, 46) for column in "OPQ")
            return tables([[cells[f"{column}{row}"] for column in "OPQ"] for row in range(1, 46)])["size"]

        assert marked(shown()[1]) == ["2x10"]
        live.enter(edit)
        title, lines = shown()
        assert (title, {line[2:] for line in lines}) == (STALE, {(None, "")})
        assert live["status"] in ("pass", "fail")


def test_saved_by_libreoffice_it_is_unchanged_and_still_works(opened, office, tmp_path):
    sheet = opened("sawn-beam", BEAM)
    sheet.sheet[f"O{sheet.table('size')[1][0][0]}"].value = "4x12"
    sheet.book.save(tmp_path / "saved.xlsx")
    path = shutil.copy(tmp_path / "saved.xlsx", tmp_path / "copy.xlsx")
    assert data_tables(path) == 0
    assert calcsheets.verify(path).ok
    again = Open(office.books.open(path), Built(path))
    try:
        said = calcsheets.connect(again.book).push(span="16 ft").to_dict()
        assert (said["status"], said["disagreements"]) == ("fail", [])
        assert_as_python(again, "sawn-beam", BEAM | {"span": "16 ft"}, "size")
    finally:
        again.book.close()


@pytest.mark.parametrize("name", ["sawn-beam", "column", "bolt"])
def test_trials_leave_no_trace_in_any_other_cell(opened, tmp_path, name):
    sheet = opened(name, example_of(name))
    sheet.enter(method="LRFD")
    assert sheet.sheet[AREA].value
    sheet.enter(method="ASD")
    assert sheet.sheet[AREA].value
    sheet.book.save(tmp_path / "saved.xlsx")
    assert calcsheets.verify(tmp_path / "saved.xlsx").changes == ()


def test_a_count_that_is_not_whole_or_positive_is_refused(opened):
    sheet = opened("sawn-beam", BEAM)
    for (row, *_), plies in zip(sheet.table("plies")[1], [0.99, -1], strict=False):
        sheet.sheet[f"O{row}"].value = plies
    _, lines = sheet.table("plies")
    assert [result.partition(":")[0] for *_, result in lines[:2]] == ["Refused", "Refused"]
    assert marked(lines) == [3]


def test_a_mark_that_is_typed_over_is_a_change(tmp_path):
    template("sawn-beam").evaluate(BEAM).save(path := tmp_path / "joist.xlsx")
    book = openpyxl.load_workbook(path)
    cell = next(cell for cell in book.worksheets[0]["Q"] if "FAILS" in str(cell.value))
    cell.value = "OK"
    book.save(path)
    assert cell.coordinate in str(calcsheets.verify(path))
    assert not calcsheets.verify(path).ok


def test_the_general_beam_works_its_tables_on_request(office, example):
    built = example("sawn-beam", "general")
    sheet = Open(office.books.open(built.path), built)
    try:
        title, lines = sheet.table("size")
        assert title.startswith("Off") and {line[2:] for line in lines} == {(None, "")}
        sheet.sheet[f"O{lines[0][0] - 3}"].value = "yes"
        assert_as_python(sheet, "sawn-beam", example_of("sawn-beam"), "size")
    finally:
        sheet.book.close()


def test_a_stamped_workbook_has_no_table(tmp_path):
    project = beams().evaluate()
    project.save(tmp_path / "open.xlsx")
    project.stamp(tmp_path / "stamped.xlsx", engineer="E", license="0")
    assert [data_tables(tmp_path / name) for name in ("open.xlsx", "stamped.xlsx")] == [1, 0]


def test_in_a_large_job_only_a_sheet_that_fails_has_tables(tmp_path):
    headers = {f"H-{n}": {"w_*": FROM_JOIST, "span": "20 ft" if n == 5 else "4 ft"} for n in range(19)}
    project = beams(**headers).evaluate()
    project.save(tmp_path / "job.xlsx")
    assert data_tables(tmp_path / "job.xlsx") == 1
