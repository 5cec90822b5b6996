"""Verifying intact and altered PDFs, with poppler's verdict beside ours."""

import io
import logging
import ssl
from datetime import UTC, datetime, timedelta

import pypdf
import pytest
import typst
from cryptography.hazmat.primitives.asymmetric import rsa
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import SigFieldSpec, append_signature_field
from pyhanko.sign.signers import PdfSignatureMetadata, PdfTimeStamper, pdf_signer, sign_pdf
from pyhanko.sign.timestamps import DummyTimeStamper
from pyhanko.sign.validation import DocumentSecurityStore
from pypdf.annotations import FreeText

from calcsheets.documents.signing import check
from calcsheets.documents.signing.check import attachment, check_pdf
from calcsheets.documents.signing.digest import sealed
from calcsheets.documents.signing.objects import opened
from calcsheets.documents.signing.sign import load_key, sign
from calcsheets.errors import InputError
from support.certificates import PASSPHRASE, SIGNER, authority, identity, pdfsig

RECORD = b'["as built"]'


@pytest.fixture(autouse=True)
def silence(caplog, capfd):
    yield
    assert [record for record in caplog.get_records("call") if record.levelno >= logging.WARNING] == []
    assert capfd.readouterr().err == ""


@pytest.fixture
def poppler(tmp_path):
    def judge(data):
        (path := tmp_path / "judged.pdf").write_bytes(data)
        return pdfsig(path)

    return judge


def changes(data, *trust):
    return " ".join(check_pdf(data, "a.pdf", trust).changes)


def written(writer):
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def appended(data, edit):
    writer = IncrementalPdfFileWriter(io.BytesIO(data))
    edit(writer, writer.find_page_for_modification(1)[0].get_object())
    return written(writer)


def replace_stream(writer, reference, data):
    writer.mark_update(reference)
    writer.objects[reference.generation, reference.idnum] = generic.StreamObject(stream_data=data)


def redraw(writer, page):
    replace_stream(writer, page.raw_get("/Contents"), b"0 0 99 99 re f")


def crop(writer, page):
    page["/CropBox"] = generic.ArrayObject(map(generic.NumberObject, (0, 0, 99, 99)))
    writer.update_container(page)


def swap_font(writer, page):
    font = next(iter(page["/Resources"]["/Font"].values())).get_object()
    font["/Encoding"] = generic.NameObject("/Identity-V")
    writer.update_container(font)


def add_page(writer, page):
    writer.insert_page(generic.DictionaryObject({key: page.raw_get(key) for key in ("/Type", "/MediaBox")}))


def swap_record(writer, page):
    replace_stream(writer, writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1]["/EF"].raw_get("/F"), b"[]")


def marked_up(data):
    writer = pypdf.PdfWriter(io.BytesIO(data), incremental=True)
    writer.add_annotation(1, FreeText(text="Show the bearing check", rect=(50, 50, 250, 90)))
    return written(writer)


def test_an_unsigned_file(built, files):
    found = check_pdf(built, "a.pdf", [])
    assert found.changes == [] and "accidents, not forgery" in found.notes[0]
    assert "is not signed" in changes(built, files.ca)
    assert "changed after it was built" in changes(built.replace(b"Header", b"Heater"))
    assert "changed on page 2 after it was built" in changes(appended(built, redraw))
    assert "marked up" in changes(marked_up(built))


def test_a_signed_file(signed, files):
    found = check_pdf(signed, "a.pdf", [])
    assert found.changes == [] and f"Signed by {SIGNER}" in found.notes[0] and "not checked" in found.notes[1]
    for trust in (files.ca, files.certificate):
        found = check_pdf(signed, "a.pdf", [trust])
        assert found.changes == [] and "is trusted" in found.notes[1]


def test_an_authority_with_the_same_name_is_not_trusted(signed, ready, files, tmp_path):
    assert "is not trusted" in changes(signed, authority().pem(tmp_path / "other.pem"))
    lookalike = load_key(identity(issuer=authority()).p12(tmp_path / "key.p12"), lambda: PASSPHRASE)
    for trust in (files.ca, files.certificate):
        assert "is not trusted" in changes(sign(ready, lookalike, "Issued"), trust)


def test_a_chain_through_an_intermediate(ready, tmp_path):
    root = authority()
    key = load_key(identity(issuer=authority("Intermediate", root)).p12(tmp_path / "key.p12"), lambda: PASSPHRASE)
    assert changes(sign(ready, key, "Issued"), root.pem(tmp_path / "root.pem")) == ""


