"""An LCG that hides its low bits, which are its worst. Java and Visual C++ both do this."""

import numpy as np

from .._core.checks import integer
from .._core.types import Outputs
from .base import Engine
from .lcg import LCG


class TruncatedLCG(Engine):
    """x -> (a x + c) mod m, and the output is x >> shift: the new state less its low bits.

    a, c, m and seed are as for LCG, and the attribute lcg is that LCG. shift is how many bits
    are hidden. TruncatedLCG(214013, 2531011, 2**31, seed=1, shift=16) gives 41, 18467, 6334.
    """

    def __next__(self) -> int:
        return next(self.lcg) >> self.shift

    def __init__(self, a: int, c: int, m: int, seed: int = 1, shift: int = 16) -> None:
        self.lcg = LCG(a, c, m, seed)
        top = self.lcg.m - 1
        self.shift = integer("shift", shift, 0, top.bit_length() - 1)
        self.modulus = (top >> self.shift) + 1

    def __repr__(self) -> str:
        return f"Truncated{repr(self.lcg)[:-1]}, shift={self.shift})"

    @property
    def state(self) -> int:
        return self.lcg.state

    @property
    def longest_period(self) -> int:  # type: ignore[override]
        return self.lcg.longest_period

    def _jump(self, k: int) -> None:
        self.lcg.jump(k)

    def _raw(self, n: int) -> Outputs:
        out = self.lcg.raw(n)
        out >>= self.shift
        return out if self.modulus > 2**64 else out.astype(np.uint64, copy=False)


def lcg_inside(engine: Engine) -> LCG | None:
    """The LCG whose states an engine shows, whole or less their low bits, if there is one."""
    inner = engine.lcg if isinstance(engine, TruncatedLCG) else engine
    return inner if isinstance(inner, LCG) else None
