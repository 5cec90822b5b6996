"""Sheets to print, and outside programs that read what was printed."""

import io
import os
import shutil
import subprocess

import pytest
from PIL import Image

from calcsheets.project.model import CalcSheet
from support.jobs import run


def _program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {names[0]}")
    return found


@pytest.fixture(scope="session")
def joist():
    """The joist of the manual, without its own weight unless asked."""

    def sheet(id="FJ-1", title="Floor joists", section="", **changes):
        result = run("joist", **{"self_weight": False} | changes)
        return CalcSheet(id=id, title=title, section=section, result=result._evaluation, source="sawn-beam")

    return sheet


@pytest.fixture(scope="session")
def picture():
    def made(kind="png", size=(200, 100), color="blue", mode="RGB", **options):
        out = io.BytesIO()
        Image.new("RGB", size, color).convert(mode).save(out, kind, **options)
        return out.getvalue()

    return made


@pytest.fixture(scope="session")
def poppler():
    def read(tool, data, *options):
        command = [_program(tool), *options, "-", *["-"] * (tool == "pdftotext")]
        return subprocess.run(command, input=data, capture_output=True, check=True).stdout

    return read


@pytest.fixture(scope="session")
def pages(poppler):
    """The words of each page, with single spaces."""

    def read(data):
        return [" ".join(page.split()) for page in poppler("pdftotext", data, "-layout").decode().split("\f")[:-1]]

    return read


@pytest.fixture
def chromium(tmp_path):
    program = _program("chromium", "chromium-browser", "google-chrome")

    def show(page, *options):
        path = tmp_path / "page.html"
        path.write_text(page, "utf-8")
        offline = ["--disable-background-networking", "--disable-component-update", "--no-first-run"]
        command = [program, "--headless", "--no-sandbox", f"--user-data-dir={tmp_path / 'profile'}", *offline]
        return subprocess.run([*command, *options, path.as_uri()], capture_output=True, check=True, timeout=120).stdout

    return show
