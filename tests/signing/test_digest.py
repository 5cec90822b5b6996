"""The marker that shows whether a file is as it was written."""

import io
import subprocess
import sys

import pypdf
import pytest

from calcsheets.documents.signing.digest import sealed, state

HTML = b"<!doctype html>\n<html><body><p>Bending passes.</p></body></html>\n"


@pytest.fixture(params=["pdf", "html"])
def sample(request, plain):
    return (plain if request.param == "pdf" else HTML), request.param


@pytest.mark.parametrize(("stamped", "signed"), [(False, False), (True, False), (True, True)])
def test_the_flags_come_back(sample, stamped, signed):
    assert state(sample[0]) is None
    seal = state(sealed(*sample, stamped, signed))
    assert (seal.intact, seal.stamped, seal.signed, seal.appended) == (True, stamped, signed, False)


def test_no_changed_byte_or_cut_passes(sample):
    data = sealed(*sample, True, True)
    for at in [*range(0, len(data), 97), *range(len(data) - 150, len(data))]:
        for altered in (data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :], data[:at]):
            seal = state(altered)
            assert seal is None or not seal.intact, at


def test_converted_line_ends_read_as_a_change(sample):
    assert not state(sealed(*sample, False, False).replace(b"\n", b"\r\n")).intact


def test_appended_bytes_are_told_from_changed_ones(sample):
    seal = state(sealed(*sample, False, False) + b"\n")
    assert seal.intact and seal.appended


def test_an_imitation_in_the_text_or_after_it_is_passed_over():
    imitation = sealed(HTML, "html", False, False)
    data = sealed(b"<pre>" + imitation + b"</pre>", "html", True, False)
    assert state(data).intact and state(data).stamped and not state(data).appended
    assert state(data + imitation).stamped and state(data + imitation).appended
    assert state(data.replace(b"<pre>", b"<PRE>")).stamped


def test_a_file_is_sealed_once(sample):
    with pytest.raises(ValueError, match="sealed already"):
        sealed(sealed(*sample, False, False), sample[1], True, False)


def test_a_strict_reader_takes_a_sealed_pdf(built, caplog):
    assert "Bending passes" in pypdf.PdfReader(io.BytesIO(built), strict=True).pages[1].extract_text()
    assert built.count(b"%%EOF") == 1 and not caplog.records


def test_imports_are_light_and_silent():
    home = "calcsheets.documents.signing"
    code = f"import sys, {home}.digest; print('pyhanko' in sys.modules); import {home}.sign"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("False\n", "")
