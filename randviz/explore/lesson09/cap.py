import math
from typing import Any

import numpy as np

from ... import samplers
from ..._core.spelling import counted
from ...battery import tails
from ..frame import Explorer, Integer, Panel, Real, Scene, Test, Toggle, Values, Yours, source
from ..judging import angle, between, even, on_sphere
from ..marks import MAX_DOTS, exact, histogram, outline
from ..style import EXACT, REJECTED, SAMPLE, ceiling
from .globe import globe, on_globe


def _zone(s: Values) -> dict[str, Any]:
    low, high = sorted((s.low, s.high))  # so that either slider can pass the other
    if round(high - low, 12) < 0.001:
        raise ValueError(f"low = {s.low:g} and high = {s.high:g} must differ by 0.001 or more.")
    turn = s.turn + 180 if s.tilt % 360 > 180 else s.turn  # tilted past a pole
    axis = on_globe(np.cos(np.radians([s.tilt])), np.radians([turn]))[0]
    zone = {"low": low, "high": high, "axis": axis, "tilt": s.tilt, "turn": s.turn}
    return zone | {"half_angle": math.acos(low)} if high == 1 else zone  # a belt has none


def _levels(s: Values, points: np.ndarray) -> np.ndarray:
    """Heights along the axis, from 0 at the low face to 1 at the high one."""
    zone = Values(**_zone(s))
    return (points @ zone.axis - zone.low) / (zone.high - zone.low)


def _judge(s: Values, points: np.ndarray) -> list[Test]:
    axis, levels = _zone(s)["axis"], _levels(s, points)
    across = np.linalg.svd([axis])[2][1:]
    words = f"the mean height is {np.mean(points @ axis):z.3f}, against {(s.low + s.high) / 2:.3f}"
    p = tails.normal((levels.mean() - 0.5) * math.sqrt(12 * s.n))
    height = between("the height", points @ axis, *sorted((s.low, s.high)))
    return [(words, p), *even(height, angle(points @ across.T, "the angle round the axis"))]


class Cap(Explorer):
    """Directions whose height along an axis lies from low to high, as points or as vectors."""

    inputs = {
        "low": Real(0.5, -1, 1, "from height", step=0.05),
        "high": Real(1.0, -1, 1, "to height", step=0.05),
        "tilt": Real(0.0, 0, 180, "axis tilt (°)", step=5, typed=(-360, 360)),
        "turn": Real(0.0, 0, 360, "axis turn (°)", step=10, typed=(-360, 360)),
        "n": Integer(1500, 1, 10_000, "points", typed=(1, 10**6)),
        "vectors": Toggle(False, "draw as vectors"),
    } | source("pcg32")
    inputs["yours"] = Yours(
        _judge,
        lambda s: (3,),
        lambda s, p: on_sphere(s, p) & (abs(_levels(s, p) - 0.5) < 0.5001),
        "on the sphere, between the two heights",
        _zone,
    )
    presets = {
        "A 60° cap, z in [1/2, 1]": {},
        "The sphere, z in [-1, 1]": {"low": -1},
        "A hemisphere, z in [0, 1]": {"low": 0},
        "A band, z in [0, 1/2]": {"low": 0, "high": 0.5},
        "A tilted spray": {"low": 0.9, "tilt": 55, "n": 200, "vectors": True},
    }
    views, play = ("corner", "top", "side"), "n"
    RAYS = 300

    def compute(self, s: Values) -> Values:
        low, high, axis, *_ = _zone(s).values()
        points = samplers.band(s.rng, s.n, low, high, axis)
        heights = (points @ axis).clip(low, high)
        return Values(points=points, axis=axis, heights=heights, low=low, high=high)

    def draw(self, s: Values, r: Values, scene: Scene, panel: Panel) -> None:
        points, colour = (r.points, SAMPLE) if s.yours is None else (s.yours, REJECTED)
        tips = points[-(self.RAYS if s.vectors else MAX_DOTS) :]
        title = counted(len(tips), "direction")
        if len(tips) < s.n:
            title = f"The last {title}"
        globe(scene, title, points[s.strays])
        if s.vectors:
            scene.lines(np.stack([0 * tips, tips, np.nan * tips], axis=1), colour, 1)
        scene.points(tips, colour, size=4 if s.vectors else 3)
        scene.lines([0 * r.axis, r.axis], EXACT, 6)
        level = 1 / (r.high - r.low)
        panel.frame(
            (-1.05, 1.05), (0, ceiling(1.5 * level)), "Heights along the axis", "height", "density"
        )
        histogram(panel, r.heights, (r.low, r.high), 10)
        if s.yours is not None:
            outline(panel, s.yours @ r.axis, (r.low, r.high), 10, "yours")
        exact(panel, [-1, r.low, r.low, r.high, r.high, 1], [0, 0, level, level, 0, 0])

    def describe(self, s: Values, r: Values) -> str:
        near, far = (math.degrees(math.acos(z)) for z in (r.high, r.low))
        return (
            f"Heights from {r.low:g} to {r.high:g} lie {near:.0f}° to {far:.0f}° from the axis and "
            f"cover {(r.high - r.low) / 2:.1%} of the sphere. The sample's mean height is "
            f"{r.heights.mean():z.3f}, against an exact {(r.low + r.high) / 2:.3f}."
        )
