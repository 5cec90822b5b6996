"""Save formulas that spill, with their results. openpyxl can write neither."""

from __future__ import annotations

import re
from collections.abc import Mapping

from openpyxl import Workbook
from openpyxl.xml.constants import REL_NS, SHEET_MAIN_NS

from .built_mark import zipped_with_mark
from .escaping import escape
from .packing import parts_of

_ARRAY = re.compile(r'<c r="(\w+)"( s="\d+"|)[^>]*>(<f [^>]*t="array"[^>]*>[^<]*</f>)<v ?(?:/>|></v>)</c>')
# A cell with cm="1" points at this one record, which makes its array dynamic.
_METADATA = (
    f'<metadata xmlns="{SHEET_MAIN_NS}" '
    'xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">'
    '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" '
    'pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" '
    'coerce="1" cellMeta="1"/></metadataTypes>'
    '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">'
    '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>'
    '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>'
)
_KIND = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"


def with_spilling_formulas(book: Workbook, stored: Mapping[tuple[str, str], object]) -> bytes:
    """A workbook's file, in which each array formula spills. `stored` has their first results, by sheet and cell."""
    parts = {name: part.decode() for name, part in parts_of(book).items()}
    for sheet in book.worksheets:
        parts[sheet.path[1:]] = _dynamic(parts[sheet.path[1:]], sheet.title, stored)
    parts["xl/metadata.xml"] = _METADATA
    relation = f'<Relationship Id="metadata" Type="{REL_NS}/sheetMetadata" Target="metadata.xml"/>'
    for name, end, more in (
        ("xl/_rels/workbook.xml.rels", "</Relationships>", relation),
        ("[Content_Types].xml", "</Types>", f'<Override PartName="/xl/metadata.xml" ContentType="{_KIND}"/>'),
    ):
        parts[name] = parts[name].replace(end, more + end)
    return zipped_with_mark({name: part.encode() for name, part in parts.items()})


def _dynamic(xml: str, title: str, stored: Mapping[tuple[str, str], object]) -> str:
    def cell(found: re.Match[str]) -> str:
        value = stored.get((title, found[1]))
        kind = ' t="str"' if isinstance(value, str) else ' t="b"' if isinstance(value, bool) else ""
        text = "" if value is None else f"<v>{escape(str(int(value) if isinstance(value, bool) else value))}</v>"
        return f'<c r="{found[1]}"{found[2]}{kind} cm="1">{found[3]}{text}</c>'

    return _ARRAY.sub(cell, xml)
