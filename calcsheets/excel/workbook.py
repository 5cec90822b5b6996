"""Put a workbook together from its parts."""

from __future__ import annotations

from dataclasses import replace

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName

from ..ir.expr import SLACK
from ..ir.program import Program
from ..runtime.calculation import Calculation, Machine
from ..runtime.inputs import Entered
from ..text.numbers import LEAST_FAILING
from ..version import VERSION
from . import manifest, title_block
from .charts import reserve_charts, write_charts
from .inputs import write_inputs
from .listings import write_listings
from .names import sheet_title
from .package import package
from .page import Page
from .pieces import literal
from .places import Area
from .refusals import write_refusals
from .sheet import CLAUSE, WIDTHS, CalcSheet
from .steps import write_steps
from .styles import FORMATS, number_rule
from .tables import write_tables
from .verdict import STATUS_ROW, write_verdict
from .working import write_working

TABLES = "Tables"
SPARE_ROWS = 2
# Points of sheet on a letter page, at the scale that fits its width, with a margin for other programs' fonts.
_PAGE_HEIGHT = 1030


def with_rooms(entered: Entered, program: Program, rooms: dict[str, int]) -> Entered:
    """The same inputs, with blank rows added to each list."""
    values = dict(entered.values)
    for name, fields in program.lists.items():
        for node in fields.values():
            column = values.get(node.name, [])
            values[node.name] = column + [None] * (rooms[name] - len(column))
    return replace(entered, values=values, rooms=rooms)


def build_workbook(machine: Machine, entered: Entered, embedded: Program | None) -> bytes:
    program = machine.program
    rooms = {name: max(program.axes[name].rows, entered.rooms.get(name, 0) + SPARE_ROWS) for name in program.lists}
    calc = Calculation(machine, with_rooms(entered, program, rooms))
    book = Workbook()
    book.remove(book.worksheets[0])
    page, tables, hidden = (
        Page(book, title) for title in (sheet_title(program.name, [TABLES, manifest.SHEET]), TABLES, manifest.SHEET)
    )
    sheet = CalcSheet(page, calc)
    write_tables(tables, program, sheet.places)

    title_block.write_title_block(sheet)
    write_verdict(sheet)
    write_inputs(sheet)
    chart_rows = reserve_charts(sheet)
    write_steps(sheet)
    write_listings(sheet)
    _set_up_printing(page)
    write_charts(sheet, chart_rows, write_working(sheet))
    write_refusals(sheet)
    _show_four_figures(sheet)

    # Named last, so that they give way to the sheet's own names; and results before working values.
    for node in sorted(program.nodes, key=lambda node: node.working):
        if not node.axes and not node.is_message:
            sheet.places.of_node(node.name)
    page.finish()
    manifest.write_manifest(hidden, sheet, embedded)
    for name, target, is_local in sheet.places.definitions():
        (page.sheet if is_local else book).defined_names[name] = DefinedName(name, attr_text=target)
    for each in (page, tables, hidden):
        # No password: this guards against accidents and hides nothing.
        guard = each.sheet.protection
        guard.sheet, guard.formatColumns, guard.formatRows = True, False, False
        each.sheet.sheet_view.showGridLines = False
        _on_letter_paper(each)
    book.properties.creator, book.properties.title = "calcsheets", program.title
    return package(book, page)


def _set_up_printing(page: Page) -> None:
    sheet = page.sheet
    for column, width in enumerate(WIDTHS, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_format.defaultColWidth = 12
    sheet.freeze_panes = f"A{STATUS_ROW + 1}"
    sheet.print_area = Area(1, 1, page.row - 1, CLAUSE).address
    sheet.print_title_rows = f"1:{title_block.ROWS}"
    page.paginate(_PAGE_HEIGHT, title_block.ROWS)


def _on_letter_paper(page: Page) -> None:
    sheet = page.sheet
    sheet.page_setup.paperSize, sheet.page_setup.orientation = 1, "portrait"
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
    assert sheet.sheet_properties.pageSetUpPr and sheet.oddFooter is not None
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    margins = sheet.page_margins
    margins.left, margins.right, margins.top, margins.bottom, margins.footer = 0.5, 0.5, 0.5, 0.65, 0.3
    sheet.oddFooter.left.text = f"calcsheets {VERSION}. The engineer of record answers for these results."
    sheet.oddFooter.right.text = "Page &P of &N"


def _show_four_figures(sheet: CalcSheet) -> None:
    for is_ratio, cells in sheet.figured.items():
        rules = [("notBetween", [literal(-least), literal(least)], code) for least, code in FORMATS]
        rules += [("equal", ["0"], "0"), ("notEqual", ["0"], "0.000E+00")]
        rules = [("between", [literal(1 + SLACK), str(LEAST_FAILING)], f'"{LEAST_FAILING}"'), *rules]
        for number, (operator, limits, code) in enumerate(rules):
            if number or is_ratio:
                sheet.page.sheet.conditional_formatting.add(
                    " ".join(cells), number_rule(operator, limits, code, number)
                )
