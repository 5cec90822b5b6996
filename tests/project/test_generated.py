"""What is generated and kept in git is up to date."""

import runpy
import shutil
from pathlib import Path

import calcsheets
from calcsheets.registry import built_in_modules

ROOT = Path(__file__).parents[2]
regenerate = runpy.run_path(str(ROOT / "workbooks" / "regenerate.py"))


def test_workbooks_are_current():
    assert list(regenerate["stale"]()) == [], "run: python workbooks/regenerate.py"
    assert {path.stem for path in (ROOT / "workbooks").glob("[!~]*.xlsx")} == set(built_in_modules())


def test_a_changed_workbook_counts_as_stale(tmp_path):
    old, new = tmp_path / "old.xlsx", tmp_path / "new.xlsx"
    calcsheets.load("section").evaluate(size="2x10").save(old)
    shutil.copy(old, new)
    assert regenerate["is_same"](old, new)
    calcsheets.load("section").evaluate(size="2x12").save(new)
    assert not regenerate["is_same"](old, new)


def test_template_reference_is_current():
    reference = runpy.run_path(str(ROOT / "docs" / "reference.py"))
    assert reference["PAGE"].read_text("utf-8") == reference["page"](), "run: python docs/reference.py"
