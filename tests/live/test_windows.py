"""What only Excel for Windows does, on xlwings' own code for it and stand-ins for Excel."""

import atexit
import os
import re
import shutil
import subprocess
import sys
import time
from types import SimpleNamespace
from unittest.mock import MagicMock, PropertyMock

import platformdirs
import pytest
import xlwings

import calcsheets
from calcsheets.addin import commands
from calcsheets.live import applications, cloud, link, names, safe_xlwings
from support.books import ROOT, run
from support.windows import REJECTED, ComError, windows_engine

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins would displace pywin32")
URL = "https://example.invalid/sites/Jobs/Shared Documents/section.xlsx"
EXITING = """
import sys
from support.windows import windows_engine
sys.modules["xlwings._xlwindows"] = engine = windows_engine()
engine.Apps.cleanup = lambda: print("kills")
import {}
"""


@pytest.fixture
def windows(monkeypatch):
    engine = windows_engine()
    atexit.unregister(engine.cleanup)
    monkeypatch.setitem(sys.modules, "xlwings._xlwindows", engine)
    for module in (applications, cloud, names):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32"))
    return engine


def excel_book(url=URL, **api):
    """xlwings raises where it cannot match a URL with a file."""
    book = MagicMock(api=SimpleNamespace(FullName=url, **api))
    book.name, book.app.engine.name = "section.xlsx", "excel"
    type(book).fullname = PropertyMock(side_effect=UnboundLocalError("root") if "://" in url else lambda: url)
    return book


@pytest.mark.parametrize(("module", "printed"), [("xlwings", "kills\n"), ("calcsheets.addin.functions", "")])
def test_no_excel_is_killed_at_exit(module, printed):
    paths = {"PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "tests")])}
    command = [sys.executable, "-c", EXITING.format(module)]
    assert subprocess.check_output(command, env=os.environ | paths, text=True) == printed


def test_xlwings_is_imported_in_one_place():
    sources = {path: path.read_text("utf-8") for path in (ROOT / "calcsheets").rglob("*.py")}
    importing = [path.name for path, text in sources.items() if re.search(r"(?m)^\s*(import|from) xlwings\b", text)]
    assert importing == ["safe_xlwings.py"]


@pytest.mark.parametrize("busy_for", [0.05, 60])
def test_a_busy_excel_is_waited_for_and_then_given_up(windows, monkeypatch, busy_for):
    class Workbook:
        asked, free = 0, time.monotonic() + busy_for

        @property
        def Name(self):
            self.asked += 1
            if time.monotonic() < self.free:
                raise ComError(REJECTED)
            return "section.xlsx"

    monkeypatch.setattr(safe_xlwings, "_PATIENCE", 0.5)
    book = xlwings.Book(impl=windows.Book(windows.COMRetryObjectWrapper(excel := Workbook())))
    if busy_for < 1:
        assert calcsheets.connect(book).book is book
    else:
        with pytest.raises(calcsheets.InputError, match=r"did not answer.*If a cell is being edited"):
            calcsheets.connect(book)
    assert excel.asked < 10 and windows.N_COM_ATTEMPTS == 0


def test_a_button_writes_to_documents_for_a_workbook_at_a_url(tmp_path):
    assert commands._folder(excel_book()) == platformdirs.user_documents_path()
    assert commands._folder(excel_book(str(tmp_path / "section.xlsx"))) == tmp_path


def test_a_namesake_at_a_url_may_be_the_file(windows, monkeypatch, tmp_path):
    books = MagicMock(__iter__=lambda _: iter([excel_book()]), __getitem__=lambda *_: excel_book())
    monkeypatch.setattr(applications, "engine", lambda: SimpleNamespace(apps=[SimpleNamespace(books=books)]))
    assert applications.already_open(tmp_path / "section.xlsx") is None
    assert "OneDrive" in link._elsewhere(tmp_path / "section.xlsx")
    assert link._elsewhere(tmp_path / "other.xlsx") == ""


@pytest.mark.parametrize(
    ("books", "protected", "is_ended"), [([], 0, True), ([excel_book()], 0, False), ([], 1, False)]
)
def test_our_excel_is_not_ended_once_it_holds_a_users_file(windows, monkeypatch, books, protected, is_ended):
    app = MagicMock(books=books, visible=False)
    app.engine.name, app.api.ProtectedViewWindows.Count = "excel", protected
    monkeypatch.setattr(applications, "os", system := MagicMock())
    applications._end(app, 7)
    assert (system.kill.called, app.api.Quit.called, not app.visible) == (is_ended,) * 3
    assert not app.quit.called


def test_autosave_is_turned_off_where_there_is_any(windows):
    book = excel_book(AutoSaveOn=True)
    assert cloud.saves_itself(book)
    cloud.stop_saving_itself(book)
    assert book.api.AutoSaveOn is False
    for book in (excel_book(), excel_book("C:/Jobs/section.xlsx")):
        cloud.stop_saving_itself(book)
        assert not cloud.saves_itself(book) and not hasattr(book.api, "AutoSaveOn")


def test_a_push_that_autosave_would_keep_needs_save(opened, monkeypatch):
    book = opened("section")
    monkeypatch.setattr(link, "saves_itself", lambda _: True)
    status, _, err = run("push", book.fullname, "size=4x8")
    assert status == 2 and "AutoSave" in err
    assert calcsheets.connect(book).push()["size"] == "2x10"
    assert run("push", book.fullname, "size=4x8", "--save")[0] == 0
    assert calcsheets.connect(book).pull()["size"] == "4x8"


def test_many_names_are_read_from_a_copy(opened, windows):
    real = opened("house")
    asked = names.one_by_one(real)
    book = excel_book(Names=SimpleNamespace(Count=25_000), SaveCopyAs=lambda to: shutil.copy(real.fullname, to))
    copied = names.defined_names(book)
    for title in ("FJ-1", "H-1"):
        ours = {name: at for name, at in asked[title].items() if not name.startswith("_xlnm.")}
        assert len(ours) > 50 and copied[title] == ours
    book.api.SaveCopyAs, book.names = MagicMock(side_effect=ComError(1)), real.names
    assert names.defined_names(book) == asked
