"""A workbook that uses each function, on a built-in template's own example."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import absolute_coordinate, get_column_letter
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from ..evaluation.registry import built_in, featured
from ..ir.program import NUMERIC, Program
from ..units.quantities import read_quantity
from ..workbook.layout.styles import BAD, FACE, GOOD, LINE, SIZE, color_when, named_style
from ..workbook.ooxml.spilled_formulas import with_spilling_formulas
from .cells import REFUSED, Cell, Grid, grid
from .functions import CS_CHECKS, CS_CONVERT, CS_INPUTS, CS_PICK, CS_RESULTS, CS_SOLVE, CS_STEPS, CS_VALUE

_STYLES = ("title", "heading", "subheading", "plain", "entry", "text entry", "step", "step value", "step note")
_PLACES = "#,##0.000"  # with fewer, a failing ratio could read as 1.00
_BUTTONS = (
    "The calcsheets tab of the ribbon has both. For a button on a sheet, assign it the macro's name.",
    "CS_NewWorkbook asks for a template, and opens it as a new live workbook, which needs no add-in.",
    "CS_ExportPDF writes the active calcsheets workbook as a preliminary PDF package, beside its file.",
)


class Call(NamedTuple):
    """A formula's cells, and what Python gives for them."""

    function: str
    sheet: str
    area: str
    expected: Grid


class _Range(NamedTuple):
    sheet: Worksheet
    area: str


class Starter:
    def __init__(self, stored: bool = True) -> None:
        """Build the workbook. With `stored` false it has no results, so every value must come from the add-in."""
        self.calls: list[Call] = []
        self._stores, self._book = stored, Workbook()
        self._book.remove(self._book.worksheets[0])
        for style in _STYLES:
            self._book.add_named_style(named_style(style))
        program = featured().program
        template, inputs = self._start(program)
        self._schedule(program, template)
        self._table("Checks", (34, 14, 14, 10, 10, 44), CS_CHECKS, template, *inputs)
        self._table("Results", (24, 18, 10, 80), CS_RESULTS, template, *inputs)
        self._table("Steps", (36, 16, 40, 48, 16, 36, 26), CS_STEPS, template, *inputs)
        self._table("Inputs", (22, 40, 8, 28, 80), CS_INPUTS, template)
        first = {(call.sheet, call.area.partition(":")[0]): call.expected[0][0] for call in self.calls}
        self.data = with_spilling_formulas(self._book, first if stored else {})

    def _start(self, program: Program) -> tuple[_Range, list[Any]]:
        sheet = self._sheet("Start", (24, 20, 12, 12, 52), "calcsheets functions")
        _write(sheet, ["Change a yellow cell, and the results follow. #NAME? means that the add-in is not loaded."])
        _heading(sheet, "Inputs: name, value and unit")
        row = _write(sheet, ["Template", program.name], "plain", "text entry")
        template, first = _Range(sheet, f"B{row}"), row + 1
        for name, value, unit in _entries(program):
            row = _write(
                sheet, [name, value, unit], "plain", "text entry" if isinstance(value, str) else "entry", "text entry"
            )
            _style(sheet.cell(row, 4, program.entries[name].title), "plain")
        for note in ("Spare rows, for any name on the Inputs sheet", None, None):
            row = _write(sheet, [None, None, None, note], "text entry", "entry", "text entry", "plain")
        inputs: list[Any] = [_Range(sheet, f"A{first}:C{row}")]
        for name, fields in list(program.lists.items())[:1]:
            _heading(sheet, f"A list, {name}: fill the whole of a row, or leave it blank")
            headers = [_header(field, node.unit) for field, node in fields.items()][:3]
            first = _write(sheet, headers, "subheading")
            for _ in range(2):
                row = _write(sheet, [None] * len(headers), "entry")
            inputs += [name, _Range(sheet, f"A{first}:{get_column_letter(len(headers))}{row}")]
        _heading(sheet, "One value: CS_VALUE, CS_SOLVE and CS_CONVERT")
        demand = program.by_name[program.checks[0].demand]
        metric = built_in(program.name).units["SI"].shown(demand.unit)
        for wanted in dict.fromkeys(("status", "ratio_max", *(_header(demand.name, u) for u in (demand.unit, metric)))):
            row = _write(sheet, [wanted])
            self._line(sheet, row, CS_VALUE, template, _Range(sheet, f"A{row}"), *inputs)
        free = next(node for node in program.inputs() if node.is_required and node.unit)
        wanted = _header(free.name, free.unit)
        self._line(sheet, _write(sheet, [f"Limit of {wanted}"]), CS_SOLVE, template, wanted, *inputs)
        self._line(sheet, _write(sheet, ["14 ft, in m"]), CS_CONVERT, "14 ft", "m")
        for pick in program.picks[:1]:
            _heading(sheet, "The lightest that passes: CS_PICK")
            row = _write(sheet, [pick.name])
            self._line(sheet, row, CS_PICK, template, _Range(sheet, f"A{row}"), *inputs)
        _heading(sheet, "A refusal is text, with its cause")
        self._call(sheet, _write(sheet, [None]), 1, "plain", CS_CONVERT, "14 ft", "kN")
        _write(sheet, ['Excel ranks text above every number, and MAX skips it. Test for status = "pass".'])
        _heading(sheet, "Buttons")
        for line in _BUTTONS:
            _write(sheet, [line])
        return template, inputs

    def _schedule(self, program: Program, template: _Range) -> None:
        entries = _entries(program)
        count = len(entries)
        sheet = self._sheet("Schedule", (17,) * (count + 2), "A schedule: the row of headers, then each row of values")
        top = _write(sheet, [*(_header(name, unit) for name, _, unit in entries), "ratio_max", "status"], "subheading")
        varied = next((name for name, _, unit in entries if unit and program.entries[name].is_required), None)
        last = get_column_letter(count)
        for factor in (0.75, 1.0, 1.25):
            values = [value * factor if name == varied else value for name, value, _ in entries]
            row = _write(sheet, values, *("text entry" if isinstance(value, str) else "entry" for value in values))
            ranges = (_Range(sheet, absolute_coordinate(f"A{top}:{last}{top}")), _Range(sheet, f"A{row}:{last}{row}"))
            for column in (count + 1, count + 2):
                wanted = _Range(sheet, f"{get_column_letter(column)}${top}")
                self._call(sheet, row, column, "step value", CS_VALUE, template, wanted, *ranges)
        for column, cell in enumerate(sheet[top], 1):
            cell.alignment = Alignment(horizontal="center" if column <= count else "right")

    def _table(self, title: str, widths: Sequence[int], function: Callable[..., Any], *arguments: Any) -> None:
        sheet = self._sheet(title, widths, function.__name__)
        # Styled by column too, as the table grows and shrinks.
        for column in sheet.column_dimensions.values():
            column.font, column.alignment = Font(name=FACE, size=SIZE), Alignment("left", "top", wrap_text=True)
            column.number_format = _PLACES if function is CS_CHECKS else "General"
        _style(sheet["A2"], "plain").value = function.__doc__
        self._call(sheet, 4, 1, "step", function, *arguments)
        for number, row in enumerate(self.calls[-1].expected if function is CS_INPUTS else [], 4):
            lines = max(len(cell) // width + 1 for cell, width in zip(row, widths, strict=True))
            sheet.row_dimensions[number].height = LINE * lines
        sheet.conditional_formatting.add(
            "A4:G999", color_when('OR($A4="Check",$A4="Name",$A4="Step")', ("FFFFFF", "1F3552"))
        )

    def _line(self, sheet: Worksheet, row: int, function: Callable[..., Any], *arguments: Any) -> None:
        formula = self._call(sheet, row, 2, "step value", function, *arguments)
        note = _style(sheet.cell(row, 4, formula), "plain")
        note.data_type = "s"

    def _call(
        self, sheet: Worksheet, row: int, column: int, style: str, function: Callable[..., Any], *arguments: Any
    ) -> str:
        rows = grid(function(*map(_read, arguments)))
        for i, values in enumerate(rows):
            for j, value in enumerate(values):
                cell = _style(sheet.cell(row + i, column + j), style)
                if isinstance(value, float) and function in (CS_VALUE, CS_CHECKS):
                    cell.number_format = _PLACES
                if self._stores and value != "":
                    cell.value = value
                    cell.data_type = "s" if isinstance(value, str) else cell.data_type
        first = sheet.cell(row, column)
        area = first.coordinate if cell is first else f"{first.coordinate}:{cell.coordinate}"
        formula = f"={function.__name__}({','.join(_written(argument, sheet) for argument in arguments)})"
        first.value = ArrayFormula(area, formula)
        self.calls.append(Call(function.__name__, sheet.title, area, rows))
        return formula

    def _sheet(self, title: str, widths: Sequence[int], heading: str) -> Worksheet:
        sheet: Worksheet = self._book.create_sheet(title)
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        for number, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(number)].width = width
        _style(sheet.cell(1, 1, heading), "title").alignment = Alignment(vertical="center")
        bad = f'OR(A1="fail",RIGHT(A1,5)="FAILS",LEFT(A1,5)="FAIL:",LEFT(A1,{len(REFUSED)})="{REFUSED}")'
        sheet.conditional_formatting.add("A1:Z999", color_when(bad, (BAD[0], None)))
        sheet.conditional_formatting.add("A1:Z999", color_when('OR(A1="pass",LEFT(A1,5)="PASS:")', (GOOD[0], None)))
        return sheet


