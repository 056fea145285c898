import numpy as np

from ... import simulations
from ..frame import Choice, Explorer, Integer, Panel, Real, Values, source
from ..marks import filled, segments
from ..style import EXACT, MUTED, SAMPLE, ceiling


class WaitingLine(Explorer):
    """Each customer's wait at one till, and the running mean against the exact long-run value."""

    inputs = {
        "load": Real(0.8, 0.1, 0.98, step=0.02, typed=(0.001, 100)),
        "n": Integer(2000, 30, 200_000, "customers", typed=(30, 10**7)),
        "service": Choice("exponential", ("exponential", "constant")),
    } | source("pcg32")
    inputs |= source("pcg32", lcg=True)
    presets = {
        "Busy 80% of the time": {},
        "A long run": {"n": 200_000},
        "Every service takes a minute": {"service": "constant", "n": 200_000},
        "Busy 96% of the time": {"load": 0.96},
    }
    panels, widths, play = "AB;AC", (2, 3), "n"
    FEW, SHOWN = 30, 500

    def compute(self, s: Values) -> Values:
        work, gaps = simulations.customers(s.rng.copy(), self.FEW, s.load, s.service)
        waits = simulations.queue(s.rng, s.n, s.load, service=s.service)
        arrive = gaps.cumsum() - gaps
        start = arrive + waits[: self.FEW]
        leave = start + work
        counts = np.unique(np.geomspace(1, s.n, 300).round().astype(int))
        return Values(
            waits=waits,
            times=(arrive, start, leave),
            counts=counts,
            means=waits.cumsum()[counts - 1] / counts,
            exact=simulations.mean_wait(s.load, s.service),
        )

    def draw(self, s: Values, r: Values, till: Panel, each: Panel, running: Panel) -> None:
        (arrive, start, leave), k = r.times, np.arange(1, self.FEW + 1)
        extent = (0, 10.0 * (leave.max() // 10 + 1)), (self.FEW + 1, 0)
        till.frame(*extent, "At the till", "minutes", "customer", yticks=(1, 10, 20, 30))
        spells = (arrive, start, MUTED, 2.5, "waiting"), (start, leave, SAMPLE, 6, "being served")
        for begin, end, colour, width, label in spells:
            bars = segments(begin, k, end, k)
            till.plot(*bars, color=colour, lw=width, solid_capstyle="butt", label=label)
        shown = r.waits[-self.SHOWN :]
        limits = (0, self.SHOWN), (0, ceiling(max(shown.max(), 5)))
        each.frame(*limits, f"The last {len(shown)} waits", "", "minutes", left=96)
        filled(each, np.arange(len(shown) + 1), shown)
        usual = simulations.mean_wait(s.load) if s.load < 1 else 0
        limits = (1, max(250_000, s.n)), (0, ceiling(max(1.8 * usual, r.means.max(), 1e-3)))
        running.frame(
            *limits, "The mean wait so far", "customers", "minutes", xscale="log", left=96
        )
        running.plot(r.counts, r.means, color=SAMPLE)
        if s.load < 1:
            running.plot(limits[0], [r.exact] * 2, "--", color=EXACT, lw=2.5)
            running.text(1.2, r.exact, "exact", color=EXACT, va="bottom")

    def describe(self, s: Values, r: Values) -> str:
        exact = f"The exact long-run mean is {r.exact:.2f}."
        if s.load >= 1:
            exact = "With a load of 1 or more, the mean wait grows without limit."
        return (
            f"{s.n:,} customers wait {r.waits.mean():.2f} minutes on average, and "
            f"{r.waits.max():.0f} at worst. {exact}"
        )
