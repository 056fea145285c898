"""Discrepancy: how far the share of points in a box at the origin strays from its volume."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._core.progress_bar import progress_bar
from .._core.types import Floats
from .checks import numbers

MAX_POINTS = 2**15  # both measures take time in proportion to n**2
_AT_ONCE = 4096  # points on a line that scipy measures in about a tenth of a second


def gap(points: Floats, corner: Floats) -> float:
    """For the box from the origin to corner: its share of the points, less its volume."""
    return float(np.all(points < corner, axis=1).mean() - np.prod(corner))


class Box(NamedTuple):
    """The box from the origin to corner, the share of the points it holds, and its volume."""

    corner: tuple[float, ...]
    share: float
    volume: float

    @property
    def discrepancy(self) -> float:
        """The gap between share and volume."""
        return abs(self.share - self.volume)


def discrepancy(points: ArrayLike) -> float:
    """The L2-star discrepancy: the root mean square of the gap over all boxes at the origin.

    points: shape (n, dim), in the unit cube, with n up to 32,768 and dim up to 100.

    >>> round(samplers.discrepancy(samplers.sobol(64, 2)), 4)
    0.0129
    """
    x = _in_cube(points, 100)
    from scipy.stats import qmc

    def square(*parts: Floats) -> float:
        joined = np.vstack(parts)
        return float(len(joined) * qmc.discrepancy(joined, method="L2-star")) ** 2

    # One call could take minutes, and cannot be interrupted. But n times the discrepancy is the
    # length of a sum, with a term for each point, so its square can be built from pairs of blocks.
    blocks = np.array_split(x, math.ceil(len(x) * math.sqrt(x.shape[1]) / _AT_ONCE))
    alone: list[float] = []
    cross = 0.0
    with progress_bar("Discrepancy", math.comb(len(blocks), 2)) as advance:
        for block in blocks:
            own = square(block)
            for earlier, theirs in zip(blocks, alone):
                cross += square(block, earlier) - own - theirs
                advance()
            alone.append(own)
    return math.sqrt(max(sum(alone) + cross, 0)) / len(x)


def worst_box(points: ArrayLike) -> Box:
    """The box at the origin with the largest gap. That gap is the star discrepancy.

    points: shape (n, 2) or (n,), in the unit square or interval, with n up to 32,768.

    Returns a Box, with its .corner, .share, .volume and .discrepancy.

    >>> samplers.worst_box(samplers.grid(2, 2))
    Box(corner=(0.75, 0.75), share=1.0, volume=0.5625)
    """
    p = _in_cube(points, 2)
    n, dim = p.shape
    p = p[p[:, 0].argsort()]
    x, y = p[:, 0], (p[:, 1] if dim == 2 else np.zeros(n))
    # The worst corner has each coordinate at a point's or at 1. Sweep it from left to right,
    # counting the points under every top edge, both without those on the edges and with them.
    rights = np.union1d(x, [1.0])
    tops = np.union1d(y, [1.0]) if dim == 2 else np.ones(1)
    without, with_edges = np.zeros(len(tops)), np.zeros(len(tops))
    worst, passed = Box((0.0,) * dim, 0.0, 0.0), 0

    def challenge(right: float, counts: Floats) -> Box:
        j = np.abs(counts - n * right * tops).argmax()
        top = float(tops[j])
        rival = Box((right, top)[:dim], float(counts[j]) / n, right * top)
        return rival if rival.discrepancy > worst.discrepancy else worst

    with progress_bar("Star discrepancy", len(rights)) as advance:
        for right in rights.tolist():
            worst = challenge(right, without)
            while passed < n and x[passed] == right:
                without[tops.searchsorted(y[passed], side="right") :] += 1
                with_edges[tops.searchsorted(y[passed], side="left") :] += 1
                passed += 1
            worst = challenge(right, with_edges)
            advance()
    return worst


def _in_cube(points: ArrayLike, max_dim: int) -> Floats:
    given = numbers("points", points)
    x = given[:, None] if given.ndim == 1 else given
    if x.ndim != 2 or not (1 <= len(x) <= MAX_POINTS and 1 <= x.shape[1] <= max_dim):
        raise ValueError(
            f"points must have shape (n, dim), with n from 1 to {MAX_POINTS:,} "
            f"and dim from 1 to {max_dim}, not {given.shape}."
        )
    outside = x[~((x >= 0) & (x <= 1))]
    if len(outside):
        raise ValueError(f"points must have coordinates from 0 to 1, not {outside[0]:g}.")
    return x
