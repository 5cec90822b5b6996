"""`calcsheets push`: write inputs into a workbook in Excel or LibreOffice."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from .. import options
from ..console import say
from ..reporting import print_live
from ..sources import gather_inputs


def add_arguments(parser: ArgumentParser) -> None:
    options.add_workbook(parser)
    options.add_inputs(parser)
    options.add_units(parser)
    options.add_calc_id(parser)
    parser.add_argument("--save", action="store_true", help="save the workbook afterwards")
    options.add_force(parser, "change a stamped workbook or one with AutoSave on, or write over a link")
    options.add_json(parser)


def run(args: Namespace) -> int:
    from ...live.link import connect

    inputs = gather_inputs(args.inputs, args.files) | ({"units": args.units} if args.units else {})
    with connect(args.source, force=args.force) as live:
        found = live.write_inputs(dict(inputs), args.sheet, and_save=args.save)
    status = print_live(args, live, found)
    if args.save or inputs.keys() - {"units"}:
        unsaved = "the file is as it was: --save keeps the inputs" if live.is_hidden else "changed, and not yet saved"
        say(f"{args.source}: {'saved' if args.save else unsaved}", sys.stderr)
    return status
