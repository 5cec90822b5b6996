"""A label: its words broken into lines, the room that it takes, and its SVG."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from itertools import islice
from typing import NamedTuple

from ..characters import visible
from ..widths import ems
from .geometry import Box

GRAY = "#4d5560"
FONT_SIZE, LINE_HEIGHT = 8.0, 9.0
# One stands before each letter of a subscript, and the other starts a line. No text holds a lone surrogate.
LOWER, BREAK = "\ud808", "\ud809"
_SUBSCRIPT = re.compile(f"((?:{LOWER}.)+)([^{LOWER}]*)")  # and the text after it
_SUBSCRIPT_SIZE, _SUBSCRIPT_DROP, _BASELINE, _MAX_LINES = 6.0, 1.6, 6.8, 6
# A number keeps its unit, and an equals sign keeps what is before it.
_WORD = re.compile(r"(?:\S|(?<=\d) (?=[^\s\d])| (?==))+")


class Font(NamedTuple):
    attributes: str = ""
    em: float = FONT_SIZE  # bold letters are a tenth wider than their size says
    is_centered: bool = True


PLAIN, FAINT = Font(), Font(f' fill="{GRAY}"')
TITLE = Font(' text-anchor="start" font-size="9" font-weight="bold"', 9.9, is_centered=False)
CAPTION = Font(f' text-anchor="start" fill="{GRAY}"', is_centered=False)


class TextBox(NamedTuple):
    lines: tuple[str, ...]
    width: float
    height: float
    font: Font
    is_upright: bool = False

    def upright(self) -> TextBox:
        """The same label, turned to read from the bottom."""
        return TextBox(self.lines, self.height, self.width, self.font, True)

    def box(self, center: complex) -> Box:
        x, y = center.real - self.width / 2, center.imag - self.height / 2
        return Box(x, y, x + self.width, y + self.height)

    def beside(self, point: complex, side: complex) -> complex:
        """Its center when it stands to that side of the point, and touches it."""
        across, down = min(max(2 * side.real, -1), 1), min(max(2 * side.imag, -1), 1)
        return point + complex(across * self.width, down * self.height) / 2

    def svg(self, center: complex) -> Iterator[str]:
        box = self.box(center)
        for n, line in enumerate(self.lines):
            drop = _BASELINE + n * LINE_HEIGHT
            x, y = center.real if self.font.is_centered else box.left + 0.5, box.top + drop
            x, y = (box.left + drop, center.imag) if self.is_upright else (x, y)
            turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if self.is_upright else ""
            words = visible(_SUBSCRIPT.sub(_spans, escape(line)))
            yield f'<text x="{x:.1f}" y="{y:.1f}"{turn}{self.font.attributes}>{words}</text>'


@lru_cache(maxsize=1024)
def label(text: str, font: Font = PLAIN, room: float = math.inf) -> TextBox:
    """A label of the text, in lines no wider than `room`."""
    broken = (line for paragraph in text.split(BREAK) for line in _lines(paragraph, font, room))
    lines = list(islice(broken, _MAX_LINES + 1))
    if lines[_MAX_LINES:]:
        lines[_MAX_LINES - 1 :] = [f"{lines[_MAX_LINES - 1]} …"]
    return TextBox(tuple(lines), max(_width(line, font) for line in lines) + 2, LINE_HEIGHT * len(lines), font)


def _lines(text: str, font: Font, room: float) -> Iterator[str]:
    line = ""
    for word in _WORD.findall(text):
        pieces = re.findall(f"{LOWER}?.", word) if _width(word, font) > room else [word]
        for n, piece in enumerate(pieces):
            longer = f"{line} {piece}" if line and not n else line + piece
            if line and _width(longer, font) > room:
                yield line
                longer = piece
            line = longer
    yield line


def _width(text: str, font: Font) -> float:
    first, *rest = text.split(LOWER)
    return font.em * ems(first) + sum(_SUBSCRIPT_SIZE * ems(run[:1]) + font.em * ems(run[1:]) for run in rest)


def _spans(found: re.Match[str]) -> str:
    lowered = f'<tspan dy="{_SUBSCRIPT_DROP}" font-size="{_SUBSCRIPT_SIZE:g}">{found[1].replace(LOWER, "")}</tspan>'
    return lowered + (f'<tspan dy="-{_SUBSCRIPT_DROP}">{found[2]}</tspan>' if found[2] else "")
