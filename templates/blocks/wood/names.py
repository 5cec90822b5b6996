"""The lumber trade's short names for species and grades, which are accepted as input."""

_SPECIES = {
    "Douglas Fir-Larch": ("DF-L", "DF/L", "Doug Fir-Larch", "DF", "Doug Fir", "Douglas Fir", "Doug Fir-L"),
    "Douglas Fir-Larch (North)": (
        "DF-L (N)",
        "DF-L North",
        "DF (N)",
        "DF North",
        "D.Fir-L",  # the Canadian grade stamp
        "D.Fir-L (N)",
        "Doug Fir-Larch North",
        "Doug Fir-Larch (N)",
    ),
    "Douglas Fir-South": ("DF-S", "DF South", "Doug Fir South"),
    "Hem-Fir": ("HF",),
    "Hem-Fir (North)": ("HF (N)", "HF North", "Hem-Fir (N)"),
    "Southern Pine": ("SYP", "SP", "Southern Yellow Pine", "So. Pine"),
    "Mixed Southern Pine": ("MSP", "Mixed SP", "Mixed SYP"),
    "Spruce-Pine-Fir": ("SPF", "S-P-F"),
    "Spruce-Pine-Fir (South)": ("SPF (S)", "SPF-S", "SPF South"),
}
_GRADES = {
    "Select Structural": ("SS", "Sel Str", "Sel. Str.", "Sel Struct", "Select Struct", "Select Str"),
    "No.1 & Btr": ("No.1 & Better", "No.1 and Better", "No.1 & Btr.", "1 & Btr"),
    "No.1": ("1",),
    # A mixed lot is designed as its lowest grade.
    "No.2": (
        "2",
        "No.2 & Btr",
        "No.2 & Better",
        "No.2 and Better",
        "No.2 & Btr.",
        "2 & Btr",
        "No.1/No.2",
        "No.1 & No.2",
    ),
    "No.3": ("3", "No.3 & Btr", "No.3 & Better", "3 & Btr"),
    "Dense Select Structural": ("DSS", "Dense SS", "Dense Sel Str"),
    "Construction": ("Const", "Constr"),
    "Standard": ("Stand", "Std", "Standard & Btr", "Standard & Better", "Stand & Btr", "Std & Btr"),
    "Utility": ("Util", "Utility & Btr", "Utility & Better", "Util & Btr"),
}
SPECIES = {short: name for name, shorts in _SPECIES.items() for short in shorts}
GRADES = {short: name for name, shorts in _GRADES.items() for short in shorts}
GLULAM_SPECIES = {
    "DF": "Douglas Fir",
    "Doug Fir": "Douglas Fir",
    "DF/DF": "Douglas Fir",
    "SP/SP": "Southern Pine",
    "HF": "Hem-Fir",
    "SP": "Southern Pine",
    "SYP": "Southern Pine",
}
