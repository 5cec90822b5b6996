"""sawn_beam.py lists where the steps are. This material has its values and factors in blocks/wood/glulam.py."""

from ._toolkit import *


class GlulamBeam(Template, name="glulam-beam", title="Glulam beam"):
    """A straight glued laminated beam of one to three spans with overhangs, bent about its strong axis."""

    beam = Beam("glulam")
    Everyday(
        "size combination span spacing tributary_width q_* w_* point_loads live_type",
        "unbraced_length unbraced_length_bottom bearing_length live_limit total_limit",
    )
    KeyResults("R_* R_max R_min l_b_required camber")
    Example(
        size="5.125x18", combination="24F-V4", span="22 ft", tributary_width="12 ft", q_D="15 psf", q_L="40 psf",
        unbraced_length="4 ft", bearing_length="4 in",
    )
