"""Small models to experiment on, each with an exact answer or a limit to check it against.

Each model opens with its rule in plain form. The function that runs it, with checks and speed,
comes next, and then the exact answer.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import samplers
from ._core.checks import integer, positive, real
from ._core.spelling import quote
from ._core.types import Floats, Source
from .engines.base import as_engine
from .montecarlo import Estimate, integrate, mean_of
from .samplers.blocks import uniforms
from .samplers.checks import how_many, numbers, one_of

__all__ = [
    "chance_order",
    "exact_panel_light",
    "flock",
    "mean_comparisons",
    "mean_wait",
    "panel_light",
    "queue",
    "quicksort",
    "system_failure",
    "walk",
]

_MAX_ITEMS = 2**15  # quicksort's worst case takes about a second
_MAX_BIRDS = 2000  # each step looks at every pair
_GRAIN = 2.0**-16  # a bird's velocity is rounded to a multiple of this


def lindley(work: Floats, gaps: Floats) -> list[float]:
    """Each wait is the one before, plus that customer's work, less the gap between the two."""
    waits = [0.0]
    for service, gap in zip(work, gaps):
        waits.append(max(0.0, waits[-1] + service - gap))
    return waits


def customers(rng: Source, n: int, load: float, service: str) -> tuple[Floats, Floats]:
    """Each of n customers' work, and the gap until the next one arrives."""
    work, gaps = samplers.exponential(rng, 2 * n).reshape(n, 2).T
    return work if service == "exponential" else np.ones(n), gaps / load


def queue(rng: Source, n: int, load: float, *, service: str = "exponential") -> Floats:
    """An array of how long each of n customers waits for one server, who starts idle.

    rng: an engine or a NumPy Generator.
    load: customers arrive at random, this many per unit of time.
    service: "exponential" or "constant". Either takes 1 on average.

    >>> simulations.queue(engines.make("pcg32"), 5, load=0.8).round(2)
    array([0.  , 0.87, 1.63, 2.35, 1.58])
    """
    load = real("load", load, 1e-6, 1e6)
    one_of("service", service, "exponential", "constant")
    n = how_many(n, 2)
    work, gaps = customers(rng, n, load, service)
    # Lindley's rule without a loop: a wait is a running total's height above its lowest point.
    total = np.zeros(n)
    np.cumsum((work - gaps)[:-1], out=total[1:])
    return total - np.minimum.accumulate(total)


def mean_wait(load: float, service: str = "exponential") -> float:
    """The exact long-run mean of queue's waits, by the Pollaczek-Khinchine formula.

    load, service: as in queue. From a load of 1 the line grows for ever, and the mean is inf.

    >>> simulations.mean_wait(0.75), simulations.mean_wait(0.75, "constant")
    (3.0, 1.5)
    """
    load = real("load", load, 0)
    one_of("service", service, "exponential", "constant")
    return load / (1 - load) / (2 if service == "constant" else 1) if load < 1 else math.inf


def steps(rng: Source, n: int, alpha: float) -> Floats:
    """n steps in the plane, whose length along any direction follows the stable law alpha."""
    pairs = samplers.normal(rng, 2 * n, std=math.sqrt(2)).reshape(n, 2)
    if alpha < 2:
        # Two independent stable coordinates would put the long jumps along the axes.
        # So take a normal pair, and give both the same random variance.
        variance = samplers.stable(rng, n, alpha / 2, beta=1).clip(0)
        pairs *= np.sqrt(variance)[:, None] * math.cos(math.pi * alpha / 4) ** (1 / alpha)
    return pairs


def walk(rng: Source, n: int, alpha: float = 2.0, *, walkers: int = 1) -> Floats:
    """Paths of n steps from the origin of the plane, shape (walkers, n + 1, 2).

    rng: an engine or a NumPy Generator.
    alpha: from 0.1 to 2. Along any direction, a step follows the symmetric stable law alpha.
        2 gives a Gaussian random walk, and less a Levy flight.

    >>> simulations.walk(engines.make("pcg32"), 100, alpha=1.5)[0, -1].round(1)
    array([97.8, 82.9])
    """
    alpha, walkers = real("alpha", alpha, 0.1, 2), integer("walkers", walkers, 1, 10**7)
    n = how_many(n, 2 * walkers)
    paths = np.zeros((walkers, n + 1, 2))
    np.cumsum(steps(rng, n * walkers, alpha).reshape(walkers, n, 2), axis=1, out=paths[:, 1:])
    return paths


