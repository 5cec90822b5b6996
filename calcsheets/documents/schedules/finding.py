"""Where a schedule's table is: on which sheet or at which separator, and under what titles."""

from __future__ import annotations

from functools import partial
from itertools import islice
from pathlib import Path

from ...errors import InputError, quoted
from ...units.headers import is_unit
from .columns import LABELS, Headers, is_amount, key_of
from .sources import MOST_COLUMNS, Row, RowSource, words_of

MOST_TITLE_ROWS = 50


def is_filled(row: Row) -> bool:
    return any(cell is not None and cell != "" and words_of(cell) for cell in row.cells)


def score(headers: Headers, row: Row) -> tuple[int, bool, int, int]:
    """How much a row looks like the header. The first number counts the inputs that it names."""
    names = [words for cell in row.cells[: MOST_COLUMNS + 1] if (words := words_of(cell))]
    fitting = [name for name in names if headers.fitting(name)]
    inputs = sum(map(headers.is_input, fitting))
    # A member's row may hold names too, such as the mark A and the word wet, but a header seldom holds numbers.
    known = len(fitting) + sum(key_of(name) in LABELS for name in names) * bool(inputs)
    return inputs, inputs > 0 and not any(map(is_amount, names)), known, len(names) if inputs else 0


def find_header(path: Path, headers: Headers, ways: list[RowSource]) -> tuple[RowSource, Row]:
    """The row near the top that names most inputs."""
    best, fault, first, scored = [], None, "", partial(score, headers)
    for way in ways:
        rows: list[Row] = []
        try:
            for row in islice(filter(is_filled, way.rows()), MOST_TITLE_ROWS + 1):
                rows.append(row)
        except InputError as error:  # perhaps only with this separator; if not, it comes again
            fault = fault or error
        first = first or next((", ".join(map(words_of, row.cells[:20])) for row in rows), "")
        if rows and any(scored(row := max(rows, key=scored))):
            best.append((way, row))
    if not best:
        raise fault or InputError(
            f"{path} has no header that names an input of {headers.program.name}: "
            + (f"it starts with {quoted(first)}. `calcsheets show` lists the inputs" if first else "it is empty")
        )
    if len(sheets := [quoted(way.sheet) for way, _ in best if way.sheet]) > 1:
        raise InputError(f"{path} has a schedule on each of {', '.join(sheets)}: choose one with --sheet")
    return max(best, key=lambda found: scored(found[1]))


def units_below(headers: Headers, source: RowSource, header: Row) -> dict[int, str]:
    """The unit of each column, if the row under the header holds only units and dashes."""
    row = next((row for row in source.rows() if row.number > header.number), None)
    if row is None or row.number != header.number + 1:
        return {}
    if is_filled(row) and not any(words_of(cell).strip("()[]-–— ") for cell in row.cells):
        return {0: ""}
    pairs = enumerate(zip(map(words_of, header.cells), map(words_of, row.cells), strict=False))
    # A header that is merged downward stands in both rows.
    found = {at: below.strip("()[]-–— ") for at, (name, below) in pairs if headers.fitting(name) and below != name}
    units = {at: unit for at, unit in found.items() if unit}
    is_sound = all(is_unit(unit) and not unit[0].isdigit() for unit in units.values())
    return units if is_sound and any(headers.fitting(words_of(header.cells[at]))[0].unit for at in units) else {}
