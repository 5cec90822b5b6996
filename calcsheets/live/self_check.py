"""Try, in this machine's own spreadsheet program, what cannot be tested without it."""

from __future__ import annotations

import platform
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from ..api.results import Result
from ..documents.revisions import verify
from ..errors import InputError
from ..evaluation.registry import built_in, built_in_modules
from ..evaluation.template import CompiledTemplate
from ..version import VERSION
from ..workbook.ooxml.references import split_reference
from ..workbook.ooxml.saved_cells import CellContent, FileCells
from ..workbook.read.changes import cell_text, is_same_value
from .applications import own_application
from .cells import LiveCells, read_cell, write_cell
from .link import connect
from .names import from_a_copy, one_by_one
from .safe_xlwings import xlwings

# What was tried; whether it passed, or None if it does not apply here; and what was found.
Trial = tuple[str, bool | None, str]
_NUDGE = 1.01


def trials(more: Callable[[xlwings.App, Path], Iterable[Trial]]) -> Iterator[Trial]:
    """Run each trial in a hidden program and a temporary folder. `more` is called last, with both."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, own_application() as app:
        folder, is_excel = Path(scratch), app.engine.name == "excel"
        program = f"Excel {app.version}" if is_excel else "LibreOffice"
        yield f"{program} starts", True, f"calcsheets {VERSION}, xlwings {xlwings.__version__}, {platform.platform()}"
        yield _tried("text stays text, and errors are not read as blanks", partial(_cells, app, folder))
        for name in built_in_modules():
            what = f"{name} opens, takes new inputs, agrees with Python and saves"
            yield _tried(what, partial(_template, app, folder, built_in(name)))
        if is_excel and sys.platform == "win32":
            yield _tried("names are read alike from a workbook and from its copy", partial(_names, app, folder))
        what = "the LAMBDA functions agree with Python"
        yield _tried(what, partial(_lambdas, app, folder)) if is_excel else (what, None, "they need Excel")
        yield from more(app, folder)


def _tried(what: str, trial: Callable[[], list[str]]) -> Trial:
    try:
        faults = trial()
    except Exception as error:
        faults = [f"{type(error).__name__}: {error}"]
    return what, not faults, "; ".join(faults[:3]) + (f"; and {len(faults) - 3} more" if faults[3:] else "")


def _cells(app: xlwings.App, folder: Path) -> list[str]:
    from openpyxl import Workbook

    plain = Workbook()
    plain.worksheets[0]["A2"].number_format = "@"
    plain.save(path := folder / "cells.xlsx")
    book, faults = app.books.open(path), []
    try:
        sheet = book.sheets[0]
        for address, text in ((a, t) for a in ("A1", "A2") for t in ("1/2", "2-3", "=1+1", "007")):
            write_cell(sheet.range(address), CellContent(text))
            if (found := read_cell(sheet.range(address))) != CellContent(text):
                faults.append(f"{text} became {cell_text(found)}")
        for address, formula in (("B1", "NA()"), ("B2", "1/0")):
            write_cell(sheet.range(address), CellContent(formula=formula))
        app.calculate()
        block = LiveCells(book).of(sheet.name)
        read = [cell for a in ("B1", "B2") for cell in (read_cell(sheet.range(a)), block.get(a, CellContent()))]
        return faults + [
            f"the error of ={cell.formula} was read as {cell.value!r}" for cell in read if not cell.is_error
        ]
    finally:
        book.close()


def _template(app: xlwings.App, folder: Path, template: CompiledTemplate) -> list[str]:
    Result(template.evaluate(template.program.example)).save(path := folder / f"{template.name}.xlsx")
    inputs, book = _nudged(template), app.books.open(path)
    try:
        with connect(book) as live:
            faults = list(live.push(inputs).disagreements)
            live.save_as_it_is()
    finally:
        book.close()
    # Saving must have changed nothing but those inputs and what follows from them.
    changes = verify(path).changes
    faults += [str(change) for change in changes if change.kind not in ("input", "stored result")]
    return faults + (["the new inputs were not saved"] if inputs and not changes else [])


def _nudged(template: CompiledTemplate) -> dict[str, Any]:
    """Each quantity of the example a little larger, and in SI, as far as the template accepts that."""
    example, changed = template.program.example, dict[str, Any]()
    values = template.evaluate(example, units="SI").to_dict()["values"]
    for name in (name for name in example if values.get(name, {}).get("unit")):
        larger = {name: f"{values[name]['value'] * _NUDGE:.6g} {values[name]['unit']}"}
        try:
            template.evaluate(example | changed | larger)
        except InputError:
            continue
        changed |= larger
    return changed


def _names(app: xlwings.App, folder: Path) -> list[str]:
    template = built_in(next(iter(built_in_modules())))
    Result(template.evaluate(template.program.example)).save(path := folder / "names.xlsx")
    book = app.books.open(path)
    try:
        copied, asked = from_a_copy(book), one_by_one(book)
    finally:
        book.close()
    return [
        f"{name} is {refers_to}, and in the copy {copied[title][name]}"
        for title, names in asked.items()
        for name, refers_to in names.items()
        if name in copied[title] and split_reference(refers_to) != split_reference(copied[title][name])
    ] + [f"the copy has no names on {title}" for title in asked if title and not copied[title]]


def _lambdas(app: xlwings.App, folder: Path) -> list[str]:
    """The faults found when Excel recalculates the LAMBDA examples, which store Python's results."""
    from ..documents.functions_file import save_functions

    save_functions([], path := folder / "functions.xlsx")
    stored, book = FileCells(path), app.books.open(path)
    try:
        app.calculate()
        live = LiveCells(book)
        pairs = [
            (f"{title}!{address}", cell, live.of(title).get(address, CellContent()))
            for title in stored.titles
            for address, cell in stored.of(title).items()
            if cell.formula
        ]
    finally:
        book.close()
    return [
        f"{at} is {found.value!r}, not {cell.value!r}" for at, cell, found in pairs if not is_same_value(cell, found)
    ]
