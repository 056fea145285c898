"""What is shared by integers and fractions that were rounded when they were saved."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.types import Floats

SAMPLE = 4000


def sample(values: NDArray[Any]) -> NDArray[Any]:
    """A few thousand values from all through the array, enough to tell how it was saved."""
    if len(values) <= SAMPLE:
        return values
    # Steps of the golden ratio cannot fall in with a generator's own period.
    places = np.arange(SAMPLE) * (5**0.5 - 1) / 2 % 1
    return values[(places * len(values)).astype(np.intp)]


def nearest(x: Floats) -> NDArray[np.int64]:
    """Round to whole numbers, sending halves up and down in turn.

    Small values keep more digits than large ones, so many land on a half. Rounding those to even
    would favour even numbers, and always rounding them up would favour the point where they stop.
    """
    nudge = np.resize([1e-4, -1e-4], len(x))
    return np.rint(x + nudge).astype(np.int64)


def on_grid(distance: Floats, error: Floats, spacing: Floats | float) -> bool:
    """Whether every value is within its error of a grid, more closely than luck would put it."""
    luck = np.log(np.clip(2 * error / spacing, 1e-3, 1)).sum()
    return bool(np.all(distance <= error) and luck < -25)
