"""`calcsheets list`: print the built-in templates."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ...evaluation.registry import built_in, built_in_modules
from ...text.hand_calculation import table
from .. import options
from ..console import say
from ..reporting import PASSED, print_json


def add_arguments(parser: ArgumentParser) -> None:
    options.add_json(parser)


def run(args: Namespace) -> int:
    found = [{"name": name, "title": built_in(name).title} for name in built_in_modules()]
    if args.json:
        print_json(found)
    else:
        say("\n".join(table([list(entry.values()) for entry in found], "")), sys.stdout)
    return PASSED
