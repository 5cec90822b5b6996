from ._toolkit import *

CLAUSE = "IBC Table 2306.1.4"
# `spans` is the fewest that the layup needs, and `thickness` is nominal.
LAYUPS = Table(
    "layups",
    CLAUSE,
    [
        dict(zip(("layup", "spans", "k_delta", "thickness_max"), row, strict=True))
        for row in [
            ("simple", 1, BY_SPANS[1]["k_delta"], 4),
            ("two-span", 2, BY_SPANS[2]["k_delta"], 4),
            ("combination", 2, 131, 4),
            ("cantilevered", 3, 105, 4),
            ("controlled-random", 3, 100, 2),
            ("controlled-random", 3, 116, 4),
        ]
    ],
    dict.fromkeys(("spans", "k_delta", "thickness_max"), ""),
)


class Decking(Template, name="decking", title="Lumber decking"):
    """Plank decking laid flat under uniform load, in any of the five layups."""

    basis = Basis()
    planks = Planks()
    wood = DeckingValues(basis, planks)

    Heading("Span and layup")
    span = L = Input("ft", "Span", above=0)
    layup = Choice(LAYUPS.options("layup"), "Layup of the end joints", default="simple")
    layup_row = LAYUPS.find(layup=layup, thickness=planks.t_nom)
    joints_in_span = layup.eq("cantilevered", "controlled-random")
    k_M = Step(
        If(joints_in_span, qty("20") / 3, BY_SPANS[1]["k_M"]), "", "Moment coefficient", ref=CLAUSE, above=0, at_most=12
    )
    k_delta = Step(LAYUPS.value("k_delta", layup_row), "", "Deflection coefficient", ref=CLAUSE, above=0, at_most=384)
    least_spans = Step(LAYUPS.value("spans", layup_row), "", "Fewest spans", working=True)
    Assume(Text("the coefficients of the {} layup are recalled, and are unconfirmed against " + CLAUSE, layup))
    Assume(Text("there are at least {} equal spans, all loaded together", least_spans), when=least_spans > 1)
    Assume(Text("end joints and nailing follow IBC {}", If(basis.code.eq("IBC 2006"), "2304.8", "2304.9")))

    area = AreaLoads(basis, "deck")
    lc = area.lc

    Heading("Bending")
    strip = StripMoment(area, span=L, k_M=k_M, ref=CLAUSE)
    f_b = bending_stress(M=strip.M, S=planks.S)
    F_b_adj = wood.value(wood.adjusted_F_b(lc.duration), "Adjusted bending value")
    q_adj = Step(k_M * F_b_adj * planks.S / L**2, "psf", "Load capacity", ref=CLAUSE, fixed=True)
    bending = Check(f_b, F_b_adj, "Bending", ref="IBC 2306.1.4", show=[q_adj])

    deflections = StripDeflections(
        basis, area, span=L, length=L, k_delta=k_delta, stiffness=wood.E_adj * planks.I, wet=wood.wet, ref=CLAUSE
    )
    NotChecked("shear, bearing, concentrated loads and the fasteners")

    columns = [lc.duration.C_D, lc.duration.lambda_, strip.q, bending.by_row]
    Listing("Ratios in each load combination", lc.rows, columns, keep=lc.distinct)
    EqualSpans(span=L, load=strip.q.at(lc.rows[bending.row(lc.rows)]), symbol="q", spans=least_spans, depth=planks.d)

    Summary(Text("{} decking{}, {} span, {} layup", planks.size, wood.in_words(), L, layup))
    Everyday("size species decking_grade layup span q_* live_type wet live_limit total_limit")
    KeyResults("q q_adj q_live q_total")
    Example(
        size="3x6", species="Douglas Fir-Larch", decking_grade="Commercial", span="12 ft", layup="controlled-random",
        q_D="15 psf", q_S="30 psf", live_limit=240, total_limit=180,
    )
