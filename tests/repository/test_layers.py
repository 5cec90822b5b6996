"""Imports run one way, and the engine knows no engineering."""

import ast
import re
from importlib.util import resolve_name
from pathlib import Path

import calcsheets
import calcsheets.templates

ENGINE, TEMPLATES = (Path(package.__file__).parent for package in (calcsheets, calcsheets.templates))
# Each may import from those before it. Numbers are shown the same way by everything, so they come early.
LAYERS = [
    "version", "errors", "files", "collecting", "stack", "ir", "units", "text.numbers", "runtime", "text", "authoring",
    "compiler", "cache", "api", "batch", "design", "registry", "package", "signing", "report", "excel", "project",
    "batch.schedule", "lambdas", "live", "addin", "cli", "__init__", "__main__",
]  # fmt: skip
HEAVY = {
    "sympy": ("authoring", "ir.symbolic", "runtime.equations"),
    "pint": ("authoring", "units.pint_bridge"),
    "numpy": ("batch",),
    "pandas": (),
    "openpyxl": ("excel", "lambdas", "live", "addin"),
    "xlwings": ("live", "addin"),
    "typst": ("report",),
    "pyhanko": ("signing",),
}


def modules(root):
    for path in sorted(root.rglob("*.py")):
        if root is TEMPLATES or not path.is_relative_to(TEMPLATES):
            yield ".".join(path.relative_to(root).with_suffix("").parts), path.read_text(encoding="utf-8")


def imports(module, source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            yield from (f"{origin}.{alias.name}" for alias in node.names)


def within(module, *packages):
    return any(f"{module}.".startswith(f"{package}.") for package in packages)


def layer(module):
    return max((name for name in LAYERS if within(module, name)), key=len)


def test_imports_run_one_way():
    upward = {
        (layer(module), layer(name))
        for module, source in modules(ENGINE)
        for found in imports(f"calcsheets.{module}", source)
        if (name := found.removeprefix("calcsheets.")) != found
        and LAYERS.index(layer(name)) > LAYERS.index(layer(module))
    }
    assert upward == {
        ("api", "batch"),
        ("api", "design"),
        ("api", "package"),
        ("api", "project"),
        ("api", "registry"),
        ("api", "report"),
        ("design", "project"),
    }  # to save or typeset, on demand


def test_heavy_libraries_stay_where_they_belong():
    assert [
        (module, name)
        for module, source in modules(ENGINE)
        for name in imports(f"calcsheets.{module}", source)
        for library, homes in HEAVY.items()
        if within(name, library) and not within(module, *homes)
    ] == []


def test_templates_use_only_the_authoring_language():
    used = {name for module, source in modules(TEMPLATES) for name in imports(f"calcsheets.templates.{module}", source)}
    ours = {
        name for name in used if within(name, "calcsheets", "templates") and not within(name, "calcsheets.templates")
    }
    assert {name.rpartition(".")[0] for name in ours} == {"calcsheets.authoring"}


def test_the_engine_knows_nothing_of_wood():
    """Comments, docstrings and messages may give examples; names and short literals may not."""
    words = re.compile(r"wood|lumber|timber|glulam|species|sawn|\bNDS\b|\bASD\b|LRFD|\bC_D\b|\bF_b\b")
    found = []
    for module, source in modules(ENGINE):
        for node in ast.walk(ast.parse(source)):
            for text in (getattr(node, field, None) for field in ("id", "attr", "name", "arg", "value")):
                if isinstance(text, str) and " " not in text and words.search(text):
                    found.append((module, text))
    assert found == []
