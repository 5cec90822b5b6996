"""The chords and the load for the deflection of a wall or a diaphragm."""

from calcsheets.authoring import *

from .loads import LateralLoads


class ChordStiffness(Block):
    """The area `A_chord` and the modulus `E_chord` of the chords, both optional."""

    def __init__(s) -> None:
        s.A_chord = s.A = Input("in^2", "Gross area of one chord", optional=True, above=0)
        s.E_chord = s.E = Input("psi", "Modulus of elasticity of the chords", optional=True, above=0)


class DeflectionLoad(Block):
    """The choice of the load, wind or seismic, under which deflection is computed.

    Declare it inside `with When(deflection is computed)`.
    """

    def __init__(s, lateral: LateralLoads) -> None:
        s.deflection_load = Choice(["E", "W"], "Load for deflection", default=If(lateral.has_E, "E", "W"))
        s.seismic = s.deflection_load.eq("E")
        Require(
            If(s.seismic, lateral.has_E, lateral.has_W),
            Text("deflection_load is {}, but that load is not entered", s.deflection_load),
        )
        with When(~s.seismic):
            s.factor_service = Step(
                lateral.full_factor("W", method="ASD"), "", "Factor to service wind", ref="ASCE 7 2.4", fixed=True,
                symbol="LF_s",
            )

    def of(s, *, Q_E: Formula, W: Formula) -> Formula:
        """The effect for deflection, from the unfactored ones: seismic as it is, with no rho, or wind at ASD level."""
        return If(s.seismic, Q_E, s.factor_service * W)
