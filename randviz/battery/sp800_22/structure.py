"""NIST's tests for structure: linear dependence, periods and compressibility."""

import math

import numpy as np
from numpy.typing import NDArray

from ..._core.checks import integer
from .. import tails
from ..complexity import complexities
from ..result import Result, charted
from ..sample import Data, pack
from .common import RECOMMENDED, as_bits, blocks, classes, too_few

# L -> mean and variance of log2(distance) in Maurer's test, rounded as NIST's code has them
MAURER = {
    6: (5.2177052, 2.954),
    7: (6.1962507, 3.125),
    8: (7.1836656, 3.238),
    9: (8.1764248, 3.311),
    10: (9.1723243, 3.356),
    11: (10.170032, 3.384),
    12: (11.168765, 3.401),
    13: (12.168070, 3.410),
    14: (13.167693, 3.416),
    15: (14.167488, 3.419),
    16: (15.167379, 3.421),
}


def rank(bits: Data, M: int = 32, Q: int = 32, *, strict: bool = True) -> Result:
    """Do M by Q matrices of bits have full rank, one less, or lower, as often as they should?"""
    bits, M = as_bits(bits), integer("M", M, 2, 64)
    Q = integer("Q", Q, max(M - 2, 2), min(M + 2, 64))  # far from square, the rank is always full
    full = min(M, Q)
    top = [_rank_chance(r, M, Q) for r in (full - 1, full)]
    chances = [1 - sum(top), *top]
    if short := too_few("rank", bits, M * Q * (math.ceil(5 / min(chances)) if strict else 1)):
        return short
    found = ranks(pack(blocks(bits, M * Q).reshape(-1, Q)).reshape(-1, M))
    return classes("rank", f"the ranks of {len(found):,} matrices", found, full - 2, chances)


def ranks(matrices: NDArray[np.uint64]) -> NDArray[np.intp]:
    """Gaussian elimination mod 2, on all the matrices at once. Each integer is a row."""
    rows = matrices.T.copy()
    for i, pivot in enumerate(rows):
        # XOR with the pivot makes a row smaller just when it clears the pivot's leading bit.
        np.minimum(rows[i + 1 :], rows[i + 1 :] ^ pivot, out=rows[i + 1 :])
    return np.count_nonzero(rows, axis=0)


def _rank_chance(r: int, M: int, Q: int) -> float:
    terms = ((1 - 2.0 ** (i - Q)) * (1 - 2.0 ** (i - M)) / (1 - 2.0 ** (i - r)) for i in range(r))
    return 2.0 ** (r * (Q + M - r) - M * Q) * math.prod(terms)


def dft(bits: Data, *, strict: bool = True) -> Result:
    """Do 95% of the Fourier coefficients stay under the height that 95% should?"""
    bits = as_bits(bits)
    if short := too_few("dft", bits, 1000 if strict else 2):
        return short
    n = len(bits)
    heights = np.abs(np.fft.rfft(2.0 * bits - 1)[: n // 2])
    threshold, mean = math.sqrt(n * math.log(20)), 0.95 * n / 2
    below = int(np.count_nonzero(heights < threshold))
    z = (below - mean) / math.sqrt(n * 0.95 * 0.05 / 4)
    finding = f"{below:,} Fourier coefficients are low, where about {mean:,.0f} are expected"
    result = Result("dft", finding, z, (tails.normal(z),))
    return charted(result, below, mean, heights=heights, threshold=threshold)


def universal(bits: Data, L: int | None = None, *, strict: bool = True) -> Result:
    """Maurer's test: how far back did each L-bit word last occur? The length sets L by default."""
    bits = as_bits(bits)
    if L is None:
        L = max((size for size in MAURER if 1010 * size * 2**size <= len(bits)), default=6)
    L = integer("L", L, 6, 16)
    if short := too_few("universal", bits, (1010 if strict else 11) * L * 2**L):
        return short
    words = pack(blocks(bits, L)).astype(np.uint16)
    order = np.argsort(words, kind="stable")  # equal words end up side by side, in order of time
    again = words[order[1:]] == words[order[:-1]]
    distances = order + 1
    distances[1:] -= np.where(again, order[:-1] + 1, 0)
    tested = distances[order >= 10 * 2**L]  # the first words only fill the table
    statistic, K, (mean, variance) = np.log2(tested).mean(), len(tested), MAURER[L]
    c = 0.7 - 0.8 / L + (4 + 32 / L) * K ** (-3 / L) / 15
    z = (statistic - mean) / (c * math.sqrt(variance / K))
    seen = f"the distance back to a repeat averages {statistic:.4f} bits"
    finding = f"{seen}, where about {mean:.4f} is expected"
    return charted(Result("universal", finding, statistic, (tails.normal(z),)), statistic, mean)


def linear_complexity(
    bits: Data, M: int = 500, *, sts_compatible: bool = False, strict: bool = True
) -> Result:
    """Is the linear complexity of each block of M as near M / 2 as it should be?"""
    bits, M = as_bits(bits), integer("M", M, 10, 5000)
    if short := too_few("linear_complexity", bits, RECOMMENDED if strict else M):
        return short
    rows = blocks(bits, M)
    batch = 64 * max(1, 2**14 // M)  # rows at a time: few enough to stay in the processor's cache
    lengths = np.concatenate(
        [complexities(rows[i : i + batch]) for i in range(0, len(rows), batch)]
    )
    excess = (lengths - (M + 1) // 2) * (-1) ** M
    chances = [1 / 96, 1 / 32, 1 / 8, 1 / 2, 1 / 4, 1 / 16, 1 / 48]
    if sts_compatible:
        chances[0], chances[-1] = 0.01047, 0.020833
    what = f"the complexities of {len(rows):,} blocks"
    return classes("linear_complexity", what, excess, -3, chances)
