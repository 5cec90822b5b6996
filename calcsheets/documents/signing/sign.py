"""Signing a PDF with the engineer's own key."""

from __future__ import annotations

import io
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import NoReturn

from asn1crypto import keys, x509  # type: ignore[import-untyped]
from asn1crypto.pkcs12 import Pfx  # type: ignore[import-untyped]
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, pkcs12
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import MDPPerm, SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
from pyhanko_certvalidator.registry import SimpleCertificateStore

from ...errors import InputError
from ...files import read_whole
from .certificates import MOST_BYTES, named, unfit
from .quiet import finished, quietly


class Key:
    """A private key and its certificates. It lives in memory only, and shows nothing but its subject."""

    def __init__(
        self, private: keys.PrivateKeyInfo, certificate: x509.Certificate, chain: list[x509.Certificate]
    ) -> None:
        issuers = SimpleCertificateStore()  # type: ignore[no-untyped-call]
        issuers.register_multiple(chain)
        self._signer = SimpleSigner(certificate, private, issuers)
        self.certificate = certificate
        self.subject = named(certificate.subject)

    def __repr__(self) -> str:
        return f"<Key of {self.subject}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a signing key is never stored or copied")


def load_key(path: Path, passphrase: Callable[[], str]) -> Key:
    """The key in a PKCS#12 file. `passphrase` is called once, and only if the file needs one."""
    # Refusals are raised here, where neither this frame nor a chained exception holds a secret.
    key = _opened(path, passphrase)
    if isinstance(key, str):
        raise InputError(f"{path} {key}")
    if fault := unfit(key.certificate, datetime.now(UTC)):
        raise InputError(f"{path}: the certificate of {key.subject} {fault}")
    return key


def _opened(path: Path, passphrase: Callable[[], str]) -> Key | str:
    """The key, or what is wrong with the file."""
    data = read_whole(path, MOST_BYTES)
    try:
        Pfx.load(data)["auth_safe"]["content_type"]
    except (ValueError, TypeError):
        return "is not a PKCS#12 file: export the certificate with its private key as .p12 or .pfx"
    store = _unlocked(data, "") or _unlocked(data, passphrase())
    if store is None:
        return "cannot be opened: the passphrase is wrong, or the file is damaged"
    if store.key is None:
        return "holds no private key: export the certificate again, with its private key"
    if store.cert is None:
        return "holds no certificate for its private key"
    own, *chain = (
        x509.Certificate.load(entry.certificate.public_bytes(Encoding.DER))
        for entry in (store.cert, *store.additional_certs)
    )
    private = keys.PrivateKeyInfo.load(store.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption()))
    return Key(private, own, chain)


def _unlocked(data: bytes, passphrase: str) -> pkcs12.PKCS12KeyAndCertificates | None:
    if "\0" in passphrase:  # the library panics on it
        return None
    try:
        with quietly():
            return pkcs12.load_pkcs12(data, passphrase.encode("utf-8", "surrogateescape") or None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        return None


def sign(pdf: bytes, key: Key, reason: str) -> bytes:
    """The PDF with an invisible PAdES signature appended, which certifies it and allows markup."""
    # With no time-stamp server and no validation context, pyHanko has nothing to fetch.
    details = PdfSignatureMetadata(
        field_name="Engineer of record",
        reason=reason or None,
        subfilter=SigSeedSubFilter.PADES,
        certify=True,
        docmdp_permissions=MDPPerm.ANNOTATE,
    )
    signed = io.BytesIO()
    with quietly():
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
        finished(PdfSigner(details, key._signer).async_sign_pdf(writer, output=signed))
    return signed.getvalue()
