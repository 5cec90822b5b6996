"""Solve a template for one numeric input."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...errors import InputError, quoted
from ...evaluation.template import CompiledTemplate
from .answer import Solved
from .limit import limit
from .target import Target, read_like
from .trials import Trials

OPTIONS = ("find", "between")


def read_options(options: Any, known: Sequence[str]) -> dict[str, Any]:
    if not isinstance(options, Mapping | None):
        raise InputError(f"options is a mapping with any of: {', '.join(known)}")
    for name in options or {}:
        if name not in known:
            raise InputError(f"there is no option {quoted(name)}, but: {', '.join(known)}")
    return {name: value for name, value in (options or {}).items() if value is not None}


def solve(template: CompiledTemplate, name: str, given: Mapping[str, Any]) -> Solved:
    """Find the value of one input at its limit, or at a target.

    `given` holds the other inputs, and perhaps `units`, `target` and `options`.
    """
    inputs = dict(given)
    target, options = inputs.pop("target", None), read_options(inputs.pop("options", None), OPTIONS)
    if (find := options.get("find", "")) not in ("", "greatest", "least"):
        raise InputError(f"find = {quoted(find)}: enter greatest or least")
    trials = Trials(template, name, inputs)
    between = _between(trials, options["between"]) if "between" in options else None
    found = limit(trials, find, between) if target is None else Target(trials, target).solve(find, between)
    result = trials.at(found.value).result
    assert result is not None
    if target is None and trials.name in result.calc.ignored():
        raise InputError(f"{trials.name} is not used by any check with these inputs, so it has no limit")
    if trials.replaced is not None:
        said = f"the {trials.name} that was entered is replaced by the one solved for"
        found = found._replace(warnings=(*found.warnings, said))
    return Solved(result, found._replace(value=int(found.value)) if trials.is_whole else found)


def _between(trials: Trials, ends: Any) -> tuple[float, float]:
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise InputError(f"between = {quoted(ends)}: give two values of {trials.name}")
    bases = sorted(read_like(trials.template, trials.units, trials.node, "between", end) for end in ends)
    return trials.units.from_base(bases[0], trials.unit), trials.units.from_base(bases[1], trials.unit)
