"""Von Neumann's middle-square method: square the number and keep the middle digits."""

import numpy as np

from .._core.checks import integer
from .._core.types import Outputs
from .base import Engine
from .cycles import tail_and_period
from .lanes import Word

MAX_DIGITS = 100
SEARCH = 10**6  # how far to look for the cycle


def middle_square(x: Word, digits: int) -> Word:
    """The middle digits of x squared, once leading zeros have made that 2 * digits long."""
    return x**2 // 10 ** (digits // 2) % 10**digits


class MiddleSquare(Engine):
    """The seed's last digits, an even number of them, are the state. The output is the new state.

    Every seed is allowed, even one that never moves: their fates are what this engine shows.
    """

    def __init__(self, seed: int = 1234, digits: int = 4) -> None:
        self.digits = integer("digits", digits, 2, MAX_DIGITS)
        if self.digits % 2:
            raise ValueError(f"digits must be even, for the square to have a middle, not {digits}.")
        self.modulus = 10**self.digits
        self._x = integer("seed", seed, 0) % self.modulus

    def __repr__(self) -> str:
        return f"MiddleSquare(seed={self._x}, digits={self.digits})"

    @property
    def state(self) -> int:
        return self._x

    def __next__(self) -> int:
        self._x = middle_square(self._x, self.digits)
        return self._x

    def _raw(self, n: int) -> Outputs:
        found = tail_and_period(self, min(n, SEARCH)) if n > 256 else None
        if found is None:
            return super()._raw(n)
        tail, period = found
        start, cycle = super()._raw(tail), super()._raw(period)
        self._jump((n - tail) % period)
        return np.concatenate([start, np.tile(cycle, n // period + 1)[: n - tail]])

    def _jump(self, k: int) -> None:
        found = tail_and_period(self, min(k, SEARCH)) if k > 256 else None
        if found is not None:
            tail, period = found
            k = tail + (k - tail) % period
        for _ in range(self._within_reach("k", k, self._longest_skip)):
            next(self)
