"""A marker that shows whether a PDF or HTML file is as it was written. Anyone can recompute it: it shows accidents."""

from __future__ import annotations

import hashlib
import re
from dataclasses import dataclass
from typing import Literal

# Line ends are matched loosely so that a file whose line ends were converted reads as changed, not as foreign.
_MARKER = re.compile(
    rb"calcsheets-digest 1 stamped=(?P<stamped>[01]) signed=(?P<signed>[01]) sha256=(?P<digest>[0-9a-f]{64})"
    rb"(?P<tail> -->(?:\r?\n)?|\r?\nstartxref\r?\n\d{1,20}\r?\n%%EOF(?:\r?\n)?)"
)
_PDF_END = re.compile(rb"startxref\s+(\d{1,20})\s+%%EOF\s*\Z")


@dataclass(frozen=True)
class Seal:
    intact: bool  # the first `length` bytes are as written
    stamped: bool
    signed: bool  # a signature was to follow
    appended: bool
    length: int


def sealed(data: bytes, kind: Literal["pdf", "html"], stamped: bool, signed: bool) -> bytes:
    """The file with a comment at its end that holds the SHA-256 of all the rest, flags included."""
    if (seal := state(data)) and seal.intact:
        raise ValueError("the file is sealed already")
    if kind == "pdf":
        end = _PDF_END.search(data, max(0, len(data) - 1024))
        if end is None:
            raise ValueError("the PDF has no end-of-file marker")
        # Readers look for the last three lines from the end, so the comment goes above them and no offset moves.
        head, tail = data[: end.start()] + b"%", b"\nstartxref\n%b\n%%%%EOF\n" % end[1]
    else:
        head, tail = data + b"<!-- ", b" -->\n"
    head += b"calcsheets-digest 1 stamped=%d signed=%d sha256=" % (stamped, signed)
    return head + hashlib.sha256(head + tail).hexdigest().encode() + tail


def state(data: bytes) -> Seal | None:
    """What the file's marker says, or None if it has none.

    The first marker whose digest holds is the real one: a copy in the user's text does not hold, and one that was
    appended comes too late. If none holds, the file is damaged and the last is the best guess.
    """
    seal, running, done = None, hashlib.sha256(), 0
    for found in _MARKER.finditer(data):
        running.update(memoryview(data)[done : found.start("digest")])
        done = found.start("digest")
        whole = running.copy()
        whole.update(found["tail"])
        intact = whole.hexdigest().encode() == found["digest"]
        seal = Seal(intact, found["stamped"] == b"1", found["signed"] == b"1", found.end() < len(data), found.end())
        if intact:
            break
    return seal
