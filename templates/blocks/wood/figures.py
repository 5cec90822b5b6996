"""The sketch of a cross-section."""

from calcsheets.authoring import *

from .section import CrossSection


def section_parts(section: CrossSection, axes: bool = True) -> list[Part]:
    """The parts that draw the plies or the circle about the origin, with dimensions. The strong axis, x, is level."""
    b, d, ply = section.b, section.d, section.b / section.plies
    sides = section.made_of("sawn", "glulam", "scl")
    parts: list[Part] = [
        Group(Rectangle((-b / 2, -d / 2), (ply - b / 2, d / 2)), repeat=section.plies, pitch=(ply, 0), only=sides),
        Dimension((-b / 2, -d / 2), (b / 2, -d / 2), b, only=sides),
        Dimension((-b / 2, -d / 2), (-b / 2, d / 2), d, only=sides),
    ]
    if (D := section.diameter) is not None:
        parts += [Circle((0, 0), D), Dimension((-D / 2, 0), (D / 2, 0), D, side="below")]
    return parts + (principal_axes(b=b, d=d) if axes else [])


def principal_axes(*, b: Formula, d: Formula) -> list[Part]:
    x, y = b / 2 + d / 8, 5 * d / 8
    return [
        Line((-x, 0), (x, 0), look="axis"),
        Line((0, -y), (0, y), look="axis"),
        Label((x, 0), "x", side="right"),
        Label((0, y), "y", side="above"),
    ]


def draw_section(section: CrossSection, *more: Part, angle: Value = 0, axes: bool = True) -> None:
    """Draws the cross-section. The parts in `more` are drawn over it, and turn with it."""
    Drawing("Section", Group(*section_parts(section, axes), *more, angle=angle))
