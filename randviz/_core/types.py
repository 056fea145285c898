"""The types that the whole core speaks in."""

from collections.abc import Callable, Iterator
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Outputs = NDArray[np.uint64]  # or Python ints, when the modulus is above 2**64
Function = Callable[..., ArrayLike]  # it is given all its points at once


class HasRandom(Protocol):
    # The arguments and the result are left open because random.Random takes no size.
    def random(self, *size: Any, **options: Any) -> Any:
        """random() gives the next float in [0, 1), or random(n) the next n."""


# What rng must be: an engine, a NumPy Generator, a random.Random, or a generator of your own.
Source = HasRandom | Iterator[float] | Callable[[], float]
