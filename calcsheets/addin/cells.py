"""What xlwings hands over from a cell, and what is handed back."""

from __future__ import annotations

import datetime
import re
import textwrap
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from ..errors import InputError, TemplateError, quoted
from ..runtime.inputs import is_blank
from ..text.characters import legal, shortened

Cell = float | str | bool
Grid = list[list[Any]]

REFUSED = "#REFUSED: "
_ERROR = re.compile(r"#N/A|#GETTING_DATA|#[A-Z][A-Z/0_]+[!?]|Err:\d{3}")
# COM's codes for cell errors. xlwings names only the seven oldest, and passes #SPILL! and the like as numbers.
_ERROR_CODES = range(-2146826288, -2146826188)
# One longer text in an array from VBA can turn the whole array into #VALUE!.
_LONGEST_IN_TABLE, _LONGEST_REFUSAL = 255, 2000


def grid(argument: Any) -> Grid:
    """An argument as rows of cells, whether or not xlwings was asked for them."""
    if not isinstance(argument, list | tuple):
        return [[argument]]
    rows = argument if argument and isinstance(argument[0], list | tuple) else [argument or [None]]
    return [list(row) for row in rows]


def content(cell: Any, what: str) -> Any:
    """A cell's content: a number, text, a flag, or None for a blank."""
    if is_blank(cell):
        return None
    if isinstance(cell, str):
        if cell.startswith(REFUSED):
            raise InputError(f"{what} comes from a refusal: {cell.removeprefix(REFUSED)}")
        if _ERROR.fullmatch(cell):
            raise InputError(f"{what} is the error {cell}: correct its cell")
        return cell.strip()
    if isinstance(cell, datetime.date | datetime.time):
        raise InputError(
            f"{what} is a date, which Excel makes of entries such as 1/2 or 2-3: "
            "format the cell as General, and enter a decimal or the value with its unit"
        )
    if isinstance(cell, int) and cell in _ERROR_CODES:
        raise InputError(f"{what} is an error value, such as #SPILL! or #CALC!: correct its cell")
    if isinstance(cell, Decimal):
        if 0 < abs(cell) < 1:
            raise InputError(
                f"{what} is formatted as currency, which Excel cuts to four decimals: format it as General"
            )
        return float(cell)
    # Excel shows 0.1*30 as 3, and so it is meant.
    if isinstance(cell, float) and (shown := float(f"{cell:.15g}")).is_integer():
        return shown
    return cell


def single(argument: Any, what: str) -> Any:
    rows = grid(argument)
    if len(rows) != 1 or len(rows[0]) != 1:
        raise InputError(f"{what} must be one cell, not a range")
    return content(rows[0][0], what)


def word(argument: Any, what: str, required: bool = True) -> str:
    found = single(argument, what)
    if found is None and not required:
        return ""
    if not isinstance(found, str):
        raise InputError(f"{what} is {'blank' if found is None else quoted(found)}: enter it as text")
    return found


def answer(work: Callable[[], Cell | Sequence[Sequence[Cell]]]) -> Cell | Grid:
    """The value or table that `work` gives, or else its refusal as text, since a cell would not show an exception."""
    try:
        found = work()
        return found if isinstance(found, str | float | int) else _fitted(found)
    except (InputError, TemplateError) as error:
        cause = str(error)
    except Exception as error:
        cause = fault(error)
    return shortened(REFUSED + legal(cause).replace("\n", " | "), _LONGEST_REFUSAL)


def fault(error: Exception) -> str:
    return f"calcsheets stopped by a fault of its own ({type(error).__name__}: {error}). Please report it."


def _fitted(rows: Sequence[Sequence[Cell]]) -> Grid:
    """The rows padded to a rectangle. Long text continues in the rows below."""
    width = max(map(len, rows))
    return [
        [*line, *[""] * (width - len(line))] for row in rows for line in zip_longest(*map(_pieces, row), fillvalue="")
    ]


def _pieces(cell: Cell) -> Sequence[Cell]:
    if not isinstance(cell, str):
        return [cell]
    return textwrap.wrap(legal(cell), _LONGEST_IN_TABLE, break_on_hyphens=False) or [""]
