import math

import numpy as np

from randviz import samplers


def polar(r, angle):
    return np.column_stack([r * np.cos(angle), r * np.sin(angle)])


def ring_by_rejection(rng, n, inner, outer):
    points = []
    while len(points) < n:
        x, y = rng.uniform(-outer, outer, 2)
        if inner <= math.hypot(x, y) <= outer:
            points.append((x, y))
    return points


def uniform_radius(rng, n, inner, outer):
    return polar(rng.uniform(inner, outer, n), rng.uniform(0, 2 * np.pi, n))


def root_taken_first(rng, n, inner, outer):
    return polar(inner + (outer - inner) * np.sqrt(rng.random(n)), rng.uniform(0, 2 * np.pi, n))


def one_number_for_both(rng, n, inner, outer):
    u = rng.random(n)
    return polar(np.sqrt(inner**2 + (outer**2 - inner**2) * u), 2 * np.pi * u)


def ball_with(power, phi):
    def points(rng, n):
        u, v, w = rng.random((3, n))
        return u[:, None] ** power * np.c_[polar(np.sin(phi(v)), 2 * np.pi * w), np.cos(phi(v))]

    return points


def unit(cloud):
    return cloud / np.linalg.norm(cloud, axis=1, keepdims=True)


def spray_by_rejection(rng, n, half_angle, axis):
    points = unit(rng.normal(size=(20 * n + 100, 3)))
    return points[points @ axis >= np.linalg.norm(axis) * np.cos(half_angle)][:n]


def uniform_angle_spray(rng, n, half_angle, axis):
    phi = rng.uniform(0, half_angle, n)
    return np.c_[polar(np.sin(phi), rng.uniform(0, 2 * np.pi, n)), np.cos(phi)]


def framed_by(helper):
    def spray(rng, n, half_angle, axis):
        up = unit(np.array([axis]))
        across = unit(np.cross(up, helper))
        return samplers.cap(rng, n, half_angle) @ np.vstack([across, np.cross(up, across), up])

    return spray


def one_number_for_radius_and_height(rng, n):
    z = 2 * rng.random(n) - 1
    directions = np.c_[polar(np.sqrt(1 - z * z), 2 * np.pi * rng.random(n)), z]
    return np.cbrt((z[:, None] + 1) / 2) * directions


ANSWERS = {
    "orange_peel": {
        "right": 0.65,
        "wrong": [
            (0.1, "share of the radius"),
            (0.35, "flesh"),
            (0.271, "three dimensions"),
            (65, "not a percentage"),
        ],
    },
    "fifth_of_the_globe": {
        "right": [0, math.degrees(math.asin(0.4))],
        "wrong": [
            ((0, 36), "fifth of the angle"),
            ((0, 11.5), "thickness of 0.4"),
            ((0, 53.1), "its sine"),
            ((0, 0.41), "radians"),
            ((50, 20), "southern latitude first"),
        ],
    },
    "ring": {
        "right": ring_by_rejection,
        "wrong": [
            (uniform_radius, "crowd the centre: 50% lie within r = 0.5, where 25% should"),
            (root_taken_first, "crowd the rim"),
            (one_number_for_both, "not independent"),
            (
                lambda rng, n, inner, outer: (
                    np.sqrt(u := rng.random((n, 1))) * np.cos(2 * np.pi * (u - [0, 0.25]))
                ),
                "used for two things",
            ),
        ],
    },
    "ball_points": {
        "right": lambda rng, n: unit(rng.normal(size=(n, 5)))[:, :3],
        "wrong": [
            (one_number_for_radius_and_height, "of your sample"),
            (ball_with(1 / 3, lambda v: np.pi * v), "crowd the z axis"),
            (ball_with(1 / 2, lambda v: np.arccos(2 * v - 1)), "crowd the centre"),
            (ball_with(1 / 3, np.arccos), "upper half"),
            (
                lambda rng, n: (p := rng.normal(size=(n, 3))) / np.linalg.norm(p, axis=1)[:, None],
                "on the surface",
            ),
        ],
    },
    "unit_vectors": {
        "right": lambda rng, n, d: samplers.sphere(rng, n, d),
        "wrong": [
            (lambda rng, n, d: unit(rng.normal(0.02, 1, (n, d))), "of your sample has"),
            (lambda rng, n, d: unit(rng.normal(0.5, 2, (n, d))), "off centre"),
            (lambda rng, n, d: unit(rng.uniform(-1, 1, (n, d))), "corners of a cube"),
            (lambda rng, n, d: rng.normal(size=(n, d)), "of length 1"),
        ],
    },
    "spray": {
        "right": spray_by_rejection,
        "wrong": [
            (framed_by([0, 1, 0]), "right for some axes"),
            (framed_by([1, 1, 1]), "right for some axes"),
            (uniform_angle_spray, "crowd the axis"),
            (
                lambda rng, n, half_angle, axis: samplers.cap(rng, n, half_angle),
                "still round the z axis",
            ),
            (
                lambda rng, n, half_angle, axis: (
                    samplers.cap(rng, n, half_angle, axis) * math.hypot(*axis)
                ),
                "frame vectors",
            ),
        ],
    },
}
