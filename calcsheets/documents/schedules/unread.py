"""Columns that name no input. A plain label is carried through; any other may hold a load, so it stops the run."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher

from ...errors import InputError, quoted
from ...ir.program import Node
from ...runtime.inputs import read_inputs
from ...units.headers import is_unit
from .columns import LABELS, Headers, is_amount, key_of, parts_of

_OF_ANYTHING = ("mark", "id", "tag")  # Joist mark


def objection(headers: Headers, header: str, cells: Sequence[str], read: Collection[str]) -> str:
    """Why a column cannot be left unread, or "". `cells` are its first few, and `read` the inputs with columns."""
    free = [node for node in headers.program.entries.values() if node.kind == "input" and node.name not in read]
    if not _is_label(headers, header):
        meant = max(free, key=lambda node: _likeness(headers, node, header, cells), default=None)
        hint = f" The nearest is {_named(meant)}: if that is meant, rename the column." if meant else ""
        return f"it is not an input of {headers.program.name}.{hint}"
    # A size under Member would be replaced, unseen, by the one in the command.
    for node in (node for node in free if node.is_required):
        if held := next((cell for cell in cells if _is_choice(headers, node, cell)), ""):
            return f"it holds {quoted(held)}, as {_named(node)} would: if that is meant, rename the column."
    return ""


def _named(node: Node) -> str:
    return f"{node.label(0 if node.axes else None)} ({node.title})"


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def _is_label(headers: Headers, header: str) -> bool:
    name, row, unit = parts_of(header)
    words = _words(name)
    if row or is_unit(unit):
        return False
    if words[1:] and words[-1] in _OF_ANYTHING:
        return not any(map(headers.is_input, words))
    return all(word in LABELS for word in words) or key_of(name) in LABELS


def _is_choice(headers: Headers, node: Node, cell: str) -> bool:
    if not (node.choices or node.type == "size") or len(cell) < 2 or is_amount(cell):
        return False
    try:
        read_inputs(headers.program, headers.units, {node.name: cell})
    except InputError:
        return False
    return True


def _likeness(headers: Headers, node: Node, header: str, cells: Sequence[str]) -> float:
    """How much a column resembles an input, by its header and first cells. It serves only to word a refusal."""
    name, row, unit = parts_of(header)
    words, own = _words(name), _words(f"{node.name} {node.title}")
    likeness = SequenceMatcher(None, key_of(name), key_of(node.name)).ratio()
    likeness += 0.5 * sum(word in own for word in words) / max(len(words), 1)
    likeness += 0.3 * (name[:1].casefold() == node.name.rpartition("_")[2].casefold())  # SL, for q_S
    likeness += bool(row) == bool(node.axes)
    likeness += is_unit(unit) and headers.takes(node, unit)
    return likeness + any(
        key_of(cell) == key_of(node.name)
        or _is_choice(headers, node, cell)
        or _is_choice(headers, node, cell.split()[0])
        for cell in cells[:3]
    )
