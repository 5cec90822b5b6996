"""Roof frames by general solvers that share nothing with the templates. Inches and pounds; y is up."""

import math
from itertools import pairwise

import numpy as np


def truss(layout, span, slope, top=0.0, wind=0.0, ceiling=0.0):
    """Every joint's equilibrium at once. Gives the forces and lengths of the seven rows, and the reaction."""
    rise = span * slope / 24
    n_top, n_bottom = {"king-post": (2, 2), "queen": (4, 2), "howe": (4, 4), "fink": (4, 3)}[layout]
    upper = [(i / n_top, 1 - abs(2 * i / n_top - 1)) for i in range(n_top + 1)]
    lower = [(i / n_bottom, 0) for i in range(n_bottom + 1)]
    ridge, left, right = (0.5, 1), lower[n_bottom // 2], lower[-1 - n_bottom // 2]
    webs = {6: [(left, ridge), (right, ridge)][: 1 + (left != right)]}
    if layout != "king-post":
        webs[5] = [(left, upper[1]), (right, upper[3])]
    if layout == "howe":
        webs[7] = [(lower[1], upper[1]), (lower[3], upper[3])]
    bars = [*pairwise(upper), *pairwise(lower), *(bar for pair in webs.values() for bar in pair)]
    joints = list(dict.fromkeys(upper + lower))

    def along(bar):
        return (np.array(bar[1]) - bar[0]) * (span, rise)

    A, loads = np.zeros((len(joints), 2, len(bars) + 3)), np.zeros((len(joints), 2))
    for n, bar in enumerate(bars):
        dx, dy = along(bar)
        for end, sign in zip(bar, (1, -1), strict=True):
            A[joints.index(end), :, n] = sign * along(bar) / math.hypot(dx, dy)
            if n < n_top:
                loads[joints.index(end)] += (wind * dy / 2, -(top + wind) * dx / 2)
            elif n < n_top + n_bottom:
                loads[joints.index(end)] += (0, -ceiling * dx / 2)
    A[0, 0, -3] = A[0, 1, -2] = A[n_top, 1, -1] = 1
    found = np.linalg.solve(A.reshape(2 * len(joints), -1), -loads.ravel())
    rows = {1: 0, 2: n_top // 2 - 1, 3: n_top, 4: n_top + n_bottom // 2}
    rows |= {row: bars.index(pair[0]) for row, pair in webs.items()}
    forces = [found[rows[i]] if i in rows else 0 for i in range(1, 8)]
    lengths = [math.hypot(*along(bars[rows[i]])) if i in rows else 0 for i in range(1, 8)]
    return np.array(forces), lengths, found[-1]


def rafter(span, slope, tie_height, EI, w=0.0, P=0.0, ceiling=0.0):
    """Half the frame by beam elements, with a rigid tie and no axial strain. The ridge moves only up and down."""
    angle = math.atan(slope / 12)
    sin, cos = math.sin(angle), math.cos(angle)
    length, c = span / 2 / cos, tie_height / sin
    at = sorted({0.0, c, length / 2, length}, key=float)
    at = [x for x, before in zip(at, [-1, *at], strict=False) if x - before > 1e-6]
    tie, n = int(np.argmin([abs(x - c) for x in at])), len(at)
    # Each node has a movement normal to the rafter, inward, and a rotation. The last unknown is the slide up it.
    K, F = np.zeros((2 * n + 1, 2 * n + 1)), np.zeros(2 * n + 1)
    for i, h in enumerate(np.diff(at)):
        k = [[12, 6 * h, -12, 6 * h], [6 * h, 4 * h * h, -6 * h, 2 * h * h]]
        k += [[-12, -6 * h, 12, -6 * h], [6 * h, 2 * h * h, -6 * h, 4 * h * h]]
        K[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += np.array(k) / h**3
        F[2 * i : 2 * i + 4] += w * cos**2 * h * np.array([1 / 2, h / 12, 1 / 2, -h / 12])
        F[-1] -= w * cos * sin * h

    def moves(node, way):
        row = np.zeros(2 * n + 1)
        row[[2 * node, -1]] = (sin, cos) if way == "x" else (-cos, sin)
        return row

    hung = ceiling * (span / 2 - c * cos)
    F -= hung * moves(tie, "y") + P / 2 * moves(n - 1, "y")
    held = np.array([moves(0, "y"), moves(tie, "x"), moves(n - 1, "x")])
    found = np.linalg.solve(np.block([[K, -held.T], [held, np.zeros((3, 3))]]), [*F, 0, 0, 0])
    u, (R, T, _) = found[:-3] / EI, found[-3:]

    s = np.array([*np.linspace(0, c, 200)[: 199 * (c > 0)], *[c - 1e-9] * (c > 0), *np.linspace(c, length, 2000)])
    above = s >= c
    up, inward = R - w * s * cos - hung * above, T * above
    M = R * s * cos - w * (s * cos) ** 2 / 2 - above * (s - c) * (hung * cos + T * sin)
    middle = int(np.argmin([abs(x - length / 2) for x in at]))
    P = up * sin + inward * cos
    return {
        "R": R,
        "T": T,
        "M": M.max(),
        "P": P[above][0],
        "V": abs(up * cos - inward * sin).max(),
        "P_heel": P[0],
        "M_tie": M[above][0],
        "heel": math.hypot(T, hung * (c > 0)),
        "delta": u[2 * middle] - (u[0] + u[2 * n - 2]) / 2,
        "spread": -2 * moves(0, "x") @ u,
    }


class Arch:
    """Free bodies of a curve that is known only by its height."""

    def __init__(self, shape, span, rise, leg=0.0):
        self.shape, self.span, self.rise, self.leg = shape, span, rise, leg
        x = span / 2 * np.linspace(0, 1, 4001) ** 2
        pieces = np.hypot(np.diff(x), np.diff(self.y(x)))
        self.length = pieces.sum()
        # The length of the curve from the base, and its first moment about the base.
        self._running = [(x, np.cumsum([0, *each])) for each in (pieces, pieces * (x[1:] + x[:-1]) / 2)]

    def y(self, x):
        share = 1 - 2 * x / self.span
        if self.shape == "gable":
            return self.rise - (self.rise - self.leg) * share
        if self.shape == "parabolic":
            return self.rise * (1 - share**2)
        radius = self.rise / 2 + self.span**2 / (8 * self.rise)
        return self.rise - radius + np.sqrt(np.maximum(radius**2 - (self.span / 2 - x) ** 2, 0))

    def forces(self, left, right, along, x):
        """H, R, the crown's shear, and the moment and compression at x on the left half.

        `left` and `right` are on plan, and `along` is per length of the whole curve.
        """
        a = self.span / 2

        def load_up_to(x):
            length, first_moment = (np.interp(x, *each) for each in self._running)
            return left * x + along * length, left * x**2 / 2 + along * (x * length - first_moment)

        (half, about_crown), (load, about_x) = load_up_to(a), load_up_to(x)
        about_far_base = (1.5 * left + right / 2) * a**2 + 2 * a * along * self.length
        R, H = np.linalg.solve([[2 * a, 0], [a, -self.rise]], [about_far_base, about_crown])
        step = a * 1e-9
        angle = np.arctan2(self.y(x + step) - self.y(x), step)
        M, P = R * x - about_x - H * self.y(x), (R - load) * np.sin(angle) + H * np.cos(angle)
        return H, R, abs(R - half), M, P
