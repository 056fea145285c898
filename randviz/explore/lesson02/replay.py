import numpy as np

from ..._core.spelling import counted, spell
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..marks import steady
from ..style import EXACT, GREY, INK, REJECTED, SAMPLE, ceiling


class Replay(Explorer):
    """Two random walks of n steps. The second takes its numbers from the same generator."""

    LOOPS = {"reseed every step": 1, "reseed every 100 steps": 100}
    inputs = {
        "n": Integer(1000, 1, 10_000, "steps n", typed=(1, 10**5)),
        "second": Choice("same seed", ["same seed", "carry on", *LOOPS], "second run"),
    } | source("pcg32")
    inputs |= source("pcg32", lcg=True)
    presets = {
        "The same seed twice": {},
        "Seed once, and carry on": {"second": "carry on"},
        "A slip: reseeding every step": {"second": "reseed every step"},
        "A slip: reseeding now and then": {"second": "reseed every 100 steps"},
    }
    panels = "AB"
    play = "n"

    def compute(self, s: Values) -> Values:
        again = s.rng.copy()
        first = s.rng.random(s.n)
        if s.second in self.LOOPS:
            second = np.resize(again.random(self.LOOPS[s.second]), s.n)
        else:
            second = (again if s.second == "same seed" else s.rng).random(s.n)
        # Each number picks the direction of one step. Positions are complex numbers.
        walks = [np.append(0, np.exp(2j * np.pi * u).cumsum()) for u in (first, second)]
        return Values(walks=walks, shared=int(np.sum(first == second)))

    def draw(self, s: Values, r: Values, *panels: Panel) -> None:
        titles = "First run", f"Second run: {s.second}"
        colours = SAMPLE, REJECTED if s.second in self.LOOPS else SAMPLE
        for panel, walk, title, colour in zip(panels, r.walks, titles, colours):
            x, y = walk.real, walk.imag
            centre = (x.min() + x.max()) / 2, (y.min() + y.max()) / 2
            (cx, cy), half = steady(centre, max(3, 0.56 * np.ptp(y), 0.33 * np.ptp(x)))
            xlim, ylim = (cx - 1.45 * half, cx + 1.45 * half), (cy - 1.15 * half, cy + 0.87 * half)
            panel.frame(xlim, ylim, title, equal=True, bare=True)
            ruler, corner = round(ceiling(half / 3)), (cx - 1.4 * half, cy - 1.1 * half)
            panel.plot([corner[0], corner[0] + ruler], [corner[1]] * 2, "|-", color=GREY, ms=8)
            panel.text(corner[0], corner[1] + 0.06 * half, counted(ruler, "step"), color=GREY)
            panel.plot(x, y, color=colour, lw=2 if s.n <= 100 else 1.2)
            panel.plot(0, 0, "o", color=INK, mfc="white", mew=2, ms=10, label="start")
            panel.plot(x[-1], y[-1], "s", color=EXACT, ms=10, label="end")

    def describe(self, s: Values, r: Values) -> str:
        first, second = (abs(walk[-1]) for walk in r.walks)
        return (
            f"The runs agree on {spell(r.shared)} of {counted(s.n, 'step')}. "
            f"The first ends {first:,.1f} from its start, and the second {second:,.1f}."
        )
