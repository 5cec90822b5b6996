"""Reference design values and the adjustment factors that do not depend on the loads."""

from collections.abc import Sequence
from functools import reduce
from operator import mul

from calcsheets.authoring import (
    Assume,
    Block,
    Cases,
    Flag,
    Formula,
    Given,
    Heading,
    If,
    Input,
    Present,
    Step,
    Value,
    Warn,
    When,
    qty,
)

from ..basis import Basis
from ..duration import Duration
from .glulam import Glulam
from .sawn import SawnLumber
from .section import CrossSection
from .tables import INCISING, STRESSES, TEMPERATURE, WET_SERVICE

KINDS = {
    "b": "bending", "t": "tension", "v": "shear", "cperp": "compression across the grain",
    "c": "compression along the grain", "E": "modulus of elasticity",
}  # fmt: skip
_SHORT = {"cperp": "bearing", "c": "compression", "E": "moduli"}
# The resistance factor; K_F times it, as NDS 2005 gives it; and K_F as later editions round it.
_LRFD = {
    "b": (0.85, 2.16, 2.54), "t": (0.80, 2.16, 2.70), "v": (0.75, 2.16, 2.88), "cperp": (0.90, 1.875, 1.67),
    "c": (0.90, 2.16, 2.40), "E": (0.85, 1.5, 1.76),
}  # fmt: skip


def _value_name(kind: str) -> str:
    return kind if kind == "E" else f"F_{kind}"


