"""Any template's Example and worked cases as inputs, and changes to them."""

import re
from fractions import Fraction

from calcsheets.ir.program import node_name

from .cases import cases
from .results import converted, measure

GRAVITY = ("D", "L", "Lr", "S", "R")
_LOAD = re.compile(r"(.+)_(D|L|Lr|S|R|W|E)(?:_end)?|load")
_TYPED = re.compile(r"(?:(\d+)[- ](?=\d+/))?(-?[\d.]+(?:e[-+]?\d+|/\d+)?) ?([A-Za-z].*)")
_METRIC = {
    "in": "mm",
    "ft": "m",
    "lb": "N",
    "kip": "kN",
    "psi": "kPa",
    "ksi": "MPa",
    "psf": "Pa",
    "ksf": "kPa",
    "plf": "kN/m",
    "klf": "kN/m",
    "pli": "N/mm",
    "pcf": "kN/m^3",
    "mph": "m/s",
    "degF": "degC",
}


def flat(inputs):
    """With each cell of a list under its own name, as in point_loads[1].x."""
    cells = {
        f"{name}[{n}].{field}": value
        for name, rows in inputs.items()
        if isinstance(rows, list)
        for n, row in enumerate(rows, 1)
        for field, value in row.items()
    }
    return {name: value for name, value in inputs.items() if not isinstance(value, list) and name != "units"} | cells


def starts(program):
    """Inputs that the template accepts, by the id of their case."""
    worked = {case["id"]: flat(case.get("inputs", {})) for case in cases(program.name) if "refused" not in case}
    return {"Example": flat(program.example)} | worked


def amount(program, label, value):
    """The magnitude and unit of an entry; None for a word, a pure number, or feet with inches."""
    node, match = program.entries.get(node_name(label)), _TYPED.fullmatch(str(value))
    if not (node and node.unit and match):
        return None
    return float(int(match[1] or 0) + Fraction(match[2])), match[3]


def metric(program, inputs):
    def typed(label, value):
        if not (found := amount(program, label, value)):
            return value
        unit = re.sub(r"[A-Za-z]+", lambda word: _METRIC.get(word[0], word[0]), found[1])
        return f"{converted(*found, unit)!r} {unit}"

    return {label: typed(label, value) for label, value in inputs.items()}


def load_type(program, label):
    """D for w_D, "" for a `load` of no type, and None for what is not a load."""
    node = program.entries.get(node_name(label))
    match = node and node.kind == "input" and _LOAD.fullmatch(node.name)
    return (match[2] or "") if match and "lbf" in measure(node.unit)[0] else None


def loads(program, inputs):
    """The loads that are not zero, as {label: (magnitude, unit)}."""
    found = {k: amount(program, k, v) for k, v in inputs.items() if load_type(program, k) is not None}
    return {label: load for label, load in found.items() if load and load[0]}
