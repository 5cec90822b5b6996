"""`load`, and the template that it returns."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any

from ..errors import InputError
from ..evaluation import registry
from ..evaluation.template import CompiledTemplate
from ..files import Name
from .results import Result
from .tables import Table


def load(template: Name) -> LoadedTemplate:
    """A built-in template by name, or your own by the path of its .py file, which is run as Python."""
    return _front(registry.load(template))


def _front(compiled: CompiledTemplate) -> LoadedTemplate:
    return _built_in_front(compiled) if compiled.is_built_in else LoadedTemplate(compiled)


@cache
def _built_in_front(compiled: CompiledTemplate) -> LoadedTemplate:
    """One object for each built-in template, however often it is loaded."""
    return LoadedTemplate(compiled)


def gathered(inputs: Mapping[str, Any] | None, more: Mapping[str, Any]) -> dict[str, Any]:
    """Inputs given as one mapping, as keywords, or both."""
    if not isinstance(inputs, Mapping | None):
        advice = ": give a row of a DataFrame as row.to_dict()" if hasattr(inputs, "iloc") else ""
        raise InputError(f"inputs are given as keywords or as a mapping, not as {type(inputs).__name__}{advice}")
    if twice := [name for name in more if name in (inputs or {})]:
        raise InputError(f"{twice[0]} is given twice")
    return {**(inputs or {}), **more}


class LoadedTemplate:
    """A template that is ready to evaluate, solve, tabulate or pick from."""

    def __init__(self, compiled: CompiledTemplate) -> None:
        self._compiled = compiled
        self.name, self.title = compiled.name, compiled.title

    def __repr__(self) -> str:
        return f"<template {self.name}: {self.title}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _front, (self._compiled,)

    def evaluate(self, inputs: Mapping[str, Any] | None = None, /, **more: Any) -> Result:
        """The calculation for these inputs. `units="SI"` changes what is shown. Raises InputError to refuse."""
        return Result(self._compiled.evaluate(gathered(inputs, more)))

    def solve(self, name: str, inputs: Mapping[str, Any] | None = None, /, **more: Any) -> Result:
        """The result at the greatest or least value of a numeric input that passes.

        With `target={"M": "2 kip*ft"}`, at the value that gives that result. `options` may hold `find` ("greatest" or
        "least") and `between` (two values). Raises InputError if there is no such value.
        """
        from ..studies.solve.search import solve

        return Result(solve(self._compiled, name, gathered(inputs, more)))

    def table(
        self, name: str, over: Mapping[str, Any], inputs: Mapping[str, Any] | None = None, /, **more: Any
    ) -> Table:
        """An input solved for, or a result evaluated, over the values of two inputs: the rows', then the columns'.

        It takes what `solve` does, and the options `step` (to round a limit to) and `title`.
        """
        from ..studies.table.tabulation import table

        return Table(table(self._compiled, name, over, gathered(inputs, more)))

    def pick(self, name: str | None = None, inputs: Mapping[str, Any] | None = None, /, **more: Any) -> Result:
        """The result for the lightest value of an input that passes, or else the nearest miss, which is not `ok`.

        `options` replaces the usual candidates, and `max_depth` rules out the deeper ones.
        """
        from ..studies.pick.search import pick

        return Result(pick(self._compiled, name, gathered(inputs, more)))

    def evaluate_many(self, inputs: Any = None, /, **more: Any) -> Any:
        """Run a case for each value of the inputs that are arrays or lists, or for each row of a DataFrame.

        Gives a Batch, or a DataFrame for a DataFrame. `results` names values to work at once. A refused case is marked
        and does not stop the rest.
        """
        from .batches import evaluate_many

        return evaluate_many(self._compiled, inputs, more)

    def equation(self, name: str) -> Any:
        """A step as a plain sympy.Eq. Its branches are a Piecewise."""
        from ..runtime.equations import equation

        return equation(self._compiled.program, name)
