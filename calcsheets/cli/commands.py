"""What each command does. Each returns the exit status."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..documents.opening import ProjectOutcome, is_project_file, is_workbook
from ..documents.printing import NO_CHECKS, as_data, as_text, is_checked, warnings
from ..errors import InputError
from ..evaluation.registry import built_in, built_in_modules, example_projects, load
from ..evaluation.template import Evaluation
from ..files import inside
from ..text.describe import describe, example_file, input_rows
from ..text.hand_calculation import table
from .console import progress, say
from .sources import evaluate, is_bare

# What only one command needs is imported by it, so that calc starts quickly.
if TYPE_CHECKING:
    from ..documents import revisions

PASSED, FAILED, REFUSED = 0, 1, 2


def print_json(data: Any) -> None:
    say(json.dumps(data, indent=1), sys.stdout)


def list_templates(args: Namespace) -> int:
    found = [{"name": name, "title": built_in(name).title} for name in built_in_modules()]
    if args.json:
        print_json(found)
    else:
        say("\n".join(table([list(entry.values()) for entry in found], "")), sys.stdout)
    return PASSED


def show(args: Namespace) -> int:
    if is_workbook(args.source):
        return _show_workbook(args)
    if is_project_file(args.source) or args.source in example_projects():
        raise InputError(f"{args.source}: show takes a template or a workbook; calc prints a project")
    program = load(args.source).program
    if args.example:
        if not program.example:
            raise InputError(f"{program.name} has no example: add an Example(...) to it")
        say(example_file(program), sys.stdout)
    elif args.json:
        inputs = {name: {"title": a, "allowed": b, "default": c} for name, a, b, c in input_rows(program)}
        print_json({"name": program.name, "title": program.title, "inputs": inputs})
    else:
        say(describe(program), sys.stdout)
    return PASSED


def _show_workbook(args: Namespace) -> int:
    from ..workbook.read.saved_book import SavedBook

    if args.example:
        raise InputError("--example takes a template, not a workbook")
    places = SavedBook(Path(args.source)).places()
    if args.json:
        print_json(places)
        return PASSED
    for sheet in places["sheets"].values():
        for part, spots in sheet.items():
            lines = table([[name, place["cell"], place["unit"]] for name, place in spots.items()])
            title = sheet["results"]["status"]["sheet"]
            say("\n".join([f"{part.title()}, on the sheet {title}", *lines]), sys.stdout)
    return PASSED


def _status(args: Namespace, found: ProjectOutcome) -> int:
    for line in found.disagreements or []:
        say(f"{args.source} disagrees: {line}", sys.stderr)
    return PASSED if found.project.status == "pass" and not found.disagreements else FAILED


def calc(args: Namespace) -> int:
    found = evaluate(args)
    project = found.project
    if args.json:
        data = project.calcs[0].result.to_dict() if project.lone else as_data(project)
        print_json(data | ({} if found.disagreements is None else {"disagreements": found.disagreements}))
    else:
        say(str(project.calcs[0].result) if project.lone else as_text(project), sys.stdout)
    return _status(args, found)


def _written(args: Namespace, found: ProjectOutcome, more: str = "") -> int:
    project = found.project
    failing = [] if project.lone else [sheet.id for sheet in project.calcs if not sheet.result.ok]
    verdict = (project.status if is_checked(project) else NO_CHECKS) + (f" ({', '.join(failing)})" if failing else "")
    say("\n".join([f"{args.output}: {verdict}{more}", *warnings(project)]), sys.stdout)
    return _status(args, found)


def build(args: Namespace) -> int:
    from ..documents.formats.table import BUILT
    from ..documents.saving import check_target, save

    check_target(Path(args.output), BUILT, args.force)
    found = evaluate(args, or_example=True)
    with progress("Writing") as writing:
        save(found.project, Path(args.output), full=args.full, brief=args.brief, force=args.force, progress=writing)
    for source in dict.fromkeys(sheet.source for sheet in found.project.calcs if not sheet.result.template.is_built_in):
        if is_project_file(args.output) and not _is_beside(Path(args.output), source):
            say(f"{args.output} needs your template {source}: copy it there, or check its path", sys.stderr)
    return _written(args, found)


def _is_beside(project: Path, name: str) -> bool:
    """The name may be from someone else's workbook, so nothing outside the folder is looked at."""
    return bool(name.isprintable() and (path := inside(project.parent, name)) and os.path.isfile(path))


def _passphrase() -> str:
    import getpass

    from ..api.projects import PASSPHRASE

    if PASSPHRASE in os.environ:
        return os.environ[PASSPHRASE]
    try:
        if sys.stdin.isatty():
            return getpass.getpass("Passphrase of the key: ")
    except EOFError:
        pass
    raise InputError(f"the key needs its passphrase: run this in a terminal, or set {PASSPHRASE}")


def stamp(args: Namespace) -> int:
    from ..documents import stamping

    if args.source in example_projects():
        raise InputError(
            f"{args.source} is an example, which is never stamped: build it as a .toml file, and edit that"
        )
    if is_bare(args):
        raise InputError(f"{load(args.source).name} has no inputs, and an example is never stamped: give your own")
    found = evaluate(args)
    with progress("Writing") as writing:
        stamping.stamp(
            found.project,
            found.disagreements or (),
            Path(args.output),
            engineer=args.engineer,
            license=args.license,
            date=args.date,
            wording=args.wording,
            seal=args.seal,
            acknowledge=args.acknowledge,
            key=args.key,
            passphrase=_passphrase,
            full=args.full,
            brief=args.brief,
            force=args.force,
            progress=writing,
        )
    return _written(
        args, found, f", stamped{' and signed' if args.key else ''}, fingerprint {found.project.fingerprint}"
    )


def answered(args: Namespace, findings: revisions.Findings | Evaluation) -> int:
    """Print it, and give the exit status."""
    if args.json:
        print_json(findings.to_dict())
    else:
        say(str(findings), sys.stdout)
    return PASSED if findings.ok else FAILED


def verify(args: Namespace) -> int:
    from ..documents import revisions

    return answered(args, revisions.verify(args.file, trust=args.trust))


def diff(args: Namespace) -> int:
    from ..documents import revisions

    return answered(args, revisions.diff(args.old, args.new, trusted=args.trusted))
