"""`calcsheets diff`: list what differs between two revisions."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ...documents import revisions
from .. import options
from ..reporting import print_answer


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("old", metavar="A", help="a project file, a workbook or a PDF")
    parser.add_argument("new", metavar="B", help="a later one")
    options.add_trusted(parser)
    options.add_json(parser)


def run(args: Namespace) -> int:
    return print_answer(args, revisions.diff(args.old, args.new, trusted=args.trusted))
