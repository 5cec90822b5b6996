"""The .xlsx format: a live workbook, or a table of values."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import IO

from ...project.model import EvaluatedProject
from ...project.record import record
from ...text.grid import Grid
from ..opening import OpenedProject
from .interface import FileContents, ResultRows, Revision, SaveOptions, Verification
from .records import described


def write_project(project: EvaluatedProject, options: SaveOptions) -> FileContents:
    from ...workbook.write.assembly import build_workbook
    from ...workbook.write.calc_forms import shapes

    return FileContents(build_workbook(project, shapes(project, options.full), options.progress))


def write_grid(grid: Grid) -> bytes:
    from ...workbook.write.grid import grid_workbook

    return grid_workbook(grid)


def write_rows(file: IO[bytes], rows: ResultRows) -> None:
    from ...workbook.write.results_table import write_table

    write_table(file, rows.headers, rows.lines, rows.verdict_column, rows.ratio_columns)


def is_replaceable(path: Path) -> bool:
    """Whether a workbook is preliminary and exactly as it was built."""
    from ...workbook.ooxml.built_mark import is_replaceable_workbook

    return is_replaceable_workbook(path)


def verify(path: Path, trust: Sequence[Path]) -> Verification:
    from ...workbook.read.changes import compare
    from ...workbook.read.printed_changes import UNRECORDED, printed_changes
    from ...workbook.read.saved_book import SavedBook, reporting_manifest_damage

    book = SavedBook(path)
    with reporting_manifest_damage(path):
        comparison, built = compare(book), book.json("record")
        notes = [*described(path, built), *comparison.notes]
        notes += [UNRECORDED] if built["stamp"] and book.format == 1 else []
        return Verification((*printed_changes(book, comparison.moves), *comparison.changes()), notes)


def read_revision(path: Path, trusted: bool) -> Revision:
    opened = OpenedProject(path, trusted)
    assert opened.book
    # An untouched workbook says what was issued, even if its template has since been corrected.
    if issued := opened.book.untouched_record():
        return Revision(issued, opened.book.printed_edits())
    project, disagreements, notes = opened.evaluate()
    return Revision(record(project), [*(disagreements or ()), *opened.book.printed_edits()], notes)
