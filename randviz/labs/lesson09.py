"""Exercises on uniform points in disks and balls, and on spheres."""

import math
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from .._notebook.guard import call_and_listen, describe
from .._notebook.values import show
from . import Continuous, Judge, Lab, Wrong, parameters, sampler

lab = Lab(9)
_length = partial(np.linalg.norm, axis=1)


def _even(label: str, low: float, high: float, of: Any) -> Continuous:
    return Continuous(label, lambda x: (x - low) / (high - low), (low, high), of)


def _angle(points: Any) -> Any:
    return np.arctan2(points[:, 1], points[:, 0])


_ANGLE = _even("angle", -math.pi, math.pi, _angle)
_FLAT = _even("", 0, 1, np.asarray)
_UNIT = (lambda p: np.abs(_length(p) - 1) < 1e-6, "of length 1")

lab.predict(
    "orange_peel",
    title="An orange in ten dimensions",
    minutes=3,
    solution=0.651,
    exact=1 - 0.9**10,
    mistakes={
        0.1: "That is the peel's share of the radius. Volume grows as a power of the radius.",
        0.9**10: "That is the share of the flesh, within r = 0.9.",
        1 - 0.9**3: "That is the answer in three dimensions.",
        1 - 0.9**2: "That is the answer for a disk.",
    },
    tolerance=0.005,
    hints=[
        "The flesh is itself a ball, of radius 0.9. What share of the volume has it?",
        "Scaling every length by $r$ scales a volume in $d$ dimensions by $r^d$.",
    ],
    reasoning="The flesh has $0.9^{10} = 0.349$ of the volume, which leaves 0.651 for the peel.",
    takeaway="In 100 dimensions the peel is 99.997% of the orange.",
)


def _not_a_fifth(south: float, north: float) -> str | None:
    if south >= north:
        return "Give the southern latitude first, and then a larger one."
    low, high = math.radians(south), math.radians(north)
    share = (math.sin(high) - math.sin(low)) / 2
    if abs(share - 0.2) <= 0.002:
        return None
    seen = f"From {south:g}° to {north:g}° lies {share:.2%} of the globe, not 20%."
    if abs(north - south - 36) < 0.5:
        return f"{seen} That is a fifth of the angle from pole to pole, not of the area."
    if abs(share - 0.1) <= 0.002:
        return f"{seen} Heights run from -1 to 1, so a fifth of them is a thickness of 0.4."
    if abs(math.cos(low) - math.cos(high) - 0.4) <= 0.004:
        return f"{seen} The cosines differ by 0.4, but the height at a latitude is its sine."
    if north < math.pi / 2:
        return f"{seen} Are your angles still in radians?"
    return seen


lab.find(
    "fifth_of_the_globe",
    title="A fifth of the globe",
    minutes=5,
    solution=(30, 64.2),
    judge=parameters(_not_a_fifth, south=(0.0, 90.0), north=(0.0, 90.0)),
    hints=[
        "By Archimedes, only the band's thickness in $z$ matters. The whole sphere's is 2.",
        r"At latitude $\lambda$ the height is $\sin\lambda$. Choose two heights 0.4 apart.",
    ],
    reasoning=r"""
        A fifth of the area is a fifth of the height, so $\sin(\text{north}) - \sin(\text{south})$
        must be 0.4. Heights 0.5 and 0.9 give 30° and 64.2°; heights 0 and 0.4 give 0° and 23.6°.
    """,
    takeaway="The nearer the pole, the more degrees it takes to enclose the same area.",
)


def ring(rng: Any, n: int, inner: float, outer: float) -> Any:
    r = np.sqrt(inner**2 + (outer**2 - inner**2) * rng.random(n))
    angle = 2 * np.pi * rng.random(n)
    return np.column_stack([r * np.cos(angle), r * np.sin(angle)])


def _ring_judge(inner: float, outer: float) -> Judge:
    middle = (inner + outer) / 2

    def cdf(r: Any) -> Any:
        return (r**2 - inner**2) / (outer**2 - inner**2)

    def diagnose(points: Any) -> str | None:
        share = np.mean(_length(points) < middle)
        seen = f"{share:.0%} lie within r = {middle:g}, where {cdf(middle):.0%} should."
        across = (_length(points) - inner) / (outer - inner)
        if not _FLAT.complaint(across):
            return f"Your points crowd the centre: {seen} It is r² that must be uniform, not r."
        if inner and not _FLAT.complaint(across**2):
            return f"Your points crowd the rim: {seen} Stretch u first, and take the root last."
        return None

    radius = Continuous("r", cdf, (inner, outer), _length)
    return sampler(
        radius,
        _ANGLE,
        independent=[(radius, _ANGLE)],  # made from one uniform number, they lie on a spiral
        n=10_000,
        args={"inner": inner, "outer": outer},
        dim=2,
        support=(
            lambda p: np.abs(_length(p) - middle) <= outer - middle + 1e-9,
            f"from {inner:g} to {outer:g} away from the origin",
        ),
        diagnose=diagnose,
    )


