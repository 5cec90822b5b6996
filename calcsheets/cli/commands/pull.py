"""`calcsheets pull`: evaluate what is typed in an open workbook."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from .. import options
from ..reporting import print_live


def add_arguments(parser: ArgumentParser) -> None:
    options.add_workbook(parser)
    options.add_units(parser)
    options.add_calc_id(parser)
    options.add_json(parser)


def run(args: Namespace) -> int:
    from ...live.link import connect

    with connect(args.source) as live:
        found = live.pull(sheet=args.sheet, units=args.units)
    return print_live(args, live, found)
