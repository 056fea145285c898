import numpy as np

from ... import simulations
from ..frame import Explorer, Integer, Panel, Real, Toggle, Values, source
from ..marks import guide
from ..style import EXACT, REJECTED, SAMPLE, ceiling, whole


class Spreading(Explorer):
    """How far walkers have got after each step. Do five crowds of them agree about it?"""

    inputs = {
        "alpha": Real(1.5, 0.8, 2, "α", step=0.05, typed=(0.1, 2)),
        "walkers": Integer(250, 10, 3000, typed=(5, 10_000)),
        "rms": Toggle(True, "show the root mean square"),
    } | source("pcg32")
    presets = {"α = 1.5": {}, "A random walk": {"alpha": 2}, "Cauchy steps": {"alpha": 1}}
    STEPS = np.arange(1, 257)
    FITTED, CROWDS = 2 ** np.arange(9) - 1, 5

    def compute(self, s: Values) -> Values:
        paths = simulations.walk(s.rng, len(self.STEPS), s.alpha, walkers=s.walkers)[:, 1:]
        distances = np.hypot(paths[..., 0], paths[..., 1]).clip(1e-9)
        crowds = np.array_split(distances, self.CROWDS)
        median = np.array([np.median(crowd, axis=0) for crowd in crowds])
        rms = np.sqrt([np.mean(crowd**2, axis=0) for crowd in crowds])
        logs = np.log([self.STEPS, median.mean(axis=0)])[:, self.FITTED]
        return Values(median=median, rms=rms, slope=np.polyfit(logs[0], logs[1], 1)[0])

    def draw(self, s: Values, r: Values, panel: Panel) -> None:
        labels = "steps", "distance from the start"
        title = f"{s.walkers:,} walkers with α = {s.alpha:g}, in five crowds"
        limits = (1, 256), (1, ceiling(20 * 256 ** (1 / s.alpha)))
        ticks = (1, 4, 16, 64, 256)
        panel.frame(*limits, title, *labels, xscale="log", yscale="log", xticks=ticks)
        steps, gaps = np.tile([*self.STEPS, np.nan], self.CROWDS), np.full(self.CROWDS, np.nan)
        median, rms = (np.column_stack([lines, gaps]).ravel() for lines in (r.median, r.rms))
        panel.plot(steps, median, color=SAMPLE, lw=2.5, label="medians")
        if s.rms:
            panel.plot(steps, rms, "-.", color=REJECTED, lw=2, label="root mean squares")
        ends, first = self.STEPS[[0, -1]], r.median[:, 0].mean()
        panel.plot(ends, first * ends ** (1 / s.alpha), color=EXACT, lw=1.5, label="slope 1/α")
        guide(panel, ends, first * ends**0.5, "slope ½")

    def describe(self, s: Values, r: Values) -> str:
        median, rms = (
            f"{whole(a[:, -1].min())} to {whole(a[:, -1].max())}" for a in (r.median, r.rms)
        )
        rms = f", and their root mean squares at {rms}" if s.rms else ""
        return (
            f"The medians grow with slope {r.slope:z.2f}, where 1/α = {1 / s.alpha:.2f}. "
            f"The five crowds' medians end at {median}{rms}."
        )
