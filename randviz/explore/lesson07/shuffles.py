"""Two shuffles that look like Fisher-Yates, and differ only in the partners that they allow."""

import string

import numpy as np

from ..._core.types import HasRandom

RIGHT = "Fisher-Yates"
MISTAKES = ["swap with any place", "never stay put"]
CARDS = string.ascii_uppercase + string.ascii_lowercase  # a whole pack


def choices_of(method: str, size: int) -> list[int]:
    """From the last place down, how many partners each place may have."""
    places = reversed(range(size))
    return [{RIGHT: i + 1, MISTAKES[0]: size, MISTAKES[1]: max(i, 1)}[method] for i in places]


def mistaken_partners(rng: HasRandom, n: int, size: int, mistake: str) -> np.ndarray:
    """For each of n shuffles, every place's partner, from the last place down."""
    return (rng.random((n, size))[:, ::-1] * choices_of(mistake, size)).astype(np.int64)
