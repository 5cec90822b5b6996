"""A sawn beam shares its calculation with glulam and composite beams, so its steps stand in templates/blocks/.

beam/beam.py calls them in order. To check one part against the standard, open:

    Section properties                            wood/section.py
    Reference design values, C_F                  wood/reference.py, wood/sawn.py
    C_M, C_t, C_i, C_r, K_F, phi                  wood/values.py
    C_D, lambda                                   duration.py
    The products of factors, NDS Table 4.3.1      wood/adjustment_tables.py
    Spans and loads                               statics/geometry.py, statics/loads.py
    Load combinations                             combinations.py
    Moments and shears                            statics/simple_span.py, or statics/analysis.py for any other beam
    Bending, NDS 3.3                              beam/bending.py
    Bracing and C_L, NDS 3.3.3                    beam/bracing.py, wood/stability.py
    Shear, NDS 3.4                                beam/shear.py, beam/near_supports.py
    Notches, NDS 3.4.3.2 and 4.4.3                beam/notch.py, beam/notch_cut.py
    Reactions and bearing, NDS 3.10               beam/supports.py, beam/bearing.py
    Deflection, NDS 3.5                           beam/deflection.py, service.py
"""

from ._toolkit import *


class SawnBeam(Template, name="sawn-beam", title="Sawn lumber beam"):
    """A joist, rafter, header or girder of one to three spans with overhangs, bent about its strong axis."""

    beam = Beam("sawn")
    Everyday(
        "size plies species grade span spacing tributary_width q_* w_* point_loads live_type",
        "unbraced_length unbraced_length_bottom bearing_length live_limit total_limit",
    )
    KeyResults("R_* R_max R_min l_b_required")
    Example(
        size="2x10", species="Douglas Fir-Larch", grade="No.2", span="14 ft", spacing="16 in",
        q_D="15 psf", q_L="40 psf", bearing_length="1.5 in",
    )
