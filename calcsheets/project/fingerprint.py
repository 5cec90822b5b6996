"""One short code for a project's inputs, formulas and tables, whatever file it came from or goes to."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from ..evaluation.template import Evaluation
from ..runtime.inputs import is_default


def fingerprint(title_block: Mapping[str, str], sheets: list[list[Any]]) -> str:
    """The code of a project whose sheets are each given as [ID, title, section, content]."""
    block = sorted((key, value) for key, value in title_block.items() if value)
    digits = digest(json.dumps([block, sheets]).encode())[:32].upper()
    return "-".join(digits[at : at + 4] for at in range(0, len(digits), 4))


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def calc_content(result: Evaluation, links: Mapping[str, str]) -> list[Any]:
    """What a calc adds to the code: its template, and each input as its value or its link."""
    calc, found = result.calc, {}
    entries = result.template.program.entries
    for name, value in calc.entered.values.items():
        node = entries[name]
        # A workbook cannot tell a prefilled default from the same value typed.
        if not (node.prefilled and is_default(node, value, calc.units)):
            for row, one in enumerate(value) if node.axes else [(None, value)]:
                if one is not None:
                    # Twelve figures survive a change of units and a spreadsheet's rounding.
                    found[node.label(row)] = f"{one + 0.0:.11e}" if type(one) in (int, float) else one
    return [result.template.digest, sorted({**found, **links}.items())]
