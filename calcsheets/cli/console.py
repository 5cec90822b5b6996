"""Printing where the console may not have every character."""

from __future__ import annotations

import re
import unicodedata
from typing import TextIO

_PLAIN = str.maketrans(
    {"·": "*", "×": "x", "−": "-", "√": "sqrt", "≤": "<=", "≥": ">=", "≠": "!=", "°": "deg", "Σ": "sum", "π": "pi"}
    | {"⟨": "<", "⟩": ">", "Δ": "delta_", "µ": "u", "μ": "u", "Ω": "ohm"}
)
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def say(text: str, stream: TextIO) -> None:
    encoding = stream.encoding or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        text = unicodedata.normalize("NFC", text).translate(_PLAIN)
        text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_LOWERED), text)
        text = text.encode(encoding, "backslashreplace").decode(encoding)
    print(text, file=stream, flush=True)
