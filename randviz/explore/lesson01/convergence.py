import math

import numpy as np

from ...battery import classic
from .. import marks
from ..frame import Choice, Explorer, Integer, Panel, Values, ladder, source
from ..style import EXACT, INK, REJECTED, SAMPLE, ceiling, rough
from .laws import LAWS


class Convergence(Explorer):
    """A sample's histogram and empirical CDF against the truth, and their distance as n grows."""

    MOST = 1_000_000
    TYPICAL = 0.83  # the median of √n D for a large random sample
    inputs = {
        "n": Integer(100, 1, MOST, stops=ladder(1, 100_000)),
        "bins": Integer(20, 1, 200, typed=(1, 10_000)),
        "distribution": Choice("normal", LAWS),
        "bars": Choice("density", ["density", "count / n"]),
    } | source("pcg32", lcg=True)
    presets = {
        "100 normal numbers": {},
        "100,000 normal numbers": {"n": 100_000, "bins": 60},
        "Ten uniform numbers": {"n": 10, "distribution": "uniform"},
        "Too many bins": {"bins": 200},
        "A slip: no bin width": {"n": 10_000, "distribution": "uniform", "bars": "count / n"},
        "Period 64": {"n": 100_000, "distribution": "uniform", "a": 37, "c": 1, "m": 64},
        "A large m, yet period 331": {"n": 100_000, "a": 759513457, "c": 0, "m": 2**31 - 1},
        "Just counting": {"n": 1000, "distribution": "uniform", "a": 1, "c": 1, "m": 1000},
    }
    panels = "ABC"
    play = "n"

    def compute(self, s: Values) -> Values:
        # Each value is x = F⁻¹(u), so F(x) is u again and the distance can be found from u alone.
        law, u = LAWS[s.distribution], s.rng.random(s.n)
        sizes = np.array(ladder(1, s.n))
        distances = np.array([classic.widest_gap(np.sort(u[:n]))[0] for n in sizes[:-1]])
        u.sort()
        distance, i, level = classic.widest_gap(u)
        x = law.inverse(u)
        low, high = law.span
        # Rounded as the outputs are, so that one exactly on an edge falls on the proper side.
        edges = low + (high - low) * np.arange(s.bins + 1) / s.bins
        counts = np.diff(x.searchsorted(edges))
        heights = counts / s.n / (np.diff(edges) if s.bars == "density" else 1)
        return Values(
            x=x,
            edges=edges,
            heights=heights,
            outside=1 - counts.sum() / s.n,
            distance=distance,
            gap=(x[i], u[i], level),
            sizes=sizes,
            distances=np.append(distances, distance),
        )

    def draw(self, s: Values, r: Values, bars: Panel, steps: Panel, decay: Panel) -> None:
        law = LAWS[s.distribution]
        low, high = law.span
        span = low - 0.04 * (high - low), high + 0.04 * (high - low)
        x = np.sort([*np.linspace(*span, 200), low - 1e-9, low, high, high + 1e-9])
        f = law.density(x)
        top = ceiling(max(1.8 * f.max(), r.heights.max()))
        bars.frame(span, (0, top), "Histogram", "x", s.bars, left=72)
        marks.filled(bars, r.edges, r.heights, SAMPLE if s.bars == "density" else REJECTED, s.bars)
        marks.exact(bars, x, f, "exact f")

        steps.frame(span, (-0.02, 1.02), "Empirical CDF", "x", "share up to x", left=72)
        marks.exact(steps, x, law.cdf(x), "exact F")
        # A thousand steps are finer than the pixels.
        rank = np.unique(np.linspace(1, s.n, 1000).round().astype(np.int64))
        stairs = [span[0], *r.x[rank - 1].clip(*span), span[1]], [0, *rank / s.n, 1]
        steps.plot(*stairs, drawstyle="steps-post", color=SAMPLE, lw=1.8, label="sample")
        at, *ends = r.gap
        at = np.clip(at, *span)
        steps.plot([at, at], ends, "_-", color=INK, lw=3, ms=12, mew=2)
        side = 1 if at < low + 0.7 * (high - low) else -1
        beside = at + side * 0.09 * (high - low), np.clip(np.mean(ends) - 0.04 * side, 0.05, 0.95)
        steps.text(*beside, "D", weight="bold", size=16, ha="center", va="center")

        limits = (0.7, 1.5 * self.MOST), (1e-4, 1.3)
        title = f"Largest gap D = {rough(r.distance)}"
        ticks = {1: "1", 10**2: "10²", 10**4: "10⁴", 10**6: "10⁶"}
        decay.frame(*limits, title, "n", "D", xscale="log", yscale="log", xticks=ticks, left=76)
        ends = np.array([1, self.MOST])
        decay.plot(ends, self.TYPICAL / np.sqrt(ends), "--", c=EXACT, label=f"{self.TYPICAL}/√n")
        shown = r.distances.clip(limits[1][0])
        decay.plot(r.sizes, shown, "o-", color=SAMPLE, markevery=[-1], ms=9, label="sample")

    def describe(self, s: Values, r: Values) -> str:
        ratio = r.distance * math.sqrt(s.n)
        # Chance goes beyond each of these less than once in a thousand samples.
        verdict = ""
        if ratio > 2:
            verdict = ": too far for chance"
        elif ratio < 0.3:
            verdict = ": too close for chance"
        text = (
            f"At n = {s.n:,} the Kolmogorov-Smirnov distance is {rough(r.distance)}, "
            f"or {ratio:.2f}/√n{verdict}. Typical is {self.TYPICAL}/√n."
        )
        if s.bars != "density":
            text += f" These bars are no density: their area is {r.heights @ np.diff(r.edges):.2g}."
        if r.outside >= 0.01:
            text += f" {r.outside:.0%} of the sample is beyond the bins."
        return text
