"""The physical range of each dimension, material value and soil value, whether it is an input or an override.

The ranges lie well outside real use. They catch a wrong unit, or a date where a number was meant, and are no code
limit. The first row that names an entry holds, and a template's own tighter bounds stand.
"""

from calcsheets.authoring import *

GEOMETRY = [
    Range("ft", 0.1, 200, "pole:height"),  # where its load acts
    Range("ft", 1.5, 1000, "span span_2 span_3 radius L_f size_x size_y"),
    Range("ft", 1, 1000, "length height h h_n width depth stories.height eave_to_ridge lower_length upper_length"),
    Range("ft", 0.25, 500, "tributary_width tie_spacing splice_spacing chord_arm backfill rise volume_length*"),
    Range("ft", 1, 50_000, "elevation hill_height crest_distance L_h L_hill z_g"),
    Range("ft", 0.04, 2000, "*"),
    Range("in", 3, 480, "spacing *.spacing span stud_spacing"),
    Range("in", 1, 1200, "interval bar_spacing"),
    Range("in", 0.03, 4, "D D_r D_H bolt_diameter hole d_b d_hole"),
    Range("in", 0.1, 4, "panel_thickness lamination"),
    Range("in", 0.01, 48, "t_m t_s t_ns l_m l_s tip thread_length washer gap hook notch_depth"),
    Range("in", 0.25, 120, "b d d_m d_s d_n d_end d_max diameter bearing_length* bearing_width support_width"),
    Range("in", 0.25, 120, "embedment key_width post_width post_length wall_thickness nail_spacing field_spacing"),
    Range("in", 0, 12, "anchor_slip splice_slip deformation"),
    Range("in", 0, 12_000, "*"),
    Range("in^2", 0.01, 10_000, "A A_chord A_net* A_m A_s A_brg A_n A_b A_se A_fire"),
    Range("in^3", 0.01, 200_000, "S_x S_y S_fire"),
    Range("in^4", 0.001, 10_000_000, "I_x I_y"),
    Range("ft^2", 0.1, 5_000_000, "area *.area gross_area opening_area A_T A_I A_eff"),
    Range("", 1, 12, "plies"),
    Range("", 1, 1000, "plates count per_row rows holes floors story_count"),
    Range("", 0, 120, "slope roof_slope"),
    Range("", 0, 20, "K_e K_ex K_ey K_cr camber_factor"),
]
MATERIALS = [
    Range("psi", 50_000, 50_000_000, "E_m E_s"),  # a side member may be steel
    Range("psi", 20_000, 10_000_000, "E E_*"),
    Range("psi", 10_000, 300_000, "F_yb"),
    Range("psi", 100, 200_000, "F_em* F_es*"),
    Range("psi", 0, 10**12, "F_bE* F_cE*"),  # buckling values grow without limit as the length shrinks
    Range("psi", 5, 2500, "F_v* F_rt*"),
    Range("psi", 10, 20_000, "F_b* F_c* F_t* F_rc* f_m"),
    Range("ksi", 15, 300, "F_u F_y f_y f_uta f_y_used"),
    Range("pcf", 0.1, 800, "layers.density"),  # from foam to lead
    Range("pcf", 10, 100, "density"),
    Range("pcf", 50, 300, "concrete_density"),
    Range("pcf", 10, 300, "soil_density fluid_density"),
    Range("lb*in^2", 1e6, 1e11, "EI"),
    Range("lb*in^2/ft", 100, 1e8, "EI EI_adj"),
    Range("lb*in/ft", 5, 50_000, "F_bS F_bS_adj"),
    Range("lb/ft", 5, 10_000, "F_s F_s_adj"),
    Range("lb/in", 1000, 1_000_000, "Gt"),
    Range("kip/in", 0.5, 500, "G_a"),
    Range("", 0, 200, "mc_initial mc_final R_roof"),
]
RATINGS = [
    Range("lb", 5, 200_000, "allowable* *_capacity capacity_gravity steel_tension"),
    Range("lb", 50, 50_000, "V_r R_r"),
    Range("lb", 100_000, 1e9, "K"),
    Range("lb", 0, 100_000, "Z Z_adj"),
    Range("lb*ft", 0, 10**9, "M_r"),
    Range("plf", 10, 10_000, "v_n_seismic v_n_wind v_seismic* v_wind* v_adj"),
]
SITE = [
    Range("psf", 100, 100_000, "soil_bearing"),
    Range("psf/ft", 10, 5000, "soil_pressure"),
    Range("mph", 60, 400, "wind_speed"),
    Range("s", 0.005, 20, "T T_a period"),
    Range("", 0, 10, "S_S S_1 S_DS S_D1 S_MS S_M1"),
    Range("", 0, 2.5, "friction"),
]
RANGES = [*GEOMETRY, *MATERIALS, *RATINGS, *SITE]
