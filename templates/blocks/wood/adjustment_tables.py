"""Which factors apply to each design value of a member: NDS Tables 4.3.1, 5.3.1, 8.3.1 and 9.3.1.

Each line is a row of those tables, with its factors in the order that the standard prints them. A factor that the
material or the case does not have is None, and is left out. C_D is for ASD only; K_F, phi and lambda for LRFD only.

A factor that is worked out from the adjusted value comes afterward: C_L and C_V in bending.py, C_P in buckling.py.
"""

from ..product import Factor, Product

# Sawn lumber, glulam and structural composite lumber.


def bending_value(
    F_b: Product, *, C_D: Factor, C_M: Factor, C_t: Factor, C_F: Factor = None, C_i: Factor = None, C_fu: Factor = None,
    C_r: Factor = None, C_L: Factor = None, C_V: Factor = None, C_c: Factor = None, K_F: Factor, phi: Factor,
    lambda_: Factor,
) -> Product:
    return F_b * C_D * C_M * C_t * C_L * C_F * C_V * C_fu * C_i * C_c * C_r * K_F * phi * lambda_


def tension_value(
    F_t: Product, *, C_D: Factor, C_M: Factor, C_t: Factor, C_F: Factor = None, C_i: Factor = None, C_V: Factor = None,
    K_F: Factor, phi: Factor, lambda_: Factor,
) -> Product:
    return F_t * C_D * C_M * C_t * C_F * C_V * C_i * K_F * phi * lambda_


def shear_value(
    F_v: Product, *, C_D: Factor, C_M: Factor, C_t: Factor, C_i: Factor = None, C_vr: Factor = None, K_F: Factor,
    phi: Factor, lambda_: Factor,
) -> Product:
    return F_v * C_D * C_M * C_t * C_i * C_vr * K_F * phi * lambda_


def compression_value(
    F_c: Product, *, C_D: Factor, C_M: Factor, C_t: Factor, C_F: Factor = None, C_i: Factor = None, K_F: Factor,
    phi: Factor, lambda_: Factor,
) -> Product:
    return F_c * C_D * C_M * C_t * C_F * C_i * K_F * phi * lambda_


def bearing_value(
    F_cperp: Product, *, C_M: Factor, C_t: Factor, C_i: Factor = None, C_b: Factor = None, C_def: Factor = None,
    K_F: Factor, phi: Factor,
) -> Product:
    """Compression across the grain. C_def, for a lower deformation limit, is from NDS 4.2.6 and not the tables."""
    return F_cperp * C_M * C_t * C_i * C_b * C_def * K_F * phi


def modulus(E: Product, *, C_M: Factor, C_t: Factor, C_i: Factor = None) -> Product:
    return E * C_M * C_t * C_i


def stability_modulus(
    E_min: Product, *, C_M: Factor, C_t: Factor, C_i: Factor = None, K_F: Factor, phi: Factor
) -> Product:
    return E_min * C_M * C_t * C_i * K_F * phi


# Wood structural panels. The row for EI, which is the same in both methods, stands in panel.py.


def panel_bending_value(
    F_bS: Product, *, C_D: Factor, C_M: Factor, C_t: Factor, C_G: Factor, C_s: Factor, K_F: Factor, phi: Factor,
    lambda_: Factor,
) -> Product:
    return F_bS * C_D * C_M * C_t * C_G * C_s * K_F * phi * lambda_


def panel_shear_value(
    F_s: Product, *, C_D: Factor, C_M: Factor, C_t: Factor, C_G: Factor, K_F: Factor, phi: Factor, lambda_: Factor
) -> Product:
    return F_s * C_D * C_M * C_t * C_G * K_F * phi * lambda_
