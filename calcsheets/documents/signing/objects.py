"""Finding things among a PDF's objects."""

from __future__ import annotations

import io
import zlib
from collections.abc import Iterator
from typing import Any

from pyhanko.pdf_utils.generic import IndirectObject
from pyhanko.pdf_utils.reader import PdfFileReader

_INHERITED = ("/Resources", "/MediaBox", "/CropBox", "/Rotate")


def opened(data: bytes) -> PdfFileReader:
    return PdfFileReader(io.BytesIO(data), strict=False)


def entries(dictionary: Any) -> dict[str, Any]:
    """A dictionary's entries, with references left as they are."""
    return dict(dict.items(dictionary.get_object()))


def members(array: Any) -> list[Any]:
    """An optional array's members, with references left as they are."""
    found = None if array is None else array.get_object()
    return list(list.__iter__(found)) if isinstance(found, list) else []


def _leaves(root: Any) -> Iterator[dict[str, Any]]:
    """The ends of a page tree or name tree, in order, each with what it inherits."""
    waiting: list[tuple[Any, dict[str, Any]]] = [(root, {})]
    seen = set()
    while waiting:
        node, inherited = waiting.pop()
        if isinstance(node, IndirectObject):
            if node.idnum in seen:
                raise ValueError("a tree holds the same node twice")
            seen.add(node.idnum)
        own = inherited | entries(node)
        if "/Kids" in own:
            passed = {key: own[key] for key in _INHERITED if key in own}
            waiting += [(kid, passed) for kid in reversed(members(own["/Kids"]))]
        else:
            yield own


def pages(reader: PdfFileReader) -> list[dict[str, Any]]:
    return list(_leaves(reader.root.raw_get("/Pages")))


def embedded(reader: PdfFileReader, name: str) -> Any:
    """The stream of the attached file with this name, or None."""
    if "/Names" not in reader.root or "/EmbeddedFiles" not in reader.root["/Names"]:
        return None
    for leaf in _leaves(reader.root["/Names"].raw_get("/EmbeddedFiles")):
        names = members(leaf.get("/Names"))
        for key, file in zip(names[::2], names[1::2], strict=True):
            if key.get_object() == name:
                return file.get_object()["/EF"]["/F"]
    return None


def contents(stream: Any, most: int) -> bytes:
    """A stream's data, cut off one byte past `most`: pyHanko would unpack any amount."""
    own = entries(stream)
    if "/Filter" not in own:
        return bytes(stream.encoded_data[: most + 1])
    if stream["/Filter"] not in ("/FlateDecode", ["/FlateDecode"]) or "/DecodeParms" in own:
        raise ValueError("the stream is packed in an unexpected way")
    unpacker = zlib.decompressobj()
    data = unpacker.decompress(stream.encoded_data, most + 1)
    if len(data) <= most and not unpacker.eof:
        raise ValueError("the stream is cut short")
    return data
