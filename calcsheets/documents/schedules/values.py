"""Turning a cell into an input's value. A cell that reads two ways is refused."""

from __future__ import annotations

import datetime
import re
from typing import Any

from ...errors import InputError, quoted
from ...ir.program import NUMERIC
from ...runtime.inputs import beside, is_auto
from ...text.shown import Shown
from ...units.parsing import UnitError
from ...units.spellings import PINT_NAMES
from .columns import Column
from .sources import text_of, words_of

MARK_NAMES = {"point": ".", "comma": ","}
_DIGITS = re.compile(r"(?<!\d)\d*(?:[.,]\d+)+")
_LEADING = re.compile(r"[-+]?(\d[\d.,]*) ?(\D*)")
_OTHER = {".": ",", ",": "."}
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,200 or 1.200
_SPACED = re.compile(r"(?<![\w.,/'] )(?<![\w.,/'])[1-9]\d{0,2}(?: \d{3})+(?![\d/])")  # 1 200
_NEAR = 20  # times a column's largest number; 1.200 as thousands and as a decimal are 1,000 times apart
_GROUPED = {
    ".": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?"),
    ",": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?"),
}
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?"
# 1-1/2 becomes 1 January 2002 and 1-3/32 a day in 1932; 3/4 falls in the year in which it was typed.
_DAY_ZERO, _YEARS_OF_FRACTIONS = datetime.date(1899, 12, 30), {1932, 1964, *range(2000, 2051)}
_DATE = re.compile(
    rf"(?:\d{{1,2}}[-/. ]+{_MONTH}|{_MONTH}[-/. ]+\d{{1,4}})(?:[-/., ]+\d{{2,4}})?"
    r"|(?:\d{1,4}([-/])\d{1,2}\1\d{2,4}|\d\d?\.\d\d?\.\d{2,4})(?:[ T][\d:]+)?|0\d/\d\d|\d\d?/(?:19|20)\d\d",
    re.IGNORECASE,
)
_WAS_A_FRACTION = (
    "it is a date, which is what Excel makes of a fraction such as 1/2 or 1-1/2: "
    "type it again as a decimal, or with its unit"
)


def marks_shown(text: str) -> set[str]:
    """The decimal marks of those numbers in a cell that read only one way."""
    numbers = [number for number in _DIGITS.findall(text) if not _EITHER.fullmatch(number)]
    return {mark for number in numbers for mark, form in _GROUPED.items() if form.fullmatch(number)}


def _unspaced(text: str) -> str:
    return _SPACED.sub(lambda found: found[0].replace(" ", ""), text)


def _with_point(number: str, mark: str) -> str:
    return number.replace(_OTHER[mark], "").replace(mark, ".")


class FileNumberStyle:
    """How a whole file writes its numbers."""

    def __init__(self, stated: str, separator: str) -> None:
        self.stated = stated
        # Where the comma is the decimal mark, a spreadsheet separates cells with something else.
        self.usual = "." if separator in (",", "") else ""
        self.commas: set[str] = set()  # two of its numbers with a decimal comma, if it has so many
        self.seen: set[str] = set()
        self.bare: set[str] = set()  # in cells that hold only a number, which the spreadsheet itself wrote

    @property
    def has_decimal_commas(self) -> bool:
        """Whether the file surely uses decimal commas. A lone 1,20 may be a slip for 1,200."""
        return len(self.commas) > 1 or any(re.search(r",\d$", number) for number in self.commas)


