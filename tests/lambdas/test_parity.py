"""Every published function, in IronCalc, against its whole template in Python. A new one needs nothing here."""

import itertools
import math
import random
from functools import cache
from pathlib import Path

import pytest

import calcsheets
from calcsheets.compiler.published_functions import cone
from calcsheets.evaluation.registry import built_in_functions
from calcsheets.ir.program import NUMERIC
from calcsheets.runtime.inputs import Entered, InUnit, read_inputs
from calcsheets.runtime.library import Failure
from calcsheets.runtime.machine import Machine
from calcsheets.units.table import Units
from support.sweep import in_full_sweep

OWN = Path(__file__).with_name("own_functions.py")
PROGRAMS = {p.name: (p, ()) for p in built_in_functions()} | {"own": (calcsheets.load(OWN)._compiled.program, (OWN,))}
FUNCTIONS = {f.name: (key, f) for key, (program, _) in PROGRAMS.items() for f in program.functions}
SIZES = ["5-1/8x24", "6.75 X 37.5", "3 1/2×11 7/8", "3.125x4.5", "10.75x60", "1x6", "2x7", "10x2"]
BAD_SIZES = ["2x", "x4", "2x0", "2x4x6", "-2x4", "2.x4", "2x1e1", "5-9/8x12", "51/8x4", "2,5x4", "2x4 ft", 24]
TRIES = 1000
each_function = pytest.mark.parametrize("name", FUNCTIONS)


@cache
def machine(key):
    program = PROGRAMS[key][0]
    return Machine(program, Units(dict(program.units)))


@cache
def cone_of(name):
    key, function = FUNCTIONS[name]
    return cone(PROGRAMS[key][0], function)


class Subject:
    def __init__(self, name):
        key, self.function = FUNCTIONS[name]
        self.machine, (self.program, self.sources) = machine(key), PROGRAMS[key]
        self.cone, self.rng = cone_of(name), random.Random(name)
        self.arguments, self.units = self.cone.arguments, self.machine.units

    def entered(self, row):
        inputs = {
            node.name: InUnit(value, node.unit) if node.type in NUMERIC and value is not None else value
            for node, value in zip(self.arguments, row, strict=True)
            if value is not ...
        }
        return read_inputs(self.program, self.units, inputs | self.function.fixed)

    def run(self, row):
        """The values of the whole template, which was not cut down; none if an entry is refused."""
        try:
            return self.machine.run(self.entered(row))
        except calcsheets.InputError:
            return {}

    def broken(self, values):
        skipped = {node.name for node in self.cone.unchecked}
        said = (values.get(node.name) for node in self.machine.limits if node.name not in skipped)
        return [words for words in said if isinstance(words, str)]

    def expected(self, values):
        node = self.cone.result
        value = values.get(node.name)
        if value is None or isinstance(value, Failure) or self.broken(values):
            return None
        return self.units.from_base(value, node.unit) if node.type in NUMERIC else value

    def example(self):
        typed = {n.name: self.cone.program.example[n.name] for n in self.arguments if n.is_required}
        values = read_inputs(self.program, self.units, typed).values
        return [
            ...
            if n.name not in values
            else self.units.from_base(values[n.name], n.unit)
            if n.type in NUMERIC
            else values[n.name]
            for n in self.arguments
        ]

    def draw(self, node, usual):
        rng = self.rng
        if usual is not ... and node.type == "text" and rng.random() < 0.4:
            return usual
        if not node.is_required and rng.random() < 0.3:
            return ...
        if node.type == "flag":
            return rng.choice([True, False, "Yes", "no", 1, 0])
        if node.type == "size":
            return rng.choice(node.choices if node.choices and rng.random() < 0.7 else SIZES)
        if node.type == "text":
            word = rng.choice([*node.choices, *(short for short, _ in node.aliases)])
            return int(word) if word.isdigit() else rng.choice([word, word.upper(), f" {word.replace(' ', '')} "])
        if node.type == "whole":
            return rng.randint(1, 5)
        if node.bounds and rng.random() < 0.1:
            return rng.choice(node.bounds)[1]
        scale = (10 if usual is ... else usual) or 1
        return float(f"{scale * 5 ** rng.uniform(-1, 1):.5g}")

    def draws(self, count):
        example = self.example()
        return [list(map(self.draw, self.arguments, example)) for _ in range(count)]

    def faults(self):
        """Calls of the example, each with one argument spoiled."""
        example = self.example()
        for at, node in enumerate(self.arguments):
            bad = [None, "unheard of", "*", True, -1, 0, 1e19]
            bad += [2.5, "3", *(x * 1.001 for _, x in node.bounds)] if node.type in NUMERIC else []
            for value in bad + (BAD_SIZES if node.type == "size" else []):
                yield [*example[:at], value, *example[at + 1 :]]

    def searches(self):
        """(node, table) of each lookup."""
        finds = (node for node in self.cone.program.nodes if node.expr and node.expr.op == "find")
        return [(node.name, self.program.tables[node.expr.tag[0]]) for node in finds]


