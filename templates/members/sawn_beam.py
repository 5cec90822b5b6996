from ._toolkit import *


class SawnBeam(Template, name="sawn-beam", title="Sawn lumber beam"):
    """A joist, rafter, header or girder of one to three spans with overhangs, bent about its strong axis."""

    beam = Beam("sawn")
    Example(
        size="2x10", species="Douglas Fir-Larch", grade="No.2", span="14 ft", spacing="16 in",
        q_D="15 psf", q_L="40 psf", bearing_length="1.5 in",
    )
