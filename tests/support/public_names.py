"""The names that users' scripts, files and workbooks depend on. Run this file to add the new ones to the list."""

import inspect
from pathlib import Path

import sympy

import calcsheets
from calcsheets import authoring
from calcsheets.addin import functions
from calcsheets.api.tables import Table
from calcsheets.cli.main import _parser
from calcsheets.evaluation.registry import built_in, built_in_functions, built_in_modules

LIST = Path(__file__).parents[1] / "formats" / "public_names.txt"
BETWEEN = " | "
# Members that only the compiler uses.
COMPILERS = [
    "declare",
    "declared",
    "heading",
    "kind",
    "op",
    "is_condition",
    "variables",
    "sealed",
    "along",
    "fixed",
    "set_by",
    "row",
]


def parameters(function):
    """With the place of each that can be given by place."""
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
        others = {*COMPILERS, *(dir(sympy.Symbol) if issubclass(item, sympy.Basic) else ())}
        public = {name: member for name, member in own.items() if not name.startswith("_") and name not in others}
        yield owner, [*public, *(name for name in getattr(item, "__dataclass_fields__", ()) if name[0] != "_")]
        # What a template's class inherits is listed under its base.
        for name, member in public.items():
            if is_ours(member) and (name in vars(item) or member.__qualname__.split(".")[0] not in authoring.__all__):
                yield f"{owner}.{name}()", parameters(member)


def of_the_package():
    for module, prefix in ((calcsheets, ""), (authoring, "authoring.")):
        yield module.__name__, module.__all__
        for name in module.__all__:
            yield from of_object(prefix + name, getattr(module, name), module is authoring or name == "Project")
    yield from of_object("Table", Table, False)
    (commands,) = _parser([])._subparsers._group_actions
    yield "commands", list(commands.choices)
    for name, command in commands.choices.items():
        yield f"command {name}", [flag for action in command._actions for flag in action.option_strings]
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


def listed():
    """By owner. A line that ends "= OWNER" has the same names as an earlier one."""
    found = {}
    for line in LIST.read_text("utf-8").splitlines() if LIST.exists() else ():
        owner, _, names = line.partition(": ")
        found[owner] = found[names[2:]] if names.startswith("= ") else names.split(BETWEEN)
    return found


def add_new():
    found, first, lines = listed(), {}, []
    for owner, names in (*of_the_package(), *(each for name in built_in_modules() for each in of_template(name))):
        found[owner] = list(dict.fromkeys([*found.get(owner, ()), *names]))
    for owner, names in sorted(found.items()):
        same, text = first.setdefault(frozenset(names), owner), BETWEEN.join(names)
        lines += [f"{owner}: {f'= {same}' if same != owner and len(text) > 60 else text}\n"] if names else []
    LIST.write_text("".join(lines), "utf-8")


if __name__ == "__main__":
    add_new()