class ColumnNumberStyle:
    """How one column writes its numbers."""

    def __init__(self, column: Column, file_style: FileNumberStyle) -> None:
        self._file, self._is_read = file_style, column.node.type in (*NUMERIC, "size")
        self._seen: set[str] = set()
        self._grouping: set[str] = set()  # marks that part thousands beyond doubt, as in 1.200,5
        self._largest: dict[str, float] = {}  # of the numbers that read one way, by the unit typed with them
        is_plain = column.node.type == "number" and not column.node.unit
        self._may_hold_dates = is_plain or PINT_NAMES.get(column.unit.lower()) in ("inch", "foot")

    def note(self, cell: Any) -> None:
        """Learn from how a cell writes its numbers. Every cell is noted before any is read."""
        if self._is_read and type(cell) is str:
            self._note_text(_unspaced(words_of(cell)))
        if self._may_hold_dates and re.fullmatch(r"\d{4,}(?:\.\d+)?", words_of(cell)) and not _as_date(cell):
            self._may_hold_dates = False  # numbers this large are usual here

    def _note_text(self, text: str) -> None:
        file, marks = self._file, marks_shown(text)
        self._seen |= marks
        file.seen |= marks
        file.bare |= marks if _DIGITS.fullmatch(text) else set()
        if len(marks) > 1 or not (found := _LEADING.fullmatch(text)) or _EITHER.fullmatch(number := found[1]):
            return
        mark = next(iter(marks), ".")
        if _GROUPED[mark].fullmatch(number):
            self._grouping |= set(number) & {_OTHER[mark]}
            self._largest[found[2]] = max(self._largest.get(found[2], 0.0), float(_with_point(number, mark)))
            if "," in number and mark == "," and len(file.commas) < 2:
                file.commas.add(number)

    def check_serial(self, cell: Any) -> None:
        if self._may_hold_dates and (date := _as_date(cell)):
            raise UnitError(
                f"it is how Excel stores the date {date}, which it makes of a fraction such as 1/2 or 1-1/2: "
                f"type it again as a decimal or, if it is meant, as the text {words_of(cell)}.0"
            )

    def plain(self, text: str) -> str:
        return _DIGITS.sub(self._number, _unspaced(text)) if self._is_read else text

    def _number(self, found: re.Match[str]) -> str:
        number, file = found[0], self._file
        marks = {mark for mark, form in _GROUPED.items() if form.fullmatch(number)}
        if not marks:
            return number  # the reader of quantities says what is wrong
        if file.stated:
            if file.stated not in marks:
                raise UnitError(f"{number} is not written with the decimal mark that --decimal gives")
            marks = {file.stated}
        elif len(marks) == 2:
            if file.usual and "," not in file.seen:
                return number
            marks = self._settled(found)
        is_unusual = marks == {","} and file.usual and not file.stated
        if not marks or (is_unusual and ("." in self._seen or not file.has_decimal_commas)):
            raise UnitError(
                f"the mark in {number} could be a decimal or separate thousands: add --decimal comma or --decimal point"
            )
        return _with_point(number, marks.pop())

    def _settled(self, found: re.Match[str]) -> set[str]:
        """The decimal mark by which to read 1,200 or 1.200, if the other numbers leave no doubt."""
        number, file = found[0], self._file
        own = "," if "," in number else "."
        largest = self._largest.get(found.string[found.end() :].strip(), 0.0)
        is_near = int(number.replace(own, "")) < _NEAR * largest
        if self._seen == {own} or file.seen == file.bare == {own}:
            may_be_thousands = file.usual and own == "," and (is_near or not self._seen)
            return set() if may_be_thousands else {own}
        # The other decimal mark is not enough, as people mix them: beside 9,5 the 9.125 is no nine thousand.
        is_thousands = (self._seen or file.seen) == {_OTHER[own]} and (is_near or own in self._grouping)
        return {_OTHER[own]} if is_thousands else set()


def _as_date(cell: Any) -> datetime.date | None:
    """The date that a whole number stands for, if a fraction could have become it."""
    found = re.fullmatch(r"(\d{5})(?: .+)?" if isinstance(cell, Shown) else r"(\d{5})", words_of(cell))
    date = _DAY_ZERO + datetime.timedelta(int(found[1])) if found else None
    return date if date and date.year in _YEARS_OF_FRACTIONS else None


def value_of(column: Column, cell: Any, numbers: ColumnNumberStyle) -> Any:
    text, node = words_of(cell), column.node
    if is_auto(text):
        return text
    try:
        is_date = isinstance(cell, datetime.date | datetime.time | datetime.timedelta)
        is_free = node.type == "text" and (not node.choices or text in node.choices)
        if is_date or (not is_free and _DATE.fullmatch(text)):
            raise UnitError(_WAS_A_FRACTION)
        numbers.check_serial(cell)
        if not isinstance(cell, str):
            return beside(cell, column.unit)
        if not isinstance(cell, Shown):
            # Both are ways to make a spreadsheet keep a number as text.
            text = numbers.plain(text[2:-1] if re.fullmatch(r'=".+"', text) else text.removeprefix("'"))
        if (node.type == "flag" or node.choices) and text not in node.choices and re.fullmatch(r"\d+\.0", text):
            text = text[:-2]  # pandas writes whole numbers so, in a column with a blank
        return beside(text, column.unit, node)
    except UnitError as error:
        raise InputError(f"{column.label} = {quoted(text_of(cell))}: {error}") from None
