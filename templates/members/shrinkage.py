from ._toolkit import *

SOURCE = "Breyer 4.7"
FIBER_SATURATION = 30  # percent; wood does not shrink above it


class Shrinkage(Template, name="shrinkage", title="Cross-grain shrinkage"):
    """Shrinkage of a member or a stack of framing as it dries, by a constant coefficient. Swelling is negative."""

    basis = Code()

    Heading("Moisture content")
    mc_initial = MC_i = Input("", "Initial moisture content, in percent", default=19, at_least=0, forms=PERCENT)
    mc_final = MC_f = Input("", "Final moisture content, in percent", default=10, at_least=0, forms=PERCENT)
    # No species nears the upper limit, so more is a percentage typed for a strain.
    coefficient = SV = Input(
        "", "Strain for each percent of moisture content", default=0.002, above=0, at_most=0.01, ref=SOURCE
    )
    Delta_MC = Step(
        Min(MC_i, FIBER_SATURATION) - Min(MC_f, FIBER_SATURATION), "", "Drying below fiber saturation, in percent",
        ref=SOURCE, at_least=-FIBER_SATURATION, at_most=FIBER_SATURATION,
    )
    Require(MC_i.eq(0) | (MC_i >= 1), "mc_initial is under 1 percent: enter 19 for 19 percent, not 0.19")
    Require(MC_f.eq(0) | (MC_f >= 1), "mc_final is under 1 percent: enter 10 for 10 percent, not 0.1")

    Heading("Shrinkage")
    layers = List("Layers of wood across the grain")
    t = layers.field("thickness", Input("in", "Thickness across the grain", above=0, symbol="t"))
    n = layers.field("count", Input("", "Pieces", default=1, whole=True, at_least=1, symbol="n"))
    Require(Some(t > 0, layers), "layers is required: enter the thickness of at least one")
    shrinkage_each = Step(SV * t * Delta_MC, "in", "Shrinkage of one piece", ref=SOURCE, symbol="S")
    Listing("Shrinkage of each layer", layers, [t, n, shrinkage_each])
    shrinkage_total = Step(Sum(n * shrinkage_each, layers), "in", "Total shrinkage", ref=SOURCE, symbol="S_total")
    Assume("one coefficient serves for every species and direction of the rings, so the result is an estimate")
    Assume("shrinkage along the grain, the closing of gaps and shortening under load are left out")
    wide = Sum(n * t, layers) / 3
    Drawing(
        "Layers, with the pieces of each row together",
        Group(
            Group(Rectangle((0, 0), (wide, t)), repeat=n, pitch=(0, t)),
            Dimension((wide, 0), (wide, n * t), Text("{} at {}", n, t), side="right"),
            repeat=layers, pitch=(0, n * t),
        ),
    )

    Summary(Text("{} of {}", abs(shrinkage_total), If(shrinkage_total < 0, "swelling", "shrinkage")))
    Everyday("mc_initial mc_final coefficient layers")
    KeyResults("Delta_MC shrinkage_total shrinkage_each")
    Example(
        mc_initial=19, mc_final=9, layers=[{"thickness": "9.25 in", "count": 2}, {"thickness": "1.5 in", "count": 9}]
    )
