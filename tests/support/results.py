"""Reading results in inches and pounds, with a unit table that the engine does not share."""

from math import isclose

INCH, POUND = 0.0254, 4.4482216152605  # Metres and newtons, both exact.
_SCALES = {
    "": {"": 1},
    "length": {"in": 1, "ft": 12, "mm": 0.001 / INCH, "m": 1 / INCH},
    "area": {"in^2": 1, "mm^2": (0.001 / INCH) ** 2},
    "modulus": {"in^3": 1, "mm^3": (0.001 / INCH) ** 3},
    "inertia": {"in^4": 1, "mm^4": (0.001 / INCH) ** 4},
    "force": {"lb": 1, "kip": 1000, "N": 1 / POUND, "kN": 1000 / POUND},
    "moment": {"lb*in": 1, "lb*ft": 12, "kip*in": 1000, "kip*ft": 12000, "kN*m": 1000 / POUND / INCH},
    "line load": {"plf": 1 / 12, "kN/m": 1000 / POUND * INCH},
    "stress": {"psi": 1, "ksi": 1000, "psf": 1 / 144, "kPa": 1e3 / POUND * INCH**2, "MPa": 1e6 / POUND * INCH**2},
    "density": {"pcf": 1 / 1728, "kN/m^3": 1000 / POUND * INCH**3},
}
UNITS = {unit: (kind, scale) for kind, scales in _SCALES.items() for unit, scale in scales.items()}


def plain(result):
    """A result's values by name, in inches and pounds. Temperatures are left out."""
    return {
        name: found["value"] * UNITS[found["unit"]][1] if found["unit"] else found["value"]
        for name, found in result.to_dict()["values"].items()
        if not found["unit"].startswith("deg")
    }


def mismatches(found, expected, tolerance=1e-9, floor=0.0):
    """Every expected value that is missing or differs, as {name: (found, expected)}."""

    def agree(a, b):
        if isinstance(a, str | None) or isinstance(b, str | None):
            return a == b
        return isclose(a, b, rel_tol=tolerance, abs_tol=floor)

    return {name: (found.get(name), value) for name, value in expected.items() if not agree(found.get(name), value)}
