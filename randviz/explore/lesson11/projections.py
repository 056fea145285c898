import numpy as np

from ... import samplers
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..marks import dots
from ..style import EXACT
from .square import SQUARE, UNIT, cell_counts, shade


class Projections(Explorer):
    """Two neighbouring axes of a set in many dimensions, as it comes and scrambled."""

    inputs = {
        "method": Choice("Halton", ("Halton", "Sobol")),
        "axis": Integer(27, 1, 60, "first axis", typed=(1, 999)),
        "n": Integer(256, 2, 10**5, "points", stops=[2**k for k in range(2, 14)]),
    } | source("pcg32")
    multiplied = "n", "axis"
    presets = {
        "Halton, axes 27 and 28": {},
        "Halton, axes 1 and 2": {"axis": 1},
        "Halton, sixteen times the points": {"n": 4096},
        "Sobol, axes 27 and 28": {"method": "Sobol"},
    }
    panels, play, interval = "AB", "n", 500
    SIDE = 8

    def compute(self, s: Values) -> Values:
        make = samplers.halton if s.method == "Halton" else samplers.sobol
        sets = [make(s.n, s.axis + 1, rng)[:, -2:] for rng in (None, s.rng)]
        empty = [cell_counts(points, self.SIDE, self.SIDE) == 0 for points in sets]
        return Values(sets=sets, empty=empty, bases=np.round(1 / sets[0][1]).astype(int))

    def draw(self, s: Values, r: Values, *panels: Panel) -> None:
        titles, labels = (s.method, "Scrambled"), (f"axis {s.axis}", f"axis {s.axis + 1}")
        for panel, points, empty, title in zip(panels, r.sets, r.empty, titles):
            panel.frame(*SQUARE, title, *labels, **UNIT)
            shade(panel, empty, EXACT, "empty cell")
            dots(panel, points)

    def describe(self, s: Values, r: Values) -> str:
        bases = f", in bases {r.bases[0]} and {r.bases[1]}," if s.method == "Halton" else ""
        return (
            f"On axes {s.axis} and {s.axis + 1}{bases} the first {s.n:,} points leave "
            f"{r.empty[0].sum()} of {self.SIDE**2} cells empty. "
            f"This scrambling of them leaves {r.empty[1].sum()}."
        )
