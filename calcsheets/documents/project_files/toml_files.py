"""Read a project or input file, however an editor has saved it."""

from __future__ import annotations

import re
import tomllib
from itertools import accumulate
from pathlib import Path
from typing import Any

from ...errors import InputError, quoted
from ...files import read_whole
from ...text.decoding import decoded
from .toml_slips import PROSE, explained, mended

FORMAT = 1
LARGEST_FILE, DEEPEST, MOST_NAMES = 8 * 2**20, 16, 300_000


def read_toml(path: Path) -> dict[str, Any]:
    text = decoded(path, read_whole(path, LARGEST_FILE), "plain text")
    # A no-break space comes with text pasted from a page, and cannot be seen.
    text = mended(re.sub(r"\r{0,2}\n|\r", "\n", text.replace("\u00a0", " ")))
    _check_size(path, text)
    try:
        found = tomllib.loads(text)
    except ValueError as error:
        raise InputError(f"{path} {explained(text, str(error))}") from None
    if (version := found.pop("format", FORMAT)) not in (FORMAT, str(FORMAT)):
        raise InputError(f"{path} is in format {quoted(version)}; this calcsheets reads format = {FORMAT}")
    return found


def _check_size(path: Path, text: str) -> None:
    """Refuse text that would exhaust the parser, whose memory grows with each table and dotted name."""
    bare = re.sub(PROSE, "_", text)
    if sum(map(bare.count, "=.[{")) > MOST_NAMES:
        raise InputError(f"{path} has more than the {MOST_NAMES:,} names and tables allowed")
    depths = accumulate(1 if mark in "[{" else -1 for mark in re.findall(r"[\[\]{}]", bare))
    if max(depths, default=0) > DEEPEST or re.search(rf"(?:\.[\w \t-]++){{{DEEPEST}}}", bare):
        raise InputError(f"{path} has tables or lists nested deeper than the {DEEPEST} levels allowed")


def is_project(tables: dict[str, Any]) -> bool:
    """Whether TOML tables are a project. An input is never a table, and a list of rows has no IDs."""
    found = {name.casefold(): value for name, value in tables.items()}
    sheets = found.get("sheet", found.get("sheets"))
    first = sheets[0] if isinstance(sheets, list) and sheets else None
    has_sheets = isinstance(first, dict) and bool({"id", "template"} & set(map(str.casefold, first)))
    return has_sheets or any(isinstance(found.get(name), dict) for name in ("project", "defaults", "sheet"))


def read_input_file(path: Path) -> dict[str, Any]:
    """The inputs of an input file, which stand at its top level or under [inputs]."""
    found = read_toml(path)
    if is_project(found):
        raise InputError(f"{path} is a project, which names its own templates: give it alone, with no template or -i")
    for table in [name for name, value in found.items() if name.casefold() == "inputs" and isinstance(value, dict)]:
        inputs = found.pop(table)
        if twice := [name for name in inputs if name in found]:
            raise InputError(f"{path}: {twice[0]} is given twice, above [{table}] and under it")
        found |= inputs
    if tables := [name for name, value in found.items() if isinstance(value, dict)]:
        raise InputError(
            f"{path}: [{tables[0]}] is a table, and inputs stand at the top level or under [inputs]. "
            f"Leave that line out or, if it starts a row of a list, write [[{tables[0]}]]"
        )
    return found
