import math

import numpy as np

from ... import samplers
from ...theory import laws
from .. import marks
from ..frame import Choice, Explorer, Integer, Panel, Real, Values, ladder, source
from ..style import EXACT, MUTED, REJECTED, SAMPLE, SERIES, ceiling, plain

MISTAKE = "an exponential instead"


class HeavyTails(Explorer):
    """How often a stable law gives a huge value, and five running means of it."""

    inputs = {
        "alpha": Real(1, 0.5, 2, step=0.05, typed=(0.1, 2)),
        "beta": Real(0, -1, 1, step=0.1),
        "n": Integer(5000, 10, 10**6, stops=ladder(10, 10_000)),
        "mistake": Choice("none", ["none", MISTAKE]),
    } | source("pcg32")
    presets = {
        "Cauchy": {},
        "Normal": {"alpha": 2},
        "A mean but no variance": {"alpha": 1.5},
        "Lévy against an exponential": {"alpha": 0.5, "beta": 1, "mistake": MISTAKE},
    }
    panels, play = "AB", "n"
    COLOURS = [colour for colour in SERIES if colour not in (EXACT, REJECTED)]
    RUNS, SIZES = 5, np.geomspace(0.1, 1e4, 101)

    def compute(self, s: Values) -> Values:
        counts = np.unique(np.geomspace(1, s.n, 300).round().astype(int))

        def study(x: np.ndarray) -> Values:
            beyond = 1 - np.sort(np.abs(x)).searchsorted(self.SIZES, side="right") / len(x)
            sums = x.reshape(s.n, self.RUNS).cumsum(axis=0)[counts - 1]
            return Values(beyond=beyond, means=sums / counts[:, None])

        total, wrong = self.RUNS * s.n, None
        if s.mistake != "none":
            wrong = study(samplers.exponential(s.rng.copy(), total))
        stable = study(samplers.stable(s.rng, total, s.alpha, s.beta))
        return Values(counts=counts, stable=stable, wrong=wrong)

    def draw(self, s: Values, r: Values, tail: Panel, means: Panel) -> None:
        names = "The tail", "size x", "share of values beyond ±x"
        tail.frame((0.1, 1e4), (1e-5, 1.5), *names, xscale="log", yscale="log")
        power = 1 if s.alpha >= 0.5 else round(1 / s.alpha)  # the means grow like n^(1/alpha - 1)
        rungs = [1, 10, 100] if s.alpha >= 1 else [10.0 ** (k * power) for k in (1, 3, 5)]
        ticks = {math.asinh(y): plain(y) for rung in [0, *rungs] for y in (-rung, rung)}
        top = math.asinh(rungs[-1] * (2 if s.alpha >= 1 else 50))
        names = "Five running means", "values so far", "mean (squeezed scale)"
        span = 1, max(10_000, ceiling(s.n))
        means.frame(span, (-top, top), *names, xscale="log", yticks=ticks, left=112)
        means.plot(span, [0, 0], color=MUTED, lw=1)
        for run, colour, dashes, label in (
            (r.stable, SAMPLE, "-", "stable"),
            (r.wrong, REJECTED, "--", "exponential"),
        ):
            if run:
                tail.plot(self.SIZES, run.beyond.clip(1e-9), dashes, c=colour, lw=3.5, label=label)
                for mean, own in zip(run.means.T, self.COLOURS):
                    shade = own if run is r.stable else colour
                    means.plot(r.counts, np.arcsinh(mean), dashes, color=shade, lw=1.8)
        if s.alpha < 2:
            x = self.SIZES[30:]
            marks.exact(tail, x, laws.stable_tail(x, s.alpha), "slope −alpha")

    def describe(self, s: Values, r: Values) -> str:
        def spread(run: Values) -> str:
            ends = (float(f"{end:.3g}") for end in np.sort(run.means[-1])[[0, -1]].round(2))
            return " to ".join(map(plain, ends))

        law = "has a mean of 0" if s.alpha > 1 else "has no mean to settle on"
        wrong = f" The exponential's run from {spread(r.wrong)}." if r.wrong else ""
        return (
            f"After {s.n:,} values each, the five means run from {spread(r.stable)}. "
            f"This law {law}.{wrong}"
        )
