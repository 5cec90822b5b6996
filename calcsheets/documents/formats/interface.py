"""What the functions of an output format are given, and what they return."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...project.differences import Change
from ...project.model import Progress


class SaveOptions(NamedTuple):
    """How a project is to be written."""

    folder: Path  # where the file will be
    full: bool
    brief: bool
    sign: Callable[[bytes], bytes] | None
    progress: Progress


class FileContents(NamedTuple):
    """The bytes of a file, and of any new files that must stand beside it."""

    data: bytes
    beside: Mapping[Path, bytes] = {}


class ResultRows(NamedTuple):
    """The results of a schedule. Columns count from 0, and `lines` can be read only once."""

    headers: Sequence[str]
    lines: Iterable[Sequence[Any]]
    verdict_column: int
    ratio_columns: Collection[int]


class Verification(NamedTuple):
    """What has changed in a file since it was built, and what to say about the file."""

    changes: Sequence[Change]
    notes: Sequence[str] = ()


class Revision(NamedTuple):
    """One side of a diff."""

    record: Any
    edits: Sequence[str] = ()  # what was changed in the file that no record shows
    notes: Sequence[str] = ()
