"""The tails and cycles of an LCG, found by number theory where walking is too slow."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._core.checks import integer
from .._core.spelling import spell
from ..engines.lcg import after_steps, jump_ahead, reduced
from .primes import factors, first_return, is_prime, is_primitive_root, order


@dataclass(frozen=True)
class Orbit:
    """After tail steps the seed is on a cycle of period states."""

    tail: int
    period: int


def orbit(a: int, c: int, m: int, seed: int) -> Orbit:
    """The exact tail and period of x -> (a x + c) mod m from seed, for m up to 2**128.

    orbit(3, 1, 7, seed=1) has .tail 0 and .period 6. For any other engine, see find_orbit.
    """
    a, c, m, x = reduced(a, c, m, seed)
    # Split m in two. Modulo the primes that divide a, all states sink to one fixed point
    # within log2(m) steps. Modulo the rest, the step can be undone, so there is no tail.
    sinking = math.prod(p**e for p, e in factors(m) if a % p == 0)
    tail = 0
    while (a * x + c - x) % sinking:
        x = (a * x + c) % m
        tail += 1
    return Orbit(tail, first_return(lambda k: after_steps(a, c, m, x, k) == x, m))


def cycle_structure(a: int, c: int, m: int) -> dict[int, int]:
    """The cycles of x -> (a x + c) mod m, as {length: how many}, longest first.

    cycle_structure(3, 1, 7) is {6: 1, 1: 1}: one cycle of six states, and one fixed point.
    """
    a, c, m, _ = reduced(a, c, m)
    # A state is one residue per prime power of m, and its period is the lcm of theirs.
    states = Counter({1: 1})
    for p, e in factors(m):
        combined: Counter[int] = Counter()
        for length, count in _states_by_period(a, c, p, e).items():
            for other_length, other_count in states.items():
                combined[math.lcm(length, other_length)] += count * other_count
        states = combined
    return {length: states[length] // length for length in sorted(states, reverse=True)}


def period_table(m: int, seed: int) -> NDArray[np.int32]:
    """orbit's period for every LCG mod m, as table[c, a]. It is quicker to walk them together."""
    m = integer("m", m, 2, 1000)
    c, a = np.indices((m, m), dtype=np.int32)
    x = np.full_like(a, integer("seed", seed) % m)
    for _ in range(m.bit_length()):  # no tail is longer than this
        x = (a * x + c) % m
    home, periods = x, np.zeros_like(a)
    for k in range(1, m + 1):
        x = (a * x + c) % m
        periods[(x == home) & (periods == 0)] = k
    return periods


def _states_by_period(a: int, c: int, p: int, e: int) -> dict[int, int]:
    if a % p == 0:
        return {1: 1}
    q, base = p**e, order(a, p)
    found, seen = {}, 0
    # Each possible period divides the next, so each count includes all the earlier ones.
    for k in [1, *(base * p**j for j in range(e + 1))]:
        big_a, big_c = jump_ahead(a, c, q, k)
        solutions = math.gcd(big_a - 1, q)  # of (A - 1) x + C = 0 mod q, if it has any
        if big_c % solutions == 0 and solutions > seen:
            found[k], seen = solutions - seen, solutions
    return found


@dataclass(frozen=True)
class Condition:
    """One line of a checklist, and why it holds or fails here."""

    rule: str
    holds: bool
    reason: str


@dataclass(frozen=True)
class HullDobell:
    """The three conditions that together are equivalent to period m. True when all hold."""

    conditions: tuple[Condition, ...]

    @property
    def full_period(self) -> bool:
        return all(condition.holds for condition in self.conditions)

    def __bool__(self) -> bool:
        return self.full_period

    def __str__(self) -> str:
        return "\n".join(
            f"{'holds' if line.holds else 'FAILS'}  {line.rule}: {line.reason}"
            for line in self.conditions
        )


def hull_dobell(a: int, c: int, m: int) -> HullDobell:
    """Whether x -> (a x + c) mod m has period m from every seed.

    The result is true or false, and printing it gives the three conditions with their reasons.
    """
    a, c, m, _ = reduced(a, c, m)
    shared = math.gcd(c, m)
    primes = [p for p, _ in factors(m)]
    missing = [p for p in primes if (a - 1) % p]

    def divisible(holds: bool, divisors: list[int]) -> str:
        listed = (" and " if holds else " or ").join(map(spell, divisors))
        return f"a - 1 = {spell(a - 1)} is {'' if holds else 'not '}divisible by {listed}"

    fourth = m % 4 != 0 or (a - 1) % 4 == 0
    of_primes = divisible(not missing, missing or primes)
    of_four = divisible(fourth, [4]) if m % 4 == 0 else "4 does not divide m"
    conditions = (
        Condition("c and m share no factor", shared == 1, f"gcd(c, m) = {spell(shared)}"),
        Condition("every prime of m divides a - 1", not missing, of_primes),
        Condition("if 4 divides m, it divides a - 1", fourth, of_four),
    )
    return HullDobell(conditions)


def multiplicative_conditions(a: int, m: int, seed: int) -> tuple[Condition, ...]:
    """The three conditions for x -> a x mod m, which has c = 0, to visit every state but 0."""
    a, _, m, seed = reduced(a, 0, m, seed)
    prime, powers = is_prime(m), "a shares a factor with m"
    if math.gcd(a, m) == 1:
        k = order(a, m)
        powers = f"the powers of a repeat after {spell(k) if len(spell(k)) <= 15 else f'{k:.3g}'}"
    return (
        Condition("m is prime", prime, f"{spell(m)} is {'' if prime else 'not '}prime"),
        Condition("a is a primitive root of m", is_primitive_root(a, m), powers),
        Condition("the seed is not 0 mod m", seed != 0, f"the seed is {spell(seed)} mod m"),
    )
