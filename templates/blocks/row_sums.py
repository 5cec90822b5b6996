"""Sums over some of a list's rows, such as those before each row."""

from calcsheets.authoring import *


def gap(a: Formula, b: Formula) -> Formula:
    """The difference a - b, which is exactly 0 where they differ only by the round-off of a sum."""
    return If(a.eq(b), 0, a - b)


def distance(a: Formula, b: Formula) -> Formula:
    """The size of the difference a - b, which is exactly 0 where they differ only by round-off."""
    return If(a.eq(b), 0, abs(a - b))


class RowSums(Block):
    """Sums that give each row of a list a total over some of the other rows.

    They run along a second axis. `other` is its row of the list, and `j` is that row's number.
    """

    def __init__(s, rows: List, name: str) -> None:
        s._rows = rows
        s._axis = s.add(name, Axis(name.replace("_", " ").capitalize(), rows.room))
        s.j = s._axis.index
        s.other = rows[s.j]

    def over(s, name: str, *, column: Formula, unit: str, counts: Formula, words: str) -> Formula:
        """The sum, for each row, of `column` in the other rows where `counts`. It prints as the sum of `words`."""
        term = If(s._rows.used.at(s.other) & counts, column.at(s.other), 0)
        symbol = words.replace("_", "")  # or the whole phrase would be set as a subscript
        step = Step(term, unit, f"Term of the sum of {words}", working=True, symbol=symbol, only=s._rows.used)
        return Sum(s.add(f"{name}_term", step), s._axis)
