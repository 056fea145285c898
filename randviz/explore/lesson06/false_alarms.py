import numpy as np

from ..._core.spelling import counted
from ..frame import Choice, Explorer, Integer, Panel, Toggle, Values, source
from ..style import EXACT, MUTED, REJECTED, SAMPLE, rough


class FalseAlarms(Explorer):
    """Perfect generators that face many independent tests, whose p-values are uniform numbers."""

    inputs = {
        "tests": Integer(15, 1, 200, typed=(1, 10_000)),
        "level": Choice(0.01, [0.05, 0.01, 0.001]),
        "shared": Toggle(False, "share the level among the tests"),
    } | source("pcg32")
    presets = {
        "Fifteen tests": {},
        "One test": {"tests": 1},
        "188 tests": {"tests": 188},
        "188 tests that share the level": {"tests": 188, "shared": True},
    }
    panels, play = "AB", "tests"
    GENERATORS, MOST, FLOOR = 200, 200, 1e-6

    def compute(self, s: Values) -> Values:
        smallest = np.minimum.accumulate(s.rng.random((s.tests, self.GENERATORS)))
        k = np.arange(1, max(self.MOST, s.tests) + 1)
        limits = s.level / (k if s.shared else np.ones(len(k)))
        return Values(
            smallest=smallest[-1],
            limit=limits[s.tests - 1],
            failed=smallest < limits[: s.tests, None],
            exact=1 - (1 - limits) ** k,
        )

    def draw(self, s: Values, r: Values, worst: Panel, share: Panel) -> None:
        floor = min(self.FLOOR, r.limit / 2)
        across, failed = (0, self.GENERATORS), r.failed[-1]
        labels = "Each one's worst result", "generator", "smallest p-value"
        worst.frame(across, (floor / 2, 1.5), *labels, yscale="log")
        points = np.column_stack([np.arange(self.GENERATORS), r.smallest.clip(floor)])
        worst.plot(*points[~failed].T, "o", color=SAMPLE, ms=5, label="passed")
        worst.plot(*points[failed].T, "x", color=REJECTED, ms=8, mew=2.5, label="failed")
        worst.plot(across, [r.limit] * 2, "--", color=MUTED, label="limit")
        labels, ticks = ("False alarms", "tests", "% of generators failed"), (1, 3, 10, 30, 100)
        k = np.arange(1, len(r.exact) + 1)
        rungs = ticks if len(k) == self.MOST else None
        share.frame((0.9, 1.1 * len(k)), (-2, 102), *labels, xscale="log", xticks=rungs)
        share.plot(
            k[: s.tests], 100 * r.failed.mean(axis=1), "o", color=SAMPLE, ms=6, label="observed"
        )
        share.plot(k, 100 * r.exact, color=EXACT, lw=2.5, label="exact")

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"Facing {counted(s.tests, 'test')} with a limit of {rough(r.limit)}, "
            f"{r.failed[-1].sum()} of {self.GENERATORS} generators fail. "
            f"A perfect one fails with chance {r.exact[s.tests - 1]:.1%}."
        )
