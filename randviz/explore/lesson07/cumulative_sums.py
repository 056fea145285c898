import numpy as np

from ... import samplers
from ...samplers import discrete
from ..frame import Choice, Explorer, Integer, Panel, Values, Words, source
from ..style import INK, MUTED, SAMPLE
from .weights import NAMES, TINTS, WEIGHTS, draw_tally, read_weights, shares_of, worst_fit


class CumulativeSums(Explorer):
    """Each u crosses to a staircase of running totals, and the step it meets is the outcome."""

    inputs = {
        "weights": Words(WEIGHTS),
        "n": Integer(200, 1, 100_000, typed=(1, 10**6)),
        "mistake": Choice("none", ["none", "a new u at each step"]),
    } | source("pcg32")
    presets = {
        "Four outcomes": {},
        "A biased coin": {"weights": "0.3, 0.7"},
        "A loaded die": {"weights": "1, 1, 1, 1, 1, 3", "n": 10_000},
        "A new u at each step": {"mistake": "a new u at each step", "n": 10_000},
    }
    panels, play = "AB", "n"

    def compute(self, s: Values) -> Values:
        weights, wrong = read_weights(s.weights), None
        chances = weights / weights.sum()
        totals = discrete.running_totals(weights)
        u = s.rng.copy().random(s.n)
        if s.mistake != "none":
            stops = s.rng.copy().random((s.n, len(totals))) < totals
            wrong = shares_of(stops.argmax(axis=1), chances)
        outcomes = samplers.categorical(s.rng, s.n, weights)
        shares = shares_of(outcomes, chances)
        return Values(
            chances=chances, totals=totals, u=u, last=outcomes[-1], shares=shares, wrong=wrong
        )

    def draw(self, s: Values, r: Values, stairs: Panel, tally: Panel) -> None:
        k = len(r.chances)
        names = dict(enumerate(NAMES[:k]))
        stairs.frame((-1, k - 0.5), (0.0, 1.0), "Running totals", "outcome", "u", xticks=names)
        for i, (top, chance) in enumerate(zip(r.totals, r.chances)):
            heights = [top - chance, top - chance, top, top]
            stairs.fill([-1, i + 0.4, i + 0.4, -1], heights, color=TINTS[i], alpha=0.35, lw=0)
            stairs.fill(i + np.array([-0.4, 0.4, 0.4, -0.4]), heights, fc=TINTS[i], ec=MUTED)
        u = r.u[-200:]
        stairs.plot(np.full_like(u, -0.92), u, "_", color=SAMPLE, ms=12, mew=1)
        stairs.plot(
            [-1, r.last, r.last], [u[-1], u[-1], 0.03], color=INK, marker="o", markevery=[1]
        )
        stairs.plot(r.last, 0.03, "v", color=INK, ms=10)
        draw_tally(tally, r)

    def describe(self, s: Values, r: Values) -> str:
        return f"The latest u is {r.u[-1]:.3f}, which picks {NAMES[r.last]}. {worst_fit(s, r)}"
