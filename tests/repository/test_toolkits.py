"""What leads from a template to its blocks and no linter checks: the toolkit of its family, and its docstring."""

import ast
import re
from pathlib import Path

import pytest

import calcsheets.templates
from calcsheets import authoring

TOOLKITS = sorted(Path(calcsheets.templates.__file__).parent.glob("*/_toolkit.py"))
each_family = pytest.mark.parametrize("toolkit", TOOLKITS, ids=lambda path: path.parent.name)


def nodes(path, kind):
    return [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, kind)]


def gathered(toolkit):
    return [alias.name for node in nodes(toolkit, ast.ImportFrom) for alias in node.names if alias.name != "*"]


@each_family
def test_a_toolkit_gathers_only_what_its_templates_use(toolkit):
    used = {node.id for path in toolkit.parent.glob("[!_]*.py") for node in nodes(path, ast.Name)}
    assert set(gathered(toolkit)) - used == set()


@each_family
def test_a_name_means_one_thing_in_a_family(toolkit):
    names = [*authoring.__all__, *gathered(toolkit)]
    assert {name for name in names if names.count(name) > 1} == set()


def test_the_files_that_sawn_beam_points_to_exist():
    root = Path(calcsheets.templates.__file__).parent
    guide = ast.get_docstring(ast.parse((root / "members/sawn_beam.py").read_text(encoding="utf-8")))
    named = re.findall(r"[\w/]+\.py", guide)
    assert named and [name for name in named if not (root / "blocks" / name).is_file()] == []
