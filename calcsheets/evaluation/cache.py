"""Compiled built-in templates, kept so that a run needs neither SymPy nor Pint."""

from __future__ import annotations

import contextlib
import hashlib
import marshal
import os
import pickle
import stat
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from importlib.util import MAGIC_NUMBER
from pathlib import Path

from ..errors import InputError
from ..files import write_whole
from ..ir import storage
from ..ir.expr import Expr, rewrite
from ..ir.program import Program
from ..runtime.machine import Machine
from ..units.table import Units

_DATA, _CODE = ".cache", ".code"


@cache
def _key(*roots: Path) -> bytes:
    """A hash of the content of every source and table. Times are left out, as copying changes them."""
    digest = hashlib.sha256()
    for path, name in sorted({source for root in roots for source in _sources(root)}):
        with open(path, "rb", buffering=0) as file:
            digest.update(name.encode() + file.read())
    return digest.digest()


def _sources(folder: Path | str) -> Iterator[tuple[str, str]]:
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.endswith((".py", ".csv")):
                yield entry.path, entry.name
            elif entry.name != "__pycache__" and entry.is_dir(follow_symlinks=False):
                yield from _sources(entry.path)


def _folder() -> Path:
    if chosen := os.environ.get("CALCSHEETS_CACHE"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_cache_path("calcsheets", appauthor=False)


def _is_private(file: os.stat_result) -> bool:
    """Could only this user have written it? Windows does not say, and keeps each user's cache folder private."""
    if not hasattr(os, "geteuid"):
        return not os.environ.get("CALCSHEETS_CACHE")
    return file.st_uid == os.geteuid() and not file.st_mode & (stat.S_IWGRP | stat.S_IWOTH)


class Cache:
    """What is kept of one template. A missing, stale, damaged or unwritable file costs time and nothing else.

    NAME.cache is the program as data, which is checked as it is read. The .code files are quicker to read but, like
    Python's own bytecode, cannot be checked: so they are taken from no other user.
    """

    def __init__(self, name: str, templates: Path) -> None:
        self._name, self._folder, self._key = name, _folder(), _key(Path(__file__).parents[1], templates)

    def program(self, compile: Callable[[], Program]) -> Program:
        with contextlib.suppress(OSError, ValueError):
            kept: Program = pickle.loads(self._read(_CODE))
            return kept
        try:
            program = storage.loads(self._read(_DATA).decode("ascii"))
        except (OSError, ValueError):
            body = storage.dumps(compile())
            self._write(_DATA, body.encode("ascii"))
            program = storage.loads(body)  # as every later run has it
        self._write(_CODE, pickle.dumps(_shared(program)))
        return program

    def machine(self, form: str, whole: Program, units: Units, make: Callable[[], Machine]) -> Machine:
        """One form of the program, with its bytecode."""
        ending = f".{form}{_CODE}"
        with contextlib.suppress(OSError, ValueError):
            program, tables, compiled = pickle.loads(self._read(ending))
            program = replace(program, tables={name: whole.tables[name] for name in tables})
            return Machine(program, units, marshal.loads(compiled))
        made = make()
        parts = _shared(replace(made.program, tables={})), list(made.program.tables), marshal.dumps(made.compiled)
        self._write(ending, pickle.dumps(parts))
        return made

    def words(self, find: Callable[[], Iterable[str]]) -> list[str]:
        """The list of names that this cache holds."""
        with contextlib.suppress(OSError, ValueError):
            return self._read(_DATA).decode().split()
        found = sorted(find())
        self._write(_DATA, " ".join(found).encode())
        return found

    def _read(self, ending: str) -> bytes:
        with open(self._folder / (self._name + ending), "rb") as file:
            if ending != _DATA and not _is_private(os.fstat(file.fileno())):
                raise PermissionError(file.name)
            found, _, body = file.read().partition(b"\n")
        if found != self._seal(ending, body):
            raise ValueError(f"{file.name} is stale or damaged")
        return body

    def _write(self, ending: str, body: bytes) -> None:
        path = self._folder / (self._name + ending)
        with contextlib.suppress(OSError, InputError):
            self._folder.mkdir(parents=True, exist_ok=True)
            if ending != _DATA:  # a new file, so that it takes neither the rights nor the target of what stood there
                path.unlink(missing_ok=True)
            write_whole(path, self._seal(ending, body) + b"\n" + body, private=ending != _DATA)

    def _seal(self, ending: str, body: bytes) -> bytes:
        python = b"" if ending == _DATA else MAGIC_NUMBER
        return hashlib.sha256(self._key + python + (self._name + ending).encode() + body).hexdigest().encode()


def _shared(program: Program) -> Program:
    """The program with one object for all equal expressions, which leaves a third as many to read."""
    seen: dict[object, Expr] = {}

    def one(e: Expr) -> Expr:
        return seen.setdefault((e.op, *map(id, e.args), repr(e.tag)), e)  # repr, since 1 == 1.0 == True

    return replace(program, nodes=tuple(node.mapped(lambda e: rewrite(e, one)) for node in program.nodes))
