"""NIST's tests of how many ones there are, and how they run."""

import math

import numpy as np

from ..._core.checks import integer
from .. import tails
from ..result import Result, charted
from ..sample import Data
from .common import as_bits, blocks, classes, too_few

# least bits -> block size, first class and class chances, as NIST's code has them
LONGEST_RUNS = {
    750_000: (10_000, 10, [0.0882, 0.2092, 0.2483, 0.1933, 0.1208, 0.0675, 0.0727]),
    6272: (128, 4, [0.1174035788, 0.242955959, 0.249363483, 0.17517706, 0.102701071, 0.112398847]),
    128: (8, 1, [55 / 256, 94 / 256, 59 / 256, 48 / 256]),
}


def frequency(bits: Data, *, strict: bool = True) -> Result:
    """Are half the bits ones?"""
    bits = as_bits(bits)
    if short := too_few("frequency", bits, 100 if strict else 1):
        return short
    n, ones = len(bits), int(np.count_nonzero(bits))
    z = abs(2 * ones - n) / math.sqrt(n)
    result = Result("frequency", f"{ones:,} of {n:,} bits are ones", z, (tails.normal(z),))
    return charted(result, [n - ones, ones], n / 2)


def block_frequency(bits: Data, M: int = 128, *, strict: bool = True) -> Result:
    """Are half the bits ones in every block of M?"""
    bits, M = as_bits(bits), integer("M", M, 2)
    if short := too_few("block_frequency", bits, max(M, 100) if strict else M):
        return short
    ones = np.count_nonzero(blocks(bits, M), axis=1)
    count, statistic = len(ones), float(np.sum((2.0 * ones - M) ** 2)) / M
    what = f"the ones in {count:,} blocks"
    return charted(tails.against_chi_square("block_frequency", what, statistic, count), ones, M / 2)


def runs(bits: Data, *, strict: bool = True) -> Result:
    """Do the bits change as often as they should, given their share of ones?"""
    bits = as_bits(bits)
    if short := too_few("runs", bits, 100 if strict else 2):
        return short
    n, share = len(bits), np.count_nonzero(bits) / len(bits)
    count, mean = 1 + int(np.count_nonzero(bits[1:] != bits[:-1])), 2 * n * share * (1 - share)
    if abs(share - 0.5) > 2 / math.sqrt(n) or not mean:
        finding = "ones and zeros are too unequal, for which NIST sets p to 0"
        return Result("runs", finding, count, (0,))
    finding = f"{n:,} bits make {count:,} runs, where about {mean:,.0f} are expected"
    result = Result("runs", finding, count, (tails.normal((count - mean) / mean * math.sqrt(n)),))
    return charted(result, count, mean)


def longest_run(bits: Data) -> Result:
    """Is the longest run of ones in a block as long as it should be? The length sets M."""
    bits = as_bits(bits)
    if short := too_few("longest_run", bits, 128):
        return short
    M, first, chances = next(row for least, row in LONGEST_RUNS.items() if len(bits) >= least)
    starts = blocks(bits, M).view(bool)  # where a run of the length now in question starts
    longest = np.zeros(len(starts), dtype=np.intp)
    for _ in range(first + len(chances) - 1):
        longest += starts.any(axis=1)
        starts = starts[:, :-1] & starts[:, 1:]
    what = f"the longest runs of {len(longest):,} blocks"
    return classes("longest_run", what, longest, first, chances)