def differences(subject, call, rows):
    expected = [subject.expected(subject.run(row)) for row in rows]
    found = call([(subject.function.name, *row) for row in rows])
    wanted = [pytest.approx(x, rel=1e-9) if isinstance(x, float) else x for x in expected]
    return [(row, x, y) for row, x, y in zip(rows, found, wanted, strict=True) if x != y], expected


@each_function
def test_draws_and_bad_arguments(name, publish):
    subject = Subject(name)
    wrong, expected = differences(subject, publish(*subject.sources), [*subject.draws(40), *subject.faults()])
    assert wrong == []
    assert sum(x is not None for x in expected) >= 5
    assert None in expected


@each_function
def test_errors_and_ranges_are_refused(name, publish):
    subject = Subject(name)
    good = ["" if x is ... else f'"{x}"' if isinstance(x, str) else str(x) for x in subject.example()]
    calls = [
        f"{name}({','.join([*good[:at], bad, *good[at + 1 :]]).rstrip(',')})"
        for at, word in enumerate(good)
        for bad in ("1/0", "NA()", "'Function tables'!A2:A3", f"{{{word or 1};{word or 1}}}")
    ]
    found = publish(*subject.sources)([*calls, *(f"NOTE_{call}" for call in calls)])
    assert found[: len(calls)] == [None] * len(calls)
    assert all(note.startswith("Refused: ") and " must be " in note for note in found[len(calls) :])


@each_function
def test_the_note_says_what_python_says(name, publish):
    subject = Subject(name)
    rows = subject.draws(12)
    for row, note in zip(rows, publish(*subject.sources)([(f"NOTE_{name}", *row) for row in rows]), strict=True):
        values = subject.run(row)
        assert note.startswith("Refused: ") == (subject.expected(values) is None), (row, note)
        if broken := subject.broken(values):
            assert note.removeprefix("Refused: ") in broken
        elif not note.startswith("Refused: "):
            for node in subject.cone.program.nodes:
                if node.is_message and isinstance(said := values.get(node.name), str):
                    assert " ".join(said.split()).rstrip(".") in note


def families():
    """The functions, grouped by their arguments, so that each group shares one search for calls."""
    found = {}
    for name, (key, function) in FUNCTIONS.items():
        found.setdefault((key, function.arguments), []).append(name)
    return [pytest.param(names, id=names[0]) for names in found.values() if Subject(names[0]).searches()]


def reaching(subject, searches, reached):
    """A call for each row of each lookup that is not yet `reached`. Found by trying words and sizes."""
    quick, usual = Machine(subject.cone.program, subject.units), subject.example()
    limits = [node.name for node in quick.limits]
    example = subject.entered(usual).values

    def options(node, keys):
        return [keys[node.name]] if keys.get(node.name) in node.choices else node.choices or [...]

    for name, table in searches.items():
        for number, cells in enumerate(table.rows, 1):
            keys = dict(zip(table.columns, cells, strict=True))
            free = [options(node, keys) for node in subject.arguments]
            drawn = ([subject.rng.choice(words) for words in free] for _ in range(TRIES))
            for words in itertools.product(*free) if math.prod(map(len, free)) <= TRIES else drawn:
                if (name, number) in reached:
                    break
                chosen = {node.name: x for node, x in zip(subject.arguments, words, strict=True) if x is not ...}
                values = quick.run(Entered(example | chosen))
                hits = {(node, values[node]) for node in searches if isinstance(values[node], int)}
                if hits - reached and all(values[limit] is None for limit in limits):
                    reached |= hits
                    yield [x if word is ... else word for word, x in zip(words, usual, strict=True)]


@in_full_sweep
@pytest.mark.parametrize("names", families())
def test_table_rows(names, publish):
    """Each row goes through the first function that looks it up, and a sample of them through all the others."""
    reached, rows, sizes = set(), [], {}
    for subject in map(Subject, names):
        searches = {name: table for name, table in subject.searches() if name not in sizes}
        sizes |= {name: len(table.rows) for name, table in searches.items()}
        own = list(reaching(subject, searches, reached))
        sample = subject.rng.sample(rows, min(len(rows), 40))
        assert differences(subject, publish(*subject.sources), own + sample)[0] == []
        rows += own
    # Some rows cannot be reached, such as one that an earlier row hides.
    assert all(sum(node == name for node, _ in reached) >= size / 3 for name, size in sizes.items())
