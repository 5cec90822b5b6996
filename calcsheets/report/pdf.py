"""A package as a PDF."""

from __future__ import annotations

from importlib.resources import files

from ..errors import InputError
from ..package.model import Package, Progress, quietly
from . import document
from .characters import require_glyphs
from .typesetter import TypesetError, typeset
from .typst_source import Source

ATTACHMENT = "calcsheets.json"


def write_pdf(package: Package, *, brief: bool = False, attachment: bytes = b"", progress: Progress = quietly) -> bytes:
    """The same package gives the same bytes. `attachment` is embedded as calcsheets.json."""
    source = Source(document.frame(package))
    code = [source.opening()]
    require_glyphs("the title block or stamp", code[0])
    owners = {}
    for number, part in enumerate(document.parts(package, brief, progress)):
        extra = source.attachment(ATTACHMENT, attachment) if attachment and not number else ""
        code.append(source.part(number, part, extra))
        owners[number + 1] = part.owner
    # Sheets first: the contents and summary only repeat their words.
    for number in sorted(owners, key=lambda n: not owners[n].startswith("sheet")):
        require_glyphs(owners[number], code[number])
    look = {"page.typ": files(__package__).joinpath("page.typ").read_bytes()}
    try:
        (made,) = typeset("".join(code), source.files | look, pdf_tags=False)
    except TypesetError as error:
        if "title block too long" in str(error):
            raise InputError("the title block would fill a third of every page: shorten its entries") from None
        raise InputError(f"the PDF cannot be typeset: {error}") from None
    progress(len(package.sheets), len(package.sheets))
    return made
