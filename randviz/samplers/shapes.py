"""Uniform points in balls, on spheres, and on parts of a sphere."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import integer, real
from .._core.spelling import quote
from .._core.types import Floats, Source
from .blocks import ABOVE_ZERO, transformed
from .checks import MAX_DIM, numbers
from .continuous import gaussians


def on_circle(v: Floats) -> Floats:
    """A uniform angle."""
    theta = 2 * np.pi * v
    return np.column_stack([np.cos(theta), np.sin(theta)])


def on_sphere(u: Floats, v: Floats) -> Floats:
    """Slices of equal thickness have equal area, so take a uniform height and a uniform angle."""
    z = 2 * u - 1
    ring = np.sqrt((1 - z) * (1 + z))  # the sphere's radius at height z
    return np.column_stack([ring[:, None] * on_circle(v), z])


def in_ball(u: Floats, directions: Floats) -> Floats:
    """The share of a ball within radius r is r**dim, so r is the dim-th root of u."""
    dim = directions.shape[1]
    return u[:, None] ** (1 / dim) * directions


def normalised(cloud: Floats) -> Floats:
    """Each point divided by its length. A cloud of Gaussians favours no direction."""
    return cloud / np.linalg.norm(cloud, axis=1, keepdims=True)


def ball(rng: Source, n: int, dim: int = 2) -> Floats:
    """n uniform points inside the unit ball, shape (n, dim).

    rng: an engine or a NumPy Generator. Each point takes a radius, then a direction.
    dim: 2 for a disk, 3 for a solid ball, and so on.

    >>> samplers.ball(engines.make("pcg32"), 1, dim=3).round(2)
    array([[ 0.13, -0.34, -0.77]])
    """
    dim = integer("dim", dim, 1, MAX_DIM)
    width = 1 + _outputs(dim)
    return transformed(rng, n, width, lambda u: in_ball(u[:, 0], _directions(u[:, 1:], dim)))


def sphere(rng: Source, n: int, dim: int = 3) -> Floats:
    """n unit vectors with no direction favoured, shape (n, dim).

    rng: an engine or a NumPy Generator.
    dim: 2 for a circle, 3 for a globe, and so on.

    >>> samplers.sphere(engines.make("pcg32"), 1).round(2)
    array([[0.93, 0.29, 0.21]])
    """
    dim = integer("dim", dim, 1, MAX_DIM)
    return transformed(rng, n, _outputs(dim), lambda u: _directions(u, dim))


def cap(rng: Source, n: int, half_angle: float, axis: ArrayLike = (0, 0, 1)) -> Floats:
    """n unit vectors spread evenly over a cap of the sphere, shape (n, 3).

    rng: an engine or a NumPy Generator.
    half_angle: from the cap's centre to its rim, in radians from 0 to pi.
    axis: a vector of any length towards the cap's centre.

    >>> samplers.cap(engines.make("pcg32"), 1, 0.1, axis=(1, 0, 0)).round(2)
    array([[1.  , 0.06, 0.02]])
    """
    half_angle = real("half_angle (in radians)", half_angle, 0, math.pi)
    # This is 1 - cos(half_angle), in a form that keeps its digits for a narrow cap.
    return _zone(rng, n, 2 * math.sin(half_angle / 2) ** 2, 0, axis)


def band(rng: Source, n: int, low: float, high: float, axis: ArrayLike = (0, 0, 1)) -> Floats:
    """n unit vectors spread evenly over a slice of the sphere, shape (n, 3).

    rng: an engine or a NumPy Generator.
    low, high: the heights of the slice's two faces, from -1 to 1.
    axis: a vector of any length along which height is measured.

    >>> samplers.band(engines.make("pcg32"), 1, 0, 0.5).round(2)
    array([[0.91, 0.28, 0.3 ]])
    """
    low = real("low", low, -1, 1)
    return _zone(rng, n, 1 - low, 1 - real("high", high, low, 1), axis)


def ball_share(dim: int) -> float:
    """The exact share of the cube [-1, 1]**dim that the unit ball fills.

    >>> round(samplers.ball_share(3), 4)
    0.5236
    """
    half = integer("dim", dim, 1, MAX_DIM) / 2
    return math.exp(half * math.log(math.pi / 4) - math.lgamma(half + 1))


def _directions(u: Floats, dim: int) -> Floats:
    if dim == 1:
        return np.where(u < 0.5, -1.0, 1.0)
    if dim == 2:
        return on_circle(u[:, 0])
    if dim == 3:
        return on_sphere(u[:, 0], u[:, 1])
    return normalised(gaussians(u.clip(ABOVE_ZERO))[:, :dim])  # with u above 0, never all zero


def _outputs(dim: int) -> int:
    """How many uniform numbers one direction takes."""
    return {1: 1, 2: 1, 3: 2}.get(dim, dim + dim % 2)


def _zone(rng: Source, n: int, bottom: float, top: float, axis: ArrayLike) -> Floats:
    """on_sphere between two depths below the pole. Unlike heights, small depths keep digits."""
    across, along, up = _frame(axis)

    def formula(u: Floats) -> Floats:
        depth = top + (bottom - top) * (1 - u[:, :1])
        ring = np.sqrt((depth * (2 - depth)).clip(0))
        x, y = np.hsplit(ring * on_circle(u[:, 1]), 2)
        return x * across + y * along + (1 - depth) * up

    return transformed(rng, n, 2, formula)


def _frame(axis: ArrayLike) -> tuple[Floats, Floats, Floats]:
    """Three unit vectors at right angles, the last along axis."""
    up = numbers("axis", axis)
    if up.shape != (3,) or not np.isfinite(up).all() or not up.any():
        raise ValueError(f"axis must be a non-zero vector of 3 finite numbers, not {quote(axis)}.")
    up = up / np.abs(up).max()  # so that its squares neither overflow nor vanish
    up /= np.linalg.norm(up)
    across = np.eye(3)[np.abs(up).argmin()]
    across -= (across @ up) * up
    across /= np.linalg.norm(across)
    return across, np.cross(up, across).astype(np.float64), up
