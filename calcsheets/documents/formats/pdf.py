"""The .pdf format: a typeset report or table, which may be stamped and signed."""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...files import read_whole
from ...project.differences import Change
from ...project.model import EvaluatedProject
from ...project.record import record
from ...text.grid import Grid
from ..signing.digest import sealed
from .interface import FileContents, Revision, SaveOptions, Verification
from .records import described
from .sealed_reports import LARGEST_REPORT, read_report


def require_typesetter() -> None:
    if sys.platform == "emscripten":
        raise InputError(
            "a PDF needs Typst, which does not run in xlwings Lite: save the workbook, "
            "and run `calcsheets build BOOK.xlsx -o BOOK.pdf` on a computer with Python"
        )


def write_project(project: EvaluatedProject, options: SaveOptions) -> FileContents:
    require_typesetter()
    from ...report.pdf import write_pdf

    attached = json.dumps(record(project), separators=(",", ":")).encode()
    data = write_pdf(project, brief=options.brief, attachment=attached, progress=options.progress)
    data = sealed(data, "pdf", bool(project.stamp), bool(options.sign))
    return FileContents(options.sign(data) if options.sign else data)


def write_grid(grid: Grid) -> bytes:
    require_typesetter()
    from ...report.grid import grid_pdf

    return sealed(grid_pdf(grid), "pdf", False, False)


def verify(path: Path, trust: Sequence[Path]) -> Verification:
    from ..signing.check import check_pdf

    data = read_report(path)
    found = check_pdf(data, str(path), trust)
    try:
        about = described(path, _attached(path, data))
    except InputError as error:
        # The changes say that it is damaged; and a newer record is no reason not to check the file.
        about = [] if found.changes else [str(error)]
    return Verification([*map(Change, found.changes)], [*about, *found.notes])


def read_revision(path: Path, trusted: bool) -> Revision:
    found = _attached(path, read_whole(path, LARGEST_REPORT))
    return Revision(found, [change.kind for change in verify(path, ()).changes])


def _attached(path: Path, data: bytes) -> Any:
    """The record that was attached to a PDF when it was built."""
    from ..signing.check import attachment

    try:
        return json.loads(attachment(data, str(path)) or "")
    except (ValueError, RecursionError):
        raise InputError(
            f"{path} was not built by calcsheets, or has lost the record that was attached to it"
        ) from None
