"""The .html format: a preliminary report as one web page."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...errors import InputError
from ...project.differences import Change
from ...project.model import EvaluatedProject
from ..signing.digest import sealed, state
from .interface import FileContents, SaveOptions, Verification
from .sealed_reports import read_report


def write_project(project: EvaluatedProject, options: SaveOptions) -> FileContents:
    from ...report.html import write_html

    page = write_html(project, brief=options.brief, progress=options.progress)
    return FileContents(sealed(page, "html", bool(project.stamp), False))


def verify(path: Path, trust: Sequence[Path]) -> Verification:
    if (seal := state(read_report(path))) is None:
        raise InputError(f"{path} was not built by calcsheets, or its end has been cut off")
    return Verification(
        [] if seal.intact and not seal.appended else [Change("The file was changed after it was built.")]
    )
