"""Sketches of the unbalanced load on a roof, and of a drift against its wall."""

from calcsheets.authoring import *

from .drifts import Drifting, StepDrift, UnbalancedSnow


def draw_unbalanced(drifting: Drifting, load: UnbalancedSnow) -> None:
    """Draw the unbalanced load on a roof.

    The roof is to scale. The load diagram stands above it, since the loads act on the horizontal.
    """
    W, slope = drifting.site.W, drifting.site.slope.roof_slope
    rise, extent = W * slope / 12, load.surcharge_length
    scale = 0.3 * W / Max(load.leeward_peak, load.p_windward)
    windward, leeward, top = scale * load.p_windward, scale * load.p_leeward, scale * load.leeward_peak
    Drawing(
        "Unbalanced snow load, with the wind from either side",
        Outline((-W, 0), (0, rise), (W, 0), look="white"),
        Line((-W, 0), (0, rise), (W, 0), look="solid"),
        Label((0, rise / 3), Text("{} in 12", slope)),
        Group(
            Line((-W, 0), (W, 0)),
            Group(
                Rectangle((-W, 0), (0, windward)),
                Label((-W / 2, windward), load.p_windward, side="above"),
                only=load.p_windward > 0,
            ),
            Rectangle((0, 0), (W, leeward)),
            Label((W, leeward / 2), load.p_leeward, side="right"),
            Group(
                Rectangle((0, leeward), (extent, top), look="hatched"),
                Label((extent, (leeward + top) / 2), load.p_surcharge, side="right"),
                Dimension((0, top), (extent, top), extent, side="above"),
                only=load.p_surcharge > 0,
            ),
            at=(0, rise + W / 12),
        ),
        Arrow((-W, rise / 2), "right", "wind"),
        Dimension((-W, 0), (0, 0), W, side="below"),
        Dimension((0, 0), (W, 0), W, side="below"),
        only=load.leeward_peak > 0,
    )


def draw_drift(drifting: Drifting, drift: StepDrift) -> None:
    """Draw a drift against its wall. A long roof is drawn only to a little past its drift."""
    h_b, wall, length = drift.h_b, drift.step_height, drift.lower_length
    w, w_windward, top = drift.drift_width, drift.drift_width_windward, drift.h_b + drift.h_d
    end = Min(length, Max(1.25 * w, 1.25 * w_windward, 2 * wall))
    deck = Max(wall, end / 4) / 15
    back = If(drift.at_step, end / 6, end / 40)
    reach = Min(w, length)
    toe = top - drift.h_d * reach / w
    windward_top = h_b + drift.p_d_windward / drifting.gamma
    Drawing(
        "Drift profile",
        Rectangle((-back, -deck), (0, wall), look="white"),
        Line((-back, wall), (0, wall), (0, 0), look="solid"),
        Rectangle((0, -deck), (end, 0), look="solid"),
        Rectangle((0, 0), (end, h_b)),
        Label((end / 3, h_b / 2), drifting.snow.p_s),
        Dimension((end, 0), (end, h_b), h_b, side="right", only=h_b > 0),
        Group(
            Outline((0, h_b), (0, top), (reach, toe), (reach, h_b), look="hatched"),
            Line((reach, toe), (w, h_b), (reach, h_b), look="dashed", only=w > length),
            Label((reach / 5, top - drift.h_d * reach / (5 * w)), drift.p_d, side="above"),
            Dimension((0, h_b), (0, top), drift.h_d, side="left"),
            Dimension((0, h_b), (w, h_b), w, side="below"),
            only=drift.h_d > 0,
        ),
        Group(
            Line((0, windward_top), (w_windward, h_b), look="dashed"),
            Dimension((0, h_b), (w_windward, h_b), w_windward, side="below"),
            only=drift.second_case,
        ),
        Dimension((-back, 0), (-back, wall), wall, side="left"),
        Dimension((0, -deck), (length, -deck), length, side="below", only=length <= end),
        max_aspect=4,
        only=drift.applies,
    )
