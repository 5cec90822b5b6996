"""Open a saved workbook and find its cells, from the file alone."""

from __future__ import annotations

import io
import json
import operator
import re
import warnings
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils import quote_sheetname

from ..errors import InputError, quoted
from ..files import read_whole
from .manifest import FORMAT, HEADER

LARGEST_FILE, LARGEST_UNPACKED = 50 * 2**20, 300 * 2**20
_TARGET = re.compile(r"(?P<sheet>.+)!\$(?P<column>[A-Z]{1,3})\$(?P<row>\d+)(:\$[A-Z]+\$\d+)?")
_LAST_ROW = 2**20


def read_archive(path: Path) -> tuple[bytes, zipfile.ZipFile]:
    data = read_whole(path, LARGEST_FILE)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is encrypted or in the old .xls format: save it as .xlsx, with no password")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError(f"{path} is not an .xlsx workbook, or is cut short") from None
    if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
        raise InputError(f"{path} unpacks to more than the {LARGEST_UNPACKED // 2**20} MB allowed")
    return data, archive


@dataclass(frozen=True)
class Spot:
    """A cell that the manifest names."""

    cell: str
    unit: str
    filled: bool = False  # it was built with a value, so a blank is a mistake
    may_be_none: bool = False


class SavedBook:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._data, _ = read_archive(path)
        book = self._load(stored=True)
        described = self._manifest(book)
        calcs = [sheet for sheet in book.worksheets if "status" in sheet.defined_names]
        if len(calcs) != 1:
            found = (
                f"copies of its calc sheet ({', '.join(s.title for s in calcs)})" if calcs else "lost its calc sheet"
            )
            raise InputError(f"{path} has {found}; it must have exactly one")
        self.sheet = calcs[0]
        try:
            self.template, self.shape, self.units = (str(described[key]) for key in ("template", "shape", "units"))
            self.program, self.formula_count = str(described.get("program", "")), int(described["formulas"])
            self.inputs, self.results = (
                {k: self._spot(k, v) for k, v in described[part].items()} for part in ("inputs", "results")
            )
            self.working = {k: self._spot(k, {"name": v, "unit": ""}) for k, v in described["working"].items()}
        except InputError:
            raise
        except (KeyError, TypeError, AttributeError, ValueError, OverflowError):
            raise InputError(f"{path}: its hidden description is damaged; build it again") from None

    def stored(self, spot: Spot) -> Any:
        return self.sheet[spot.cell].value

    def formulas(self) -> dict[str, Any]:
        """The calc sheet's formulas, by address."""
        sheet = self._load(stored=False)[self.sheet.title]
        return {cell.coordinate: cell.value for cell in sheet._cells.values() if cell.data_type == "f"}

    def _load(self, stored: bool) -> Any:
        try:
            with warnings.catch_warnings(action="ignore"):
                return openpyxl.load_workbook(io.BytesIO(self._data), data_only=stored, keep_links=False)
        except Exception as error:  # a damaged file can fail anywhere in the reader
            raise InputError(f"{self.path} is damaged or is not an .xlsx workbook ({type(error).__name__})") from None

    def _manifest(self, book: Any) -> dict[str, Any]:
        sheet = next((sheet for sheet in book.worksheets if sheet["A1"].value == HEADER), None)
        if sheet is None:
            raise InputError(f"{self.path} was not built by calcsheets, or its hidden sheet was deleted")
        try:
            described: dict[str, Any] = json.loads("".join(cell.value[1:-1] for cell in sheet["A"][1:] if cell.value))
            found = described["format"]
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError(f"{self.path}: its hidden description is damaged; build it again") from None
        if found != FORMAT:
            raise InputError(f"{self.path} is in workbook format {quoted(found)}, which needs a newer calcsheets")
        return described

    def _spot(self, label: str, place: dict[str, Any]) -> Spot:
        name = self.sheet.defined_names.get(place["name"])
        target = _TARGET.fullmatch(name.attr_text or "") if name else None
        if not target or target["sheet"] not in (self.sheet.title, quote_sheetname(self.sheet.title)):
            raise InputError(
                f"{self.path}: the cell of {label} has been deleted or moved off its sheet; "
                "undo that, or build the workbook again"
            )
        row = int(target["row"]) + operator.index(place.get("row", 0))
        if not 0 < row <= _LAST_ROW:
            raise ValueError(row)
        return Spot(f"{target['column']}{row}", str(place["unit"]), bool(place.get("filled")), bool(place.get("none")))
