"""Marsaglia's multiply-with-carry generators.

Each is a multiplicative LCG in disguise. With base b and multiplier a, the step
y -> a (y mod b) + y div b multiplies y by a modulo a b - 1, and that is how they jump.
"""

from collections.abc import Sequence

import numpy as np

from . import seeding
from .lanes import LaneEngine, Lanes, Word

MASK = 2**32 - 1


def mwc(z: Word, w: Word) -> tuple[list[Word], Word]:
    """The next state, and the output. Each of z and w holds a carry above a 16-bit value."""
    z = 36969 * (z & 0xFFFF) + (z >> 16)
    w = 18000 * (w & 0xFFFF) + (w >> 16)
    return [z, w], ((z << 16) + w) & MASK


def mother(x4: Word, x3: Word, x2: Word, x1: Word, carry: Word) -> tuple[list[Word], Word]:
    """The next state, and the output, from the last four outputs, oldest first, and the carry."""
    s = 2111111111 * x4 + 1492 * x3 + 1776 * x2 + 5115 * x1 + carry
    x = s & MASK
    return [x3, x2, x1, x, s >> 32], x


class MWC(LaneEngine):
    """The 36969/18000 pair, with 32 bits of output and a period of about 2**59.

    The seed is hashed to fill the state. state, the pair (z, w), replaces the seed.
    """

    modulus = 2**32
    _dtype = np.uint32
    _lane_cost = 0.002
    multipliers = (36969, 18000)  # of the two equivalent LCGs
    moduli = (36969 * 2**16 - 1, 18000 * 2**16 - 1)
    longest_period = (moduli[0] // 2) * (moduli[1] // 2)

    def __init__(self, seed: int = 1, *, state: Sequence[int] | None = None) -> None:
        if state is None:
            state = [1 + word % (p - 1) for word, p in zip(seeding.expand(seed, 2), self.moduli)]
        self._words = seeding.words("state", state, 2)
        for name, word, p in zip("zw", self._words, self.moduli):
            if word % p == 0:
                why = f"{name} is a multiple of {p}, so that half settles on one value for ever"
                raise seeding.stuck("state", self.state, "mwc", why)

    def _step(self, words: list[Word]) -> Word:
        words[:], output = mwc(*words)
        return output

    def _jump_lanes(self, lanes: Lanes, k: int) -> list[Lanes]:
        halves = zip(lanes.astype(np.uint64), self.multipliers, self.moduli)
        return [half * pow(a, k, p) % p for half, a, p in halves]


class Mother(LaneEngine):
    """The four-lag "Mother of all", with 32 bits of output and a period of about 2**158.

    The seed is hashed to fill the state. state, four words oldest first and then the carry,
    replaces the seed. Each output is the leading 32 bits of y / m, where y -> a y mod m.
    """

    modulus = 2**32
    _lane_cost = 0.08
    # The equivalent LCG, and what each word of the state adds to that LCG's one large number.
    a = 2111111111 * 2**96 + 1492 * 2**64 + 1776 * 2**32 + 5115
    m = a * 2**32 - 1
    _WEIGHTS = np.array([a >> 96, a >> 64, a >> 32, a, 1], dtype=object)
    longest_period = m // 2

    def __init__(self, seed: int = 1, *, state: Sequence[int] | None = None) -> None:
        if state is None:
            *x, c = seeding.expand(seed, 5)
            state = [*(word & MASK for word in x), 1 + c % 2**30]  # no such carry can be stuck
        self._words = seeding.words("state", state, 5)
        if self.y == 0:
            why = "the sum and its carry give back the same word at every step"
            raise seeding.stuck("state", self.state, "mother", why)

    @property
    def y(self) -> int:
        """The state of the equivalent LCG."""
        return self._WEIGHTS @ np.array(self._words, dtype=object) % self.m

    def _step(self, words: list[Word]) -> Word:
        words[:], output = mother(*words)
        return output

    def _jump_lanes(self, lanes: Lanes, k: int) -> list[Lanes]:
        y = self._WEIGHTS @ lanes.astype(object) * pow(self.a, k, self.m) % self.m
        # The latest outputs are the leading digits of y / m in base 2**32. The rest is carry.
        digits = (y << 128) // self.m
        low, high = (digits & 2**64 - 1).astype(np.uint64), (digits >> 64).astype(np.uint64)
        x4, x3, x2, x1 = low & MASK, low >> 32, high & MASK, high >> 32
        rest = (y & MASK).astype(np.uint64) - (2111111111 * x4 + 1492 * x3 + 1776 * x2 + 5115 * x1)
        return [x4, x3, x2, x1, rest & MASK]
