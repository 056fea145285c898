import math

import numpy as np

from ..._core.spelling import counted
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..marks import dots
from ..style import EXACT, INK
from .square import METHODS, cell_counts, in_square, rule, shade


class PointSets(Explorer):
    """Random points beside an even set, with the cells left empty and their projections."""

    inputs = {
        "method": Choice("Sobol", METHODS[1:]),
        "n": Integer(256, 1, 10_000, "points", stops=[side**2 for side in range(2, 33)]),
    } | source("pcg32")
    presets = {
        "Sobol": {},
        "Grid": {"method": "grid"},
        "Jittered grid": {"method": "jittered grid"},
        "Latin hypercube": {"method": "Latin hypercube"},
        "Latin hypercube, 9 points": {"method": "Latin hypercube", "n": 9},
        "Halton": {"method": "Halton"},
    }
    panels, play, interval = "AB", "n", 300

    def compute(self, s: Values) -> list[Values]:
        side, sets = math.isqrt(s.n), []
        for method in ("random", s.method):
            points = in_square(method, s.rng, s.n)
            empty = cell_counts(points, side, side) == 0
            slices = np.count_nonzero(cell_counts(points, s.n, 1))
            sets.append(Values(method=method, points=points, empty=empty, slices=slices))
        return sets

    def draw(self, s: Values, r: list[Values], *panels: Panel) -> None:
        for panel, one in zip(panels, r):
            title = f"{one.method.capitalize()}: {counted(int(one.empty.sum()), 'empty cell')}"
            panel.frame((-0.02, 1.02), (-0.1, 1.02), title, equal=True, bare=True)
            shade(panel, one.empty, EXACT, "empty cell")
            sliced = one.method == "Latin hypercube" and s.n <= 36
            rule(panel, *((s.n, s.n) if sliced else one.empty.shape))
            dots(panel, one.points)
            x = one.points[:, 0]
            panel.plot(x, 0 * x - 0.06, "|", c=INK, ms=15, mew=0.8, label="projection")

    def describe(self, s: Values, r: list[Values]) -> str:
        random, even = r
        return (
            f"Empty cells, out of {even.empty.size:,}: random {random.empty.sum()}, {s.method} "
            f"{even.empty.sum()}. Slices of the x axis reached, out of {s.n:,}: "
            f"random {random.slices}, {s.method} {even.slices}."
        )
