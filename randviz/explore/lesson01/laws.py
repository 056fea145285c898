"""The laws of lesson 1, each with its density, its CDF and a way to sample it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._core.types import Floats
from ...samplers import continuous
from ...samplers.blocks import ABOVE_ZERO
from ...theory import laws


class Law(NamedTuple):
    span: tuple[float, float]  # what a histogram covers
    density: Callable[[Floats], Floats]
    cdf: Callable[[Floats], Floats]
    inverse: Callable[[Floats], Floats]


def _flat(x: Floats) -> Floats:
    return np.where((x >= 0) & (x <= 1), 1.0, 0.0)


def _normal_inverse(u: Floats) -> Floats:
    from scipy.special import ndtri

    return ndtri(u.clip(ABOVE_ZERO))


LAWS = {
    "uniform": Law((0, 1), _flat, lambda x: x.clip(0, 1), np.copy),
    "normal": Law((-4, 4), laws.normal_density, laws.normal_cdf, _normal_inverse),
    "exponential": Law(
        (0, 6),
        lambda x: np.exp(-x) * (x >= 0),
        lambda x: -np.expm1(-x.clip(0)),
        continuous.waiting_time,
    ),
    "ramp": Law((0, 1), lambda x: 2 * x * _flat(x), lambda x: x.clip(0, 1) ** 2, np.sqrt),
}
