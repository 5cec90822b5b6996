"""A formula as MathML."""

from __future__ import annotations

import re
from functools import lru_cache
from html import escape

from .formulas import UNBROKEN, Bracketed, Fraction, Piece, Power, Root, Row, SymbolText, Value, arranged

_WORDS = re.compile(r"(\s*[-+−×·/=≠<>≤≥]\s*|[()|\[\]⟨⟩]|,\s)")
_NUMBER = re.compile(r"(−?\d[\d,.]*(?:E[-+]\d+)?)( .*)?")
_BREAK = re.compile(r"(?<=[ ·\n])")


@lru_cache(maxsize=4096)
def formula(source: str, stacked: bool) -> str:
    """A formula as one <math> for each stretch between spaces, since browsers do not break a line inside one."""
    found: list[str] = []
    run: list[Piece] = []

    def end(after: str) -> None:
        found.append((f'<math displaystyle="true">{_pieces(tuple(run))}</math>' if run else "") + after)
        run.clear()

    for piece in arranged(source, stacked):
        if isinstance(piece, Value) and len(piece.text) > UNBROKEN:
            end(escape(piece.text))
        elif isinstance(piece, SymbolText) and len(piece.base) > UNBROKEN:
            end(escape(piece.base))
        elif isinstance(piece, str):
            for words in filter(None, _BREAK.split(piece)):
                if words.strip(" \n"):
                    run.append(words.rstrip(" \n"))
                if words[-1] in " ·\n":
                    end("<wbr>" if words[-1] == "·" else words[-1])
        else:
            run.append(piece)
    end("")
    return "".join(found)


def _pieces(row: Row) -> str:
    return "".join(map(_piece, row))


def _row(row: Row) -> str:
    return f"<mrow>{_pieces(row)}</mrow>"


def _text(words: str) -> str:
    return f"<mtext>{escape(words).replace(' ', '&nbsp;')}</mtext>"


def _piece(piece: Piece) -> str:
    match piece:
        case SymbolText(base, subscript):
            name = _text(base) if piece.is_word else f'<mi mathvariant="normal" class="v">{escape(base)}</mi>'
            return f"<msub>{name}{_text(subscript)}</msub>" if subscript else name
        case Value(words):
            number = _NUMBER.fullmatch(words)
            return f"<mn>{number[1]}</mn>{_text(number[2]) if number[2] else ''}" if number else _text(words)
        case Fraction(top, bottom):
            return f"<mfrac>{_row(top)}{_row(bottom)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_row(base)}{_row(exponent)}</msup>"
        case Root(body):
            return f"<msqrt>{_pieces(body)}</msqrt>"
        case Bracketed(left, body, right):
            return f'<mrow><mo stretchy="true">{left}</mo>{_pieces(body)}<mo stretchy="true">{right}</mo></mrow>'
    return "".join(_operator(part) if n % 2 else _text(part) for n, part in enumerate(_WORDS.split(piece)) if part)


def _operator(words: str) -> str:
    """An <mo> that is spaced as the plain text is, wherever it stands in its element."""
    sign = words.strip()
    left, right = (".25em" if edge.isspace() else ".12em" if sign == "·" else "0" for edge in (words[0], words[-1]))
    return f'<mo stretchy="false" lspace="{left}" rspace="{right}">{escape(sign)}</mo>'
