from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ... import engines
from ..._core.spelling import counted
from ...engines.twister import N
from ..bitmaps import draw_state
from ..frame import Choice, Explorer, Integer, Panel, Values, ladder
from ..marks import guide
from ..style import EXACT, SAMPLE

MOST_TWISTS = 2000


@lru_cache
def twister_history(start: str) -> NDArray[np.uint32]:
    """The Twister's 624 words after each number of twists, up to MOST_TWISTS."""
    lone = ([0, 0, 1 << 15] + [0] * (N - 3), N)
    g = engines.MT19937(state=lone) if start == "a single 1" else engines.MT19937()
    blocks = []
    for _ in range(MOST_TWISTS + 1):
        blocks.append(np.array(g.state[0], dtype=np.uint32))
        g.raw(N)
    return np.array(blocks)


class TwisterState(Explorer):
    """All 624 words of the Mersenne Twister, as the twist spreads its bits about."""

    inputs = {
        "start": Choice("a single 1", ["a single 1", "properly seeded"]),
        "twists": Integer(200, 0, MOST_TWISTS, stops=[0, *ladder(1, MOST_TWISTS)]),
    }
    presets = {
        "A single 1, after 200 twists": {},
        "After 2000 twists": {"twists": 2000},
        "Properly seeded": {"start": "properly seeded", "twists": 0},
    }
    panels, widths, play, interval = "AB", (1.6, 1), "twists", 250

    def compute(self, s: Values) -> Values:
        blocks = twister_history(s.start)[: s.twists + 1]
        return Values(block=blocks[-1], ones=np.bitwise_count(blocks).sum(axis=1))

    def draw(self, s: Values, r: Values, state: Panel, curve: Panel) -> None:
        draw_state(state, f"The state after {counted(s.twists, 'twist')} (dark is 1)", r.block, N)
        curve.frame((0, MOST_TWISTS), (0, 60), "Share of bits that are 1", "twists", "%")
        guide(curve, [0, MOST_TWISTS], [50, 50])
        share = 100 * r.ones / (32 * N)
        curve.plot(share, color=SAMPLE, lw=1)
        curve.plot(s.twists, share[-1], "o", color=EXACT, ms=10, clip_on=False)

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"After {counted(s.twists, 'twist')}, or {N * s.twists:,} outputs, {r.ones[-1]:,} of "
            f"the {32 * N:,} bits are 1: {r.ones[-1] / (32 * N):.1%}."
        )
