"""Write a package in the form that its file's name asks for, without losing anyone's work."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from ..errors import InputError
from ..files import read_whole, require_closed, require_ordinary, write_together
from ..project.model import EvaluatedProject, FileSheet, Progress, quietly
from ..project.record import record
from .signing.digest import sealed, state

BUILT, STAMPED = (".xlsx", ".pdf", ".html", ".toml"), (".xlsx", ".pdf")
LARGEST_REPORT = 1000 * 2**20


def check_target(path: Path, suffixes: Sequence[str], force: bool) -> None:
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: the file must end in {', '.join(suffixes[:-1])} or {suffixes[-1]}")
    require_ordinary(path, "written")
    if not force:
        require_closed(path)
    if not force and os.path.isfile(path) and not _is_replaceable(path):
        raise InputError(
            f"{path} exists and may hold work, as it is stamped or is not as calcsheets built it: "
            "choose another name, or use --force"
        )


def _is_replaceable(path: Path) -> bool:
    try:
        if path.stat().st_size == 0:
            return True
        if path.suffix.lower() == ".xlsx":
            from ..workbook.ooxml.built_mark import is_replaceable_workbook

            return is_replaceable_workbook(path)
        seal = state(read_whole(path, LARGEST_REPORT))
        return bool(seal and seal.intact and not seal.stamped and not seal.appended)
    except Exception:  # whatever cannot be read is not ours to replace
        return False


def _require_not_inserted(project: EvaluatedProject, path: Path) -> None:
    """An earlier build is replaceable, but not by a project that takes it in."""
    for sheet in project.sheets:
        if not isinstance(sheet, FileSheet) or sheet.name.casefold() != path.name.casefold():
            continue
        if os.path.isfile(path) and read_whole(path, LARGEST_REPORT) == sheet.data:
            raise InputError(f"{path} is the file that sheet {sheet.id} inserts: choose another name")


def require_typesetter() -> None:
    if sys.platform == "emscripten":
        raise InputError(
            "a PDF needs Typst, which does not run in xlwings Lite: save the workbook, "
            "and run `calcsheets build BOOK.xlsx -o BOOK.pdf` on a computer with Python"
        )


def save(
    project: EvaluatedProject,
    path: Path,
    *,
    full: bool = False,
    brief: bool = False,
    force: bool = False,
    sign: Callable[[bytes], bytes] | None = None,
    progress: Progress = quietly,
) -> None:
    suffixes, suffix, is_stamped = STAMPED if project.stamp else BUILT, path.suffix.lower(), bool(project.stamp)
    check_target(path, suffixes, force)
    if not force:
        _require_not_inserted(project, path)
    beside: dict[Path, bytes] = {}
    if brief and suffix not in (".pdf", ".html"):
        raise InputError(f"{path}: only a .pdf or .html file can be brief")
    if suffix == ".xlsx":
        from ..workbook.write.assembly import build_workbook
        from ..workbook.write.calc_forms import shapes

        data = build_workbook(project, shapes(project, full), progress)
    elif suffix == ".pdf":
        require_typesetter()
        from ..report.pdf import write_pdf

        attached = json.dumps(record(project), separators=(",", ":")).encode()
        data = sealed(
            write_pdf(project, brief=brief, attachment=attached, progress=progress), "pdf", is_stamped, bool(sign)
        )
        data = sign(data) if sign else data
    elif suffix == ".html":
        from ..report.html import write_html

        data = sealed(write_html(project, brief=brief, progress=progress), "html", is_stamped, False)
    else:
        from .project_files.writing import project_file

        data, beside = project_file(project, path.parent)
    check_target(path, suffixes, force)  # again, as a long build gives time to save over it
    write_together(path, data, beside)
