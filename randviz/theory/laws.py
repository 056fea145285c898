"""Exact laws, for a sample to be held against."""

import math

import numpy as np
from numpy.typing import NDArray

from .._core.types import Floats


def normal_density(x: Floats, mean: float = 0.0, std: float = 1.0) -> Floats:
    """The bell curve."""
    return np.exp(-(((x - mean) / std) ** 2) / 2) / (std * math.sqrt(2 * math.pi))


def normal_cdf(x: Floats) -> Floats:
    """The area under the standard bell curve, up to x."""
    from scipy.special import ndtr

    return ndtr(x)


def poisson(k: NDArray[np.int64], mean: float) -> Floats:
    """The chance of k rare events, when this many are expected."""
    from scipy.special import gammaln

    return np.exp(k * math.log(mean) - mean - gammaln(k + 1))


def chances_of_sum(chances: list[float], terms: int) -> Floats:
    """The distribution of a sum of independent terms, from its smallest value up."""
    total = np.ones(1)
    for _ in range(terms):
        total = np.convolve(total, chances)
    return total


def longest_run_chances(n: int, most: int) -> Floats:
    """The chance that the longest run in n fair flips is at most 0, 1, ... most."""
    # alive[k, j]: no run has yet passed k flips, and the present one has j + 1.
    allowed = np.arange(most) < np.arange(most + 1)[:, None]
    alive = 1.0 * (allowed & (np.arange(most) == 0))
    for _ in range(n - 1):
        alive = allowed * np.column_stack([alive.sum(axis=1), alive[:, :-1]]) / 2
    return alive.sum(axis=1)


def coordinate_density(x: Floats, dim: int) -> Floats:
    """The density of one coordinate of a uniform point on the unit sphere in dim dimensions."""
    middle = math.exp(math.lgamma(dim / 2) - math.lgamma((dim - 1) / 2)) / math.sqrt(math.pi)
    return middle * (1 - x**2) ** ((dim - 3) / 2)


def stable_centre(alpha: float, beta: float) -> float:
    """Roughly where a stable law in the S1 form has its hump."""
    return 0 if alpha == 1 else beta * math.tan(math.pi * alpha / 2)


def stable_density(x: Floats, alpha: float, beta: float) -> Floats:
    """By inverting the Fourier transform, for alpha from 0.5 and x within 10 of the centre."""
    root = np.linspace(0, 12 ** (0.5 / alpha), 150 + int(150 / alpha**3))
    t, dt = ((root[:-1] + root[1:]) / 2) ** 2, np.diff(root**2)  # finest at the cusp, t = 0
    lean = stable_centre(alpha, beta) * t**alpha
    if alpha == 1:
        lean = -2 / np.pi * beta * t * np.log(t)
    return np.cos(np.outer(x, t) - lean) @ (np.exp(-(t**alpha)) * dt) / np.pi


def stable_tail(x: Floats, alpha: float) -> Floats:
    """The share of a stable law that lies beyond ±x, for large x and alpha below 2."""
    return 2 / math.pi * math.gamma(alpha) * math.sin(math.pi * alpha / 2) * x**-alpha
