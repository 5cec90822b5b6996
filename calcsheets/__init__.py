"""Engineering calculations written once, run in Python and as live Excel workbooks.

To write a template, import from `calcsheets.authoring`.
"""

import sys as _sys
from importlib import import_module as _import_module
from importlib.machinery import ModuleSpec as _ModuleSpec
from importlib.machinery import PathFinder as _PathFinder
from pathlib import Path as _Path
from typing import TYPE_CHECKING as _TYPE_CHECKING

from .api.results import Result
from .api.templates import LoadedTemplate, load
from .errors import InputError, TemplateError, UnknownInputError
from .version import VERSION as __version__

if _TYPE_CHECKING:
    from .api.batches import Batch
    from .api.projects import Project, ProjectResult, load_project
    from .documents.revisions import Findings, diff, verify
    from .live.link import LiveWorkbook, connect

__all__ = [
    "Batch",
    "Findings",
    "InputError",
    "LiveWorkbook",
    "LoadedTemplate",
    "Project",
    "ProjectResult",
    "Result",
    "TemplateError",
    "UnknownInputError",
    "__version__",
    "connect",
    "diff",
    "load",
    "load_project",
    "verify",
]


class _InAClone:
    """Finds the templates and examples beside this package, where a clone has them. A wheel has them inside it."""

    @staticmethod
    def find_spec(name: str, *_: object) -> _ModuleSpec | None:
        is_beside = name in (f"{__name__}.templates", f"{__name__}.examples")
        return _PathFinder.find_spec(name, [str(_Path(__file__).parents[1])]) if is_beside else None


if not _Path(__file__).with_name("templates").exists():
    _sys.meta_path.insert(0, _InAClone)


def __getattr__(name: str) -> object:
    """Import projects and the live link on first use, as they would double the time that this import takes."""
    if name not in __all__:
        raise AttributeError(f"module 'calcsheets' has no attribute {name!r}")
    homes: dict[str, tuple[str, ...]] = {
        ".documents.revisions": ("Findings", "diff", "verify"),
        ".live.link": ("LiveWorkbook", "connect"),
        ".api.batches": ("Batch",),
    }
    module = next((home for home, names in homes.items() if name in names), ".api.projects")
    return getattr(_import_module(module, __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
