"""A program as Python code."""

from __future__ import annotations

import warnings
from functools import lru_cache, partial
from types import CodeType
from typing import Any

from ..ir.expr import Expr
from ..ir.program import NUMERIC, UNLOADED_TOO, Node, Program
from ..units.table import Units
from .codegen import PythonPrinter
from .inputs import Entered, allowed
from .library import LIBRARY, Failure, Lookup, Refusal, shown

Values = dict[str, Any]
_PLAIN: dict[type, str] = {ZeroDivisionError: "it divides by zero", OverflowError: "it is too large"}


def _compiled(source: str, mode: str) -> CodeType:
    with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
        return compile(source, "<calcsheets>", mode)


class Machine:
    """A program of one shape, ready to run. `compiled` is the code of an earlier machine of this very program."""

    def __init__(self, program: Program, units: Units, compiled: CodeType | None = None) -> None:
        self.program, self.units = program, units
        self.printer = PythonPrinter(program, units)
        tables = {name: Lookup(table, units) for name, table in program.tables.items()}
        self.scope: dict[str, Any] = LIBRARY | {"tables": tables, "shown": partial(shown, units), "kept": {}}
        self.compiled = compiled or _compiled(self.printer.function(), "exec")
        exec(self.compiled, self.scope)
        self.code = lru_cache(maxsize=None)(self._code)
        self.limits = [node for node in program.nodes if node.kind == "limit"]
        self.needed = [node for node in program.nodes if node.needed]
        self._variables = self.printer.variable | {rows_of(axis): f"n{k}" for axis, k in self.printer.axis.items()}
        self._blank: Values = dict.fromkeys(self._variables)
        self.numbers = [node.name for node in program.nodes if node.type in NUMERIC and not node.axes]
        self.columns = [node.name for node in program.nodes if node.type in NUMERIC and len(node.axes) == 1]

    def _code(self, part: Expr | Node) -> CodeType:
        return _compiled(self.printer.cell(part) if isinstance(part, Node) else self.printer(part), "eval")

    def run(self, entered: Entered) -> Values:
        """Every node's value by its name. Runs share their lists, which are not to be changed."""
        worked = self.scope["run"](entered.values, entered.rooms, self._recover)
        found = self._blank.copy()  # at its full size, which is quicker than growing it
        found.update(zip(found, map(worked.__getitem__, self._variables.values()), strict=True))
        return found

    def scope_of(self, values: Values, entered: Entered) -> dict[str, Any]:
        """The variables that `code` runs with, for the values of one run."""
        ranges = {f"r{k}": range(values[rows_of(axis)]) for axis, k in self.printer.axis.items()}
        variables = {variable: values[name] for name, variable in self._variables.items()}
        return self.scope | variables | ranges | {"entered": entered.values}

    def _recover(self, number: int, variables: dict[str, Any]) -> Any:
        """Work a node again value by value, so that only those that fail are lost."""
        node, scope = self.program.nodes[number], self.scope | variables
        code = self.code(node)

        def values(axes: tuple[str, ...], row: int) -> Any:
            if not axes:
                return self._attempt(node, code, scope, row)
            k, found = self.printer.axis[axes[0]], []
            for i in scope[f"r{k}"]:
                scope[f"i{k}"] = i
                found.append(values(axes[1:], i))
            return found

        return values(node.axes, 0)

    def _attempt(self, node: Node, code: CodeType, scope: dict[str, Any], row: int) -> Any:
        try:
            return eval(code, scope)
        except Refusal as refusal:
            if not node.is_required:
                return Failure(str(refusal))
            name = node.label(row if node.axes else None)
            return Failure(f"{name} is required ({node.title}): enter {allowed(node)}")
        except TypeError:
            return Failure(f"{failed(node)}: it reads a value that does not apply")
        except (ArithmeticError, ValueError) as error:
            why = "a root, logarithm or angle has no value" if "math domain" in str(error) else str(error)
            return Failure(f"{failed(node)}: {_PLAIN.get(type(error), why)}")


def rows_of(axis: str) -> str:
    """Where a run's values hold the size of an axis. No node can have this name."""
    return f"rows of {axis}"


def failed(node: Node) -> str:
    name = node.name.removeprefix(UNLOADED_TOO).removesuffix("_rows")
    return f"{name} ({node.title}) cannot be computed from these inputs"
