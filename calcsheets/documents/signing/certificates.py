"""Reading X.509 certificates, and what they say."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from asn1crypto import pem, x509  # type: ignore[import-untyped]

from ...errors import InputError
from ...files import read_whole

MOST_BYTES = 2**22
_SIGNS_DOCUMENTS = {
    "2.5.29.37.0",  # any purpose
    "1.3.6.1.5.5.7.3.3",  # code signing
    "1.3.6.1.5.5.7.3.4",  # email protection
    "1.3.6.1.5.5.7.3.36",  # document signing
    "1.3.6.1.4.1.311.10.3.12",  # Microsoft's document signing
    "1.2.840.113583.1.1.5",  # Adobe's authentic documents
}
_IDENTIFIES_A_PERSON = {"1.3.6.1.5.5.7.3.2"}  # client authentication, when it is the only purpose


def trusted(paths: Sequence[Path]) -> list[x509.Certificate]:
    """Every certificate in these PEM or DER files."""
    return [certificate for path in paths for certificate in _read(path)]


def _read(path: Path) -> list[x509.Certificate]:
    data = read_whole(path, MOST_BYTES)
    try:
        found = [x509.Certificate.load(block) for block in _blocks(data)]
        # Parsing is lazy, so a damaged certificate would otherwise fail later and be blamed on the PDF.
        if found and all(certificate.native for certificate in found):
            return found
    except Exception:
        pass
    raise InputError(
        f"{path} is not a certificate: give the signer's or its issuer's, as PEM or DER (.pem, .crt, .cer)"
    )


def _blocks(data: bytes) -> list[bytes]:
    # PowerShell's redirection writes UTF-16, and Notepad may add a byte order mark.
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    if data[:2] == b"\x30\x82" or "-----BEGIN" not in text:
        return [data]
    lines = "\n".join(line.strip() for line in text.splitlines() if line.strip()).encode()
    return [block for kind, _, block in pem.unarmor(lines, multiple=True) if kind.endswith("CERTIFICATE")]


def named(name: x509.Name) -> str:
    """A subject or issuer in a few words that are safe to print."""
    parts = name.native
    values = [parts[key] for key in ("common_name", "organization_name") if key in parts]
    text = ", ".join(" ".join(value) if isinstance(value, list) else value for value in values) or name.human_friendly
    return "".join(letter if letter.isprintable() else " " for letter in text[:200])


def unfit(certificate: x509.Certificate, when: datetime) -> str | None:
    """Why this certificate could not sign a document at that time, to follow the words 'the certificate'."""
    if when > certificate.not_valid_after:
        return f"expired on {certificate.not_valid_after:%Y-%m-%d}"
    if when < certificate.not_valid_before:
        return f"is not valid until {certificate.not_valid_before:%Y-%m-%d %H:%M} UTC"
    usage, extended = certificate.key_usage_value, certificate.extended_key_usage_value
    if usage is not None and not usage.native & {"digital_signature", "non_repudiation"}:
        return "is not for signing: its key usage has neither digital signature nor non-repudiation"
    if extended is not None:
        purposes = {purpose.dotted for purpose in extended}
        if not purposes & _SIGNS_DOCUMENTS and purposes != _IDENTIFIES_A_PERSON:
            return f"is not for signing documents: it is for {', '.join(extended.native).replace('_', ' ')}"
    key = certificate.public_key
    if key.algorithm not in ("rsa", "ec") or key.bit_size < (2048 if key.algorithm == "rsa" else 256):
        return "has a weak or unusual key: it must be RSA of 2048 bits or more, or elliptic curve of 256 or more"
    return None