class DesignValues(Block):
    """The values and factors of the `kinds` that a template needs. The `main` kind's factors have no suffix."""

    def __init__(
        s, basis: Basis, section: CrossSection, spacing: Formula, kinds: Sequence[str] = tuple(KINDS), main: str = ""
    ) -> None:
        s._basis, s._section, s._main = basis, section, main
        Heading("Reference design values")
        with When(section.sawn):
            s.sawn = SawnLumber(basis, section, ", ".join([*map(_value_name, kinds), "E_min"]))
        s.glulam = None
        if "glulam" in section.materials:
            with When(section.made_of("glulam")):
                s.glulam = Glulam(basis, section)
        s.clause = section.by_material(s.sawn.clause, s.glulam.clause if s.glulam else None)
        s.F_of = {kind: s.reference(_value_name(kind), KINDS[kind].capitalize()) for kind in kinds}
        s.E_min = s.reference("E_min", "Modulus for stability")
        Assume("E_min is the tabulated value, although E is entered", when=Given(s.F_of["E"]) & ~Given(s.E_min))

        Heading("Adjustment factors")
        s.wet = Flag("Wet service", ref=section.by_material("NDS 4.1.4", "NDS 5.1.4"))
        s.temperature = Input("degF", "Sustained temperature", default=100, above=-459.67, at_most=150, ref="NDS 2.3.3")
        s.incised = Flag("Incised", ref="NDS 4.3.8")
        close = Present(spacing) & (spacing <= qty("24 in"))
        repeated = s.sawn_clause("NDS 4.3.9")
        s.repetitive = Flag(
            "Repetitive: three or more share the load", default=close | (section.plies >= 3), ref=repeated
        )
        s.dimension = s.sawn.dimension if section.sawn is None else section.sawn & s.sawn.dimension
        Warn("incised has no effect: it applies to dimension lumber only", when=s.incised & ~s.dimension)
        Warn(
            "repetitive has no effect: it applies to dimension lumber only",
            when=Given(s.repetitive) & s.repetitive & ~s.dimension,
        )

        clause = s.sawn_clause("NDS 4.3.6")
        s.C_F_of = {
            kind: s._factor("C_F", kind, section.by_material(s.sawn.size_factor(kind), 1), "Size", clause, most=1.5)
            for kind in kinds if kind in ("b", "t", "c")
        }  # fmt: skip
        s._service_factors(kinds)
        # SDPWS 3.1.1 allows studs under wind up to 1.5.
        s.C_r = Step(
            If(s.repetitive & s.dimension, 1.15, 1), "", "Repetitive member factor", ref=repeated, above=0, at_most=1.5
        )
        s._lrfd_factors(kinds)

        Heading("Adjusted moduli")
        s.table = section.by_material("NDS Table 4.3.1", "NDS Table 5.3.1")
        s.E_adj = s.value(s.in_service("E"), "Modulus of elasticity")
        stiffness = s.in_service("E", s.E_min)
        s.E_min_adj = s.value(
            If(basis.asd, stiffness, stiffness * s.K_F_of["E"] * s.phi_of["E"]), "Modulus for stability"
        )

    def in_service(
        s, kind: str, reference: Formula | None = None, C_F: Formula | None = None, C_D: Formula | None = None
    ) -> Formula:
        """A reference value times the factors that both methods apply to it."""
        reference = s.F_of[kind] if reference is None else reference
        C_F = s.C_F_of.get(kind) if C_F is None else C_F
        parts = [reference, C_D, s.C_M_of[kind], s.C_t_of[kind], C_F, s.C_i_of[kind]]
        return reduce(mul, [part for part in parts if part is not None])

    def adjusted(
        s, kind: str, duration: Duration, *more: Formula, reference: Formula | None = None, C_F: Formula | None = None
    ) -> Formula:
        """The adjusted strength in either method, with `more` factors."""
        asd = reduce(mul, more, s.in_service(kind, reference, C_F, None if kind == "cperp" else duration.C_D))
        lrfd = reduce(mul, more, s.in_service(kind, reference, C_F)) * s.K_F_of[kind] * s.phi_of[kind]
        if kind == "cperp":
            return Cases((asd, s._basis.asd), (lrfd * duration.lambda_, s._basis.nds.eq(2005)), otherwise=lrfd)
        return If(s._basis.asd, asd, lrfd * duration.lambda_)

    def value(s, adjusted: Formula, title: str) -> Step:
        """The step for an adjusted value."""
        return Step(adjusted, "psi", title, ref=s.table, above=0)

    def reference(s, name: str, title: str) -> Step:
        """The step for a tabulated value. Those that only glulam has must be declared under its condition."""
        value: Formula | None = s.glulam.reference(name) if s.glulam else None
        if value is None or name in STRESSES:
            value = s._section.by_material(s.sawn.reference(name), value)
        return s.add(name, Step(value, "psi", title, ref=s.clause, above=0, exact=True))

    def sawn_clause(s, clause: str) -> Formula:
        return s._section.by_material(clause, "Sawn lumber only")

    def _factor(s, symbol: str, kind: str, value: Value, title: str, ref: Formula | str, most: float = 1) -> Step:
        """An override over `most`, the largest that the standard gives, is taken for a typing slip."""
        name = symbol if kind == s._main else f"{symbol}_{kind}"
        return s.add(
            name, Step(value, "", f"{title} factor, {_SHORT.get(kind, KINDS[kind])}", ref=ref, above=0, at_most=most)
        )

    def _service_factors(s, kinds: Sequence[str]) -> None:
        section, nds = s._section, s._basis.nds
        product = section.by_material(If(s.sawn.dimension, "dimension lumber", "timbers"), "glulam")
        with When(s.wet):
            s.wet_row = WET_SERVICE.find(nds=nds, product=product)
        s.temperature_row = TEMPERATURE.find(nds=nds, service=If(s.wet, "wet", "dry"), T=s.temperature)
        s.incising_row = INCISING.find(nds=nds)

        def wet_service(kind: str) -> Value:
            name = _value_name(kind)
            tabulated = reduced = WET_SERVICE.value(name, s.wet_row)
            if kind in ("b", "c"):
                # Southern Pine's limit on F_c is tested without its size factor.
                sized = (
                    s.F_of[kind] * s.C_F_of[kind]
                    if kind == "b"
                    else If(s.sawn.pine, s.F_of[kind], s.F_of[kind] * s.C_F_of[kind])
                )
                reduced = If(sized <= WET_SERVICE.value(f"{name}_unreduced_up_to", s.wet_row), 1, tabulated)
            # Southern Pine timbers are tabulated wet.
            sawn = Cases((reduced, s.sawn.dimension), (1, s.sawn.pine), otherwise=tabulated)
            return If(~s.wet, 1, section.by_material(sawn, tabulated))

        clause = section.by_material("NDS 4.3.3", "NDS 5.3.3")
        s.C_M_of = {kind: s._factor("C_M", kind, wet_service(kind), "Wet service", clause) for kind in kinds}
        s.C_t_of = {
            kind: s._factor(
                "C_t", kind, TEMPERATURE.value(_value_name(kind), s.temperature_row), "Temperature", "NDS Table 2.3.3"
            )
            for kind in kinds
        }
        incised = {kind: INCISING.value(_value_name(kind), s.incising_row) for kind in kinds}
        clause = s.sawn_clause("NDS Table 4.3.8")
        s.C_i_of = {
            kind: s._factor("C_i", kind, If(s.incised & s.dimension, incised[kind], 1), "Incising", clause)
            for kind in kinds
        }

    def _lrfd_factors(s, kinds: Sequence[str]) -> None:
        Heading("LRFD factors")
        s.phi_of, s.K_F_of = {}, {}
        with When(~s._basis.asd):
            for kind in kinds:
                phi, product, rounded = _LRFD[kind]
                s.phi_of[kind] = s._factor("phi", kind, phi, "Resistance", "NDS Table N2")
                converted = If(s._basis.nds.eq(2005), product / s.phi_of[kind], rounded)
                s.K_F_of[kind] = s._factor("K_F", kind, converted, "Format conversion", "NDS Table N1", most=2.88)
