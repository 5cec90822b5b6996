"""Finding and judging the first signature after a PDF's marker."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import UTC, datetime

from asn1crypto import x509  # type: ignore[import-untyped]
from pyhanko.sign.validation import async_validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from .objects import opened
from .quiet import finished

_RANGE = re.compile(rb"/ByteRange\s*\[\s*0\s+\d{1,12}\s+(\d{1,12})\s+(\d{1,12})\s*\]")


@dataclass(frozen=True)
class Signature:
    certificate: x509.Certificate
    time: datetime  # by the signer's own clock
    holds: bool  # for every byte of the revision
    accepted: bool  # it holds, and its certificate leads to one of the roots


def signed_length(data: bytes, start: int) -> int | None:
    """Where the first revision signed after `start` claims to end.

    It is found without parsing, so that nothing appended later can hide or replace it. `judged` tests the claim.
    """
    found = _RANGE.search(data, start)
    return int(found[1]) + int(found[2]) if found else None


def judged(revision: bytes, roots: list[x509.Certificate]) -> Signature:
    """The signature that ends this revision. With no roots, its own certificate stands in for one."""
    signature = opened(revision).embedded_regular_signatures[-1]
    claimed = signature.self_reported_timestamp or datetime.now(UTC)
    time = claimed.astimezone(UTC) if claimed.tzinfo else claimed.replace(tzinfo=UTC)
    # A record outlives its certificate, so the chain is judged as at signing. Explicit roots keep the system's out.
    context = ValidationContext(trust_roots=roots or [signature.signer_cert], allow_fetching=False, moment=time)
    any_usage = KeyUsageConstraints(key_usage=set())  # `unfit` applies the same rule here as at signing
    status = finished(async_validate_pdf_signature(signature, context, context, key_usage_settings=any_usage))
    whole = status.coverage == SignatureCoverageLevel.ENTIRE_FILE
    holds = status.intact and status.valid and whole and bool(status.docmdp_ok)
    return Signature(signature.signer_cert, time, holds, holds and status.bottom_line)
