"""Small templates, written to a file and loaded as a user's would be."""

import tempfile
import textwrap
import tomllib
from functools import cache
from pathlib import Path

import pytest

import calcsheets

PREAMBLE = """\
import math, numpy, pint, sympy
from calcsheets.authoring import *
u = pint.get_application_registry()
class Sample(Template):
"""
FIRST_LINE = PREAMBLE.count("\n") + 1


def source(*parts):
    return PREAMBLE + "".join(textwrap.indent(textwrap.dedent(part).strip("\n"), "    ") + "\n" for part in parts)


@cache
def template(*parts):
    """From the lines of a class body."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sample.py")
        path.write_text(source(*parts), encoding="utf-8")
        return calcsheets.load(path)


def fault(*parts):
    with pytest.raises(calcsheets.TemplateError) as error:
        template(*parts)
    return str(error.value)


def refusal(loaded, *mapping, **inputs):
    with pytest.raises(calcsheets.InputError) as error:
        loaded.evaluate(*mapping, **inputs)
    return str(error.value)


def value(result, name):
    """In the unit that it is shown in."""
    return result.to_dict()["values"][name]["value"]


def worked_cases():
    files = sorted((Path(__file__).parents[1] / "cases").glob("*.toml"))
    cases = [case for file in files for case in tomllib.loads(file.read_text(encoding="utf-8"))["case"]]
    return [case for case in cases if "refused" not in case]
