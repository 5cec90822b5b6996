"""The names that the code has, and which of them the docs show. Run this file to pin those that are newly shown."""

import inspect
import re
import sys
from functools import cache
from pathlib import Path

import sympy

import calcsheets
from calcsheets import authoring
from calcsheets.addin import functions
from calcsheets.cli.commands import COMMANDS
from calcsheets.cli.main import parser_for
from calcsheets.evaluation.registry import built_in, built_in_functions, built_in_modules

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
sys.path.append(str(DOCS))  # as pytest has it, for when this file is run alone

import api_reference  # noqa: E402
import reference  # noqa: E402

LIST = ROOT / "tests" / "formats" / "public_names.txt"
BETWEEN = " | "
# These pages are made from the templates and their cases, or are for contributors.
NOT_THE_MANUAL = ("templates.md", "clauses.md", "verification.md", "architecture.md", "contributing.md")


def parameters(function):
    """A function's parameters, each with its position if it can be given by position."""
    found = [p for p in inspect.signature(function).parameters.values() if p.name not in ("self", "cls")]
    stars = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    return [
        stars.get(p.kind)
        or (p.name if p.kind == p.KEYWORD_ONLY else f"{n}:{'' if p.kind == p.POSITIONAL_ONLY else p.name}")
        for n, p in enumerate(found, 1)
    ]


def is_ours(item):
    return inspect.isfunction(item) and item.__module__.startswith("calcsheets")


def of_object(owner, item, is_made_by_users):
    if is_ours(item):
        yield f"{owner}()", parameters(item)
    elif inspect.isclass(item):
        if is_made_by_users and is_ours(item.__init__):
            yield f"{owner}()", parameters(item.__init__)
        own = {n: m for base in item.__mro__[::-1] if "calcsheets" in base.__module__ for n, m in vars(base).items()}
        # A formula's SymPy methods are SymPy's to keep.
        others = dir(sympy.Symbol) if issubclass(item, sympy.Basic) else ()
        members = {name: member for name, member in own.items() if not name.startswith("_") and name not in others}
        yield owner, [*members, *(name for name in getattr(item, "__dataclass_fields__", ()) if name[0] != "_")]
        # What a template's class inherits is listed under its base.
        for name, member in members.items():
            if is_ours(member) and (name in vars(item) or member.__qualname__.split(".")[0] not in authoring.__all__):
                yield f"{owner}.{name}()", parameters(member)


def of_the_package():
    for module, prefix in ((calcsheets, ""), (authoring, "authoring.")):
        yield module.__name__, module.__all__
        for name in module.__all__:
            yield from of_object(prefix + name, getattr(module, name), module is authoring or name == "Project")
    for name, item in api_reference.RETURNED.items():
        yield from of_object(name, item, False)
    yield "commands", list(COMMANDS)
    for name in COMMANDS:
        (commands,) = parser_for([name])._subparsers._group_actions
        yield f"command {name}", [flag for a in commands.choices[name]._actions for flag in a.option_strings]
    in_cells = {name: item for name, item in vars(functions).items() if name.startswith("CS_")}
    yield "add-in functions", list(in_cells)
    yield from ((f"{name}()", parameters(item)) for name, item in in_cells.items())
    lambdas = [function for program in built_in_functions() for function in program.functions]
    yield "LAMBDA functions", [function.name for function in lambdas]
    yield from ((f"{f.name}()", [f"{n}:{name}" for n, name in enumerate(f.arguments, 1)]) for f in lambdas)
    yield "templates", list(built_in_modules())


def of_template(name):
    program = built_in(name).program
    entries = program.entries
    yield f"template {name} inputs", list(entries)
    results = (n for n in program.nodes if not (n.is_message or n.working or n.kind == "input") and len(n.axes) < 2)
    yield f"template {name} results", [node.name for node in results]
    yield from ((f"template {name} choices of {key}", list(node.choices)) for key, node in entries.items())


@cache
def manual():
    """All that the manual sets as code, in blocks and in its text."""
    pages = [ROOT / "README.md", *(page for page in sorted(DOCS.glob("*.md")) if page.name not in NOT_THE_MANUAL)]
    return "\n".join(code for page in pages for _, code in re.findall(r"(?s)(```|`)(.+?)\1", page.read_text("utf-8")))


@cache
def words_of_the_manual():
    return set(re.findall(r"--?[a-z]+|\w+", manual()))


@cache
def in_the_reference(template):
    """The inputs and results that a template's page lists, and the <step>_<check> that the index page describes."""
    program = built_in(template).program
    results = {node.name for _, nodes in reference.results_shown(program) for node in nodes}
    copies = {node.name for node in program.nodes if node.entry in results and not node.working}
    return results | copies | {node.name for node in program.nodes if node.kind == "input"}


def is_member_shown(owner, name):
    if owner.startswith("authoring."):
        return bool(re.search(rf"\.{name}\b|^{name}\b", manual(), re.M))
    described = api_reference.public_objects()[owner]
    return name in api_reference.public_members(described) or f"`{name}`" in described.__doc__


def is_shown(owner, name):
    """Whether the manual or the template reference shows a name, and so whether it is to be pinned."""
    match owner.split():
        case ["template", template, "choices", "of", entry]:
            is_input = built_in(template).program.by_name[entry].kind == "input"
            return is_input or name in manual()
        case ["template", template, _]:
            return name in in_the_reference(template) or name in words_of_the_manual()
        case ["command", _]:  # a flag may be shown as the Python option of the same name
            return bool({name, name.removeprefix("--")} & words_of_the_manual())
        case [call] if call.startswith("authoring.") and call.endswith("()"):
            whole, _, method = call.removesuffix("()").rpartition(".")
            is_call_shown = whole == "authoring" or is_member_shown(whole, method)
            return is_call_shown and (
                not name.isidentifier() or bool(re.search(rf"\b{name}=|^{name}$", manual(), re.M))
            )
        case [call] if "." in call and call.endswith("()"):
            return is_member_shown(*call.removesuffix("()").split("."))
        case [cls] if cls.startswith("authoring.") or cls in api_reference.public_objects():
            return is_member_shown(cls, name)
    return True  # a module's names, commands, templates, spreadsheet functions, and their parameters


def listed():
    """The pinned names, by owner. A line that ends "= OWNER" has the same names as an earlier one."""
    found = {}
    for line in LIST.read_text("utf-8").splitlines() if LIST.exists() else ():
        owner, _, names = line.partition(": ")
        found[owner] = found[names[2:]] if names.startswith("= ") else names.split(BETWEEN)
    return found


def add_new():
    found, first, lines = listed(), {}, []
    for owner, names in (*of_the_package(), *(each for name in built_in_modules() for each in of_template(name))):
        found[owner] = list(dict.fromkeys([*found.get(owner, ()), *(name for name in names if is_shown(owner, name))]))
    for owner, names in sorted(found.items()):
        same, text = first.setdefault(frozenset(names), owner), BETWEEN.join(names)
        lines += [f"{owner}: {f'= {same}' if same != owner and len(text) > 60 else text}\n"] if names else []
    LIST.write_text("".join(lines), "utf-8")


if __name__ == "__main__":
    add_new()
