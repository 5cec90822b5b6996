"""Write a workbook without losing anyone's work."""

from __future__ import annotations

import os
from pathlib import Path

from ..errors import InputError
from ..files import write_whole
from .opening import read_archive
from .package import is_as_built


def save_workbook(path: Path, data: bytes, force: bool) -> None:
    if not force and os.path.isfile(path) and not _is_replaceable(path):
        raise InputError(
            f"{path} exists and may hold work, as it is not as calcsheets built it: choose another name, or use --force"
        )
    write_whole(path, data)


def _is_replaceable(path: Path) -> bool:
    try:
        return path.stat().st_size == 0 or is_as_built(read_archive(path)[1])
    except Exception:  # whatever cannot be read is not ours to replace
        return False
