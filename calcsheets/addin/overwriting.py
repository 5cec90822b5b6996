"""The starter and the add-in are sealed as a built workbook is, so that set-up knows its own files."""

from __future__ import annotations

import os
import zipfile
from pathlib import Path

from ..errors import InputError
from ..files import require_closed, require_ordinary
from ..workbook.ooxml.workbook_writer import is_replaceable


def check_ours(path: Path) -> None:
    require_ordinary(path, "written")
    require_closed(path)
    if not os.path.exists(path):
        return
    try:
        with zipfile.ZipFile(path) as archive:
            if is_replaceable(archive):
                return
    except (OSError, zipfile.BadZipFile):
        pass
    raise InputError(f"{path} exists and is not as calcsheets wrote it: move it, or use --force")
