"""The two commands as scripts of xlwings Lite, which shows what a script prints."""

import base64
import tempfile
from pathlib import Path

from ..errors import InputError, TemplateError
from ..live.safe_xlwings import xlwings
from .cells import word
from .commands import export_pdf, write_example


@xlwings.script
async def cs_new_workbook(book: xlwings.Book) -> None:
    """Open the template that the selected cell names as a new workbook."""
    import js

    try:
        template = word(book.selection.value if book.selection else None, "the selected template's name")
        with tempfile.TemporaryDirectory() as folder:
            data = write_example(template, Path(folder)).read_bytes()
    except (InputError, TemplateError) as error:
        print(f"Refused: {error}")
    else:
        await js.Excel.createWorkbook(base64.b64encode(data).decode())


@xlwings.script
def cs_export_pdf(book: xlwings.Book) -> None:
    """Say how to get a PDF package, which Lite cannot write."""
    try:
        export_pdf(book)
    except InputError as error:
        print(f"Refused: {error}")
