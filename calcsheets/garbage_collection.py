"""Running Python's cycle collector less often, for jobs that make many small objects and keep them."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS = 400_000  # made between collections, in place of the usual few hundred


@contextmanager
def seldom_collecting() -> Iterator[None]:
    before = gc.get_threshold()
    if not 0 < before[0] < _OBJECTS:  # switched off, or already seldom
        yield
        return
    gc.set_threshold(_OBJECTS, *before[1:])
    try:
        yield
    finally:
        gc.set_threshold(*before)
