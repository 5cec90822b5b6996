"""Loading a key and signing with it."""

import asyncio
import io
import logging
import pickle
import select
import socket
import traceback

import pypdf
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ed25519, rsa
from cryptography.hazmat.primitives.serialization import PrivateFormat, pkcs12

from calcsheets.documents.signing.check import check_pdf
from calcsheets.documents.signing.sign import load_key, sign
from calcsheets.errors import InputError
from support.certificates import PASSPHRASE, SIGNER, authority, identity, pdfsig


def loaded(who, folder):
    return load_key(who.p12(folder / "key.p12"), lambda: PASSPHRASE)


def test_poppler_accepts_the_signature(signed, tmp_path):
    (path := tmp_path / "signed.pdf").write_bytes(signed)
    verdict = pdfsig(path)
    assert verdict.valid and verdict.whole, verdict.text
    assert "ETSI.CAdES.detached" in verdict.text and SIGNER in verdict.text and "Error" not in verdict.text


def test_the_file_stays_open_and_allows_mark_up(signed, ready):
    reader = pypdf.PdfReader(io.BytesIO(signed), strict=True)
    signature = reader.root_object["/Perms"]["/DocMDP"]
    assert signed.startswith(ready) and not reader.is_encrypted
    assert signature["/Reason"] == "Issued for permit"
    assert signature["/Reference"][0]["/TransformParams"]["/P"] == 3


@pytest.mark.parametrize("usage", [(), ("digital_signature",), ("content_commitment",)])
def test_a_self_signed_elliptic_key_signs(usage, ready, tmp_path):
    who = identity(usage=usage)
    (path := tmp_path / "signed.pdf").write_bytes(sign(ready, loaded(who, tmp_path), "Émis (révision 2)"))
    found = check_pdf(path.read_bytes(), "a.pdf", [who.pem(tmp_path / "own.pem")])
    assert found.changes == [] and "self-signed" in found.notes[0]
    assert pdfsig(path).valid


def test_the_reason_cannot_imitate_the_marker(ready, key):
    reason = "/ByteRange [0 1 2 3]" + ready[-140:].decode("latin-1").replace("signed=1", "signed=0")
    assert check_pdf(sign(ready, key, reason), "a.pdf", []).changes == []


def test_it_works_inside_an_event_loop(ready, key):
    async def notebook():
        return check_pdf(sign(ready, key, ""), "a.pdf", [])

    assert asyncio.run(notebook()).changes == []


def test_the_passphrase_is_asked_only_if_needed(tmp_path):
    assert load_key(identity().p12(tmp_path / "open.p12", ""), pytest.fail).subject == SIGNER
    with pytest.raises(InputError, match=r"missing\.p12 cannot be read"):
        load_key(tmp_path / "missing.p12", pytest.fail)
    for data in (
        b"",
        b"text",
        identity().pem(tmp_path / "a.pem").read_bytes(),
        identity().certificate.tbs_certificate_bytes,
    ):
        (tmp_path / "wrong.p12").write_bytes(data)
        with pytest.raises(InputError, match="is not a PKCS#12 file"):
            load_key(tmp_path / "wrong.p12", pytest.fail)


def test_an_old_windows_export_with_an_accented_passphrase(tmp_path):
    who = identity()
    lock = PrivateFormat.PKCS12.encryption_builder().key_cert_algorithm(pkcs12.PBES.PBESv1SHA1And3KeyTripleDESCBC)
    lock = lock.hmac_hash(hashes.SHA1()).build("béton".encode())
    (path := tmp_path / "old.pfx").write_bytes(
        pkcs12.serialize_key_and_certificates(None, who.key, who.certificate, None, lock)
    )
    assert load_key(path, lambda: "béton").subject == SIGNER


@pytest.mark.parametrize("typed", ["", "nine joists", "a\0b", "\udce9"])
def test_a_wrong_passphrase(files, typed):
    with pytest.raises(InputError, match="the passphrase is wrong"):
        load_key(files.p12, lambda: typed)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"days": (-9, -2)}, r"expired on \d{4}-"),
        ({"days": (2, 9)}, "is not valid until"),
        ({"usage": ("key_encipherment",)}, "is not for signing"),
        ({"extensions": [x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.SERVER_AUTH])]}, "it is for server auth"),
        ({"key": rsa.generate_private_key(65537, 1024)}, "weak or unusual key"),
        ({"key": ed25519.Ed25519PrivateKey.generate()}, "weak or unusual key"),
    ],
)
def test_an_unfit_certificate(options, message, tmp_path):
    with pytest.raises(InputError, match=message):
        loaded(identity(issuer=authority(), **options), tmp_path)


@pytest.mark.parametrize(("missing", "message"), [("key", "no private key"), ("certificate", "no certificate")])
def test_half_an_identity(missing, message, tmp_path):
    who = identity()
    setattr(who, missing, None)
    with pytest.raises(InputError, match=message):
        loaded(who, tmp_path)


def test_no_secret_is_shown_or_stored(files, ready, tmp_path, caplog):
    caplog.set_level(logging.DEBUG)
    key = load_key(files.p12, lambda: PASSPHRASE)
    sign(ready, key, "Issued")
    assert repr(key) == f"<Key of {SIGNER}>" and {record.name for record in caplog.records} <= {"asyncio"}
    with pytest.raises(TypeError, match="never stored"):
        pickle.dumps(key)
    for path in (identity(days=(-9, -2)).p12(tmp_path / "old.p12"), identity().p12(tmp_path / "other.p12", "other")):
        with pytest.raises(InputError) as refusal:
            load_key(path, lambda: PASSPHRASE)
        shown = traceback.TracebackException(refusal.type, refusal.value, refusal.tb.tb_next, capture_locals=True)
        assert PASSPHRASE not in "".join(shown.format()) and refusal.value.__context__ is None


def test_addresses_in_a_certificate_are_not_visited(ready, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = x509.UniformResourceIdentifier(f"http://127.0.0.1:{server.getsockname()[1]}/")
        ways = (x509.AuthorityInformationAccessOID.OCSP, x509.AuthorityInformationAccessOID.CA_ISSUERS)
        extensions = [
            x509.AuthorityInformationAccess([x509.AccessDescription(way, address) for way in ways]),
            x509.CRLDistributionPoints([x509.DistributionPoint([address], None, None, None)]),
        ]
        ca = authority()
        data = sign(ready, loaded(identity(issuer=ca, extensions=extensions), tmp_path), "Issued")
        assert check_pdf(data, "a.pdf", [ca.pem(tmp_path / "ca.pem")]).changes == []
        assert check_pdf(data, "a.pdf", [authority("Another").pem(tmp_path / "other.pem")]).changes
        assert select.select([server], [], [], 0)[0] == []
