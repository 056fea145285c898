"""Linear complexity: the length of the shortest XOR recurrence that writes a run of bits."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.checks import integer
from .result import Result, charted, not_applicable
from .sample import Data, take

MAX_BITS = 200_000  # the work grows as the square


def linear_complexity(
    source: Data, n: int = 50_000, *, bit: int = 0, modulus: int | None = None
) -> Result:
    """Does the complexity of one bit of each of up to n outputs keep up with n / 2?

    Bit 0 is the lowest. A generator made of XORs and shifts stops at the size of its state,
    which shows once n is over twice that: 19,937 for MT19937.
    source is a generator or an array, of which n values in range(modulus) are read.
    """
    sample = take(source, integer("n", n, 0, MAX_BITS), modulus)
    bit = integer("bit", bit, 0, sample.modulus.bit_length() - 2)
    # Below a multiple of 2 ** (bit + 1), the bit is exactly fair.
    fair = sample.values[sample.values < sample.modulus >> bit + 1 << bit + 1]
    n = len(fair)
    if n < 20:
        unit = "values" if n == len(sample) else "fair bits"
        return not_applicable("linear_complexity", 20, unit)
    profile = berlekamp_massey((fair >> bit & 1).astype(np.uint8))
    length = int(profile[-1])
    # Of the 2^n sequences, 2^min(2 L - 1, 2 n - 2 L) have complexity L > 0. Sum the nearer tail.
    tail = (2 * 4**length + 1) // 3 if 2 * length <= n else (4 ** (n - length + 1) - 1) // 3
    seen = f"bit {bit} of {n:,} values obeys a recurrence of length {length:,}"
    finding = f"{seen}, where about {n // 2:,} is expected"
    x = np.arange(1, n + 1)
    result = Result("linear_complexity", finding, length, (2 * tail / 2**n,))
    return charted(result, profile, x / 2, x=x)


def berlekamp_massey(bits: NDArray[np.uint8]) -> NDArray[np.intp]:
    """The linear complexity of every prefix. Bit i of an integer is the coefficient of x^i."""
    recurrence, earlier, recent, length = 1, 1, 0, 0
    profile = []
    for i, bit in enumerate(bits.tolist()):
        recent = recent << 1 | bit
        earlier <<= 1
        if (recurrence & recent).bit_count() % 2:  # a wrong prediction: an earlier one cancels it
            recurrence, before = recurrence ^ earlier, recurrence
            if 2 * length <= i:
                length, earlier = i + 1 - length, before
        profile.append(length)
    return np.array(profile, dtype=np.intp)


def complexities(blocks: NDArray[np.uint8]) -> NDArray[np.intp]:
    """The linear complexity of each row: the same algorithm, with 64 rows in each machine word."""
    count, size = blocks.shape

    def pack(bits: NDArray[Any]) -> NDArray[np.uint64]:
        return np.ascontiguousarray(np.packbits(bits, axis=-1)).view(np.uint64)

    padded = np.zeros((size, -(-count // 64) * 64), dtype=np.uint8)
    padded[:, :count] = blocks.T[::-1]
    backwards = pack(padded)
    recurrence = np.zeros((size + 2, backwards.shape[1]), dtype=np.uint64)
    shifted = np.zeros_like(recurrence)  # `earlier` is a view of this that slides back a row a step
    recurrence[0] = shifted[size] = ~np.uint64(0)
    length = np.zeros(padded.shape[1], dtype=np.intp)
    for i in range(size):
        now, earlier = recurrence[: i + 2], shifted[size - 1 - i : size + 1]
        wrong = np.bitwise_xor.reduce(now[:-1] & backwards[size - 1 - i :])
        grows = np.unpackbits(wrong.view(np.uint8)).view(bool) & (2 * length <= i)
        now ^= earlier & wrong
        earlier ^= now & pack(grows)  # where the length grows, this leaves the old recurrence
        length = np.where(grows, i + 1 - length, length)
    return length[:count]
