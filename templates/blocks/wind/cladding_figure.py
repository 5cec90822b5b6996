"""A key to the cladding zones. Its proportions are fixed, as the sheet knows only the least plan dimension."""

from collections.abc import Iterator
from itertools import groupby

from calcsheets.authoring import *

LONG, WIDE, EDGE, WALL = 64, 40, 6, 12
LOOKS = {"1": "white", "2": "light", "3": "hatched", "4": "white", "5": "light"}
# The zones met from eave to eave (eave, field, ridge, field, eave): along a gable end, and at mid-length.
PLANS = {
    ("7-05 flat",): ("3 2 2 2 3", "2 1 1 1 2"),
    ("7-05 to 27", "7-05 to 45"): ("3 2 3 2 3", "2 1 2 1 2"),
    ("7-16 to 20", "7-16 to 27", "7-16 to 45"): ("3e 2n 3r 2n 3e", "2e 1 2r 1 2e"),
    ("7-22 to 20", "7-22 to 27"): ("2 2 3 2 2", "1 1 2 1 1"),
    ("7-22 to 45",): ("3 2 2 2 3", "1 1 1 1 1"),
}


def _at(x: float, y: float) -> Point:
    return qty(f"{x} ft"), qty(f"{y} ft")


def _zone(zone: str, *, left: float, bottom: float, right: float, top: float) -> Iterator[Part]:
    yield Rectangle(_at(left, bottom), _at(right, top), look=LOOKS[zone[0]])
    middle = (bottom + top) / 2
    yield Label(_at((left + right) / 2, middle + EDGE / 2 if middle == WIDE / 2 else middle), zone)  # off the ridge


def _strips(*, at_end: str, at_middle: str) -> Iterator[Part]:
    y = (0, EDGE, WIDE / 2 - EDGE, WIDE / 2 + EDGE, WIDE - EDGE, WIDE)
    for left, right, zones in ((0, EDGE, at_end), (EDGE, LONG - EDGE, at_middle), (LONG - EDGE, LONG, at_end)):
        for zone, run in groupby(enumerate(zones.split()), lambda cell: cell[1]):
            cells = [n for n, _ in run]
            yield from _zone(zone, left=left, bottom=y[cells[0]], right=right, top=y[cells[-1] + 1])


def _bands(h: Formula) -> Iterator[Part]:
    """The zones of a flat roof from ASCE 7-16: two bands 0.6h wide, and an L 0.2h thick at each corner."""
    band, thick = 7.5, 2.5
    for n, (zone, look) in enumerate((("2", "light"), ("1", "white"), ("1'", "white"))):
        yield Rectangle(_at(n * band, n * band), _at(LONG - n * band, WIDE - n * band), look=look)
        yield Label(_at(LONG / 2, (n + 0.5) * band), zone)
    ell = ((0, 0), (band, 0), (band, thick), (thick, thick), (thick, band), (0, band))
    for x_0, y_0 in ((0, 0), (LONG, 0), (0, WIDE), (LONG, WIDE)):
        yield Outline(*(_at(abs(x_0 - x), abs(y_0 - y)) for x, y in ell), look=LOOKS["3"])
    yield Label(_at(thick / 2, thick / 2), "3", side="left")
    for n in (0, 1):
        yield Dimension(_at(LONG, n * band), _at(LONG, (n + 1) * band), Text("0.6h = {}", 0.6 * h), side="right")
    yield Dimension(_at(0, WIDE), _at(thick, WIDE), Text("0.2h = {}", 0.2 * h), side="above")
    yield Dimension(_at(LONG - band, WIDE), _at(LONG, WIDE), Text("0.6h = {}", 0.6 * h), side="above")


def draw_zones(*, chart: Formula, covered: Formula, h: Formula, a: Formula) -> None:
    """Draw a wall, and the roof plan of the `chart` where the roof is `covered` by it. `a` may be absent."""
    edge, banded = If(Present(a), Text("a = {}", a), "a"), chart.eq("7-16 flat")
    pitched = ~chart.eq("7-05 flat", "7-16 flat")
    Drawing(
        "Roof zones in plan, not to scale",
        *(
            Group(*_strips(at_end=at_end, at_middle=at_middle), only=chart.eq(*charts))
            for charts, (at_end, at_middle) in PLANS.items()
        ),
        Group(*_bands(h), only=banded),
        Group(
            Line(_at(0, WIDE / 2), _at(LONG, WIDE / 2), look="axis"),
            Label(_at(0, WIDE / 2), "ridge", side="left"),
            only=pitched,
        ),
        Dimension(_at(0, 0), _at(EDGE, 0), edge, side="below", only=~banded),
        Dimension(
            _at(LONG, 0), _at(LONG, EDGE), edge, side="right", only=~chart.eq("7-16 flat", "7-22 to 20", "7-22 to 27")
        ),
        Dimension(
            _at(LONG, WIDE / 2), _at(LONG, WIDE / 2 + EDGE), edge, side="right", only=pitched & chart.ne("7-22 to 45")
        ),
        only=covered,
    )
    Drawing(
        "Wall zones in elevation, not to scale",
        *_zone("5", left=0, bottom=0, right=EDGE, top=WALL),
        *_zone("4", left=EDGE, bottom=0, right=LONG - EDGE, top=WALL),
        *_zone("5", left=LONG - EDGE, bottom=0, right=LONG, top=WALL),
        Dimension(_at(0, 0), _at(EDGE, 0), edge, side="below"),
        Dimension(_at(LONG - EDGE, 0), _at(LONG, 0), edge, side="below"),
    )
