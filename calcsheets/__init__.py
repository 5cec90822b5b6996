"""Engineering calculations written once, run in Python and as live Excel workbooks.

To write a template, import from `calcsheets.authoring`.
"""

from importlib import import_module as _import_module
from pathlib import Path as _Path
from typing import TYPE_CHECKING as _TYPE_CHECKING

from .errors import InputError, TemplateError, UnknownInputError
from .evaluation.registry import load
from .evaluation.template import LoadedTemplate, Result
from .version import VERSION as __version__

if _TYPE_CHECKING:
    from .api.projects import Project, ProjectResult, load_project
    from .documents.revisions import Findings, diff, verify
    from .live.link import LiveWorkbook, connect
    from .studies.arrays.many import Batch

__all__ = [
    "Batch", "Findings", "InputError", "LiveWorkbook", "LoadedTemplate", "Project", "ProjectResult", "Result",
    "TemplateError", "UnknownInputError", "__version__", "connect", "diff", "load", "load_project", "verify",
]  # fmt: skip

# Imported straight from a clone, the templates lie beside this package; a wheel has them inside it.
if not _Path(__file__).with_name("templates").exists():
    __path__.append(str(_Path(__file__).parents[1]))


def __getattr__(name: str) -> object:
    """Projects and the live link are imported on first use, as they would double the time that this import takes."""
    if name not in __all__:
        raise AttributeError(f"module 'calcsheets' has no attribute {name!r}")
    homes: dict[str, tuple[str, ...]] = {
        ".documents.revisions": ("Findings", "diff", "verify"),
        ".live.link": ("LiveWorkbook", "connect"),
        ".studies.arrays.many": ("Batch",),
    }
    module = next((home for home, names in homes.items() if name in names), ".api.projects")
    return getattr(_import_module(module, __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
