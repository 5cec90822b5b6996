"""Stresses in a rectangular section."""

from calcsheets.authoring import *


def bending_stress(*, M: Formula, S: Formula, axis: str = "") -> Step:
    """The step for a bending stress. Name its `axis` where there are two: a stress of zero is then not printed."""
    title = f"Bending stress, about {axis}" if axis else "Bending stress"
    return Step(M / S, "psi", title, ref="NDS Eq. 3.3-2", above=0, quiet=bool(axis))


def shear_stress(*, V: Formula, A: Formula) -> Step:
    return Step(3 * V / (2 * A), "psi", "Shear stress", ref="NDS Eq. 3.4-2", above=0)


def compression_stress(*, P: Formula, A: Formula) -> Step:
    return Step(P / A, "psi", "Compression stress", ref="NDS 3.6.3", above=0)
