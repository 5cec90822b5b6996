"""Calling the PDF and certificate libraries without their side effects."""

from __future__ import annotations

import asyncio
import contextlib
import logging
import warnings
from collections.abc import Coroutine, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

T = TypeVar("T")


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """Silence pyHanko, which logs a traceback for each fault that it also reports."""
    levels = {log: log.level for log in map(logging.getLogger, ("pyhanko", "pyhanko_certvalidator"))}
    for log in levels:
        log.setLevel(logging.CRITICAL + 1)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        for log, level in levels.items():
            log.setLevel(level)


def finished(work: Coroutine[Any, Any, T]) -> T:
    """The coroutine's result. It gets a thread, because in a notebook this one has an event loop running."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, work).result()
