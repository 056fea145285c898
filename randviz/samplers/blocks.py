"""Drawing uniform numbers in rows, and putting them through a formula a block at a time."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from .._core.stream import as_stream
from .._core.types import Floats, Source
from .checks import how_many

Scalar = TypeVar("Scalar", bound=np.generic)

ABOVE_ZERO = 2.0**-53  # stands in for u = 0 where a formula has no value there
BLOCK = 2**14  # numbers transformed at once, few enough to stay in the processor's cache


def uniforms(rng: Source, n: int, width: int) -> Floats:
    """n rows, each of width consecutive outputs in [0, 1)."""
    source = rng if isinstance(rng, np.random.Generator) else as_stream(rng)
    return source.random(n * width).reshape(n, width)


def transformed(
    rng: Source, n: int, width: int, f: Callable[[Floats], NDArray[Scalar]]
) -> NDArray[Scalar]:
    """f(uniforms(rng, n, width)), worked out a block of rows at a time."""
    n, rows = how_many(n, width), BLOCK // width
    first = f(uniforms(rng, min(n, rows), width))
    out = np.empty((n, *first.shape[1:]), first.dtype)
    out[:rows] = first
    for start in range(rows, n, rows):
        out[start : start + rows] = f(uniforms(rng, min(n - start, rows), width))
    return out
