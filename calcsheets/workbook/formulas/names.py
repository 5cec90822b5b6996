"""Defined names that Excel accepts. It ignores case, so f_b and F_b must be kept apart."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import count

from ...text.characters import LIKE_AN_ESCAPE

_CELL_LIKE = re.compile(r"[a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false", re.IGNORECASE)
_BAD_START = re.compile(r"[rc]?\d", re.IGNORECASE)
_LONGEST_TITLE = 31
_EXCELS_OWN = (
    "print_area",
    "print_titles",
    "criteria",
    "database",
    "extract",
    "consolidate_area",
    "sheet_title",
    "recorder",
    "data_form",
    "auto_open",
    "auto_close",
    "auto_activate",
    "auto_deactivate",
)


class Names:
    def __init__(self, taken: Iterable[str] = _EXCELS_OWN) -> None:
        self._taken = set(taken)

    def copy(self) -> Names:
        return Names(self._taken)

    def new(self, wanted: str) -> str:
        name = re.sub(r"\W+", "_", wanted, flags=re.ASCII).strip("_")[:200]
        return self._free(f"_{name}" if _BAD_START.match(name) else name)

    def inner(self, name: str) -> str:
        """The name of the working cell behind a result. Excel keeps those that start with _xl for itself."""
        return self._free(f"__{name}" if name.lower().startswith("xl") else f"_{name}")

    def _free(self, name: str) -> str:
        while name.lower() in self._taken or _CELL_LIKE.fullmatch(name):
            name += "_"
        self._taken.add(name.lower())
        return name


def sheet_title(wanted: str, taken: set[str]) -> str:
    """A legal title for a tab. `taken` holds the others, folded, and gains this one."""
    plain = "".join(c if c.isprintable() and c not in "[]:*?/\\'\"!" and ord(c) < 2**16 else "-" for c in wanted)
    plain = LIKE_AN_ESCAPE.sub("-", plain).strip() or "Sheet"
    for n in count(1):
        ending = f" ({n})" if n > 1 else ""
        title = plain[: _LONGEST_TITLE - len(ending)].rstrip() + ending
        if (folded := title.upper().casefold()) not in taken and folded != "history":
            break
    taken.add(folded)
    return title
