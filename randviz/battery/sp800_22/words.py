"""NIST's tests of how often short words of bits occur."""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ..._core.checks import integer
from .. import tails
from ..patterns import cyclic_counts, shorter, windows
from ..result import Result, charted
from ..sample import Data
from .common import RECOMMENDED, as_bits, blocks, classes, too_few


@cache
def templates(m: int) -> tuple[int, ...]:
    """The m-bit words that cannot overlap themselves, in increasing order."""
    return tuple(w for w in range(2**m) if all(w >> m - k != w % 2**k for k in range(1, m)))


def non_overlapping_template(bits: Data, m: int = 9, N: int = 8, *, strict: bool = True) -> Result:
    """Does each template occur as often as it should in N blocks? One p-value a template."""
    bits, m, N = as_bits(bits), integer("m", m, 2, 12), integer("N", N, 1, 100)
    # NIST names no minimum. Counts are near enough normal once a block expects 20 matches.
    if short := too_few("non_overlapping_template", bits, N * (20 * 2**m + m - 1 if strict else m)):
        return short
    M, words = len(bits) // N, np.array(templates(m))
    # These templates cannot overlap, so skipping past each match would change no count.
    rows = bits[: N * M].reshape(N, M)
    counts = np.array([np.bincount(windows(row, m), minlength=2**m)[words] for row in rows])
    mean, variance = (M - m + 1) / 2**m, M * (1 / 2**m - (2 * m - 1) / 4**m)
    statistics = np.sum((counts - mean) ** 2, axis=0) / variance
    worst = int(statistics.argmax())
    seen = f"of {len(words)} templates {words[worst]:0{m}b} fits worst"
    finding = f"{seen}, with chi-square {statistics[worst]:,.1f} on {N} blocks"
    p_values = tuple(tails.chi_square(statistic, N) for statistic in statistics)
    result = Result("non_overlapping_template", finding, statistics[worst], p_values)
    return charted(result, counts.sum(axis=0), N * mean, x=words)


def overlapping_template(
    bits: Data, m: int = 9, M: int = 1032, *, sts_compatible: bool = False, strict: bool = True
) -> Result:
    """How many blocks of M hold 0, 1, ... 5 or more runs of m ones, overlaps counted?"""
    bits, m = as_bits(bits), integer("m", m, 2, 16)
    M = integer("M", M, m + 5, 16 * 2**m)  # outside this, some class is all but impossible
    if short := too_few("overlapping_template", bits, max(M, RECOMMENDED) if strict else M):
        return short
    starts = blocks(bits, M)[:, : M - m + 1].copy()
    for k in range(1, m):
        starts &= blocks(bits, M)[:, k : M - m + 1 + k]
    matches = np.count_nonzero(starts, axis=1)
    # To six figures, as the corrected chances are published, so that p-values agree with others'.
    exact = [float(f"{chance:.6g}") for chance in overlap_chances(m, M)]
    chances = _limiting_chances(m, M) if sts_compatible else exact
    what = f"the runs of {m} ones in {len(matches):,} blocks"
    return classes("overlapping_template", what, matches, 0, chances)


def overlap_chances(m: int, M: int) -> NDArray[np.float64]:
    """The exact chances, from a Markov chain on (matches so far, ones in a row)."""
    step = np.zeros((6, m, 6, m))
    for matches, ones in np.ndindex(6, m):
        step[matches, ones, matches, 0] += 0.5
        step[matches, ones, min(matches + (ones == m - 1), 5), min(ones + 1, m - 1)] += 0.5
    return np.linalg.matrix_power(step.reshape(6 * m, 6 * m), M)[0].reshape(6, m).sum(axis=1)


def _limiting_chances(m: int, M: int) -> list[float]:
    """The compound Poisson approximation that NIST's code uses."""
    eta = (M - m + 1) / 2 ** (m + 1)
    chances = [math.exp(-eta)]
    for u in range(1, 5):
        terms = (math.comb(u - 1, k - 1) * eta**k / math.factorial(k) for k in range(1, u + 1))
        chances.append(math.exp(-eta) * sum(terms) / 2**u)
    return [*chances, 1 - sum(chances)]


def serial(bits: Data, m: int = 16, *, strict: bool = True) -> Result:
    """Are all m-bit words equally common? The p-values are for first and second differences."""
    bits, m = as_bits(bits), integer("m", m, 2, 24)
    if short := too_few("serial", bits, 2 ** (m + 3) if strict else m):
        return short
    counts = cyclic_counts(bits, m)
    rows = counts, shorter(counts), shorter(shorter(counts))
    psi = [tails.pearson(row, len(bits) / len(row)) for row in rows]
    first, second, dof = psi[0] - psi[1], psi[0] - 2 * psi[1] + psi[2], 2 ** (m - 1)
    finding = f"the {m}-bit words give chi-square {first:,.1f}, where about {dof:,} is expected"
    p_values = tails.chi_square(first, dof), tails.chi_square(second, dof // 2)
    return charted(Result("serial", finding, first, p_values), counts, len(bits) / 2**m)


def approximate_entropy(bits: Data, m: int = 10, *, strict: bool = True) -> Result:
    """Is a bit still a full surprise when the m before it are known?"""
    from scipy.special import entr

    bits, m = as_bits(bits), integer("m", m, 1, 23)
    if short := too_few("approximate_entropy", bits, 2 ** (m + 6) if strict else m + 1):
        return short
    n, counts = len(bits), cyclic_counts(bits, m + 1)
    entropy = entr(counts / n).sum() - entr(shorter(counts) / n).sum()
    statistic, what = 2 * n * (math.log(2) - entropy), f"the bits that follow {m}-bit words"
    result = tails.against_chi_square("approximate_entropy", what, statistic, 2**m)
    return charted(result, counts, n / len(counts))
