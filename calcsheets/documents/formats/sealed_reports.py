"""Reading a PDF or HTML report, which ends in a digest of its own bytes."""

from __future__ import annotations

import re
from pathlib import Path

from ...errors import InputError
from ...files import read_whole
from ..signing.digest import state

LARGEST_REPORT = 1000 * 2**20
_LATER_MARKER = re.compile(rb"calcsheets-digest (?!1 )(\d{1,9}) ")


def read_report(path: Path) -> bytes:
    """The bytes of a report, unless a newer calcsheets sealed it."""
    data = read_whole(path, LARGEST_REPORT)
    if (marker := _LATER_MARKER.search(data)) and state(data) is None:
        raise InputError(f"{path} is sealed in format {marker[1].decode()}, which needs a newer calcsheets")
    return data


def is_replaceable(path: Path) -> bool:
    """Whether a report is preliminary and exactly as it was built."""
    seal = state(read_whole(path, LARGEST_REPORT))
    return bool(seal and seal.intact and not seal.stamped and not seal.appended)
