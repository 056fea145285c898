"""The tests by which explorers judge a learner's own sample. Each names what it found."""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.types import Floats
from ..battery import tails
from .frame import Test, Values, Yours

BINS = 12
MARGIN = 2  # on a p-value from the chi-square law, whose far tail is too thin for small counts


class Measure(NamedTuple):
    """A quantity, as levels that should be uniform on [0, 1]. at(level) is its value there."""

    name: str
    levels: Floats
    at: Callable[[float], float]
    unit: str = ""


def share(place: str, inside: NDArray[np.bool_], chance: float) -> Test:
    """How many of the points that place holds."""
    k, n = int(inside.sum()), len(inside)
    p = tails.binomial(k, n, chance)
    return f"{place} {k / n:.1%} of {n:,} points, against {100 * chance:g}%", p


def even(*measures: Measure) -> list[Test]:
    """Tests that these are uniform, and independent of each other and of the value before."""
    n, different = len(measures[0].levels), min(len(np.unique(m.levels)) for m in measures)
    repeats = f"its {n:,} values repeat, with only {different:,} different ones among them"
    orders = [in_order(m.name, m.levels < 0.5, 0.5) for m in measures]
    words, p = min(orders, key=lambda test: test[1])
    tests = [*map(_spread, measures), (words, p * len(orders))]
    if len(measures) > 1:
        tests.append(_independent(measures))
    return [(repeats, 0)] if 2 * different <= n else tests


def _spread(measure: Measure) -> Test:
    """The stretch of values whose share is furthest from its due."""
    n, (name, levels, at, unit) = len(measure.levels), measure
    below = np.r_[0, np.histogram(levels.clip(0, 1), BINS, (0, 1))[0].cumsum()]
    low, high = np.triu_indices(BINS + 1, 1)
    seen, due = below[high] - below[low], (high - low) / BINS
    k = np.argmax(abs(seen - n * due) / np.sqrt(due * (1 - due) + 1e-9))
    ends = [
        f"{round(at(edge / BINS), 2):zg}{unit}" for edge in (low[k], high[k]) if 0 < edge < BINS
    ]
    side = "below" if low[k] == 0 else "above" if high[k] == BINS else "between"
    where = f"{side} {' and '.join(ends)}"
    words = f"{name} is {where} in {seen[k] / n:.1%} of {n:,} values, against {due[k]:.1%}"
    return words, len(due) * tails.binomial(int(seen[k]), n, due[k])


def in_order(name: str, low: NDArray[np.bool_], chance: float) -> Test:
    """Whether neighbours are both low or both high as often as they should be."""
    alike = low[:-1:2] == low[1::2]
    p = tails.binomial(int(alike.sum()), len(alike), chance**2 + (1 - chance) ** 2)
    return f"{name} depends on the one just before it", p


def _independent(measures: tuple[Measure, ...]) -> Test:
    """Pearson's test on a grid, given its margins."""
    *others, last = [m.name for m in measures]
    words, dim = f"{', '.join(others)} and {last} depend on each other", len(measures)
    n = len(measures[0].levels)
    side = min(int((n / 12) ** (1 / dim)), 10)
    if side < 2:
        return words, 1
    levels = np.clip([m.levels for m in measures], 0, 1)
    seen = np.histogramdd(levels.T, side, [(0, 1)] * dim)[0]
    margins = (np.moveaxis(seen, axis, 0).reshape(side, -1).sum(axis=1) / n for axis in range(dim))
    due = n * reduce(np.multiply.outer, margins)
    statistic = tails.pearson(seen[due > 0], due[due > 0])
    return words, MARGIN * tails.chi_square(statistic, seen.size - 1 - dim * (side - 1))


def fair(counts: NDArray[np.int64], n: int, chance: float, freedom: int, scale: float = 1) -> float:
    """The p-value of counts that should each be this share of n: of all together, or of one."""
    extreme = min(tails.binomial(int(k), n, chance) for k in (counts.min(), counts.max()))
    together = 1.0
    if n * chance >= tails.MIN_EXPECTED and freedom:
        together = MARGIN * tails.chi_square(scale * tails.pearson(counts, n * chance), freedom)
    return 2 * min(together, counts.size * extreme)


def angle(points: Floats, name: str = "the angle") -> Measure:
    """Round the z axis."""
    turns = np.arctan2(points[:, 1], points[:, 0]) / (2 * np.pi) % 1
    return Measure(name, turns, lambda u: 360 * u, "°")


def between(name: str, values: Floats, low: float, high: float) -> Measure:
    return Measure(name, (values - low) / (high - low), lambda u: low + (high - low) * u)


def length(points: Floats) -> Floats:
    return np.linalg.norm(points, axis=1)


def _sphere(s: Values, points: Floats) -> list[Test]:
    polar = share("the polar caps hold", np.abs(points[:, 2]) > 0.9, 0.1)
    return [polar, *even(between("z", points[:, 2], -1, 1), angle(points, "the longitude"))]


def on_sphere(s: Values, points: Floats) -> NDArray[np.bool_]:
    return np.abs(length(points) - 1) < 1e-4


YOUR_SPHERE = Yours(_sphere, lambda s: (3,), on_sphere, "of length 1", lambda s: {"d": 3})
