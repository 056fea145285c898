import numpy as np

from ... import samplers
from ...montecarlo.plain import mean_and_error
from ..frame import Explorer, Integer, Panel, Toggle, Values, source
from ..marks import dots, exact
from ..style import ACCEPTED, REJECTED, SAMPLE, SERIES, ceiling
from .integrands import smooth
from .square import SQUARE, rule


class Scrambling(Explorer):
    """Scramble Sobol points digit by digit. Independent scramblings give an error bar."""

    inputs = {
        "digits": Integer(20, 0, 20, "digits"),
        "n": Integer(16, 2, 2**14, "points", stops=[2**k for k in range(2, 11)]),
        "repeats": Integer(10, 2, 40, typed=(2, 1000)),
        "naive": Toggle(True, "show the usual formula"),
    } | source("pcg32")
    presets = {
        "Fully scrambled": {},
        "Not scrambled": {"digits": 0},
        "First digit only": {"digits": 1},
        "1,024 points": {"n": 1024},
    }
    panels, widths, play, interval = "ABC", (3, 3, 5), "digits", 700

    def compute(self, s: Values) -> Values:
        from scipy.special import stdtrit

        plain, grain = samplers.sobol(s.n, 2), 2.0**-s.digits
        full = np.array([samplers.sobol(s.n, 2, s.rng) for _ in range(s.repeats)])
        sets = full - full % grain + plain % grain
        values = smooth(sets)
        errors = values.mean(axis=1) - 1
        reach = stdtrit(s.repeats - 1, 0.975) * mean_and_error(errors)[1]
        usual = 1.96 * mean_and_error(values.ravel())[1]
        return Values(plain=plain, points=sets[0], errors=errors, reach=reach, usual=usual)

    def draw(self, s: Values, r: Values, before: Panel, after: Panel, spread: Panel) -> None:
        quarter = (r.plain >= 0.5) @ [1, 2]  # a point keeps the look of the quarter it starts in
        for panel, points, title in ((before, r.plain, "Sobol"), (after, r.points, "Scrambled")):
            panel.frame(*SQUARE, title, equal=True, bare=True)
            rule(panel, 4, 4)
            for i, marker in enumerate("os^v"):
                dots(panel, points[quarter == i], SERIES[i], marker=marker, of=s.n)
        widest = abs(r.errors.mean()) + max(r.usual * s.naive, r.reach)
        top = ceiling(1.05 * max(np.abs(r.errors).max(), widest, 1e-9))
        title = "The error of each scrambling"
        spread.frame((0, 1.3), (-top, top), title, "", "error", xticks=(), left=110)
        exact(spread, [0, 1.3], [0, 0], "")
        spread.plot(np.linspace(0.05, 0.9, s.repeats), r.errors, "o", color=SAMPLE, ms=8)
        bars = [(1.05, r.reach, ACCEPTED, "_-", "95% from the spread")]
        if s.naive:
            bars.append((1.2, r.usual, REJECTED, "_--", "usual formula"))
        for x, reach, colour, style, label in bars:
            ends = r.errors.mean() + np.array([-reach, reach])
            spread.plot([x, x], ends, style, color=colour, lw=3, ms=16, mew=3, label=label)

    def describe(self, s: Values, r: Values) -> str:
        usual = f" The usual formula, meant for independent points, says ± {r.usual:.2g}."
        return (
            f"{s.repeats} scramblings of {s.n:,} points give {1 + r.errors.mean():.5f} "
            f"± {r.reach:.5f}, and the integral is 1.{usual * s.naive}"
        )
