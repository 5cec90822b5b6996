"""The elevation of a shear wall, with its forces. The origin is the foot of its left end."""

from calcsheets.authoring import *


def sheathed(*, left: Value, right: Value, height: Formula) -> Group:
    """The drawing of a length of wall with a chord and a hold-down at each end."""
    post = height / 36

    def end(*, x: Value, inward: int) -> Group:
        face = inward * post
        bracket = Outline((face, 0), (3 * face, 0), (face, 5 * post), look="solid")
        return Group(Rectangle((0, 0), (face, height), look="solid"), bracket, at=(x, 0))

    return Group(Rectangle((left, 0), (right, height)), end(x=left, inward=1), end(x=right, inward=-1))


def opening(*, left: Value, right: Value, bottom: Value, top: Value, only: Formula | None = None) -> Rectangle:
    """A door or window, to draw over a `sheathed` wall."""
    return Rectangle((left, bottom), (right, top), look="white", only=only)


def end_forces(*, left: Value, right: Value, T: Formula, C: Formula | None = None) -> Group:
    """The hold-down's pull and the bearing under the other chord, for load to the right. Each is a step or a Text."""
    bearing = [] if C is None else [Arrow((right, 0), "up", C)]
    return Group(Arrow((left, 0), "down", T, away=True), *bearing)


class Elevation(Block):
    """The elevation of a wall: its `parts` on the ground, with the shear `V` at the top and the height.

    `length` is dimensioned if `measured`.
    """

    def __init__(
        s, *parts: Group, length: Formula, height: Formula, V: Formula, measured: bool = True, wide: bool = False,
        title: str = "Elevation, with the factored forces. The load reverses",
    ) -> None:
        Drawing(
            title,
            Support((0, 0), "fixed", to=(length, 0)),
            *parts,
            Arrow((0, height), "right", V),
            Dimension((length, 0), (length, height), height, side="right"),
            *([Dimension((0, 0), (length, 0), length, side="below")] if measured else []),
            max_aspect=8,
            wide=wide,
        )
