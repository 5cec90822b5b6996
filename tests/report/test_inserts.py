"""Outside images and PDFs."""

import io

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Link, Rectangle
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject, NumberObject, RectangleObject

from calcsheets import InputError
from calcsheets.project.model import EvaluatedProject, FileSheet
from calcsheets.report import inserts
from calcsheets.report.pdf import write_pdf

RED, BLUE, WHITE = (255, 0, 0), (0, 0, 255), (255, 255, 255)


def stream(data, **entries):
    found = DecodedStreamObject()
    found.set_data(data)
    found.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return found


def outside(change=lambda writer: None, count=1):
    """Pages 400 wide and 200 high, with the lower left quarter red."""
    writer, out = PdfWriter(), io.BytesIO()
    for _ in range(count):
        writer.add_blank_page(400, 200).replace_contents(stream(b"1 0 0 rg 0 0 200 100 re f"))
    change(writer)
    writer.write(out)
    return out.getvalue()


def quarters(png):
    """Upper left, upper right, lower left, lower right."""
    image = Image.open(io.BytesIO(png)).convert("RGB")
    return [image.getpixel((image.width * x // 4, image.height * y // 4)) for y in (1, 3) for x in (1, 3)]


def test_each_page_becomes_a_picture_as_a_viewer_shows_it():
    def change(writer):
        writer.pdf_header = "%PDF-2.0"
        writer.pages[1].rotate(90)
        writer.pages[2].cropbox = RectangleObject((0, 0, 200, 200))

    found = inserts.page_pictures(outside(change, 3))
    assert [Image.open(io.BytesIO(png)).size for png in found] == [(1188, 594), (594, 1188), (1188, 1188)]
    assert list(map(quarters, found)) == [
        [WHITE, WHITE, RED, WHITE],
        [RED, WHITE, WHITE, WHITE],
        [WHITE, WHITE, RED, RED],
    ]


def marked_up(writer, flags=4):
    look = stream(b"0 0 1 rg 10 10 5 5 re f", BBox=ArrayObject(map(NumberObject, (10, 10, 15, 15))))
    note = Rectangle((200, 100, 400, 200))
    note[NameObject("/AP")] = DictionaryObject({NameObject("/N"): writer._add_object(look)})
    note[NameObject("/F")] = NumberObject(flags)
    writer.add_annotation(0, note)
    writer.add_annotation(0, Link(rect=(0, 0, 9, 9), target_page_index=0))


def test_mark_ups_are_kept_unless_hidden():
    assert quarters(inserts.page_pictures(outside(marked_up))[0]) == [WHITE, BLUE, RED, WHITE]
    assert quarters(inserts.page_pictures(outside(lambda w: marked_up(w, 2)))[0]) == [WHITE, WHITE, RED, WHITE]


def test_the_report_has_a_page_for_each_and_repeats(poppler):
    project = EvaluatedProject((FileSheet(id="T", kind="pdf", name="t.pdf", data=outside(marked_up, 3)),), lone=True)
    data = write_pdf(project)
    inserts.pages.cache_clear()
    assert data == write_pdf(project) and len(PdfReader(io.BytesIO(data)).pages) == 3
    page = Image.open(io.BytesIO(poppler("pdftoppm", data, "-r", "72", "-l", "1")))
    areas = {color: count for count, color in page.getcolors(10**6)}
    assert areas[RED] == pytest.approx(200 * 100, rel=0.03) and areas[BLUE] == pytest.approx(200 * 100, rel=0.03)


def garbled(writer):
    writer.pages[0].replace_contents(
        stream(b"this was never compressed, whatever it says", Filter=NameObject("/FlateDecode"))
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"plain words", "is not a PDF"),
        (outside()[:200], "is damaged"),
        (outside(garbled), "is damaged"),
        (outside(count=0), "has 0 pages"),
        (outside(count=501), "has 501 pages"),
        (outside(lambda writer: writer.encrypt("word")), "is encrypted"),
        (outside(lambda writer: writer.add_annotation(0, Rectangle((0, 0, 9, 9)))), "page 1, has a mark-up"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_pdf_that_cannot_be_used(data, cause):
    with pytest.raises(InputError, match=f"^truss.pdf,? {cause}"):
        inserts.check("pdf", "truss.pdf", data)


def test_an_image_that_cannot_be_used(picture):
    causes = {
        b"": "is empty",
        picture("gif"): "is not a PNG or JPEG",
        picture()[:-30]: "is damaged",
        picture("jpeg")[:-200]: "is damaged",
        picture(size=(8000, 7000), mode="1"): "is too large",
        picture() + bytes(inserts.MOST_BYTES): "is too large",
    }
    for data, cause in causes.items():
        with pytest.raises(InputError, match=f"^plan {cause}"):
            inserts.check("image", "plan", data)


@pytest.mark.parametrize(
    ("kind", "mode"), [*(("png", m) for m in ("1", "L", "P", "LA", "RGBA", "I;16")), ("jpeg", "L"), ("jpeg", "CMYK")]
)
def test_an_image_that_is_accepted_can_be_set(picture, kind, mode):
    data = picture(kind, mode=mode)
    inserts.check("image", "plan", data)
    report = write_pdf(EvaluatedProject((FileSheet(id="K", kind="image", name="plan", data=data),), lone=True))
    assert [found.image.size for found in PdfReader(io.BytesIO(report)).pages[0].images] == [(200, 100)]


def test_a_photograph_is_turned_upright(picture):
    exif = Image.Exif()
    exif[0x0112] = 6
    found = inserts.picture("photo", picture("jpeg", exif=exif))
    assert (found.width, found.height) == Image.open(io.BytesIO(found.data)).size == (100, 200)


def test_nothing_active_is_carried_over():
    def arm(writer):
        action = DictionaryObject({NameObject("/S"): NameObject("/JavaScript"), NameObject("/JS"): stream(b"planted")})
        writer.root_object[NameObject("/OpenAction")] = action
        writer.add_attachment("planted.txt", b"planted")
        writer.add_annotation(0, Link(rect=(0, 0, 50, 50), url="planted.txt"))
        action[NameObject("/JS")] = writer._add_object(action["/JS"])
        writer.pages[0][NameObject("/AA")] = DictionaryObject({NameObject("/O"): action})

    sheet = FileSheet(id="T", kind="pdf", name="t.pdf", data=outside(arm))
    reader = PdfReader(io.BytesIO(write_pdf(EvaluatedProject((sheet,), {}))))
    objects = [reader.get_object(number) for number in reader.xref[0]]
    held = b"".join(repr(each).encode() + getattr(each, "get_data", bytes)() for each in objects)
    assert b"1 0 0 rg" in held
    assert not any(word in held for word in (b"planted", b"JavaScript", b"/AA"))
