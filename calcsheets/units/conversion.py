"""Converting a magnitude from one unit to another."""

from __future__ import annotations

import math

from ..ir.program import Unit
from .parsing import UnitError, is_difference
from .table import Units, describe

_WORDS: dict[str, Unit] = {}  # so that Pint is asked about each word once


def convert(magnitude: float, source: str, target: str, known: Units | None = None) -> float:
    """The magnitude in the target unit. `known` holds a template's unit words, which then need no Pint."""
    given, wanted = _pair(source, target, known.words if known else _WORDS)
    if (given.offset and is_difference(target)) or (wanted.offset and is_difference(source)):
        raise UnitError("a temperature and a difference of temperatures are not alike")
    # As on the way in: a template's K or degR may be a difference.
    if known and wanted.offset and not given.offset:
        raise UnitError(f"{source} may be a difference of temperatures, so it is not given in {target}")
    base = magnitude * given.factor + given.offset
    found = (base - wanted.offset) / wanted.factor if wanted.factor else math.inf
    if not math.isfinite(found) or (magnitude and not found and not (given.offset or wanted.offset)):
        raise UnitError("it is out of all range")
    if not (given.offset or wanted.offset):
        return float(f"{found:.15g}") + 0.0
    if round(base, 9) < 0:
        raise UnitError("it is below absolute zero")
    return round(found, 9) + 0.0


def _pair(source: str, target: str, words: dict[str, Unit]) -> tuple[Unit, Unit]:
    """The two units. Either may be in another letter case, if the other shows what is meant."""
    exact, units = Units(words), Units(words)
    for text in (source, target):
        try:
            given, wanted = (units.typed(each, exact[text]) for each in (source, target))
        except UnitError:
            continue
        if given.dims == wanted.dims:
            return given, wanted
    raise UnitError(f"{source} is {describe(exact[source].dims)}, and {target} is {describe(exact[target].dims)}")
