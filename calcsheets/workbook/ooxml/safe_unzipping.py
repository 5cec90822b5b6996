"""Open a workbook's zip file, and refuse one that is unreadable or would unpack to too much."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...errors import InputError
from ...files import read_whole

LARGEST_FILE, LARGEST_UNPACKED, LARGEST_UNPACK_RATIO = 1000 * 2**20, 300 * 2**20, 40
_SMALL_PART, _LARGEST_PART_RATIO = 8 * 2**20, 200
_AS_XLSX = "open it in Excel or LibreOffice and save it as .xlsx"
# Workbooks that the parser cannot read, and that a user can convert. A suffix does not show that a file is encrypted.
_CONVERTIBLE = {
    "EncryptedPackage".encode("utf-16-le"): (
        "is encrypted: open it, take off its password or sensitivity label, and save it as .xlsx"
    ),
    b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1": f"is in the old .xls format: {_AS_XLSX}",
    b"xl/workbook.bin": f"is a binary workbook (.xlsb): {_AS_XLSX}",
    b"META-INF/manifest.xml": f"is an OpenDocument file (.ods): {_AS_XLSX}",
}
# Strict Open XML differs, in all that is read, only by these.
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}
_DOCTYPES = tuple("<!DOCTYPE".encode(encoding).strip(b"\0") for encoding in ("ascii", "utf-16-le"))


@contextmanager
def reporting_parser_errors(path: Path, data: bytes) -> Iterator[None]:
    """Turn whatever goes wrong in parsing a file's `data` into an InputError that says what to do."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in the parser
        otherwise = (
            f"is damaged, or is not an .xlsx workbook ({type(error).__name__}): copy or download it again, use an "
            "earlier copy, or let Excel repair it"
        )
        if path.name.startswith("~$"):
            otherwise = (
                f"is the lock file that Excel keeps while a workbook is open: give the workbook, {path.name[2:]}"
            )
        why = next((words for mark, words in _CONVERTIBLE.items() if mark in data), otherwise)
        raise InputError(f"{path} {why}") from None


def read_archive(path: Path) -> tuple[bytes, zipfile.ZipFile]:
    """A file's bytes and its zip archive, if the sizes that it unpacks to are within the limits."""
    data = read_whole(path, LARGEST_FILE)
    with reporting_parser_errors(path, data):
        archive = zipfile.ZipFile(io.BytesIO(data))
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


def check_parts(path: Path, archive: zipfile.ZipFile) -> None:
    """Read every part, so that damage shows, and refuse a DOCTYPE, whose entities could expand without end."""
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
