import math
from functools import lru_cache

import numpy as np

from ... import engines, simulations
from ..._core.spelling import counted
from ..frame import Explorer, Integer, Panel, Real, Values, source
from ..marks import square_axes
from ..style import EXACT, INK, MUTED, SAMPLE, ceiling


def _bad_days(rng: engines.Engine, n: int, p: float) -> Values:
    """The days on which the first two pumps fail: when, their two u, and whether the third does."""
    u = rng.random((n, 3))
    days = np.flatnonzero(simulations.all_fail(u[:, :2], p))
    third = simulations.all_fail(u[days], p)
    return Values(pairs=u[days, :2], third=third, floods=days[third])


@lru_cache(maxsize=4)
def _sound_days(n: int, p: float) -> Values:
    return _bad_days(engines.make("pcg32", 1), n, p)


class SparePumps(Explorer):
    """Three pumps, each failing with chance p. On how many days do all three fail?"""

    inputs = {
        "p": Real(0.05, 0.01, 0.2, step=0.01, typed=(1e-6, 0.999)),
        "n": Integer(1_000_000, 1000, 2_000_000, "days", typed=(10, 10**7)),
    } | source("randu")
    presets = {
        "RANDU": {},
        "Better pumps": {"p": 0.03},
        "Poor pumps hide the fault": {"p": 0.1},
        "The Mersenne Twister": {"generator": "mt19937"},
    }
    panels, widths, play, interval = "ABC", (3, 3, 4), "n", 300
    about_generator = True

    def compute(self, s: Values) -> Values:
        chosen, expected = _bad_days(s.rng, s.n, s.p), s.n * s.p**3
        z = (len(chosen.floods) - expected) / math.sqrt(expected * (1 - s.p**3))
        return Values(chosen=chosen, sound=_sound_days(s.n, s.p), expected=expected, z=z)

    def draw(self, s: Values, r: Values, left: Panel, middle: Panel, counts: Panel) -> None:
        top = ceiling(max(1.5 * r.expected, min(len(r.chosen.floods), 20 * r.expected), 5))
        counts.frame((0, s.n), (0, top), "Floods so far", "days", xticks=(0, s.n), left=76)
        t = np.linspace(0, s.n, 200)
        mean, reach = t * s.p**3, 2 * np.sqrt(t * s.p**3 * (1 - s.p**3))
        band = np.r_[mean + reach, (mean - reach)[::-1]].clip(0)
        counts.fill(np.r_[t, t[::-1]], band, color=EXACT, alpha=0.25, lw=0, label="exact ± 2σ")
        ticks = {0: "0", 1: "p"}
        name = s.generator if isinstance(s.generator, str) else "your own"
        rows = (left, r.chosen, name, INK, "-"), (middle, r.sound, "PCG32", SAMPLE, "--")
        for panel, days, title, colour, style in rows:
            square_axes(panel, (0, 1), title, "u of pump 1", "u of pump 2", ticks=ticks, left=54)
            pairs, third = days.pairs[:5000] / s.p, days.third[:5000]
            panel.plot(
                *pairs[~third].T, "o", color=MUTED, ms=2, mew=0, alpha=0.6, label="pump 3 runs"
            )
            panel.plot(*pairs[third].T, "x", color=colour, ms=4, mew=1.3, label="fails")
            counts.plot(t, days.floods.searchsorted(t), style, color=colour, label=title)

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"{counted(len(r.chosen.floods), 'flood')} in {s.n:,} days, where {r.expected:,g} "
            f"are expected: {abs(r.z):.1f} standard errors too {'many' if r.z > 0 else 'few'}. "
            f"PCG32 with seed 1 gives {len(r.sound.floods):,}."
        )
