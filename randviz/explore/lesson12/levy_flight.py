import numpy as np

from ... import simulations
from ..frame import Explorer, Integer, Panel, Real, Values, source
from ..marks import steady
from ..style import EXACT, INK, MUTED, SAMPLE, ceiling, whole


class LevyFlight(Explorer):
    """A Gaussian random walk beside a Lévy flight, each at its own scale."""

    MOST = 10_000
    inputs = {
        "alpha": Real(1.5, 0.5, 2, "α", step=0.05, typed=(0.1, 2)),
        "n": Integer(1000, 1, MOST, "steps", typed=(1, 10**5)),
    } | source("pcg32")
    presets = {
        "α = 1.5": {},
        "Ten times as long": {"n": MOST},
        "Cauchy steps, α = 1": {"alpha": 1},
        "Nearly Gaussian, α = 1.9": {"alpha": 1.9},
    }
    panels, play = "AB", "n"

    def compute(self, s: Values) -> list[Values]:
        walks = []
        for alpha in (2, s.alpha):
            # Always the slider's longest path, so that Play continues the same one.
            path = simulations.walk(s.rng, max(self.MOST, s.n), alpha)[0, : s.n + 1]
            lengths = np.hypot(*np.diff(path, axis=0).T)
            walks.append(Values(path=path, longest=lengths.argmax(), jump=lengths.max()))
        return walks

    def draw(self, s: Values, r: list[Values], *panels: Panel) -> None:
        for panel, walk, title in zip(panels, r, ("Random walk", f"Lévy flight, α = {s.alpha:g}")):
            low, high = walk.path.min(axis=0), walk.path.max(axis=0)
            centre, width = steady((low + high) / 2, max((high - low).max(), 1e-3))
            x, y = ((walk.path - centre) / width).T
            panel.frame((-0.7, 0.7), (-0.64, 0.53), title, equal=True, bare=True)
            thin = 1 if s.n <= 2000 else 0.6  # too thin to show round corners, which are slow
            panel.plot(x, y, color=SAMPLE, lw=thin, solid_joinstyle="bevel")
            step = slice(walk.longest, walk.longest + 2)
            panel.plot(x[step], y[step], color=EXACT, lw=3.5, label="longest step")
            panel.plot(x[0], y[0], "o", color=INK, mfc="white", mew=2, ms=9, label="start")
            panel.plot(x[-1], y[-1], "s", color=INK, ms=8, label="end")
            bar = ceiling(width / 5)
            panel.plot([-0.5, bar / width - 0.5], [-0.59] * 2, "|-", color=MUTED, ms=10, mew=2)
            panel.text(bar / width - 0.47, -0.59, f"{bar:,g} units", va="center")

    def describe(self, s: Values, r: list[Values]) -> str:
        walk, flight = (
            f"{whole(np.hypot(*one.path[-1]))} from its start, "
            f"with a longest step of {whole(one.jump)}"
            for one in r
        )
        return f"The walk ends {walk}. The flight ends {flight}."
