from ._toolkit import *


class BearingStrengthFunctions(Template, title="Dowel bearing strength"):
    """For wood, by the fastener's nominal diameter. Under 1/4 in, the angle to the grain has no effect."""

    code = Code()
    species = species_choice(optional=False)
    G = specific_gravity(code, Species(species).G)
    D = Input("in", "Nominal diameter", measures="diameter", above=0, at_most=1)
    theta = grain_angle(default=0)
    round_F_e = rounding()
    wood = WoodBearing(code, "F_e", G=G, D=D, theta=theta, rounded=round_F_e)
    F_e = Step(wood.F_e, "psi", "Dowel bearing strength", ref=wood.clause)

    Publish("NDS_G", G, species)
    Publish("NDS_F_e", F_e, G, D, theta, round_F_e, example={"G": 0.5})
    Example(species="Douglas Fir-Larch", D="3/4 in")
