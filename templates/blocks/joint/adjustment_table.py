"""Which factors apply to each design value of a connection: NDS Table 11.3.1."""

from calcsheets.authoring import *

from ..basis import Basis
from ..duration import Duration
from ..product import Factor, OneMethod, Product
from .clauses import nds


class ConnectionFactors(Block):
    """K_F and phi of a connection, and a method for each row of the table.

    Factors stand in the order that the standard prints them. One that the fastener does not have is left out.
    """

    def __init__(s, basis: Basis, duration: Duration) -> None:
        s._basis = basis
        s.table = nds(basis, "Table 11.3.1")
        with When(~basis.asd):
            s.K_F = Step(3.32, "", "Format conversion factor", ref=nds(basis, "11.3.7"), above=0, at_most=3.33)
            s.phi = Step(0.65, "", "Resistance factor", ref=nds(basis, "11.3.8"), above=0, at_most=1)
        s._by_method = (
            OneMethod(asd=duration.C_D), OneMethod(lrfd=s.K_F), OneMethod(lrfd=s.phi), OneMethod(lrfd=duration.lambda_)
        )

    def adjusted_Z(
        s, reference: Formula, *, Z_n: Formula | None = None, C_M: Factor = None, C_t: Factor = None,
        C_g: Factor = None, C_delta: Factor = None, C_eg: Factor = None, C_di: Factor = None, C_tn: Factor = None,
    ) -> Formula:
        """The lateral value of a dowel-type fastener. LRFD starts from `Z_n`, if given, which is Z times K_F."""
        C_D, K_F, phi, lambda_ = s._by_method
        Z = Product.of(reference)
        if Z_n is not None:
            Z, K_F = Product(asd=reference, lrfd=Z_n), OneMethod()
        return (Z * C_D * C_M * C_t * C_g * C_delta * C_eg * C_di * C_tn * K_F * phi * lambda_).in_method(s._basis)

    def adjusted_P(
        s, reference: Formula, *, C_M: Factor, C_t: Factor, C_g: Factor, C_delta: Factor, C_d: Factor, C_st: Factor
    ) -> Formula:
        """The value of a split ring or shear plate along the grain."""
        P, (C_D, K_F, phi, lambda_) = Product.of(reference), s._by_method
        return (P * C_D * C_M * C_t * C_g * C_delta * C_d * C_st * K_F * phi * lambda_).in_method(s._basis)

    def adjusted_Q(
        s, reference: Formula, *, C_M: Factor, C_t: Factor, C_g: Factor, C_delta: Factor, C_d: Factor
    ) -> Formula:
        """The value of a split ring or shear plate across the grain."""
        Q, (C_D, K_F, phi, lambda_) = Product.of(reference), s._by_method
        return (Q * C_D * C_M * C_t * C_g * C_delta * C_d * K_F * phi * lambda_).in_method(s._basis)

    def adjusted_W(s, reference: Formula, *, C_M: Factor, C_t: Factor, C_tn: Factor, C_eg: Factor) -> Formula:
        """The withdrawal value."""
        W, (C_D, K_F, phi, lambda_) = Product.of(reference), s._by_method
        return (W * C_D * C_M * C_t * C_eg * C_tn * K_F * phi * lambda_).in_method(s._basis)

    def adjusted_W_H(s, reference: Formula, *, C_M: Factor, C_t: Factor) -> Formula:
        """The pull-through value of a fastener's head."""
        W_H, (C_D, K_F, phi, lambda_) = Product.of(reference), s._by_method
        return (W_H * C_D * C_M * C_t * K_F * phi * lambda_).in_method(s._basis)
