from typing import cast

import numpy as np

from ... import samplers
from ..._core.spelling import counted
from ...samplers import discrete
from .. import marks
from ..frame import Choice, Explorer, Integer, Panel, Values, Words, source
from ..style import EXACT, MUTED, REJECTED, SAMPLE
from .weights import NAMES, TINTS, WEIGHTS, draw_tally, read_weights, shares_of, worst_fit


class AliasTable(Explorer):
    """Tall columns top up short ones until all are level. Then any dart picks an outcome."""

    inputs = {
        "weights": Words(WEIGHTS),
        "steps": Integer(7, 0, 7, typed=(0, len(NAMES) - 1)),
        "n": Integer(300, 1, 100_000, typed=(1, 10**6)),
        "mistake": Choice("none", ["none", "one u for both"]),
    } | source("pcg32")
    presets = {
        "The finished table": {},
        "Before levelling": {"steps": 0},
        "Eight outcomes": {"weights": "9, 1, 2, 6, 1, 3, 8, 2", "n": 2000},
        "One u for both": {"mistake": "one u for both", "n": 10_000},
    }
    panels, play, interval = "AB", "steps", 1000

    def compute(self, s: Values) -> Values:
        weights, wrong = read_weights(s.weights), None
        chances = weights / weights.sum()
        k, (keep, alias) = len(chances), samplers.alias_table(weights)
        cast(Integer, self._controls["steps"]).stops = list(range(max(k, 8)))  # so that Play ends
        # Replay the levelling. A column is topped up only once it has finished giving.
        own, filled = k * chances, list[int]()
        waiting = [i for i in range(k) if keep[i] < 1 - 1e-12]
        waiting.sort(key=lambda i: (own[i] < 1, -i))  # the sampler's order: no short column gives
        while waiting and len(filled) < s.steps:
            i = next(i for i in waiting if i not in alias[waiting])
            own[alias[i]] -= 1 - keep[i]
            waiting.remove(i)
            filled.append(i)
        darts = s.rng.copy().random((s.n, 2))
        if s.mistake != "none":
            darts[:, 1] = darts[:, 0]
            wrong = shares_of(discrete.alias_draw(darts[:, 0], darts[:, 1], keep, alias), chances)
        shares = shares_of(samplers.categorical(s.rng, s.n, weights, method="alias"), chances)
        table = {"own": own, "alias": alias, "filled": filled, "level": not waiting}
        return Values(chances=chances, darts=darts, shares=shares, wrong=wrong, **table)

    def draw(self, s: Values, r: Values, table: Panel, tally: Panel) -> None:
        k = len(r.chances)
        top, names = 1.05 * k * r.chances.max(), dict(enumerate(NAMES[:k]))
        title = "Darts at the finished table" if r.level else "Levelling the columns"
        table.frame((-0.5, k - 0.5), (0.0, top), title, "column", "height", xticks=names)
        before = np.repeat(np.arange(k + 1) - 0.5, 2)[1:-1], np.repeat(k * r.chances, 2)
        table.plot(*before, "--", color=MUTED, lw=1.5, zorder=0.5)  # behind the columns
        pieces = [(i, i, 0, r.own[i]) for i in range(k)]
        pieces += [(i, r.alias[i], r.own[i], 1) for i in r.filled]
        for column, outcome, low, high in pieces:
            x = column + np.array([-0.5, 0.5, 0.5, -0.5])
            table.fill(x, [low, low, high, high], fc=TINTS[outcome], ec="white", lw=2)
            if high - low > top / 13:
                middle = (low + high) / 2
                table.text(column, middle, NAMES[outcome], ha="center", va="center", weight="bold")
        table.plot([-0.5, k - 0.5], [1, 1], "--", color=EXACT, lw=1.5)
        if r.level:
            darts = r.darts[:400] * [k, 1] - [0.5, 0]
            marks.dots(table, darts, SAMPLE if r.wrong is None else REJECTED, of=4 * len(darts))
        draw_tally(tally, r)

    def played_out(self, s: Values, r: Values) -> bool:
        return bool(r.level)

    def describe(self, s: Values, r: Values) -> str:
        if r.level:
            return (
                f"The columns are level after {counted(len(r.filled), 'step')}. {worst_fit(s, r)}"
            )
        if not r.filled:
            return f"Each column is {len(r.own)} times its outcome's chance, so they average 1."
        i = r.filled[-1]
        return f"Step {s.steps}: {NAMES[r.alias[i]]} gives {1 - r.own[i]:.2g} to fill {NAMES[i]}."
