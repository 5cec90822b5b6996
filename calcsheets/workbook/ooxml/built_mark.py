"""The mark by which calcsheets knows a file that it built and may replace.

The mark is a digest of the file's parts, kept in the zip comment. A program that saves the file drops or spoils it.
"""

from __future__ import annotations

import hashlib
import io
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO, Any

from .safe_unzipping import read_archive

UNDATED = (1980, 1, 1, 0, 0, 0)  # the date of every part, so that the same parts give the same bytes
_PREFIX = b"calcsheets "


def built_mark(digests: Iterable[tuple[str, bytes]]) -> bytes:
    """The zip comment of a file whose parts have these names and SHA-256 digests."""
    joined = b"".join(name.encode() + digest for name, digest in sorted(digests))
    return _PREFIX + hashlib.sha256(joined).hexdigest().encode()


def _mark_for(archive: zipfile.ZipFile) -> bytes:
    parts: Iterable[tuple[str, Any]] = ((name, archive.open(name)) for name in archive.namelist())
    return built_mark((name, hashlib.file_digest(part, "sha256").digest()) for name, part in parts)


def add_mark(file: IO[bytes]) -> None:
    """Mark a finished zip file, which must be open for reading and writing."""
    with zipfile.ZipFile(file, "a") as archive:
        archive.comment = _mark_for(archive)


def zipped_with_mark(parts: Mapping[str, bytes]) -> bytes:
    """A marked zip file of these parts."""
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(zipfile.ZipInfo(name, UNDATED), part, zipfile.ZIP_DEFLATED)
        archive.comment = _mark_for(archive)
    return data.getvalue()


def is_replaceable_workbook(path: Path) -> bool:
    """True if calcsheets built the file, did not stamp it, and no program has saved it since."""
    try:
        _, archive = read_archive(path)
        return archive.comment.startswith(_PREFIX) and archive.comment == _mark_for(archive)
    except Exception:  # whatever cannot be read is not ours to replace
        return False
