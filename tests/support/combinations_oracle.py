"""ASCE 7 load combinations, written from the specification and sharing no code with the templates."""

from itertools import product

TYPES = ("D", "L", "Lr", "S", "R", "W", "E")
ROOF = ("Lr", "S", "R")
EDITIONS = {"IBC 2006": "7-05", "IBC 2015": "7-10", "IBC 2018": "7-16", "IBC 2021": "7-16", "IBC 2024": "7-22"}
DURATION = {"D": 0.9, "Lr": 1.25, "S": 1.15, "R": 1.15, "W": 1.6, "E": 1.6}
LIVE_DURATION = {"occupancy": 1.0, "storage": 1.0, "impact": 2.0}
LIVE_LAMBDA = {"occupancy": 0.8, "storage": 0.7, "impact": 1.25}


def combinations(code, method, present, live_type="occupancy", f_1=1, rho=1, S_DS=0):
    """List (name, factors by load type, C_D or lambda) in the order that settles ties.

    Each of the standard's combinations is taken with every subset of its companion loads, whether or not that can
    govern. A combination that repeats an earlier one is left out.
    """
    edition = EDITIONS[code]
    rows = {"ASD": _asd(edition, rho, S_DS), "LRFD": _lrfd(edition, live_type, f_1, rho, S_DS)}[method]
    duration = {**DURATION, "L": LIVE_DURATION[live_type]}
    found = {}
    for needs, principal, companions, time_effect in rows:
        for acting in product(*companions):
            row = principal | dict(filter(None, acting))
            factors = {t: row[t] for t in TYPES if t in present and row.get(t)}
            # With no dead load, what is left on dropping L may be just three quarters of another row.
            if method == "ASD" and companions and len(factors) == 1 and "L" in set(present) - set(factors):
                continue
            if factors and (needs is None or needs in present):
                name = _name(factors)
                found.setdefault(name, (name, factors, time_effect or max(duration[t] for t in factors)))
    return list(found.values())


def _asd(edition, rho, S_DS):
    """Yield (the load without which the row is skipped, its principal loads, its companions, None).

    A companion is a list of what it may be: (load type, factor), or None where it does not act.
    """
    wind = 1 / 0.6 if edition == "7-05" else 1
    roof = {"Lr": 1, "S": 0.7 if edition == "7-22" else 1, "R": 1}
    live, on_roof = [("L", 0.75), None], [None, *((x, 0.75 * roof[x]) for x in ROOF)]
    yield None, {"D": 1}, [], None
    yield None, {"D": 1, "L": 1}, [], None
    for x in ROOF:
        yield None, {"D": 1, x: roof[x]}, [], None
    yield None, {"D": 1}, [live, on_roof], None
    yield "W", {"D": 1, "W": 0.6 * wind}, [], None
    yield "W", {"D": 1, "W": 0.45 * wind}, [live, on_roof], None
    yield "W", {"D": 0.6, "W": 0.6 * wind}, [], None
    for e in (rho, -rho):
        yield "E", {"D": 1 + 0.14 * S_DS, "E": 0.7 * e}, [], None
    shaken = on_roof if edition == "7-05" else [None, ("S", 0.1 if edition == "7-22" else 0.75)]
    for e in (rho, -rho):
        yield "E", {"D": 1 + 0.105 * S_DS, "E": 0.525 * e}, [live, shaken], None
    for e in (rho, -rho):
        yield "E", {"D": 0.6 - 0.14 * S_DS, "E": 0.7 * e}, [], None


def _lrfd(edition, live_type, f_1, rho, S_DS):
    """The same, with lambda last."""
    wind = 1.6 if edition == "7-05" else 1
    leading = {"Lr": 1.6, "S": 1.0 if edition == "7-22" else 1.6, "R": 1.6}
    live, on_roof = [("L", f_1), None], [None, ("Lr", 0.5), ("S", 0.3 if edition == "7-22" else 0.5), ("R", 0.5)]
    snow = [None, ("S", 0.15 if edition == "7-22" else 0.2)]
    yield None, {"D": 1.4}, [], 0.6
    yield "L", {"D": 1.2, "L": 1.6}, [on_roof], LIVE_LAMBDA[live_type]
    for x in ROOF:
        yield x, {"D": 1.2, x: leading[x]}, [[("L", f_1), ("W", 0.5 * wind), None]], 0.8
    yield "W", {"D": 1.2, "W": wind}, [live, on_roof], 1.0
    yield "W", {"D": 0.9, "W": wind}, [], 1.0
    for e in (rho, -rho):
        yield "E", {"D": 1.2 + 0.2 * S_DS, "E": e}, [live, snow], 1.0
    for e in (rho, -rho):
        yield "E", {"D": 0.9 - 0.2 * S_DS, "E": e}, [], 1.0


def _name(factors):
    text = ""
    for load, factor in factors.items():
        size = f"{round(abs(factor) + 1e-9, 3):g}"  # The nudge rounds 0.6825 up, as a spreadsheet does.
        sign = (" - " if factor < 0 else " + ") if text else ("-" if factor < 0 else "")
        text += sign + ("" if size == "1" else size) + load
    return text
