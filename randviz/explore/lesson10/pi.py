import math

import numpy as np

from ... import engines, montecarlo, theory
from ..._core.spelling import counted
from ...montecarlo import plain
from ..frame import Explorer, Integer, Panel, Values, ladder, source
from ..marks import circle, dart_keys, dots, guide
from ..style import ACCEPTED, INK, REJECTED, SAMPLE, rough
from .running import decades, running, with_error


def dart_period(g: engines.Engine) -> int | None:
    """After how many darts an LCG throws the same ones again."""
    if not isinstance(g, engines.LCG):
        return None
    period = theory.orbit(g.a, g.c, g.m, g.state).period
    return period // math.gcd(period, 2)


class Pi(Explorer):
    """Darts at a quarter circle, the running estimate of π, and its error."""

    # The slider and Play stop where updates are still quick. Larger counts can be typed.
    inputs = {"n": Integer(10_000, 10, 10**7, "darts", ladder(10, 10**6))}
    inputs |= source("pcg32", lcg=True)
    presets = {
        "A good generator": {},
        "A million darts": {"n": 10**6},
        "Stalls at once: (2, 1, 10)": {"a": 2, "c": 1, "m": 10},
        "A short period, m = 256": {"a": 137, "c": 187, "m": 256, "n": 10**6},
        "Too small a multiplier": {"a": 3, "c": 0, "m": 2**31 - 1, "n": 10**5},
        "RANDU gets away with it": {"generator": "randu", "n": 10**6},
    }
    panels, widths, play = "ABC", (9, 10, 10), "n"
    SHOWN = 5000

    def compute(self, s: Values) -> Values:
        latest, period = s.rng.copy(), dart_period(s.rng)
        latest.jump(2 * max(s.n - self.SHOWN, 0))
        darts = latest.random((min(s.n, self.SHOWN), 2))
        if period and period < len(darts):
            darts = np.unique(darts, axis=0)  # so that a few darts are drawn large
        return Values(
            darts=darts,
            hit=plain.in_circle(*darts.T),
            period=period if period and period < s.n else None,
            estimate=montecarlo.pi(s.rng, s.n),
        )

    def draw(self, s: Values, r: Values, board: Panel, middle: Panel, right: Panel) -> None:
        title = f"The last {self.SHOWN:,} darts" if s.n > self.SHOWN else f"{s.n:,} darts"
        board.frame((-0.01, 1.01), (-0.01, 1.01), title, equal=True, bare=True)
        dots(board, r.darts[r.hit], ACCEPTED, of=len(r.darts))
        dots(board, r.darts[~r.hit], REJECTED, marker="x", of=len(r.darts))
        dart_keys(board, "hit", "miss")
        circle(board, colour=INK)
        board.plot([0, 1, 1, 0, 0], [0, 0, 1, 1, 0], color=INK, lw=1.5)

        span, value = decades(s.n), r.estimate.value
        heights = (2.65, 3.62) if 2.7 < value < 3.6 else (-0.2, 4.2)
        middle.frame(
            span, heights, f"π ≈ {value:.4f}", "darts n", "estimate", xscale="log", left=72
        )
        running(middle, r.estimate, math.pi, "π")

        n, values, _ = r.estimate.history
        right.frame(
            span, (1e-5, 4), "Error", "darts n", "|estimate − π|", xscale="log", yscale="log"
        )
        right.plot(n, np.abs(values - math.pi), "-o", color=SAMPLE, lw=1.5, markevery=[-1])
        guide(right, span, plain.DART_SIGMA / np.sqrt(span), "1.64/√n")
        if r.period and r.period > span[0]:
            right.plot([r.period] * 2, [1e-5, 4], ":", color=INK, label="repeating")

    def describe(self, s: Values, r: Values) -> str:
        value, error = r.estimate.value, abs(r.estimate.value - math.pi)
        return (
            f"{round(value * s.n / 4):,} of {s.n:,} darts hit, so π ≈ {value:.4f} "
            f"{with_error(r.estimate)}. It is out by {rough(error)}, which is "
            f"{rough(error * math.sqrt(s.n) / plain.DART_SIGMA)} times 1.64/√n."
        ) + (f" The generator repeats after {counted(r.period, 'dart')}." if r.period else "")
