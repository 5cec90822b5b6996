"""The .xlsx file: Python's values stored beside the formulas, and the same bytes for the same inputs."""

from __future__ import annotations

import hashlib
import io
import re
import zipfile
from collections.abc import Mapping
from typing import Any
from xml.sax.saxutils import escape

from openpyxl import Workbook

from ..runtime.library import Failure
from .page import Page

_FORMULA_CELL = re.compile(r'<c r="(\w+)"([^>]*)>(<f>[^<]*</f>)<v ?/?>(?:</v>)?')
_FONT = re.compile(r"<(font|rPr)>(.*?)</\1>")
_FONT_ORDER = ("b", "i", "strike", "u", "vertAlign", "sz", "color", "name", "rFont", "family", "charset", "scheme")
_SEAL = b"calcsheets "


def package(book: Workbook, page: Page) -> bytes:
    saved = io.BytesIO()
    book.save(saved)
    with zipfile.ZipFile(saved) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    calc = page.sheet.path[1:]
    parts[calc] = _FORMULA_CELL.sub(lambda m: _cell(m, page.stored[m[1]]), parts[calc])
    # An empty cell marked as a number is read as zero by some programs.
    parts[calc] = parts[calc].replace(' t="n"', "")
    parts["xl/styles.xml"] = _FONT.sub(_in_schema_order, parts["xl/styles.xml"])
    parts["docProps/core.xml"] = re.sub(r"<dcterms:(\w+)[^>]*>[^<]*</dcterms:\1>", "", parts["docProps/core.xml"])
    return _zipped({name: text.encode() for name, text in parts.items()})


def _cell(match: re.Match[str], value: Any) -> str:
    if isinstance(value, Failure):
        kind, text = "e", "#N/A"
    elif isinstance(value, bool):
        kind, text = "b", str(int(value))
    else:
        kind, text = ("str", escape(value)) if isinstance(value, str) else ("n", repr(value))
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f'<c r="{match[1]}"{match[2]} t="{kind}">{match[3]}<v{space}>{text}</v>'


def _in_schema_order(font: re.Match[str]) -> str:
    children = re.findall(r"(<(\w+)[^>]*/>)", font[2])
    return f"<{font[1]}>{''.join(c for c, _ in sorted(children, key=lambda c: _FONT_ORDER.index(c[1])))}</{font[1]}>"


def _digest(parts: Mapping[str, bytes]) -> bytes:
    digest = hashlib.sha256()
    for name in sorted(parts):
        digest.update(name.encode() + parts[name])
    return _SEAL + digest.hexdigest().encode()


def _zipped(parts: Mapping[str, bytes]) -> bytes:
    found = io.BytesIO()
    with zipfile.ZipFile(found, "w") as archive:
        for name, data in parts.items():
            entry = zipfile.ZipInfo(name, (1980, 1, 1, 0, 0, 0))
            entry.create_system = 0
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
        archive.comment = _digest(parts)
    return found.getvalue()


def is_as_built(archive: zipfile.ZipFile) -> bool:
    """True if no program has saved it since calcsheets did."""
    return archive.comment.startswith(_SEAL) and archive.comment == _digest(
        {n: archive.read(n) for n in archive.namelist()}
    )
