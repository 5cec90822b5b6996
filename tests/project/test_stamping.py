"""Stamping, and the signed PDF from end to end."""

import io
import random
import re
import zipfile

import openpyxl
import pypdf
import pytest
from PIL import Image

import calcsheets
from support.books import run
from support.certificates import credentials, pdfsig
from support.lint import lint
from support.projects import ENGINEER, HOUSE, as_json

FAILING = (
    "sawn-beam",
    "size=2x8",
    "species=DF-L",
    "grade=No.2",
    "span=14 ft",
    "spacing=16 in",
    "q_D=15 psf",
    "q_L=40 psf",
)
FINGERPRINT = re.compile(r"(?:[0-9A-F]{4}-){7}[0-9A-F]{4}")


def pages(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


def words(path):
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    return {sheet.title: " ".join(str(x) for row in sheet.values for x in row if x) for sheet in book.worksheets[:-2]}


def test_from_a_project_file_to_a_signed_pdf(stamped, tmp_path, monkeypatch):
    own, other, path = credentials(tmp_path), tmp_path / "other", tmp_path / "house.pdf"
    monkeypatch.setenv("CALCSHEETS_PASSPHRASE", own.passphrase)
    status, out, err = run("stamp", HOUSE, "-o", path, *ENGINEER, "--key", own.p12)
    assert (status, err) == (0, "")
    judged = pdfsig(path)
    assert judged.signed and judged.valid and judged.whole
    assert own.passphrase not in out and own.passphrase.encode() not in path.read_bytes()

    (fingerprint,) = set(FINGERPRINT.findall(" ".join(words(stamped.path).values())))
    assert all(fingerprint in page and "preliminary" not in page.lower() for page in pages(path))
    assert run("verify", path, "--trust", own.ca)[0] == 0
    assert run("diff", path, stamped.path)[0] == 0
    other.mkdir()
    assert run("verify", path, "--trust", credentials(other).ca)[0] == 1

    data = bytearray(path.read_bytes())
    data[len(data) // 3] ^= 1
    path.write_bytes(data)
    assert (run("verify", path)[0], pdfsig(path).valid) == (1, False)


def test_a_stamped_workbook_says_who_and_when_and_is_not_preliminary(stamped):
    assert lint(stamped.path) == []
    for text in words(stamped.path).values():
        assert all(part in text for part in ("Engineer of record", "C 00000", "2026-12-02", calcsheets.__version__))
        assert "VOID" not in text and "preliminary" not in text.lower()
    assert not [name for name in zipfile.ZipFile(stamped.path).namelist() if "media" in name]


def test_changing_any_input_voids_the_stamp_on_every_sheet(libreoffice, stamped):
    book = openpyxl.load_workbook(stamped.path)
    free = [
        (s.title, c) for s in book for c in s._cells.values() if not c.protection.locked and type(c).__name__ == "Cell"
    ]
    assert len(free) > 100
    watched = {(sheet.title, cell.value) for sheet in book for cell in sheet["A"]}
    assert {(title, cell.coordinate) for title, cell in free} <= watched

    with libreoffice.open(stamped.path) as live:

        def marks():
            return {live.get(title, "L1") for title in ("Summary", "DC", "FJ-1", "H-1")}

        assert marks() == {"STAMPED"}
        for title, cell in [*random.Random(1).sample(free, 12), *(each for each in free if each[1].value)]:
            was = cell.value
            if cell.data_type != "f":
                live.set(
                    title, cell.coordinate, was + 1e-6 if isinstance(was, int | float) else f"{was}." if was else 0
                )
                assert live.get("H-1", "L1") == "VOID", (title, cell.coordinate)
                live.set(title, cell.coordinate, was)
        assert marks() == {"STAMPED"}
        live.set(*stamped.entry("H-1", "w_L"), 281)
        assert marks() == {"VOID"} and any("VOID" in str(found) for found in live.values("Cover").values())


def test_a_failing_check_must_be_acknowledged_by_name(tmp_path):
    path, names = tmp_path / "joist.pdf", ("bending", "live_deflection", "total_deflection")
    status, _, err = run("stamp", *FAILING, "-o", path, *ENGINEER, "--acknowledge", "bending", "--acknowledge", "shear")
    assert (status, path.exists()) == (2, False)
    assert "'live_deflection'" in err and "'shear' is acknowledged, but is no failing check" in err
    flags = [word for name in names for word in ("--acknowledge", name)]
    for file in (path, path.with_suffix(".xlsx")):
        assert run("stamp", *FAILING, "-o", file, *ENGINEER, *flags)[0] == 1
    assert "Bending, ratio 1.3" in pages(path)[0] and "Bending, ratio 1.3" in words(path.with_suffix(".xlsx"))["Cover"]


def test_the_engineers_seal_and_wording_are_shown(tmp_path):
    Image.new("RGB", (61, 61), "navy").save(tmp_path / "seal.png")
    project = calcsheets.Project()
    project.add("S", "section", {"size": "2x4"})
    for name in ("job.pdf", "job.xlsx"):
        project.evaluate().stamp(
            tmp_path / name,
            engineer="=A1 #let",
            license="1",
            seal=tmp_path / "seal.png",
            wording="Sealed *as* required.",
        )
    for cover in (pages(tmp_path / "job.pdf")[0], words(tmp_path / "job.xlsx")["Cover"]):
        assert "Sealed *as* required." in cover and "=A1 #let" in cover
    assert [found.image.size for found in pypdf.PdfReader(tmp_path / "job.pdf").pages[0].images] == [(61, 61)]
    assert Image.open(io.BytesIO(zipfile.ZipFile(tmp_path / "job.xlsx").read("xl/media/image1.png"))).size == (61, 61)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("sawn-beam", "-o", "x.pdf"), "example is never stamped"),
        (("section", "size=2x4", "-o", "x.html"), ".xlsx or .pdf"),
        (("section", "size=2by", "-o", "x.pdf"), "size"),
        (("section", "size=2x4", "-o", "x.pdf", "--license", " "), "license"),
        (("section", "size=2x4", "-o", "x.pdf", "--seal", "none.png"), "none.png cannot be read"),
        (("section", "size=2x4", "-o", "x.xlsx", "--key", "own.p12"), "only a PDF can be signed"),
        (("section", "size=2x4", "-o", "x.pdf", "--key", "none.p12"), "none.p12 cannot be read"),
    ],
)
def test_what_cannot_be_stamped_leaves_no_file(tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    status, _, err = run("stamp", *ENGINEER, *words)
    assert (status, list(tmp_path.iterdir())) == (2, []) and cause in err


@pytest.mark.parametrize("suffix", [".xlsx", ".pdf"])
def test_only_an_untouched_preliminary_file_is_replaced(tmp_path, suffix):
    path, source = tmp_path / f"x{suffix}", ("section", "size=2x4")
    assert [run(*words, *source, "-o", path)[0] for words in (["build"], ["build"], ["stamp", *ENGINEER])] == [0, 0, 0]
    issued = path.read_bytes()
    assert (run("build", *source, "-o", path)[0], path.read_bytes()) == (2, issued)
    assert as_json("verify", path)["notes"][0].startswith("Stamped by Engineer of record")
    assert run("build", *source, "-o", path, "--force")[0] == 0
    assert as_json("verify", path)["notes"][0].startswith("Preliminary")


def test_building_from_a_stamped_workbook_drops_the_stamp(stamped, tmp_path):
    assert run("build", stamped.path, "-o", tmp_path / "next.pdf", "--brief")[0] == 0
    assert all("preliminary" in page.lower() and "C 00000" not in page for page in pages(tmp_path / "next.pdf"))