@pytest.mark.parametrize(("day", "accepted"), [(-20, True), (-5, False)])
def test_a_certificate_is_judged_as_at_signing(day, accepted, ready, tmp_path, monkeypatch):
    class Earlier(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(UTC) + timedelta(days=day)

    ca = authority()
    monkeypatch.setattr("calcsheets.documents.signing.sign.unfit", lambda *_: None)
    monkeypatch.setattr(pdf_signer, "datetime", Earlier)
    key = load_key(identity(issuer=ca, days=(-30, -10)).p12(tmp_path / "key.p12"), lambda: PASSPHRASE)
    found = check_pdf(sign(ready, key, "Issued"), "a.pdf", [ca.pem(tmp_path / "ca.pem")])
    if accepted:
        assert found.changes == [] and "has since expired" in found.notes[-1]
    else:
        assert "the certificate expired on" in found.changes[0]


def test_the_forms_of_a_trusted_certificate(signed, files, tmp_path):
    text, path = files.ca.read_text(), tmp_path / "trust.cer"
    der = ssl.PEM_cert_to_DER_cert(text)
    bundle = "Bag Attributes\n" + authority("Another").pem(path).read_text() + text
    for data in (der, bundle.encode(), text.replace("\n", "\r\n").encode("utf-8-sig"), text.encode("utf-16")):
        path.write_bytes(data)
        assert changes(signed, path) == ""
    for data in (b"", b"text", der[:-40], text[:200].encode(), files.p12.read_bytes()):
        path.write_bytes(data)
        with pytest.raises(InputError, match=r"trust\.cer is not a certificate"):
            changes(signed, path)


def test_a_changed_byte(signed, poppler):
    altered = signed.replace(b"Header", b"Heater", 1)
    assert "signature is not valid" in changes(altered)
    assert check_pdf(altered, "a.pdf", []).notes == []
    assert poppler(altered).signed and not poppler(altered).valid


def test_a_changed_signature_value(signed, poppler):
    value = opened(signed).embedded_signatures[0].signer_info["signature"].native
    altered = signed.replace(value.hex().upper().encode(), value[::-1].hex().upper().encode())
    assert "signature is not valid" in changes(altered) and not poppler(altered).valid


def test_no_changed_signed_byte_or_cut_passes(signed, ready):
    _, start, end, _ = pypdf.PdfReader(io.BytesIO(signed)).root_object["/Perms"]["/DocMDP"]["/ByteRange"]
    places = [*range(9, len(ready), 701), *range(len(ready) - 150, start, 41), *range(end, len(signed), 23)]
    for at in [*places, len(signed) - 1]:
        for altered in (signed[:at] + bytes([signed[at] ^ 1]) + signed[at + 1 :], signed[:at]):
            try:
                assert changes(altered), at
            except InputError:
                assert len(altered) < len(ready)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (redraw, "changed on page 2 after it was signed"),
        (crop, "changed on page 2 after it was signed"),
        (swap_font, "changed on pages 1, 2 after it was signed"),
        (add_page, "from 2 to 3 pages"),
        (swap_record, "attachments, bookmarks or settings were changed"),
    ],
)
def test_an_appended_change(signed, files, poppler, edit, message):
    altered = appended(signed, edit)
    assert message in changes(altered, files.ca) and "marked up" not in changes(altered)
    assert attachment(altered, "a.pdf") == RECORD
    assert poppler(altered).valid and not poppler(altered).whole


def test_mark_up_is_told_from_a_changed_page(signed, files, poppler):
    found = check_pdf(marked_up(signed), "a.pdf", [files.ca])
    (said,) = found.changes
    assert "marked up" in said and "on page 2 after it was signed" in said and "beneath are unchanged" in said
    assert "is trusted" in found.notes[1] and poppler(marked_up(signed)).valid
    both = changes(marked_up(appended(signed, redraw)))
    assert "changed on page 2" in both and "marked up" in both and "unchanged" not in both


@pytest.mark.parametrize("extra", [b"\n", b"3 0 obj null endobj", b"\0" * 5000, b"startxref\n7\n%%EOF\n"], ids=len)
def test_stray_bytes_at_the_end(signed, extra):
    assert "added to the file after it was signed" in changes(signed + extra)
    assert attachment(signed + extra, "a.pdf") == RECORD


def test_a_signature_cut_away(signed, ready, poppler):
    assert "signature has been removed" in changes(signed[: len(ready)])
    assert not poppler(signed[: len(ready)]).signed


def test_a_file_saved_again_by_another_program(signed, built, poppler):
    for data in (built, signed):
        writer = pypdf.PdfWriter(clone_from=io.BytesIO(data))
        again = written(writer)
        assert "saved again by another program" in changes(again)
        assert attachment(again, "a.pdf") == RECORD and not poppler(again).valid
    writer.encrypt("secret")
    with pytest.raises(InputError, match="is encrypted"):
        changes(written(writer))


def test_signing_later_with_another_program(plain, signed, key, files):
    def countersigned(data):
        writer = IncrementalPdfFileWriter(io.BytesIO(data))
        return sign_pdf(writer, PdfSignatureMetadata(field_name="Second"), key._signer).getvalue()

    stamped = sealed(plain, "pdf", stamped=True, signed=False)
    assert changes(countersigned(stamped), files.ca) == ""
    assert "page 2 after it was stamped and before it was signed" in changes(countersigned(appended(stamped, redraw)))
    assert changes(countersigned(signed)).startswith("Another signature")


def signed_visibly(data, key):
    writer, field = IncrementalPdfFileWriter(io.BytesIO(data)), SigFieldSpec("Token", box=(50, 50, 250, 90))
    return sign_pdf(writer, PdfSignatureMetadata(field_name="Token"), key._signer, new_field_spec=field).getvalue()


