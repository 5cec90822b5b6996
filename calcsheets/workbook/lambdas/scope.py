"""LET and LAMBDA, as a workbook's file spells them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...errors import TemplateError
from ..formulas.limits import fits_in_excel
from ..formulas.names import Names

MOST_BINDINGS = 126
_WORD = re.compile(r'"[^"]*"|(?<![\w.])[A-Za-z_][\w.]*(?![\w.(])')


class LambdaScope:
    """The variables of one function. Formulas use their bare names until it is finished."""

    def __init__(self, outer: Names) -> None:
        """Start a function whose variables avoid the names of `outer`, which they would hide."""
        self._names = outer.copy()
        self._parameters: list[str] = []
        self._variables: set[str] = set()
        self._pairs: list[str] = []

    def new(self, wanted: str) -> str:
        self._variables.add(name := self._names.new(wanted))
        return name

    def parameter(self, wanted: str, optional: bool = False) -> str:
        name = self.new(wanted)
        self._parameters.append(f"_xlop.{name}" if optional else name)
        return name

    def bind(self, wanted: str, value: str) -> str:
        self._pairs.append(f"{(name := self.new(wanted))},{value}")
        return name

    def finished(self, name: str, result: str) -> str:
        body = f"_xlfn.LET({','.join(self._pairs)},{result})" if self._pairs else result
        bare = f"_xlfn.LAMBDA({','.join([*self._parameters, body])})"
        formula = _WORD.sub(lambda word: f"_xlpm.{word[0]}" if word[0] in self._variables else word[0], bare)
        if len(self._pairs) > MOST_BINDINGS or not fits_in_excel(formula):
            raise TemplateError(
                f"publish {name}: it is too long for Excel ({len(self._pairs)} values of {MOST_BINDINGS}, "
                f"{len(formula):,} characters of 8,192): make a step part of the way along an argument"
            )
        return formula


def nested_ifs(cases: Sequence[tuple[str, str]], otherwise: str) -> str:
    """A formula for the value of the first case whose test holds."""
    return "".join(f"IF({test},{value}," for test, value in cases) + otherwise + ")" * len(cases)
