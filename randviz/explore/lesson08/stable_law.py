import math
from functools import lru_cache

import numpy as np

from ... import samplers
from ..._core.spelling import counted
from ...theory import laws
from .. import marks
from ..frame import Explorer, Integer, Panel, Real, Values, source
from ..style import INK, ceiling, plain

REACH = 8  # half the width of the values that are drawn


@lru_cache(maxsize=64)
def _density(alpha: float, beta: float) -> tuple[np.ndarray, np.ndarray]:
    """The density where most of it lies."""
    middle = 4 * round(laws.stable_centre(alpha, beta) / 4)
    x = middle + REACH * np.sinh(np.linspace(-3, 3, 161)) / np.sinh(3)
    return x, laws.stable_density(x, alpha, beta)


class StableLaw(Explorer):
    """A uniform angle and an exponential wait make a value. alpha sets the tails, beta the skew."""

    inputs = {
        "alpha": Real(1.5, 0.5, 2, step=0.05),
        "beta": Real(0, -1, 1, step=0.1),
        "n": Integer(3000, 1, 100_000, typed=(1, 10**6)),
    } | source("pcg32")
    presets = {
        "Between normal and Cauchy": {},
        "Normal": {"alpha": 2},
        "Cauchy": {"alpha": 1},
        "Lévy": {"alpha": 0.5, "beta": 1},
        "Skewed, with alpha = 1": {"alpha": 1, "beta": 0.8},
    }
    panels, play = "AB", "n"
    WAITS = {0.1: ":", 1: "-", 4: "--"}

    def compute(self, s: Values) -> Values:
        u, curves = np.linspace(0.002, 0.998, 150), {}
        for wait in self.WAITS:
            # A stand-in generator that sweeps the angle and holds the wait still.
            pairs = np.column_stack([u, np.full_like(u, -math.expm1(-wait))]).ravel()
            sweep = Values(random=lambda size, pairs=pairs: pairs)
            curves[wait] = 180 * (u - 0.5), samplers.stable(sweep, len(u), s.alpha, s.beta)
        angles = 180 * (s.rng.copy().random((s.n, 2))[-1500:, 0] - 0.5)
        sample = samplers.stable(s.rng, s.n, s.alpha, s.beta)
        x, f = _density(s.alpha, s.beta)
        span = round(x[0]), round(x[-1])
        return Values(angles=angles, sample=sample, curves=curves, x=x, f=f, span=span)

    def draw(self, s: Values, r: Values, formula: Panel, density: Panel) -> None:
        title, ticks = "From an angle and a wait", [-90, -45, 0, 45, 90]
        formula.frame((-90, 90), r.span, title, "angle in degrees", "x", xticks=ticks)
        far = r.span[0] - 1000, r.span[1] + 1000  # keeps huge values within the renderer's range
        marks.dots(formula, np.column_stack([r.angles, r.sample[-len(r.angles) :].clip(*far)]))
        for wait, (angle, x) in r.curves.items():
            formula.plot(angle, x.clip(*far), self.WAITS[wait], c=INK, lw=1.5, label=f"w = {wait}")
        density.frame(r.span, (0.0, ceiling(max(0.5, r.f.max()))), "What comes out", "x", "density")
        marks.histogram(density, r.sample, r.span, 64)
        marks.exact(density, r.x, r.f)

    def describe(self, s: Values, r: Values) -> str:
        outside = np.mean((r.sample < r.span[0]) | (r.sample > r.span[1]))
        furthest = float(f"{r.sample[np.abs(r.sample).argmax()]:.3g}")
        return (
            f"Of {counted(s.n, 'value')}, {outside:.1%} fall outside the picture. "
            f"The furthest from 0 is {plain(furthest)}."
        )
