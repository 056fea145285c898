from statistics import NormalDist

import numpy as np

from ... import samplers
from ...battery import tails
from ...samplers import continuous
from ...theory import laws
from .. import judging, marks
from ..frame import Choice, Explorer, Integer, Panel, Test, Values, Yours, source
from ..style import EXACT, REJECTED, SAMPLE
from .densities import BINS


def _judge(s: Values, z: np.ndarray) -> list[Test]:
    words = f"the mean is {z.mean():z.2f} and the standard deviation {z.std():.2f}, against 0 and 1"
    wider = tails.chi_square(z.size * z.var(), z.size - 1)
    p = min(tails.normal(z.mean() * z.size**0.5), 2 * wider, 2 * (1 - wider))
    x, y = (judging.Measure(k, laws.normal_cdf(v), NormalDist().inv_cdf) for k, v in zip("xy", z.T))
    return [(words, 2 * p), *judging.even(x, y)]  # p is doubled, as the less of two


class BoxMuller(Explorer):
    """Pairs from the unit square become a radius and an angle. The shaded cell follows them."""

    inputs = {
        "n": Integer(1500, 2, 10_000),
        "mistake": Choice("none", ["none", "radius and angle swapped", "u and v swapped in y"]),
    } | source("pcg32", lcg=True)
    inputs["yours"] = Yours(_judge, lambda s: (2,), lambda s, z: np.full(len(z), True), "")
    presets = {
        "A good generator": {},
        "A small multiplier": {"a": 9, "c": 0, "m": 2**31 - 1, "n": 3000},
        "A small modulus": {"a": 65, "c": 1, "m": 2048, "n": 1024},
        "Radius and angle swapped": {"mistake": "radius and angle swapped"},
        "u and v swapped in y": {"mistake": "u and v swapped in y"},
    }
    panels, play = "ABC", "n"
    widths = (1, 1.4, 1)
    STRIPS, CELL = (0.25, 0.5, 0.75), ((0.75, 0.97), (0, 0.125))

    def compute(self, s: Values) -> Values:
        square = s.rng.copy().random((s.n, 2))
        plane = samplers.normal(s.rng, 2 * s.n).reshape(-1, 2)
        (u, v), wrong = square.T, None
        if s.mistake == "radius and angle swapped":
            radius, angle = np.hypot(*plane.T), 2 * np.pi * v
            wrong = np.column_stack([angle * np.cos(radius), angle * np.sin(radius)])
        elif s.mistake == "u and v swapped in y":
            wrong = np.column_stack([plane[:, 0], continuous.box_muller(v, u)[1]])
        return Values(square=square, plane=plane, wrong=wrong if s.yours is None else s.yours)

    def draw(self, s: Values, r: Values, square: Panel, plane: Panel, last: Panel) -> None:
        right = r.wrong is None
        points, colour = (r.plane, SAMPLE) if right else (r.wrong, REJECTED)
        reach = 7 if s.mistake == "radius and angle swapped" else 4
        unit, side, ticks = (0, 1), (-reach, reach), [1 - reach, 0, reach - 1]
        names = "u, for the radius", "v, for the angle"
        if s.yours is None:
            marks.square_axes(square, unit, "The square", *names, ticks=unit, left=56)
        else:
            marks.square_axes(square, side, "Box-Muller", "x", "y", ticks=ticks, left=56)
        title = "The plane" if right else "The mistake" if s.yours is None else "Yours"
        marks.square_axes(plane, side, title, "x", "y", ticks=ticks, left=56)
        marks.dots(square, r.square if s.yours is None else r.plane, of=2 * s.n)
        marks.dots(plane, points, colour, of=4 * s.n)
        if right:
            self._follow(square, plane)
        x = np.linspace(*side, 101)
        last.frame(side, (0.0, 0.6), "What comes out", "x and y", "density", xticks=ticks)
        marks.histogram(last, points.ravel(), side, BINS, colour)
        marks.exact(last, x, laws.normal_density(x), "normal")

    def _follow(self, square: Panel, plane: Panel) -> None:
        """A cell and four strips of the square, and what they become."""
        (u0, u1), (v0, v1) = self.CELL
        u = np.repeat([u0, u1], 12)
        v = np.concatenate([np.linspace(v0, v1, 12), np.linspace(v1, v0, 12)])
        square.fill(u, v, fc=EXACT + "55", ec=EXACT, lw=2, zorder=3)
        plane.fill(*continuous.box_muller(u, v), fc=EXACT + "55", ec=EXACT, lw=2, zorder=3)
        radii, _ = continuous.box_muller(np.array(self.STRIPS), np.zeros(1))
        for strip, radius in zip(self.STRIPS, radii):
            square.plot([strip, strip], (0, 1), color=EXACT, lw=1.5)
            marks.circle(plane, radius, EXACT)

    def describe(self, s: Values, r: Values) -> str:
        z, start = (r.plane, "The") if r.wrong is None else (r.wrong, "With the mistake, the")
        return (
            f"{start} {2 * s.n:,} values of x and y have mean {z.mean():z.2f} and standard "
            f"deviation {z.std():.2f}, against 0 and 1."
        )
