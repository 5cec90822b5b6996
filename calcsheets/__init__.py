"""Engineering calculations written once, run in Python and as live Excel workbooks.

To write a template, import from `calcsheets.authoring`.
"""

from pathlib import Path as _Path

from .api import LoadedTemplate, Result
from .errors import InputError, TemplateError, UnknownInputError
from .project.projects import Project, ProjectResult, load_project
from .project.revisions import Findings, diff, verify
from .registry import load
from .version import VERSION as __version__

__all__ = [
    "Findings", "InputError", "LoadedTemplate", "Project", "ProjectResult", "Result", "TemplateError",
    "UnknownInputError", "__version__", "diff", "load", "load_project", "verify",
]  # fmt: skip

# Imported straight from a clone, the templates lie beside this package; a wheel has them inside it.
if not _Path(__file__).with_name("templates").exists():
    __path__.append(str(_Path(__file__).parents[1]))
