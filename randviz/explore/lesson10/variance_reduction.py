import math
from collections.abc import Callable

import numpy as np

from ...montecarlo import plain
from ..frame import Choice, Explorer, Integer, Panel, Real, Values, ladder, source
from ..marks import exact, guide, segments
from ..style import EXACT, MUTED, SAMPLE, ceiling, rough

METHODS = ("plain", "antithetic", "stratified", "importance")


def places(u: np.ndarray, method: str, tilt: float) -> np.ndarray:
    """Where a method puts its points in [0, 1]. Each column of u makes one run."""
    n = len(u)
    if method == "antithetic":
        return plain.antithetic(u)[:n]
    if method == "stratified":
        return plain.stratified(u, np.arange(n)[:, None], n)
    if method == "importance":  # the inverse CDF of the density 1 + tilt * (2x - 1)
        u = u.clip(2.0**-53)
        return 2 * u / (1 - tilt + np.sqrt((1 - tilt) ** 2 + 4 * tilt * u))
    return u


class VarianceReduction(Explorer):
    """Where each method puts its points on [0, 1], and how its estimates scatter."""

    # Each with its integral.
    CURVES: dict[str, tuple[Callable[[np.ndarray], np.ndarray], float]] = {
        "exp x": (np.exp, math.e - 1),
        "5x⁴": (lambda x: 5 * x**4, 1.0),
        "sin πx": (lambda x: np.sin(np.pi * x), 2 / math.pi),
    }
    inputs = {
        "method": Choice("antithetic", METHODS),
        "f": Choice("exp x", CURVES),
        "n": Integer(16, 2, 20_000, "points a run", ladder(2, 500)),
        "tilt": Real(0.5, -1, 1, "importance tilt", step=0.05),
    } | source("pcg32")
    presets = {
        "Antithetic pairs": {},
        "Stratified": {"method": "stratified"},
        "Importance": {"method": "importance"},
        "Antithetic backfires": {"f": "sin πx"},
        "Importance backfires": {"method": "importance", "tilt": -0.8},
    }
    panels, play = "AB", "n"
    RUNS, SHOWN = 400, 100

    def compute(self, s: Values) -> Values:
        (f, truth), u = self.CURVES[s.f], s.rng.random((s.n, self.RUNS))
        errors = {}
        for method in METHODS:
            x = places(u, method, s.tilt)
            if method == "importance":
                scores = plain.weighted(f, lambda x: 1 + s.tilt * (2 * x - 1), x)
            else:
                scores = f(x)
            errors[method] = scores.mean(axis=0) - truth
        typical = {method: math.sqrt(np.mean(e**2)) for method, e in errors.items()}
        return Values(x=places(u[:, :1], s.method, s.tilt)[:, 0], errors=errors, typical=typical)

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        (f, truth), fine, x = self.CURVES[s.f], np.linspace(0, 1, 101), r.x
        top = 1.1 * f(fine).max()
        left.frame((0, 1), (0, top), f"One run, {s.method}", "x", "f(x)")
        if s.n <= self.SHOWN:
            left.plot(*segments(x, 0, x, f(x)), color=SAMPLE, lw=1)
            if s.method == "antithetic":
                a, b = x[: s.n - 1 : 2], x[1::2]
                left.plot(*segments(a, f(a), b, f(b)), color=MUTED, lw=1)
            if s.method == "stratified":
                cuts = np.arange(s.n) / s.n
                left.plot(*segments(cuts, 0, cuts, top), ":", color=MUTED, lw=1)
        exact(left, fine, f(fine), "f")
        tilt = s.tilt if s.method == "importance" else 0
        guide(left, [0, 1], [truth * (1 - tilt), truth * (1 + tilt)], "density of points, scaled")
        left.plot(x, f(x), "o", color=SAMPLE, ms=7 if s.n <= self.SHOWN else 3)

        reach, rows = ceiling(3.5 * f(fine).std() / math.sqrt(s.n)), dict(enumerate(METHODS))
        title = f"The errors of {self.RUNS} runs"
        right.frame(
            (-reach, reach), (3.5, -0.5), title, "estimate − integral", yticks=rows, left=124
        )
        right.plot([0, 0], [-0.5, 3.5], color=EXACT, lw=1)
        for row, method in rows.items():
            y = row + np.linspace(-0.35, 0.35, self.RUNS)
            colour = SAMPLE if method == s.method else MUTED
            right.plot(r.errors[method], y, "o", color=colour, ms=3.5, mew=0)

    def describe(self, s: Values, r: Values) -> str:
        typical = ", ".join(f"{method} {rough(error)}" for method, error in r.typical.items())
        return f"Standard errors with {s.n:,} points, over {self.RUNS} runs: {typical}."
