"""Which of a project's defaults reach a sheet."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..errors import nearest, quoted
from ..evaluation.registry import built_in_entries, built_in_modules
from ..ir.program import Program
from ..runtime.inputs import public_name
from .plan import Planned, entry, flattened


def _is_input(program: Program, name: str) -> bool:
    """Does this name a single input, or a wildcard over some? A computed or table value is no input."""
    names = [name.replace("*", word) for word in program.load_types] if "*" in name else [name]
    return any((node := entry(program, each)) and node.kind == "input" and not node.axes for each in names)


class Defaults:
    def __init__(self, given: Mapping[str, Any], faults: list[str]) -> None:
        self.shared = {public_name(str(name)): v for name, v in given.items() if not isinstance(v, Mapping)}
        self.by_template = {str(name): flattened(v, faults) for name, v in given.items() if isinstance(v, Mapping)}

    def _section(self, sheet: Planned) -> str:
        assert sheet.template
        return next((name for name in (sheet.source, sheet.template.name) if name in self.by_template), "")

    def of(self, sheet: Planned) -> dict[str, tuple[Any, str]]:
        """The defaults that reach a sheet: each value, and the table that it came from."""
        assert sheet.template
        program, section = sheet.template.program, self._section(sheet)
        found = {n: (v, "[defaults]") for n, v in self.shared.items() if n == "units" or _is_input(program, n)}
        return found | {n: (v, f"[defaults.{section}]") for n, v in self.by_template.get(section, {}).items()}

    def unused(self, sheets: Iterable[Planned]) -> Iterator[tuple[bool, str]]:
        """(is it a fault?, message) for each default that reaches no sheet."""
        known = [sheet for sheet in sheets if sheet.template]
        programs = list({id(s.template): s.template.program for s in known if s.template}.values())
        for name in self.by_template.keys() - {self._section(sheet) for sheet in known}:
            if name in built_in_modules():
                yield False, f"[defaults.{name}] is not used: no sheet has that template"
            else:
                names = [*built_in_modules(), *(program.name for program in programs)]
                yield True, f"[defaults.{name}]: there is no template {quoted(name)}.{nearest(name, names)}"
        for name in self.shared:
            if name != "units" and not any(_is_input(program, name) for program in programs):
                yield _stray(name, programs)


def _stray(name: str, programs: list[Program]) -> tuple[bool, str]:
    for program in programs:
        if name.partition("[")[0] in program.lists:
            return True, f"[defaults]: {name} is a list, which a default never reaches: give it on each sheet"
        if name in program.by_name:
            return False, (
                f"the default {name} is not used, as it is a computed or table value; "
                f"an override goes under [defaults.{program.name}]"
            )
    # Whatever another template may call by that name, a load that is passed over would look like a pass.
    own = (node.name for program in programs for node in program.inputs())
    if meant := next((each for each in own if each.casefold() == name.casefold()), ""):
        return True, f"[defaults]: no sheet has an input {quoted(name)}. Did you mean {meant}?"
    if name in built_in_entries():
        return False, f"the default {name} is not used: no sheet has that input"
    names = {node.name for program in programs for node in program.inputs()}
    return True, f"[defaults]: no template has an input {quoted(name)}.{nearest(name, sorted(names))}"
