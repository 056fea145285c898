import math

import numpy as np

from ... import samplers, simulations
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..style import INK, REJECTED, SAMPLE, ceiling


class Quicksort(Explorer):
    """Every part that quicksort splits, a row for each depth. The ink is the work done."""

    inputs = {
        "order": Choice("sorted", ("sorted", "nearly sorted", "reversed", "shuffled"), "input"),
        "n": Integer(50, 2, 500, "items", typed=(2, 5000)),
    } | source("pcg32")
    presets = {
        "Sorted input": {},
        "Shuffled input": {"order": "shuffled"},
        "Nearly sorted": {"order": "nearly sorted"},
        "500 items": {"n": 500},
    }
    panels, play = "AB", "n"

    def compute(self, s: Values) -> Values:
        items = np.arange(s.n)[:: -1 if s.order == "reversed" else 1]
        if s.order == "shuffled":
            items = samplers.shuffle(s.rng, items)
        elif s.order == "nearly sorted":  # each is within three places of where it belongs
            items = np.argsort(items + 4 * s.rng.random(s.n), kind="stable")
        expected = simulations.mean_comparisons(s.n)
        fixed, random = simulations.quicksort(items), simulations.quicksort(items, s.rng)
        return Values(items=items, fixed=fixed, random=random, expected=expected)

    def draw(self, s: Values, r: Values, *panels: Panel) -> None:
        deepest = ceiling(max(r.fixed.splits[:, 0].max(), r.random.splits[:, 0].max()) + 1)
        rows = zip(panels, (r.fixed, r.random), ("First-item", "Random"), (REJECTED, SAMPLE))
        for panel, sorting, name, colour in rows:
            title = f"{name} pivot: {sorting.comparisons:,}"
            limits = (0, round(ceiling(s.n))), (max(round(deepest), 3), 0)
            panel.frame(*limits, title, "place in the list", "depth")
            depth, start, stop, pivot = sorting.splits.T
            x = np.column_stack([start, stop, stop, start, start, 0 * start])  # then back to 0
            y = (depth[:, None] + [0.1, 0.1, 0.9, 0.9, 0.1, 0]) * [1, 1, 1, 1, 1, 0]
            panel.fill(x.ravel(), y.ravel(), color=colour, lw=0, label="compared with the pivot")
            size = min(7, 35 / math.sqrt(s.n))
            panel.plot(pivot + 0.5, depth + 0.5, "o", color=INK, ms=size, mew=0, label="pivot")

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"Comparisons to sort {s.n} {s.order} items: {r.fixed.comparisons:,} with the first "
            f"as pivot, and {r.random.comparisons:,} with a random one, whose exact mean is "
            f"{r.expected:,.0f} for any order."
        )
