"""The yield limit equations (NDS 12.3.1)."""

from calcsheets.authoring import *

from ..basis import Code
from .bearing_strength import QUARTER
from .clauses import nds
from .gap import GapModes

MODES = {
    "Im": "main member crushes", "Is": "side member crushes", "II": "fastener pivots",
    "IIIm": "one hinge, main member crushes", "IIIs": "one hinge, side member crushes", "IV": "two hinges",
}
_SINGLE_ONLY = ("II", "IIIm")


def shear_planes() -> Choice:
    return Choice(["single", "double"], "Shear", default="single")


class ReductionTerms(Block):
    """The reduction term R_d, `of` each mode. `theta` is the largest angle to the grain, or None for a small dowel."""

    def __init__(s, code: Code, *, D: Formula, D_r: Formula, theta: Formula | None) -> None:
        table = nds(code, "Table 12.3.1B")
        thin = D_r < QUARTER
        K_D = If(D_r <= qty("0.17 in"), 2.2, 10 * number(D_r, "in") + 0.5)
        s.K_D = Step(K_D, "", "Diameter coefficient", ref=table, only=thin, above=0)
        s.of: dict[str, Formula] = dict.fromkeys(MODES, s.K_D)
        if theta is None:
            return
        large = D >= QUARTER
        s.K_theta = Step(1 + 0.25 * theta / qty("90 deg"), "", "Angle coefficient", ref=table, only=large, at_least=1)
        for name, factor, modes in (("I", 4, ("Im", "Is")), ("II", 3.6, ("II",)), ("III", 3.2, ("IIIm", "IIIs", "IV"))):
            R_d = Cases((s.K_D, ~large), (s.K_D * s.K_theta, thin), otherwise=factor * s.K_theta)
            title = f"Reduction term, mode{'s' * (len(modes) > 1)} {', '.join(modes)}"
            s.of |= dict.fromkeys(modes, s.add(f"R_d_{name}", Step(R_d, "", title, ref=table, above=0)))


class YieldLimit(Block):
    """The reference lateral value `Z`, and the yield `mode` that governs it.

    `D_r` is the diameter that yields, and `D` the nominal one.
    """

    def __init__(
        s, code: Code, *, D: Formula, D_r: Formula, F_yb: Formula, l_m: Formula, l_s: Formula, F_em: Formula,
        F_es: Formula, theta: Formula | None, double: Formula | None = None, gap: Formula | None = None,
    ) -> None:
        Heading("Yield limit")
        Require(D <= qty("1 in"), "D is over 1 in, the largest diameter that the yield limit equations cover")
        Require(D_r <= D, "D_r, the root diameter, cannot be more than D")
        table, single = nds(code, "Table 12.3.1A"), None if double is None else ~double
        reduction = ReductionTerms(code, D=D, D_r=D_r, theta=theta)
        R_e = s.R_e = Step(F_em / F_es, "", "Ratio of bearing strengths", ref=table, above=0)
        R_t = s.R_t = Step(l_m / l_s, "", "Ratio of bearing lengths", ref=table, above=0)
        with When(single):
            k_1 = (sqrt(R_e + 2 * R_e**2 * (1 + R_t + R_t**2) + R_t**2 * R_e**3) - R_e * (1 + R_t)) / (1 + R_e)
            s.k_1 = Step(k_1, "", "Coefficient, mode II", ref=table, above=0)
            k_2 = -1 + sqrt(2 * (1 + R_e) + 2 * F_yb * (1 + 2 * R_e) * D_r**2 / (3 * F_em * l_m**2))
            s.k_2 = Step(k_2, "", "Coefficient, mode IIIm", ref=table, above=0)
        k_3 = -1 + sqrt(2 * (1 + R_e) / R_e + 2 * F_yb * (2 + R_e) * D_r**2 / (3 * F_em * l_s**2))
        s.k_3 = Step(k_3, "", "Coefficient, mode IIIs", ref=table, above=0)

        R_d = reduction.of
        one_plane = {
            "Im": D_r * l_m * F_em / R_d["Im"],
            "Is": D_r * l_s * F_es / R_d["Is"],
            "II": s.k_1 * D_r * l_s * F_es / R_d["II"],
            "IIIm": s.k_2 * D_r * l_m * F_em / ((1 + 2 * R_e) * R_d["IIIm"]),
            "IIIs": s.k_3 * D_r * l_s * F_em / ((2 + R_e) * R_d["IIIs"]),
            "IV": D_r**2 / R_d["IV"] * sqrt(2 * F_em * F_yb / (3 * (1 + R_e))),
        }
        clauses = dict.fromkeys(MODES, table)
        if gap is not None:
            with When(gap > 0):
                apart = GapModes(D_r=D_r, F_yb=F_yb, l_m=l_m, l_s=l_s, F_em=F_em, F_es=F_es, g=gap, single=single)
            for mode, P in apart.P.items():
                one_plane[mode] = If(gap > 0, P / R_d[mode], one_plane[mode])
                clauses[mode] = If(gap > 0, apart.clause, table)

        s.Z_of = {}
        for mode, Z in one_plane.items():
            only = single if mode in _SINGLE_ONLY else None
            # The main member is crushed once, however many planes there are.
            value = Z if double is None or mode in ("Im", *_SINGLE_ONLY) else If(double, 2 * Z, Z)
            title = f"Mode {mode}: {MODES[mode]}"
            s.Z_of[mode] = s.add(f"Z_{mode}", Step(value, "lb", title, ref=clauses[mode], only=only, above=0))
        least = Min(*s.Z_of.values())
        if double is not None:
            least = If(double, Min(*(Z for mode, Z in s.Z_of.items() if mode not in _SINGLE_ONLY)), least)
        s.Z = Step(least, "lb", "Reference lateral value", ref=nds(code, "12.3.1"), above=0)
        s._mark_governing(clause=nds(code, "12.3.1"), least=least, single=single)

    def _mark_governing(s, *, clause: Formula, least: Formula, single: Formula | None) -> None:
        s.Z_least = Step(least, "lb", "Least of the modes", working=True)  # Z itself may be overridden
        *earlier, last = MODES
        is_least = {mode: s.Z_of[mode] <= s.Z_least for mode in earlier}
        if single is not None:
            is_least |= {mode: single & is_least[mode] for mode in _SINGLE_ONLY}
        s.first_least = Step(Cases(*is_least.items(), otherwise=last), "", "Governing mode", working=True)
        s.mode = Step(Text("{}", s.first_least), "", "Governing mode", ref=clause, fixed=True)

        s.yield_modes = modes = Axis("Yield modes", len(MODES))
        if single is not None:
            exists = modes.each(*(single if mode in _SINGLE_ONLY else formula(True) for mode in MODES))
            modes.keep(s.add("mode_exists", Step(exists, "", "Possible", working=True)))
        s.mode_name = Step(modes.each(*MODES), "", "Mode", working=True, symbol="mode")
        modes.name_rows(s.mode_name, "mode")
        s.mode_words = Step(modes.each(*MODES.values()), "", "What yields", working=True, symbol="what yields")
        s.Z_mode = Step(modes.each(*s.Z_of.values()), "lb", "Yield limit", working=True, symbol="Z")
        s.mode_mark = Step(If(s.mode_name.eq(s.first_least), "governs", ""), "", "Least", working=True, symbol="least")
        Listing("Yield modes", modes, [s.mode_words, s.Z_mode, s.mode_mark])
