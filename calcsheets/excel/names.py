"""Defined names that Excel accepts. It ignores case, so f_b and F_b must be kept apart."""

from __future__ import annotations

import re

_CELL_LIKE = re.compile(r"[a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false", re.IGNORECASE)
_BAD_START = re.compile(r"[rc]?\d", re.IGNORECASE)
_EXCELS_OWN = (
    "print_area", "print_titles", "criteria", "database", "extract", "consolidate_area", "sheet_title", "recorder",
    "data_form", "auto_open", "auto_close", "auto_activate", "auto_deactivate",
)  # fmt: skip


class Names:
    def __init__(self) -> None:
        self._taken: set[str] = set(_EXCELS_OWN)

    def new(self, wanted: str) -> str:
        name = re.sub(r"\W+", "_", wanted, flags=re.ASCII).strip("_")[:200]
        name = f"_{name}" if _BAD_START.match(name) else name
        while name.lower() in self._taken or _CELL_LIKE.fullmatch(name):
            name += "_"
        self._taken.add(name.lower())
        return name


def sheet_title(wanted: str, taken: list[str]) -> str:
    title = re.sub(r"[\[\]:*?/\\']", "-", wanted)[:31]
    return title[:26] + " calc" if title.lower() in ("history", *(t.lower() for t in taken)) else title
