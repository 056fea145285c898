"""The ideas of Monte Carlo, on arrays that fit in memory."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core.spelling import quote
from .._core.types import Floats, Function
from ..samplers.checks import numbers
from .estimate import Estimate
from .trust import Evidence

DART_SIGMA = math.sqrt(math.pi * (4 - math.pi))  # the spread of one dart's score, 4 or 0


def in_circle(x: Floats, y: Floats) -> NDArray[np.bool_]:
    """Whether each dart at the unit square lands within 1 of its corner, as pi / 4 of them do."""
    return x**2 + y**2 <= 1


def mean_and_error(scores: Floats) -> tuple[float, float]:
    """The estimate is the mean score, and its typical error is their spread over the root of n."""
    return float(scores.mean()), float(scores.std(ddof=1)) / math.sqrt(len(scores))


def share_and_error(hits: NDArray[np.int64], n: NDArray[np.int64]) -> tuple[Floats, Floats]:
    """The same for n scores that are 1 or 0, from the count of 1s alone."""
    share = hits / n
    return share, np.sqrt(share * (1 - share) / n)


def antithetic(u: Floats) -> Floats:
    """Follow each point with its mirror image, so that a high score tends to meet a low one."""
    return np.stack([u, 1 - u], axis=1).reshape(-1, *u.shape[1:])


def stratified(u: Floats, cells: ArrayLike, sides: ArrayLike) -> Floats:
    """Put each point in its own cell of a grid with these sides, so that no part is missed."""
    return (u + np.asarray(cells)) / np.asarray(sides)


def weighted(f: Function, density: Function, x: Floats) -> Floats:
    """Importance sampling: points x that come from a density count for less where it is high."""
    return np.divide(f(x), density(x))


def mean_of(scores: ArrayLike) -> Estimate:
    """An Estimate of the mean of independent scores, such as the results of separate runs.

    >>> montecarlo.mean_of([1, 3] * 13)
    Estimate(value=2.0, standard_error=0.20000000000000004, n=26)
    """
    x = numbers("scores", scores)
    if x.ndim != 1 or len(x) < 2 or not np.isfinite(x).all():
        raise ValueError(f"scores must be a list of 2 or more finite numbers, not {quote(scores)}.")
    value, error = mean_and_error(x)
    evidence = Evidence()
    evidence.note(x, x, (x - value) ** 2)
    return Estimate(value, error, len(x), doubt=evidence.doubt(len(x)))
