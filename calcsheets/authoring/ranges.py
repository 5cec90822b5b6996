"""The physical range that the inputs and overrides of one name share across a library of templates."""

from __future__ import annotations

from dataclasses import dataclass
from fnmatch import fnmatchcase


@dataclass(frozen=True)
class Range:
    """The `least` and `most` of the entries that are declared in `unit` and have one of these `names`.

    The names are separated by spaces, and * stands for any text. A list's field is named as in stories.height,
    and the entry of one template alone as in pole:height.
    An entry whose own bounds allow zero or a negative value keeps that, and is limited only in size.
    """

    unit: str
    least: float
    most: float
    names: str

    def covers(self, template: str, name: str, unit: str) -> bool:
        patterns = self.names.split() if unit == self.unit else []
        return f"{template}:{name}" in patterns or any(fnmatchcase(name, pattern) for pattern in patterns)
