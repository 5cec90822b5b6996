from calcsheets.authoring import *

WALLS = Table(
    "walls",
    "Usual roughness of new pipe",
    [{"wall": "plastic", "k": 0.0015}, {"wall": "steel", "k": 0.045}, {"wall": "cast iron", "k": 0.26}],
    units={"k": "mm"},
)


class PipeFlow(Template, title="Head loss in a water pipe"):
    """Friction and fitting losses in a full pipe, against the head available."""

    flow = Q = Input("L/s", "Flow", above=0)
    diameter = D = Input("mm", "Inside diameter", measures="diameter", above=0)
    length = L = Input("m", "Length", above=0)
    wall = Choice(WALLS.options("wall"), "Pipe wall", default="steel")
    viscosity = nu = Input("mm^2/s", "Kinematic viscosity", default=1.0, above=0)
    head = H = Input("m", "Head available", above=0)
    fittings = List("Fittings", rows=4)
    K = fittings.field("K", Input("", "Loss coefficient", at_least=0))
    n = fittings.field("count", Input("", "Number", default=1, whole=True, at_least=1))

    Heading("Flow")
    A = Step(pi * D**2 / 4, "mm^2", "Area", ref="Geometry")
    v = Step(Q / A, "m/s", "Mean velocity", ref="Continuity")
    Re = Step(v * D / nu, "", "Reynolds number", ref="Definition")
    Require((Re <= 2300) | (Re >= 5000), Text("flow gives Re = {}, between laminar and turbulent", Re))
    Warn("the velocity is over 3 m/s", when=v > qty("3 m/s"))

    Heading("Losses")
    k = Step(WALLS.value("k", WALLS.find(wall=wall)), "mm", "Roughness", ref="Table of roughness", at_least=0)
    turbulent = 0.25 / log10(k / (3.7 * D) + 5.74 / Re**0.9) ** 2
    f = Step(If(Re <= 2300, 64 / Re, turbulent), "", "Friction factor", ref="Poiseuille; Swamee-Jain", above=0)
    K_total = Step(Sum(n * K, fittings), "", "Loss coefficient of all fittings", ref="Sum of the list")
    h_L = Step((f * L / D + K_total) * v**2 / (2 * qty("9.81 m/s^2")), "m", "Head loss", ref="Darcy-Weisbach")
    loss = Check(h_L, H, "Head loss", ref="Energy balance")
    Assume("the pipe runs full, at a steady flow")

    Example(flow="8 L/s", diameter="80 mm", length="120 m", head="6 m", fittings=[{"K": 0.9, "count": 4}])
