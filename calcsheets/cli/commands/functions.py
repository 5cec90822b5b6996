"""`calcsheets functions`: write a workbook of LAMBDA functions."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from .. import options
from ..console import say
from ..reporting import PASSED


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("sources", nargs="*", metavar="FILE.py", help="your own .py files that publish functions")
    options.add_output(parser)
    options.add_force(parser)


def run(args: Namespace) -> int:
    from ...documents.functions_file import save_functions

    count = len(save_functions(args.sources, Path(args.output), args.force))
    say(f"{args.output}: {count} function{'s' * (count != 1)}", sys.stdout)
    return PASSED
