"""Write api.md from the signatures and docstrings of the public names: python docs/api_reference.py"""

import ast
import inspect
import re
import textwrap
from pathlib import Path
from typing import Any

from markup import joined

import calcsheets
from calcsheets.api.tables import Table
from calcsheets.live.results import LiveProject, LiveResult

PAGE = Path(__file__).with_name("api.md")
OPENING = """# API reference

Generated from the signatures and docstrings by `docs/api_reference.py`. Do not edit.

These are the public names of `calcsheets`, and the classes that they return. [Using calcsheets](using.md#python) shows
them at work, and [the tutorial](tutorial.md) describes the names in `calcsheets.authoring`, with which templates are
written. Every other module is internal. `calcsheets.__version__` is the version, as text."""
# The names under each heading. Those in RETURNED cannot be imported from calcsheets.
TOPICS = {
    "Templates": ("load", "LoadedTemplate", "Result", "Batch", "Table"),
    "Projects": ("load_project", "Project", "ProjectResult"),
    "Checking files": ("verify", "diff", "Findings"),
    "The live link": ("connect", "LiveWorkbook", "LiveResult", "LiveProject"),
    "Errors": ("InputError", "UnknownInputError", "TemplateError"),
}
RETURNED = {"Table": Table, "LiveResult": LiveResult, "LiveProject": LiveProject}
MADE_BY_USERS = ("Project",)
# These serve the command line only, as do the attributes that their classes' docstrings leave out.
NOT_PUBLIC = ("LiveWorkbook.write_inputs", "LiveWorkbook.save_as_it_is")


def public_objects() -> dict[str, Any]:
    """The functions and classes that the page describes, by name."""
    return {name: RETURNED.get(name) or getattr(calcsheets, name) for names in TOPICS.values() for name in names}


def public_members(owner: type) -> dict[str, Any]:
    """The public methods and properties that a class itself defines, by name."""
    members = {name: m for name, m in vars(owner).items() if inspect.isfunction(m) or isinstance(m, property)}
    return {name: m for name, m in members.items() if name[0] != "_" and f"{owner.__name__}.{name}" not in NOT_PUBLIC}


def _signature(name: str, function: Any) -> list[str]:
    """A code block with the function's signature as its source writes it, without `self`."""
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(function))).body
    parameters = re.sub(r"^self(, (/, )?|$)", "", ast.unparse(definition.args))
    returns = "" if function.__name__ == "__init__" else f" -> {ast.unparse(definition.returns)}"
    whole = re.sub(r"\bName\b", "str | PathLike", f"{name}({parameters}){returns}").replace("=", " = ")
    # A line breaks only between parameters.
    unbroken = re.sub(r"(?<!,) |(?<=\[str,) ", "\N{NO-BREAK SPACE}", whole.replace("'", '"'))
    lines = textwrap.wrap(unbroken, 100, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)
    return ["", "```text", *(line.replace("\N{NO-BREAK SPACE}", " ") for line in lines), "```"]


def _docstring(name: str, item: Any) -> list[str]:
    if not item.__doc__:
        raise ValueError(f"{name} is public, so it needs a docstring")
    return ["", inspect.cleandoc(item.__doc__)]


def _entry(name: str, item: Any) -> list[str]:
    lines = ["", f"### `{name}`"]
    if inspect.isfunction(item):
        return lines + _signature(f"calcsheets.{name}", item) + _docstring(name, item)
    lines += _signature(f"calcsheets.{name}", item.__init__) if name in MADE_BY_USERS else []
    lines += _docstring(name, item)
    for short, member in public_members(item).items():
        lines += ["", f"#### `{name}.{short}`", *(_signature(short, member) if inspect.isfunction(member) else ())]
        lines += _docstring(f"{name}.{short}", member)
    return lines


def page() -> str:
    objects, lines = public_objects(), [OPENING]
    for topic, names in TOPICS.items():
        lines += ["", f"## {topic}", *(line for name in names for line in _entry(name, objects[name]))]
    return joined(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
