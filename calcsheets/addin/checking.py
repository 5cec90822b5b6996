"""Trying the classic add-in in real Excel, for `calcsheets selfcheck`."""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..files import write_whole
from .installing import addin_path
from .starter import Call, Starter

Finding = tuple[str, bool | None, str]
_WHAT = "Add-in functions"


def check(app: Any, folder: Path) -> list[Finding]:
    """Try the add-in in a running xlwings App. Each finding is (what, passed or None if skipped, detail)."""
    if sys.platform != "win32" or app.engine.name != "excel":
        return [(_WHAT, None, "the classic add-in needs Excel for Windows, and xlwings Lite cannot be automated")]
    addin = addin_path()
    if not addin or not addin.is_file():
        return [(_WHAT, None, "the add-in is not installed: run `calcsheets addin`")]
    try:
        app.books.open(str(addin))  # an Excel that a program has started loads no add-ins
        return try_starter(app, folder)
    except Exception as error:  # COM's errors have no common class
        return [(_WHAT, False, f"{type(error).__name__}: {error}")]


def try_starter(app: Any, folder: Path) -> list[Finding]:
    starter, path = Starter(stored=False), Path(folder, "addin-check.xlsx")
    write_whole(path, starter.data)
    book = app.books.open(str(path))
    try:
        app.calculate()
        return compare(book, starter.calls)
    finally:
        book.close()


def compare(book: Any, calls: Sequence[Call]) -> list[Finding]:
    pairs: dict[str, list[tuple[Call, Any, Any]]] = {}
    for call in calls:
        found = book.sheets[call.sheet].range(call.area).options(ndim=2, err_to_str=True, empty="").value
        pairs.setdefault(call.function, []).extend(
            (call, *pair) for rows in zip(found, call.expected, strict=True) for pair in zip(*rows, strict=True)
        )
    findings: list[Finding] = []
    for function, cells in pairs.items():
        wrong = [f"{c.sheet}!{c.area} has {a!r} where Python has {b!r}" for c, a, b in cells if not _agree(a, b)]
        findings.append((function, not wrong, wrong[0] if wrong else f"agrees with Python (cells: {len(cells)})"))
    return findings


def _agree(found: Any, expected: Any) -> bool:
    if type(found) in (int, float) and type(expected) in (int, float):
        return math.isclose(found, expected, rel_tol=1e-12)
    return bool(found == expected)
