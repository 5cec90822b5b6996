"""Sketches that several templates share."""

from calcsheets.authoring import *


class EqualSpans(Block):
    """A sketch of one to three equal spans under a uniform `load`, which is positive downward and labeled `symbol`.

    Give the load of one combination, as in `w.at(lc.rows[bending.row(lc.rows)])`. With no `depth` the member is a
    thin bar. `span` and `depth` are inputs or steps.
    """

    def __init__(
        s, *, span: Formula, load: Formula, symbol: str = "w", spans: Formula | int = 1, depth: Formula | None = None,
        title: str = "Span and load", only: Formula | None = None,
    ) -> None:
        length = spans * span
        top: Value = length / 60 if depth is None else depth
        label = Text(symbol + " = {}", load)
        Drawing(
            title,
            Rectangle((0, 0), (length, top)),
            Support((0, 0)),
            Group(
                Support((span, 0), "roller"),
                Dimension((0, 0), (span, 0), span, side="below"),
                repeat=spans,
                pitch=(span, 0),
            ),
            Arrow((0, top), "down", label, to=(length, top), only=load > 0),
            Arrow((0, top), "up", label, to=(length, top), away=True, only=load < 0),
            *([] if depth is None else [Dimension((length, 0), (length, top), depth, side="right")]),
            max_aspect=None if depth is None else 30,
            only=only,
        )
