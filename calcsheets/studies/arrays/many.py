"""Many cases of one template, evaluated together."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ...errors import InputError, UnknownInputError, nearest, quoted
from ...evaluation.template import CompiledTemplate, Evaluation
from ...ir.program import Program, node_name, row_of
from ...runtime.inputs import public_name
from ...units.number_text import passes
from .columns import Inputs
from .frames import as_frame, frame_columns, is_frame, require_one_index
from .passes import SAID, Pass
from .tape import Array

_REMARKS = {"warnings": "warning", "not_checked": "unchecked", "assumptions": "assumption"}
_OWN = ("status", "error", *_REMARKS)


def evaluate_many(template: CompiledTemplate, inputs: Any, more: Mapping[str, Any]) -> Any:
    """The `Cases` of these inputs, or a DataFrame of results for a DataFrame."""
    program = template.program
    if not (is_frame(inputs) or isinstance(inputs, Mapping | None)):
        raise InputError(f"inputs are given as keywords, a mapping or a DataFrame, not as {quoted(inputs)}")
    first = frame_columns(program, inputs) if is_frame(inputs) else (inputs or {}).items()
    given = [(str(name), value) for name, value in (*first, *more.items())]
    system, results = (_option(given, name, default) for name, default in (("units", "US"), ("results", ())))
    if not isinstance(system, str) or (system := system.upper()) not in template.units:
        raise InputError(f"units = {quoted(system)}: enter US or SI, once for all the cases")
    if not isinstance(results, Iterable):
        raise InputError(f"results = {quoted(results)}: give a list of names")
    names = [result_name(program, name) for name in ([results] if isinstance(results, str) else results)]
    given = [(name, value) for name, value in given if name not in ("units", "results")]
    require_one_index([inputs, *(value for _, value in given)])
    read = Inputs(program, template.units[system], given)
    if not is_frame(inputs):
        return Cases(template, system, read, names)
    if not read.columns or read.size != len(inputs):
        raise InputError("the DataFrame has no column of inputs")
    answers = [check.ratio for check in program.checks] or [
        node.name for node in program.nodes if node.kind == "step" and not (node.working or node.axes or names)
    ]
    verdict = [name for name in ("ratio_max", "governing_check") if name in program.by_name]
    names = list(dict.fromkeys(["status", *verdict, *answers, *names, *_OWN]))
    batch = Cases(template, system, read, names)
    return as_frame(program, inputs, [(name, *batch.shown(name)) for name in names])


def _option(given: list[tuple[str, Any]], name: str, default: Any) -> Any:
    if len(found := [value for key, value in given if key == name]) > 1:
        raise InputError(f"{name} is given twice")
    return found[0] if found else default


def result_name(program: Program, label: Any) -> str:
    name = public_name(str(label))
    known = {n.name: n for n in program.nodes if not (n.working or n.is_message) and len(n.axes) < 2}
    node, row = known.get(node_name(name)), row_of(name)
    if name in _OWN or (node and name == node.label(max(row or 0, 0) if node.axes else None)):
        return name
    hint = f" Ask for {node.label(0 if node.axes else None)}." if node else nearest(name, [*known, *_OWN])
    raise UnknownInputError(f"{program.name} has no value {quoted(name)}.{hint}")


class Cases:
    """Many finished cases. Each result is worked for all of them when it is first asked for."""

    def __init__(self, template: CompiledTemplate, system: str, inputs: Inputs, names: Sequence[str]) -> None:
        self.template, self._system, self._inputs = template, system, inputs
        verdict = [name for name in ("ratio_max", "governing_check") if name in template.program.by_name]
        wanted = [SAID if name in _REMARKS else name for name in names if name not in ("status", "error")]
        done = Pass(template, system, inputs, [*verdict, *wanted]).run()
        self._found, self.refused, self._causes = done.found, done.refused, done.causes
        self.ok: Array = ~self.refused & passes(self._found.get("ratio_max", 0))  # type: ignore[arg-type]

    def __len__(self) -> int:
        return self._inputs.size

    def evaluation(self, case: int) -> Evaluation:
        """The whole calculation of one case, counted from 0. Raises InputError if it is refused."""
        if not -len(self) <= operator.index(case) < len(self):
            raise IndexError(f"there is no case {case}: the {len(self)} cases are counted from 0")
        return self.template.evaluate(self._inputs.case(case), self._system)

    def shown(self, name: str) -> tuple[Array, str]:
        if name == "status":
            return np.array(["fail", "pass", "refused"], object)[self.ok + 2 * self.refused], ""
        if name == "error":
            causes = np.full(len(self), None)
            causes[self.refused] = [self._cause(case) for case in np.flatnonzero(self.refused).tolist()]
            return causes, ""
        if name in _REMARKS:
            return np.array([said and said[_REMARKS[name]] for said in self._worked(SAID)], object), ""
        if (values := self._worked(name)).dtype == object:
            return values.copy(), ""
        units = self.template.units[self._system]
        unit = units.shown(self.template.program.by_name[node_name(name)].unit)
        size = units[unit]
        return (np.round((values - size.offset) / size.factor, 10) if size.offset else values / size.factor + 0.0), unit

    def _worked(self, name: str) -> Array:
        if name not in self._found:
            self._found |= Pass(self.template, self._system, self._inputs, [name]).run(self.refused).found
        return self._found[name]

    def _cause(self, case: int) -> str:
        """The cause of a case's refusal in the words of `evaluate`, which costs one evaluation."""
        if case not in self._causes:
            try:
                self.evaluation(case)
            except InputError as error:
                self._causes[case] = str(error)
        return self._causes.get(case, "it lies on a limit to within rounding: evaluate this case singly")
