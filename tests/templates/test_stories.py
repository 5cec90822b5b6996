"""The order of a list of stories shows wherever the list does."""

import html

import openpyxl
import pytest

import calcsheets
from calcsheets.text.describe import describe

TITLE = "Stories, from the bottom up"
HEIGHTS = [{"height": "10 ft"}, {"height": "9 ft"}, {"height": "8 ft"}]
JOBS = {
    "seismic": {"S_S": 1.0, "S_1": 0.4, "stories": [row | {"weight": "50 kip"} for row in HEIGHTS]},
    "wind-mwfrs": {"wind_speed": "115 mph", "length": "60 ft", "width": "40 ft", "stories": HEIGHTS},
    "irregularity": {"stories": [{"weight": "50 kip"}] * 3},
}
LEVELS = ("level 1", "level 2", "roof")


@pytest.fixture(params=JOBS)
def result(request):
    return calcsheets.load(request.param).evaluate(JOBS[request.param])


def test_the_printed_calculation_and_the_report_name_each_level(result, tmp_path):
    result.save(tmp_path / "job.html")
    for words in (str(result), html.unescape((tmp_path / "job.html").read_text("utf-8"))):
        assert [said for said in (TITLE, *LEVELS) if said not in words] == []
        assert "level 3" not in words


def test_the_workbook_names_each_level(result, tmp_path):
    result.save(tmp_path / "job.xlsx")
    book = openpyxl.load_workbook(tmp_path / "job.xlsx", data_only=True)
    cells = {cell for sheet in book for row in sheet.values for cell in row}
    assert {TITLE, *LEVELS} <= cells
    assert "level 3" not in cells


@pytest.mark.parametrize("name", JOBS)
def test_the_list_of_inputs_gives_the_order(name):
    first = next(
        line for line in describe(calcsheets.load(name)._compiled.program).splitlines() if "stories[i]." in line
    )
    assert "from the bottom up" in first


def test_the_rows_are_named_where_they_are_entered(result, tmp_path):
    typed = str(result).partition(f"{TITLE} (stories)")[2].splitlines()[2:5]
    assert [line.strip().split("  ")[0] for line in typed] == list(LEVELS)
    result.save(tmp_path / "job.xlsx")
    book = openpyxl.load_workbook(tmp_path / "job.xlsx", data_only=True)
    title = next(cell for sheet in book for row in sheet for cell in row if cell.value == TITLE)
    below = [title.offset(row=n).value for n in range(1, 9)]
    assert list(filter(None, below))[:3] == list(LEVELS)
