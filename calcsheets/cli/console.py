"""Printing where the console may not have every character, and showing progress."""

from __future__ import annotations

import os
import re
import signal
import sys
import time
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from ..errors import InputError
from ..project.model import Progress

_PLAIN = str.maketrans(
    {"·": "*", "×": "x", "−": "-", "√": "sqrt", "≤": "<=", "≥": ">=", "≠": "!=", "°": "deg", "Σ": "sum", "π": "pi"}
    | {"⟨": "<", "⟩": ">", "Δ": "delta_", "µ": "u", "μ": "u", "Ω": "ohm", "→": "->"}
)
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


_PATIENCE = 0.5  # seconds before progress is shown


@contextmanager
def progress(doing: str) -> Iterator[Progress]:
    """Give a function that shows progress on one line of a terminal, which is wiped at the end."""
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


@contextmanager
def stopping() -> Iterator[list[int]]:
    """Turn each signal to stop into KeyboardInterrupt, so that temporary files are removed. Gives those received."""
    came: list[int] = []

    def stop(number: int, _: object) -> None:
        came.append(number)
        raise KeyboardInterrupt

    before = {}
    with suppress(ValueError):  # not the main thread
        for number in (getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)):
            if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):  # nohup ignores one
                before[number] = signal.signal(number, stop)
    try:
        yield came
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def abandon(stream: TextIO) -> None:
    """Point a broken stream at the null device, or Python would flush it again on exit and change the status."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def printing(stream: TextIO) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        abandon(stream)
        if isinstance(error, BrokenPipeError):
            raise
        raise InputError(f"the output cannot be printed: {error.strerror}") from None


def say(text: str, stream: TextIO | None) -> None:
    if stream is None:  # closed by whoever started us
        return
    # A file's own text must not steer the terminal, or reverse the digits that follow it.
    text = re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", " ", text)
    encoding = stream.encoding or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        text = unicodedata.normalize("NFC", text).translate(_PLAIN)
        text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_LOWERED), text)
        text = text.encode(encoding, "backslashreplace").decode(encoding)
    with printing(stream):
        print(text, file=stream, flush=True)
