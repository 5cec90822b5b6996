"""Keep set-up from overwriting a starter or an add-in that is not as calcsheets wrote it."""

from __future__ import annotations

import os
from pathlib import Path

from ..errors import InputError
from ..files import require_closed, require_ordinary
from ..workbook.ooxml.built_mark import is_replaceable_workbook


def check_ours(path: Path) -> None:
    require_ordinary(path, "written")
    require_closed(path)
    if os.path.exists(path) and not is_replaceable_workbook(path):
        raise InputError(f"{path} exists and is not as calcsheets wrote it: move it, or use --force")
