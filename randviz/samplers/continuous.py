"""Continuous distributions, each a formula applied to uniform numbers."""

import math

import numpy as np

from .._core.checks import positive, real
from .._core.types import Floats, Function, Source
from .blocks import ABOVE_ZERO, transformed
from .checks import LARGEST, evaluate, how_many


def waiting_time(u: Floats, rate: float = 1.0) -> Floats:
    """The exponential's inverse CDF, -ln(1 - u) / rate, which is finite at u = 0."""
    return np.log1p(-u) / -rate


def box_muller(u: Floats, v: Floats) -> tuple[Floats, Floats]:
    """Two independent standard normals, from a radius and an angle."""
    radius, angle = np.sqrt(2 * waiting_time(u)), 2 * np.pi * v
    return radius * np.cos(angle), radius * np.sin(angle)


def symmetric_stable(u: Floats, v: Floats, alpha: float) -> Floats:
    """Chambers-Mallows-Stuck, from an angle and a wait. stable adds skew, and cannot overflow."""
    angle, wait = np.pi * (u - 0.5), waiting_time(v)
    shape = np.sin(alpha * angle) / np.cos(angle) ** (1 / alpha)
    return shape * (np.cos((1 - alpha) * angle) / wait) ** ((1 - alpha) / alpha)


def inverse_transform(rng: Source, n: int, inverse_cdf: Function) -> Floats:
    """An array of n values of any law: its inverse CDF at n uniform numbers.

    rng: an engine or a NumPy Generator.
    inverse_cdf: a function of an array of u, such as an InverseCDF. A u of 0, where it may be
        infinite, becomes 2**-53.

    >>> samplers.inverse_transform(engines.make("pcg32"), 3, np.sqrt).round(2)
    array([0.78, 0.22, 0.9 ])
    """
    return transformed(
        rng, n, 1, lambda u: evaluate("inverse_cdf", inverse_cdf, u[:, 0].clip(ABOVE_ZERO))
    )


def exponential(rng: Source, n: int, rate: float = 1.0) -> Floats:
    """An array of n waiting times between random events.

    rng: an engine or a NumPy Generator.
    rate: events per unit of time, so that the mean wait is 1 / rate.

    >>> samplers.exponential(engines.make("pcg32"), 3, rate=2).round(2)
    array([0.47, 0.02, 0.82])
    """
    rate = real("rate", positive("rate", rate), 1 / LARGEST)
    return transformed(rng, n, 1, lambda u: waiting_time(u[:, 0], rate))


def normal(rng: Source, n: int, mean: float = 0.0, std: float = 1.0) -> Floats:
    """An array of n normal values, by Box-Muller.

    rng: an engine or a NumPy Generator. Outputs 2k and 2k + 1 make values 2k and 2k + 1.
    mean, std: the centre, and the standard deviation.

    >>> samplers.normal(engines.make("pcg32"), 3, mean=70, std=4).round(1)
    array([75.2, 71.6, 62.8])
    """
    mean, std = real("mean", mean, -LARGEST, LARGEST), real("std", std, 0, LARGEST)
    pairs = transformed(rng, (how_many(n) + 1) // 2, 2, lambda u: mean + std * gaussians(u))
    return pairs.ravel()[:n]


def gaussians(u: Floats) -> Floats:
    """box_muller on each pair of columns."""
    z = np.empty_like(u)
    z[:, 0::2], z[:, 1::2] = box_muller(u[:, 0::2], u[:, 1::2])
    return z


def stable(rng: Source, n: int, alpha: float, beta: float = 0.0) -> Floats:
    """An array of n values of a stable law, in scipy's S1 form. They stop at about 1e300.

    rng: an engine or a NumPy Generator. Each value takes an angle, then a wait.
    alpha: above 0 and at most 2. The smaller, the heavier the tails: 2 is normal and 1 Cauchy.
    beta: the skew, from -1 to 1.

    >>> samplers.stable(engines.make("pcg32"), 3, alpha=1.5).round(2)
    array([0.18, 1.34, 0.18])
    """
    alpha = real("alpha", positive("alpha", alpha), high=2)
    beta = real("beta", beta, -1, 1)

    def formula(u: Floats) -> Floats:
        # At the very ends the formula is 0 / 0, so the angle is kept clear of rounding error.
        angle = np.pi * (u[:, 0].clip(2**-45, 1 - 2**-45) - 0.5)
        wait = waiting_time(u[:, 1].clip(ABOVE_ZERO))
        if alpha == 1:
            lean = 1 + beta * angle * (2 / np.pi)
            return lean * np.tan(angle) - beta * (2 / np.pi) * np.log(wait * np.cos(angle) / lean)
        skew = beta * math.tan(np.pi * alpha / 2)
        turned = alpha * angle + math.atan(skew)
        sine, cosine = np.sin(turned), np.cos(angle - turned).clip(1 / LARGEST)
        # The powers of 1 / alpha overflow when alpha is small, so work with logarithms.
        power = np.log(math.hypot(1, skew) / np.cos(angle)) + (1 - alpha) * np.log(cosine / wait)
        with np.errstate(over="ignore", under="ignore"):
            size = np.log(np.abs(sine).clip(1 / LARGEST)) + power / alpha
            return np.sign(sine) * np.exp(np.minimum(size, math.log(LARGEST)))

    return transformed(rng, n, 2, formula)
