"""The arguments of the command line."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from signal import SIGINT
from typing import Any

from ..errors import InputError, TemplateError
from ..garbage_collection import seldom_collecting
from ..version import VERSION
from . import commands
from .console import say, stopping

_SOURCE = "a template's name or .py file, a project file, an example such as house, or a workbook that calcsheets built"
# Only the module of the command that runs is imported.
_COMMANDS = {
    "list": ("commands.list_templates", "list the built-in templates"),
    "show": ("commands.show", "a template's inputs, choices and limits, or where a workbook's cells are"),
    "calc": ("commands.calc", "evaluate, and print the calculation"),
    "build": (
        "commands.build",
        "write a preliminary .xlsx, .pdf or .html, or a project file; with no inputs, the example",
    ),
    "solve": ("solving.solve", "find the greatest or least value of an input that passes, or that meets a target"),
    "table": ("solving.table", "solve or evaluate over two inputs, as a span or capacity table"),
    "pick": ("pick.run", "find the lightest size, ply count or fastener count that passes"),
    "batch": ("batch.run", "work one calc for each row of a CSV or Excel schedule"),
    "stamp": ("commands.stamp", "issue an .xlsx or .pdf under an engineer's name"),
    "verify": ("commands.verify", "list what has changed in a file since it was built or stamped"),
    "diff": ("commands.diff", "list the inputs, results and verdicts that differ between two revisions"),
    "push": ("live.push", "write inputs into a workbook in Excel or LibreOffice, and print what it computes"),
    "pull": ("live.pull", "evaluate in Python what is typed in an open workbook, saved or not"),
    "addin": ("addin.run", "set up the add-in functions in Excel, and write a starter workbook"),
    "functions": ("functions.run", "write a workbook of LAMBDA functions, which need nothing installed"),
    "selfcheck": ("live.self_check", "try calcsheets in this machine's Excel or LibreOffice"),
}
_FLAG: dict[str, Any] = {"action": "store_true"}
_MANY: dict[str, Any] = {"action": "append", "default": []}
# The commands that take it, its names, its help, and the rest.
_ARGUMENTS: list[tuple[str, str, str, dict[str, Any]]] = [
    ("show", "source", "a template, or a workbook that calcsheets built", {"metavar": "SOURCE"}),
    ("show", "--example", "print an input file that runs", _FLAG),
    ("calc build stamp", "source", _SOURCE, {"metavar": "SOURCE"}),
    ("pick", "source", "a template's name or .py file", {"metavar": "TEMPLATE"}),
    ("pick", "--for", "the input to pick; the size, unless given", {"dest": "name", "metavar": "NAME"}),
    ("push pull", "source", "a workbook that calcsheets built, open or not", {"metavar": "BOOK.xlsx"}),
    ("calc build stamp push pick", "inputs", 'such as size=2x10 "span=14 ft"', {"nargs": "*", "metavar": "NAME=VALUE"}),
    ("calc build stamp push pick", "-i", "a file of inputs", _MANY | {"dest": "files", "metavar": "FILE.toml"}),
    ("calc build stamp push pull pick", "--units", "the units to show", {"type": str.upper, "choices": ("US", "SI")}),
    ("solve table", "source", "a template's name or .py file", {"metavar": "TEMPLATE"}),
    ("solve table", "inputs", "the other inputs", {"nargs": "*", "metavar": "NAME=VALUE"}),
    ("solve table", "-i", "a file of inputs", _MANY | {"dest": "files", "metavar": "FILE.toml"}),
    ("solve", "--for", "the input to solve for", {"required": True, "dest": "name"}),
    ("table", "--for", "an input to solve for, or a result to give", {"required": True, "dest": "name"}),
    ("table", "--rows", 'such as "size=2x8, 2x10"', {"required": True, "metavar": "NAME=VALUES"}),
    ("table", "--columns", 'such as "spacing=12 in, 16 in"', {"required": True, "metavar": "NAME=VALUES"}),
    ("solve table", "--target", "meet this, such as ratio_max=0.9, and not the limit", {"metavar": "RESULT=VALUE"}),
    ("solve table", "--find", "which limit, where there are two", {"choices": ("greatest", "least")}),
    ("solve table", "--between", "search only this range", {"nargs": 2, "metavar": ("LOW", "HIGH")}),
    ("table", "--step", 'round each limit to this, such as "1 in", on its passing side', {}),
    ("table", "--title", "the template's, unless given", {}),
    ("table", "-o --output", "an .xlsx, .csv or .pdf file to write", {"metavar": "FILE"}),
    ("table", "--force", "replace a file that may hold work", _FLAG),
    ("solve table", "--units", "the units to show", {"type": str.upper, "choices": ("US", "SI")}),
    ("solve table", "--json", "print JSON", _FLAG),
    ("batch", "source", "a template's name or .py file", {"metavar": "TEMPLATE"}),
    ("batch", "rows", "a .csv or .xlsx file with the names of inputs as headers", {"metavar": "ROWS"}),
    ("batch", "inputs", "what holds for every row, or fills blank cells", {"nargs": "*", "metavar": "NAME=VALUE"}),
    ("batch", "-i", "a file of such inputs", _MANY | {"dest": "files", "metavar": "FILE.toml"}),
    ("batch", "-o --output", "a .csv or .xlsx table, or a .pdf or .html package", {"metavar": "FILE"}),
    ("batch", "--results", 'more columns, such as "f_b, M (kip*ft)"', _MANY | {"metavar": "NAMES"}),
    ("batch", "--package", "make an .xlsx file a live workbook with a sheet for each row", _FLAG),
    ("batch", "--sheet", "the worksheet that holds the schedule", {"metavar": "NAME"}),
    ("batch", "--keep", "carry a column that is no input; repeat for each", _MANY | {"metavar": "HEADER"}),
    ("batch", "--decimal", "the decimal mark, where 1,200 or 1.200 reads two ways", {"choices": ("point", "comma")}),
    ("batch", "--units", "the units to show", {"type": str.upper, "choices": ("US", "SI")}),
    ("functions", "sources", "your own .py files that publish functions", {"nargs": "*", "metavar": "FILE.py"}),
    ("addin", "-o --output", "the starter workbook", {"default": "calcsheets-starter.xlsx", "metavar": "FILE"}),
    ("addin", "--templates", "let cells run the .py templates in this folder", _MANY | {"metavar": "FOLDER"}),
    ("build stamp functions", "-o --output", "the file to write", {"required": True, "metavar": "FILE"}),
    ("build stamp batch", "--full", "give a beam's worksheet every span and load row", _FLAG),
    ("build stamp batch", "--brief", "cut a report to about a page a member", _FLAG),
    ("build stamp addin functions batch", "--force", "replace a file that may hold work", _FLAG),
    ("push pull", "--sheet", "one calc of a project", {"metavar": "ID"}),
    ("push", "--save", "save the workbook afterwards", _FLAG),
    ("push", "--force", "change a stamped workbook or one with AutoSave on, or write over a link", _FLAG),
    ("stamp", "--engineer", "the engineer of record", {"required": True, "metavar": "NAME"}),
    ("stamp", "--license", "their license number", {"required": True, "metavar": "NUMBER"}),
    ("stamp", "--date", "today, unless given", {}),
    ("stamp", "--seal", "their seal, as a PNG or JPEG", {"type": Path, "metavar": "IMAGE"}),
    ("stamp", "--wording", "what their board requires beside a seal", {"default": "", "metavar": "TEXT"}),
    ("stamp", "--acknowledge", "issue despite this failing check; repeat for each", _MANY | {"metavar": "ID.CHECK"}),
    ("stamp", "--key", "sign the PDF with this certificate and key", {"type": Path, "metavar": "FILE.p12"}),
    ("verify", "file", "an .xlsx, .pdf or .html file", {"metavar": "FILE"}),
    ("verify", "--trust", "a certificate that the signer's must chain to", _MANY | {"metavar": "CERT"}),
    ("diff", "old", "a project file, a workbook or a PDF", {"metavar": "A"}),
    ("diff", "new", "a later one", {"metavar": "B"}),
    ("calc build stamp diff", "--trusted", "let a project run .py templates and read outside its folder", _FLAG),
    ("list show calc verify diff push pull pick", "--json", "print JSON", _FLAG),
]


def _parser(words: list[str]) -> ArgumentParser:
    parser = ArgumentParser(
        "calcsheets",
        description="Engineering calculations, as a hand calculation, a live Excel workbook or a stamped package.",
        epilog="Exit status: 0 all checks pass; 1 a check fails, or a change or disagreement is found; 2 refused.",
    )
    parser.add_argument("--version", action="version", version=f"calcsheets {VERSION}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in words[:1] if words and words[0] in _COMMANDS else _COMMANDS:
        run, about = _COMMANDS[name]
        command = subparsers.add_parser(name, help=about, description=about, allow_abbrev=False)
        command.set_defaults(run=run)
        for takers, names, said, rest in _ARGUMENTS:
            if name in takers.split():
                command.add_argument(*names.split(), help=said, **rest)
    return parser


def parse(words: list[str]) -> Namespace:
    parser = _parser(words)
    if not words:
        parser.exit(commands.REFUSED, parser.format_help())
    # Inputs may stand on either side of an option.
    args, rest = parser.parse_known_args(words)
    if rest and (not hasattr(args, "inputs") or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    args.inputs = getattr(args, "inputs", []) + rest
    return args


@seldom_collecting()
def main(argv: list[str] | None = None) -> int:
    atexit.register(gc.freeze)  # or Python would search all that was made for cycles, only to exit
    args = parse(sys.argv[1:] if argv is None else argv)
    with stopping() as signals:
        try:
            module, function = args.run.split(".")
            return int(getattr(import_module(f".{module}", __package__), function)(args))
        except BrokenPipeError:  # as in `calcsheets calc ... | head`
            return 141
        except (Exception, KeyboardInterrupt) as error:  # Python's own status is 1, which would read as a failed check
            if signals or isinstance(error, KeyboardInterrupt):  # a library may have made another error of it
                said, status = "stopped; no file is left half written", 128 + (signals[0] if signals else SIGINT)
            elif isinstance(error, InputError | TemplateError):
                said, status = str(error), commands.REFUSED
            elif os.environ.get("CALCSHEETS_DEBUG"):
                raise
            else:
                said = f"stopped by a fault of its own, so nothing was checked ({type(error).__name__}: {error}). "
                said, status = said + "Please report it; CALCSHEETS_DEBUG=1 shows where.", commands.REFUSED
            with suppress(InputError, OSError):
                say(f"calcsheets: {said}", sys.stderr)
            return status
