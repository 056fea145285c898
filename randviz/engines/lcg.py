"""The linear congruential generator: multiply, add, keep the remainder."""

from .._core.checks import integer
from .._core.stream import MAX_STEPS
from .._core.types import Floats, Outputs
from . import blocks
from .base import Engine

MAX_MODULUS = 2**128


class LCG(Engine):
    """x -> (a x + c) mod m, starting from x = seed. The output is the new state.

    The modulus m is from 2 to 2**128. The multiplier a, the increment c and the seed are any
    integers, and are reduced mod m. LCG(3, 1, 7, seed=1) gives 4, 6, 5, 2, 0, 1.
    """

    _x: int

    def step(self, x: int) -> int:
        """The state that follows x. The engine stays put."""
        return (self.a * x + self.c) % self.m

    def __next__(self) -> int:
        self._x = self.step(self._x)
        return self._x

    def __init__(self, a: int, c: int, m: int, seed: int = 1) -> None:
        self.a, self.c, self.m, self._x = reduced(a, c, m, seed)
        self.modulus = self.m

    def __repr__(self) -> str:
        return f"LCG(a={self.a}, c={self.c}, m={self.m}, seed={self._x})"

    @property
    def state(self) -> int:
        return self._x

    @property
    def longest_period(self) -> int:  # type: ignore[override]
        # With m a power of two and a odd, the period is a power of two and there is no tail.
        if self.m.bit_count() == 1 and self.a % 2:
            for j in range(self.m.bit_length()):
                if after_steps(self.a, self.c, self.m, self._x, 2**j) == self._x:
                    return 2**j
        return self.m if self.c else self.m - 1

    def _jump(self, k: int) -> None:
        self._x = after_steps(self.a, self.c, self.m, self._x, k)

    def _raw(self, n: int) -> Outputs:
        if n < blocks.FEW:
            return super()._raw(n)
        if not blocks.fits_a_word(self.m):
            integer("n, with a modulus that needs Python's long integers,", n, 0, MAX_STEPS)
        out = blocks.states(self.a, self.c, self.m, self._x, n)
        self._x = int(out[-1])
        return out

    def _uniforms(self, n: int) -> Floats:
        if n < blocks.BLOCK or not (self.m > 2**64 and self.m.bit_count() == 1):
            return super()._uniforms(n)
        u = blocks.wide_uniforms(self.a, self.c, self.m, self._x, n)
        self._jump(n)
        return u


def jump_ahead(a: int, c: int, m: int, k: int) -> tuple[int, int]:
    """The (A, C) for which one step of x -> A x + C equals k steps of x -> a x + c, mod m."""
    if a <= 1:
        return pow(a, k, m), c * (k if a == 1 else min(k, 1)) % m
    # C = c (a^k - 1) / (a - 1). Working mod (a - 1) m keeps that division exact.
    power = pow(a, k, (a - 1) * m)
    return power % m, c * ((power - 1) // (a - 1)) % m


def after_steps(a: int, c: int, m: int, x: int, k: int) -> int:
    """The state k steps on from x."""
    big_a, big_c = jump_ahead(a, c, m, k)
    return (big_a * x + big_c) % m


def reduced(a: int, c: int, m: int, seed: int = 0, most: int = MAX_MODULUS) -> tuple[int, ...]:
    """Check an LCG's parameters and reduce them mod m."""
    m = integer("m", m, 2, most)
    return integer("a", a) % m, integer("c", c) % m, m, integer("seed", seed) % m
