"""The means of plain.py a chunk at a time, with progress, history and a check on the error bar."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from .._core.checks import integer
from .._core.progress_bar import progress_bar
from .._core.types import Floats, Source
from ..samplers.blocks import uniforms
from ..samplers.quasi import cells
from . import plain
from .estimate import Estimate, History
from .trust import Evidence, largest_jump, too_few

MAX_POINTS = 10**10
_CHUNK = 2**15  # uniform numbers held at once
# The counts at which an estimate's history is noted: 100 to each factor of ten.
_MARKS = np.unique(np.round(10 ** (np.arange(1001) / 100))).astype(np.int64)

Score = Callable[[Floats], Floats]  # of each point of the unit cube


def running_share(
    hit: Callable[..., NDArray[np.bool_]], rng: Source, n: int, dim: int, worth: float
) -> Estimate:
    """worth times the share of n points for which hit(x, y, ...) is true."""
    n = integer("n", n, 1, MAX_POINTS)
    marks, hits, noted = _marks(n), 0, []
    with progress_bar("Throwing darts", n) as advance:
        # A dart needs little memory, and the engines are quicker over long draws.
        for start, stop in _chunks(n, dim, advance, scale=4):
            inside = hit(*uniforms(rng, stop - start, dim).T)
            noted += [hits + np.count_nonzero(inside[: i + 1]) for i in _due(marks, start, stop)]
            hits += int(np.count_nonzero(inside))
    share, error = plain.share_and_error(np.array(noted), marks)
    return _latest(History(marks, worth * share, worth * error), too_few(min(hits, n - hits), n))


def running_mean(score: Score, rng: Source, n: int, dim: int, mirrored: bool = False) -> Estimate:
    """The mean of n scores, by Welford's method. A mirrored point gives a pair of them."""
    group = 2 if mirrored else 1
    n, evidence = n // group, Evidence()
    marks, noted = _marks(n)[1:], []  # one value alone says nothing of the spread
    first = total = squares = jump = 0.0
    with progress_bar("Integrating", n) as advance:
        for start, stop in _chunks(n, dim, advance):
            u = uniforms(rng, stop - start, dim)
            u = plain.antithetic(u) if mirrored else u
            scores = score(u)
            if mirrored and not start:  # the first chunk already covers the whole box
                jump = largest_jump(u, scores) / 2
            results = sum((scores[i::group] for i in range(1, group)), scores[::group]) / group
            first = first if start else results[0]
            values = results - first  # measured from the first, a large offset costs no digits
            k = np.arange(start + 1, stop + 1, dtype=np.float64)
            totals = _totals(total, values)
            terms = (values - totals / k) ** 2 * (k / np.maximum(k - 1, 1))
            spread = _totals(squares, terms)
            total, squares = totals[-1], spread[-1]
            evidence.note(scores, results, terms)
            if len(due := _due(marks, start, stop)):
                noted.append([totals[due], spread[due]])
    totals, spread = np.hstack(noted)
    value, error = (first * marks + totals) / marks, np.sqrt(spread / (marks - 1) / marks)
    _finite(value[-1] + error[-1])
    return _latest(History(group * marks, value, error), evidence.doubt(group * n, jump))


def stratified_mean(score: Score, rng: Source, n: int, dim: int) -> Estimate:
    """The mean of at most n scores, from two points in every cell of a grid."""
    sides, evidence = _sides(n // 2, dim), Evidence()
    n, total, squares, jump = 2 * math.prod(sides), 0.0, 0.0, 0.0
    with progress_bar("Integrating", n // 2) as advance:
        for start, stop in _chunks(n // 2, 2 * dim, advance):
            corners = cells(start, stop, sides).repeat(2, axis=0)
            u = plain.stratified(uniforms(rng, len(corners), dim), corners, sides)
            scores = score(u)
            a, b = scores.reshape(-1, 2).T
            # Only the spread within cells is left, and the gap between a and b shows it.
            terms = (a - b) ** 2
            total, squares = _totals(total, a + b)[-1], _totals(squares, terms)[-1]
            evidence.note(scores, scores, terms)
            if 2 * np.ptp(scores) ** 2 > squares:  # or no jump here is large enough to matter
                jump = max(jump, largest_jump(u, scores))
    if jump * jump > 2 * evidence.largest[-1]:  # no pair straddled it, so count it as if one had
        squares += jump * jump
    _finite(total + squares)
    doubt = evidence.doubt(n, jump, cells=True)
    return Estimate(float(total) / n, math.sqrt(squares) / n, n, doubt=doubt)


def grid_mean(score: Score, side: int, dim: int) -> float:
    """The mean score at the centres of side**dim cells."""
    n, total = side**dim, 0.0
    with progress_bar("Integrating", n) as advance:
        for start, stop in _chunks(n, dim, advance):
            total = _totals(total, score((cells(start, stop, [side] * dim) + 0.5) / side))[-1]
    return _finite(float(total) / n)


def _sides(most: int, dim: int) -> list[int]:
    """The grid with as many cells as will fit, whose axes are cut as equally as possible."""
    side = round(most ** (1 / dim))
    side -= side**dim > most
    finer = max(k for k in range(dim) if (side + 1) ** k * side ** (dim - k) <= most)
    return [side + 1] * finer + [side] * (dim - finer)


def _chunks(
    n: int, width: int, advance: Callable[[int], None], scale: int = 1
) -> Iterator[tuple[int, int]]:
    rows = max(scale * _CHUNK // width, 1)
    for start in range(0, n, rows):
        stop = min(start + rows, n)
        yield start, stop
        advance(stop - start)


def _totals(so_far: float, values: Floats) -> Floats:
    """Running totals. Adding strictly in order makes every digit the same for any chunk size."""
    return np.cumsum(np.concatenate([[so_far], values]))[1:]


def _marks(n: int) -> NDArray[np.int64]:
    return np.append(_MARKS[: _MARKS.searchsorted(n)], n)


def _due(marks: NDArray[np.int64], start: int, stop: int) -> NDArray[np.int64]:
    """The places within a chunk at which history is noted."""
    return marks[(start < marks) & (marks <= stop)] - start - 1


def _latest(history: History, doubt: str) -> Estimate:
    n, value, standard_error = (column[-1].item() for column in history)
    return Estimate(value, standard_error, n, history, doubt)


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise ValueError("f times the volume of bounds is too large for a float. Scale it down.")
    return value
