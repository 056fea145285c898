import numpy as np

from ... import samplers
from ..._core.spelling import counted
from ...samplers import shapes
from ..frame import Choice, Explorer, Integer, Panel, Scene, Test, Values, Yours, source
from ..judging import Measure, angle, between, even, length, share
from ..marks import circle, dots, square_axes
from ..style import INK, REJECTED, SAMPLE
from .globe import POLAR, globe, uniform_angles


def _judge(s: Values, points: np.ndarray) -> list[Test]:
    r = length(points).clip(1e-12)
    core = share("the core, r < 0.5, holds", r < 0.5, 0.125)
    radius, height = Measure("r", r**3, np.cbrt), between("cos φ", points[:, 2] / r, -1, 1)
    return [core, *even(radius, height, angle(points, "the longitude"))]


class Ball(Explorer):
    """Points inside a ball, with a thin slice to show where a wrong recipe crowds them."""

    POWERS = {"cube root of u": 1 / 3, "square root of u": 1 / 2, "u": 1.0}
    inputs = {
        "radius": Choice("cube root of u", POWERS),
        "direction": Choice("uniform height", ["uniform height", "uniform angles"]),
        "n": Integer(30_000, 1, 100_000, "points", typed=(1, 10**6)),
    } | source("pcg32")
    inputs["yours"] = Yours(
        _judge, lambda s: (3,), lambda s, p: length(p) <= 1 + 1e-6, "in the ball"
    )
    inputs |= source("pcg32", lcg=True)
    presets = {
        "Cube root, uniform height": {},
        "A uniform radius": {"radius": "u"},
        "The disk's square root": {"radius": "square root of u"},
        "Cube root, but uniform angles": {"direction": "uniform angles"},
        "The right recipe with RANDU": {"generator": "randu"},
    }
    views, play = ("corner", "top", "side"), "n"
    SHOWN, THICKNESS = 3000, 0.1

    def compute(self, s: Values) -> Values:
        if _is_right(s):
            points = samplers.ball(s.rng, s.n, dim=3)
        else:
            u = s.rng.random((s.n, 3))
            even = s.direction == "uniform height"
            towards = shapes.on_sphere(u[:, 1], u[:, 2]) if even else uniform_angles(u[:, 1:])
            points = u[:, :1] ** self.POWERS[s.radius] * towards
        radius = np.sqrt(np.einsum("nd,nd->n", points, points))
        axial = np.abs(points[:, 2]) > POLAR * radius
        return Values(points=points, core=np.mean(radius < 0.5), axial=np.mean(axial))

    def draw(self, s: Values, r: Values, scene: Scene, panel: Panel) -> None:
        colour = SAMPLE if _is_right(s) else REJECTED
        points = r.points if s.yours is None else s.yours
        whose = "The" if s.yours is None else "Your"
        globe(scene, f"{whose} last {counted(min(s.n, self.SHOWN), 'point')}", points[s.strays])
        scene.points(points[-self.SHOWN :], colour if s.yours is None else REJECTED)
        if s.yours is None:
            square_axes(panel, (-1.02, 1.02), "A thin slice through the centre", "x", "z")
            slices = [(r.points, colour, 0.0)]
        else:
            panel.frame(
                (-2.1, 2.1), (-1.1, 1.1), "Thin slices: yours, and ours", equal=True, bare=True
            )
            slices = [(s.yours, REJECTED, -1.05), (r.points, colour, 1.05)]
        for cloud, ink, x in slices:
            dots(panel, cloud[np.abs(cloud[:, 1]) < self.THICKNESS / 2, ::2] + (x, 0), ink)
            circle(panel, x=x)
            circle(panel, 0.5, INK, x)

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"The core, r < 0.5, has 12.5% of the volume and {r.core:.1%} of the points. The two "
            f"cones round the z axis, |cos φ| > {POLAR}, have 10% of it and {r.axial:.1%} of them."
        )


def _is_right(s: Values) -> bool:
    return (s.radius, s.direction) == ("cube root of u", "uniform height")
