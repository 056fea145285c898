import math

import numpy as np

from ... import samplers
from ...theory import laws
from .. import judging, marks
from ..frame import POSITIVE, Choice, Explorer, Integer, Panel, Real, Test, Values, Yours, source
from ..style import EXACT, MUTED, SAMPLE, ceiling, plain
from .densities import BINS


def _seconds(s: Values, time: float) -> str:
    return f"{time:.{3 + max(0, math.floor(math.log10(s.rate)))}f}"


def _average(s: Values, waits: np.ndarray) -> str:
    mean, exact = _seconds(s, waits.mean()), _seconds(s, 1 / s.rate)
    return f"{s.n:,} waits average {mean} s, against 1/rate = {exact}"


def _judge(s: Values, waits: np.ndarray) -> list[Test]:
    from scipy.special import gammainc

    words = _average(s, waits)
    below = gammainc(s.n, waits.sum() * s.rate)  # a sum of exponentials has a gamma law
    wait = judging.Measure("the wait", -np.expm1(-s.rate * waits), lambda u: -np.log1p(-u) / s.rate)
    return [(words, 2 * min(below, 1 - below)), *judging.even(wait)]


class ExponentialWaits(Explorer):
    """Arrivals on a time line. The waits are exponential, and the counts per second are Poisson."""

    inputs = {
        "rate": Real(2, 0.5, 5, step=0.1, typed=POSITIVE),
        "n": Integer(2000, 100, 100_000, typed=(2, 10**6)),
        "mistake": Choice("none", ["none", "no minus sign", "times the rate"]),
    } | source("pcg32")
    inputs["yours"] = Yours(
        _judge, lambda s: (), lambda s, x: x >= 0, "at least 0", lambda s: {"rate": s.rate}
    )
    inputs |= source("pcg32", lcg=True)
    presets = {
        "Two a second": {},
        "Five a second": {"rate": 5},
        "No minus sign": {"mistake": "no minus sign"},
        "Times the rate": {"mistake": "times the rate"},
    }
    panels, play = "AA;AA;BC;BC;BC", "n"
    SPELLS = 12  # on the time line

    def compute(self, s: Values) -> Values:
        waits = samplers.exponential(s.rng, s.n, s.rate)
        # Arrivals are counted by the second, unless most seconds would be empty or packed.
        spell = 1 if 0.1 <= s.rate <= 100 else 10.0 ** -math.floor(math.log10(s.rate))
        times = waits.cumsum() / spell
        counts = np.bincount(times.astype(int))[:-1]  # the last spell is unfinished
        wrong = {"no minus sign": -waits, "times the rate": waits * s.rate**2}.get(s.mistake)
        wrong = wrong if s.yours is None else s.yours
        mean = s.rate * spell
        most = 12 if mean <= 5 else round(ceiling(mean + 4 * mean**0.5))
        r = Values(waits=waits, times=times, counts=counts, wrong=wrong, spell=spell)
        r.poisson = laws.poisson(np.arange(most + 1), mean)
        r.per = "a second" if spell == 1 else f"{plain(spell)} seconds"
        return r

    def draw(self, s: Values, r: Values, line: Panel, waits: Panel, counts: Panel) -> None:
        spells = range(self.SPELLS + 1)
        title = f"Arrivals, and how many fall in each {r.per.removeprefix('a ')}"
        name = "time in seconds" if r.spell == 1 else f"time, in units of {r.per}"
        line.frame((0, self.SPELLS), (0, 1), title, name, xticks=spells, yticks=())
        line.plot(spells, np.full(len(spells), 0.5), "|", color=MUTED, ms=90)
        shown = r.times[r.times < self.SPELLS][:2000]
        thick = 2.5 if len(shown) <= 200 else 0.5
        line.plot(shown, np.full_like(shown, 0.25), "|", color=SAMPLE, ms=24, mew=thick)
        for spell, count in enumerate(r.counts[: self.SPELLS]):
            line.text(spell + 0.5, 0.75, str(count), ha="center", va="center")
        taught = 0.5 <= s.rate <= 5  # along the slider the axis holds still
        longest = 3.0 if taught else ceiling(5 / s.rate)
        span = -longest * 2 / 3 if r.wrong is not None and r.wrong.min() < 0 else 0.0, longest
        x = np.linspace(0, longest, 100)
        labels = "The waits are exponential", "wait in seconds", "density"
        ticks = None if r.spell == 1 else [0, longest / 2]
        waits.frame(span, (0.0, ceiling(1.1 * s.rate)), *labels, xticks=ticks)
        marks.histogram(waits, r.waits, span, BINS, label="")
        marks.exact(waits, x, s.rate * np.exp(-s.rate * x), "")
        if r.wrong is not None:
            marks.outline(waits, r.wrong, span, BINS, "mistake" if s.yours is None else "yours")
            marks.strays(waits, np.outer(r.wrong[s.strays], (1, 0)) + (0, s.rate / 20))
        k, title = np.arange(len(r.poisson)), "The counts are Poisson"
        shares = np.bincount(r.counts, minlength=len(k))[: len(k)] / max(len(r.counts), 1)
        top = ceiling(max(1.2 * r.poisson.max(), 0 if taught else shares.max()))
        labels = title, f"arrivals in {r.per}", "share"
        ticks = k[::2].tolist() if len(k) < 14 else None
        counts.frame((-0.6, k[-1] + 0.6), (0.0, top), *labels, xticks=ticks, yticks=[0, top])
        marks.bars(counts, k, shares)
        counts.plot(k, r.poisson, "o", color=EXACT, ms=6 if len(k) < 60 else 3)

    def describe(self, s: Values, r: Values) -> str:
        mean = f"The {_average(s, r.waits)}."
        if r.wrong is not None:
            return f"{mean} With the mistake they average {_seconds(s, r.wrong.mean())} s."
        if not len(r.counts):
            return f"{mean} They do not fill {'one second' if r.spell == 1 else r.per}."
        per = r.per if r.spell == 1 else f"in {r.per}"
        return f"{mean} The counts average {r.counts.mean():.2f} {per}."
