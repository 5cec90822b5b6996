"""Engineering calculations written once, run in Python and as live Excel workbooks.

To write a template, import from `calcsheets.authoring`.
"""

from .api import LoadedTemplate, Result
from .errors import InputError, TemplateError, UnknownInputError
from .registry import load
from .version import VERSION as __version__

__all__ = ["InputError", "LoadedTemplate", "Result", "TemplateError", "UnknownInputError", "__version__", "load"]