lab.implement(
    "ring",
    title="Points in a ring",
    minutes=8,
    solution=ring,
    judge=[_ring_judge(0.0, 1.0), _ring_judge(1.5, 4.0)],
    hints=[
        "What share of the ring's area lies within radius $r$? That is the CDF of the radius.",
        r"Solve $(r^2 - \text{inner}^2) / (\text{outer}^2 - \text{inner}^2) = u$ for $r$.",
        "The angle needs uniform numbers of its own. `np.column_stack([x, y])` makes the rows.",
    ],
    reasoning=r"""
        Area grows as $r^2$, so make $r^2$ uniform between $\text{inner}^2$ and $\text{outer}^2$
        and then take the root. Rejection from a square is also right, but wasteful for a thin ring.
    """,
    takeaway="Find the quantity that measures area, make it uniform, and solve for the coordinate.",
)


def ball_points(rng: Any, n: int) -> Any:
    r = rng.random(n) ** (1 / 3)
    theta = 2 * np.pi * rng.random(n)
    phi = np.arccos(2 * rng.random(n) - 1)
    x, y, z = np.sin(phi) * np.cos(theta), np.sin(phi) * np.sin(theta), np.cos(phi)
    return np.column_stack([r * x, r * y, r * z])


def _ball_points_with_bug(rng: Any, n: int) -> Any:
    r = rng.random(n) ** (1 / 3)
    theta = 2 * np.pi * rng.random(n)
    phi = np.pi * rng.random(n)
    x, y, z = np.sin(phi) * np.cos(theta), np.sin(phi) * np.sin(theta), np.cos(phi)
    return np.column_stack([r * x, r * y, r * z])


_BALL = (
    _even("cos φ", -1, 1, lambda p: p[:, 2] / _length(p)),
    Continuous("r", lambda r: r**3, (0, 1), _length),
    _ANGLE,
)


def _ball_mistake(points: Any) -> str | None:
    r = _length(points)
    core, polar = np.mean(r < 0.5), np.mean(np.abs(points[:, 2]) > 0.9 * r)
    if r.max() > 1 + 1e-9:
        return None
    if r.min() > 1 - 1e-9:
        return "All your points are on the surface. Each direction needs a radius of its own."
    if core > 0.15:
        return f"Your points crowd the centre: {core:.0%} lie within r = 0.5, where 12.5% should."
    if polar > 0.13:
        return f"Your points crowd the z axis: {polar:.0%} have |cos φ| > 0.9, where 10% should."
    if points[:, 2].min() >= 0:
        return "Your points fill only the upper half: cos φ must run from -1 to 1."
    return None


lab.debug(
    "ball_points",
    title="A ball with a spine",
    minutes=5,
    buggy=_ball_points_with_bug,
    solution=ball_points,
    judge=sampler(
        *_BALL,
        Continuous("x", lambda x: (2 + 3 * x - x**3) / 4, (-1, 1), lambda p: p[:, 0]),
        independent=[_BALL],
        dim=3,
        support=(lambda p: _length(p) <= 1 + 1e-9, "inside the unit ball"),
        diagnose=_ball_mistake,
    ),
    hints=[
        "The radius is right. Would the directions alone cover a sphere evenly?",
        r"It is the height $\cos\varphi$ that should be uniform, from $-1$ to $1$.",
    ],
    reasoning=r"""
        A small piece of the ball has volume $r^2 \sin\varphi \, dr \, d\varphi \, d\theta$. The
        cube root deals with the $r^2$ and does nothing about the $\sin\varphi$. For that, make
        $\cos\varphi$ uniform.
    """,
    takeaway="A histogram of the radii would never have found this bug. Test every coordinate.",
)


def unit_vectors(rng: Any, n: int, d: int) -> Any:
    cloud = rng.normal(0, 1, (n, d))
    return cloud / np.linalg.norm(cloud, axis=1, keepdims=True)


def _unit_vectors_with_bug(rng: Any, n: int, d: int) -> Any:
    cloud = rng.normal(0.5, 1, (n, d))
    return cloud / np.linalg.norm(cloud, axis=1, keepdims=True)


def _cloud_mistake(points: Any) -> str | None:
    if not _UNIT[0](points).all():
        return None
    positive = np.mean(points > 0)
    diagonal = np.mean(np.abs(np.degrees(_angle(points)) % 90 - 45) < 22.5)
    if abs(positive - 0.5) > 0.02:
        return f"Your cloud is off centre: {positive:.0%} of its coordinates are positive, not 50%."
    if diagonal > 0.53:
        return (
            f"Your directions favour the corners of a cube: {diagonal:.0%} are nearer a diagonal "
            "than an axis, where 50% should be."
        )
    return None


def _directions_judge(d: int, cdf: Any) -> Judge:
    last = Continuous("last coordinate", cdf, (-1, 1), lambda p: p[:, -1])
    return sampler(
        last,
        _ANGLE,
        Continuous("reach along the diagonal", cdf, (-1, 1), lambda p: p.sum(axis=1) / d**0.5),
        # This lays a cube's corners on top of one another, where they show.
        _even("(angle + 22.5°) mod 90°", 0, 90, lambda p: (np.degrees(_angle(p)) + 22.5) % 90),
        independent=[(last, _ANGLE)],
        n=10_000,
        args={"d": d},
        dim=d,
        support=_UNIT,
        diagnose=_cloud_mistake,
    )


