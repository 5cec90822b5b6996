"""A report's parts as Typst code, which calls the functions of page.typ."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from . import inserts
from .content import Block, Figures, Frame, Heading, Insert, Panel, Paragraph, Part, Prose, Table, Text, Title
from .tables import points
from .typst_text import literal, text, words

_TALLEST_ROW = 20  # lines: a row that may be longer is let run on to the next page


def _array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}," for item in items) + ")"


def _flag(value: bool) -> str:
    return str(value).lower()


class Source:
    """Gathers the files that the code names."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.files: dict[str, bytes] = {}
        self._section = ""

    def opening(self) -> str:
        frame = self.frame
        fields = _array(_array((literal(label), words(value))) for label, value in frame.fields)
        head = f"title-block({words(frame.title)},{fields},{text(frame.status)})"
        author = _array([literal(frame.author)] if frame.author else [])
        return f'#import "page.typ": *\n#show: report.with({literal(frame.title)},{author},{head})\n'

    def attachment(self, name: str, data: bytes) -> str:
        """To stand inside a part: on its own it would start a page."""
        self.files[name] = data
        return f'pdf.attach({literal(name)},mime-type:"application/json",description:"What calcsheets verify reads")'

    def part(self, number: int, part: Part, extra: str = "") -> str:
        lines = [f"[#metadata(none)<part{number}>]", extra]
        if part.section and part.section != self._section:
            lines.append(f"bookmark(1,{literal(part.section)})")
        self._section = part.section
        lines.append(f"bookmark({2 if part.section else 1},{literal(part.bookmark)})")
        lines += [line for block in part.blocks for line in self._block(block)]
        name = literal(" ".join(part.name.split()))
        return f"#part({name},{literal(self.frame.origin)},{{\n" + "\n".join(lines) + "\n})\n"

    def _file(self, data: bytes, suffix: str) -> str:
        name = f"{len(self.files)}.{suffix}"
        self.files[name] = data
        return literal(name)

    def _block(self, block: Block) -> Iterator[str]:
        match block:
            case Title(name, below, verdict, large):
                yield f"opening({words(name)},{words(below)},{text(verdict)},{_flag(large)})"
            case Heading(name):
                yield f"subheading({words(name)})"
            case Paragraph(said):
                yield f"par({text(said)})"
            case Prose(said):
                yield f"par(prose({words(_indented(said))}))"
            case Table():
                yield _table(block)
            case Figures(svgs):
                yield f"figures({_array(map(literal, svgs))})"
            case Panel(lines, seal):
                picture = inserts.picture("the seal", seal) if seal else None
                file = self._file(picture.data, picture.format) if picture else "none"
                yield f"panel({_array(map(text, lines))},{file})"
            case Insert("image", name, data):
                picture = inserts.picture(name, data)
                file = self._file(picture.data, picture.format)
                yield f"inserted({file},1,{picture.width}pt,{picture.height}pt,1,false)"
            case Insert(_, name, data):
                pages = inserts.pages(name, data)
                file = self._file(pages.data, "pdf")
                for number, (width, height) in enumerate(pages.sizes, 1):
                    yield "colbreak()" if number > 1 else ""
                    yield f"inserted({file},{number},{width:f}pt,{height:f}pt,1,{_flag(width > height)})"


def _indented(said: str) -> str:
    """Spaces that line things up must not be dropped at the start of a line."""
    lines = "\n".join(line.expandtabs(4).rstrip() for line in said.strip("\r\n").splitlines())
    return re.sub(r"(?m)^ +", lambda found: "\u2002" * min(len(found[0]), 60), lines)


def _table(table: Table) -> str:
    count = len(table.widths)

    def cell(said: Text, width: float) -> str:
        # A step or a line of the summary is not split between pages.
        return f"whole({text(said)})" if points(said) < _TALLEST_ROW * width else text(said)

    rows = (
        f"across({count},{text(row[0])})" if len(row) < count else ",".join(map(cell, row, table.widths))
        for row in table.rows
    )
    widths = _array(f"{width:.1f}pt" for width in table.widths)
    aligned = _array(
        ("right" if n in table.right else "left") + "+horizon" * (table.style == "open") for n in range(count)
    )
    return f'rows("{table.style}",{widths},{aligned},{_array(map(text, table.head))},{_array(rows)})'
