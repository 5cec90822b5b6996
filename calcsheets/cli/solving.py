"""The solve and table commands."""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from ..errors import InputError, quoted
from ..evaluation.registry import load
from ..units.quantities import split_values
from .commands import FAILED, PASSED, REFUSED, answered, print_json
from .console import progress, say
from .sources import gather_inputs


def solve(args: Namespace) -> int:
    from ..studies.solve.answer import NoAnswer
    from ..studies.solve.search import solve as find

    try:
        result = find(load(args.source), args.name, _given(args))
    except NoAnswer as error:
        say(f"calcsheets: {error}", sys.stderr)
        return FAILED
    return answered(args, result)


def table(args: Namespace) -> int:
    from ..documents.formats.table import GRIDS
    from ..documents.saving import check_target, save_grid
    from ..studies.table.tabulation import table as make

    if args.output:
        check_target(Path(args.output), GRIDS, args.force)
    given, over = _given(args, step=args.step, title=args.title), dict(map(_axis, (args.rows, args.columns)))
    with progress("Calculating") as calculating:
        made = make(load(args.source), args.name, over, given, calculating)
    if args.output:
        save_grid(made.grid, Path(args.output), args.force)
    if args.json:
        print_json(made.to_dict())
    else:
        say(f"Wrote {args.output}" if args.output else str(made), sys.stdout)
    if refused := sum(cell.status == "refused" for row in made.grid.cells for cell in row):
        say(f"calcsheets: refused in {refused} of the cells: the table's notes say why", sys.stderr)
        return REFUSED
    return PASSED if made.ok else FAILED


def _given(args: Namespace, **more: Any) -> dict[str, Any]:
    given = gather_inputs(args.inputs, args.files)
    options = {"find": args.find, "between": args.between} | more
    chosen = {"units": args.units, "target": args.target, "options": {k: v for k, v in options.items() if v}}
    return given | {name: value for name, value in chosen.items() if value}


def _axis(word: str) -> tuple[str, list[str]]:
    name, equals, values = word.partition("=")
    if not equals:
        raise InputError(f'{quoted(word)} is not a name and its values, as in "spacing=12 in, 16 in"')
    return name.strip(), split_values(values)
