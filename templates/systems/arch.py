from ._toolkit import *


class Forces(Block):
    def __init__(s, arch: Centreline, loads: RoofLoads, grid: Sections) -> None:
        lc, w = loads.lc, loads.roof
        Heading("Reactions")
        of_dead = If(grid.dead.applies, w["D"] * grid.dead.k_H, arch.thrust(w["D"]))
        thrusts = loads.each("H", "lb", "Thrust", lambda t: of_dead if t == "D" else arch.thrust(w[t]))
        Extreme(lc, thrusts, "H", "lb", "Largest thrust", fixed=True)
        reactions = loads.each("R", "lb", "Vertical reaction", lambda t: span_shear(w[t], arch.L))
        Extreme(lc, reactions, "R_max", "lb", "Largest vertical reaction", fixed=True)
        Extreme(
            lc, lambda by: If(grid.pattern & grid.moves, combine(by, grid.moving) * arch.L / 8, 0), "V_crown", "lb",
            "Vertical shear at the crown, one half loaded", fixed=True,
        )

        inside = Peak(arch, loads, grid, 1, "M", "inside")
        outside = Peak(arch, loads, grid, -1, "M_neg", "outside")
        draw_arch(arch, (inside, "M"), (outside, "M_neg"))

        Heading("For the member's sheets")
        rows = s.peaks = Axis("Sections of largest moment", 2)
        s.occurs = Step(rows.each(inside.occurs, outside.occurs), "", "There is such a moment", working=True)
        rows.keep(s.occurs)
        s.x = geometry(rows.each(inside.found[0], outside.found[0]), "ft", "From the nearer base")
        (M_1, P_1), (M_2, P_2) = inside.by_type, outside.by_type
        M = loads.each("M", "lb*ft", "Moment, positive with tension inside", lambda t: rows.each(M_1[t], M_2[t]))
        P = loads.each("P", "lb", "Compression along the centreline", lambda t: rows.each(P_1[t], P_2[t]))
        P_both = loads.each(
            "P_both", "lb", "Compression with both halves loaded",
            lambda t: rows.each(inside.fully_loaded[t], outside.fully_loaded[t]),
        )
        Listing("Unfactored moments", rows, [s.x, *M.values()])
        Listing("Unfactored compression there", rows, [s.x, *P.values()])
        Listing("The same with both halves loaded", rows, [s.x, *P_both.values()])


class Arch(Template, name="arch", title="Three-hinged arch forces"):
    """The thrust and the largest moments of a symmetrical radial, parabolic or gable arch under gravity load."""

    basis = Basis()
    arch = Centreline()
    width = TributaryWidth()
    loads = RoofLoads(basis, width, arch.k_s, ("D", "L", *ROOF))
    grid = Sections(arch, loads)
    forces = Forces(arch, loads, grid)

    Assume("the arch's own weight is in the dead load entered")
    Assume("live and snow loads are left off a half where they would lessen the moment", when=grid.moves & grid.pattern)
    Assume("live and snow loads are on both halves at once", when=grid.moves & ~grid.pattern)
    Assume("the moments are the largest at 21 sections of a half, and take no account of load duration")
    NotChecked("member", "link M_* and P_both_* to curved-glulam and column sheets")
    NotChecked("shear, and compression at other sections", "it can be larger than P_* and P_both_*")
    NotChecked("wind, earthquake, drifted snow, buckling and deflection")
    NotChecked("bases", "they, or a tie rod, must resist H")

    Summary(Text("{} arch, span {}, rise {}", arch.shape, arch.span, arch.rise))
    Example(span="100 ft", rise="25 ft", tributary_width="16 ft", q_D="15 psf", q_S="25 psf")
