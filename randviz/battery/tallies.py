"""The tests that need only how often each value came, worked out from those counts."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from . import tails
from .report import LEVEL, Report
from .result import Result, charted, not_applicable


def run(counts: NDArray[np.int64]) -> Report:
    """Pearson's and Kolmogorov's tests of a tally, in a time that does not depend on its total."""
    n = int(counts.sum())
    if n < 20:
        results = [not_applicable(name, 20) for name in ("chi_square", "kolmogorov_smirnov")]
    else:
        results = [_chi_square(counts, n), _kolmogorov_smirnov(counts, n)]
    return Report(tuple(replace(result, level=LEVEL / 2) for result in results), n, len(counts))


def _chi_square(counts: NDArray[np.int64], n: int) -> Result:
    """Face by face if each expects two, as for rolls, and otherwise in bins of several faces."""
    k = len(counts)
    bins = k
    if n < 2 * k:
        enough = (b for b in range(2, k) if tails.MIN_EXPECTED * k <= n * (k // b))
        bins = max(enough, default=2)
    cells = np.arange(k) * bins // k
    observed, expected = np.bincount(cells, counts).astype(np.int64), np.bincount(cells) * (n / k)
    return tails.fit("chi_square", f"{n:,} values in {bins:,} cells", observed, expected)


def _kolmogorov_smirnov(counts: NDArray[np.int64], n: int) -> Result:
    stairs, uniform = np.cumsum(counts) / n, np.arange(1, len(counts) + 1) / len(counts)
    d = float(np.abs(stairs - uniform).max())
    p = tails.kolmogorov(d, n)
    finding = f"the distribution of {n:,} values strays at most {d:.2g} from uniform"
    return charted(Result("kolmogorov_smirnov", finding, d, (p,)), stairs, uniform, x=uniform)
