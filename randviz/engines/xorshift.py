"""Marsaglia's xorshift: three shifts and three exclusive ors."""

import numpy as np

from .._core.checks import integer
from . import linear
from .lanes import LaneEngine, Lanes, Word
from .seeding import items, stuck

MASK = 2**32 - 1
SHIFTS = (13, 17, 5)


def xorshift_stages(x: Word, a: int, b: int, c: int) -> list[Word]:
    """A 32-bit word, or an array of them, and what it has become after each of the three xors."""
    x1 = x ^ ((x << a) & MASK)
    x2 = x1 ^ (x1 >> b)
    x3 = x2 ^ ((x2 << c) & MASK)
    return [x, x1, x2, x3]


def xorshift(x: Word, a: int, b: int, c: int) -> Word:
    """The state that follows x."""
    return xorshift_stages(x, a, b, c)[-1]


class Xorshift32(LaneEngine):
    """The 32-bit xorshift. The seed, mod 2**32, is the state, and the output is the new state.

    The three shifts go left, right and left, each by 1 to 31 places.
    """

    modulus = 2**32
    longest_period = 2**32 - 1
    _dtype = np.uint32

    def __init__(self, seed: int = 2463534242, shifts: tuple[int, int, int] = SHIFTS) -> None:
        self.shifts = tuple(integer("each shift", s, 1, 31) for s in items("shifts", shifts, 3))
        self._words = [integer("seed", seed, 0) & MASK]
        if self.state == 0:
            why = "its low 32 bits are all 0, and shifts and xors of 0 only ever give 0"
            raise stuck("seed", seed, "xorshift32", why)
        if xorshift(self.state, *self.shifts) == self.state:
            raise stuck("seed", seed, "xorshift32", f"shifts {self.shifts} send it to itself")

    def __repr__(self) -> str:
        return f"Xorshift32(seed={self.state}, shifts={self.shifts})"

    def _step(self, words: list[Word]) -> Word:
        words[0] = xorshift(words[0], *self.shifts)
        return words[0]

    def _jump_lanes(self, lanes: Lanes, k: int) -> Lanes:
        return linear.jump_ahead(xorshift, lanes, k, *self.shifts)
