"""Cut the area under a curve into strips, and go on cutting those that are not nearly flat.

scipy.stats.sampling needs a bounded density with no gap or deep valley, so it cannot serve.
"""

from collections.abc import Callable
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.types import Floats

GOAL = 1e-5  # for each of the two kinds of error, as a share of the whole area
PARTS = 16  # a strip is probed in this many parts, and cut into as many
# The middles of the parts, and a place just inside each edge, where a jump or a pole may hide.
PROBES = np.array([1e-6, *(np.arange(PARTS) + 0.5) / PARTS, 1 - 1e-6])
AT_ONCE = 512  # strips cut in one round
MOST = 2**19  # strips added in all
ROUNDS = 300  # enough to close in on a pole at 0 as far as floats go
SEARCHES = 12  # the rounds in which sharp peaks are cut, however little area they show

Curve = Callable[[Floats], Floats]


class Strips(NamedTuple):
    """Each field has a number for every strip."""

    left: Floats
    right: Floats
    area: Floats
    doubt: Floats  # the error of the area, which adds up from strip to strip
    bulge: Floats  # how far the CDF strays from a straight line within the strip, which does not
    height: Floats
    sharpness: Floats  # how much the curve bends, for its height
    divisible: Floats  # 0 where floats allow no finer cut, and otherwise 1


def refine(curve: Curve, low: float, high: float, cells: int) -> tuple[Floats, Floats, float]:
    """The strips' edges, their areas over high - low, and the likely worst error of their CDF."""
    edges = _first_edges(low, high, min(max(cells, 2**14), 2**20))
    limit = len(edges) + MOST
    with np.errstate(all="ignore"):
        table = _probe(curve, edges[:-1], edges[1:], high - low)
        for turn in count():
            strips = Strips(*table)
            cut = np.zeros(len(strips.left), bool)
            cut[_worst(strips)] = True
            if turn < SEARCHES:
                cut[_peaks(strips)] = True
            if not cut.any() or len(cut) > limit or turn == ROUNDS:
                break
            ends = np.linspace(strips.left[cut], strips.right[cut], PARTS + 1, axis=1)
            copies = np.where(cut, PARTS, 1)
            table = table.repeat(copies, axis=1)
            finer = _probe(curve, ends[:, :-1].ravel(), ends[:, 1:].ravel(), high - low)
            table[:, cut.repeat(copies)] = finer
        error = (strips.doubt.sum() + strips.bulge.max()) / strips.area.sum()
    return np.append(strips.left, high), strips.area, float(error) if error < 1 else 1.0


def _first_edges(low: float, high: float, cells: int) -> Floats:
    """Equal strips, which shrink by halves towards each end and 0, where detail often is."""
    steps = (high - low) * 0.5 ** np.arange(8, 80)
    edges = np.hstack([np.linspace(low, high, cells + 1), low + steps, high - steps, steps, -steps])
    return np.unique(edges.clip(low, high))


def _probe(curve: Curve, left: Floats, right: Floats, span: float) -> Floats:
    """Measure these strips. The result has a row for each field of Strips."""
    if len(left) > 2**11:  # few enough to stay in the processor's cache
        halves = zip(np.array_split(left, 2), np.array_split(right, 2))
        return np.hstack([_probe(curve, *half, span) for half in halves])
    width, grain = right - left, np.spacing(np.maximum(-left, right))
    x = (left + PROBES[:, None] * width).clip(np.nextafter(left, right), np.nextafter(right, left))
    y = curve(x.ravel()).reshape(x.shape)
    overflows = np.isinf(y).sum(axis=0) > 1
    # A probe may land on a pole or on 0 / 0, or be rounded below 0. One point has no area.
    parts = np.where(np.isfinite(y) & (y > 0), y, 0) * (width / span / PARTS)
    inner, top = parts[1:-1], parts.max(axis=0)
    # How far the probes are from a straight line, which the midpoint rule would get right.
    bend = np.abs(np.diff(inner, 2, axis=0)).sum(axis=0) / 4
    for edge, near, far in (parts[:3], parts[:-4:-1]):
        bend += np.abs(edge - (1.5 * near - 0.5 * far)) / 2
    bulge = np.abs((inner - inner.mean(axis=0)).cumsum(axis=0)).max(axis=0)
    # Where floats allow no finer cut, a pole can hide many times the area that is seen.
    final = overflows | (width <= PARTS * grain) | (width < 1e-290)
    bend[final] = 2 * PARTS * np.ptp(inner[:, final], axis=0)
    bulge[final] = (20 * PARTS * top * np.minimum(grain / width, 1))[final]
    sharpness = np.where(top > 0, bend / top, 0)
    return np.array([left, right, inner.sum(axis=0), bend, bulge, top / width, sharpness, ~final])


def _worst(strips: Strips) -> NDArray[np.intp]:
    """The strips that do most to keep either error above the goal."""
    allowed = GOAL * strips.area.sum()
    doubt, bulge = strips.doubt * strips.divisible, strips.bulge * strips.divisible
    if doubt.sum() <= allowed:
        return _largest(bulge, allowed)
    return _largest(np.maximum(bulge, doubt * len(doubt)), allowed)


def _peaks(strips: Strips) -> NDArray[np.intp]:
    """The strips that top their neighbours and bend sharply: each may be the foot of a spike."""
    beside = np.pad(strips.height, 1)
    peak = strips.height >= np.maximum(beside[:-2], beside[2:])
    return _largest(strips.sharpness * strips.divisible * peak, 1e-4)


def _largest(scores: Floats, floor: float) -> NDArray[np.intp]:
    above = np.flatnonzero(scores > floor)
    return above[scores[above].argpartition(-min(AT_ONCE, len(above)))[-AT_ONCE:]]
