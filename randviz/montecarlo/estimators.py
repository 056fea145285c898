"""The estimators: pi from darts, and integrals from random points or from a grid."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import integer
from .._core.spelling import quote
from .._core.stream import BELOW_ONE
from .._core.types import Floats, Function, Source
from ..samplers.blocks import ABOVE_ZERO
from ..samplers.checks import box, evaluate, heights, one_of
from ..samplers.quasi import grid_size
from . import plain
from .estimate import Estimate
from .running import MAX_POINTS, Score, grid_mean, running_mean, running_share, stratified_mean


def pi(rng: Source, n: int) -> Estimate:
    """Four times the share of n darts at the unit square that land within 1 of its corner.

    rng: an engine or a NumPy Generator. Each dart takes x, then y.

    Returns an Estimate, with its .value, .standard_error, .interval() and .trusted.

    >>> montecarlo.pi(engines.make("pcg32"), 10_000).value
    3.1288
    """
    return running_share(plain.in_circle, rng, n, dim=2, worth=4)


def integrate(
    f: Function,
    bounds: ArrayLike,
    rng: Source,
    n: int,
    *,
    method: str = "plain",
    importance: tuple[Function, Function] | None = None,
) -> Estimate:
    """The integral of f over a box: its volume times the mean of at most n values of f.

    f: a function of one array for each axis, as f(x, y), or of points of shape (k, dim).
    bounds: (low, high) for each axis.
    rng: an engine or a NumPy Generator.
    method: "plain"; "antithetic", which pairs each point with its mirror image; or "stratified",
        which cuts the box into cells and takes two points in each.
    importance: (inverse_cdf, density). Points are then inverse_cdf(u), weighted by 1 / density,
        and bounds may be infinite.

    Returns an Estimate, with its .value, .standard_error, .interval() and .trusted.

    >>> round(montecarlo.integrate(np.sin, (0, np.pi), engines.make("pcg32"), 10_000).value, 2)
    2.0
    """
    one_of("method", method, "plain", "antithetic", "stratified")
    n = integer("n", n, 2 if method == "plain" else 4, MAX_POINTS)
    score, dim = _evenly(f, bounds) if importance is None else _weighted(f, bounds, importance)
    with np.errstate(all="ignore"):  # an overflow gets a sentence at the end
        if method == "stratified":
            return stratified_mean(score, rng, n, dim)
        return running_mean(score, rng, n, dim, mirrored=method == "antithetic")


def midpoint(f: Function, bounds: ArrayLike, side: int) -> float:
    """The integral of f over a box, from its values at the centres of side**dim equal cells.

    f: a function of one array for each axis, as f(x, y), or of points of shape (k, dim).
    bounds: (low, high) for each axis.

    >>> round(montecarlo.midpoint(np.sin, (0, np.pi), side=10), 3)
    2.008
    """
    score, dim = _evenly(f, bounds)
    grid_size(side, dim, MAX_POINTS)
    with np.errstate(all="ignore"):
        return grid_mean(score, int(side), dim)


def _evenly(f: Function, bounds: ArrayLike) -> tuple[Score, int]:
    """A score whose mean over the unit cube is the integral, and the cube's dimension."""
    low, high = box(bounds)
    volume = math.prod((high - low).tolist())
    return lambda u: volume * evaluate("f", f, low + (high - low) * u), len(low)


def _weighted(
    f: Function, bounds: ArrayLike, importance: tuple[Function, Function]
) -> tuple[Score, int]:
    """The same, for importance sampling."""
    low, high = box(bounds, infinite=True)
    if not isinstance(importance, tuple | list) or len(importance) != 2:
        raise TypeError(f"importance must be (inverse_cdf, density), not {quote(importance)}.")
    inverse_cdf, density = importance

    def chance(x: Floats) -> Floats:
        y = heights("importance's density", density, x)
        if not y.all():
            raise ValueError(
                "importance's density must be above 0 wherever its inverse_cdf leads, "
                f"but it is 0 at {quote(x[y.argmin()].tolist())}."
            )
        return y

    def score(u: Floats) -> Floats:
        u = u.clip(ABOVE_ZERO, BELOW_ONE)
        x = evaluate("importance's inverse_cdf", inverse_cdf, u, u.shape)
        scores, inside = np.zeros(len(u)), np.all((low <= x) & (x <= high), axis=1)
        scores[inside] = plain.weighted(lambda x: evaluate("f", f, x), chance, x[inside])
        return scores

    return score, len(low)
