"""Jumps for a step made of shifts and xors. It is a matrix of bits, and k steps are its power."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

Words = NDArray[np.integer]


def jump_ahead(step: Callable[..., ArrayLike], lanes: Words, k: int, *settings: int) -> Words:
    """The lanes after k >= 1 rounds of step(*words, *settings), which returns the new words."""
    return _apply(_jump_table(step, settings, len(lanes), lanes.dtype, k), lanes.T).T


@lru_cache(maxsize=128)
def _jump_table(
    step: Callable[..., ArrayLike],
    settings: tuple[int, ...],
    words: int,
    dtype: np.dtype[np.integer],
    k: int,
) -> Words:
    # A row of the matrix is what becomes of a state with a single 1.
    ones = np.eye(8 * dtype.itemsize * words, dtype=bool)
    units = np.packbits(ones, axis=1, bitorder="little").view(dtype)
    power = matrix = np.reshape(step(*units.T, *settings), (words, -1)).T
    for bit in f"{k:b}"[1:]:  # the k-th power, by repeated squaring
        power = _apply(_table(power), power)
        if bit == "1":
            power = _apply(_table(power), matrix)
    return _table(power)


def _table(matrix: Words) -> Words:
    """What the matrix makes of each value of each byte of a state, with the other bytes 0."""
    rows = matrix.reshape(len(matrix) // 8, 8, 1, -1)
    table = np.zeros_like(rows[:, 0])
    for bit in range(8):
        table = np.concatenate([table, table ^ rows[:, bit]], axis=1)
    return table


def _apply(table: Words, states: Words) -> Words:
    """For each state, which is a row of words, the xor of what its bytes become."""
    values = np.ascontiguousarray(states).view(np.uint8).T
    out = table[0].take(values[0], axis=0)
    for becomes, value in zip(table[1:], values[1:]):
        out ^= becomes.take(value, axis=0)
    return out
