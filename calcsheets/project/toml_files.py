"""Read a project or input file, however an editor has saved it."""

from __future__ import annotations

import codecs
import tomllib
from pathlib import Path
from typing import Any

from ..errors import InputError, quoted
from ..files import read_whole

FORMAT = 1
_LARGEST = 8 * 2**20


def read_toml(path: Path) -> dict[str, Any]:
    data = read_whole(path, _LARGEST)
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
    if (version := found.pop("format", FORMAT)) != FORMAT:
        raise InputError(f"{path} is in format {quoted(version)}; this calcsheets reads format = {FORMAT}")
    return found
