"""How engineers spell units, and which SI unit shows each US one."""

from __future__ import annotations

_BY_PINT_NAME = {
    "inch": "in inch inches",
    "foot": "ft foot feet",
    "yard": "yd",
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m",
    "force_pound": "lb lbs lbf pound pounds",
    "kip": "kip kips k",
    "newton": "N",
    "kilonewton": "kN",
    "force_pound/inch**2": "psi",
    "kip/inch**2": "ksi",
    "force_pound/foot**2": "psf",
    "kip/foot**2": "ksf",
    "pascal": "Pa",
    "kilopascal": "kPa",
    "megapascal": "MPa",
    "gigapascal": "GPa",
    "force_pound/foot": "plf",
    "kip/foot": "klf",
    "force_pound/inch": "pli",
    "force_pound/foot**3": "pcf",
    "kilogram": "kg",
    "second": "s sec",
    "minute": "min",
    "hour": "hr h hour",
    "mile/hour": "mph",
    "degree": "deg degree degrees",
    "radian": "rad",
    "percent": "% percent",
    "degree_Fahrenheit": "degF",
    "degree_Celsius": "degC",
    "delta_degree_Fahrenheit": "delta_degF",
    "delta_degree_Celsius": "delta_degC",
}
# Any other word is looked up in Pint.
PINT_NAMES = {word: name for name, words in _BY_PINT_NAME.items() for word in words.split()}
ANY_CASE = {word.casefold(): word for word in PINT_NAMES} | {"f": "degF", "c": "degC"}
# Moments, as they are often written. To Pint, Nm is a count of yarn.
JOINED = {f"{force}{length}": [(force, 1), (length, 1)] for force in ("N", "kN") for length in ("m", "mm")}

_SI = {
    "in": "mm", "ft": "m", "lb": "kN", "kip": "kN", "psi": "MPa", "ksi": "MPa", "psf": "kPa", "ksf": "kPa",
    "plf": "kN/m", "klf": "kN/m", "pli": "N/mm", "pcf": "kN/m^3", "mph": "m/s", "degF": "degC",
    "delta_degF": "delta_degC", "yd": "m",
}  # fmt: skip
SI_WORDS = {word: _SI[words.split()[0]] for words in _BY_PINT_NAME.values() for word in words.split()
            if words.split()[0] in _SI}  # fmt: skip
SI_UNITS = {"lb*in": "N*m", "lb*in^2": "kN*m^2", "lb/in": "N/mm", "kip/in": "kN/mm"}
SI_UNITS |= {"in*lb": "N*m", "ft*lb": "kN*m", "ft*kip": "kN*m"}
