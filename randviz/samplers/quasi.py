"""Point sets that fill the unit cube more evenly than random points do."""

import math
from collections.abc import Sequence
from itertools import count, islice

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core.checks import integer
from .._core.spelling import quote, spell
from .._core.stream import BELOW_ONE
from .._core.types import Floats, Source
from .blocks import uniforms
from .checks import MAX_DIM, MAX_VALUES, how_many
from .discrete import permutations
from .ranges import integers, places_for

BITS = 53  # the precision of a double


def mirror(k: int, base: int) -> float:
    """k's digits mirrored in the point: 6 is 110 in base 2, and 0.011 is 3/8."""
    x, worth = 0.0, 1.0
    while k:
        k, digit = divmod(k, base)
        worth /= base
        x += digit * worth
    return x


def radical_inverse(index: ArrayLike, base: int = 2) -> Floats:
    """Mirror the digits of many integers in the point, which gives floats in [0, 1).

    index: an integer or an array of them. range(n) gives van der Corput's sequence.
    base: the base in which they are written.

    >>> samplers.radical_inverse(range(5)).tolist()
    [0.0, 0.5, 0.25, 0.75, 0.125]
    """
    base = integer("base", base, 2, 2**31)
    indices = np.asarray(index)
    if indices.size and (indices.dtype.kind not in "iu" or indices.min() < 0):
        raise ValueError(f"index must be integers from 0 to 2^64 - 1, not {quote(index)}.")
    places = places_for(int(indices.max(initial=0)) + 1, base)
    return _mirrored(indices.astype(np.uint64), base, [1] * places, [0] * places)


def halton(n: int, dim: int, rng: Source | None = None) -> Floats:
    """The first n Halton points, shape (n, dim): radical inverses in bases 2, 3, 5, 7, ...

    rng: if given, each digit d becomes (a d + c) mod base, with its own random a and c for each
        place. The points stay as evenly spread, and each one is uniform.

    >>> samplers.halton(3, 2).round(2).tolist()
    [[0.0, 0.0], [0.5, 0.33], [0.25, 0.67]]
    """
    dim = integer("dim", dim, 1, MAX_DIM)
    indices = np.arange(how_many(n, dim), dtype=np.uint32)
    points = np.empty((len(indices), dim))
    primes = (p for p in count(2) if all(p % q for q in range(2, math.isqrt(p) + 1)))
    for axis, base in enumerate(islice(primes, dim)):
        if rng is None:
            points[:, axis] = radical_inverse(indices, base)
        else:
            places = places_for(2**BITS, base)
            a, c = integers(rng, places, 1, base), integers(rng, places, 0, base)
            points[:, axis] = _mirrored(indices, base, a.tolist(), c.tolist())
    return points


def sobol(n: int, dim: int, rng: Source | None = None) -> Floats:
    """The first n Sobol points, shape (n, dim), from scipy. A power of two is best balanced.

    rng: if given, they get Owen's nested scrambling. They stay as evenly spread, and each one
        is uniform.

    >>> samplers.sobol(4, 2).tolist()
    [[0.0, 0.0], [0.5, 0.5], [0.75, 0.25], [0.25, 0.75]]
    """
    dim = integer("dim", dim, 1, MAX_DIM)
    n = how_many(n, dim)
    from scipy.stats import qmc

    sequence = qmc.Sobol(dim, scramble=False)
    # scipy warns unless its first batch is a power of two, and other sizes are worth seeing.
    points = np.vstack([sequence.random(1), sequence.random(max(n - 1, 0))])[:n]
    if rng is None:
        return points
    plain = (points * 2**BITS).astype(np.int64)
    mixed = (uniforms(rng, n, dim) * 2**BITS).astype(np.int64)
    # Along an axis, the first 2**j points take one interval of length 2**-j each. Every one of
    # the next 2**j joins one of them, in the other half of its interval. Keep those pairings,
    # and let the place within that half be random.
    for j in range(places_for(n, 2)):
        old, new, rest = slice(2**j), slice(2**j, 2 ** (j + 1)), BITS - j - 1
        by_interval = np.empty((2**j, dim), np.int64)
        np.put_along_axis(by_interval, plain[old] >> (rest + 1), mixed[old], axis=0)
        partner = np.take_along_axis(by_interval, plain[new] >> (rest + 1), axis=0)
        mixed[new] = ((partner >> rest) ^ 1) << rest | mixed[new] >> (j + 1)
    return mixed / 2**BITS


def latin_hypercube(rng: Source, n: int, dim: int) -> Floats:
    """n points, shape (n, dim), with exactly one in each of n equal slices of every axis.

    rng: an engine or a NumPy Generator.

    >>> samplers.latin_hypercube(engines.make("pcg32"), 2, 2).round(2).tolist()
    [[0.4, 0.75], [0.79, 0.05]]
    """
    dim = integer("dim", dim, 1, MAX_DIM)
    n = how_many(n, dim)
    slices = permutations(rng, dim, n).T
    return np.minimum((slices + uniforms(rng, n, dim)) / max(n, 1), BELOW_ONE)


def grid(side: int, dim: int, rng: Source | None = None) -> Floats:
    """One point in each of side**dim equal cells of the unit cube, shape (side**dim, dim).

    rng: if given, a point lies anywhere in its cell, and otherwise at the centre.

    >>> samplers.grid(2, 2).tolist()
    [[0.25, 0.25], [0.25, 0.75], [0.75, 0.25], [0.75, 0.75]]
    """
    dim = integer("dim", dim, 1, MAX_DIM)
    n = grid_size(side, dim, MAX_VALUES // dim)
    within = 0.5 if rng is None else uniforms(rng, n, dim)
    return np.minimum((cells(0, n, [int(side)] * dim) + within) / side, BELOW_ONE)


def grid_size(side: int, dim: int, limit: int) -> int:
    """Check side, and return side**dim."""
    side = integer("side", side, 1, limit)
    if side**dim > limit:
        raise ValueError(
            f"side = {spell(side)} makes {side}^{dim} points in {dim} dimensions, "
            f"and at most {spell(limit)} are allowed."
        )
    return side**dim


def cells(start: int, stop: int, sides: Sequence[int]) -> Floats:
    """The whole-number coordinates of cells start to stop of a grid, last axis fastest."""
    index = np.arange(start, stop, dtype=np.int64)
    corners = np.empty((len(index), len(sides)))
    for axis in reversed(range(len(sides))):
        index, corners[:, axis] = np.divmod(index, sides[axis])
    return corners


def _mirrored(indices: NDArray[np.integer], base: int, a: list[int], c: list[int]) -> Floats:
    total, worth = np.zeros(indices.shape), 1.0
    for multiplier, shift in zip(a, c):
        worth /= base
        if indices.any():
            indices, digits = np.divmod(indices, base)
            total += (multiplier * digits + shift) % base * worth
        else:  # only leading zeros are left
            total += shift * worth
    return np.minimum(total, BELOW_ONE)
