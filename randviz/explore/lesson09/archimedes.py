import numpy as np

from ..frame import Choice, Explorer, Integer, Panel, Values
from ..marks import segments, square_axes
from ..style import EXACT, INK, PALE, SAMPLE, SERIES, ceiling


class Archimedes(Explorer):
    """A sphere cut into slices, and the area of each, measured ribbon by ribbon."""

    inputs = {
        "cuts": Choice("equal heights", ["equal heights", "equal angles"], "cut at"),
        "slices": Integer(8, 2, 30, typed=(1, 200)),
    }
    presets = {
        "Equal heights": {},
        "Equal angles": {"cuts": "equal angles"},
        "Thin slices": {"slices": 20},
    }
    panels = "AB"

    def compute(self, s: Values) -> Values:
        steps = np.linspace(0, 1, s.slices + 1)
        cuts = np.pi * steps if s.cuts == "equal angles" else np.arccos(1 - 2 * steps)
        phi = np.linspace(cuts[:-1], cuts[1:], 201, axis=1)
        ring, z = np.sin(phi), np.cos(phi)
        # Circumference times slant width, so that the picture does not assume the theorem.
        ribbons = np.pi * (ring[:, 1:] + ring[:, :-1]) * np.hypot(np.diff(ring), np.diff(z))
        return Values(ring=ring, z=z, shares=ribbons.sum(axis=1) / (4 * np.pi))

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        heights, widest = (-1.02, 1.02), ceiling(170 / s.slices)
        square_axes(left, heights, "A sphere in its cylinder, from the side", "x", "z")
        right.frame((0, widest), heights, "The area of each slice", "% of the sphere", "z")
        z, odd = r.z[:, ::5].ravel(), np.arange(s.slices)[:, None] % 2
        shapes = (odd + 0 * r.ring, PALE), (r.ring, SAMPLE), (odd * r.ring, SERIES[5])
        for half_width, colour in shapes:
            x = half_width[:, ::5].ravel()
            left.fill(np.r_[x, -x[::-1]], np.r_[z, z[::-1]], color=colour, lw=0)
        middles = (r.z[:, 0] + r.z[:, -1]) / 2
        right.plot(*segments(0, middles, 100 * r.shares, middles), color=SAMPLE, lw=3)
        right.plot(100 * r.shares, middles, "o", color=SAMPLE, ms=9, zorder=3)
        left.plot([-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1], color=INK, lw=1.5)
        right.plot([100 / s.slices] * 2, [-1, 1], "--", color=EXACT, lw=2.5)

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"Cut at {s.cuts} into {s.slices} slices, the smallest has {r.shares.min():.1%} of the "
            f"area and the largest {r.shares.max():.1%}. The dashed line marks equal shares."
        )
