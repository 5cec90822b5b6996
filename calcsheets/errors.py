"""The errors that users see."""

from __future__ import annotations

from collections.abc import Iterable, Mapping


class InputError(ValueError):
    """The error that refuses a calculation or a file. It is a ValueError.

    Its message names the input or step, the cause, and what is allowed.
    """


class UnknownInputError(InputError):
    """The InputError for a name that the template does not have."""


class TemplateError(Exception):
    """The error for a mistake by a template's author, which is raised when the template is loaded."""


def nearest(word: str, words: Iterable[str], meanings: Mapping[str, str] | None = None) -> str:
    """A sentence ' Did you mean ...?' that names the closest words, or their `meanings`.

    It is empty if none is close.
    """
    import difflib

    by_case: dict[str, list[str]] = {}
    for known in dict.fromkeys(words):
        by_case.setdefault(known.casefold(), []).append(known)
    typed = word[:60].casefold()
    close = difflib.get_close_matches(typed, by_case, n=3, cutoff=0.6)
    likeness = [difflib.SequenceMatcher(None, key, typed).ratio() for key in close]
    # A word that is clearly the closest stands alone.
    found = [known for key, r in zip(close, likeness, strict=True) if r > likeness[0] - 0.1 for known in by_case[key]]
    found = list(dict.fromkeys(meanings[known] for known in found)) if meanings else found
    return f" Did you mean {' or '.join(found[:3])}?" if found else ""


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = repr(value) if not isinstance(value, int) or abs(value) < 10**60 else "a huge number"
    return text if len(text) <= 64 else text[:60] + "..."
