"""Open a workbook's file as an archive, or say what else it is."""

from __future__ import annotations

import io
import zipfile
from pathlib import Path

from ...errors import InputError
from ...files import read_whole

LARGEST_FILE, LARGEST_UNPACKED, LARGEST_UNPACK_RATIO = 1000 * 2**20, 300 * 2**20, 40
_SMALL_PART, _LARGEST_PART_RATIO = 8 * 2**20, 200
_AS_XLSX = "open it in Excel or LibreOffice and save it as .xlsx"
_COMPOUND = b"\xd0\xcf\x11\xe0"
# Strict Open XML differs, in all that is read, only by these.
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}
_DOCTYPES = tuple("<!DOCTYPE".encode(encoding).strip(b"\0") for encoding in ("ascii", "utf-16-le"))


def read_archive(path: Path) -> tuple[bytes, zipfile.ZipFile]:
    data = read_whole(path, LARGEST_FILE)
    archive = as_archive(path, data)
    sizes = [entry.file_size for entry in archive.infolist()]
    if (
        sum(sizes) > max(LARGEST_UNPACKED, LARGEST_UNPACK_RATIO * len(data))
        or max(sizes, default=0) > 2 * LARGEST_UNPACKED
    ):
        raise InputError(f"{path} unpacks to more than the {LARGEST_UNPACKED // 2**20} MB allowed")
    for entry in archive.infolist():
        if entry.file_size > max(_SMALL_PART, _LARGEST_PART_RATIO * entry.compress_size):
            raise InputError(
                f"{path} has a part that unpacks to over {_LARGEST_PART_RATIO} times its size: it is not read"
            )
    return data, archive


def as_archive(path: Path, data: bytes) -> zipfile.ZipFile:
    """Goes by the content, as a file's name often says something else."""
    try:
        archive = None if data.startswith(_COMPOUND) else zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        archive = None
    if archive is None:
        raise InputError(f"{path} {_no_archive(path, data)}")
    names = set(archive.namelist())
    if "xl/workbook.bin" in names:
        raise InputError(f"{path} is a binary workbook (.xlsb): {_AS_XLSX}")
    if {"mimetype", "META-INF/manifest.xml"} <= names:
        raise InputError(f"{path} is an OpenDocument file (.ods): {_AS_XLSX}")
    if "[Content_Types].xml" not in names or not any(name.startswith("xl/") for name in names):
        raise InputError(f"{path} is not an .xlsx workbook, but another kind of zip file: give the workbook itself")
    return archive


def _no_archive(path: Path, data: bytes) -> str:
    if path.name.startswith("~$"):
        return f"is the lock file that Excel keeps while a workbook is open: give the workbook, {path.name[2:]}"
    if not data:
        return "is empty, so not an .xlsx workbook: copy or download it again"
    if data.startswith(_COMPOUND):
        if "EncryptedPackage".encode("utf-16-le") in data:
            return "is encrypted: open it, take off its password or sensitivity label, and save it as .xlsx"
        return f"is in the old .xls format: {_AS_XLSX}"
    if data.startswith(b"PK"):
        return "is cut short or damaged: copy or download it again"
    start = data[:2000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    if start.startswith(b"%pdf"):
        kind = "a PDF"
    elif start.startswith(b"<"):
        kind = "a web page or XML, as a failed download or an export may be"
    else:
        kind = "plain text" if start and all(byte > 31 or byte in b"\t\r\n" for byte in start) else "of an unknown kind"
    return f"is not an .xlsx workbook, but {kind}: give the workbook itself"


def check_parts(path: Path, archive: zipfile.ZipFile) -> None:
    """Reads every part, so that damage shows. No workbook has a DOCTYPE, whose entities could swell without end."""
    for entry in archive.infolist():
        with archive.open(entry) as part:
            tail = b""
            while chunk := part.read(2**20):
                is_picture = entry.filename.startswith("xl/media/")
                if not is_picture and any(mark in tail + chunk for mark in _DOCTYPES):
                    raise InputError(f"{path} declares XML entities, which no spreadsheet program does: it is not read")
                tail = chunk[-32:]


def as_transitional_xml(data: bytes, archive: zipfile.ZipFile) -> bytes:
    """The file as openpyxl can read it, if it was saved as Strict Open XML."""
    if "_rels/.rels" not in archive.namelist() or b"purl.oclc.org/ooxml" not in archive.read("_rels/.rels"):
        return data
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as plain:
        for name in archive.namelist():
            part = archive.read(name)
            for strict, usual in _STRICT.items() if name.endswith((".xml", ".rels")) else ():
                part = part.replace(strict, usual)
            plain.writestr(name, part)
    return copy.getvalue()
