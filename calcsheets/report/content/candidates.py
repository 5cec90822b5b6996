"""What became of each candidate of a pick."""

from __future__ import annotations

from collections.abc import Iterator

from ...studies.pick.result import RUNNERS_UP, Search
from .blocks import WIDTH, Block, Paragraph, Styled, Subheading, TableBlock, Text
from .tables import text_width

_GAP = 14.0


def candidates(search: Search, brief: bool) -> Iterator[Block]:
    """The table of candidates. A brief report has only those next to the best."""
    trials = search.outcomes()
    at = next(n for n, (trial, _) in enumerate(trials) if trial is search.best)
    shown = trials[max(at - RUNNERS_UP, 0) : at + RUNNERS_UP + 1] if brief else trials
    head = (search.name, *search.headings, "Result", "Why")
    rows: list[list[Text]] = []
    for trial, word in shown:
        if trial is search.best:
            verdict = Styled("good" if search.found else "bad", word)
            rows.append([Styled("strong", trial.value), *trial.measures, verdict, trial.reason])
        else:
            rows.append([trial.value, *trial.measures, word, trial.reason])
    # The reasons keep at least a third of the page.
    widest = WIDTH * 2 / 3 / (len(head) - 1)
    widths = [min(max(map(text_width, column)) + _GAP, widest) for column in zip(head, *rows, strict=True)][:-1]
    yield Subheading(f"Candidates for {search.name}, lightest first")
    yield TableBlock((*widths, WIDTH - sum(widths)), rows, head, style="dense")
    if len(shown) < len(trials):
        yield Paragraph(Styled("faint", f"Also ruled out: {len(trials) - len(shown)} more, listed in the full report."))
