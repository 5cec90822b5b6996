"""The sketch of a group of fasteners on the face of a wood member."""

from calcsheets.authoring import *

from .layout import Distance, Face, FitOnFace, Pattern


def draw_layout(
    pattern: Pattern, face: Face, fit: FitOnFace, diameter: Formula, *, loaded: Formula | None = None,
    look: str = "solid",
) -> None:
    """Draw the fasteners on the face of a member.

    The grain is level, the end is at x = 0, and the loaded or nearer edge at y = 0. The arrow, drawn where `loaded`, is
    the force of the fasteners on this member.
    """
    theta, crossed, spread = face.theta, face.theta > 0, fit.spread
    d = If(face.d_known, face.d, fit.needed)
    near = If(crossed, face.loaded.value, face.edge.value)
    near_entered = If(crossed, face.loaded.entered, face.edge.entered)
    # With no distance entered, what width is to spare is shared between the edges.
    low = Cases(
        (near, near_entered), (d - spread - face.edge.value, face.edge.entered), otherwise=near + (d - fit.needed) / 2
    )
    high, reach = low + spread, pattern.along_grain(theta)
    # A distant end would shrink the group out of sight.
    end = Min(face.end.value, Max(2 * d, 12 * diameter))
    right = end + reach + Max(0.8 * d, 5 * diameter)
    turn = If(face.tension, theta, qty("180 deg") - theta)
    a, b = pattern.length / 2, pattern.width / 2
    s, g = If(pattern.in_line, pattern.fastener_spacing, 0), If(pattern.abreast, pattern.row_spacing, 0)
    row = Group(Circle((-a, -b), diameter, look=look), repeat=pattern.per_row, pitch=(s, 0))
    lead = a + 0.7 * diameter

    def said(word: str, *, distance: Formula, entered: Formula) -> Formula:
        return Text(f"{word} {{}}{{}}", distance, If(entered, "", ", assumed"))

    def named(word: str, distance: Distance) -> Formula:
        return said(word, distance=distance.value, entered=distance.entered)

    placed = near_entered | (face.edge.entered & face.d_known)
    far_known = face.edge.entered | (near_entered & face.d_known)
    Drawing(
        f"Layout on the {face.word}",
        Rectangle((0, 0), (right, d)),
        Line((right, -0.06 * d), (right, d), look="axis"),
        Line((0, low), (end + reach, low), look="axis"),
        Line((0, high), (end + reach, high), look="axis", only=spread > 0),
        Line((end, 0), (end, high), look="axis"),
        Group(
            Group(row, repeat=pattern.rows, pitch=(0, g)),
            Dimension((-a, b), (s - a, b), pattern.fastener_spacing, only=pattern.in_line),
            Dimension((a, -b), (a, g - b), pattern.row_spacing, only=pattern.abreast),
            at=(end + reach / 2, low + spread / 2), angle=turn,
        ),
        Arrow(
            (end + reach / 2 - lead * cos(turn), low + spread / 2 - lead * sin(turn)), turn + qty("180 deg"), "load",
            away=True, only=loaded,
        ),
        Arrow((right, 1.12 * d), "left", away=True),
        Arrow((right, 1.12 * d), "right", "grain"),
        Dimension((0, 0), (end, 0), named("end", face.end), side="below"),
        Dimension((0, 0), (0, low), said("edge", distance=low, entered=placed), side="left", only=~crossed),
        Dimension((0, 0), (0, low), said("loaded edge", distance=low, entered=placed), side="left", only=crossed),
        Dimension((0, high), (0, d), said("edge", distance=d - high, entered=far_known), side="left", only=crossed),
        Dimension((right, 0), (right, d), face.d, side="right", only=face.d_known),
    )
