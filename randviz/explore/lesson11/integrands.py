"""Integrands with known answers, and the errors that point sets make on them."""

import math
from typing import Any

import numpy as np

from ..._core.types import Floats

# Each has integral 1 over the unit cube, in any dimension.
INTEGRANDS = {
    "smooth": lambda x: np.prod(np.exp(x) / (math.e - 1), axis=-1),
    "a jump": lambda x: 2.0 * (np.cos(np.pi * x) @ np.sqrt(np.arange(1, x.shape[-1] + 1)) > 0),
    "a sum": lambda x: np.mean(np.exp(x) / (math.e - 1), axis=-1),
    "fading axes": lambda x: np.prod(1 + (x - 0.5) / np.arange(1, x.shape[-1] + 1) ** 2, axis=-1),
}
smooth = INTEGRANDS["smooth"]
FLOOR = 1e-16  # stands in for an error of exactly 0 on a logarithmic axis


def running_errors(values: Floats) -> Floats:
    """The error of the mean of the first 1, 2, 3, ... values in each row."""
    return np.cumsum(values - 1, axis=-1) / np.arange(1, values.shape[-1] + 1)


def rms(errors: Any) -> Floats:
    return np.sqrt(np.mean(np.square(errors), axis=0)).clip(FLOOR)
