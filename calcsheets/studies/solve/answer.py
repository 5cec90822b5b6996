"""What a solve gives: the usual result, with a statement of what was found."""

from __future__ import annotations

from copy import copy
from typing import Any, NamedTuple

from ...errors import InputError
from ...evaluation.template import Evaluation
from ...text.hand_calculation import wrapped
from ...units.number_text import show, with_unit
from ...units.table import pretty


class NoAnswer(InputError):
    """The inputs are sound, but no value passes, or none meets the target."""


class Finding(NamedTuple):
    name: str
    value: float
    unit: str
    limit: str  # "greatest", "least" or "target"
    cause: str  # "check", "refusal", "range" or "target"
    governed_by: str
    warnings: tuple[str, ...] = ()

    def headline(self) -> str:
        value = with_unit(show(self.value, "entered"), pretty(self.unit))
        if self.limit == "target":
            return f"Solved: {self.name} = {value}, for {self.governed_by}"
        return f"Solved: the {self.limit} {self.name} is {value}, limited by {self.governed_by}"


class Solved(Evaluation):
    def __init__(self, result: Evaluation, finding: Finding) -> None:
        calc = copy(result.calc)  # for what is saved
        calc.notes = (*(("warning", said) for said in finding.warnings), ("assumption", finding.headline()))
        super().__init__(result.template, calc)
        self.plain, self.finding = result, finding

    def __reduce__(self) -> tuple[Any, ...]:
        return Solved, (self.plain, self.finding)

    def __str__(self) -> str:
        return "\n".join([*(line for said in self._said() for line in wrapped(said, 4)), "", str(self.plain)])

    def to_dict(self) -> dict[str, Any]:
        found, solved = self.plain.to_dict(), self.finding._asdict()
        found["warnings"] = [*solved.pop("warnings"), *found["warnings"]]
        return found | {"solved": solved}

    def with_preface(self) -> tuple[list[str], Evaluation]:
        return self._said(), self.plain

    def _said(self) -> list[str]:
        return [self.finding.headline(), *(f"  Warning: {said}" for said in self.finding.warnings)]
