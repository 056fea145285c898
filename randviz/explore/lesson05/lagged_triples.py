import numpy as np

from ..frame import Explorer, Integer, Panel, Scene, Values, source
from ..marks import bars
from ..style import EXACT, lowered

ORDERS = ["ABC", "CBA", "ACB", "BCA", "BAC", "CAB"]  # smallest first; A is the oldest


class LaggedTriples(Explorer):
    """Each output with two earlier ones. At its own lags, a lagged Fibonacci generator is flat."""

    inputs = source("lagged_fibonacci") | {
        "far": Integer(17, 2, 60, "far lag", typed=(2, 10**6)),
        "near": Integer(5, 1, 59, "near lag", typed=(1, 10**6)),
    }
    presets = {
        "Its own lags, 17 and 5": {},
        "Three in a row": {"far": 2, "near": 1},
        "glibc's rand(), lags 31 and 3": {"generator": "glibc", "far": 31, "near": 3},
        "Multiply-with-carry": {"generator": "mother"},
    }
    views = ("edge-on", "corner")
    TRIPLES, SHOWN = 30_000, 2500

    def compute(self, s: Values) -> Values:
        if s.near >= s.far:
            raise ValueError(f"near = {s.near} must be a shorter lag than far = {s.far}.")
        u = s.rng.random(self.TRIPLES + s.far)
        columns = {"A": u[: -s.far], "B": u[s.far - s.near : -s.near], "C": u[s.far :]}
        ordered = ([columns[letter] for letter in order] for order in ORDERS)
        shares = [np.mean((low < middle) & (middle < high)) for low, middle, high in ordered]
        points = np.column_stack(list(columns.values()))[: self.SHOWN]
        return Values(points=points, shares=100 * np.array(shares))

    def draw(self, s: Values, r: Values, scene: Scene, panel: Panel) -> None:
        scene.frame((0, 1), "Triples (A, B, C)", ("A", "B", "C"))
        scene.points(r.points)
        scene.view("edge-on", (1, 0, 1))  # along the planes of both A - B and A + B
        title = f"A = u{lowered(f'k-{s.far}')}, B = u{lowered(f'k-{s.near}')}, C = uₖ"
        limits = (-0.6, 5.6), (0, 40 if r.shares.max() < 40 else 100)
        labels = "order, smallest first", "% of triples"
        panel.frame(*limits, title, *labels, xticks=dict(enumerate(ORDERS)))
        bars(panel, range(6), r.shares, label="sample")
        panel.plot(limits[0], [100 / 6] * 2, "--", color=EXACT, label="fair: one in six")

    def describe(self, s: Values, r: Values) -> str:
        missing = [" < ".join(order) for order, share in zip(ORDERS, r.shares) if not share]
        start = f"In {self.TRIPLES:,} triples at lags {s.far} and {s.near},"
        if missing:
            return f"{start} these orders never occur: {', '.join(missing)}."
        return (
            f"{start} all six orders occur, from {r.shares.min():.1f}% to "
            f"{r.shares.max():.1f}% of the time. A fair share is 16.7%."
        )
