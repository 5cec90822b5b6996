from ._toolkit import *


class Section(Template, name="section", title="Section properties"):
    """Dimensions and properties of a sawn, glulam or composite lumber section."""

    code = Code()
    section = CrossSection(("sawn", "glulam", "scl"))
    density = density(section.usual_density())

    r_x = Step(sqrt(section.I_x / section.A), "in", "Radius of gyration", ref="Supplement 3.1", above=0)
    r_y = Step(sqrt(section.I_y / section.A), "in", "Radius of gyration, flatwise", ref="Supplement 3.1", above=0)
    weight = Step(density * section.A, "plf", "Weight per length", ref="Supplement Table 1B", at_least=0)

    Summary(section.in_words())
    Everyday("material size surfacing plies density")
    KeyResults("b d A S_x I_x r_x S_y I_y r_y weight")
    Example(size="2x10")