def _entries(program: Program) -> list[tuple[str, Any, str]]:
    """The name, value and unit of each input in the template's example."""
    return [
        (name, *read_quantity(str(value))) if program.entries[name].type in NUMERIC else (name, value, "")
        for name, value in program.example.items()
    ]


def _header(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _style(cell: Any, style: str) -> Any:
    cell.style = f"calc {style}"
    return cell


def _write(sheet: Worksheet, values: Sequence[Cell | None], *styles: str) -> int:
    """Write the next row, and return its number. The last style holds for the rest of the cells."""
    row, styles = sheet.max_row + 1, styles or ("plain",)
    for column, value in enumerate(values):
        _style(sheet.cell(row, column + 1, None if value == "" else value), styles[min(column, len(styles) - 1)])
    return row


def _heading(sheet: Worksheet, title: str) -> None:
    _write(sheet, [None])
    _write(sheet, [title, *[None] * (len(sheet.column_dimensions) - 1)], "heading")


def _read(argument: Any) -> Any:
    if not isinstance(argument, _Range):
        return argument
    area = argument.area.replace("$", "")
    return [[cell.value for cell in row] for row in argument.sheet[area if ":" in area else f"{area}:{area}"]]


def _written(argument: Any, here: Worksheet) -> str:
    if not isinstance(argument, _Range):
        return f'"{argument}"'
    return argument.area if argument.sheet is here else f"{argument.sheet.title}!{absolute_coordinate(argument.area)}"
