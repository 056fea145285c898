import math

import numpy as np

from ... import engines
from ..._core.progress_bar import progress_bar
from ..._core.spelling import counted
from ...battery import tails
from .. import marks
from ..frame import Explorer, Integer, Panel, Real, Values, source, sources
from ..style import ceiling


class PValues(Explorer):
    """The chi-square test repeated with one seed after another: its statistics and p-values.

    seed picks the seeds; your own generator gives successive samples instead.
    bias bends each u to u ** (1 + bias).
    """

    inputs = {
        "seeds": Integer(500, 1, 2000, typed=(1, 10_000)),
        "n": Integer(1000, 200, 10_000, typed=(80, 10**6)),
        "bias": Real(0, 0, 0.3, step=0.01, typed=(-0.9, 10)),
    } | source("pcg32", lcg=True)
    multiplied = "seeds", "n"
    presets = {
        "A good generator": {},
        "A slight bias": {"bias": 0.05},
        "The same bias, more data": {"bias": 0.05, "n": 10_000},
        "Too good: half of a period": {"a": 1229, "c": 1, "m": 2048},
    }
    panels, play, slow = "AB", "seeds", True
    BINS, EDGE = 16, 50
    about_generator = True

    def compute(self, s: Values) -> Values:
        counts = np.empty((s.seeds, self.BINS))
        edges = np.linspace(0, 1, self.BINS + 1) ** (1 / (1 + s.bias))  # quicker than bending u
        # Neighbouring seeds give an LCG related streams, and some even seeds are stuck states.
        seeds = (engines.make("pcg32", s.seed).raw(s.seeds) | 1).tolist()
        with progress_bar("Testing", s.seeds) as advance:
            for k, seed in enumerate(seeds):
                named = isinstance(s.generator, str)
                rng = sources.fresh(vars(s) | {"seed": seed}) if named else s.rng
                counts[k] = np.diff(np.sort(rng.random(s.n)).searchsorted(edges))
                advance()
        expected = np.full(self.BINS, s.n / self.BINS)
        statistics = [tails.pearson(observed, expected) for observed in counts]
        p = [tails.chi_square(statistic, self.BINS - 1) for statistic in statistics]
        return Values(statistics=np.array(statistics), p=np.array(p))

    def draw(self, s: Values, r: Values, statistics: Panel, p_values: Panel) -> None:
        span, half = (0, self.EDGE), (self.BINS - 1) / 2
        clipped = r.statistics.clip(max=self.EDGE)
        density = marks.histogram(statistics, clipped, span, 25, label="observed")
        x = np.linspace(*span, 200)
        law = x ** (half - 1) * np.exp(-x / 2) / (2**half * math.gamma(half))
        marks.exact(statistics, x, law, "a perfect generator")
        ticks = {k: str(k) for k in range(0, self.EDGE, 10)} | {self.EDGE: f"{self.EDGE}+"}
        top = ceiling(max(0.1, density.max()))
        statistics.frame(span, (0, top), "Each seed's statistic", "χ²", "density", xticks=ticks)
        density = marks.histogram(p_values, r.p, (0, 1), 10, label="observed")
        marks.exact(p_values, (0, 1), (1, 1), "a perfect generator")
        top = ceiling(max(2, density.max()))
        p_values.frame((0, 1), (0, top), "Each seed's p-value", "p", "density")

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"Of {counted(s.seeds, 'p-value')}, {np.mean(r.p < 0.05):.1%} are below 0.05 and "
            f"{np.mean(r.p > 0.95):.1%} above 0.95. A perfect generator averages 5% at each end."
        )
