"""The trade's short names."""

_SPECIES = {
    "Douglas Fir-Larch": ("DF-L", "DF/L", "Doug Fir-Larch"),
    "Douglas Fir-Larch (North)": ("DF-L (N)", "DF-L North"),
    "Douglas Fir-South": ("DF-S",),
    "Hem-Fir": ("HF",),
    "Hem-Fir (North)": ("HF (N)", "HF North"),
    "Southern Pine": ("SYP", "SP", "Southern Yellow Pine"),
    "Mixed Southern Pine": ("MSP",),
    "Spruce-Pine-Fir": ("SPF", "S-P-F"),
    "Spruce-Pine-Fir (South)": ("SPF (S)", "SPF-S", "SPF South"),
}
_GRADES = {
    "Select Structural": ("SS", "Sel Str", "Sel. Str."),
    "No.1 & Btr": ("No.1 & Better", "No.1 and Better", "No.1 & Btr."),
    "Dense Select Structural": ("DSS",),
    "Construction": ("Const",),
}
SPECIES = {short: name for name, shorts in _SPECIES.items() for short in shorts}
GRADES = {short: name for name, shorts in _GRADES.items() for short in shorts}
GLULAM_SPECIES = {"DF": "Douglas Fir", "HF": "Hem-Fir", "SP": "Southern Pine", "SYP": "Southern Pine"}
