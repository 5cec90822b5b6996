"""Arrays give what `evaluate` gives, case by case: verdict, cause, remarks and every value."""

import math
import random
from collections import Counter

import pytest

import calcsheets
from calcsheets.evaluation.registry import built_in_modules
from calcsheets.ir.program import NUMERIC, node_name
from calcsheets.runtime.inputs import read_inputs
from calcsheets.studies.arrays import passes
from support.sweep import FULL
from support.variations import starts
from support.written import template as written


@pytest.fixture(autouse=True)
def on_arrays_however_few(monkeypatch):
    monkeypatch.setattr(passes, "FEWEST", 1)


def drawn(template, start, rng, size):
    """Some of the numbers vary, by little or much. Repeats and zeros land on the edges of branches and bands."""
    program, units = template._compiled.program, template._compiled.units["US"]
    entered, columns = read_inputs(program, units, start).values, {}
    for name, value in entered.items():
        if (node := program.entries[name]).type in NUMERIC:
            for row, base in enumerate(value) if node.axes else [(None, value)]:
                if base is not None:
                    columns[node.label(row)] = node, units.from_base(base, node.unit)
    chosen = rng.sample(sorted(columns), min(len(columns), rng.choice((1, 2, 4, 12))))
    varying = {}
    for label in chosen:
        node, usual = columns[label]
        factors = [1] * len(chosen) * 2 + [0, -1, 0.5, 2]
        values = [usual * rng.choice([*factors, *[3 ** rng.uniform(-1, 1)] * 12]) for _ in range(size - 1)]
        values = [usual, *(round(x) if node.type == "whole" else x for x in values)]
        varying[label] = [f"{x!r} {node.unit}".strip() for x in values]
    return {k: v for k, v in start.items() if ("lambda" if k == "lambda_" else k) not in varying}, varying


def assert_agrees(template, fixed, varying, units="US"):
    """Returns how many cases had each status."""
    singles = []
    for values in zip(*varying.values(), strict=True) if varying else [()]:
        try:
            singles.append(template.evaluate(fixed, **dict(zip(varying, values, strict=True)), units=units).to_dict())
        except calcsheets.InputError as error:
            singles.append({"status": "refused", "values": {}, "cause": str(error)})
    nodes = template._compiled.program.by_name
    seen = dict.fromkeys(name for single in singles for name in single["values"])
    names = [name for name in seen if not nodes[node_name(name)].working]
    out = template.evaluate_many(fixed, **varying, units=units, results=[*names, "warnings"])
    assert list(out["status"]) == [single["status"] for single in singles], (fixed, varying)
    assert list(out.ok) == [single["status"] == "pass" for single in singles]
    assert list(out["error"]) == [single.get("cause") for single in singles]
    for kind in ("warnings", "not_checked", "assumptions"):
        assert list(out[kind]) == [None if "cause" in single else "; ".join(single[kind]) for single in singles]
    for name in names:
        found, unit = out._cases.shown(name)
        for case, single in enumerate(singles):
            expected, value = single["values"].get(name, {"value": None, "unit": unit}), found[case]
            if found.dtype == object or expected["value"] is None:
                same = value == expected["value"] if found.dtype == object else math.isnan(value)
            else:
                same = math.isclose(value, expected["value"], rel_tol=1e-9, abs_tol=1e-9)
            assert same and unit == expected["unit"], (name, value, expected, case, fixed, varying)
    return Counter(single["status"] for single in singles)


def is_small(template, inputs):
    """Does it run in the smallest shape? A general beam takes seconds to trace."""
    return template.evaluate(inputs)._evaluation.calc.program.shapes[0] == template._compiled.program.shapes[0]


@pytest.mark.parametrize("name", built_in_modules())
def test_every_template_agrees(name, monkeypatch):
    template, rng, singly = calcsheets.load(name), random.Random(name), []
    single = passes.Pass._single
    monkeypatch.setattr(passes.Pass, "_single", lambda self, case: singly.append(case) or single(self, case))
    example, *worked = starts(template._compiled.program).values()
    chosen = [next(start for start in (example, *worked) if is_small(template, start))]
    chosen += [example, *rng.sample(worked, min(len(worked), 12))] if FULL else []
    for start in chosen:
        fixed, varying = drawn(template, start, rng, 12 if FULL else 4)
        counts = assert_agrees(template, fixed, varying, rng.choice(("US", "SI")))
        assert counts["pass"] + counts["fail"]
    assert singly.count(0) < len(chosen)  # or it would agree only by falling back on `evaluate`


EDGES = """
    x = Input("", "First")
    y = Input("", "Second")
    a = Step(If(x > 0, {}, y), "", "Under test")
    limit = Require(y < 100, "y is too great")
    check = Check(abs(a), 5, "Size")
"""


@pytest.mark.parametrize(
    "formula",
    [
        "x / y + sqrt(x - y) + ln(y) + log10(x) + exp(x)",
        "x**y + y**x + y**-1 + y**3 + (x - 1) ** (x - 1)",
        "ceil(x * y) + floor(x / 0.1) + sin(asin(y / x)) + cos(acos(y)) + tan(atan(x))",
        "1 / (exp(x) * exp(x))",
        "If((y > 0) & (x / y > 1), Min(x, y, 2), Max(x, 1 / (x - 1)))",
    ],
)
def test_arithmetic_fails_in_the_same_cases(formula):
    values = [-1, 0, 0.3, 1, 2.5, 400, 1e3]
    varying = {"x": [x for x in values for _ in values], "y": values * len(values)}
    counts = assert_agrees(written(EDGES.format(formula)), {}, varying)
    assert counts["refused"] and counts["pass"]
