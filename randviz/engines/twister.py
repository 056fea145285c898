"""The Mersenne Twister, MT19937, of Matsumoto and Nishimura.

The state is 624 words. Each is tempered to make one output, and when all are used up the twist
makes 624 more. twist and temper are the whole algorithm.

The engine does not call them: its stream comes from NumPy's MT19937, which is far quicker. So
editing them changes the pictures of lessons 5 and 13 that show bits, but no engine's outputs.
test_twist_and_temper_equal_the_bulk_path, in tests/engines/test_twister.py, holds them to NumPy.
"""

import random
from collections.abc import Sequence
from typing import cast, overload

import numpy as np

from .._core.checks import integer
from .._core.spelling import quote
from .._core.stream import BELOW_ONE, shape_of
from .._core.types import Floats, Outputs
from .base import MAX_BULK_SKIP, Engine
from .distributions import Shape
from .seeding import items, stuck, words

N, M = 624, 397
TOP, REST, MASK = 0x80000000, 0x7FFFFFFF, 0xFFFFFFFF
SEEDINGS = ("cpp", "randomstate", "python", "seedsequence")


def twist_stages(first: int, second: int, far: int) -> list[int]:
    """From x[k], x[k+1] and x[k+397]: the joined word y, its two parts in the xor, and x[k+624]."""
    y = (first & TOP) | (second & REST)
    shifted, constant = y >> 1, 0x9908B0DF if y & 1 else 0
    return [y, shifted, constant, far ^ shifted ^ constant]


def twist(block: Sequence[int]) -> list[int]:
    """The 624 words of state that follow these 624. Each has 32 bits."""
    x = words("block", block, N)
    for k in range(N):
        x.append(twist_stages(x[k], x[k + 1], x[k + M])[-1])
    return x[N:]


def temper(word: int) -> int:
    """The output made from one 32-bit word of the state. untemper undoes it."""
    return temper_stages(word)[-1]


def temper_stages(word: int) -> list[int]:
    """The word, and what it has become after each of the four steps of tempering."""
    y0 = integer("word", word, 0, MASK)
    y1 = y0 ^ (y0 >> 11)
    y2 = y1 ^ ((y1 << 7) & 0x9D2C5680)
    y3 = y2 ^ ((y2 << 15) & 0xEFC60000)
    y4 = y3 ^ (y3 >> 18)
    return [y0, y1, y2, y3, y4]


def untemper(output: int) -> int:
    """The word of the state that made this output: the four steps undone, last first."""
    y = integer("output", output, 0, MASK)
    y = undo_passes(y, 18)[-1]
    y = undo_passes(y, 15, left=True, mask=0xEFC60000)[-1]
    y = undo_passes(y, 7, left=True, mask=0x9D2C5680)[-1]
    return undo_passes(y, 11)[-1]


def undo_passes(y: int, shift: int, left: bool = False, mask: int = MASK) -> list[int]:
    """Guesses at x, from y = x ^ (x shifted and masked). The first is y, and the last is right.

    The bits at one end of x are in y unchanged, and each pass corrects one more shift's worth.
    """
    guesses = [x := y]
    for _ in range(shift, 32, shift):
        guesses.append(x := y ^ ((x << shift if left else x >> shift) & mask))
    return guesses


def _seeded(seed: int, seeding: str) -> tuple[Sequence[int], int]:
    """One algorithm, but each library has its own way from an integer to a state."""
    if seeding == "python":
        state = random.Random(seed).getstate()[1]
        return state[:N], state[N]
    if seeding == "seedsequence":
        return _state_of(np.random.MT19937(seed))
    if seeding == "randomstate":  # the same as C++, but it refuses the seeds that C++ wraps
        integer("seed", seed, 0, MASK)
    x = [seed & MASK]
    for i in range(1, N):
        x.append((1812433253 * (x[-1] ^ (x[-1] >> 30)) + i) & MASK)
    return x, N


def _state_of(bits: np.random.MT19937) -> tuple[tuple[int, ...], int]:
    state = bits.state["state"]
    return tuple(state["key"].tolist()), state["pos"]


class MT19937(Engine):
    """The Mersenne Twister. The state is (624 words, how many of them are used up).

    seeding names whose stream to reproduce: "cpp" for std::mt19937(seed), "randomstate" for
    NumPy's RandomState(seed), "python" for random.Random(seed), "seedsequence" for
    numpy.random.MT19937(seed).
    """

    modulus = 2**32
    _longest_skip = MAX_BULK_SKIP
    longest_period = 2**19937 - 1

    def __init__(
        self,
        seed: int = 5489,
        seeding: str = "cpp",
        *,
        state: tuple[Sequence[int], int] | None = None,
    ) -> None:
        if seeding not in SEEDINGS:
            raise ValueError(f"seeding must be one of {', '.join(SEEDINGS)}, not {quote(seeding)}.")
        if state is None:
            block, used = _seeded(integer("seed", seed, 0), seeding)
        else:
            block, used = cast(tuple[Sequence[int], int], items("state", state, 2))
            block, used = words("state[0]", block, N), integer("state[1]", used, 0, N)
            if not (block[0] & TOP or any(block[1:])):
                why = "the 19937 bits that the twist reads are all 0, and it keeps them so"
                raise stuck("state", state, "mt19937", why)
        self._bits = np.random.MT19937(0)
        self._bits.state = {
            "bit_generator": "MT19937",
            "state": {"key": np.array(block, dtype=np.uint32), "pos": used},
        }

    def __repr__(self) -> str:
        block, used = self.state
        return f"MT19937(state=(({block[0]}, {block[1]}, ..., {block[-1]}), {used}))"

    @property
    def state(self) -> tuple[tuple[int, ...], int]:
        return _state_of(self._bits)

    def __next__(self) -> int:
        return int(self._bits.random_raw())

    def _raw(self, n: int) -> Outputs:
        return self._bits.random_raw(n)

    @overload
    def doubles(self, size: None = None, *, cpp: bool = False) -> float: ...
    @overload
    def doubles(self, size: Shape, *, cpp: bool = False) -> Floats: ...
    def doubles(self, size: Shape | None = None, *, cpp: bool = False) -> float | Floats:
        """Floats in [0, 1) of two outputs each, as Python and NumPy make them.

        With cpp=True they are those of GCC 12's std::uniform_real_distribution<double>.
        """
        pairs = shape_of((*shape_of(() if size is None else size), 2))
        outputs = self._raw(int(np.prod(pairs))).reshape(pairs)
        first, second = outputs[..., 0], outputs[..., 1]
        if cpp:
            u = np.minimum((first + second * 2.0**32) / 2.0**64, BELOW_ONE)
        else:
            u = ((first >> 5) * 2**26 + (second >> 6)) / 2.0**53
        return float(u) if size is None else u
