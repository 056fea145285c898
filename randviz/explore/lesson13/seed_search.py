from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ... import engines
from ..._core.spelling import counted
from ...engines import pcg
from ..frame import Explorer, Integer, Panel, Values
from ..style import EXACT, PALE, SAMPLE

MOST_ROLLS = 12


@lru_cache(maxsize=4)
def every_seeds_rolls(bits: int) -> NDArray[np.uint8]:
    """Column i holds the first rolls of a die from PCG32(seed=i + 1). All seeds step together."""
    c = engines.PCG32().increment
    x = pcg.pcg32_start(np.arange(1, 2**bits, dtype=np.uint64), c)
    rolls = np.empty((MOST_ROLLS, len(x)), dtype=np.uint8)
    for row in rolls:
        x, outputs = pcg.pcg32(x, c)
        row[:] = 1 + (6 * outputs >> 32)
    return rolls


class SeedSearch(Explorer):
    """PCG32 rolls a die. Try every possible seed, and strike out those that roll differently."""

    inputs = {
        "seed": Integer(20_080, 1, 2**20 - 1, "hidden seed", stops=range(80, 2**15, 500)),
        "bits": Integer(15, 8, 20, "bits of seed"),
        "rolls": Integer(3, 0, MOST_ROLLS, "rolls seen"),
    }
    presets = {
        "32,767 seeds, three rolls": {},
        "Eight rolls": {"rolls": 8},
        "A million seeds": {"bits": 20, "rolls": 10},
    }
    panels, widths, play, interval = "AB", (1.3, 1), "rolls", 700
    MOST_DOTS = 6000

    def compute(self, s: Values) -> Values:
        table = every_seeds_rolls(s.bits)
        column = (s.seed - 1) % table.shape[1]  # a seed too large for its bits wraps round
        seen, left = table[: s.rolls, column], np.arange(table.shape[1])
        counts = [len(left)]
        for row, roll in zip(table, seen):
            left = left[row[left] == roll]
            counts.append(len(left))
        return Values(hidden=column + 1, seen=seen, seeds=left + 1, counts=counts)

    def draw(self, s: Values, r: Values, field: Panel, curve: Panel) -> None:
        width = 2 ** ((s.bits + 1) // 2)
        height, count = 2**s.bits // width, len(r.seeds)
        limits = (-0.03 * width, 1.03 * width), (-0.04 * height, 1.04 * height)
        labels = f"seed mod {width}", f"seed div {width}"
        field.frame(*limits, f"{counted(count, 'seed')} still possible", *labels)
        # So many dots would merge anyway, so a wash of colour stands in for them.
        crowded, size = count > self.MOST_DOTS, float(np.clip(24 / count**0.28, 2, 9))
        field.fill([0, width, width, 0], [0, 0, height, height], color=SAMPLE if crowded else PALE)
        y, x = np.divmod(r.seeds[: 0 if crowded else None], width)
        field.plot(x, y, "o", color=SAMPLE, ms=size, mew=0, label="fits the rolls")
        y, x = divmod(r.hidden, width)
        field.plot(x, y, "o", mfc="none", mec=EXACT, mew=2.5, ms=18, label="the hidden seed")
        k = np.arange(MOST_ROLLS + 1)
        limits, ticks = ((-0.5, MOST_ROLLS + 0.5), (0.5, 2e6)), k[::3].tolist()
        curve.frame(*limits, "Seeds left", "rolls seen", yscale="log", xticks=ticks, left=60)
        curve.plot(k, 1 + (r.counts[0] - 1) / 6.0**k, color=EXACT, label="expected")
        curve.plot(r.counts, "o", color=SAMPLE, ms=9, label="found")

    def describe(self, s: Values, r: Values) -> str:
        if not s.rolls:
            return f"Before any roll, all {r.counts[0]:,} seeds are possible."
        start = f"The die shows {' '.join(map(str, r.seen))}."
        if len(r.seeds) == 1:
            return f"{start} Only one seed of {r.counts[0]:,} fits: {r.seeds[0]}."
        return f"{start} Of the {r.counts[0]:,} seeds, {len(r.seeds):,} fit."
