import math

import numpy as np

from ...montecarlo.plain import DART_SIGMA
from ..frame import Explorer, Integer, Panel, Values, ladder
from ..marks import dots, filled, guide
from ..style import ACCEPTED, EXACT, INK, MUTED, PALE, REJECTED, SAMPLE, rough


def grid_columns(side: int, edges: bool) -> tuple[np.ndarray, np.ndarray]:
    """A grid's positions along one axis, and how many of each column are in the quarter circle."""
    # In whole numbers, so that rounding cannot move a point across the circle.
    i = np.arange(side, dtype=np.int64)
    steps, radius = (i, side - 1) if edges else (2 * i + 1, 2 * side)
    return steps / radius, np.searchsorted(steps**2, radius**2 - steps**2, side="right")


def grid_pi(side: int, edges: bool) -> float:
    return 4 * int(grid_columns(side, edges)[1].sum()) / side**2


class PiGrid(Explorer):
    """π from a square grid of points, placed in two ways, against the darts' standard error."""

    inputs = {"side": Integer(12, 2, 10**6, "points a side", [*range(2, 20), *ladder(20, 1000)])}
    presets = {"12 × 12": {}, "40 × 40": {"side": 40}, "316 × 316": {"side": 316}}
    panels, widths, play, interval = "ABC", (4, 4, 5), "side", 350
    SIDES, VISIBLE = np.array(ladder(2, 1000)), 60

    def compute(self, s: Values) -> Values:
        return Values(edges=grid_pi(s.side, True), midpoints=grid_pi(s.side, False))

    def draw(self, s: Values, r: Values, left: Panel, middle: Panel, right: Panel) -> None:
        span = (4, max(10**6, s.side**2))
        labels = "Error", "points n", "|estimate − π|"
        right.frame(span, (1 / span[1], 4), *labels, xscale="log", yscale="log")
        grids = (
            (left, "edges", r.edges, EXACT, "s"),
            (middle, "midpoints", r.midpoints, SAMPLE, "o"),
        )
        for panel, name, value, colour, marker in grids:
            title = f"{name.capitalize()}: {value:.4f}"
            panel.frame((-0.04, 1.04), (-0.04, 1.04), title, equal=True, bare=True)
            self._grid(panel, *grid_columns(s.side, name == "edges"))
            errors = [abs(grid_pi(side, name == "edges") - math.pi) for side in self.SIDES]
            right.plot(self.SIDES**2, errors, marker + "-", color=colour, lw=1.5, ms=4, label=name)
            right.plot(s.side**2, abs(value - math.pi), marker, color=colour, ms=13, mec=INK)
        guide(right, span, DART_SIGMA / np.sqrt(span), "darts")

    def _grid(self, panel: Panel, x: np.ndarray, hits: np.ndarray) -> None:
        side = len(x)
        if side <= self.VISIBLE:
            points = np.stack(np.meshgrid(x, x, indexing="ij"), axis=-1)
            hit = np.arange(side) < hits[:, None]
            dots(panel, points[hit], ACCEPTED, of=side**2)
            dots(panel, points[~hit], REJECTED, marker="x", of=side**2)
        else:
            filled(panel, [0, 1], [1], PALE)
            heights = hits[:: 1 + side // 1001] / side  # no finer than the pixels
            filled(panel, np.linspace(0, 1, len(heights) + 1), heights, ACCEPTED)
        angle = np.linspace(0, np.pi / 2, 40)
        panel.plot(np.cos(angle), np.sin(angle), color=INK, lw=1.5, zorder=1.5)
        panel.plot([0, 1, 1, 0, 0], [0, 0, 1, 1, 0], color=MUTED, lw=1.5, zorder=1.5)

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"A {s.side} × {s.side} grid is out by {rough(abs(r.edges - math.pi))} with its edges "
            f"included and by {rough(abs(r.midpoints - math.pi))} on midpoints. "
            f"The standard error of {s.side**2:,} darts is {rough(DART_SIGMA / s.side)}."
        )
