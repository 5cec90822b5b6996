"""`calcsheets selfcheck`: try calcsheets in this machine's spreadsheet program."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ..console import say
from ..reporting import FAILED, PASSED


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(args: Namespace) -> int:
    from ...addin.checking import check
    from ...live.self_check import trials

    outcomes = []
    for what, passed, detail in trials(check):
        outcomes.append(passed)
        word = {True: "ok", False: "FAILED", None: "skipped"}[passed]
        say(f"{word:8}{what}{': ' if detail else ''}{detail}", sys.stdout)
    say(f"{outcomes.count(True)} passed, {outcomes.count(False)} failed, {outcomes.count(None)} skipped", sys.stdout)
    return FAILED if False in outcomes else PASSED
