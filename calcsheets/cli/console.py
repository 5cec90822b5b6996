"""Printing where the console may not have every character."""

from __future__ import annotations

import unicodedata
from typing import TextIO

_PLAIN = str.maketrans(
    {"·": "*", "×": "x", "−": "-", "√": "sqrt", "≤": "<=", "≥": ">=", "≠": "!=", "°": "deg", "Σ": "sum", "π": "pi"}
    | {"⟨": "<", "⟩": ">", "⁻": "^-"}
    | {raised: f"^{n}" for n, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
)


def say(text: str, stream: TextIO) -> None:
    encoding = stream.encoding or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        text = unicodedata.normalize("NFC", text).translate(_PLAIN).replace("^-^", "^-")
        text = text.encode(encoding, "backslashreplace").decode(encoding)
    print(text, file=stream, flush=True)
