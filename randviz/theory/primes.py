"""Factors, multiplicative orders and primitive roots."""

import math
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from itertools import count

from flint import fmpz

from .._core.checks import integer
from .._core.spelling import spell
from ..engines.lcg import MAX_MODULUS


@lru_cache(maxsize=1024)
def factors(n: int) -> tuple[tuple[int, int], ...]:
    """The pairs (prime, exponent) of n, smallest prime first."""
    found: Counter[int] = Counter()
    for prime, exponent in fmpz(n).factor():
        found[int(prime)] += int(exponent)
    return tuple(sorted(found.items()))


def is_prime(n: int) -> bool:
    """Whether n is prime."""
    return factors(n) == ((n, 1),)


@lru_cache(maxsize=1024)
def totient(m: int) -> int:
    """How many of 1..m share no factor with m."""
    return int(fmpz(m).euler_phi())


def first_return(returns: Callable[[int], bool], m: int) -> int:
    """The least k > 0 with returns(k), for a walk on a cycle of a map a x + c mod m.

    Such maps form a group of m * totient(m) elements, so k divides that number.
    Start there, and strike out each prime for as long as the walk still comes home.
    """
    k = m * totient(m)
    primes = {q for p, _ in factors(m) for q, _ in ((p, 1), *factors(p - 1))}
    for q in primes:
        while k % q == 0 and returns(k // q):
            k //= q
    return k


def order(a: int, m: int) -> int:
    """The least k > 0 with a^k = 1 mod m, for a coprime to m."""
    return first_return(lambda k: pow(a, k, m) == 1, m)


def is_primitive_root(a: int, m: int) -> bool:
    """Whether the powers of a reach every residue that is coprime to m.

    For a prime m, that is when x -> a x mod m has the longest period possible, m - 1.
    """
    a, m = integer("a", a), integer("m", m, 2, MAX_MODULUS)
    return math.gcd(a, m) == 1 and order(a, m) == totient(m)


def primitive_root(m: int) -> int:
    """The smallest primitive root of m, such as 7 for 2**31 - 1. ValueError if m has none."""
    m = integer("m", m, 2, MAX_MODULUS)
    odd_primes = [p for p, _ in factors(m) if p > 2]
    if m not in (2, 4) and (m % 4 == 0 or len(odd_primes) != 1):
        raise ValueError(
            f"m = {spell(m)} has no primitive root: only 2, 4, the powers of an odd prime "
            "and their doubles do."
        )
    return next(a for a in count(1) if is_primitive_root(a, m))
