"""From a statistic to a p-value. Counts get their exact law, as the verdict rests on far tails."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .result import Result, charted

# Pearson's statistic follows chi-square into the far tail when every cell expects this many.
MIN_EXPECTED = 10


def normal(z: float) -> float:
    """The chance that a standard normal variable lies further from 0 than z."""
    return math.erfc(abs(z) / math.sqrt(2))


def chi_square(statistic: float, dof: float) -> float:
    """The chance of a larger chi-square variable."""
    from scipy.special import chdtrc

    return float(chdtrc(dof, max(statistic, 0.0)))


def binomial(k: int, n: int, p: float) -> float:
    """Twice the smaller tail of Binomial(n, p) at k."""
    from scipy.special import betainc

    at_most = betainc(n - k, k + 1, 1 - p) if k < n else 1.0
    at_least = betainc(k, n - k + 1, p) if k else 1.0
    return min(1.0, 2 * float(min(at_most, at_least)))


def poisson(k: int, mean: float) -> float:
    """Twice the smaller tail of Poisson(mean) at k."""
    from scipy.special import pdtr, pdtrc

    return min(1.0, 2 * float(min(pdtr(k, mean), pdtrc(k - 1, mean) if k else 1.0)))


def kolmogorov(d: float, n: int) -> float:
    """The chance of a larger Kolmogorov-Smirnov distance: the limit, corrected for finite n."""
    from scipy import special

    z = d * math.sqrt(n)
    return float(special.kolmogorov(z + 1 / (6 * math.sqrt(n)) + (z - 1) / (4 * n)))


def pearson(observed: NDArray[Any], expected: NDArray[Any] | float) -> float:
    return float(np.sum((observed - expected) ** 2 / expected))


def against_chi_square(name: str, what: str, statistic: float, dof: int) -> Result:
    """The result for a statistic that should follow chi-square, and fails if it is too large."""
    finding = f"{what} give chi-square {statistic:,.1f}, where about {dof:,} is expected"
    return Result(name, finding, statistic, (chi_square(statistic, dof),), data={"dof": dof})


def fit(
    name: str, what: str, observed: NDArray[Any], expected: NDArray[Any], **picture: Any
) -> Result:
    """Pearson's test of counts, which fails a fit that is too poor or too good."""
    from scipy.special import chdtr

    statistic, dof = pearson(observed, expected), observed.size - 1
    # Counts are whole, so a perfect fit has a real chance: allow each cell half a count.
    # Thousands of cells smooth that out, and the full allowance would blind the test.
    too_good = float(chdtr(dof, statistic + min(np.sum(0.25 / expected), 25)))
    result = replace(against_chi_square(name, what, statistic, dof), p_too_good=too_good)
    return charted(result, observed, expected, **picture)
