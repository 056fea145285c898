"""Generators whose points repeat or line up, and a sentence that says so."""

import numpy as np

from ..._core.spelling import counted
from ..marks import MAX_DOTS

SPIRAL = {"a": 7, "c": 0, "m": 2**31 - 1}  # full period, but each u is 7 times the last, mod 1
PINWHEEL = {"a": 1229, "c": 1, "m": 2048}  # 5a = 1 mod m, so its pairs lie on a few lines
SHORT = {"a": 621, "c": 1, "m": 2048}  # a fine lattice, but of only 1024 pairs


def fewer_drawn(points: np.ndarray) -> str:
    """A sentence to add if the points repeat, or are too many to draw."""
    drawn = points[-MAX_DOTS:]
    different = len(np.unique(drawn[:, 0]))
    if different < len(drawn):  # only then is it worth comparing whole points
        different = len(set(map(bytes, drawn)))
    if different < len(drawn):
        return f" The picture has only {counted(different, 'different point')}."
    return f" The last {MAX_DOTS:,} are drawn." if len(points) > MAX_DOTS else ""