lab.debug(
    "unit_vectors",
    title="Directions with a preference",
    minutes=4,
    buggy=_unit_vectors_with_bug,
    solution=unit_vectors,
    judge=[
        _directions_judge(3, lambda x: (x + 1) / 2),
        _directions_judge(5, lambda x: (2 + 3 * x - x**3) / 4),
    ],
    hints=[
        "Every row has length 1 already. What should the mean of each column be, and what is it?",
        "Dividing by the length moves each point along a line through the *origin*.",
    ],
    reasoning="""
        A Gaussian cloud looks the same in every direction from its own centre, and from nowhere
        else. So the mean must be 0. The standard deviation does not matter, since it divides out.
    """,
    takeaway="To put a sphere somewhere else, normalise first and shift afterwards.",
)


def spray(rng: Any, n: int, half_angle: float, axis: Any) -> Any:
    up = np.array(axis) / np.linalg.norm(axis)
    helper = [1, 0, 0] if abs(up[0]) < 0.5 else [0, 1, 0]  # anything that is not along up
    across = np.cross(up, helper)
    across /= np.linalg.norm(across)
    along = np.cross(up, across)
    z = 1 - (1 - np.cos(half_angle)) * rng.random((n, 1))
    angle = 2 * np.pi * rng.random((n, 1))
    return np.sqrt(1 - z**2) * (np.cos(angle) * across + np.sin(angle) * along) + z * up


def _spray_judge(half_angle: float, axis: tuple[int, int, int]) -> Judge:
    up, lowest = np.array(axis) / math.hypot(*axis), math.cos(half_angle)
    sideways = np.array([up[1], -up[0], 0]) / math.hypot(*up[:2]) if up[:2].any() else np.eye(3)[0]
    plane = np.column_stack([sideways, np.cross(up, sideways)])

    def diagnose(points: Any) -> str | None:
        if not _UNIT[0](points).all():
            return "Not all have length 1. Are your frame vectors of length 1, and at right angles?"
        if up[2] < 1 and not _FLAT.complaint((1 - points[:, 2]) / (1 - lowest)):
            return "Your cap is still round the z axis. Turn it to point along axis."
        inner = np.mean(points @ up > math.cos(half_angle / 2))
        if not _FLAT.complaint(np.arccos((points @ up).clip(-1, 1)) / half_angle):
            return (
                f"Your directions crowd the axis: {inner:.0%} are in the inner half of the angle. "
                "Make the height uniform, not the angle."
            )
        return None

    targets = (
        _even("height along the axis", lowest, 1, lambda p: p @ up),
        _even("angle round the axis", -math.pi, math.pi, lambda p: _angle(p @ plane)),
    )
    return sampler(
        *targets,
        independent=[targets],
        args={"half_angle": half_angle, "axis": axis},
        dim=3,
        n=5000,
        support=(
            lambda p: _UNIT[0](p) & (p @ up >= lowest - 1e-9),
            f"unit vectors within {half_angle:g} radians of {axis}",
        ),
        diagnose=diagnose,
    )


def _aims_anywhere(answer: Any) -> None:
    """A frame can fail for one axis alone: the one that its helper vector lies along."""
    for axis in filter(any, product((0.25, 0.0, -0.25), repeat=3)):
        given, aim = (np.random.default_rng(0), 50), {"half_angle": 1.0, "axis": axis}
        points = np.asarray(call_and_listen(answer, given, 50, keywords=aim)[0], dtype=float)
        least = math.cos(1) * math.hypot(*axis) - 1e-9
        if points.shape != (50, 3) or not (_UNIT[0](points) & (points @ axis >= least)).all():
            raise Wrong(
                f"Your spray is right for some axes, but {describe(answer, given, aim)} does not "
                f"give 50 unit vectors within 1 radian of the axis:\n    {show(points[:2])} ...\n"
                "Does your frame work for every axis, of any length?"
            )


lab.implement(
    "spray",
    title="Aim a spray",
    minutes=15,
    solution=spray,
    judge=[
        _spray_judge(1.0, (0, 0, 1)),
        _spray_judge(1.0, (1, 0, 0)),
        _spray_judge(1.2, (1, -2, 2)),
        _spray_judge(2.0, (0, 0, -3)),
        _aims_anywhere,
    ],
    hints=[
        "Start with the axis (0, 0, 1): a uniform height from `cos(half_angle)` to 1, any angle.",
        "Scale `axis` to length 1 and call it `up`. Find two more unit vectors at right angles.",
        "`np.cross(up, v)` is at right angles to `up`, but it is zero when `v` lies along `up`.",
    ],
    reasoning=r"""
        Make the cap round the $z$ axis, and read its coordinates as amounts of three unit vectors
        at right angles, the third being the axis. That is a rotation, and rotations keep areas.
        No single helper vector serves every axis, so the code chooses between two.
    """,
    takeaway="This is how a ray tracer aims at the sun's disk, and a game sprays its sparks.",
)
