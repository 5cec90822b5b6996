"""Read the XML parts of a saved workbook."""

from __future__ import annotations

import io
import posixpath
import zipfile
from xml.etree.ElementTree import Element, fromstring


def unzipped(data: bytes) -> dict[str, bytes]:
    """The parts of a zip file, by name. It has no guards, so it is only for files that were made here."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def parsed_part(archive: zipfile.ZipFile, part: str) -> Element:
    return fromstring(archive.read(part))


def relations_part(part: str) -> str:
    return "{}/_rels/{}.rels".format(*posixpath.split(part))


def related_parts(archive: zipfile.ZipFile, part: str) -> dict[str, str]:
    """The parts that this one refers to, by the ID of each relation."""
    folder = posixpath.join("/", posixpath.dirname(part))
    return {
        each.attrib["Id"]: posixpath.normpath(posixpath.join(folder, each.attrib["Target"]))[1:]
        for each in parsed_part(archive, relations_part(part))
    }


def relation_id(element: Element) -> str:
    """The ID by which an element refers to another part, or "" if it does not."""
    return next((value for key, value in element.items() if key.endswith(("}id", "}embed"))), "")


def local_tag(element: Element) -> str:
    """An element's tag, without the namespace."""
    return element.tag.rpartition("}")[2]


def is_on(element: Element, flag: str, default: bool = False) -> bool:
    return element.attrib[flag] in ("1", "true") if flag in element.attrib else default
