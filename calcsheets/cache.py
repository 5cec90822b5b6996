"""Compiled built-in templates, kept so that a run needs neither SymPy nor Pint."""

from __future__ import annotations

import contextlib
import hashlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path

from .errors import InputError
from .files import write_whole
from .ir import storage
from .ir.program import Program


@cache
def _key(*roots: Path) -> str:
    """Over the content of every source and table; never over times, which copying changes."""
    digest = hashlib.sha256()
    for path in sorted({p for root in roots for p in root.rglob("*") if p.suffix in (".py", ".csv")}):
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()


def _folder() -> Path:
    if chosen := os.environ.get("CALCSHEETS_CACHE"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_cache_path("calcsheets", appauthor=False)


def cached(name: str, templates: Path, compile: Callable[[], Program]) -> Program:
    """A missing, stale, damaged or unwritable cache costs time and nothing else."""
    path, key = _folder() / f"{name}.cache", _key(Path(__file__).parent, templates)

    def seal(body: str) -> str:
        return hashlib.sha256((key + body).encode()).hexdigest()

    with contextlib.suppress(OSError, ValueError):
        found, _, body = path.read_text("ascii").partition("\n")
        if found == seal(body):
            return storage.loads(body)
    program = compile()
    with contextlib.suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True)
        body = storage.dumps(program)
        write_whole(path, f"{seal(body)}\n{body}".encode("ascii"))
    return program
