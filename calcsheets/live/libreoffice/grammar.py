"""Formulas as Excel spells them, and as LibreOffice's API does: 'FJ-1'!A1, B2 against $'FJ-1'.A1; B2."""

from __future__ import annotations

import re

_TEXT, _ARRAY, _QUOTED = r'"(?:[^"]|"")*"', r'\{(?:"[^"]*"|[^{}"])*\}', r"'(?:[^']|'')*'"
# A dot also stands in numbers, and in the names of some functions.
_SHEET_DOT = rf"(?<![\w.#])\$?(?P<sheet>{_QUOTED}|[^\W\d]\w*)\.(?=[$#\w])(?![\w.]*\()"
_THEIRS = re.compile(rf"{_TEXT}|(?P<array>{_ARRAY})|{_SHEET_DOT}|{_QUOTED}|(?P<comma>;)")
_EXCELS = re.compile(rf"{_TEXT}|(?P<array>{_ARRAY})|(?P<sheet>{_QUOTED}|[\w.]+)!(?=[$#\w])|{_QUOTED}|(?P<comma>,)")


def _respelled(pattern: re.Pattern[str], formula: str, sheet: str, comma: str, in_arrays: dict[str, str]) -> str:
    def one(found: re.Match[str]) -> str:
        if found["array"]:
            return re.sub(rf"{_TEXT}|[,;|]", lambda mark: in_arrays.get(mark[0], mark[0]), found[0])
        return sheet.format(found["sheet"]) if found["sheet"] else comma if found["comma"] else found[0]

    return pattern.sub(one, formula)


def as_excel(formula: str) -> str:
    if not re.search(r'["{.]', formula):
        return formula.replace(";", ",")
    return _respelled(_THEIRS, formula, "{}!", ",", {";": ",", "|": ";"})


def as_libreoffice(formula: str) -> str:
    return _respelled(_EXCELS, formula, "${}.", ";", {",": ";", ";": "|"})
