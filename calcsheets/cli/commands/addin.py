"""`calcsheets addin`: set up the Excel add-in."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from .. import options
from ..console import say
from ..reporting import PASSED


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", default="calcsheets-starter.xlsx", metavar="FILE", help="the starter workbook"
    )
    parser.add_argument(
        "--templates",
        action="append",
        default=[],
        metavar="FOLDER",
        help="let cells run the .py templates in this folder",
    )
    options.add_force(parser)


def run(args: Namespace) -> int:
    from ...addin.installing import set_up

    say("\n".join(set_up(Path(args.output), [Path(folder) for folder in args.templates], args.force)), sys.stdout)
    return PASSED
