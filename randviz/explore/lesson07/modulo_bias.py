import numpy as np

from ..._core.spelling import counted
from .. import judging, marks
from ..frame import Choice, Explorer, Integer, Panel, Test, Values, Yours, source
from ..style import EXACT, INK, REJECTED, SAMPLE, ceiling, plain


def _tally(s: Values) -> np.ndarray:
    return np.bincount(s.yours[~s.strays].astype(int), minlength=s.k)


def _judge(s: Values, values: np.ndarray) -> list[Test]:
    counts = _tally(s)
    ratios = counts * s.k / s.n
    words = (
        f"the value {ratios.argmin()} comes up {ratios.min():.2f} times as often as is fair, "
        f"and the value {ratios.argmax()} comes up {ratios.max():.2f} times"
    )
    order = judging.in_order("a value", values < s.k // 2, s.k // 2 / s.k)
    return [(words, judging.fair(counts, s.n, 1 / s.k, s.k - 1)), order]


class ModuloBias(Explorer):
    """m outputs shared among k values, with and without throwing the spare ones away."""

    inputs = {
        "method": Choice("remainder", ["remainder", "scale", "round"]),
        "m": Integer(16, 2, 4096, stops=[*range(2, 33), *(2**b for b in range(6, 13))]),
        "k": Integer(6, 2, 200),
        "n": Integer(10_000, 10, 200_000),
    } | source("pcg32")
    inputs["yours"] = Yours(
        _judge,
        lambda s: (),
        lambda s, x: np.isin(x, range(s.k)),
        "one of 0 to k − 1",
        lambda s: {"m": s.m, "k": s.k},
        fewest=lambda s: 10 * s.k,
    )
    presets = {
        "A die from four bits": {},
        "A byte mod 100": {"m": 256, "k": 100, "n": 100_000},
        "Scaling moves the bias": {"method": "scale", "m": 256, "k": 100, "n": 100_000},
        "Rounding starves the ends": {"method": "round", "m": 256},
        "k divides m": {"k": 8},
    }
    panels, play = "AB;AC", "n"
    FORMULAS = {"remainder": "x % k", "scale": "k x // m", "round": "rounding"}

    def compute(self, s: Values) -> Values:
        if s.k > s.m:
            raise ValueError(f"k must be at most m = {s.m}, or some values would never appear.")
        x = np.arange(s.m)
        value = {
            "remainder": x % s.k,
            "scale": s.k * x // s.m,
            "round": np.rint((s.k - 1) * x / (s.m - 1)).astype(int),
        }[s.method]
        shares = np.bincount(value)
        level = np.empty_like(x)  # how many earlier outputs have the same value
        level[value.argsort(kind="stable")] = x - np.repeat(shares.cumsum() - shares, shares)
        drawn = (s.m * s.rng.random(s.n)).astype(int)
        kept = drawn[level[drawn] < shares.min()]
        biased, fair = (np.bincount(value[outputs], minlength=s.k) for outputs in (drawn, kept))
        return Values(value=value, level=level, shares=shares, biased=biased, fair=fair)

    def draw(self, s: Values, r: Values, piles: Panel, biased: Panel, fair: Panel) -> None:
        values, span = np.arange(s.k), (-0.6, s.k - 0.4)
        least, most = int(r.shares.min()), int(r.shares.max())
        ticks = range(0, s.k, 1 if s.k <= 12 else round(ceiling(s.k / 6)))
        width = 0.8 if s.k <= 30 else 1
        title = f"Outputs piled by {self.FORMULAS[s.method]}"
        levels = range(most + 1) if most <= 10 else [0, least]
        piles.frame(span, (0, most), title, "value", "outputs", xticks=ticks, yticks=levels)
        marks.bars(piles, values, r.shares, REJECTED, "spare, above the line", width)
        marks.bars(piles, values, np.full(s.k, least), SAMPLE, "kept", width)
        if most <= 45:
            rows = np.repeat(np.arange(1, most), 2)
            piles.plot(np.resize([-2, s.k + 1, s.k + 1, -2], len(rows)), rows, c="white", lw=2)
        piles.plot(span, [least, least], "--", color=INK, lw=1.5)
        if s.k <= 12 and most <= 10 and s.m <= 40:
            for x, (value, level) in enumerate(zip(r.value, r.level)):
                ink = "white" if level < least else INK
                piles.text(value, level + 0.5, str(x), ha="center", va="center", color=ink)
        other = r.biased, s.k * r.shares / s.m, "Using every output"
        if s.yours is not None:
            other = _tally(s), np.ones(s.k), "Yours"
            marks.strays(
                biased, np.outer(s.yours[s.strays].clip(-0.5, s.k - 0.5), (1, 0)) + (0, 1.4)
            )
        for panel, counts, exact, title, colour in (
            (biased, *other, REJECTED),
            (fair, r.fair, np.ones(s.k), "Throwing the spare ones away", SAMPLE),
        ):
            xlabel = "value" if panel is fair else ""
            panel.frame(span, (0, 1.6), title, xlabel, "× fair share", xticks=ticks, yticks=[0, 1])
            marks.bars(panel, values, s.k * counts / max(counts.sum(), 1), colour, width=width)
            panel.plot(*marks.segments(values - 0.5, exact, values + 0.5, exact), c=EXACT, lw=2.5)

    def describe(self, s: Values, r: Values) -> str:
        least, most = r.shares.min(), r.shares.max()
        if least == most:
            return f"Every value has {counted(int(least), 'output')} of the {s.m}: no bias."
        spare = s.m - s.k * least
        return (
            f"The chance is {most}/{s.m} for {np.sum(r.shares == most)} of the {s.k} values, and "
            f"{least}/{s.m} for {np.sum(r.shares == least)}. Levelling them throws away {spare} "
            f"outputs in {s.m}, here {plain(s.n - r.fair.sum())} of {plain(s.n)} draws."
        )
