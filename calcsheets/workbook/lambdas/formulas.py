"""The two formulas of a published step: its value, and the note that says why it has none or what to mind."""

from __future__ import annotations

from collections.abc import Iterable

from ...compiler.published_functions import Cone, upstream
from ...ir.expr import SLACK, TRUE, Expr, bare, join, reads
from ...ir.program import NUMERIC, REMARKS, Node
from ...runtime.inputs import allowed
from ...runtime.machine import failed
from ...units.table import Units
from ..formulas.fragments import Piece, literal, quote
from ..formulas.names import Names
from ..formulas.places import Places
from ..formulas.printer import ExcelPrinter
from ..layout.entries import expected_number
from ..layout.tables import ColumnNames
from .argument_readers import ArgumentReaders
from .scope import LambdaScope, nested_ifs

NOTE, REFUSED, NO_REMARKS = "NOTE_", "Refused: ", "No remarks"
_MOST_CHOICES = 12  # that a note spells out


def parameters(cone: Cone) -> list[str]:
    """The names of a function's parameters. Each ends in its unit, as Excel shows little else while a call is typed."""
    names = Names()
    names.new("slack")
    return [names.new(f"{n.name}_{n.unit.replace('/', '_per_').replace('^', '')}") for n in cone.arguments]


class FunctionPrinter(ExcelPrinter):
    """Prints a function as one LET with a variable for each node. An error in one matters only where it is read."""

    def __init__(self, cone: Cone, names: Names, tabled: ColumnNames, readers: ArgumentReaders) -> None:
        super().__init__(cone.program, Units(dict(cone.program.units)), Places(names, tabled), self._aside)
        self.cone, self._readers, self._scope = cone, readers, LambdaScope(names)
        self._scope.bind("slack", literal(SLACK))
        self._typed = {
            node.name: self._scope.parameter(called, not node.is_required)
            for node, called in zip(cone.arguments, parameters(cone), strict=True)
        }
        self._variables: dict[str, str] = {}
        self._sides: dict[str, list[str]] = {}
        self._faults: dict[str, str] = {}  # by argument, the test that it is wrong
        self._limits = [node for node in cone.program.nodes if node.kind == "limit"]

    def __call__(self, e: Expr, wanted: Piece | None = None) -> Piece:
        if e.op == "ref":
            return self.sized(self._variables[e.tag[0]], self.nodes[e.tag[0]].unit)
        if e.op == "part":
            return Piece(self._sides[bare(e.args[0]).tag[0]][e.tag[0]])
        return super().__call__(e, wanted)

    def given(self, name: str) -> str:
        return f"NOT(_xlfn.ISOMITTED({self._typed[name]}))"

    def value(self) -> str:
        result = self._bind(reads(*(limit.guard for limit in self._limits)))
        refused = [*self._faults.values(), *(self.text(limit.guard) for limit in self._limits), f'{result}=""']
        return self._scope.finished(self.cone.function.name, f"IFERROR(IF(OR({','.join(refused)}),NA(),{result}),NA())")

    def note(self) -> str:
        messages = [node for node in self.program.nodes if node.is_message]
        result = self._bind(reads(*(e for node in messages for e in (node.guard, node.expr))))
        general = self._scope.bind("failed", quote(failed(self.cone.result)))
        broken = {self._scope.bind("broken", self.text(limit.guard)): limit for limit in self._limits}
        causes = [(self._faults[node.name], quote(self._wrong(node))) for node in self.cone.arguments]
        causes += [(f"IFERROR({test},FALSE)", self._said(limit.expr, general)) for test, limit in broken.items()]
        searches = [
            (f"ISERROR({self._variables[node.name]})", self._said(bare(node.expr).args[0], general))
            for node in self.program.nodes
            if node.name in self._variables and node.expr and bare(node.expr).op == "find"
        ]
        failures = ",".join(f"ISERROR({x})" for x in (result, *broken))
        causes.append((f"OR({failures})", nested_ifs(searches, general)))
        causes.append((f'{result}=""', quote(f"{self.cone.result.name} does not apply to these arguments")))
        cause = self._scope.bind("cause", nested_ifs(causes, '""'))
        remarks = [
            f'IFERROR(IF({self.text(node.guard)},{self.text(join(f" {word}: ", node.expr, "."))},""),"")'
            for kind, word in REMARKS.items()
            for node in messages
            if node.kind == kind and node.expr
        ]
        said = self._scope.bind("remarks", "&".join(remarks) or '""')
        cases = [(f'{cause}<>""', f"{quote(REFUSED)}&{cause}"), (f'{said}=""', quote(NO_REMARKS))]
        return self._scope.finished(self.cone.function.name, nested_ifs(cases, f'SUBSTITUTE(TRIM({said}),"..",".")'))

    def _bind(self, also: Iterable[str]) -> str:
        """Bind the nodes that the result and `also` depend on. Returns the variable of the result."""
        function = self.cone.function
        wanted = upstream(self.nodes, (function.result, *function.arguments, *also))
        for node in (node for node in self.program.nodes if node.name in wanted):
            value = self._argument(node) if node.kind == "input" else self.node(node)({})
            self._variables[node.name] = value if value.isidentifier() else self._scope.bind(node.name, value)
        return self._variables[function.result]

    def _argument(self, node: Node) -> str:
        """A formula for an argument's value. It is tested even where it does not apply, as in Python."""
        typed = self._typed[node.name]
        if node.type == "size":
            sides = [self._scope.bind(f"{node.name}_{n + 1}", self._readers.side(typed, n)) for n in range(2)]
            self._sides[node.name], reading = sides, '&"x"&'.join(sides)
        else:
            reading = self._readers.value(node, typed, self.units, self.places)
        value = self._scope.bind(f"{node.name}_read", reading)
        self._faults[node.name] = f"ISERROR({value})"
        if not node.is_required:
            default = self.in_unit(node.expr, node.unit).text if node.expr else '""'
            self._faults[node.name] = f"AND({self.given(node.name)},ISERROR({value}))"
            value = f"IF({self.given(node.name)},{value},{default})"
        return value if node.guard == TRUE else f'IF({self.text(node.guard)},{value},"")'

    def _aside(self, value: Expr, unit: str) -> str:
        return self._scope.bind("quoted", self.in_unit(value, unit).text)

    def _said(self, words: Expr | None, otherwise: str) -> str:
        assert words
        return f"IFERROR({self.text(words)},{otherwise})" if reads(words) else self.text(words)

    def _wrong(self, node: Node) -> str:
        wanted = expected_number(self.units, node) if node.type in NUMERIC else allowed(node)
        if node.type == "text" and len(node.choices) > _MOST_CHOICES:
            wanted = "one of the choices on the sheet of functions"
        return f"{self._typed[node.name]} must be {wanted} (a single value, not blank)"
