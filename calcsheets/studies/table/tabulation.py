"""A template solved or evaluated over two inputs: a span or capacity table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from itertools import product
from typing import Any

from ...errors import InputError, quoted
from ...evaluation.template import CompiledTemplate, Evaluation
from ...ir.program import node_name
from ...runtime.inputs import public_name, read_inputs
from ...text.formulas import value_text
from ...text.grid import Grid, grid_text
from ...text.hand_calculation import shown_inputs
from ...units.table import pretty
from ...version import VERSION
from ..solve.search import OPTIONS, read_options
from ..solve.target import Target, result_node
from ..solve.trials import Trials, units_of, without
from .cells import WorkedCell, evaluated, read_step, solved

MOST_CELLS = 2500


class Tabulation:
    """The finished table: its `grid` of entries, and the calculation of each cell that has one."""

    def __init__(self, grid: Grid, results: list[list[Evaluation | None]], about: dict[str, Any]) -> None:
        self.grid, self.results, self._about = grid, results, about
        self.ok = all(cell.status == "pass" for row in grid.cells for cell in row)

    def __str__(self) -> str:
        return grid_text(self.grid)

    def to_dict(self) -> dict[str, Any]:
        grid = self.grid
        return self._about | {
            "unit": grid.unit,
            "cells": [[cell._asdict() for cell in row] for row in grid.cells],
            "inputs": {name: value for _, name, value in grid.inputs},
            "notes": list(grid.notes),
        }


def table(
    template: CompiledTemplate,
    name: str,
    over: Any,
    given: Mapping[str, Any],
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Tabulation:
    if not isinstance(name, str):
        raise InputError(f"what a table gives is named by text, not by {quoted(name)}")
    name, inputs, program = public_name(name), dict(given), template.program
    target, options = inputs.pop("target", None), read_options(inputs.pop("options", None), (*OPTIONS, "step", "title"))
    title, step = options.pop("title", program.title), options.pop("step", None)
    node, units, axes = result_node(template, name), units_of(template, inputs), _axes(over, name)
    is_solved = node.kind == "input" or target is not None or bool(options) or step is not None
    replaced = []
    for varied in (*axes, *([name] if is_solved else [])):
        inputs, held = without(inputs, varied)
        replaced += [] if held is None else [f"Warning: the {varied} that was entered is replaced by the table's"]
    typed = read_inputs(program, units, {key: value for key, value in inputs.items() if key != "units"}).typed
    labels = [[read_inputs(program, units, {axis: v}).typed[axis] for v in values] for axis, values in axes.items()]
    cases = [inputs | dict(zip(axes, pair, strict=True)) for pair in product(*axes.values())]
    what = f"{node.title} ({name})" + (f", in {pretty(units.shown(node.unit))}" if node.unit else "")

    def each(work: Callable[[dict[str, Any]], WorkedCell]) -> list[WorkedCell]:
        done = []
        for case in cases:
            done.append(work(case))
            progress(len(done), len(cases))
        return done

    if is_solved:
        trials = Trials(template, name, inputs)
        size, goal = 0 if step is None else read_step(trials, step), None if target is None else Target(trials, target)
        cells = each(lambda case: solved(template, name, case, size, {"target": target, "options": options}))
        limits = Counter(cell.limit for cell in cells if cell.limit)
        way = max(limits, key=limits.__getitem__, default="limiting")
        if len(limits) > 1:  # one heading must be true of every cell
            cells = each(lambda case: solved(template, name, case, size, {"options": options | {"find": way}}))
        caption = f"{what}: the value at which {goal}" if goal else f"{what}: the {way} value that passes"
        caption += "" if goal or trials.is_whole else f", rounded {'up' if way == 'least' else 'down'}"
    else:
        cells, caption = each(lambda case: evaluated(template, name, node, case)), what
    if all(cell.entry.status == "refused" for cell in cells):
        raise InputError(f"every cell is refused. The first: {cells[0].notes[0].removeprefix('Refused: ')}")
    if not is_solved and all(cell.entry.value is None for cell in cells):
        raise InputError(f"{name} does not apply to these inputs")
    down, across = axes
    caption += f". Rows: {down}. Columns: {across}." + (" With each, what governs." if program.checks else "")
    width, places = len(labels[1]), [f"{a} / {b}" for a, b in product(*labels)]
    rows = [cells[n : n + width] for n in range(0, len(cells), width)]
    grid = Grid(
        str(title),
        caption,
        f"{down} \\ {across}",
        units.shown(node.unit),
        labels[0],
        labels[1],
        [[cell.entry for cell in row] for row in rows],
        _fixed(template, typed, cells, {*axes, name}),
        replaced + _notes(cells, places),
        f"PRELIMINARY. calcsheets {VERSION}, template {program.name}",
    )
    about = {"template": program.name, "name": name, "over": dict(zip(axes, labels, strict=True))}
    return Tabulation(grid, [[cell.result for cell in row] for row in rows], about)


def _axes(over: Any, name: str) -> dict[str, list[Any]]:
    if not isinstance(over, Mapping) or len({public_name(str(axis)) for axis in over}) != 2 or len(over) != 2:
        raise InputError("a table is over two different inputs: the rows' and then the columns', each with its values")
    axes = {}
    for axis, values in over.items():
        if axis == name:
            raise InputError(f"{name} is what the table gives, so it cannot also be its rows or columns")
        try:
            found = [] if isinstance(values, str) or not isinstance(values, Iterable) else list(values)
        except TypeError:  # a single quantity
            found = []
        if not found:
            raise InputError(f"{axis} = {quoted(values)}: give a list of its values")
        axes[public_name(str(axis))] = found
    down, across = map(len, axes.values())
    if down * across > MOST_CELLS:
        raise InputError(f"the table would have {down * across:,} cells: at most {MOST_CELLS:,} are allowed")
    return axes


def _fixed(
    template: CompiledTemplate, typed: dict[str, str], cells: list[WorkedCell], varied: set[str]
) -> list[tuple[str, str, str]]:
    """What was entered, and then the defaults that were used."""
    nodes = template.program.by_name
    defaults: dict[str, dict[str, None]] = {}
    for calc in (cell.result.calc for cell in cells if cell.result is not None):
        for node in shown_inputs(calc):
            if node.name not in typed and node.name not in varied:
                defaults.setdefault(node.name, {})[calc.say(value_text(node))] = None
    stated = typed | {name: f"{' or '.join(values)} (default)" for name, values in defaults.items()}
    return [(nodes[node_name(name)].title, name, value) for name, value in stated.items()]


def _notes(cells: list[WorkedCell], places: list[str]) -> list[str]:
    """Each remark once, with the cells that it is about unless that is all of them."""
    where: dict[str, list[str]] = {}
    for cell, place in zip(cells, places, strict=True):
        for note in dict.fromkeys(cell.notes):
            where.setdefault(note.replace("\n", "; "), []).append(place)
    return [note if len(at) == len(cells) else f"{note} [{'; '.join(at)}]" for note, at in where.items()]
