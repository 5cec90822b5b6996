"""The command that writes a workbook of LAMBDA functions."""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path

from .commands import PASSED
from .console import say


def run(args: Namespace) -> int:
    from ..documents.functions_file import save_functions

    count = len(save_functions(args.sources, Path(args.output), args.force))
    say(f"{args.output}: {count} function{'s' * (count != 1)}", sys.stdout)
    return PASSED
