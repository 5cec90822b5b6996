"""A dimensioned sketch. It adds no nodes: its expressions are worked out only when a report is made."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from .expr import TRUE, Expr

LOOKS = ("light", "solid", "hatched", "white", "dashed", "axis")
SUPPORTS = ("pin", "roller", "fixed")
# kind: (the numbers of points that it may have, None for two or more; the same of values; its styles)
_KINDS: dict[str, tuple[tuple[int, ...] | None, tuple[int, ...], tuple[str, ...]]] = {
    "outline": (None, (0,), LOOKS),
    "line": (None, (0,), LOOKS),
    "circle": ((1,), (1,), LOOKS),  # the diameter
    "arc": ((1,), (4,), LOOKS),  # radius, thickness, first angle and last
    "dimension": ((2,), (0, 1), ("measured", "worded")),  # the side, as an angle
    "arrow": ((1, 2), (3,), ("towards", "away")),  # the direction, and its relative length at each point
    "label": ((1,), (0, 1), ("",)),  # the side
    "support": ((1, 2), (1,), SUPPORTS),  # the side
    "group": ((2,), (2,), ("",)),  # points: origin and pitch; values: angle and count
}


@dataclass(frozen=True)
class Part:
    kind: str
    points: tuple[tuple[Expr, Expr], ...]
    values: tuple[Expr, ...] = ()
    style: str = ""
    label: Expr | None = None
    guard: Expr = TRUE
    axes: tuple[str, ...] = ()  # it is drawn once in each row of these
    unit: str = ""  # of a measured dimension
    parts: tuple[Part, ...] = ()

    def __post_init__(self) -> None:
        points, values, styles = _KINDS.get(self.kind, ((), (), ()))
        placed = len(self.points) >= 2 if points is None else len(self.points) in points
        if not placed or len(self.values) not in values or self.style not in styles:
            raise ValueError(f"a malformed {self.kind} in a drawing")

    def own(self) -> list[Expr]:
        """The expressions of this part, without those of the parts in it."""
        return [*(e for point in self.points for e in point), *self.values, self.guard, *filter(None, [self.label])]

    def family(self) -> Iterator[Part]:
        yield self
        for part in self.parts:
            yield from part.family()

    def mapped(self, change: Callable[[Expr], Expr]) -> Part:
        return replace(
            self,
            points=tuple((change(x), change(y)) for x, y in self.points),
            values=tuple(map(change, self.values)),
            label=self.label and change(self.label),
            guard=change(self.guard),
            parts=tuple(part.mapped(change) for part in self.parts),
        )


@dataclass(frozen=True)
class Drawing:
    title: str
    content: Part
    max_aspect: float = 0  # 0 for true scale, however slender
    wide: bool = False

    def mapped(self, change: Callable[[Expr], Expr]) -> Drawing:
        return replace(self, content=self.content.mapped(change))
