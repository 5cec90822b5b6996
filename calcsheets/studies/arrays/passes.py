"""One pass over every case of a batch. Arrays settle the plain cases, and `evaluate` any that they leave in doubt."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...errors import InputError
from ...evaluation.template import CompiledTemplate, Evaluation
from ...ir.program import NUMERIC, REMARKS, Node, Program, node_name, row_of
from ...runtime.inputs import Entered, constant_default, read_inputs
from ...runtime.library import COMPARE
from ...units.table import Units
from .cells import ABSENT, TracedCell
from .columns import Inputs, VaryingInput
from .tape import Array, Replay, Slot
from .tracing import Trace

# Tracing costs about as much as this many single evaluations.
FEWEST = 40
# Asked for like a name: for each case, the text of each kind of remark.
SAID = "(remarks)"


class Pass:
    """Works some named results for every case of a batch.

    `found` has an array for each name: numbers in base units or NaN, and anything else as objects or None.
    """

    def __init__(self, template: CompiledTemplate, system: str, inputs: Inputs, names: Sequence[str]) -> None:
        self.template, self.system, self.inputs = template, system, inputs
        self.program, self.units = template.program, template.units[system]
        self.nodes = {name: self.program.by_name[node_name(name)] for name in names if name != SAID}
        self.found: dict[str, Array] = {
            name: np.full(inputs.size, np.nan if name in self.nodes and self.nodes[name].type in NUMERIC else None)
            for name in names
        }
        self.refused = np.zeros(inputs.size, bool)
        self.causes: dict[int, str] = {}  # of the refused cases that were evaluated singly

    def run(self, refused: Array | None = None) -> Pass:
        """Work every case, but for those already known to be refused."""
        for unread in [column.unread for column in self.inputs.columns] if refused is None else [refused]:
            self.refused |= unread
        for cases in self._groups(np.flatnonzero(~self.refused)):
            for case in (self._on_arrays(cases) if len(cases) >= FEWEST else cases).tolist():
                self._single(case)
        if self.refused.any():
            for column in self.found.values():
                column[self.refused] = None if column.dtype == object else np.nan
        return self

    def _groups(self, cases: Array) -> Iterator[Array]:
        """The cases, in groups that can share one trace.

        Cases that differ only in numbers. A default is set apart, as entering one keeps the smaller shape.
        """
        keys = [_key(column, self.units) for column in self.inputs.columns]
        if differing := [key[cases] for key in keys if key is not None]:
            order = np.lexsort(differing)
            changes = np.logical_or.reduce([key[order[1:]] != key[order[:-1]] for key in differing])
            yield from np.split(cases[order], np.flatnonzero(changes) + 1)
        else:
            yield cases

    def _evaluate(self, case: int) -> Evaluation | None:
        try:
            return self.template.evaluate(self.inputs.case(case), units=self.system)
        except InputError as error:
            self.refused[case], self.causes[case] = True, str(error)
            return None

    def _single(self, case: int) -> None:
        if (result := self._evaluate(case)) is None:
            return
        calc = result.calc
        for name, node in self.nodes.items():
            value, row = self._folded(node, calc.program), row_of(name)
            if self._is_given_out(node, calc.program) and (row is None or row < calc.size(node.axes[0])):
                whole = calc.values[node.name]
                value = (whole if row is None else whole[row]) if calc.has(node.name, row) else None
            self.found[name][case] = np.nan if value is None and node.type in NUMERIC else value
        if SAID in self.found:
            self.found[SAID][case] = _remarks(result)

    def _is_given_out(self, node: Node, shaped: Program) -> bool:
        own = shaped.by_name.get(node.name)
        return bool(own and (not own.working or own.name in shaped.quoted))

    def _folded(self, node: Node, shaped: Program) -> Any:
        """The default of an input that the shape does without."""
        return constant_default(node, self.units) if node.prefilled and node.name not in shaped.by_name else None

    def _trace(self, entered: Entered) -> tuple[Trace, dict[Slot, Array]]:
        shape = next(s for s in self.program.shapes if self.template.holds(s, entered, self.units))
        values = {name: list(v) if isinstance(v, list) else v for name, v in entered.values.items()}
        shaped = self.template.machine(shape, self.units).program
        trace, slots = Trace(shaped, self.units, Entered(values, entered.typed, entered.rooms)), {}
        for column in self.inputs.columns:
            if column.node:
                slots[slot := trace.slot()] = column.values
                if (row := row_of(column.label)) is None:
                    values[column.node.name] = slot
                else:
                    values[column.node.name][row] = slot
        trace.run()
        return trace, slots

    def _cell(self, trace: Trace, name: str) -> TracedCell:
        node, row = self.nodes[name], row_of(name)
        if not self._is_given_out(node, trace.program):
            return ABSENT if (value := self._folded(node, trace.program)) is None else TracedCell(value)
        cells = trace.flat(node.name)
        return cells[row or 0] if (row or 0) < len(cells) else ABSENT

    def _on_arrays(self, cases: Array) -> Array:
        """Work a group on arrays. Returns the cases in doubt, where something that matters failed or overflowed."""
        try:
            trace, slots = self._trace(read_inputs(self.program, self.units, self.inputs.case(cases[0])))
        except (InputError, OverflowError):
            return cases
        nodes = trace.program.nodes
        limits = [cell for node in nodes if node.kind == "limit" for cell in trace.flat(node.name)]
        broken = trace.any(trace.opposite(trace.lacking(cell)) for cell in limits)
        doubt = trace.any(cell.failed for node in nodes if node.needed for cell in trace.flat(node.name))
        if doubt is True and self._evaluate(int(cases[0])) is None:  # for a cause that no varying number touches
            self.refused[cases] = True
            return cases[:0]
        cells = [self._cell(trace, name) for name in self.nodes]
        doubt = trace.any([doubt, *(cell.failed for cell in (*cells, *limits))])
        marks = _marks(trace) if SAID in self.found else []
        parts = [part for cell in cells for part in (0.0 if cell.value is None else cell.value, cell.absent)]
        worked = (cell.value for node in nodes if node.type in NUMERIC for cell in trace.flat(node.name))
        run = Replay(trace, [broken, doubt, *parts, *marks], [value for value in worked if type(value) is Slot])
        left, said = [cases[:0]], dict[bytes, Any]()
        for start in range(0, len(cases), run.chunk):
            some = cases[start : start + run.chunk]
            at = slice(some[0], some[-1] + 1) if some[-1] - some[0] < len(some) else some
            (broken, doubt, *values), huge = run({slot: column[at] for slot, column in slots.items()})
            is_refused = np.broadcast_to(broken & np.logical_not(huge), len(some))
            is_left = ~is_refused & (doubt | huge)
            self.refused[at] |= is_refused
            left.append(some[is_left])
            for number, name in enumerate(self.nodes):
                self._store(trace, name, at, *values[2 * number : 2 * number + 2])
            if SAID in self.found:
                self._remark(some, ~(is_refused | is_left), values[len(parts) :], said)
        return np.concatenate(left)

    def _store(self, trace: Trace, name: str, at: Any, value: Any, absent: Any) -> None:
        kind = self.nodes[name].type
        if absent is True:
            return
        if kind not in NUMERIC:
            choices = [False, True] if kind == "flag" else list(trace.words)
            value = np.array([*choices, None], object)[np.where(absent, -1, value).astype(np.intp)]
        elif absent is not False:
            value = np.where(absent, np.nan, value)
        self.found[name][at] = value

    def _remark(self, cases: Array, wanted: Array, marks: list[Any], said: dict[bytes, Any]) -> None:
        """Find the remarks of each case. Those with the same marks have the same, so one of each is evaluated."""
        table, cases = np.column_stack(np.broadcast_arrays(np.zeros(len(cases)), *marks))[wanted], cases[wanted]
        differing = table[:, (table != table[:1]).any(axis=0)]
        firsts, which = np.zeros(min(len(cases), 1), int), np.zeros(len(cases), int)
        if differing.size:
            _, firsts, which = np.unique(differing, axis=0, return_index=True, return_inverse=True)
        for first in firsts.tolist():
            if (key := table[first].tobytes()) not in said:
                result = self._evaluate(int(cases[first]))
                said[key] = None if result is None else _remarks(result)
        self.found[SAID][cases] = np.array([said[table[i].tobytes()] for i in firsts], object)[which.ravel()]


def _key(column: VaryingInput, units: Units) -> Array | None:
    if (node := column.node) is None:
        return column.values
    if (default := constant_default(node, units)) is None:
        return None
    is_default: Any = COMPARE["eq"](column.values, default)  # type: ignore[arg-type]
    return is_default if is_default.any() else None


def _marks(trace: Trace) -> list[Slot]:
    """All that the remarks depend on: the text of each, and which entries were used."""
    program = trace.program
    texts = [cell for node in program.nodes if node.kind in REMARKS for cell in trace.flat(node.name)]
    uses = [c for name in trace.entered.values for node in program.sharing.get(name, ()) for c in trace.flat(node.name)]
    marks = [*(trace.where(trace.lacking(cell), "", cell.value) for cell in texts), *map(trace.lacking, uses)]
    return [mark for mark in dict.fromkeys(marks) if type(mark) is Slot]


def _remarks(result: Evaluation) -> dict[str, str]:
    said = result.calc.remarks()
    return {kind: "; ".join(words for each, words in said if each == kind) for kind in REMARKS}
