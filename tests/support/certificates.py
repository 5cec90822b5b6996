"""Throwaway certificates, and poppler's verdict on a signature."""

import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

PASSPHRASE = "eight joists at sixteen"
SIGNER = "Engineer of record"
USAGES = (
    "digital_signature",
    "content_commitment",
    "key_encipherment",
    "data_encipherment",
    "key_agreement",
    "key_cert_sign",
    "crl_sign",
    "encipher_only",
    "decipher_only",
)


@dataclass
class Identity:
    key: object
    certificate: x509.Certificate
    chain: list

    def pem(self, path):
        path.write_bytes(self.certificate.public_bytes(serialization.Encoding.PEM))
        return path

    def p12(self, path, passphrase=PASSPHRASE):
        lock = serialization.BestAvailableEncryption(passphrase.encode()) if passphrase else None
        lock = lock or serialization.NoEncryption()
        path.write_bytes(pkcs12.serialize_key_and_certificates(b"key", self.key, self.certificate, self.chain, lock))
        return path


def identity(name=SIGNER, issuer=None, *, days=(-1, 365), usage=USAGES[:2], extensions=(), key=None):
    """A key and its certificate, self-signed unless there is an issuer, valid between two days counted from now."""
    key = key or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start, end = (datetime.now(UTC) + timedelta(days=day) for day in days)
    issued_by = issuer.certificate.subject if issuer else subject
    builder = x509.CertificateBuilder(issued_by, subject, key.public_key(), x509.random_serial_number(), start, end)
    builder = builder.add_extension(x509.BasicConstraints("key_cert_sign" in usage, None), critical=True)
    if usage:
        builder = builder.add_extension(x509.KeyUsage(**{one: one in usage for one in USAGES}), critical=True)
    for extension in extensions:
        builder = builder.add_extension(extension, critical=False)
    certificate = builder.sign(issuer.key if issuer else key, hashes.SHA256())
    return Identity(key, certificate, [issuer.certificate, *issuer.chain] if issuer else [])


def authority(name="Test authority", issuer=None):
    return identity(name, issuer, days=(-1000, 1000), usage=("key_cert_sign", "crl_sign"))


@dataclass
class Credentials:
    ca: Path  # PEM, for --trust
    certificate: Path  # the signer's, PEM
    p12: Path  # for --key
    passphrase: str = PASSPHRASE


def credentials(folder):
    """Files for a new authority and an RSA signer. Every call's names are alike, and its keys are not."""
    folder.mkdir(parents=True, exist_ok=True)
    ca = authority()
    signer = identity(SIGNER, ca, key=rsa.generate_private_key(65537, 2048))
    return Credentials(ca.pem(folder / "ca.pem"), signer.pem(folder / "signer.pem"), signer.p12(folder / "signer.p12"))


@dataclass
class Verdict:
    text: str
    signed: bool
    valid: bool  # the bytes that were signed are unchanged
    whole: bool  # and nothing follows them


def pdfsig(path):
    """What poppler says of the first signature, with nothing fetched.

    It is not asked about trust: release 22 reports an unknown issue even for a chain that NSS itself accepts.
    """
    if not (shutil.which("pdfsig") and shutil.which("certutil")):
        # A skip in CI would hide that the outside judge never ran.
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("needs pdfsig and certutil (Debian: poppler-utils, libnss3-tools)")
    with tempfile.TemporaryDirectory() as folder:
        store = f"sql:{folder}"
        subprocess.run(["certutil", "-N", "-d", store, "--empty-password"], check=True, timeout=60)
        command = ["pdfsig", "-nssdir", store, "-no-ocsp", "-nocert", path]
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=60)
    first = done.stdout.partition("Signature #2")[0]
    marks = ("Signature #1", "Signature is Valid", "- Total document signed")
    return Verdict(done.stdout + done.stderr, *(mark in first for mark in marks))
