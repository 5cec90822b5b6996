from ._toolkit import *


class SectionFunctions(Template, title="Section properties"):
    """Of a rectangular section. A size is nominal if sawn, and in actual inches for glulam or composite lumber."""

    section = CrossSection(("sawn", "glulam", "scl"))
    assert section.material is not None

    Publish(
        "NDS_{}",
        [section.b, section.d, section.A, section.S_x, section.I_x, section.S_y, section.I_y],
        section.size, section.material, section.plies, section.surfacing,
    )
    Example(size="2x10")
