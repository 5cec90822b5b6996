"""sawn_beam.py lists where the steps are. This material has its values and factors in blocks/wood/composite.py."""

from ._toolkit import *


class CompositeBeam(Template, name="scl-beam", title="Structural composite lumber beam"):
    """An LVL, PSL or LSL beam of one to three spans with overhangs, loaded on its edge."""

    beam = Beam("scl")
    Everyday(
        "size plies product E_basis span spacing tributary_width q_* w_* point_loads live_type",
        "unbraced_length unbraced_length_bottom bearing_length live_limit total_limit",
    )
    KeyResults("R_* R_max R_min l_b_required")
    Example(
        size="1.75x11.875", plies=2, product="Microllam LVL 2.0E", span="14 ft", w_D="200 plf", w_L="400 plf",
        unbraced_length="2 ft", bearing_length="3 in",
    )
