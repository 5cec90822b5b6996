"""Read an outside PDF, and keep only what its pages show.

Typst copies a page's own drawing. Markups and filled-in fields lie outside that, so they are drawn into it first.
"""

from __future__ import annotations

import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject, StreamObject

from ..errors import InputError

_HIDDEN = 2 | 32  # an annotation's flags Hidden and NoView


def flattened(name: str, data: bytes, most: int) -> tuple[bytes, list[tuple[float, float]]]:
    """A new PDF, and the size of each page as it is shown."""
    try:
        with _quiet():
            reader = PdfReader(io.BytesIO(data))
            if reader.is_encrypted:
                raise InputError(f"{name} is encrypted: save a copy without its password or restrictions")
            if not 0 < (count := len(reader.pages)) <= most:
                raise InputError(f"{name} has {count} pages: it must have from 1 to {most}")
            writer, out = PdfWriter(), io.BytesIO()
            for number, page in enumerate(reader.pages, 1):
                _flatten(f"{name}, page {number},", writer.add_page(page))
            writer.pdf_header = "%PDF-1.7"  # Typst takes none that is newer than its own
            writer.write(out)
            return out.getvalue(), [_size(page) for page in writer.pages]
    except InputError:
        raise
    except Exception:  # a damaged file can fail anywhere in the parser
        raise InputError(f"{name} is damaged: it cannot be read as a PDF") from None


@contextmanager
def _quiet() -> Iterator[None]:
    log = logging.getLogger("pypdf")
    level = log.level
    log.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        log.setLevel(level)


def _size(page: PageObject) -> tuple[float, float]:
    crop, media = (_corners(box) for box in (page.cropbox, page.mediabox))
    width, height = (min(crop[n + 2], media[n + 2]) - max(crop[n], media[n]) for n in (0, 1))
    if min(width, height) < 1:
        raise ValueError("a page has no area")
    return (height, width) if page.rotation % 180 else (width, height)


def _corners(box: Any) -> tuple[float, float, float, float]:
    across, up = ([float(x) for x in list(box)[n::2]] for n in (0, 1))
    return min(across), min(up), max(across), max(up)


def _flatten(where: str, page: PageObject) -> None:
    contents = page.get_contents()
    own = b"" if contents is None else contents.get_data()
    if contents is not None and not own and _holds_data(page["/Contents"]):
        raise ValueError("a page's drawing cannot be unpacked")
    drawn = []
    for number, reference in enumerate(page.annotations or ()):
        note: Any = reference.get_object()
        if not isinstance(note, dict) or note.get("/Subtype") in ("/Link", "/Popup") or note.get("/F", 0) & _HIDDEN:
            continue
        look = note["/AP"].get("/N") if "/AP" in note else None
        look = look and look.get_object()
        if look is not None and not isinstance(look, StreamObject):  # a check box has one for each state
            if note.get("/AS") not in look:
                continue
            look = look[note["/AS"]]
        if look is not None:
            drawn.append(_drawn(page, f"/CalcsheetsNote{number}", look, _corners(note["/Rect"])))
        elif note.get("/Subtype") != "/Widget" or note.get("/V") or ("/Parent" in note and note["/Parent"].get("/V")):
            raise InputError(f"{where} has a mark-up or form entry that would be lost: print it to a new PDF")
    page.pop("/Annots", None)
    if drawn:
        stream = DecodedStreamObject()
        stream.set_data(b"q\n" + own + b"\nQ\n" + "\n".join(drawn).encode())
        page.replace_contents(stream.flate_encode())


def _holds_data(contents: Any) -> bool:
    """Whether a page's streams are longer than an empty one can be when compressed."""
    streams = contents if isinstance(contents, list) else [contents]
    return any(len(stream.get_object()._data) > 24 for stream in streams)


def _drawn(page: PageObject, name: str, look: Any, rect: tuple[float, float, float, float]) -> str:
    """The operators that fit an appearance to its rectangle."""
    x0, y0, x1, y1 = _corners(look["/BBox"])
    a, b, c, d, e, f = map(float, look.get("/Matrix", (1, 0, 0, 1, 0, 0)))
    turn = Transformation((a, b, c, d, e, f))
    left, low, right, high = _corners([z for x in (x0, x1) for y in (y0, y1) for z in turn.apply_on((x, y))])
    if left == right or low == high:
        return ""
    across, up = (rect[2] - rect[0]) / (right - left), (rect[3] - rect[1]) / (high - low)
    look[NameObject("/Subtype")] = NameObject("/Form")
    # Pages may share their resources, so each takes its own copy.
    resources = DictionaryObject(page.get("/Resources", DictionaryObject()).get_object())
    forms = DictionaryObject(resources.get("/XObject", DictionaryObject()).get_object())
    forms[NameObject(name)] = look.indirect_reference
    resources[NameObject("/XObject")] = forms
    page[NameObject("/Resources")] = resources
    return f"q {across:f} 0 0 {up:f} {rect[0] - left * across:f} {rect[1] - low * up:f} cm {name} Do Q"
