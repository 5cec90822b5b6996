"""The arguments of the command line."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser

from ..errors import InputError, TemplateError
from ..version import VERSION
from . import commands
from .console import say

_SOURCE = "a template's name, the path of your own .py template, or a workbook that calcsheets built"


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        "calcsheets",
        description="Engineering calculations, as a hand calculation or a live Excel workbook.",
        epilog="Exit status: 0 all checks pass; 1 a check fails, or a workbook disagrees with Python; 2 refused.",
    )
    parser.add_argument("--version", action="version", version=f"calcsheets {VERSION}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    helps = {
        "list": (commands.list_templates, "list the built-in templates"),
        "show": (commands.show, "a template's inputs, choices and limits, or where a workbook's cells are"),
        "calc": (commands.calc, "evaluate, and print the calculation"),
        "build": (commands.build, "write a live workbook; with no inputs, of the template's example"),
    }
    for name, (run, words) in helps.items():
        command = subparsers.add_parser(name, help=words, description=words, allow_abbrev=False)
        command.set_defaults(run=run)
        if name != "list":
            command.add_argument("source", metavar="SOURCE", help=_SOURCE)
        if name == "show":
            command.add_argument("--example", action="store_true", help="print an input file that runs")
        if name in ("calc", "build"):
            command.add_argument("inputs", nargs="*", metavar="NAME=VALUE", help='such as size=2x10 "span=14 ft"')
            command.add_argument(
                "-i", dest="files", action="append", default=[], metavar="FILE.toml", help="a file of inputs"
            )
            command.add_argument("--units", type=str.upper, choices=("US", "SI"), help="the units to show")
        if name == "build":
            command.add_argument("-o", "--output", required=True, metavar="FILE.xlsx")
            command.add_argument("--full", action="store_true", help="give a beam's sheet every span and load row")
            command.add_argument("--force", action="store_true", help="replace a file that may hold work")
        else:
            command.add_argument("--json", action="store_true", help="print JSON")
    return parser


def main(argv: list[str] | None = None) -> int:
    parser = _parser()
    # Inputs may stand on either side of an option.
    args, rest = parser.parse_known_args(argv)
    if rest and (not hasattr(args, "inputs") or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    args.inputs = getattr(args, "inputs", []) + rest
    try:
        return int(args.run(args))
    except (InputError, TemplateError) as error:
        say(f"calcsheets: {error}", sys.stderr)
        return commands.REFUSED
    except BrokenPipeError:  # as in `calcsheets calc ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    except Exception as error:  # Python's own status for this is 1, which would read as a failed check
        if os.environ.get("CALCSHEETS_DEBUG"):
            raise
        say(
            f"calcsheets: stopped by a fault of its own, so nothing was checked ({type(error).__name__}: {error}). "
            "Please report it; CALCSHEETS_DEBUG=1 shows where.",
            sys.stderr,
        )
        return commands.REFUSED
