"""One short code for a package's inputs, formulas and tables, whatever file it came from or goes to."""

from __future__ import annotations

import hashlib
import json
from typing import Any

from ..runtime.inputs import is_default
from .model import CalcSheet, EvaluatedProject, FileSheet, Sheet, TextSheet


def fingerprint(project: EvaluatedProject) -> str:
    block = sorted((key, value) for key, value in project.title_block.items() if value)
    parts = [block, [[sheet.id, sheet.title, sheet.section, content(sheet)] for sheet in project.sheets]]
    digits = hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32].upper()
    return "-".join(digits[at : at + 4] for at in range(0, len(digits), 4))


def content(sheet: Sheet) -> Any:
    if isinstance(sheet, TextSheet):
        return hashlib.sha256(" ".join(sheet.text.split()).encode()).hexdigest()
    if isinstance(sheet, FileSheet):
        return hashlib.sha256(sheet.data).hexdigest()
    assert isinstance(sheet, CalcSheet)
    calc, found = sheet.calc, {}
    entries = sheet.result.template.program.entries
    for name, value in calc.entered.values.items():
        node = entries[name]
        # A workbook cannot tell a prefilled default from the same value typed.
        if not (node.prefilled and is_default(node, value, calc.units)):
            for row, one in enumerate(value) if node.axes else [(None, value)]:
                if one is not None:
                    # Twelve figures survive a change of units and a spreadsheet's rounding.
                    found[node.label(row)] = f"{one + 0.0:.11e}" if type(one) in (int, float) else one
    found |= {label: link.formula for label, link in sheet.links.items()}
    return [sheet.result.template.digest, sorted(found.items())]
