import math

import numpy as np

from ... import montecarlo
from ..._core.spelling import counted
from ..frame import Explorer, Integer, Panel, Values, ladder, source
from ..style import EXACT, PALE, SAMPLE, rough


def hill(x: np.ndarray) -> np.ndarray:
    """A smooth function whose integral over the unit cube is 1 in every dimension."""
    return np.prod(np.pi / 2 * np.sin(np.pi * x), axis=1)


def hill_sigma(dim: np.ndarray) -> np.ndarray:
    return np.sqrt((np.pi**2 / 8) ** dim - 1)


def hill_grid_error(side: np.ndarray, dim: np.ndarray | int) -> np.ndarray:
    """The midpoint rule's error. Its sum is a product of one sum for each axis, in closed form."""
    half_step = np.pi / (2 * side)
    return (half_step / np.sin(half_step)) ** dim - 1


class DimensionRace(Explorer):
    """A midpoint grid against random points, on the same smooth integral in more dimensions."""

    inputs = {
        "dim": Integer(2, 1, 10, "dimension", typed=(1, 100)),
        "n": Integer(10_000, 1024, 10**6, "budget of points", typed=(10, 10**7)),
    } | source("pcg32")
    multiplied = "n", "dim"
    presets = {
        "Two dimensions": {},
        "Level at four": {"dim": 4},
        "Eight dimensions": {"dim": 8},
    }
    panels, play, interval = "AB", "dim", 600

    def compute(self, s: Values) -> Values:
        dims = np.arange(1, max(10, s.dim) + 1)
        sides = np.floor((s.n + 0.5) ** (1 / dims)).astype(np.int64)
        return Values(
            dims=dims,
            side=int(sides[s.dim - 1]),
            grid=hill_grid_error(sides, dims),
            typical=hill_sigma(dims) / math.sqrt(s.n),
            run=montecarlo.integrate(hill, [(0, 1)] * s.dim, s.rng, s.n),
        )

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        heights, sides = (1e-6, max(100, 2 * r.grid[-1])), np.array(ladder(1, r.side))
        title = f"In {counted(s.dim, 'dimension')}"
        left.frame((1, 1.5 * s.n), heights, title, "points n", "error", xscale="log", yscale="log")
        n, value, _ = r.run.history
        left.plot(n, np.abs(value - 1).clip(1e-30), color=SAMPLE, lw=1, alpha=0.5, label="one run")
        left.plot([1, s.n], r.typical[s.dim - 1] * np.sqrt([s.n, 1]), color=SAMPLE, label="σ/√n")
        left.plot(sides**s.dim, hill_grid_error(sides, s.dim), "s-", color=EXACT, label="grid")
        title, ticks = f"With up to {s.n:,} points", range(1, 11) if s.dim <= 10 else None
        span = 0.5, len(r.dims) + 0.5
        right.frame(span, heights, title, "dimension d", "error", yscale="log", xticks=ticks)
        right.plot([s.dim] * 2, heights, color=PALE, lw=24)
        right.plot(r.dims, r.typical, "o-", color=SAMPLE, label="Monte Carlo, σ/√n")
        right.plot(r.dims, r.grid, "s-", color=EXACT, label="grid")

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"In {counted(s.dim, 'dimension')}, {s.n:,} points allow a grid {r.side:,} a side, "
            f"which is out by {rough(r.grid[s.dim - 1])}. Monte Carlo's standard error is "
            f"{rough(r.typical[s.dim - 1])}, and this run is out by {rough(abs(r.run.value - 1))}."
        )
