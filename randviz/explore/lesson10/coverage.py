import numpy as np

from ... import samplers
from ...montecarlo import plain
from ...montecarlo.estimate import errors_for
from ..frame import Explorer, Integer, Panel, Real, Values, source
from ..marks import exact, segments
from ..style import REJECTED, SAMPLE


class Coverage(Explorer):
    """Many runs of darts at a ball, each with its interval. How many hold the true volume?"""

    inputs = {
        "n": Integer(400, 2, 10_000, "darts a run", typed=(2, 10**6)),
        "runs": Integer(100, 10, 2000, typed=(1, 10**5)),
        "level": Real(0.95, 0.5, 0.99, step=0.01, typed=(0.01, 0.9999)),
        "dim": Integer(2, 2, 10, "dimension"),
    } | source("pcg32")
    inputs |= source("pcg32", lcg=True)
    multiplied = "n", "runs", "dim"
    presets = {
        "95% intervals for π": {},
        "Two thousand runs": {"runs": 2000},
        "One standard error": {"level": 0.68},
        "Too few darts": {"n": 5},
        "Rare hits: a ball in 10 dimensions": {"dim": 10},
    }
    panels, widths, play = "AB", (3, 2), "runs"
    SHOWN = 100

    def compute(self, s: Values) -> Values:
        darts = s.rng.random((s.runs, s.n, s.dim))
        hits = (np.einsum("rnd,rnd->rn", darts, darts) <= 1).sum(axis=1)
        share, error = plain.share_and_error(hits, s.n)
        box, chance = 2**s.dim, samplers.ball_share(s.dim)
        value, truth, reach = box * share, box * chance, errors_for(s.level) * box * error
        typical = box * plain.share_and_error(chance * s.n, s.n)[1]
        holds = np.abs(value - truth) <= reach
        return Values(value=value, reach=reach, truth=truth, typical=typical, holds=holds)

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        run = np.arange(1, s.runs + 1)
        heights = max(r.truth - 6 * r.typical, -2 * r.typical), r.truth + 6 * r.typical
        title = f"The last {min(s.runs, self.SHOWN)} intervals"
        left.frame((0, self.SHOWN + 1), heights, title, "interval", "estimate")
        place = run - max(s.runs - self.SHOWN, 0)
        kinds = (r.holds, SAMPLE, "o", 3, "holds it"), (~r.holds, REJECTED, "X", 9, "misses")
        for chosen, colour, marker, size, label in kinds:
            x, y, reach = (a[chosen & (place > 0)] for a in (place, r.value, r.reach))
            left.plot(*segments(x, y - reach, x, y + reach), color=colour, lw=1 + size / 6)
            left.plot(x, y, marker, color=colour, ms=size + 1, mew=0, label=label)
        exact(left, [0, self.SHOWN + 1], [r.truth] * 2, "the truth")
        span = 1, max(2000, s.runs)
        right.frame(span, (0, 103), "Coverage so far", "runs", "% that hold it", xscale="log")
        exact(right, span, [100 * s.level] * 2, "promised")
        right.plot(run, 100 * r.holds.cumsum() / run, color=SAMPLE, label="achieved")

    def describe(self, s: Values, r: Values) -> str:
        errors = np.abs(r.value - r.truth) / r.typical
        return (
            f"{r.holds.sum():,} of {s.runs:,} intervals ({r.holds.mean():.1%}) hold the true "
            f"{r.truth:.4f}, where {100 * s.level:.6g}% should. "
            f"{np.mean(errors > 1):.0%} of the runs are out by more than σ/√n, "
            f"the worst by {errors.max():.1f} times as much."
        )
