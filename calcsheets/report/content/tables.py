"""Tables whose columns are not known beforehand, made to fit the page."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence

from ..formulas import length
from ..widths import ems
from .blocks import TYPE_SIZE, WIDTH, Formula, Link, PageOf, Styled, Table, Text

_PADDING, _WIDEST = 11.0, 190.0


def points(text: Text) -> float:
    """Its length on one line. A line break counts as a stretch of blank."""
    match text:
        case str():
            return TYPE_SIZE * ems(text) + _WIDEST * text.count("\n")
        case Formula(source, stacked):
            return TYPE_SIZE * length(source, stacked)
        case Styled(_, inner) | Link(_, inner):
            return 1.08 * points(inner)
        case PageOf():
            return 2 * TYPE_SIZE
    return sum(map(points, text))


def fitted(columns: Sequence[Sequence[Text]], dense: bool, worded: Container[int] = ()) -> Iterator[Table]:
    """Each column starts with its heading. Those that do not fit go on in another table, beside the first again.

    Columns are set to the right, but for the first and those that are `worded`.
    """
    widths = [min(max(map(points, column)) + _PADDING, _WIDEST) for column in columns]
    groups = [[0]]
    for n in range(1, len(columns)):
        if sum(widths[k] for k in groups[-1]) + widths[n] > WIDTH:
            groups.append([0])
        groups[-1].append(n)
    for group in groups:
        head, *rows = zip(*(columns[n] for n in group), strict=True)
        stretch = min(WIDTH / sum(widths[n] for n in group), 1.5)
        yield Table(
            [widths[n] * stretch for n in group],
            rows,
            head,
            right=[at for at, n in enumerate(group) if at and n not in worded],
            style="dense" if dense else "ruled",
        )
