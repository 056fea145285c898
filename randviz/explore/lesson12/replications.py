import numpy as np

from ... import simulations
from ...montecarlo.plain import mean_and_error
from ..frame import Explorer, Integer, Panel, Real, Toggle, Values, source
from ..marks import exact, segments
from ..style import INK, REJECTED, SAMPLE


class Replications(Explorer):
    """Two hundred experiments on the queue. A true 95% interval would miss in about ten."""

    inputs = {
        "load": Real(0.7, 0.1, 0.9, step=0.05, typed=(0.01, 0.99)),
        "n": Integer(800, 10, 3000, "customers a run", typed=(10, 10_000)),
        "runs": Integer(10, 2, 40, typed=(2, 100)),
        "warm_up": Toggle(True, "discard each run's first fifth"),
    } | source("pcg32")
    presets = {
        "Ten runs of 800 customers": {},
        "A quiet shop": {"load": 0.1},
        "Many short runs from empty": {"n": 40, "runs": 40, "warm_up": False},
    }
    panels, slow = "AB", True
    EXPERIMENTS = 200

    def compute(self, s: Values) -> Values:
        from scipy.special import stdtrit

        skip, rows = s.n // 5 * s.warm_up, []
        for _ in range(self.EXPERIMENTS):
            waits = np.array([simulations.queue(s.rng, s.n, s.load)[skip:] for _ in range(s.runs)])
            by_customer = 1.96 * mean_and_error(waits.ravel())[1]
            by_run = stdtrit(s.runs - 1, 0.975) * mean_and_error(waits.mean(axis=1))[1]
            rows.append((waits.mean(), by_customer, by_run))
        means, *reaches = np.transpose(sorted(rows))
        truth = simulations.mean_wait(s.load)
        covers = np.abs(means - truth) <= reaches
        return Values(means=means, reaches=reaches, covers=covers, exact=truth)

    def draw(self, s: Values, r: Values, *panels: Panel) -> None:
        k = np.arange(1, self.EXPERIMENTS + 1)
        span = min(0.5 * r.exact, r.means.min() * 0.9), max(1.5 * r.exact, r.means.max() * 1.1)
        for panel, unit, reach, covers in zip(panels, ("customers", "runs"), r.reaches, r.covers):
            title = f"From the spread of {unit}: {covers.mean():.0%} cover"
            panel.frame((-2, len(k) + 3), span, title, "experiments, lowest first", "mean wait")
            looks = (covers, SAMPLE, "o", "covers"), (~covers, REJECTED, "x", "misses")
            for chosen, colour, marker, label in looks:
                x, mean, half = k[chosen], r.means[chosen], reach[chosen]
                panel.plot(*segments(x, mean - half, x, mean + half), color=colour, lw=1)
                ink = colour if marker == "o" else INK
                panel.plot(x, mean, marker, color=ink, ms=3, label=label)
            exact(panel, [-2, len(k) + 3], [r.exact] * 2)

    def describe(self, s: Values, r: Values) -> str:
        by_customer, by_run = r.covers.sum(axis=1)
        return (
            f"Of {self.EXPERIMENTS} intervals, {by_customer} cover the exact {r.exact:.2f} when "
            f"each customer counts as an independent result, and {by_run} when each run does."
        )
