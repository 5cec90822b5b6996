"""Whether a PDF is what calcsheets wrote, and who signed it.

A damaged file can make the PDF parser raise anything, so this module catches everything, and never passes the file.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from asn1crypto import x509  # type: ignore[import-untyped]

from ...errors import InputError
from ...project.record import ATTACHMENT
from .certificates import named, trusted, unfit
from .digest import Seal, state
from .objects import contents, embedded, opened
from .quiet import quietly
from .revisions import update
from .signature import judged, signed_length
from .validation_data import only_validation_data

MOST_ATTACHED = 2**27


@dataclass
class PdfFindings:
    changes: list[str] = field(default_factory=list)  # any at all: the file is not the record
    notes: list[str] = field(default_factory=list)


def check_pdf(data: bytes, name: str, trust: Sequence[Path] = ()) -> PdfFindings:
    roots = trusted(trust)
    _require_pdf(data, name)
    seal = state(data)
    with quietly():
        if seal is None:
            return _unmarked(data, name, roots)
        found = PdfFindings()
        written = "stamped" if seal.stamped else "built"
        if not seal.intact:
            found.changes.append(f"The file's contents were changed after it was {written}.")
        end = signed_length(data, seal.length)
        if end is None or end > len(data):
            _unsigned(found, seal, bool(roots))
            if seal.intact and seal.appended and not seal.signed:
                found.changes += _appended(data[: seal.length], data, f"after it was {written}")
        elif _signed(found, data[:end], roots) and seal.intact:
            before = f"after it was {written} and before it was signed"
            found.changes += _differences(data[: seal.length], data[:end], before, signatures=1)
            _after_signing(found, data, end)
        return found


def attachment(data: bytes, name: str) -> bytes | None:
    """The attached record as it was sealed, whatever was appended since. Only `check_pdf` says if it is sound."""
    _require_pdf(data, name)
    seal = state(data)
    try:
        with quietly():
            stream = embedded(opened(data[: seal.length] if seal else data), ATTACHMENT)
            record = None if stream is None else contents(stream, MOST_ATTACHED)
    except Exception:
        return None
    if record is not None and len(record) > MOST_ATTACHED:
        raise InputError(f"{name}: its attached {ATTACHMENT} is larger than the {MOST_ATTACHED // 2**20} MB allowed")
    return record


def _require_pdf(data: bytes, name: str) -> None:
    # The end counts too, so that a file of ours with a damaged first line is reported as changed.
    if not data.startswith(b"%PDF-") and b"%%EOF" not in data[-1024:]:
        raise InputError(f"{name} is not a PDF file")


def _unmarked(data: bytes, name: str, roots: list[x509.Certificate]) -> PdfFindings:
    try:
        reader = opened(data)
        if reader.encrypted:
            raise InputError(f"{name} is encrypted, so it is not as calcsheets wrote it: verify the original")
        ours = embedded(reader, ATTACHMENT) is not None
    except InputError:
        raise
    except Exception:
        if ATTACHMENT.encode() in data:
            return PdfFindings(["The file is damaged or cut short."])
        raise InputError(f"{name} cannot be read as a PDF: it is damaged or cut short") from None
    if not ours:
        raise InputError(f"{name} was not made by calcsheets, or is a copy that another program printed or assembled")
    found, end = PdfFindings(), signed_length(data, 0)
    if end is not None and end <= len(data) and _signed(found, data[:end], roots):
        found.notes.append("The signature is valid: it covers the file as the other program saved it.")
        _after_signing(found, data, end)
        said = "before it was signed, so its pages cannot be confirmed as those that calcsheets wrote"
    else:
        said = "or damaged: its contents and any signature cannot be confirmed"
    found.changes.insert(0, f"The file was saved again by another program {said}.")
    return found


def _unsigned(found: PdfFindings, seal: Seal, required: bool) -> None:
    if seal.signed:
        found.changes.append("The file was signed, but its signature has been removed, damaged or cut off.")
    elif required:
        found.changes.append("The file is not signed, so it cannot be traced to a trusted certificate.")
    else:
        found.notes.append("The file is not signed: this check shows accidents, not forgery.")


def _signed(found: PdfFindings, revision: bytes, roots: list[x509.Certificate]) -> bool:
    """Report on the signature, and say whether it holds."""
    try:
        signature = judged(revision, roots)
        certificate = signature.certificate
        signer, issuer = named(certificate.subject), named(certificate.issuer)
        fault = unfit(certificate, signature.time)
    except Exception:
        found.changes.append("The signature is not valid: it is damaged, or the file around it is.")
        return False
    if not signature.holds:
        found.changes.append("The signature is not valid: the file is not the one that was signed.")
        return False
    origin = "self-signed" if certificate.self_issued else f"issued by {issuer}"
    found.notes.append(
        f"Signed by {signer} on {signature.time:%Y-%m-%d at %H:%M} UTC, by the signer's clock. "
        f"The certificate is {origin}."
    )
    if fault:
        found.changes.append(f"The signature is not acceptable: the certificate {fault}.")
    elif not signature.accepted and roots:
        found.changes.append(f"The signer, {signer}, is not trusted: no valid chain leads to a trusted certificate.")
    elif not signature.accepted:
        found.changes.append("The signature is not acceptable: its algorithm or its certificate fails validation.")
    elif roots:
        found.notes.append("The signer is trusted. Whether the certificate has been revoked was not checked.")
    else:
        found.notes.append("The signer's identity was not checked: give --trust with a certificate that you trust.")
    if not fault and certificate.not_valid_after < datetime.now(UTC):
        found.notes.append(f"The certificate has since expired, on {certificate.not_valid_after:%Y-%m-%d}.")
    return True


def _after_signing(found: PdfFindings, data: bytes, end: int) -> None:
    if end == len(data):
        return
    if added := only_validation_data(data[:end], data):
        found.notes.append(f"After signing, the file was given {' and '.join(added)} (not checked). No page changed.")
    else:
        found.changes += _appended(data[:end], data, "after it was signed")


def _appended(before: bytes, after: bytes, when: str) -> list[str]:
    """The changes that an appended revision makes. Even markup counts, since it can hide a figure."""
    return _differences(before, after, when) or [f"Data was added to the file {when}; no change to a page was found."]


def _differences(before: bytes, after: bytes, when: str, signatures: int = 0) -> list[str]:
    try:
        found = update(before, after)
    except Exception:
        return [f"Data that cannot be read was added to the file {when}."]
    said = []
    if found.counts[0] != found.counts[1]:
        said.append(f"The file went from {found.counts[0]} to {found.counts[1]} pages {when}.")
    if found.changed:
        said.append(f"The file was changed on {_pages(found.changed)} {when}.")
    if found.elsewhere:
        said.append(f"The file's attachments, bookmarks or settings were changed {when}.")
    if found.marked:
        beneath = "" if said else " The pages beneath are unchanged, but mark-up can cover what they say."
        said.append(f"The file was marked up (comments, stamps or links) on {_pages(found.marked)} {when}.{beneath}")
    if found.signatures > signatures:
        said.append(f"Another signature or signature field was added to the file {when}. It was not checked.")
    return said


def _pages(numbers: list[int]) -> str:
    more = f" and {len(numbers) - 10} more" if len(numbers) > 10 else ""
    return f"page{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:10]))}{more}"
