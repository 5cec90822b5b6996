"""The files in this folder were stored by release 0.1.0, and open whole in every later one."""

import tomllib
from pathlib import Path

import pytest

import calcsheets
from calcsheets.workbook.read import saved_book
from support.books import run
from support.projects import ENGINEER, as_json

HERE = Path(__file__).parent
BOOKS = ("workbook.xlsx", "stamped.xlsx")
# 5.2 psf for each inch of water, on 8 ft; then that and 10 plf over 2.5 ft, with 50 lb, on a hanger for 1,200 lb.
RAIN = 5.2 * (2 + 3.5) * 8
TENSION = (RAIN + 10) * 2.5 + 50


def test_the_input_file():
    values = as_json("calc", "rain-load", "-i", HERE / "inputs.toml")["values"]
    assert values["w_R"] == {"value": pytest.approx(RAIN), "unit": "plf"}


@pytest.mark.parametrize("name", ["project.toml", *BOOKS])
def test_a_project_gives_its_values(name):
    found = as_json("calc", HERE / name, *["--trusted"] * (name not in BOOKS))
    rain, gutter = (found["sheets"][id]["values"] for id in ("R-1", "G-1"))
    assert (found["status"], found.get("disagreements", [])) == ("pass", [])
    assert [rain["w_R"]["value"], gutter["T"]["value"], gutter["ratio_tension"]["value"]] == pytest.approx(
        [RAIN, TENSION, TENSION / 1200]
    )


@pytest.mark.parametrize("name", BOOKS)
def test_a_workbook_gives_back_all_that_was_entered(name, tmp_path):
    assert run("build", HERE / name, "-o", tmp_path / "back.toml")[0] == 0
    back = tomllib.loads((tmp_path / "back.toml").read_text("utf-8"))
    text, rain, gutter = back["sheet"]
    assert (back["project"]["title"], back["project"]["number"]) == ("Stored formats", "26-001")
    assert (text["text"], rain["title"], rain["section"]) == (
        "Roof drains are taken as blocked.",
        "Rain on the roof",
        "Loads",
    )
    assert (
        rain["inputs"].items() >= {"static_head": "2 in", "hydraulic_head": "3.5 in", "tributary_width": "8 ft"}.items()
    )
    assert gutter["inputs"] == {
        "w": "='R-1'.w_R + 10 plf",
        "spacing": "2.5 ft",
        "hanger": "heavy",
        "extras[1].P": "50 lb",
    }


@pytest.mark.parametrize("name", [*BOOKS, "signed.pdf"])
def test_it_verifies_and_has_its_record(name):
    found = calcsheets.verify(HERE / name, trust=[HERE / "certificate.pem"] * (name not in BOOKS))
    status = "Preliminary" if name == "workbook.xlsx" else "Stamped by Engineer of record, license C 00000, 2026-12-01"
    assert (
        found.ok
        and found.notes[0]
        == f"{status}. Built by calcsheets 0.1.0, fingerprint 2657-6B0F-447F-33B1-4FCF-4D53-FBD3-890A"
    )
    assert calcsheets.diff(HERE / "workbook.xlsx", HERE / name).ok


def test_a_newer_format_is_refused(tmp_path):
    for name, words in (("inputs.toml", ["rain-load", "-i"]), ("project.toml", [])):
        (tmp_path / name).write_text((HERE / name).read_text().replace("format = 1", "format = 99"))
        status, _, err = run("calc", *words, tmp_path / name)
        assert status == 2 and "format 99" in err
    (tmp_path / "later.pdf").write_bytes((HERE / "signed.pdf").read_bytes().replace(b"-digest 1 ", b"-digest 2 "))
    assert "needs a newer calcsheets" in run("verify", tmp_path / "later.pdf")[2]


LATER = """
from calcsheets.authoring import Choice, Input, Step, Template, qty

class RainLoad(Template, name="rain-load", title="Rain on a roof"):
    code = Choice(["IBC 2021"], "Code", default="IBC 2021")
    static_head = Input("ft", "Static head")
    hydraulic_head = Input("in", "Hydraulic head")
    tributary_width = Input("ft", "Width")
    factor = Input("", "A new input", default=1)
    depth = Step(static_head + hydraulic_head, "in", "A new step")
    q_R = Step(qty("{weight} psf/in") * depth * factor, "ksf", "Rain load")
    w_R = Step(q_R * tributary_width, "plf", "Line load")
"""


@pytest.mark.parametrize("weight", [5.2, 6])
def test_a_later_template_is_not_taken_for_tampering(tmp_path, monkeypatch, weight):
    (tmp_path / "later.py").write_text(LATER.format(weight=weight))
    later = calcsheets.load(tmp_path / "later.py")
    monkeypatch.setattr(saved_book, "built_in", lambda name: later._compiled)
    book = HERE / "stamped.xlsx"
    found = as_json("calc", book)
    assert found["sheets"]["G-1"]["values"]["w"]["value"] == pytest.approx(weight * 5.5 * 8 + 10)
    assert "rain-load changed after calcsheets 0.1.0 built it" in run("calc", book)[2]
    assert all("the newer formulas give" in line for line in found["disagreements"])
    line = "w_R: the workbook has 228.8 plf, the newer formulas give 264 plf"
    assert any(line in each for each in found["disagreements"]) if weight == 6 else not found["disagreements"]
    assert calcsheets.verify(book).ok
    assert run("stamp", book, "-o", tmp_path / "again.xlsx", *ENGINEER)[0] == (2 if weight == 6 else 0)
