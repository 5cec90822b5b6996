"""Telling an update that only keeps a signature checkable, as signing programs append, from any other."""

from __future__ import annotations

import re
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult, ModificationLevel

from .objects import entries, members, opened, pages
from .revisions import is_same_form, update

_OBJECT = re.compile(rb"(?<!\d)(\d{1,10})[\s\0]+\d{1,5}[\s\0]+obj")
_END = re.compile(rb"startxref\s+\d{1,20}\s+%%EOF\r?\n?\Z")


def only_validation_data(before: bytes, after: bytes) -> list[str]:
    """What was appended, in words, if it is only certificates, revocation lists and timestamps; otherwise nothing.

    Both pyHanko's list of what such an update may touch and our own comparison of the pages must agree.
    """
    try:
        old, new, found = opened(before), opened(after), update(before, after)
        judged = DEFAULT_DIFF_POLICY.review_file(new, old.xrefs.total_revisions - 1)
        timestamps = len(new.embedded_timestamp_signatures) - len(old.embedded_timestamp_signatures)
        is_harmless = (
            isinstance(judged, DiffResult)
            and judged.modification_level == ModificationLevel.LTA_UPDATES
            and found.counts[0] == found.counts[1]
            and not (found.changed or found.marked or found.elsewhere)
            and found.signatures <= timestamps
            and _shown(old) == _shown(new)
            and is_same_form(old, new)
            and _END.search(after[-64:])
            and not _has_stray_objects(old, new, len(before), after)
        )
        added = {"validation data": "/DSS" in new.root, "a document timestamp": timestamps > 0}
    except Exception:  # a damaged file can make the parser raise anything
        return []
    return [words for words, is_added in added.items() if is_added and is_harmless]


def _shown(reader: PdfFileReader) -> int:
    """How many annotations take up room on a page."""
    return sum(_has_area(each) for page in pages(reader) for each in members(page.get("/Annots")))


def _has_area(annotation: Any) -> bool:
    left, bottom, right, top = (corner.get_object() for corner in members(entries(annotation)["/Rect"]))
    return bool(left != right or bottom != top)


def _has_stray_objects(old: PdfFileReader, new: PdfFileReader, start: int, data: bytes) -> bool:
    """Whether an update holds objects that its index omits, which a viewer that rebuilds the index would use."""
    listed = {
        offset
        for revision in range(old.xrefs.total_revisions, new.xrefs.total_revisions)
        for reference in new.xrefs.explicit_refs_in_revision(revision)
        if isinstance(offset := new.xrefs.get_historical_ref(reference, revision), int)
    }
    known = old.trailer["/Size"]
    return any(int(each[1]) < known and each.start() not in listed for each in _OBJECT.finditer(data, start))
