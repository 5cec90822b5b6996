"""Random inputs for any template's workbook, from its compiled entries and its worked cases."""

import functools
import random
import re
from collections import defaultdict

from calcsheets import InputError
from calcsheets.ir.program import NUMERIC
from calcsheets.runtime.inputs import read_inputs

from .books import template
from .cases import cases


@functools.cache
def _worked_inputs(name):
    program = template(name)._compiled.program
    found = [case.get("inputs", {}) for case in cases(program.name)]
    return [program.example, *({k: v for k, v in inputs.items() if k != "units"} for inputs in found)]


def _entry(label):
    return re.sub(r"\[\d+\]", "", label)


def _row(label):
    return label.partition(".")[0] if "." in label else None


class Draws:
    """A draw maps input cells, by name, to what is typed in them."""

    def __init__(self, name, built, units, seed):
        self.template, self.built, self.system = template(name), built, units
        self.program, self.units = self.template._compiled.program, self.template._compiled.units[units]
        self.random = random.Random(seed)
        self.as_built = {k: built.stored[cell] for k, cell in built.inputs.items() if cell in built.stored}
        self.cases = [case for inputs in _worked_inputs(name) if (case := self._as_cells(inputs)) is not None]
        # Cases that use this shape's rarer inputs would otherwise be lost among the plain ones.
        self.rarity = [max((1 / sum(k in other for other in self.cases) for k in c), default=1) for c in self.cases]
        self.seen = defaultdict(list)
        for case in self.cases:
            for label, value in case.items():
                self.seen[_entry(label)].append(value)
                if isinstance(value, float):
                    self.seen[self.built.units[label], "unit"].append(value)

    def draw(self, accepted):
        """Inputs that Python accepts, or else refuses if such can be found."""
        for _ in range(50):
            (case,) = self.random.choices(self.cases, self.rarity)
            if (result := self.evaluate(cells := self._whole(case))) is not None:
                break
        values = result.to_dict()["values"] if result is not None else {}
        for _ in range(self.random.choice((0, 3, 8, 15, 30))):
            changed = self._changed(cells, values)
            cells = cells if self.evaluate(changed) is None else changed
        for _ in range(0 if accepted else 100):
            if self.evaluate(changed := self._changed(cells, values)) is None:
                return changed
        return cells

    def inputs(self, cells):
        units = self.built.units
        return {k: f"{v!r} {units[k]}" if units[k] else v for k, v in cells.items()}

    def evaluate(self, cells):
        try:
            return self.template.evaluate(self.inputs(cells), units=self.system)
        except InputError:
            return None

    def edits(self, cells):
        """What to type, so that the workbook holds these inputs and none of those it was built with."""
        edits = dict(cells)
        for label in self.as_built.keys() - cells.keys():
            node = self.program.entries[_entry(label)]
            if _row(label) or node.kind == "step":
                edits[label] = None
            elif node.prefilled:
                edits[label] = self._typed(node, node.expr.tag[0], *node.expr.tag[1:])
            else:
                edits[label] = "none"
        return edits

    def _typed(self, node, value, unit=None):
        if node.type == "flag":
            return "yes" if value else "no"
        if isinstance(value, str):
            return value
        base = value if unit is None else self.units.to_base(value, unit)
        return float(f"{self.units.from_base(base, self.units.shown(node.unit)):.14g}")

    def _as_cells(self, inputs):
        try:
            entered = read_inputs(self.program, self.units, inputs)
        except InputError:
            return None
        cells = {}
        for name, value in entered.values.items():
            rows = enumerate(value, 1) if isinstance(value, list) else [(0, value)]
            for row, each in rows:
                if (
                    each is not None
                    and (label := self.program.entries[name].label(row - 1 if row else None)) in self.built.inputs
                ):
                    cells[label] = self._typed(self.program.entries[name], each)
        return cells

    def _whole(self, cells):
        """With the cells that by design cannot be emptied: those of a row in use, and plain required numbers."""
        rows = set(map(_row, cells)) - {None}

        def stays(label):
            node = self.program.entries[_entry(label)]
            plain = node.is_required and node.type in NUMERIC and not node.may_be_absent and not node.axes
            return plain or _row(label) in rows

        return {k: v for k, v in self.as_built.items() if stays(k)} | cells

    def _changed(self, cells, values):
        pick, cells = self.random.choice, dict(cells)
        nodes = {label: self.program.entries[_entry(label)] for label in self.built.inputs}
        kinds = [
            [k for k, node in nodes.items() if node.kind == "input" and not _row(k)],
            [k for k, node in nodes.items() if node.kind == "input" and node.type in ("text", "flag", "size")],
            [k for k, node in nodes.items() if node.kind == "step"],
            [k for k in nodes if _row(k)],
            sorted(cells),
        ]
        if not nodes:
            return cells
        label = pick(pick([kind for kind in kinds if kind]))
        row = [k for k in nodes if _row(label) and _row(k) == _row(label)]
        if label in cells and self.random.random() < 0.25:
            gone = pick([row or [label], [label]])
            return self._whole({k: v for k, v in cells.items() if k not in gone})
        for k in [label, *(k for k in row if nodes[k].is_required and k not in cells)]:
            cells[k] = self._value(nodes[k], k, cells, values)
        return self._whole(cells)

    def _value(self, node, label, cells, values):
        pick, chance = self.random.choice, self.random.random()
        if node.type == "flag":
            return pick(["yes", "no", "yes", "no", "Yes", "NO", True, False, 1, 0, "maybe"])
        if node.type in ("text", "size"):
            word = pick(pick([x for x in (node.choices, self.seen[node.name]) if x] or [["word"]]))
            return pick([word] * 6 + [word.upper(), f" {word} ", f"{word}?", pick([*dict(node.aliases), word])])
        if node.bounds and chance < 0.15:
            return self._typed(node, pick(node.bounds)[1] + pick([0, 0, 0, -1, 1]), node.unit)
        unit = self.built.units[label]
        alike = [v for k, v in cells.items() if unit and self.built.units[k] == unit]
        own = [x for x in (*self.seen[node.name], values.get(label, {}).get("value")) if x]
        usual = pick(pick([x for x in (own, own, own, alike, self.seen[unit, "unit"]) if x] or [[1.0]]))
        if chance > 0.7:  # equal values sit on the edges of branches and table bands
            return pick([usual, usual, usual, 0.0, -usual])
        value = usual * 3 ** self.random.uniform(-1, 1)
        return float(round(value)) if node.type == "whole" else float(f"{value:.{pick((2, 3, 6))}g}")
