"""The .toml format: a project file, which holds inputs and no results."""

from __future__ import annotations

from pathlib import Path

from ...project.model import EvaluatedProject
from ...project.record import record
from ..opening import OpenedProject
from .interface import FileContents, Revision, SaveOptions


def write_project(project: EvaluatedProject, options: SaveOptions) -> FileContents:
    from ..project_files.writing import project_file

    return FileContents(*project_file(project, options.folder))


def read_revision(path: Path, trusted: bool) -> Revision:
    return Revision(record(OpenedProject(path, trusted).evaluate().project))
