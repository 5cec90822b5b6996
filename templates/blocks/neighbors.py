"""Reading one row of a list from another."""

from calcsheets.authoring import *


def row_count(rows: List, symbol: str = "n") -> Step:
    """The step that counts a list's rows. A blank row between two others is refused, as it would part neighbors."""
    count = Step(Sum(Where(rows.used), rows), "", f"Number of {rows.public_name}", working=True, symbol=symbol)
    Require(~Some(rows.index > count, rows), f"{rows.public_name} has a blank row: fill its rows from the first on")
    return count


def in_row(*, column: Formula, rows: List, row: Formula, count: Formula) -> Formula:
    """The column's value in that row of `count`, or 0 beyond either end of the list."""
    return If((row >= 1) & (row <= count), column.at(rows[row]), 0)
