from typing import Any

import numpy as np

from ... import battery
from .. import marks
from ..frame import Explorer, Integer, Panel, Values, ladder, source
from ..style import EXACT, SAMPLE
from .evidence import heading, sentence


class ComplexityProfile(Explorer):
    """The length of the shortest XOR recurrence for one bit of the outputs, as they arrive."""

    inputs = {
        "n": Integer(50_000, 100, 100_000, stops=ladder(100, 100_000)),
        "bit": Integer(0, 0, 31, typed=(0, 63)),
    } | source("mt19937")
    presets = {
        "The Mersenne Twister": {},
        "Too short a look": {"n": 30_000},
        "xorshift32": {"generator": "xorshift32", "n": 120},
        "PCG": {"generator": "pcg32"},
    }
    panels, widths, play, slow = "AB", (1, 1.4), "n", True
    CLOSE = 80
    about_generator = True

    def compute(self, s: Values) -> battery.Result:
        result = battery.linear_complexity(s.rng, s.n, bit=s.bit)
        if not result.applicable:
            raise ValueError(f"n is too small for this bit and generator: it {result.finding}.")
        return result

    def draw(self, s: Values, r: Any, start: Panel, whole: Panel) -> None:
        labels, close = ("outputs seen", "linear complexity"), slice(self.CLOSE)
        start.frame((0, self.CLOSE), (0, 0.6 * self.CLOSE), "The start, magnified", *labels)
        start.step(r.x[close], r.observed[close], where="post", color=SAMPLE, lw=3)
        start.plot(r.x[close], r.expected[close], color=EXACT, lw=2.5)
        n = len(r.x)
        top = max(0.55 * n, 1.05 * r.statistic)
        whole.frame((0, n), (0, top), heading(r), *labels, left=104)
        kept = np.linspace(0, n - 1, 1000).astype(int)
        whole.plot(r.x[kept], r.observed[kept], color=SAMPLE, lw=6, label="observed")
        marks.exact(whole, (0, n), (0, n / 2), "expected: half of them")

    def describe(self, s: Values, r: battery.Result) -> str:
        return sentence(r)
