import shutil

import pytest

import calcsheets
from support.books import ROOT
from support.jobs import JOIST
from support.projects import HOUSE


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Not to be changed."""
    folder = tmp_path_factory.mktemp("live")
    calcsheets.load("sawn-beam").evaluate(JOIST | {"self_weight": False}).save(folder / "joist.xlsx")
    calcsheets.load("section").evaluate(size="2x10").save(folder / "section.xlsx")
    pipe = calcsheets.load(ROOT / "examples" / "pipe_flow.py")
    pipe.evaluate(pipe._compiled.program.example).save(folder / "pipe.xlsx")
    calcsheets.load_project(HOUSE).evaluate().save(folder / "house.xlsx")
    stamped = calcsheets.load_project(folder / "section.xlsx").evaluate()
    stamped.stamp(folder / "stamped.xlsx", engineer="Engineer of record", license="0")
    return folder


@pytest.fixture
def copy_of(built, tmp_path):
    return lambda name: shutil.copy(built / f"{name}.xlsx", tmp_path / f"{name}.xlsx")


@pytest.fixture
def opened(office, copy_of):
    """Opens a copy of a workbook, as its user would have."""
    books = []

    def open_(name):
        books.append(office.books.open(copy_of(name) if isinstance(name, str) else name))
        return books[-1]

    yield open_
    for book in books:
        book.close()
