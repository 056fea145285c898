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


def _piled(s: Values, x: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """How many outputs each value has, and for each x, its value and its level in that pile."""
    v = np.arange(s.k, dtype=np.int64)
    if s.method == "remainder":
        return (s.m - 1 - v) // s.k + 1, x % s.k, x // s.k
    first = -(-v * s.m // s.k)  # the least x for which k x // m is v
    if s.method == "round":  # (k - 1) x / (m - 1) must pass v - 1/2, or reach it if v is even
        whole, part = np.divmod((2 * v - 1) * (s.m - 1), 2 * (s.k - 1))
        first = (whole + ((part > 0) | (v % 2 == 1))).clip(0)
    value = first.searchsorted(x, side="right") - 1
    return np.diff(first, append=s.m), value, x - first[value]


class ModuloBias(Explorer):
    """m outputs shared among k values, with and without throwing the spare ones away."""

    inputs = {
        "method": Choice("remainder", ["remainder", "scale", "round"]),
        "m": Integer(16, 2, 2**32, stops=[*range(2, 33), *(2**b for b in range(6, 13))]),
        "k": Integer(6, 2, 200, typed=(2, 10**6)),
        "n": Integer(10_000, 10, 200_000, typed=(1, 10**6)),
    } | source("pcg32")
    inputs["yours"] = Yours(
        _judge,
        lambda s: (),
        lambda s, x: np.isin(x, range(s.k)),
        "one of 0 to k − 1",
        lambda s: {"m": s.m, "k": s.k},
        fewest=lambda s: 10 * s.k,
        modulus=lambda s: s.m if s.k > s.m else None,  # then the task is to join outputs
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
        base = s.m
        while s.yours is not None and s.m < s.k:  # the piles show outputs joined as digits
            s.m *= base
        if s.k > s.m:
            raise ValueError(f"k must be at most m = {s.m}, or some values would never appear.")
        # Scaling u is even enough only while m is far below the generator's own modulus.
        drawn = s.m * s.rng.random(s.n) if s.m <= 4096 else s.rng.integers(0, s.m, s.n)
        shares, values, levels = _piled(s, drawn.astype(np.int64))
        kept = values[levels < shares.min()]
        biased, fair = (np.bincount(chosen, minlength=s.k) for chosen in (values, kept))
        return Values(shares=shares, biased=biased, fair=fair)

    def draw(self, s: Values, r: Values, piles: Panel, biased: Panel, fair: Panel) -> None:
        # With too many values for a bar each, a bar is the mean of a group of neighbours.
        edges = np.linspace(0, s.k, s.k + 1 if s.k <= 200 else 101).astype(int)
        values, sizes, span = (edges[:-1] + edges[1:] - 1) / 2, np.diff(edges), (-0.6, s.k - 0.4)
        name = "value" if s.k <= 200 else "value, in 100 groups"

        def grouped(heights: np.ndarray) -> np.ndarray:
            return np.add.reduceat(heights, edges[:-1]) / sizes

        least, most = int(r.shares.min()), int(r.shares.max())
        ticks = range(0, s.k, 1 if s.k <= 12 else round(ceiling(s.k / (6 if s.k <= 200 else 3))))
        width = 0.8 if s.k <= 30 else s.k / len(values)
        title = f"Outputs piled by {self.FORMULAS[s.method]}"
        # On tall piles the spare outputs would be too thin to see, so only the tops are shown.
        floor = 0 if most <= 45 else max(least - 4 * max(most - least, 1), 0)
        levels = range(most + 1) if most <= 10 else {y: str(y) for y in (floor, least)}
        what = "outputs, top of each pile" if floor else "outputs"
        piles.frame(span, (floor, most), title, name, what, xticks=ticks, yticks=levels)
        marks.bars(piles, values, grouped(r.shares), REJECTED, "spare, above the line", width)
        marks.bars(piles, values, np.full(len(values), least), SAMPLE, "kept", width)
        if most <= 45:
            rows = np.repeat(np.arange(1, most), 2)
            piles.plot(np.resize([-2, s.k + 1, s.k + 1, -2], len(rows)), rows, c="white", lw=2)
        piles.plot(span, [least, least], "--", color=INK, lw=1.5)
        if s.k <= 12 and most <= 10 and s.m <= 40:
            for x, (value, level) in enumerate(zip(*_piled(s, np.arange(s.m))[1:])):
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
            xlabel, exact = name if panel is fair else "", grouped(exact)
            top = max(1.6, 1.1 * exact.max())
            panel.frame(span, (0, top), title, xlabel, "× fair share", xticks=ticks, yticks=[0, 1])
            marks.bars(
                panel, values, s.k * grouped(counts) / max(counts.sum(), 1), colour, width=width
            )
            steps = marks.segments(edges[:-1] - 0.5, exact, edges[1:] - 0.5, exact)
            panel.plot(*steps, c=EXACT, lw=2.5)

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
