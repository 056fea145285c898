"""A few spheres on a floor, under an even sky, shaded by random rays.

A pixel looks at one point of the scene. Rays leave that point in random directions, and its shade
is the share of them that reach the sky. Graphics calls this ambient occlusion.
Vectors are columns here: an array of shape (3, n) holds n of them.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Vectors = NDArray[np.floating]  # of shape (3, n)
Numbers = NDArray[np.floating]  # one for each vector

WIDTH, HEIGHT = 384, 240
SKY, FLOOR = -2, -1  # what a pixel sees, if it is not one of the spheres 0, 1, 2, ...
# x, y and the radius. Each sphere rests on the floor, z = 0.
SPHERES = [
    (0, 0.5, 1),
    (-1.75, -0.1, 0.7),
    (1.6, -0.3, 0.55),
    (-0.65, -1.25, 0.35),
    (0.6, -1.3, 0.25),
]
EYE = (0, -7, 1.25)


class Scene(NamedTuple):
    """What each pixel sees, and what hides the sky from there."""

    seen: NDArray[np.int64]  # SKY, FLOOR or a sphere's number
    point: Vectors
    normal: Vectors
    # From a point, a sphere fills a cone. A direction d misses it if d · axis <= edge.
    axes: NDArray[np.float32]  # Vectors for each sphere
    edges: NDArray[np.float32]  # Numbers for each sphere


def look(spheres: Sequence[tuple[float, float, float]] = SPHERES) -> Scene:
    """Follow a line from the eye through each pixel, row by row, to the first thing it meets."""
    across, down = np.meshgrid(np.arange(WIDTH) + 0.5, np.arange(HEIGHT) + 0.5)
    sight = np.array([across - WIDTH / 2, np.full_like(down, 1.25 * WIDTH), -down])
    sight = unit(sight.reshape(3, -1) + [[0], [0], [HEIGHT * 0.35]])
    eye = np.reshape(EYE, (3, 1))
    centres = [np.array([[x], [y], [r]]) for x, y, r in spheres]

    seen = np.where(sight[2] < 0, FLOOR, SKY)
    distance = eye[2] / np.abs(sight[2])
    for k, centre in enumerate(centres):
        nearest = dot(centre - eye, sight)  # how far along the line it is closest to the centre
        inside = centre[2] ** 2 - dot(centre - eye, centre - eye) + nearest**2
        entry = nearest - np.sqrt(inside.clip(0))
        hit = (inside > 0) & ((entry < distance) | (seen == SKY))
        seen, distance = np.where(hit, k, seen), np.where(hit, entry, distance)

    point = eye + distance * sight
    normal = np.zeros_like(point) + [[0], [0], [1]]
    for k, centre in enumerate(centres):
        normal = np.where(seen == k, unit(point - centre), normal)
    axes = np.array([centre - point for centre in centres])
    edges = [np.sqrt((dot(a, a) - c[2] ** 2).clip(0)) for a, c in zip(axes, centres)]
    return Scene(seen, point, *(np.array(x, np.float32) for x in (normal, axes, edges)))


def reach_the_sky(scene: Scene, rays: Vectors) -> NDArray[np.bool_]:
    """Whether each pixel's ray, a unit vector, rises and misses every sphere."""
    free = rays[2] > 0
    for axis, edge in zip(scene.axes, scene.edges):
        free &= dot(rays, axis) <= edge
    return free


def on_sphere(z: Numbers, v: Numbers) -> Vectors:
    """The directions at heights z, a share v of the way round. Uniform z and v make them even."""
    ring, angle = np.sqrt(1 - z**2), 2 * np.pi * v
    return np.array([ring * np.cos(angle), ring * np.sin(angle), z], np.float32)


def outwards(scene: Scene, directions: Vectors) -> Vectors:
    """Reverse the directions that point into the surface. Even ones then fill a hemisphere."""
    return directions * np.sign(dot(directions, scene.normal))


def cosine_weighted(scene: Scene, directions: Vectors) -> Vectors:
    """The normal plus an even direction. Its density is the cosine of its angle to the normal."""
    return unit(scene.normal + directions)


def exact_shade(scene: Scene, by_cosine: bool = False, count: int = 2048) -> Numbers:
    """The shade that endless rays would give, from a fine, even spiral of directions to the sky."""
    k = np.arange(count) + 0.5
    sky = on_sphere(k / count, k * (5**0.5 - 1) / 2)
    shade = np.ones(len(scene.seen))
    for pixels in np.array_split(np.flatnonzero(scene.seen != SKY), 1000):
        free = np.ones((len(pixels), count), bool)
        for axis, edge in zip(scene.axes, scene.edges):
            free &= axis[:, pixels].T @ sky <= edge[pixels, None]
        weights = 2 * scene.normal[:, pixels].T @ sky * free if by_cosine else free
        shade[pixels] = weights.mean(axis=1, dtype=np.float32)
    return shade


def dot(a: Vectors, b: Vectors) -> Numbers:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def unit(a: Vectors) -> Vectors:
    return a / np.sqrt(dot(a, a)).clip(1e-12)