def count_comparisons(items: list[float], choose: Callable[[int], int]) -> int:
    """Quicksort's cost: compare all the rest with a pivot, and then sort each side."""
    if len(items) < 2:
        return 0
    pivot = items[choose(len(items))]
    below, above = [x for x in items if x < pivot], [x for x in items if x > pivot]
    return len(items) - 1 + count_comparisons(below, choose) + count_comparisons(above, choose)


class Sorting(NamedTuple):
    """What quicksort did. A row of splits is one part's depth, start, stop and pivot's place."""

    items: NDArray[np.number]
    comparisons: int
    splits: NDArray[np.int64]


def quicksort(items: ArrayLike, rng: Source | None = None) -> Sorting:
    """Sort numbers, and count the comparisons.

    items: up to 32,768 numbers.
    rng: if given, the pivot is any item of a part, and otherwise its first.

    Returns a Sorting, with the sorted .items, the .comparisons and the .splits.

    >>> simulations.quicksort(range(10)).comparisons
    45
    """
    as_floats = numbers("items", items)
    if as_floats.ndim != 1 or len(as_floats) > _MAX_ITEMS or np.isnan(as_floats).any():
        raise ValueError(
            f"items must be a list of at most {_MAX_ITEMS:,} numbers without NaN, "
            f"not {quote(items)}."
        )
    x = np.array(items)
    u = np.zeros(len(x)) if rng is None else uniforms(rng, len(x), 1)[:, 0]
    splits: list[tuple[int, int, int, int]] = []
    comparisons, waiting = 0, [(0, 0, len(x))]  # a stack, since recursion could go n deep
    while waiting:
        depth, start, stop = waiting.pop()
        if stop - start < 2:
            continue
        part = x[start:stop]
        pivot = part[int(u[len(splits)] * len(part))]
        below, above = part[part < pivot], part[part > pivot]
        part[:] = np.concatenate([below, part[part == pivot], above])
        comparisons += len(part) - 1
        splits.append((depth, start, stop, start + len(below)))
        waiting += [(depth + 1, stop - len(above), stop), (depth + 1, start, start + len(below))]
    return Sorting(x, comparisons, np.array(splits, dtype=np.int64).reshape(-1, 4))


def mean_comparisons(n: int) -> float:
    """The exact mean cost of quicksort with a random pivot, on n different items in any order.

    >>> round(simulations.mean_comparisons(100))
    648
    """
    n = integer("n", n, 0, _MAX_ITEMS)
    return 2 * (n + 1) * sum(1 / k for k in range(1, n + 1)) - 4 * n


def steer(headings: Floats, near: Floats, noise: float, u: Floats, average: str) -> Floats:
    """Each bird's next angle: the mean heading of those near it, and a random turn."""
    if average == "vectors":
        x, y = (near @ headings).T + 0.0  # -0.0 would point arctan2 the other way
        angle = np.arctan2(y, x)
    else:
        angle = near @ np.arctan2(headings[:, 1], headings[:, 0]) / near.sum(axis=1)
    return angle + 2 * np.pi * noise * (u - 0.5)


class Birds(NamedTuple):
    """A flock at one moment. Both arrays have shape (n, 2), and headings are unit vectors."""

    positions: Floats
    headings: Floats

    @property
    def order(self) -> float:
        """The length of the mean heading: 1 when all agree, and near 0 when none do."""
        return min(math.hypot(*self.headings.mean(axis=0)), 1.0)


def flock(
    rng: Source,
    n: int,
    noise: float,
    *,
    size: float = 7.0,
    speed: float = 0.1,
    average: str = "vectors",
) -> Iterator[Birds]:
    """Vicsek's model of n birds: an endless iterator, which starts from a random scatter.

    Each bird takes the mean heading of those within distance 1, itself included, turns and moves.
    Each step has the birds' .positions, .headings and .order.

    rng: an engine or a NumPy Generator.
    noise: from 0 to 1. A bird turns by up to noise * 180 degrees either way.
    size: the side of the square, which wraps round at its edges.
    speed: the distance flown in a step.
    average: "vectors", or "angles" for the mean of the angles, which is a well-known bug.

    >>> flight = simulations.flock(engines.make("pcg32"), 150, noise=0.2)
    >>> [round(next(flight).order, 2) for step in range(3)]
    [0.04, 0.23, 0.36]
    """
    n, noise = integer("n", n, 1, _MAX_BIRDS), real("noise", noise, 0, 1)
    size, speed = real("size", positive("size", size), 1e-3, 1e3), real("speed", speed, 0, 1e3)
    one_of("average", average, "vectors", "angles")
    rng = as_engine(rng)

    def flight() -> Iterator[Birds]:
        u = rng.random((n, 3))
        positions, headings = size * u[:, :2], _unit_vectors(2 * np.pi * u[:, 2])
        while True:
            yield Birds(positions.copy(), headings.copy())
            near = _neighbours(positions, size)
            headings = _unit_vectors(steer(headings, near, noise, rng.random(n), average))
            positions = (positions + speed * headings) % size

    return flight()


