"""Formulas that search a table, or take a value from it."""

from __future__ import annotations

from ...ir.expr import Expr
from ...ir.program import Table
from .arithmetic import comparison
from .fragments import COMPARE, Piece
from .rows import Printer, RowPrinter


def _column(printer: Printer, table: Table, name: str) -> Piece:
    return printer.sized(printer.places.of_column(table.name, name), table.unit(name) or "")


def table_cell(rows: RowPrinter, e: Expr, may_be_blank: bool = False) -> Piece:
    table, name = rows.print.program.tables[e.tag[0]], e.tag[1]
    column = _column(rows.print, table, name)
    cell = f"INDEX({column.text},{rows.row(e.args[0], len(table.rows))})"
    blanks = None in table.column(name) and not may_be_blank
    return column._replace(text=f'IF({cell}="",NA(),{cell})' if blanks else cell)


def table_search(rows: RowPrinter, e: Expr) -> Piece:
    """The first row that matches, or whether there is one. A blank key matches all."""
    table, tests = rows.print.program.tables[e.tag[0]], []
    for name, op, value in zip(e.tag[1::2], e.tag[2::2], e.args[e.op == "find" :], strict=True):
        key = _column(rows.print, table, name)
        numeric = table.unit(name) is not None
        positive = numeric and all(x is None or x >= 0 for x in table.column(name))
        test = comparison(op, rows.print(value).scaled(key.factor, key.offset), key, numeric, positive=positive).text
        tests.append(f'(({key.text}="")+({test})>0)' if None in table.column(name) else f"({test})")
    found = "*".join(tests if tests[1:] else [*tests, "1"])
    return Piece(f"MATCH(1,INDEX({found},0),0)") if e.op == "find" else Piece(f"SUMPRODUCT({found})>0", COMPARE)
