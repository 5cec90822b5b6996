"""What was done to a PDF by appending to it. pyHanko's own analysis cannot tell markup from a changed page."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from pyhanko.pdf_utils.generic import IndirectObject, NullObject, StreamObject
from pyhanko.pdf_utils.reader import PdfFileReader

from .objects import entries, members, opened, pages

# Entries that are compared apart, or that signing and markup rewrite without altering what is shown.
_OF_A_PAGE = {"/Annots", "/Parent", "/StructParents", "/Tabs"}
_OF_THE_CATALOG = {
    "/Pages",
    "/AcroForm",
    "/Perms",
    "/DSS",
    "/Metadata",
    "/Extensions",
    "/Version",
    "/StructTreeRoot",
    "/MarkInfo",
}


@dataclass
class Update:
    counts: tuple[int, int]  # of pages, before and after
    changed: list[int] = field(default_factory=list)  # page numbers, from 1
    marked: list[int] = field(default_factory=list)
    signatures: int = 0  # signature fields added
    elsewhere: bool = False  # attachments, bookmarks, layers, scripts


def update(before: bytes, after: bytes) -> Update:
    old, new = opened(before), opened(after)
    old_pages, new_pages = pages(old), pages(new)
    found = Update((len(old_pages), len(new_pages)))
    alike: set[tuple[int, int]] = set()
    for number, (was, now) in enumerate(zip(old_pages, new_pages, strict=False), 1):
        had, has = members(was.get("/Annots")), members(now.get("/Annots"))
        kept, added = has[: len(had)], has[len(had) :]
        if not _same(_without(was, _OF_A_PAGE), _without(now, _OF_A_PAGE), alike):
            found.changed.append(number)
        signatures = sum(_is_signature(annotation.get_object()) for annotation in added)
        found.signatures += signatures
        if len(added) > signatures or not _same(had, kept, alike):
            found.marked.append(number)
    catalogs = (_without(entries(reader.root), _OF_THE_CATALOG) for reader in (old, new))
    found.elsewhere = not _same(next(catalogs), next(catalogs), alike)
    return found


def is_same_form(old: PdfFileReader, new: PdfFileReader) -> bool:
    """Whether two revisions agree in the settings by which a viewer draws fields and visible signatures."""
    was, now = (_without(entries(reader.root["/AcroForm"]), {"/Fields", "/SigFlags"}) for reader in (old, new))
    return _same(was, now, set())


def _is_signature(annotation: Any) -> bool:
    if not isinstance(annotation, dict) or annotation.get("/Subtype") != "/Widget":
        return False
    form_field = annotation["/Parent"] if "/FT" not in annotation and "/Parent" in annotation else annotation
    return bool(form_field.get("/FT") == "/Sig")


def _without(dictionary: dict[str, Any], keys: set[str]) -> dict[str, Any]:
    return {key: value for key, value in dictionary.items() if key not in keys}


def _same(first: Any, second: Any, alike: set[tuple[int, int]]) -> bool:
    """Whether two objects and all they refer to are equal. `alike` saves comparing shared fonts for every page."""
    waiting, seen = [(first, second)], set()
    while waiting:
        a, b = waiting.pop()
        if isinstance(a, IndirectObject) and isinstance(b, IndirectObject):
            pair = (a.idnum, b.idnum)
            if pair in alike or pair in seen:
                continue
            seen.add(pair)
            a, b = _direct(a), _direct(b)
            # A link to a page is the same link whatever was done to that page.
            if isinstance(a, dict) and a.get("/Type") == "/Page" and pair[0] == pair[1]:
                continue
        elif isinstance(a, IndirectObject) or isinstance(b, IndirectObject):
            a, b = _direct(a), _direct(b)
        if isinstance(a, dict) and isinstance(b, dict):
            left, right = dict(dict.items(a)), dict(dict.items(b))
            if left.keys() != right.keys() or _packed(a) != _packed(b):
                return False
            waiting += [(left[key], right[key]) for key in left]
        elif isinstance(a, list) and isinstance(b, list):
            if len(a) != len(b):
                return False
            waiting += zip(list.__iter__(a), list.__iter__(b), strict=True)
        elif not (isinstance(a, NullObject) and isinstance(b, NullObject)) and a != b:
            return False
    alike |= seen
    return True


def _direct(value: Any) -> Any:
    return value.get_object()


def _packed(dictionary: object) -> bytes | None:
    return dictionary.encoded_data if isinstance(dictionary, StreamObject) else None
