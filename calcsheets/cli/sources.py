"""From the words of a command to a result."""

from __future__ import annotations

import codecs
import tomllib
from pathlib import Path
from typing import Any

from ..errors import InputError, quoted
from ..files import read_whole

_LARGEST_INPUT_FILE = 2**20
INPUT_FORMAT = 1


def is_workbook(source: str) -> bool:
    return Path(source).suffix.lower() in (".xlsx", ".xlsm", ".xls", ".ods")


def read_input_file(path: Path) -> dict[str, Any]:
    data = read_whole(path, _LARGEST_INPUT_FILE)
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            text = data.decode("cp1252")
        # A no-break space comes with text pasted from a page, and cannot be seen.
        found = tomllib.loads(text.replace("\u00a0", " ").replace("\r\n", "\n").replace("\r", "\n"))
    except (ValueError, RecursionError) as error:
        raise InputError(f'{path} is not valid TOML: {error}. A line reads like span = "14 ft"') from None
    if (version := found.pop("format", INPUT_FORMAT)) != INPUT_FORMAT:
        raise InputError(f"{path} is in format {quoted(version)}; this calcsheets reads format {INPUT_FORMAT}")
    return found


def gather_inputs(words: list[str], files: list[str]) -> dict[str, Any]:
    """A word on the command line replaces a file's value, and a later file an earlier one's."""
    inputs: dict[str, Any] = {}
    for file in files:
        inputs |= read_input_file(Path(file))
    seen = set()
    for word in words:
        name, equals, value = (part.strip() for part in word.partition("="))
        if not equals:
            raise InputError(
                f'{quoted(word)} is not name=value; put a value with a space in quotes, as in "span=14 ft"'
            )
        if name in seen:
            raise InputError(f"{name} is given twice")
        seen.add(name)
        _forget_cell(inputs, name)
        inputs[name] = value
    return inputs


def _forget_cell(inputs: dict[str, Any], name: str) -> None:
    """Drop a file's value for a cell such as point_loads[2].x."""
    owner, _, rest = name.partition("[")
    rows = inputs.get(owner)
    for number, row in enumerate(rows if isinstance(rows, list) else [], 1):
        if isinstance(row, dict) and rest.startswith(f"{number}]."):
            row.pop(rest.partition(".")[2], None)
