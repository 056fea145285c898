"""Lagged Fibonacci generators: each word is the difference, or the sum, of two earlier ones."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from .._core.checks import integer, real
from .._core.spelling import quote
from . import seeding
from .lanes import LaneEngine, Lanes, Word

MAX_LAG = 10_000


def lagged_fibonacci(x: list[Word], long: int, short: int, mask: int, add: bool = False) -> Word:
    """The word that follows the words x. The mask 2**bits - 1 reduces it mod 2**bits."""
    return (x[-long] + x[-short] if add else x[-long] - x[-short]) & mask


class LaggedFibonacci(LaneEngine):
    """x[k] = x[k - long] - x[k - short] mod 2**bits, for lags = (long, short).

    add=True takes their sum instead. The seed is hashed to fill the state. state, the last long
    words with the oldest first, replaces the seed.
    """

    def __init__(
        self,
        seed: int = 1,
        lags: tuple[int, int] = (17, 5),
        *,
        bits: int = 32,
        add: bool = False,
        state: Sequence[int] | None = None,
    ) -> None:
        self.lags = long, _ = _checked(lags)
        self.bits, self.add = integer("bits", bits, 1, 64), bool(add)
        self.modulus = 2**self.bits
        self._mask = self.modulus - 1
        if state is None:
            state = [word & self._mask for word in seeding.expand(seed, long)]
            state[0] |= 1  # the full period needs one odd word
        self._words = seeding.words("state", state, long, self.bits)
        if not any(self._words):
            why = "sums and differences of 0 only ever give 0"
            raise seeding.stuck("state", self.state, type(self).__name__, why)
        self._dtype = np.uint32 if self.bits <= 32 else np.uint64
        self.longest_period = (2**long - 1) * 2 ** (self.bits - 1)
        # Each bit of a jump, and each lane, costs long**2 multiplications.
        self._lane_cost = 0.02 + long**2 / 10_000
        self._jump_bits = min(self._jump_bits, 2**32 // long**2)

    def __repr__(self) -> str:
        return (
            f"LaggedFibonacci(lags={self.lags}, bits={self.bits}, add={self.add}, "
            f"state={_brief(self.state)})"
        )

    def _step(self, words: list[Word]) -> Word:
        long, short = self.lags
        new = lagged_fibonacci(words, long, short, self._mask, self.add)
        words.append(new)
        del words[0]
        return new

    def _jump_lanes(self, lanes: Lanes, k: int) -> Lanes:
        # The word k places after any window of the sequence is a fixed mixture of that window.
        long, short = self.lags
        x = np.empty((2 * long - 1, lanes.shape[1]), dtype=self._dtype)
        x[:long] = lanes
        combine = np.add if self.add else np.subtract
        for i in range(long, len(x), short):
            block = x[i : i + short]
            combine(x[i - long :][: len(block)], x[i - short :][: len(block)], out=block)
        mixture = _mixture(long, short, self.add, k).astype(self._dtype)
        return np.einsum("ilj,j->il", sliding_window_view(x, long, axis=0), mixture) & self._mask


class FloatFibonacci(LaggedFibonacci):
    """The floating-point form: u[k] = u[k - long] - u[k - short], plus 1 if that is negative.

    On multiples of 2**-53 that arithmetic never rounds, so it is the 53-bit integer generator
    with the point moved. The state is in floats, and random() gives the u[k] exactly.
    """

    def __init__(
        self,
        seed: int = 1,
        lags: tuple[int, int] = (17, 5),
        *,
        state: Sequence[float] | None = None,
    ) -> None:
        words = None
        if state is not None:
            given = seeding.items("state", state, _checked(lags)[0])
            floats = [real(f"state[{i}]", u, 0) for i, u in enumerate(given)]
            if max(floats) >= 1:
                raise ValueError(f"state must hold floats below 1, not {max(floats)}.")
            words = [int(u * 2**53) for u in floats]
        super().__init__(seed, lags, bits=53, state=words)

    def __repr__(self) -> str:
        return f"FloatFibonacci(lags={self.lags}, state={_brief(self.state)})"

    @property
    def state(self) -> tuple[float, ...]:
        return tuple(word / 2**53 for word in self._words)


class Glibc(LaggedFibonacci):
    """The GNU C library's rand(): r[k] = r[k - 31] + r[k - 3] mod 2**32, less its lowest bit.

    seed is what srand is given. state, 31 words with the oldest first, replaces it.
    """

    def __init__(self, seed: int = 1, *, state: Sequence[int] | None = None) -> None:
        super().__init__(lags=(31, 3), add=True, state=_srand(seed) if state is None else state)
        self.modulus = 2**31

    def __repr__(self) -> str:
        return f"Glibc(state={_brief(self.state)})"

    def _step(self, words: list[Word]) -> Word:
        return super()._step(words) >> 1


def _srand(seed: int) -> list[int]:
    """The state after srand(seed): 31 words of the minimal standard LCG, and 310 steps."""
    r = [integer("seed", seed, 0) % 2**32 or 1]
    x = r[0] - 2**32 if r[0] >= 2**31 else r[0]  # C reads the seed as a signed number
    for _ in range(30):
        x = 16807 * x % (2**31 - 1)
        r.append(x)
    r += r[:3]
    for _ in range(310):
        r.append((r[-31] + r[-3]) % 2**32)
    return r[-31:]


def _checked(lags: tuple[int, int]) -> tuple[int, int]:
    long, short = (integer("each lag", lag, 1, MAX_LAG) for lag in seeding.items("lags", lags, 2))
    if long <= short:
        raise ValueError(f"lags must be (long, short) with long > short, not {quote(lags)}.")
    return long, short


def _brief(state: Sequence[float]) -> str:
    return str(state) if len(state) <= 5 else f"({state[0]}, {state[1]}, ..., {state[-1]})"


@lru_cache(maxsize=256)
def _mixture(long: int, short: int, add: bool, k: int) -> NDArray[np.uint64]:
    """The c with x[k] = c[0] x[0] + ... + c[long - 1] x[long - 1], mod 2**64.

    They are the coefficients of t**k, once the recurrence has removed every high power of t.
    """
    from flint import fmpz_mod_poly_ctx

    t = fmpz_mod_poly_ctx(2**64).gen()
    recurrence = t**long - 1 - t ** (long - short) * (1 if add else -1)
    c = [int(coefficient) for coefficient in t.pow_mod(k, recurrence).coeffs()]
    return np.array(c + [0] * (long - len(c)), dtype=np.uint64)
