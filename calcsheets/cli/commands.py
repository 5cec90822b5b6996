"""What each command does. Each returns the exit status."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from ..api import Result
from ..errors import InputError
from ..registry import built_in, built_in_modules, load
from ..text.describe import describe, example_file, input_rows
from ..text.report import table
from .console import say
from .sources import gather_inputs, is_workbook

PASSED, FAILED, REFUSED = 0, 1, 2


def _json(data: Any) -> None:
    say(json.dumps(data, indent=1), sys.stdout)


def list_templates(args: Namespace) -> int:
    found = [{"name": name, "title": built_in(name).title} for name in built_in_modules()]
    if args.json:
        _json(found)
    else:
        say("\n".join(table([list(entry.values()) for entry in found], "")), sys.stdout)
    return PASSED


def show(args: Namespace) -> int:
    if is_workbook(args.source):
        return _show_workbook(args)
    program = load(args.source)._program
    if args.example:
        if not program.example:
            raise InputError(f"{program.name} has no example: add an Example(...) to it")
        say(example_file(program), sys.stdout)
    elif args.json:
        inputs = {name: {"title": a, "allowed": b, "default": c} for name, a, b, c in input_rows(program)}
        _json({"name": program.name, "title": program.title, "inputs": inputs})
    else:
        say(describe(program), sys.stdout)
    return PASSED


def _show_workbook(args: Namespace) -> int:
    from ..excel.opening import SavedBook

    if args.example:
        raise InputError("--example takes a template, not a workbook")
    book = SavedBook(Path(args.source))
    places = {
        part: {name: {"sheet": book.sheet.title, "cell": spot.cell, "unit": spot.unit} for name, spot in spots.items()}
        for part, spots in (("inputs", book.inputs), ("results", book.results))
    }
    if args.json:
        _json({"sheets": {book.template: places}})
    else:
        for part, spots in places.items():
            lines = table([[name, place["cell"], place["unit"]] for name, place in spots.items()])
            say("\n".join([f"{part.title()}, on the sheet {book.sheet.title}", *lines]), sys.stdout)
    return PASSED


def _evaluate(args: Namespace, or_example: bool) -> tuple[Result, list[str] | None]:
    """The result, and for a workbook the cells that disagree with it."""
    if is_workbook(args.source):
        from ..excel.opening import SavedBook
        from ..excel.reading import evaluate_book

        if args.inputs or args.files:
            raise InputError(f"{args.source} holds its own inputs: change them in the workbook")
        book = SavedBook(Path(args.source))
        result, disagreements = evaluate_book(book, args.units)
        if book.program:
            say(f"{args.source} is not of a built-in template: the equations stored in it were used", sys.stderr)
        if disagreements is None:
            say(f"{args.source} stores no results, so none was compared with Python", sys.stderr)
        for line in disagreements or []:
            say(f"{args.source} disagrees: {line}", sys.stderr)
        return result, disagreements or []
    template, inputs = load(args.source), gather_inputs(args.inputs, args.files)
    if or_example and not args.files and not inputs.keys() - {"units"}:
        inputs = template._program.example | inputs
    return template.evaluate(inputs | ({"units": args.units} if args.units else {})), None


def calc(args: Namespace) -> int:
    result, disagreements = _evaluate(args, or_example=False)
    if args.json:
        _json(result.to_dict() | ({} if disagreements is None else {"disagreements": disagreements}))
    else:
        say(str(result), sys.stdout)
    return PASSED if result.ok and not disagreements else FAILED


def build(args: Namespace) -> int:
    result, _ = _evaluate(args, or_example=True)
    result.save(args.output, full=args.full, force=args.force)
    say(f"{args.output}: {result._calc.status}", sys.stdout)
    for warning in result.to_dict()["warnings"]:
        say(f"Warning: {warning}", sys.stdout)
    return PASSED if result.ok else FAILED
