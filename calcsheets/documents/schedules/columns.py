"""Which input each header names, by its name or its title."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ...errors import InputError
from ...ir.program import NUMERIC, Node, Program
from ...project.plan import entry
from ...runtime.inputs import MOST_ROWS, public_name
from ...studies.pick.search import settings_of
from ...units.headers import is_unit, one_unit, split_header
from ...units.parsing import UnitError
from ...units.quantities import CLEAR_DISTANCE, ON_CENTER, read_quantity
from ...units.table import Units, describe

_ROW = re.compile(r" ?\[ ?(\d{1,6}) ?\] ?")
_BRACKETED_UNIT = re.compile(r"\[([^\d\]][^\]]*)\]$")
_LONGEST = 200
_NO_UNIT = ("-", "–", "y/n", "yes/no", "true/false")
# The words of headers that only say which member a row is.
MARKS = ("mark", "id", "tag", "label", "member", "name")
LABELS = {*MARKS, "no", "number", "item", "index", "row", "option", "qty", "quantity", "cost", "price", "status"}
LABELS |= {"note", "notes", "comment", "comments", "remark", "remarks", "description", "ref", "reference"}
LABELS |= {"location", "level", "floor", "story", "storey", "grid", "gridline", "room", "building", "lot", "phase"}
LABELS |= {"job", "project", "sheet", "page", "detail", "drawing", "dwg", "rev", "revision", "date", "by", "checked"}


class Column(NamedTuple):
    at: int
    label: str  # point_loads[2].x
    node: Node
    unit: str


def key_of(name: str) -> str:
    return re.sub(r"[\s_.,:;'’-]", "", unicodedata.normalize("NFKC", name)).casefold()


def parts_of(header: str) -> tuple[str, str, str]:
    """The parts of a header: the name without its row, the row as [2], and the unit."""
    name, unit = split_header(_BRACKETED_UNIT.sub(r"(\1)", header[:_LONGEST].rstrip("?: ")))
    name, unit = name.rstrip("?: "), "" if unit.casefold().replace(" ", "") in _NO_UNIT else unit
    row = _ROW.search(name)
    return public_name(_ROW.sub("", name, count=1)), f"[{int(row[1])}]" if row else "", unit


def is_amount(text: str) -> bool:
    """Whether a text is a number, bare or with a unit, with either decimal mark."""
    if not any(map(str.isnumeric, text[:3])):
        return False
    try:
        unit = read_quantity(re.sub(r"(?<=\d)[., ](?=\d+(?![\d/]))", "", text[:_LONGEST]), beside="in")[1]
    except UnitError:
        return False
    return not unit or unit == "%" or is_unit(unit)


def _bare_unit(node: Node, unit: str) -> str:
    """A header's unit without the words that only say how cells are written: o.c., ft-in, nominal or n:12."""
    if node.unit and node.measures != CLEAR_DISTANCE:
        unit = re.sub(rf"(?i),? ?(?<![a-z]){ON_CENTER}$", "", unit)
    idle = {"size": ["in", "nom", "nominal"], "whole": ["ea", "each", "no", "pcs"]}.get(node.type, [])
    idle += [form.replace("{}", word) for form in node.forms for word in ("", "n", "x")]
    idle += ["ft-in"] * (node.unit in ("ft", "in"))  # each cell must then state its units
    return "" if key_of(unit) in map(key_of, idle) else unit


class Headers:
    def __init__(self, program: Program, units: Units) -> None:
        self.program, self.units = program, units
        self._by_key: dict[str, list[Node]] = {}
        self.settings = settings_of(program)
        for node in (program.entries | self.settings).values():
            self._by_key.setdefault(key_of(node.name), []).append(node)
        self._by_title: dict[str, list[Node]] = {}
        for node in program.inputs():
            if key_of(node.title) and not node.axes:
                self._by_title.setdefault(key_of(node.title), []).append(node)
        self.fitting = lru_cache(maxsize=4096)(self._fitting)

    def _fitting(self, header: str) -> list[Node]:
        """The entries that a header fits: by exact name, else by an input's name or title, else by a step's name."""
        name = parts_of(header)[0]
        if name in self.program.entries:
            return [self.program.entries[name]]
        if name in self.program.by_name and not self.program.by_name[name].is_message:
            return []
        key = key_of(name)
        named = [node for node in self._by_key.get(key, []) if key not in LABELS or "_" not in node.name]  # not I_d
        if any(node.kind == "input" for node in named):
            return named
        return self._by_title.get(key) or self._by_title.get(key_of(header)) or named * (key not in LABELS)

    def is_input(self, header: str) -> bool:
        return any(node.kind == "input" for node in self.fitting(header))

    def column(self, at: int, header: str, below: str = "") -> Column | None:
        """The column that a header names, or None. `below` is its unit, if units have a row of their own."""
        name, row, unit = parts_of(header)
        if not (nodes := self.fitting(header)):
            if name in self.program.by_name and not self.program.by_name[name].is_message and name not in LABELS:
                raise InputError(f"{name} is a result that cannot be entered: --results {name} gives it.")
            return None
        if len(nodes) > 1:
            raise InputError(f"it could be {' or '.join(node.name for node in nodes)}: write it exactly.")
        node = nodes[0]
        if node.kind == "step" and name != node.name:  # W may be wind, yet it fits the step w, which sums the loads
            raise InputError(
                f"it is not an input. To replace the formula of {node.name} ({node.title}), write it exactly."
            )
        if key_of(header) == key_of(node.title):  # its brackets are the title's own
            unit = ""
        owner, dot, field = node.name.partition(".")
        label = owner + row + dot + field
        if not (label in self.settings or entry(self.program, label)) or (row and not 1 <= int(row[1:-1]) <= MOST_ROWS):
            raise InputError(f"write it as {node.label(0 if node.axes else None)}.")
        try:
            if unit := _bare_unit(node, one_unit(unit, below)):
                self._check_unit(node, unit)
        except UnitError as error:
            raise InputError(f"{error}.") from None
        return Column(at, label, node, unit)

    def _check_unit(self, node: Node, unit: str) -> None:
        if node.type not in NUMERIC or not node.unit:
            raise InputError(f"{node.name} takes no unit, so leave out ({unit}).")
        wanted = self.units[node.unit]
        found = self.units.typed(unit, wanted)
        if found.dims != wanted.dims:
            raise InputError(f"{unit} is {describe(found.dims)}, not {describe(wanted.dims)} as {node.unit} is.")

    def takes(self, node: Node, unit: str) -> bool:
        try:
            self._check_unit(node, unit)
        except (InputError, UnitError):
            return False
        return True
