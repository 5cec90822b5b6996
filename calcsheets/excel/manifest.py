"""What a workbook says of itself, on a hidden sheet: its template, and the names of its cells."""

from __future__ import annotations

import base64
import json
import zlib
from typing import Any

from ..ir import storage
from ..ir.program import Program
from ..runtime.published import published
from ..version import VERSION
from .page import Page
from .places import Area
from .sheet import CalcSheet

FORMAT, SHEET, HEADER = 1, "calcsheets", "calcsheets workbook"
_CHUNK = 30_000


def write_manifest(page: Page, sheet: CalcSheet, program: Program | None) -> None:
    """Places are defined names, which follow a cell when rows are inserted or sheets renamed.

    A user's own template is stored as data, so that reading the workbook never runs their file.
    """
    places, calc = sheet.places, sheet.calc
    inputs: dict[str, dict[str, Any]] = {}
    for name, node in sheet.program.entries.items():
        for row, area in enumerate(places.entries[name]):
            key = node.label(row if node.axes else None)
            inputs[key] = {"name": places.name(f"{key}_entered", area), "unit": calc.units.shown(node.unit)}
            inputs[key] |= {"filled": True} if key in sheet.filled else {}
            inputs[key] |= {"none": True} if name in places.may_be_none else {}
    results: dict[str, dict[str, Any]] = {"status": {"name": "status", "unit": ""}}
    for key, node, at in published(calc):
        shown = sheet.reported.get(key)
        name = places.name(f"{key}_reported", shown) if shown else places.of_node(node.name)
        results[key] = {"name": name, "unit": calc.units.shown(node.unit)} | ({"row": at} if at else {})
    # Every other single value, for comparing with Python. Each has the name that formulas use.
    listed = {place["name"] for place in results.values()}
    singles = (node.name for node in sheet.program.nodes if not node.axes and not node.is_message)
    working = {key: name for key in singles if (name := places.of_node(key)) not in listed}
    described = {
        "format": FORMAT,
        "version": VERSION,
        "template": sheet.program.name,
        "shape": sheet.program.shapes[0].name,
        "units": "SI" if calc.units.si else "US",
        "inputs": inputs,
        "results": results,
        "working": working,
        "formulas": len(sheet.page.stored),
    }
    if program:
        described["program"] = base64.b64encode(zlib.compress(storage.dumps(program).encode())).decode()
    text = json.dumps(described, separators=(",", ":"))
    page.put(Area(1, 1), HEADER, "plain")
    for row, at in enumerate(range(0, len(text), _CHUNK), 2):
        # Fenced, so that no program trims a chunk or takes it for a formula.
        page.put(Area(row, 1), f"|{text[at : at + _CHUNK]}|", "plain")
    page.sheet.sheet_state = "hidden"
