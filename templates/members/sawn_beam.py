from calcsheets.authoring import Example, Given, If, Present, Summary, Template, Text

from ..blocks.basis import Basis
from ..blocks.beam.beam import Beam
from ..blocks.statics.loads import TributaryWidth
from ..blocks.wood.section import CrossSection
from ..blocks.wood.values import DesignValues


class SawnBeam(Template, name="sawn-beam", title="Sawn lumber beam"):
    """A joist, rafter, header or girder of one to three spans with overhangs, bent about its strong axis."""

    basis = Basis()
    section = CrossSection()
    width = TributaryWidth()
    wood = DesignValues(basis, section, width.spacing, kinds=("b", "v", "cperp", "E"), main="b")
    beam = Beam(basis, section, wood, width)

    spaced = If(Present(width.spacing), Text(" at {}", width.spacing), "")
    graded = Given(wood.sawn.species) & Given(wood.sawn.grade)
    lumber = If(graded, Text(", {} {}", wood.sawn.species, wood.sawn.grade), "")
    Summary(Text("{}{}{}, {}", section.in_words(), spaced, lumber, beam.spans.in_words()))
    Example(
        size="2x10", species="Douglas Fir-Larch", grade="No.2", span="14 ft", spacing="16 in",
        q_D="15 psf", q_L="40 psf", bearing_length="1.5 in",
    )  # fmt: skip
