"""The commands that reach a running spreadsheet."""

from __future__ import annotations

import sys
from argparse import Namespace
from typing import TYPE_CHECKING, Any

from ..documents.printing import summary
from .commands import FAILED, PASSED, print_json
from .console import say
from .sources import gather_inputs

if TYPE_CHECKING:
    from ..live.link import LiveWorkbook


def push(args: Namespace) -> int:
    from ..live.link import connect

    inputs = gather_inputs(args.inputs, args.files) | ({"units": args.units} if args.units else {})
    with connect(args.source, force=args.force) as live:
        found = live.write_inputs(dict(inputs), args.sheet, and_save=args.save)
    status = _printed(args, live, found)
    if args.save or inputs.keys() - {"units"}:
        unsaved = "the file is as it was: --save keeps the inputs" if live.is_hidden else "changed, and not yet saved"
        say(f"{args.source}: {'saved' if args.save else unsaved}", sys.stderr)
    return status


def pull(args: Namespace) -> int:
    from ..live.link import connect

    with connect(args.source) as live:
        found = live.pull(sheet=args.sheet, units=args.units)
    return _printed(args, live, found)


def _printed(args: Namespace, live: LiveWorkbook, found: Any) -> int:
    """One calc of a project comes with the verdict on them all, as its links may have changed those."""
    project = getattr(found, "project", found)
    is_part = found is not project and not project.in_python.lone
    if args.json:
        whole = project.to_dict()
        print_json(found.to_dict() | ({key: whole[key] for key in ("status", "sheets")} if is_part else {}))
    else:
        others = (
            ["", "The whole workbook", *summary(project.in_python)] if is_part and not project.disagreements else []
        )
        say("\n".join([str(found), *others]), sys.stdout)
    notes = ["it is open somewhere that cannot be reached, so this is the file as last saved"] * bool(live.elsewhere)
    for note in (*notes, *project.notes):
        say(f"{args.source}: {note}", sys.stderr)
    for line in project.disagreements:
        say(f"{args.source} disagrees: {line}", sys.stderr)
    return PASSED if project.ok else FAILED


def self_check(args: Namespace) -> int:
    from ..addin.checking import check
    from ..live.self_check import trials

    outcomes = []
    for what, passed, detail in trials(check):
        outcomes.append(passed)
        word = {True: "ok", False: "FAILED", None: "skipped"}[passed]
        say(f"{word:8}{what}{': ' if detail else ''}{detail}", sys.stdout)
    say(f"{outcomes.count(True)} passed, {outcomes.count(False)} failed, {outcomes.count(None)} skipped", sys.stdout)
    return FAILED if False in outcomes else PASSED
