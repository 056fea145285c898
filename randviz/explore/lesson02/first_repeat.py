import math
from collections.abc import Iterator
from itertools import chain, count

import numpy as np

from ..._core.spelling import spell
from .. import marks
from ..diagram import draw_states
from ..frame import Explorer, Integer, Panel, Values, source
from ..layout import ring, until_repeat
from ..style import EXACT, INK, MUTED, SAMPLE


class FirstRepeat(Explorer):
    """A step function filled in at random, followed until a state comes round again."""

    SIZES, TRIALS, ARROWS = range(2, 17), 9, 45
    inputs = {"bits": Integer(8, SIZES[0], SIZES[-1], "bits B", typed=(2, 32))} | source("pcg32")
    presets = {"8 bits of state": {}, "12 bits": {"bits": 12}, "16 bits": {"bits": 16}}
    panels, widths = "AB", (1.2, 1)
    play, interval = "bits", 700

    def compute(self, s: Values) -> Values:
        uniforms = chain.from_iterable(s.rng.random(4096).tolist() for _ in count())
        sizes = sorted({*self.SIZES, s.bits})
        walks = {b: [_walk(uniforms, 2**b) for _ in range(self.TRIALS)] for b in sizes}
        states, tail = walks[s.bits][0]
        lengths = [(b, len(visited)) for b in sizes for visited, _ in walks[b]]
        return Values(states=states, tail=tail, lengths=np.array(lengths))

    def draw(self, s: Values, r: Values, path: Panel, growth: Panel) -> None:
        n, title = len(r.states), f"From state {r.states[0]} to its first repeat"
        places = _whirlpool(r.tail, n - r.tail)
        z = np.array([places[k] for k in [*range(n), r.tail]])
        if n <= self.ARROWS:
            after = [*range(1, n), r.tail]
            colours = {k: EXACT if k < r.tail else SAMPLE for k in range(n)}
            labels = dict(enumerate(map(str, r.states)))
            draw_states(path, title, places, after, colours, set(range(r.tail, n)), labels)
        else:
            half = 1.05 * np.abs(z).max()
            path.frame((-half, half), (-half, half), title, equal=True, bare=True)
            size = float(np.clip(170 / half, 2, 9))
            way_in, cycle = z[: r.tail + 1], z[r.tail :]
            path.plot(way_in.real, way_in.imag, "o-", color=EXACT, mfc="white", ms=size, lw=1)
            path.plot(cycle.real, cycle.imag, "o-", color=SAMPLE, ms=size, lw=1)
        path.plot([], [], "o", color=EXACT, mfc="white", mew=2, label="on the tail")
        path.plot([], [], "o", color=SAMPLE, label="on the cycle")

        b, names = np.array([2, max(16, s.bits)]), ("bits of state B", "states visited")
        title, ticks = "Nine trials at each size", range(4, b[1] + 1, 4)
        limits = (1.5, b[1] + 0.5), (0.7, 1e5 * 2.0 ** (b[1] - 16))
        growth.frame(*limits, title, *names, yscale="log", xticks=ticks)
        growth.plot(b, 2.0**b, color=INK, label="limit 2ᴮ")
        marks.guide(growth, b, 1.25 * 2 ** (b / 2), "1.25 √(2ᴮ)")
        growth.plot(*r.lengths.T, "o", color=MUTED, ms=5, mew=0)
        growth.plot(s.bits, n, "D", color=EXACT, mec="white", ms=11, label="this one")

    def describe(self, s: Values, r: Values) -> str:
        n = len(r.states)
        return (
            f"This run visits {spell(n)} of the {spell(2**s.bits)} states: "
            f"a tail of {r.tail:,}, then a cycle of {n - r.tail:,}."
        )


def _walk(uniforms: Iterator[float], size: int) -> tuple[list[int], int]:
    """The states visited, and how many come before the cycle.

    A state's successor is not needed until we stand on it, so that is when it is drawn.
    """
    states = (int(size * u) for u in uniforms)
    return until_repeat(next(states), lambda _: next(states))


def _whirlpool(tail: int, period: int) -> dict[int, complex]:
    """A place for each step: the cycle on a ring, and the tail spiralling in to its foot."""
    places = ring(range(tail, tail + period))
    gap = max(1.2, (tail + period) / 60)  # between turns
    radius, angle = abs(places[tail]) + gap, math.pi / 2
    for k in reversed(range(tail)):
        places[k] = radius * np.exp(1j * angle)
        turn = 1.15 / math.hypot(radius, gap / (2 * math.pi))
        radius, angle = radius + gap * turn / (2 * math.pi), angle + turn
    return {k: -z for k, z in places.items()}  # a fixed point's loop needs the top
