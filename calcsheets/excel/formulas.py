"""Expressions as spreadsheet formulas. Only Excel 2007 functions are used, and no array entry."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

from ..ir.expr import (
    AGGREGATES,
    COMPARISONS,
    FUNCTIONS,
    ROUNDING,
    TRUE,
    Expr,
    bare,
    branches,
    constant_value,
    reads,
    walk,
)
from ..ir.program import Node, Program, axes_of
from ..text.numbers import FIGURES, LEAST_FAILING
from ..units.table import Units, pretty
from .pieces import ATOM, COMPARE, JOIN, POWER, PRODUCT, SUM, Piece, alike, figures, literal, quote, string
from .places import Area, Places, padded

Rows = dict[str, int]
Formula = Callable[[Rows], str]
_SIGNS = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "=", "ne": "<>"}
_ROUNDED = {"ceil": "-INT(slack*ABS({0})-{0})", "floor": "INT({0}+slack*ABS({0}))", "round": "ROUND({0}*(1+slack),0)"}
_MARK = "\0"


class ExcelPrinter:
    """A node is printed once, with marks for the addresses that change from row to row."""

    def __init__(self, program: Program, units: Units, places: Places) -> None:
        self.program, self.nodes, self.units, self.places = program, program.by_name, units, places
        self._addresses: list[Formula] = []
        self._array = ""  # the axis whose whole columns are being read
        self._first_row: set[str] = set()  # axes of a single row

    def formula(self, source: str) -> Formula:
        parts = source.split(_MARK)
        return lambda rows: "".join(self._addresses[int(p)](rows) if n % 2 else p for n, p in enumerate(parts))

    def text(self, e: Expr, rows: Rows | None = None) -> str:
        return self.formula(self(e).text)(rows or {})

    def spelt_out(self, e: Expr) -> str:
        """An `if` that other cells take from the cell that this is for."""
        return _called("IF", [self(arg) for arg in e.args]).text

    def node(self, node: Node, entered: str = "") -> Formula:
        """`entered` is how to read the node's entry cell, where not as it stands."""
        unit = self.sized("", self.units.shown(node.unit))
        value = (
            self(node.expr, unit).scaled(unit.factor, unit.offset).text
            if node.expr
            else '""'
            if node.optional
            else "NA()"
        )
        if node.entry:
            cell = self.entry(node.entry)
            test, flipped = (
                (self.given(node.entry), False) if node.entry in self.places.may_be_none else (f'{cell}=""', True)
            )
            value = f"IF({test},{','.join([entered or cell, value][:: -1 if flipped else 1])})"
        return self.formula(value if node.guard == TRUE else f'IF({self(node.guard).text},{value},"")')

    def entry(self, name: str) -> str:
        cells, axes = self.places.entries[name], self.nodes[name].axes
        return self._mark(lambda rows: cells[rows[axes[0]]].address) if axes else self.places.of_entry(name)

    def given(self, name: str) -> str:
        if name not in self.places.entries:
            return "FALSE"
        cell = self.entry(name)
        return f'AND({cell}<>"",{cell}<>"none")' if name in self.places.may_be_none else f'({cell}<>"")'

    def sized(self, text: str, unit: str, rank: int = ATOM) -> Piece:
        return Piece(text, rank, self.units[unit].factor, self.units[unit].offset)

    def __call__(self, e: Expr, wanted: Piece | None = None) -> Piece:
        """`wanted` is the unit that the result will be put in, which sums and branches then work in."""
        op, tag = e.op, e.tag
        if op == "if" and e in self.places.shortcuts:
            return Piece(self.places.shortcuts[e].address)
        if op in ("ref", "at", "index"):
            return self._fetch(e)
        if op in (*AGGREGATES, "match", "smallest"):
            return self._reduce(e)
        if op in ("find", "listed", "cell"):
            return self._lookup(e)
        if op in ("if", "choose"):
            options = alike([self(arg, wanted) for arg in e.args[1:]], wanted)
            return _called(op.upper(), [self(e.args[0]), *options], options[0])
        if op in ("min", "max", "add", "sub", "terms"):
            return self._gather(op, [self(arg, wanted) for arg in e.args], wanted)
        if op == "present" and e.args[0].op == "cell":
            return Piece(f'{self._lookup(e.args[0], may_be_blank=True).text}<>""', COMPARE)
        a = [self(arg) for arg in e.args]
        if op in COMPARISONS:
            left, right = alike(a)
            return self._compare(op, left, right, slack=tag[0])
        if op in ("and", "or"):
            # Excel's AND works out every argument, so it serves only where none can fail.
            if all(
                self.nodes[name].prefilled and not self.nodes[name].may_be_absent for name in reads(*e.args[1:])
            ) and not any(x.op in ("div", "pow", *FUNCTIONS) for arg in e.args[1:] for x in walk(arg)):
                return _called(op.upper(), a)
            pattern = "IF({},{},FALSE)" if op == "and" else "IF({},TRUE,{})"
            return Piece(reduce(lambda rest, first: pattern.format(first.text, rest), a[-2::-1], a[-1].text))
        return self._arithmetic(e, a) or self._other(e, a)

    def _arithmetic(self, e: Expr, a: list[Piece]) -> Piece | None:
        op = e.op
        if op in ("mul", "div"):
            factor = a[0].factor * a[1].factor ** (1 if op == "mul" else -1)
            return Piece(a[0].within(PRODUCT) + ("*" if op == "mul" else "/") + a[1].within(POWER), PRODUCT, factor)
        if op == "pow":
            power = constant_value(e.args[1])
            base = a[0].scaled(1) if power is None else a[0]
            return Piece(f"{base.within(ATOM)}^{a[1].scaled(1).within(ATOM)}", POWER, base.factor ** (power or 0))
        if op == "neg":  # Excel takes -x^2 for (-x)^2
            return Piece(f"-{a[0].within(ATOM)}", SUM, a[0].factor)
        if op == "abs":
            return self._absolute(a[0])
        if op == "sqrt":
            return Piece(f"SQRT({a[0].text})", ATOM, a[0].factor ** 0.5)
        if op in FUNCTIONS:
            return Piece(f"{op.upper()}({a[0].scaled(1).text})")
        if op in ROUNDING:
            return Piece(_ROUNDED[op].format(a[0].scaled(1).within(PRODUCT)), SUM if op == "ceil" else ATOM)
        if op == "ratio":
            demand, capacity = (piece.within(POWER) for piece in alike(a))
            return Piece(f"IF(AND({demand}>=0,{capacity}>0),{demand}/{capacity},NA())")
        if op == "bracket":
            x, start = alike(a)
            step, gap = f"({x.within(SUM)}>{start.within(SUM)})", f"({x.within(SUM)}-{start.within(PRODUCT)})"
            raised = {0: "1", 1: gap}.get(e.tag[0], f"{gap}^{e.tag[0]}")
            return Piece(f"{step}*{raised}", PRODUCT, x.factor ** e.tag[0])
        return None

    def _other(self, e: Expr, a: list[Piece]) -> Piece:
        tag = e.tag
        match e.op:
            case "num":
                return self.sized(literal(tag[0]), tag[1], SUM if tag[0] < 0 else ATOM)
            case "text":
                return string(tag[0])
            case "flag":
                return Piece("TRUE" if tag[0] else "FALSE")
            case "pi":
                return Piece("PI()")
            case "absent":
                return Piece('""')
            case "given":
                return Piece(self.given(tag[0]))
            case "room":
                return Piece(str(self.places.numbers[tag[0]].rows))
            case "not":
                return _called("NOT", a)
            case "where":
                return Piece(f"{a[0].within(ATOM)}*1", PRODUCT)
            case "number":
                unit = self.units[tag[0]]
                return Piece(*a[0].scaled(unit.factor, unit.offset)[:2])
            case "measure":
                return self.sized(a[0].scaled(1).text, tag[0], a[0].scaled(1).rank)
            case "present":
                return Piece(f'{a[0].text}<>""', COMPARE)
            case "need":
                return (
                    Piece("NA()")
                    if a[0].text == '""'
                    else a[0]._replace(text=f'IF({a[0].text}="",NA(),{a[0].text})', rank=ATOM)
                )
            case "part":
                name = bare(e.args[0]).tag[0]
                return Piece(self.places.name(f"{name}_{('first', 'second')[tag[0]]}", self.places.sides[name][tag[0]]))
            case "join":
                return Piece("&".join(piece.within(JOIN) for piece in a), JOIN)
            case "tail":
                rest = f"MID({a[0].text},{tag[0] + 1},2000)"
                return Piece(f'IF({a[0].within(JOIN)}="",{quote(tag[1])},{rest})' if tag[1] else rest)
            case "shown":
                return self._shown(a[0], self.units.shown(tag[0]), tag[1])
        raise ValueError(f"a spreadsheet has no form of {e.op}")

    def _shown(self, value: Piece, unit: str, style: str) -> Piece:
        x = value.scaled(self.units[unit].factor, self.units[unit].offset).within(SUM)
        if style == "ratio":
            x, style = f"IF({x}>1+slack,MAX({x},{LEAST_FAILING}),{x})", "computed"
        digits = (
            figures(x, FIGURES[style]) if style in FIGURES else f'(ROUND({x},{style.removeprefix("decimals")})+0)&""'
        )
        return Piece(f"{digits}&{quote(' ' + pretty(unit))}" if unit else digits, JOIN)

    def _absolute(self, x: Piece) -> Piece:
        if self._array and ",0," in x.text:  # IronCalc cannot take ABS of a slice of a grid
            return Piece(f"({x.within(ATOM)}^2)^0.5", POWER, x.factor)
        return Piece(f"ABS({x.text})", ATOM, x.factor)

    def _gather(self, op: str, a: list[Piece], wanted: Piece | None) -> Piece:
        if op in ("min", "max"):
            a = alike(a, wanted)
            return _called(op.upper(), a, a[0])
        # Temperature readings share one zero, and differences have none.
        readings = [piece for piece in a if piece.offset]
        model = readings[0] if readings else alike(a, wanted and wanted._replace(offset=0))[0]
        a = [piece.scaled(model.factor, model.offset if piece.offset else 0) for piece in a]
        sign = -1 if op == "sub" else 1
        text = a[0].within(SUM) + "".join(("-" if sign < 0 else "+") + piece.within(PRODUCT) for piece in a[1:])
        return Piece(text, SUM, model.factor, a[0].offset + sign * sum(piece.offset for piece in a[1:]))

    def _compare(self, op: str, left: Piece, right: Piece, slack: bool) -> Piece:
        a, b = left.within(JOIN), right.within(JOIN)
        if not slack or right.is_unitless:
            return Piece(f"{a}{_SIGNS[op]}{b}", COMPARE)
        margin = f"slack*{b if b.replace('.', '').isdigit() else self._absolute(right).within(POWER)}"
        if op in ("eq", "ne"):
            gap = self._absolute(Piece(f"{a}-{right.within(PRODUCT)}", SUM)).text
            return Piece(f"{gap}{'<=' if op == 'eq' else '>'}{margin}", COMPARE)
        return Piece(f"{a}{_SIGNS[op]}{b}{'+' if op in ('le', 'gt') else '-'}{margin}", COMPARE)

    def _mark(self, address: Formula) -> str:
        single = dict.fromkeys(self._first_row, 0)
        self._addresses.append((lambda rows: address(rows | single)) if single else address)
        return f"{_MARK}{len(self._addresses) - 1}{_MARK}"

    def _fetch(self, e: Expr) -> Piece:
        """One value of a node, or all of them along the axis of an array."""
        if e.op == "index":
            area, axis = self.places.numbers[e.tag[0]], e.tag[0]
            if axis == self._array:
                return Piece(self.places.name(f"{axis}_number", area))
            return Piece(self._mark(lambda rows: area.cell(rows[axis]).address))
        node = self.nodes[(e.args[0] if e.args else e).tag[0]]
        chosen = dict(zip(e.tag, e.args[1:], strict=True)) if e.args else {}
        area, array, unit = self.places.homes[node.name], self._array, self.units.shown(node.unit)
        if not node.axes or (node.axes == (array,) and not chosen):
            return self.sized(self.places.of_node(node.name), unit)
        if not chosen:

            def address(rows: Rows) -> str:
                (down, height), (across, width), *_ = (
                    *(
                        (0, size) if axis == array else (rows[axis], 1)
                        for axis, size in zip(node.axes, (area.rows, area.columns), strict=False)
                    ),
                    (0, 1),
                )
                return Area(area.row + down, area.column + across, height, width).address

            return self.sized(self._mark(address), unit)
        self._array = ""
        rows = [
            self._row(chosen[axis])
            if axis in chosen
            else "0"
            if axis == array
            else self(Expr("index", (), (axis,))).text
            for axis in node.axes
        ]
        self._array = array
        return self.sized(f"INDEX({self.places.of_node(node.name, True)},{','.join(rows)})", unit)

    def _row(self, e: Expr) -> str:
        """INDEX takes row 0 for "all", so a row that might be 0 is turned into an error."""
        row = self(e).scaled(1)
        return row.text if self._least(e) >= 1 else f"IF({row.within(SUM)}<1,NA(),{row.text})"

    def _least(self, e: Expr) -> float:
        """A lower bound on a row number."""
        e = bare(e)
        if e.op in ("index", "first", "find", "match"):
            return 1
        if e.op in ("num", "where"):
            return float(e.tag[0]) if e.tag else 0
        if e.op in ("ref", "at"):
            node = self.nodes[(e.args[0] if e.args else e).tag[0]]
            return self._least(node.expr) if node.expr and not node.entry else -1e9
        if e.op == "cell":
            return float(min(x or 0 for x in self.program.tables[e.tag[0]].column(e.tag[1])))
        if e.op in ("if", "min"):
            return min(map(self._least, branches(e) if e.op == "if" else e.args))
        if e.op == "sub" and e.args[1].op == "num":
            return self._least(e.args[0]) - float(e.args[1].tag[0])
        return sum(map(self._least, e.args)) if e.op == "add" else -1e9

    def _reduce(self, e: Expr) -> Piece:
        op, axis, body = e.op, e.tag[0], e.args[0]
        outer, size = self._array, self.places.numbers[axis].rows
        if op in ("match", "smallest"):
            node = self.nodes[body.tag[0]]
            column = self.sized(
                self.places.name(node.name, padded(self.places.homes[node.name])), self.units.shown(node.unit)
            )
            if op == "smallest":
                return _called("SMALL", [column, self(e.args[1])], column)
            return Piece(f"MATCH({self(e.args[1]).scaled(column.factor, column.offset).text},{column.text},0)")
        uniform = size == 1 or axis not in axes_of(body, self.nodes)
        self._array, first_row = "" if uniform else axis, self._first_row
        self._first_row = first_row | {axis} if uniform else first_row
        x = self(body)
        self._array, self._first_row = outer, first_row
        if uniform:
            value = x.within(ATOM)
            pattern = {
                "sum": f'IF({value}="",0,{size}*{value})',
                "count": f'({value}<>"")*{size}',
                "first": f"IF({value}=TRUE,1,NA())",
            }.get(op, f'IF({value}="",NA(),{value})')
            return x._replace(text=f"({pattern})", rank=ATOM) if op not in ("count", "first") else Piece(f"({pattern})")
        plain = body.op in ("ref", "at")
        if op == "first":
            return Piece(f"MATCH(TRUE,{x.text},0)" if plain else f"MATCH(1,INDEX({x.within(ATOM)}*1,0),0)")
        if op == "count":
            return _called("COUNT", [x])
        name = {"sum": "SUM", "largest": "MAX", "least": "MIN"}[op]
        if not plain:
            return x._replace(
                text=f"SUMPRODUCT({x.text})" if op == "sum" else f"SUMPRODUCT({name}({x.text}))", rank=ATOM
            )
        gaps = op != "sum" and self.nodes[reads(body)[0]].may_be_absent
        return x._replace(
            text=f"IF(COUNT({x.text})=0,NA(),{name}({x.text}))" if gaps else f"{name}({x.text})", rank=ATOM
        )

    def _lookup(self, e: Expr, may_be_blank: bool = False) -> Piece:
        table = self.program.tables[e.tag[0]]

        def column(name: str) -> Piece:
            return self.sized(self.places.of_column(table.name, name), table.unit(name) or "")

        if e.op == "cell":
            cell = f"INDEX({column(e.tag[1]).text},{self._row(e.args[0])})"
            blanks = None in table.column(e.tag[1]) and not may_be_blank
            return column(e.tag[1])._replace(text=f'IF({cell}="",NA(),{cell})' if blanks else cell)
        tests, values = [], e.args[e.op == "find" :]
        for name, op, value in zip(e.tag[1::2], e.tag[2::2], values, strict=True):
            key, keys = column(name), table.column(name)
            test = self._compare(op, self(value).scaled(key.factor, key.offset), key, table.unit(name) is not None).text
            tests.append(f'(({key.text}="")+({test})>0)' if None in keys else f"({test})")
        found = "*".join(tests if tests[1:] else [*tests, "1"])
        return Piece(f"MATCH(1,INDEX({found},0),0)") if e.op == "find" else Piece(f"SUMPRODUCT({found})>0", COMPARE)


def _called(name: str, args: list[Piece], unit: Piece | None = None) -> Piece:
    return (unit or Piece(""))._replace(text=f"{name}({','.join(arg.text for arg in args)})", rank=ATOM)
