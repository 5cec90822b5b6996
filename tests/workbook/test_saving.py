"""Writing a workbook never costs anyone their work."""

import os
import subprocess
import sys

import openpyxl
import pytest

from support.books import Live, run, template


def build(path, *words):
    return run("build", "section", "size=2x10", *words, "-o", path)


def test_the_same_inputs_give_the_same_bytes(tmp_path):
    for seed in "12":  # in separate processes, whose sets have different orders
        command = [sys.executable, "-m", "calcsheets", "build", "sawn-beam", "-o", tmp_path / f"{seed}.xlsx"]
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, check=True, capture_output=True)
    assert (tmp_path / "1.xlsx").read_bytes() == (tmp_path / "2.xlsx").read_bytes()


def test_a_workbook_does_not_depend_on_the_one_built_before(tmp_path):
    joist = {"size": "2x10", "species": "DF-L", "grade": "No.2", "span": "14 ft", "spacing": "16 in", "q_L": "40 psf"}
    other = joist | {"size": "2x6", "span": "9.5 ft", "q_L": "400 psf", "q_D": "12 psf"}

    def built(inputs, name):
        template("sawn-beam").evaluate(inputs).save(tmp_path / name)
        return (tmp_path / name).read_bytes()

    first, between = built(joist, "first.xlsx"), built(other, "between.xlsx")
    assert built(joist, "again.xlsx") == first != between


def test_an_untouched_workbook_is_replaced(tmp_path):
    build(path := tmp_path / "a.xlsx")
    before = path.read_bytes()
    assert build(path, "plies=2")[0] == 0
    assert path.read_bytes() != before


def assert_kept_until_forced(path):
    before = path.read_bytes()
    status, _, err = build(path)
    assert (status, path.read_bytes()) == (2, before)
    assert "--force" in err
    assert build(path, "--force")[0] == 0
    assert path.read_bytes() != before
    assert list(path.parent.iterdir()) == [path]


def test_an_edited_workbook_is_kept(engine, example, tmp_path):
    with Live(engine, example("section")) as live:
        live.enter({"plies": 3}).book.save(tmp_path / "a.xlsx")
    assert_kept_until_forced(tmp_path / "a.xlsx")


def test_a_foreign_file_is_kept(tmp_path):
    openpyxl.Workbook().save(path := tmp_path / "a.xlsx")
    assert_kept_until_forced(path)
    path.write_text("notes")
    assert_kept_until_forced(path)


def test_a_refusal_writes_nothing(tmp_path):
    assert build(tmp_path / "a.xlsx", "plies=0")[0] == 2
    assert "folder does not exist" in build(tmp_path / "no" / "a.xlsx")[2]
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [("fsync", OSError(28, "No space left"), "No space left"), ("replace", PermissionError(), "open in Excel")],
)
def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch, call, error, words):
    def fail(*_):
        raise error

    build(path := tmp_path / "a.xlsx")
    before = path.read_bytes()
    monkeypatch.setattr(os, call, fail)
    status, _, err = build(path, "plies=2")
    assert (status, path.read_bytes(), list(tmp_path.iterdir())) == (2, before, [path])
    assert words in err
