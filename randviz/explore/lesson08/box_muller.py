import math
from statistics import NormalDist

import numpy as np

from ... import samplers
from ...battery import tails
from ...samplers import continuous
from ...theory import laws
from .. import judging, marks
from ..frame import (
    ANY,
    POSITIVE,
    Choice,
    Explorer,
    Integer,
    Panel,
    Real,
    Test,
    Values,
    Yours,
    source,
)
from ..style import EXACT, REJECTED, SAMPLE, ceiling, plain
from .densities import BINS


def _moments(s: Values, x: np.ndarray) -> list[str]:
    """The sample's mean and standard deviation, and then the true ones."""
    places = max(2, 2 - math.floor(math.log10(s.std)))
    return [f"{x.mean():z.{places}f}", f"{x.std():.{places}f}", f"{s.mean:.12g}", f"{s.std:.12g}"]


def _judge(s: Values, z: np.ndarray) -> list[Test]:
    words = "the mean is {} and the standard deviation {}, against {} and {}".format(
        *_moments(s, z)
    )
    z = (z - s.mean) / s.std
    wider = tails.chi_square(z.size * z.var(), z.size - 1)
    p = min(tails.normal(z.mean() * z.size**0.5), 2 * wider, 2 * (1 - wider))
    x, y = (judging.Measure(k, laws.normal_cdf(v), NormalDist().inv_cdf) for k, v in zip("xy", z.T))
    return [(words, 2 * p), *judging.even(x, y)]  # p is doubled, as the less of two


class BoxMuller(Explorer):
    """Pairs from the unit square become a radius and an angle. The shaded cell follows them."""

    inputs = {
        "n": Integer(1500, 2, 10_000, typed=(2, 10**6)),
        "mistake": Choice("none", ["none", "radius and angle swapped", "u and v swapped in y"]),
    } | source("pcg32", lcg=True)
    inputs["yours"] = Yours(
        _judge,
        lambda s: (2,),
        lambda s, z: np.full(len(z), True),
        "",
        lambda s: {"mean": s.mean, "std": s.std},
    )
    inputs["mean"] = Real(0, -5, 5, step=0.5, typed=ANY)
    inputs["std"] = Real(1, 0.25, 4, "standard deviation", step=0.25, typed=POSITIVE)
    presets = {
        "A good generator": {},
        "Mean 100, standard deviation 15": {"mean": 100, "std": 15},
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
        plane, wrong = s.mean + s.std * plane, None if wrong is None else s.mean + s.std * wrong
        return Values(square=square, plane=plane, wrong=wrong if s.yours is None else s.yours)

    def draw(self, s: Values, r: Values, square: Panel, plane: Panel, last: Panel) -> None:
        right = r.wrong is None
        points, colour = (r.plane, SAMPLE) if right else (r.wrong, REJECTED)
        reach = 7 if s.mistake == "radius and angle swapped" else 4
        # The axes hold still while the law fits them, so that a small change can be seen.
        fits = abs(s.mean) + 2 * s.std <= reach and s.std >= 0.25
        middle, scale, left = (0, 1, 56) if fits else (s.mean, s.std, 76)
        unit, side = (0, 1), (middle - reach * scale, middle + reach * scale)
        ticks = {x: plain(x, 10) for x in middle + scale * np.array([1 - reach, 0, reach - 1])}
        if max(map(len, ticks.values())) > 5:
            ticks = {middle: ticks[middle]}
        names = "u, for the radius", "v, for the angle"
        if s.yours is None:
            marks.square_axes(square, unit, "The square", *names, ticks=unit, left=56)
        else:
            marks.square_axes(square, side, "Box-Muller", "x", "y", ticks=ticks, left=left)
        title = "The plane" if right else "The mistake" if s.yours is None else "Yours"
        marks.square_axes(plane, side, title, "x", "y", ticks=ticks, left=left)
        marks.dots(square, r.square if s.yours is None else r.plane, of=2 * s.n)
        marks.dots(plane, points, colour, of=4 * s.n)
        if right:
            self._follow(s, square, plane)
        x = np.linspace(*side, 101)
        top = 0.6 if fits and s.std >= 0.75 else ceiling(0.5 / s.std)
        last.frame(side, (0.0, top), "What comes out", "x and y", "density", xticks=ticks)
        marks.histogram(last, points.ravel(), side, BINS, colour)
        marks.exact(last, x, laws.normal_density(x, s.mean, s.std), "normal")

    def _follow(self, s: Values, square: Panel, plane: Panel) -> None:
        """A cell and four strips of the square, and what they become."""
        (u0, u1), (v0, v1) = self.CELL
        u = np.repeat([u0, u1], 12)
        v = np.concatenate([np.linspace(v0, v1, 12), np.linspace(v1, v0, 12)])
        square.fill(u, v, fc=EXACT + "55", ec=EXACT, lw=2, zorder=3)
        cell = s.mean + s.std * np.array(continuous.box_muller(u, v))
        plane.fill(*cell, fc=EXACT + "55", ec=EXACT, lw=2, zorder=3)
        radii, _ = continuous.box_muller(np.array(self.STRIPS), np.zeros(1))
        for strip, radius in zip(self.STRIPS, radii):
            square.plot([strip, strip], (0, 1), color=EXACT, lw=1.5)
            marks.circle(plane, s.std * radius, EXACT, s.mean, s.mean)

    def describe(self, s: Values, r: Values) -> str:
        z, start = (r.plane, "The") if r.wrong is None else (r.wrong, "With the mistake, the")
        found = "mean {} and standard deviation {}, against {} and {}".format(*_moments(s, z))
        return f"{start} {2 * s.n:,} values of x and y have {found}."