def chance_order(n: int) -> float:
    """The mean order of n birds with independent headings, for large n.

    >>> round(simulations.chance_order(100), 3)
    0.089
    """
    return math.sqrt(math.pi / (4 * integer("n", n, 1)))


def _unit_vectors(angle: Floats) -> Floats:
    # Machines disagree on the last bit of a cosine, and chaos would magnify that into another
    # flight altogether. Rounding removes the difference, and makes sums of headings exact.
    return np.round(np.column_stack([np.cos(angle), np.sin(angle)]) / _GRAIN) * _GRAIN + 0.0


def _neighbours(positions: Floats, size: float) -> Floats:
    """1 for each pair within distance 1 by the shortest way round, and 0 for the rest."""
    squared = np.zeros((len(positions), len(positions)), np.float32)
    for x in positions.T.astype(np.float32, order="C"):  # single precision is twice as quick
        gap = np.abs(x[:, None] - x)
        squared += np.minimum(gap, size - gap) ** 2
    return (squared <= 1).astype(np.float64)


def ray_light(cosines: Floats, half_angle: float) -> Floats:
    """What a ray scores: the sky's solid angle times its cosine with the normal, or 0 if behind."""
    solid_angle = 4 * math.pi * math.sin(half_angle / 2) ** 2
    return solid_angle * cosines.clip(0)


def panel_light(rng: Source, n: int, half_angle: float, tilt: float) -> Estimate:
    """An Estimate, from n rays, of the light on a unit panel from a cap of sky overhead.

    rng: an engine or a NumPy Generator.
    half_angle: the cap's, in radians up to pi / 2. Its brightness is 1 per steradian.
    tilt: how far the panel leans from facing straight up, in radians up to pi.

    >>> round(simulations.panel_light(engines.make("pcg32"), 10_000, 1.2, 0.9).value, 2)
    1.88
    """
    half_angle, tilt = _angles(half_angle, tilt)
    rays = samplers.cap(rng, integer("n", n, 2), half_angle)
    return mean_of(ray_light(rays @ [math.sin(tilt), 0, math.cos(tilt)], half_angle))


def exact_panel_light(half_angle: float, tilt: float) -> float:
    """The value that panel_light estimates, for the same half_angle and tilt.

    >>> round(simulations.exact_panel_light(1.2, 0.9), 2)
    1.86
    """
    half_angle, tilt = _angles(half_angle, tilt)
    radius, height = math.sin(half_angle), math.cos(half_angle)  # of the cap's rim
    facing = math.cos(tilt)
    if abs(facing) >= radius:  # the whole cap is in front of the panel, or all of it is behind
        return math.pi * radius**2 * max(facing, 0.0)
    # Seen along the panel's normal, the lit sky is bounded by a circle's arc and an ellipse's.
    chord = math.sqrt(radius**2 - facing**2)
    ellipse = radius**2 * facing * math.atan2(chord, -height * facing)
    return max(math.atan2(chord, height) + ellipse - height * chord, 0.0)


def _angles(half_angle: float, tilt: float) -> tuple[float, float]:
    return (
        real("half_angle (in radians)", half_angle, 0, math.pi / 2),
        real("tilt (in radians)", tilt, 0, math.pi),
    )


def all_fail(u: Floats, p: float) -> NDArray[np.bool_]:
    """For each row of u, whether every part fails. A part does so when its own u < p."""
    return np.all([part < p for part in u.T], axis=0)


def system_failure(rng: Source, n: int, p: float, parts: int = 3) -> Estimate:
    """An Estimate, from n trials, of the chance that all the parts of a system fail.

    rng: an engine or a NumPy Generator. A trial takes one output for each part.
    p: the chance that one part fails. The exact answer is p**parts.

    >>> round(simulations.system_failure(engines.make("pcg32"), 10_000, 0.5).value, 3)
    0.126
    """
    p, parts = real("p", p, 0, 1), integer("parts", parts, 1, 100)
    return integrate(lambda u: all_fail(u, p), [(0, 1)] * parts, rng, n)
