"""The axes that steps vary along."""

from __future__ import annotations

from ..errors import TemplateError
from .formulas import Formula, Position, Value, apply, formula
from .template import Declared


class Axis(Declared):
    """A set of rows, such as load combinations. A step varies along the axes of all that it reads."""

    def __init__(self, title: str, size: Formula | int | None) -> None:
        self.declare()
        self.title, self.size = title, None if size is None else formula(size)
        self.index = apply("index", tag=(self,))
        self.room = apply("room", tag=(self,))
        self.mask: Formula | None = None
        self.label: Formula | None = None
        self.word = ""

    def __getitem__(self, row: Formula | int) -> Position:
        return Position(self, formula(row))

    def each(self, *values: Value) -> Formula:
        """One value for each row."""
        if self.size is not None and self.size.op == "num" and len(values) != self.size.args[0].tag[0]:
            raise TemplateError(f"{self.title} has {self.size.args[0].tag[0]} rows, not {len(values)}")
        return apply("choose", self.index, *values)

    def keep(self, step: Formula) -> None:
        """From here on, only the rows where this step is true exist."""
        self.mask = step

    def name_rows(self, step: Formula, word: str) -> None:
        """This text step names each row. A check's governing row is published as <word>_<check>."""
        self.label, self.word = step, word
