"""`calcsheets verify`: list what has changed in a file since it was built."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ...documents import revisions
from ...documents.formats.table import VERIFIED, either
from .. import options
from ..reporting import print_answer


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=f"an {either(VERIFIED)} file")
    parser.add_argument(
        "--trust", action="append", default=[], metavar="CERT", help="a certificate that the signer's must chain to"
    )
    options.add_json(parser)


def run(args: Namespace) -> int:
    return print_answer(args, revisions.verify(args.file, trust=args.trust))
