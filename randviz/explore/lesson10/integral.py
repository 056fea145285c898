import numpy as np

from ... import montecarlo
from ..._core.types import Function
from ...samplers.checks import evaluate
from ..frame import ANY, Choice, Explorer, Integer, Panel, Real, Values, ladder, source
from ..marks import exact, segments
from ..style import SAMPLE
from .running import BAND, decades, running, with_error


class Integral(Explorer):
    """An integral as width times mean height. From code, f can be any function of an array."""

    CURVES: dict[str, Function] = {
        "sin x": np.sin,
        "x²": np.square,
        "exp(−x²)": lambda x: np.exp(-(x**2)),
        "a narrow peak": lambda x: np.exp(-((40 * (x - 2)) ** 2)),
    }
    inputs = {
        "f": Choice("sin x", CURVES, own=callable),
        "low": Real(0.0, -10, 10, "from", step=0.25, typed=ANY),
        "high": Real(3.0, -10, 10, "to", step=0.25, typed=ANY),
        "n": Integer(100, 10, 10**6, "points", ladder(10, 10**5)),
    } | source("pcg32")
    inputs |= source("pcg32", lcg=True)
    presets = {
        "An arch of the sine": {},
        "Area below the axis": {"high": 6},
        "The bell curve": {"f": "exp(−x²)", "low": -3, "n": 10_000},
        "A narrow peak": {"f": "a narrow peak"},
    }
    panels, play = "AB", "n"
    SHOWN, FINEST = 100, 2 * 10**6

    def compute(self, s: Values) -> Values:
        if round(s.high - s.low, 12) < 0.001:
            raise ValueError(f"low = {s.low:g} must be at least 0.001 below high = {s.high:g}.")
        curve, bounds = self.CURVES[s.f] if isinstance(s.f, str) else s.f, [(s.low, s.high)]

        def f(x: np.ndarray) -> np.ndarray:
            return evaluate("f", curve, x.ravel())

        grid = int(np.clip(1000 * (s.high - s.low), 20_000, self.FINEST))
        latest = s.rng.copy()
        latest.jump(max(s.n - self.SHOWN, 0))
        x = s.low + (s.high - s.low) * latest.random(min(s.n, self.SHOWN))
        fine = s.low + (s.high - s.low) * (np.arange(1000) + 0.5) / 1000
        return Values(
            estimate=montecarlo.integrate(f, bounds, s.rng, s.n),
            truth=montecarlo.midpoint(f, bounds, grid),
            points=(x, f(x)),
            curve=(fine, f(fine)),
        )

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        (x, y), curve, width = r.points, r.curve[1], s.high - s.low
        low, high, mean = min(curve.min(), 0), max(curve.max(), 0), r.estimate.value / width
        pad = 0.05 * (high - low) + 1e-6
        left.frame(
            (s.low, s.high), (low - pad, high + pad), "Heights at random places", "x", "f(x)"
        )
        left.fill(
            [s.low, s.low, s.high, s.high], [0, mean, mean, 0], color=BAND, label="mean height"
        )
        left.plot(*segments(x, 0, x, y), color=SAMPLE, lw=0.6)
        exact(left, r.curve[0], curve, "f")
        left.plot(x, y, "o", color=SAMPLE, ms=5, label=f"last {self.SHOWN} points")
        reach = width * curve.std() + 1e-3 * (1 + abs(r.truth))
        heights = r.truth - reach, r.truth + reach
        right.frame(
            decades(s.n), heights, "Width × mean height", "points n", "estimate", xscale="log"
        )
        running(right, r.estimate, r.truth, "integral")

    def describe(self, s: Values, r: Values) -> str:
        value, width = r.estimate.value, s.high - s.low
        grid = "fine grid" if 1000 * width <= self.FINEST else f"grid of {self.FINEST:,} points"
        return (
            f"The mean of {s.n:,} heights is {value / width:.4g}. Times the width, {width:g}, that "
            f"gives {value:.4g} {with_error(r.estimate)}. "
            f"A {grid} gives {r.truth:z.4f}."
        )
