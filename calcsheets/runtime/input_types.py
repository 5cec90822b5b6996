"""The types of input that are words and not numbers: what each is called, what it allows and how it is read."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..ir.program import Node
from ..units.characters import plain
from ..units.number_text import size_text
from ..units.quantities import read_size
from .choices import read_choice, read_flag, read_titled

Reading = tuple[str | bool, str] | None  # the value and the text to show it by; None if the word is not known


class WordType(NamedTuple):
    noun: str  # as a template's author is told of it
    allowed: str  # as a user is told what to enter, where there is no list of choices
    read: Callable[[Node, str], Reading]  # may raise UnitError, to say more than that the word is not known


def as_typed(value: str | bool) -> str:
    """The value of an input of one of these types, as a user would type it."""
    return value if isinstance(value, str) else "yes" if value else "no"


def _read_text(node: Node, word: str) -> Reading:
    if node.is_free_text:
        return word, word
    found = read_choice(word, node.choices, node.aliases)
    if found is None:
        found = read_titled(word, f"{node.name} {node.title}", node.choices, node.aliases)
    return None if found is None else (found, found)


def _read_flag(node: Node, word: str) -> Reading:
    found = read_flag(word)
    return None if found is None else (found, as_typed(found))


def _read_size(node: Node, word: str) -> Reading:
    return size_text(read_size(word)), plain(word)


# By `Node.type`. The other types are those of ir.program.NUMERIC.
WORD_TYPES = {
    "text": WordType("text", "text", _read_text),
    "flag": WordType("a condition", "yes or no", _read_flag),
    "size": WordType("a size", "two numbers, such as 2x10", _read_size),
}
