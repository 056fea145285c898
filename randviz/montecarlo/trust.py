"""An error bar knows only what the sample has seen. This judges whether that was enough."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._core.types import Floats

HANDFUL = 10  # the usual rule for a share: the normal law needs ten hits and ten misses
ROUNDING = 1e-12  # results that agree this closely, for their size, count as equal
LARGEST = 30  # terms of the variance that are kept, to tell a long tail from a few rare hits


def too_few(carriers: float, n: int) -> str:
    """Why an error bar that rests on this many of n points is in doubt, or "" if it is not."""
    count = round(carriers)
    if count >= HANDFUL:
        return ""
    return f"it rests on {f'only about {count}' if count else 'none'} of the {n:,} points"


def largest_jump(u: Floats, scores: Floats) -> float:
    """The largest jump that shows between the scores of neighbouring points u."""
    if u.shape[1] == 1:
        order = u[:, 0].argsort()
        return _steepest(scores[order], np.diff(u[order, 0]), reach=1, factor=3)
    # In a box, look for a gap in the sorted scores, and along each axis with the trend taken out.
    centred = u - u.mean(axis=0)
    rest = scores - centred @ np.linalg.lstsq(centred, np.nan_to_num(scores))[0]
    lines = [np.sort(scores), *(rest[axis.argsort()] for axis in u.T)]
    return max(_steepest(line, 1.0, reach=10, factor=10) for line in lines)


def _steepest(y: Floats, spacing: Floats | float, reach: int, factor: int) -> float:
    """The largest step of y that is factor times as steep as all within reach on either side."""
    steps = np.abs(np.diff(y))
    if len(steps) <= 2 * reach:
        return 0.0
    slopes = steps / spacing
    highest = sliding_window_view(slopes, reach).max(axis=1)
    around = np.maximum(highest[: -reach - 1], highest[reach + 1 :])
    steep = slopes[reach:-reach] > factor * around
    return float(steps[reach:-reach].max(where=steep, initial=0))


class Evidence:
    """What a run has seen, gathered a chunk at a time."""

    def __init__(self) -> None:
        self.low, self.high = math.inf, -math.inf  # of the results
        self.least, self.most = math.inf, -math.inf  # of the scores
        self.total = self.norm = 0.0
        self.terms, self.largest = 0, np.zeros(1)

    def note(self, scores: Floats, results: Floats, squares: Floats) -> None:
        """Take in scores, the results that they make, and the terms of the results' variance."""
        self.least, self.most = min(self.least, scores.min()), max(self.most, scores.max())
        self.low, self.high = min(self.low, results.min()), max(self.high, results.max())
        self.terms += len(squares)
        larger = squares[squares > self.largest[0]]
        self.largest = np.sort(np.append(self.largest, larger))[-LARGEST:]
        if top := squares.max():  # scaled, since fourth powers soon overflow or vanish
            self.total += squares.sum()
            self.norm = math.hypot(self.norm, top * math.sqrt(np.sum((squares / top) ** 2)))

    def doubt(self, n: int, jump: float = 0.0, cells: bool = False) -> str:
        """Why the error bar from these n points cannot be trusted, or "" if it can.

        Pairs see a jump only if one of them straddles it. jump is the gap that such a pair has.
        In cells, a steep but smooth f has a long tail too, and a pole shows as too few points.
        """
        rounding = ROUNDING * max(self.most, -self.least)
        if self.most - self.least <= rounding:  # a constant, or a rare value that never came up
            return f"all {n:,} points scored {self.most:zg}"
        if jump > rounding and 2 * jump * jump > self.total:
            return f"f jumps, and too few pairs of the {n:,} points straddle the jump"
        if self.high - self.low <= rounding:  # a method that is exact
            return too_few(n, n)
        # If k terms are equal and the rest are 0, this is k. In general it is n / kurtosis.
        carriers = (self.total / self.norm) ** 2 if self.norm else 0
        # Near a pole the terms tail off slowly, and a run that lacks the largest looks steadiest.
        long_tail = self.terms >= 10 * LARGEST and self.largest.sum() < 0.95 * self.total
        if long_tail and not cells and HANDFUL <= round(carriers) < 2 * HANDFUL:
            return f"the {n:,} scores have a long tail, as near a pole"
        return too_few(carriers, n)
