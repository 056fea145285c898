import numpy as np

from ... import engines
from ..._core.spelling import counted
from ...engines.twister import N
from ..bitmaps import draw_state
from ..frame import Explorer, Integer, Panel, Values, source
from ..style import ACCEPTED, REJECTED


class TwisterForecast(Explorer):
    """Untemper outputs into a copy of the Mersenne Twister's state, and run the copy on."""

    inputs = source("mt19937") | {
        "seen": Integer(N, 0, N, "outputs seen", stops=[*range(0, 397, 36), *range(398, N, 15), N])
    }
    presets = {
        "All 624 outputs": {},
        "397 outputs": {"seen": 397},
        "500 outputs": {"seen": 500},
        "Not a Twister": {"generator": "pcg32"},
    }
    panels, widths, play, interval = "AB", (1.5, 1), "seen", 250

    def compute(self, s: Values) -> Values:
        x = (s.rng.random(2 * N) * 2**32).astype(np.int64)
        block = [engines.untemper(output) for output in x[: s.seen].tolist()] + [0] * (N - s.seen)
        forecast = np.array([engines.temper(word) for word in engines.twist(block)], dtype=np.int64)
        return Values(block=np.array(block), forecast=forecast, actual=x[N:])

    def draw(self, s: Values, r: Values, state: Panel, check: Panel) -> None:
        draw_state(state, f"Our copy: {s.seen} of 624 words", r.block, s.seen)
        side, right = (-0.03, 1.03), r.forecast == r.actual
        check.frame(side, side, "Outputs 625 to 1248", "forecast", "actual", equal=True)
        points = np.column_stack([r.forecast, r.actual]) / 2**32
        check.plot(*points[~right].T, "x", color=REJECTED, ms=5, mew=1.2, label="wrong")
        check.plot(*points[right].T, "o", color=ACCEPTED, ms=5, mew=0, label="exact")

    def describe(self, s: Values, r: Values) -> str:
        right = np.count_nonzero(r.forecast == r.actual)
        return (
            f"From {counted(s.seen, 'output')}, the copy gets {right} of outputs 625 to 1248 "
            "right in all 32 bits."
        )
