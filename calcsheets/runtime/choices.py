"""Which choice a typed word names."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from ..errors import nearest
from ..units.characters import plain

Aliases = tuple[tuple[str, str], ...]
FLAGS = dict.fromkeys(("yes", "true", "1", "y", "on"), True) | dict.fromkeys(("no", "false", "0", "n", "off"), False)
# Applied, in this order, to a choice in lower case. A workbook's formulas do the same.
CHOICE_EDITS = ((" ", ""), ("no.", "no"), ("#", "no"))
_LONGEST = 200


def choice_key(word: str) -> str:
    key = " ".join(word.split()).lower()
    for old, new in CHOICE_EDITS:
        key = key.replace(old, new)
    return key


@cache
def spellings(choices: tuple[str, ...], aliases: Aliases) -> dict[str, str]:
    """Every key that names a choice."""
    proper = {choice_key(word): name for word, name in (*aliases, *zip(choices, choices, strict=True))}
    return {re.sub(r"(?<=[a-z])-(?=[a-z])", "", key): name for key, name in proper.items()} | proper


@lru_cache(maxsize=64)
def read_flag(word: str) -> bool | None:
    found = FLAGS.get(choice_key(word))
    return FLAGS.get(_loose_key(word)) if found is None else found


@lru_cache(maxsize=256)
def read_choice(word: str, choices: tuple[str, ...], aliases: Aliases) -> str | None:
    """The choice that a word names, if any.

    The keys that a workbook knows come first, so that no word means one thing there and another here.
    """
    if (found := spellings(choices, aliases).get(choice_key(word))) is not None:
        return found
    names = _loosely(choices, aliases).get(_loose_key(word), [])
    return names[0] if len(names) == 1 else None


def read_titled(word: str, title: str, choices: tuple[str, ...], aliases: Aliases) -> str | None:
    """A letter or numeral after words of its input's title, as in Site Class D or Exp. C."""
    *before, last = re.sub(r"[.:] ", " ", plain(word[:_LONGEST])).casefold().split() or [""]
    known = re.findall("[a-z]+", title.casefold())
    if not all(len(each) > 2 and any(full.startswith(each) for full in known) for each in before):
        return None
    found = read_choice(last, choices, aliases) if len(word) <= _LONGEST else None
    return found if found and len(found) <= 3 and found.isupper() else None


def suggestion(word: str, choices: tuple[str, ...], aliases: Aliases) -> str:
    """' Did you mean ...?' with the choices that the word begins, or else the nearest."""
    key, known = _loose_key(word), _loosely(choices, aliases)
    if (first := read_choice(word[:_LONGEST].partition("#")[0], choices, aliases)) is not None:
        return f" Did you mean {first}?"  # two inputs in one, as in DF#2
    begun = dict.fromkeys(name for each, names in known.items() if each.startswith(key) for name in names)
    if len(key) > 1 and 0 < len(begun) <= 3:
        return f" Did you mean {' or '.join(begun)}?"
    return nearest(key, known, {each: names[0] for each, names in known.items()})


@cache
def _loosely(choices: tuple[str, ...], aliases: Aliases) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for word, name in (*zip(choices, choices, strict=True), *aliases):
        if (key := _loose_key(word)) and name not in found.setdefault(key, []):
            found[key].append(name)
    return found


def _loose_key(word: str) -> str:
    """Without punctuation, but for a sign, and what stands within a number: 1.8E is not 18E."""
    key = (
        plain(word).casefold().replace("&", "and").replace("#", "no").replace("№", "no")
        if len(word) <= _LONGEST
        else ""
    )
    key = re.sub(r"\b(?:number|num|n°)(?=\W*\d)", "no", key)
    key = re.sub(r"(?<=\d)[- ]+(?=\d)", "~", key)
    return re.sub(r"[ _(),]|(?<=.)-|'(?=\d)|(?<=[a-z])[./]|\.(?!\d)", "", key)
