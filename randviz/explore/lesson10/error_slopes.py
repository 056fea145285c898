import math

import numpy as np

from ..._core.spelling import counted
from ...montecarlo import plain
from ..frame import Explorer, Integer, Panel, Real, Values, ladder, source
from ..style import ACCEPTED, EXACT, SAMPLE, ceiling


def slope(n: np.ndarray, error: np.ndarray) -> float:
    """Of the straight line that fits best on logarithmic axes."""
    return float(np.polyfit(np.log(n), np.log(error), 1)[0])


class ErrorSlopes(Explorer):
    """A power of n is straight on log-log axes; a geometric series is straight on semi-log ones."""

    inputs = {
        "n": Integer(100, 10, 10**6, "darts or terms", ladder(10, 1000)),
        "runs": Integer(200, 1, 500, "runs of darts", typed=(1, 10_000)),
        "ratio": Real(0.8, 0.1, 0.99, "series ratio", step=0.01, typed=(0.001, 0.9999)),
    } | source("pcg32")
    multiplied = "n", "runs"
    presets = {
        "Three rates": {},
        "A single run of darts": {"runs": 1},
        "A slow geometric series": {"ratio": 0.99, "n": 2000},
    }
    panels, play = "AB", "n"

    def compute(self, s: Values) -> Values:
        n = np.unique(np.geomspace(1, s.n, 60).round().astype(np.int64))
        x, y = s.rng.random((s.n, s.runs, 2)).T
        estimates = 4 * plain.in_circle(x, y).cumsum(axis=1)[:, n - 1] / n
        k = np.arange(s.n)
        return Values(
            n=n,
            darts=np.sqrt(np.mean((estimates - math.pi) ** 2, axis=0)),
            leibniz=np.abs(np.cumsum(4 * (-1.0) ** k / (2 * k + 1))[n - 1] - math.pi),
            geometric=np.maximum(s.ratio**n, 1e-30),  # far below the picture, but not 0
        )

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        top, heights = ceiling(s.n), (1e-6, 4)
        left.frame((1, top), heights, "Log-log", "n", "error", xscale="log", yscale="log")
        right.frame((0, top), heights, "Semi-log", "n", "error", yscale="log")
        for panel in left, right:
            panel.plot(r.n, r.darts, "o-", color=SAMPLE, ms=4, label="darts")
            panel.plot(r.n, r.leibniz, "--", color=EXACT, lw=2.5, label="Leibniz")
            panel.plot(r.n, r.geometric, color=ACCEPTED, lw=2.5, label="geometric")

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"On log-log axes the darts have slope {slope(r.n, r.darts):z.2f}, from "
            f"{counted(s.runs, 'run')}, and Leibniz's series {slope(r.n, r.leibniz):.2f}. "
            f"The geometric series gains a digit every {-1 / math.log10(s.ratio):.1f} terms."
        )
