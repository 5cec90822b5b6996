"""A straight line of NumPy operations, each recorded once and then run on one chunk of cases after another."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
# Cases in a chunk: few enough to stay in the processor's cache. Fewer still if they would pass MEMORY bytes.
CHUNK, MEMORY = 16384, 2**27


@dataclass(eq=False, slots=True)
class Slot:
    """A value that may differ from case to case. Text is held as its number in `Tape.words`."""

    place: int
    kind: type  # float, bool or str
    among: frozenset[float] | None = None  # all that it can be, if that is known


def kind_of(value: Any) -> type:
    return value.kind if type(value) is Slot else type(value) if isinstance(value, bool | str) else float


def settled(flags: Any) -> Any:
    """One flag if every case agrees, so that what depends on it is worked once for the chunk."""
    if type(flags) is not np.ndarray:
        return bool(flags)
    count = np.count_nonzero(flags)
    return flags if 0 < count < len(flags) else bool(count)


def _both(a: Any, b: Any) -> Any:
    return (a and b) if type(a) is bool else (b and a) if type(b) is bool else settled(a & b)


def _either(a: Any, b: Any) -> Any:
    return (a or b) if type(a) is bool else (b or a) if type(b) is bool else settled(a | b)


def _opposite(a: Any) -> Any:
    return not a if type(a) is bool else ~a


def _where(flag: Any, a: Any, b: Any) -> Any:
    return (a if flag else b) if type(flag) is bool else np.where(flag, a, b)


class Tape:
    """A record of NumPy operations on constants and slots. Nothing is recorded where the answer is known."""

    def __init__(self) -> None:
        self.words: dict[str, int] = {}
        self.start: list[Any] = []  # for each place, its constant if it has one
        self.steps: list[tuple[int, Callable[..., Any], tuple[int, ...]]] = []
        self._places: dict[tuple[type, Any], int] = {}
        self._recorded: dict[tuple[Any, ...], Slot] = {}
        self._opposites: dict[Slot, Slot] = {}

    def slot(self, kind: type = float) -> Slot:
        self.start.append(None)
        return Slot(len(self.start) - 1, kind)

    def code(self, word: str) -> float:
        return float(self.words.setdefault(word, len(self.words)))

    def place(self, value: Any) -> int:
        if type(value) is Slot:
            return value.place
        value = self.code(value) if isinstance(value, str) else value if type(value) is bool else float(value)
        place = self._places.setdefault((type(value), value), len(self.start))
        if place == len(self.start):
            self.start.append(value)
        return place

    def record(self, kind: type, function: Callable[..., Any], *args: Any) -> Slot:
        places = tuple(map(self.place, args))
        if (slot := self._recorded.get(key := (function, kind, places))) is None:
            slot = self._recorded[key] = self.slot(kind)
            self.steps.append((slot.place, function, places))
        return slot

    def both(self, a: Any, b: Any) -> Any:
        if type(a) is not Slot or type(b) is not Slot:
            return _both(a, b)
        return a if a is b else False if self._opposites.get(a) is b else self.record(bool, _both, a, b)

    def either(self, a: Any, b: Any) -> Any:
        if type(a) is not Slot or type(b) is not Slot:
            return _either(a, b)
        return a if a is b else True if self._opposites.get(a) is b else self.record(bool, _either, a, b)

    def opposite(self, a: Any) -> Any:
        if type(a) is not Slot:
            return not a
        if a not in self._opposites:
            other = self._opposites[a] = self.record(bool, _opposite, a)
            self._opposites[other] = a
        return self._opposites[a]

    def where(self, flag: Any, a: Any, b: Any) -> Any:
        """`a` where the flag holds, and otherwise `b`. None stands for a value that will not be read."""
        if type(flag) is not Slot:
            return a if flag else b
        if a is None or b is None or a == b:
            return b if a is None else a
        if kind_of(a) is bool and kind_of(b) is bool:
            return self.either(self.both(flag, a is flag or a), self.both(self.opposite(flag), b is not flag and b))
        slot = self.record(str if str in (kind_of(a), kind_of(b)) else float, _where, flag, a, b)
        left, right = (x.among if type(x) is Slot else frozenset([x]) for x in (a, b))
        slot.among = left | right if left and right and slot.kind is float else None
        return slot


class Replay:
    """The steps of a tape that some values need, with each array dropped after its last use."""

    def __init__(self, tape: Tape, wanted: Sequence[Any], checked: Sequence[Slot]) -> None:
        """`checked` are worked only to find whether they overflow."""
        self.wanted = [tape.place(value) for value in wanted]
        self.start = tape.start
        self.steps: list[tuple[int, Callable[..., Any], tuple[int, ...], list[int]]] = []
        live, also, most = set(self.wanted), {slot.place for slot in checked}, 1
        for place, function, args in reversed(tape.steps):
            if place in live or place in also:
                self.steps.append((place, function, args, [p for p in {place, *args} if p not in live]))
                live.update(args)
                live.discard(place)
                most = max(most, len(live))
        self.steps.reverse()
        self.chunk = max(1, min(CHUNK, MEMORY // (8 * most)))

    def __call__(self, inputs: dict[Slot, Array]) -> tuple[list[Any], Any]:
        """The wanted values, and the cases in which something overflowed."""
        try:
            with np.errstate(all="ignore", over="raise"):
                return self._run(inputs, careful=False)
        except FloatingPointError:
            with np.errstate(all="ignore"):
                return self._run(inputs, careful=True)

    def _run(self, inputs: dict[Slot, Array], careful: bool) -> tuple[list[Any], Any]:
        values, huge = self.start.copy(), False
        for slot, column in inputs.items():
            values[slot.place] = column
        read = values.__getitem__
        for place, function, args, finished in self.steps:
            values[place] = function(*map(read, args))
            if careful:
                huge = huge | np.isinf(values[place])
            for done in finished:
                values[done] = None
        return [values[place] for place in self.wanted], huge
