"""An LCG in bulk. Many steps make one LCG step, so a block of states gives the next block."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .._core.types import Floats, Outputs

Words = NDArray[np.integer]

BLOCK = 2**14  # states made at once: 128 kB, which stays in the processor's cache
FEW = 64  # for fewer than this, plain Python is quicker than NumPy
MASK31, MASK32, MASK64 = 2**31 - 1, 2**32 - 1, 2**64 - 1


def fits_a_word(m: int) -> bool:
    """Whether a step mod m can be taken in 64-bit arithmetic."""
    return m <= 2**62 or 2**64 % m == 0


def states(a: int, c: int, m: int, x: int, n: int) -> Outputs:
    """The n >= 1 states after x: uint64, or Python ints when m is above 2**64."""
    out = np.empty(n, dtype=np.uint64 if fits_a_word(m) else object)
    out[0] = (a * x + c) % m
    step = _shoup_step if 2**32 < m < 2**62 and m.bit_count() > 1 else _step
    for old, new, big_a, big_c in _blocks(a, c, m, n):
        step(big_a, big_c, m, out[old], out[new])
    return out if m > 2**64 else out.astype(np.uint64, copy=False)


def _blocks(a: int, c: int, m: int, n: int) -> Iterator[tuple[slice, slice, int, int]]:
    """Each block after the first state: where it comes from, where it goes, and its a and c."""
    done = width = 1
    while done < n:
        end = min(done + width, n)
        yield slice(done - width, end - width), slice(done, end), a, c
        done = end
        if width < BLOCK:
            width, a, c = 2 * width, a * a % m, (a * c + c) % m


def _step(a: int, c: int, m: int, x: Words, out: Words) -> None:
    """Exact if a x + c fits in the array's type, or if its wrap-around is a multiple of m."""
    np.multiply(x, a, out=out)
    if c:
        out += c
    if m.bit_count() == 1:
        out &= m - 1
    else:
        out -= out // m * m  # NumPy divides far faster than it takes %


def _shoup_step(a: int, c: int, m: int, x: Words, out: Words) -> None:
    """Shoup's method, for m below 2**62: a is fixed, so divide it by m once and for all.

    With x in two halves, a x + c = b high + a low + c mod m, where b = 2**31 a mod m. Knowing
    b / m, a / m and c / m to 32 bits gives that sum's quotient by m, or one less. What is left
    is below 2 m, so it comes out right even though the products wrap round.
    """
    high, low, b = x >> 31, x & MASK31, (a << 31) % m
    quotient = high * ((b << 32) // m)
    quotient += low * ((a << 32) // m)
    quotient += (c << 32) // m
    quotient >>= 32
    high *= b
    low *= a
    quotient *= m
    np.add(high, low, out=out)
    out += c
    out -= quotient
    np.minimum(out, out - m, out=out)  # below m, subtracting wraps round to something vast


def wide_uniforms(a: int, c: int, m: int, x: int, n: int) -> Floats:
    """The n states after x over m, correctly rounded, for m a power of two up to 2**128.

    Scaled up to m = 2**128, a state is two words, and only one block of them is kept.
    """
    c, x = c * (2**128 // m), x * (2**128 // m)
    u = np.empty(n)
    high, low = np.array([divmod((a * x + c) % 2**128, 2**64)], dtype=np.uint64).T
    u[:1] = _fraction(high, low)
    for _, new, big_a, big_c in _blocks(a, c, 2**128, n):
        size = new.stop - new.start
        block = _wide_step(big_a, big_c, high[:size], low[:size])
        u[new] = _fraction(*block)
        growing = len(high) < BLOCK
        high, low = np.concatenate([(high, low), block], axis=1) if growing else block
    return u


def _wide_step(a: int, c: int, high: Words, low: Words) -> tuple[Words, Words]:
    """a x + c mod 2**128. What the low words carry up comes from long multiplication."""
    a0, a1, x0, x1 = a & MASK32, a >> 32 & MASK32, low & MASK32, low >> 32
    first = ((x0 * a0 + (c & MASK32)) >> 32) + x1 * a0 + (c >> 32 & MASK32)
    second = (first & MASK32) + x0 * a1
    carry = x1 * a1 + (first >> 32) + (second >> 32)
    top = high * (a & MASK64) + low * (a >> 64) + (c >> 64) + carry
    return top, low * (a & MASK64) + (c & MASK64)


def _fraction(high: Words, low: Words) -> Floats:
    """(high 2**64 + low) / 2**128, rounded once."""
    # Bits far below a double's 53 matter only in whether any is set, which breaks a tie.
    u = (high >> 1 | high & 1 | (low != 0)).view(np.int64) * 2.0**-63
    small = np.flatnonzero(high < 2**55)  # too few bits for that
    u[small] = (high[small].astype(object) << 64 | low[small].astype(object)) / 2**128
    return u
