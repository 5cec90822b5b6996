"""Find a template by name or by path."""

from __future__ import annotations

import importlib
import importlib.util
import os
import sys
import traceback
from functools import cache
from pathlib import Path
from types import ModuleType

from .api import LoadedTemplate
from .cache import cached
from .errors import InputError, TemplateError, nearest, quoted
from .files import read_whole
from .ir.program import Program

_PACKAGE = "calcsheets.templates"


def _root() -> Path:
    spec = importlib.util.find_spec(_PACKAGE)
    assert spec and spec.origin
    return Path(spec.origin).parent


@cache
def built_in_modules() -> dict[str, str]:
    """By name: members/sawn_beam.py is sawn-beam."""
    return {
        path.stem.replace("_", "-"): f"{_PACKAGE}.{path.parent.name}.{path.stem}"
        for path in sorted(_root().glob("*/[!_]*.py"), key=lambda path: path.stem)
        if path.parent.name not in ("blocks", "data")
    }


@cache
def built_in(name: str) -> LoadedTemplate:
    modules = built_in_modules()
    if name not in modules:
        raise InputError(
            f"there is no template {quoted(name)}.{nearest(name, modules)} "
            f"Give the path of a .py file, or one of: {', '.join(modules)}"
        )
    return LoadedTemplate(cached(name, _root(), lambda: _compile(importlib.import_module(modules[name]))), True)


def load(template: str | os.PathLike[str]) -> LoadedTemplate:
    """A built-in template by name, or your own by the path of its .py file, which is run as Python."""
    name = os.fspath(template)
    if not name.lower().endswith(".py"):
        return built_in(name)
    path = Path(name)
    source = read_whole(path, 8 * 2**20)
    module = ModuleType(f"calcsheets_user_{path.stem}")
    module.__file__ = name
    # As for a script, it may import blocks from files beside it.
    folder = str(path.resolve().parent)
    sys.path.insert(0, folder)
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, name, "exec"), module.__dict__)
        return LoadedTemplate(_compile(module), False)
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == name]
        where = f", line {frames[-1].lineno} ({frames[-1].line})" if frames else ""
        kind = "" if isinstance(error, TemplateError) else f"{type(error).__name__}: "
        raise TemplateError(f"{name}{where}: {kind}{error}") from error
    finally:
        sys.path.remove(folder)


def _compile(module: ModuleType) -> Program:
    from .authoring.template import Template
    from .compiler.build import build

    found = {
        item for item in vars(module).values()
        if isinstance(item, type) and issubclass(item, Template) and item.__module__ == module.__name__
    }  # fmt: skip
    if len(found) != 1:
        raise TemplateError(f"a template's file must define one Template class, not {len(found)}")
    return build(found.pop())
