"""The entry point: parse the command line, run the command, and turn an error into a message and exit status."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from importlib import import_module
from signal import SIGINT

from ..errors import InputError, TemplateError
from ..garbage_collection import seldom_collecting
from ..version import VERSION
from .commands import COMMANDS
from .console import say, stopping
from .reporting import REFUSED


def parser_for(words: list[str]) -> ArgumentParser:
    """The parser of the command that the first word names, or else one that only lists the commands."""
    parser = ArgumentParser(
        "calcsheets",
        description="Engineering calculations, as a hand calculation, a live Excel workbook or a stamped package.",
        epilog="Exit status: 0 all checks pass; 1 a check fails, or a change or disagreement is found; 2 refused.",
    )
    parser.add_argument("--version", action="version", version=f"calcsheets {VERSION}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    if words and words[0] in COMMANDS:
        name, about = words[0], COMMANDS[words[0]]
        command = import_module(f".commands.{name}", __package__)
        subparser = subparsers.add_parser(name, help=about, description=about, allow_abbrev=False)
        subparser.set_defaults(run=command.run)
        command.add_arguments(subparser)
    else:
        for name, about in COMMANDS.items():
            subparsers.add_parser(name, help=about)
    return parser


def parse(words: list[str]) -> Namespace:
    parser = parser_for(words)
    if not words:
        parser.exit(REFUSED, parser.format_help())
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
            return int(args.run(args))
        except BrokenPipeError:  # as in `calcsheets calc ... | head`
            return 141
        except (Exception, KeyboardInterrupt) as error:  # Python's own status is 1, which would read as a failed check
            if signals or isinstance(error, KeyboardInterrupt):  # a library may have made another error of it
                said, status = "stopped; no file is left half written", 128 + (signals[0] if signals else SIGINT)
            elif isinstance(error, InputError | TemplateError):
                said, status = str(error), REFUSED
            elif os.environ.get("CALCSHEETS_DEBUG"):
                raise
            else:
                said = f"stopped by a fault of its own, so nothing was checked ({type(error).__name__}: {error}). "
                said, status = said + "Please report it; CALCSHEETS_DEBUG=1 shows where.", REFUSED
            with suppress(InputError, OSError):
                say(f"calcsheets: {said}", sys.stderr)
            return status
