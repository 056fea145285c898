"""Bulk output for any generator that can jump ahead: many lanes, jumped apart and stepped together.

To draw a million values, cut the stream into a few thousand stretches, jump to the start of
each, and run the recurrence on all of them at once, with an array in place of each word.
"""

import math
from abc import abstractmethod
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from .._core.types import Outputs
from .base import Engine

Lanes = NDArray[np.integer]  # one entry for each lane
Word = TypeVar("Word", int, Lanes)  # a recurrence serves one state, or many lanes at once

MIN_LANES = 16  # with fewer, plain Python is quicker than NumPy
MAX_LANES = 2**14  # with more, they no longer fit in the processor's cache
MIN_JUMP = 32  # shorter distances are stepped
TILE = 32  # steps gathered before they are written out


class LaneEngine(Engine):
    """An engine made of a recurrence, _step, and a short cut for many steps of it, _jump_lanes."""

    _words: list[int]
    _dtype: type[np.unsignedinteger] = np.uint64  # must hold all of _step's arithmetic
    _lane_cost = 0.01  # the time to start one more lane, over the time of one step of them all
    _shortest_lane = MIN_JUMP
    _jump_bits = 4096  # a jump takes time in proportion to the number of bits in its length

    @abstractmethod
    def _step(self, words: list[Word]) -> Word:
        """Advance words in place and return the output. It serves both ints and arrays."""

    @abstractmethod
    def _jump_lanes(self, lanes: Lanes, k: int) -> Lanes | Sequence[Lanes]:
        """The states k >= _shortest_lane steps on. lanes has a row per word, a column per lane."""

    def _step_lanes(self, words: list[Lanes]) -> Lanes:
        """_step for arrays, where an engine has a faster way."""
        return self._step(words)

    def __repr__(self) -> str:
        return f"{type(self).__name__}(state={self.state})"

    @property
    def state(self) -> Any:
        return tuple(self._words) if len(self._words) > 1 else self._words[0]

    def __next__(self) -> int:
        return self._step(self._words)

    def _jump(self, k: int) -> None:
        if k < MIN_JUMP:
            return super()._jump(k)
        if k.bit_length() > self._jump_bits:
            raise ValueError(
                f"k must be below 2^{self._jump_bits} for this {type(self).__name__}, "
                f"not a number of {k.bit_length():,} bits."
            )
        self._words = [int(word[0]) for word in self._jump_lanes(self._starts(1, 0), k)]

    def _raw(self, n: int) -> Outputs:
        # Balance starting lanes against stepping them. A power of two lets jumps be reused.
        best = max(math.sqrt(n * self._lane_cost), n / MAX_LANES, self._shortest_lane)
        length = 2 ** math.ceil(math.log2(best))
        count = -(-n // length)
        if count < MIN_LANES:
            return super()._raw(n)
        out = np.empty((count, length), dtype=np.uint64)
        rows = min(TILE, length)
        tile = np.empty((rows, count), dtype=self._dtype)
        words = list(self._starts(count, length))
        for t in range(length):
            tile[t % rows] = self._step_lanes(words)
            if t % rows == rows - 1:
                out[:, t + 1 - rows : t + 1] = tile.T
            if t == (n - 1) % length:  # the last lane has just made output n
                end = [int(word[-1]) for word in words]
        self._words = end
        return out.reshape(-1)[:n]

    def _starts(self, count: int, length: int) -> Lanes:
        """count states, length steps apart. Each jump doubles the number that are known."""
        lanes = np.empty((len(self._words), count), dtype=self._dtype)
        lanes[:, 0] = self._words
        known = 1
        while known < count:
            more = min(known, count - known)
            lanes[:, known : known + more] = self._jump_lanes(lanes[:, :more], known * length)
            known += more
        return lanes
