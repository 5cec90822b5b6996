"""Put the workbook of functions together, and save it."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.utils import FORMULAE

from ...compiler.published_functions import Cone, cone
from ...errors import TemplateError
from ...ir.program import Program
from ...project.model import Sheet
from ...text.characters import legal
from ..formulas.names import Names
from ..formulas.places import on
from ..layout.page import Page
from ..layout.tab import Tab
from ..layout.tables import write_tables
from ..ooxml.workbook_writer import WorkbookWriter
from .argument_readers import ArgumentReaders
from .descriptions import comments
from .formulas import NOTE, FunctionPrinter
from .guide import FORMAT, GUIDE, TABLES, write_guide


class _PrefixedNames(Names):
    """The names of tables and helpers. Their prefix changes with the tables, so two sets in one workbook cannot mix."""

    def __init__(self, cones: Sequence[Cone]) -> None:
        super().__init__()
        for each in cones:
            self._reserve(each.function.name)
        content = [(each.program.tables, [(n.choices, n.aliases) for n in each.arguments]) for each in cones]
        self._prefix = "cs_" + hashlib.sha256(repr((FORMAT, content)).encode()).hexdigest()[:4]

    def _reserve(self, name: str) -> None:
        """Take the names of a published function and its note, which have no prefix."""
        # Excel's list grows, but hardly any of its own functions has an underscore.
        if name.upper() in FORMULAE or "_" not in name:
            raise TemplateError(f"publish {name}: put a prefix and _ before it, so that Excel has no such function")
        if super().new(name) != name or super().new(NOTE + name) != NOTE + name:
            raise TemplateError(f"publish {name}: that name is taken (Excel ignores case), or Excel forbids it")

    def new(self, wanted: str) -> str:
        return super().new(f"{self._prefix}_{wanted.strip()}")


def build_functions(programs: Sequence[Program]) -> bytes:
    cones = [cone(program, function) for program in programs for function in program.functions]
    names = _PrefixedNames(cones)
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "calcsheets"
    guide, tables = Page(book), Page(book)
    write_guide(guide, cones)
    readers = ArgumentReaders(names)
    tabled, areas = write_tables(tables, [each.program for each in cones], names)
    defined = {names.new("format"): str(FORMAT), **readers.defined}
    defined |= {name: on(TABLES, area.absolute) for name, area in areas.items()}
    for each, columns in zip(cones, tabled, strict=True):
        defined[each.function.name] = legal(FunctionPrinter(each, names, columns, readers).value())
        defined[NOTE + each.function.name] = legal(FunctionPrinter(each, names, columns, readers).note())
    guide.finish()
    tables.finish()
    writer = WorkbookWriter(book, (guide, tables))
    for page, title in ((guide, GUIDE), (tables, TABLES)):
        writer.add(page, Tab(title, Sheet(id="")))
    return writer.close(defined, True, {name: words for each in cones for name, words in comments(each).items()})
