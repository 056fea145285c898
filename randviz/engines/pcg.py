"""O'Neill's PCG: an LCG whose weak bits are hidden by a good output function.

PCG32 steps by the function pcg32. PCG64's stream comes from NumPy, and
tests/engines/test_plain.py holds it to the function pcg64.
"""

from collections.abc import Sequence

import numpy as np

from .._core.checks import integer
from .._core.types import Outputs
from . import seeding
from .base import Engine
from .lanes import LaneEngine, Lanes, Word
from .lcg import jump_ahead

MULTIPLIER, MULTIPLIER_128 = 6364136223846793005, 0x2360ED051FC65DA44385DF649FCCF645
MASK32, MASK64 = 2**32 - 1, 2**64 - 1


def pcg32(x: Word, increment: int) -> tuple[Word, Word]:
    """The next state, and the output from x: xorshift the high bits, and rotate by the top five."""
    word, turn = ((x ^ (x >> 18)) >> 27) & MASK32, x >> 59
    output = ((word >> turn) | (word << (32 - turn))) & MASK32
    return (MULTIPLIER * x + increment) & MASK64, output


def pcg32_start(seed: Word, increment: int) -> Word:
    """The state that pcg-cpp starts from, for one seed or a uint64 array of them."""
    return (MULTIPLIER * (seed + increment) + increment) & MASK64


def pcg64(x: int, increment: int) -> tuple[int, int]:
    """The next state, and the output from it: xor its halves, and rotate by the top six bits."""
    x = (MULTIPLIER_128 * x + increment) % 2**128
    word, turn = (x ^ (x >> 64)) & MASK64, x >> 122
    return x, ((word >> turn) | (word << (64 - turn))) & MASK64


class PCG32(LaneEngine):
    """pcg32: 64 bits of state and 32 of output, seeded as pcg-cpp does it.

    stream chooses one of 2**63 increments. state, the LCG's 64 bits, replaces the seed.
    """

    modulus = 2**32
    longest_period = 2**64
    _lane_cost = 0.001
    _shortest_lane = 1  # an LCG jumps any distance cheaply

    def __init__(self, seed: int = 1, stream: int = 54, *, state: int | None = None) -> None:
        self.stream = integer("stream", stream, 0) % 2**63
        self.increment = 2 * self.stream + 1
        if state is None:
            state = pcg32_start(integer("seed", seed, 0), self.increment)
        self._words = [integer("state", state, 0, MASK64)]

    def __repr__(self) -> str:
        return f"PCG32(stream={self.stream}, state={self.state})"

    def _step(self, words: list[Word]) -> Word:
        words[0], output = pcg32(words[0], self.increment)
        return output

    def _jump_lanes(self, lanes: Lanes, k: int) -> Lanes:
        a, c = jump_ahead(MULTIPLIER, self.increment, 2**64, k)
        return a * lanes + c  # uint64 wraps round at 2**64


class PCG64(Engine):
    """NumPy's default: 128 bits of state and 64 of output, seeded as default_rng(seed) does it.

    state, the pair (the LCG's state, its odd increment), replaces the seed.
    """

    modulus = 2**64
    longest_period = 2**128

    def __init__(self, seed: int = 1, *, state: Sequence[int] | None = None) -> None:
        self._bits = np.random.PCG64(integer("seed", seed, 0) if state is None else 0)
        if state is not None:
            x, increment = seeding.words("state", state, 2, 128)
            if increment % 2 == 0:
                raise ValueError(f"state[1], the increment, must be odd, not {increment}.")
            self._bits.state = {**self._bits.state, "state": {"state": x, "inc": increment}}

    def __repr__(self) -> str:
        return f"PCG64(state={self.state})"

    @property
    def state(self) -> tuple[int, int]:
        state = self._bits.state["state"]
        return state["state"], state["inc"]

    def __next__(self) -> int:
        return int(self._bits.random_raw())

    def _raw(self, n: int) -> Outputs:
        return self._bits.random_raw(n)

    def _jump(self, k: int) -> None:
        self._bits.advance(k % 2**128)
