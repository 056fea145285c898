"""The types that the whole core speaks in."""

from collections.abc import Callable
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Outputs = NDArray[np.uint64]  # or Python ints, when the modulus is above 2**64
Function = Callable[[Floats], ArrayLike]  # it is given all its points at once


class Source(Protocol):
    """What rng must be: an engine, a NumPy Generator, a random.Random, or a class of your own."""

    # The arguments are left open because random.Random takes no size.
    def random(self, *size: Any, **options: Any) -> Any:
        """random(n) gives the next n floats in [0, 1)."""
