"""xlwings, made safe for the user's other work. All of calcsheets imports it from here."""

from __future__ import annotations

import atexit
import sys
import time
from collections.abc import Callable
from typing import Any

import xlwings

__all__ = ["await_answer", "xlwings"]

_PATIENCE, _PAUSE = 5.0, 0.2  # seconds


def _windows_engine() -> Any:
    return sys.modules.get("xlwings._xlwindows")


if _windows_engine():
    # At exit it would kill every Excel that shows no workbook, such as one that has a file in Protected View.
    atexit.unregister(_windows_engine().cleanup)


def await_answer(question: Callable[[], object]) -> None:
    """Return once Excel for Windows answers, or raise TimeoutError. xlwings alone would wait forever."""
    if not (windows := _windows_engine()):
        return
    deadline, attempts = time.monotonic() + _PATIENCE, windows.N_COM_ATTEMPTS
    windows.N_COM_ATTEMPTS = 1
    try:
        while True:
            try:
                question()
                return
            except Exception as error:  # pywin32 reports a rejected call in several ways
                if time.monotonic() > deadline:
                    raise TimeoutError(f"Excel did not answer in {_PATIENCE:g} seconds ({error})") from error
            time.sleep(_PAUSE)
    finally:
        windows.N_COM_ATTEMPTS = attempts
