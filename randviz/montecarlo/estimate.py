"""What an estimator returns."""

import warnings
from dataclasses import dataclass, field
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.checks import real
from .._core.types import Floats


def errors_for(level: float) -> float:
    """How many standard errors an interval reaches each way, to hold the truth this often."""
    if not 0 < real("level", level) < 1:
        raise ValueError(f"level must be above 0 and below 1, such as 0.95, not {level:g}.")
    return -NormalDist().inv_cdf((1 - level) / 2)


class History(NamedTuple):
    """The estimate as it stood after each of some counts n, the last being the whole run."""

    n: NDArray[np.int64]
    value: Floats
    standard_error: Floats


@dataclass(frozen=True)
class Estimate:
    """A value found from n points, and its standard_error: the typical size of its error.

    history: the running estimate, or None.
    doubt: why the error bar cannot be trusted, or "" if nothing seen speaks against it.

    >>> low, high = montecarlo.Estimate(3.0, 0.1, 100).interval()
    >>> round(low, 2), round(high, 2)
    (2.8, 3.2)
    """

    value: float
    standard_error: float
    n: int
    history: History | None = field(default=None, compare=False)
    doubt: str = field(default="", compare=False)

    @property
    def trusted(self) -> bool:
        """Whether the sample shows nothing against its error bar. It is no guarantee."""
        return not self.doubt

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """A range that holds the truth in about this share of runs. It warns unless trusted."""
        reach = errors_for(level) * self.standard_error
        ends = self.value - reach, self.value + reach
        if self.trusted:
            return ends
        message = f"This interval cannot be trusted: {self.doubt}. Use more points."
        warnings.warn(message, RuntimeWarning, stacklevel=2)
        return _Doubtful(ends)

    def __repr__(self) -> str:
        text = f"Estimate(value={self.value}, standard_error={self.standard_error}, n={self.n})"
        return text if self.trusted else f"{text}, whose error bar cannot be trusted: {self.doubt}"


class _Doubtful(tuple[float, float]):
    """Python shows a warning only once, so the interval says it too."""

    def __repr__(self) -> str:
        return f"{super().__repr__()}, which cannot be trusted"
