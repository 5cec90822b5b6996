"""Printing where the console may not have every character, and showing progress."""

from __future__ import annotations

import re
import sys
import time
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from ..package.model import Progress

_PLAIN = str.maketrans(
    {"·": "*", "×": "x", "−": "-", "√": "sqrt", "≤": "<=", "≥": ">=", "≠": "!=", "°": "deg", "Σ": "sum", "π": "pi"}
    | {"⟨": "<", "⟩": ">", "Δ": "delta_", "µ": "u", "μ": "u", "Ω": "ohm", "→": "->"}
)
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


_PATIENCE = 0.5  # seconds before progress is shown


@contextmanager
def progress(doing: str) -> Iterator[Progress]:
    """One line on a terminal, which is wiped at the end. Elsewhere, nothing."""
    start, shown = time.monotonic(), ""

    def report(done: int, total: int) -> None:
        nonlocal shown
        if sys.stderr.isatty() and time.monotonic() - start >= _PATIENCE:
            shown = f"{doing}: {done} of {total}"
            print(f"\r{shown}", end="", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if shown:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)


def say(text: str, stream: TextIO) -> None:
    # A file's own text must not steer the terminal.
    text = re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", " ", text)
    encoding = stream.encoding or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        text = unicodedata.normalize("NFC", text).translate(_PLAIN)
        text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_LOWERED), text)
        text = text.encode(encoding, "backslashreplace").decode(encoding)
    print(text, file=stream, flush=True)
