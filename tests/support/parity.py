"""Comparisons of a recalculated workbook with Python. Each gives a line for every disagreement."""

import math

from .books import row_of
from .spreadsheets import CellError

_REMARKS = {"warnings": "Warning", "not_checked": "Note", "assumptions": "Assumed"}


def agree(found, expected):
    if isinstance(expected, str) or not isinstance(found, int | float):
        return found == expected
    # The floor is for the dust left where large terms cancel, as in the moment at a pinned end.
    return math.isclose(found, expected, rel_tol=1e-9, abs_tol=1e-9)


def is_withheld(value):
    return value == "" or isinstance(value, CellError)


def against_python(live, result, shape):
    """`result` is None where Python refuses. It may have run a smaller shape, which has other steps."""
    found, summary = live.results(), live.summary()
    if result is None:
        left = [x for x in summary if x in ("OK", "FAILS") or not isinstance(x, str)]
        left += [name for name, x in found.items() if name not in live.built.inputs and not is_withheld(x)]
        left.remove("status")
        refused = str(found["status"]).startswith("Refused: ")
        return [] if refused and not left else [f"Python refuses; the workbook has {found['status']!r} and {left}"]
    said = result.to_dict()
    if found.pop("status") != said["status"]:
        return [f"status: {live['status']!r}, but Python has {said['status']}"]
    same_shape, faults = result._evaluation.calc.program.shapes[0].name == shape, []
    for name, value in found.items():
        if name in said["values"]:
            expected = said["values"][name]
            if not agree(value, expected["value"]) or live.built.units[name] != expected["unit"]:
                faults.append(f"{name}: {value!r} {live.built.units[name]}, but Python has {expected}")
        elif same_shape and value != "" and not isinstance(value, CellError):
            faults.append(f"{name}: {value!r}, but Python has none")
    faults += [f"no ratio_{c['name']}" for c in said["checks"] if f"ratio_{c['name']}" not in found]
    outcomes = [x for x in summary if x in ("OK", "FAILS")]
    if outcomes != ["OK" if check["ok"] else "FAILS" for check in said["checks"]]:
        faults.append(f"outcomes: {outcomes}, but Python has {said['checks']}")
    remarks = [f"{word}: {words}" for key, word in _REMARKS.items() for words in said[key]]
    shown = [x for x in summary if str(x).startswith(tuple(f"{word}: " for word in _REMARKS.values()))]
    if summary and str(summary[-1]).startswith(f"and {len(remarks) - len(shown)} more"):
        remarks = remarks[: len(shown)]
    if same_shape and shown != remarks:
        faults.append(f"remarks: {set(shown) - set(remarks)}, but Python has {set(remarks) - set(shown)}")
    return faults


def against_stored(live, built):
    """Every formula's recalculated value, against the one that Python stored beside it."""
    cells = built.formulas
    assert cells
    return _against(live.read(cells).values(), built, cells)


def against_fresh_build(live, fresh):
    """The text of each step in an edited workbook, against one that Python built from the same inputs."""
    last = fresh.heading("Working")
    steps = [
        name
        for name, cell in fresh.results.items()
        if name in live.built.results and cell != fresh.inputs.get(name) and row_of(cell) < last
    ]
    here, there = ([cell for name in steps for cell in book.printed_row(name)] for book in (live.built, fresh))
    found = live.read(here)
    return _against([found[cell] for cell in here], fresh, there)


def _against(values, built, cells):
    faults = []
    for value, cell in zip(values, cells, strict=True):
        stored = built.stored.get(cell, "")
        if not (isinstance(value, CellError) if stored == "#N/A" else agree(value, stored)):
            faults.append(f"{cell}: {value!r}, but Python stored {stored!r}")
    return faults
