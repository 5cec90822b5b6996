"""The joist's checks as a programmer would write them, on floats in inches and pounds."""

import math

# ASCE 7-16 2.4 without earthquake: the load that must be present, factors on D, L, Lr, S, R and W, and C_D.
COMBINATIONS = (
    (0, 1, 0, 0, 0, 0, 0, 0.9),
    (1, 1, 1, 0, 0, 0, 0, 1.0),
    (2, 1, 0, 1, 0, 0, 0, 1.25),
    (3, 1, 0, 0, 1, 0, 0, 1.15),
    (4, 1, 0, 0, 0, 1, 0, 1.15),
    (1, 1, 0.75, 0, 0, 0, 0, 1.0),
    (2, 1, 0.75, 0.75, 0, 0, 0, 1.25),
    (3, 1, 0.75, 0, 0.75, 0, 0, 1.15),
    (4, 1, 0.75, 0, 0, 0.75, 0, 1.15),
    (5, 1, 0, 0, 0, 0, 0.6, 1.6),
    (5, 1, 0.75, 0.75, 0, 0, 0.45, 1.6),
    (5, 1, 0.75, 0, 0.75, 0, 0.45, 1.6),
    (5, 1, 0.75, 0, 0, 0.75, 0.45, 1.6),
    (5, 0.6, 0, 0, 0, 0, 0.6, 1.6),
)


def joist(
    span,
    b=1.5,
    d=9.25,
    spacing=16.0,
    area_loads=(15, 40, 0, 0, 0, 0),
    l_e=0.0,
    F_b=900.0,
    F_v=180.0,
    F_cperp=625.0,
    E=1.6e6,
    E_min=580e3,
    C_F=1.1,
    C_r=1.15,
    C_M=1.0,
    C_t=1.0,
    C_i=1.0,
):
    """The ratios of bending, shear, and live and total deflection; and the length of bearing needed."""
    A, S_x, I_x, service = b * d, b * d**2 / 6, b * d**3 / 12, C_M * C_t * C_i
    loads = [q / 144 * spacing for q in area_loads]
    loads[0] += 35 / 1728 * A
    D, L, Lr, S, R, W = loads
    bending = shear = bearing = 0.0
    for leading, on_D, on_L, on_Lr, on_S, on_R, on_W, C_D in COMBINATIONS:
        if not loads[leading]:
            continue
        w = abs(on_D * D + on_L * L + on_Lr * Lr + on_S * S + on_R * R + on_W * W)
        F_b_star, C_L = F_b * C_D * service * C_F * C_r, 1.0
        if l_e:
            r = 1.2 * E_min * service / (l_e * d / b**2) / F_b_star
            C_L = (1 + r) / 1.9 - math.sqrt(((1 + r) / 1.9) ** 2 - r / 0.95)
        V = w * span / 2
        bending = max(bending, w * span**2 / 8 / S_x / (F_b_star * C_L))
        shear = max(shear, 3 * V / (2 * A) / (F_v * C_D * service))
        bearing = max(bearing, V / (b * F_cperp * service))
    sag, live = 5 * span**4 / (384 * E * service * I_x), max(L, Lr, S, 0.42 * abs(W))
    return bending, shear, sag * live / (span / 360), sag * (D + live) / (span / 240), bearing