def with_validation_data(data, key, edit=lambda writer, page: None):
    def both(writer, page):
        DocumentSecurityStore.supply_dss_in_writer(writer, None, certs=[key.certificate])
        edit(writer, page)

    return appended(data, both)


@pytest.fixture(scope="module")
def by_token(plain, key):
    return signed_visibly(sealed(plain, "pdf", stamped=True, signed=False), key)


@pytest.fixture(scope="module")
def timestamped(tmp_path_factory):
    path = tmp_path_factory.mktemp("clock") / "clock.p12"
    clock = load_key(identity("Clock", key=rsa.generate_private_key(65537, 2048)).p12(path), lambda: PASSPHRASE)

    def stamp(data, box=None):
        writer = IncrementalPdfFileWriter(io.BytesIO(data))
        if box:
            append_signature_field(writer, SigFieldSpec("Time", box=box))
        stamper = PdfTimeStamper(DummyTimeStamper(clock.certificate, clock._signer.signing_key), field_name="Time")
        return stamper.timestamp_pdf(writer, "sha256").getvalue()

    return stamp


def test_validation_data_and_a_timestamp_are_no_change(signed, by_token, key, files, timestamped, poppler):
    for data in (signed, by_token):
        for later, added in [
            (with_validation_data(data, key), "validation data"),
            (timestamped(data), "a document timestamp"),
            (timestamped(with_validation_data(data, key)), "validation data and a document timestamp"),
        ]:
            found = check_pdf(later, "a.pdf", [files.ca])
            assert found.changes == [] and "is trusted" in found.notes[1] and f"given {added} (" in found.notes[2]
    assert poppler(with_validation_data(by_token, key)).valid


def redraw_signature(writer, page):
    widget = writer.root["/AcroForm"]["/Fields"][0]
    replace_stream(writer, widget["/AP"].raw_get("/N"), b"0 0 99 99 re f")


def restyle_fields(writer, page):
    writer.root["/AcroForm"]["/DA"] = generic.TextStringObject("/Helv 90 Tf")
    writer.update_container(writer.root["/AcroForm"])


@pytest.mark.parametrize("edit", [redraw, crop, swap_font, add_page, swap_record, redraw_signature, restyle_fields])
def test_validation_data_hides_no_change(by_token, key, timestamped, edit):
    for altered in (
        with_validation_data(by_token, key, edit),
        appended(with_validation_data(by_token, key), edit),
        timestamped(appended(by_token, edit)),
    ):
        assert "after it was signed" in changes(altered)


def test_nothing_else_passes_for_validation_data(by_token, key, timestamped):
    sound = with_validation_data(by_token, key)
    stray = b"\n3 0 obj null endobj\n"
    for altered in (
        marked_up(sound),
        timestamped(by_token, box=(50, 100, 250, 140)),
        sound + stray,
        sound + stray + sound[sound.rindex(b"startxref") :],
        sound[:-30],
    ):
        assert "after it was signed" in changes(altered)


def test_a_file_saved_again_and_then_signed_names_its_signer(built, key, files, tmp_path, poppler):
    data = signed_visibly(written(pypdf.PdfWriter(clone_from=io.BytesIO(built))), key)
    found = check_pdf(with_validation_data(data, key), "a.pdf", [files.ca])
    (said,) = found.changes
    assert "saved again by another program before it was signed" in said and poppler(data).valid
    assert f"Signed by {SIGNER}" in found.notes[0] and "is trusted" in found.notes[1]
    assert "is not trusted" in changes(data, authority().pem(tmp_path / "other.pem"))
    assert "changed on page 2 after it was signed" in changes(appended(data, redraw))
    found = check_pdf(data.replace(b"Header", b"Heater", 1), "a.pdf", [files.ca])
    assert "signature is not valid" in found.changes[1] and found.notes == []


def test_files_that_are_not_ours(plain):
    other = typst.compile(b"Minutes", ignore_system_fonts=True)
    html = sealed(b"<p>%PDF-1.7</p>", "html", False, False)
    for data, message in [
        (b"", "is not a PDF"),
        (b"PK\x03\x04", "is not a PDF"),
        (html, "is not a PDF"),
        (other, "was not made by calcsheets"),
        (other[:500], "damaged or cut short"),
    ]:
        with pytest.raises(InputError, match=f"a.pdf .*{message}"):
            changes(data)
    assert attachment(other, "a.pdf") is None


def test_the_attachment_has_a_size_limit(monkeypatch):
    source = b'#pdf.attach("calcsheets.json", bytes(" " * 3000000))'
    data = sealed(typst.compile(source, ignore_system_fonts=True), "pdf", False, False)
    assert len(data) < 100_000 and attachment(data, "a.pdf") == b" " * 3_000_000
    monkeypatch.setattr(check, "MOST_ATTACHED", 2**20)
    with pytest.raises(InputError, match="larger than the 1 MB allowed"):
        attachment(data, "a.pdf")
