import numpy as np

from ... import samplers
from ...theory import laws
from .. import judging, marks
from ..frame import Choice, Explorer, Integer, Panel, Real, Test, Values, Yours, source
from ..style import EXACT, MUTED, SAMPLE, ceiling
from .densities import BINS


def _judge(s: Values, waits: np.ndarray) -> list[Test]:
    from scipy.special import gammainc

    words = f"{s.n:,} waits average {waits.mean():.3f} s, against 1/rate = {1 / s.rate:.3f}"
    below = gammainc(s.n, waits.sum() * s.rate)  # a sum of exponentials has a gamma law
    wait = judging.Measure("the wait", -np.expm1(-s.rate * waits), lambda u: -np.log1p(-u) / s.rate)
    return [(words, 2 * min(below, 1 - below)), *judging.even(wait)]


class ExponentialWaits(Explorer):
    """Arrivals on a time line. The waits are exponential, and the counts per second are Poisson."""

    inputs = {
        "rate": Real(2, 0.5, 5, step=0.1),
        "n": Integer(2000, 100, 100_000),
        "mistake": Choice("none", ["none", "no minus sign", "times the rate"]),
    } | source("pcg32")
    inputs["yours"] = Yours(
        _judge, lambda s: (), lambda s, x: x >= 0, "at least 0", lambda s: {"rate": s.rate}
    )
    presets = {
        "Two a second": {},
        "Five a second": {"rate": 5},
        "No minus sign": {"mistake": "no minus sign"},
        "Times the rate": {"mistake": "times the rate"},
    }
    panels, play = "AA;AA;BC;BC;BC", "n"
    SECONDS, MOST = 12, 12

    def compute(self, s: Values) -> Values:
        waits = samplers.exponential(s.rng, s.n, s.rate)
        times = waits.cumsum()
        counts = np.bincount(times.astype(int))[:-1]  # the last second is unfinished
        wrong = {"no minus sign": -waits, "times the rate": waits * s.rate**2}.get(s.mistake)
        wrong = wrong if s.yours is None else s.yours
        poisson = laws.poisson(np.arange(self.MOST + 1), s.rate)
        return Values(waits=waits, times=times, counts=counts, wrong=wrong, poisson=poisson)

    def draw(self, s: Values, r: Values, line: Panel, waits: Panel, counts: Panel) -> None:
        seconds = range(self.SECONDS + 1)
        title = "Arrivals, and how many fall in each second"
        line.frame((0, self.SECONDS), (0, 1), title, "time in seconds", xticks=seconds, yticks=())
        line.plot(seconds, np.full(len(seconds), 0.5), "|", color=MUTED, ms=90)
        shown = r.times[r.times < self.SECONDS][:200]
        line.plot(shown, np.full_like(shown, 0.25), "|", color=SAMPLE, ms=24, mew=2.5)
        for second, count in enumerate(r.counts[: self.SECONDS]):
            line.text(second + 0.5, 0.75, str(count), ha="center", va="center")
        span, x = (
            (-2.0 if r.wrong is not None and r.wrong.min() < 0 else 0.0, 3.0),
            np.linspace(0, 3, 100),
        )
        title = "The waits are exponential"
        waits.frame(span, (0.0, ceiling(1.1 * s.rate)), title, "wait in seconds", "density")
        marks.histogram(waits, r.waits, span, BINS, label="")
        marks.exact(waits, x, s.rate * np.exp(-s.rate * x), "")
        if r.wrong is not None:
            marks.outline(waits, r.wrong, span, BINS, "mistake" if s.yours is None else "yours")
            marks.strays(waits, np.outer(r.wrong[s.strays], (1, 0)) + (0, s.rate / 20))
        k, title = np.arange(self.MOST + 1), "The counts are Poisson"
        top = ceiling(1.2 * r.poisson.max())
        labels = title, "arrivals in a second", "share"
        counts.frame(
            (-0.6, k[-1] + 0.6), (0.0, top), *labels, xticks=k[::2].tolist(), yticks=[0, top]
        )
        shares = np.bincount(r.counts, minlength=len(k))[: len(k)] / max(len(r.counts), 1)
        marks.bars(counts, k, shares)
        counts.plot(k, r.poisson, "o", color=EXACT)

    def describe(self, s: Values, r: Values) -> str:
        mean = (
            f"The {s.n:,} waits average {r.waits.mean():.3f} s, against 1/rate = {1 / s.rate:.3f}."
        )
        if r.wrong is not None:
            return f"{mean} With the mistake they average {r.wrong.mean():.3f} s."
        if not len(r.counts):
            return f"{mean} They do not fill one second."
        return f"{mean} The counts average {r.counts.mean():.2f} a second."
