import math

import numpy as np

from ... import theory
from ...engines.truncated import lcg_inside
from ...theory.recovery import multiples_of_m
from ..frame import Explorer, Integer, Panel, Values, source
from ..style import EXACT, MUTED, PALE, SAMPLE


class LcgForecast(Explorer):
    """Recover a, c and m from the first few outputs, and predict the rest."""

    inputs = source("mmix", lcg=True) | {"seen": Integer(8, 1, 16, "outputs seen", typed=(1, 29))}
    presets = {
        "A 64-bit LCG": {},
        "Too few outputs": {"seen": 4},
        "Park and Miller": {"generator": "minstd_rand0", "seed": 2025},
        "RANDU": {"generator": "randu", "seed": 2025},
        "Not an LCG": {"generator": "pcg32"},
        "Java hides 16 bits": {"generator": "java"},
    }
    panels, widths, play, interval = "AB", (1.7, 1), "seen", 600
    SHOWN = 30

    def compute(self, s: Values) -> Values:
        x = s.rng.raw(self.SHOWN).tolist()
        found = theory.recover_lcg(x[: s.seen])
        forecast = found.engine.raw(self.SHOWN - s.seen).tolist() if found.engine else []
        return Values(x=x, found=found, forecast=forecast, multiples=multiples_of_m(x[: s.seen]))

    def draw(self, s: Values, r: Values, stream: Panel, sizes: Panel) -> None:
        m, k = s.rng.modulus, np.arange(1, self.SHOWN + 1)
        u, forecast = [x / m for x in r.x], [min(x / m, 1) for x in r.forecast]
        stream.frame((0, 31), (-0.05, 1.05), "The outputs", "k", "uₖ")
        stream.plot(k, u, color=PALE, lw=1.5)
        stream.plot([s.seen + 0.5] * 2, [-0.05, 1.05], ":", color=MUTED)
        stream.plot(k[: s.seen], u[: s.seen], "s", color=SAMPLE, ms=9, label="seen")
        stream.plot(k[s.seen :], u[s.seen :], "o", color=MUTED, ms=7, label="hidden")
        ahead = k[s.seen :][: len(forecast)]
        stream.plot(ahead, forecast, "o", mfc="none", mec=EXACT, mew=2, ms=15, label="forecast")
        bits = math.log2((lcg_inside(s.rng) or s.rng).modulus)
        limits = (3, max(17, s.seen + 1)), (-0.05 * bits, 2.2 * bits)
        ticks = range(4, limits[0][1], 4)
        sizes.frame(*limits, "Closing in on m", "outputs seen", "bits", xticks=ticks)
        known = [(count, math.log2(g)) for count, g in enumerate(r.multiples, 4) if g]
        sizes.plot(*np.reshape(known, (-1, 2)).T, "o-", color=SAMPLE, ms=8, label="the gcd")
        sizes.plot(limits[0], [bits, bits], "--", color=EXACT, zorder=1, label="true m")

    def describe(self, s: Values, r: Values) -> str:
        if not r.forecast:
            return r.found.message
        right = sum(guess == x for guess, x in zip(r.forecast, r.x[s.seen :]))
        score = f"{right} of {len(r.forecast)} forecasts are exact."
        if r.found.determined:
            return f"{r.found.message} {score}"
        return f"Several pairs (a, c) fit these {s.seen} outputs, and all give one stream. {score}"
