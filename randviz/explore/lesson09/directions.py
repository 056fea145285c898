import numpy as np

from ... import samplers
from ...samplers import shapes
from ...theory import laws
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..marks import circle, dots, exact, histogram, segments
from ..style import INK, MUTED, SAMPLE, ceiling


class Directions(Explorer):
    """A cloud of points, each divided by its length. Only a round cloud favours no direction."""

    inputs = {
        "cloud": Choice("Gaussian", ["Gaussian", "cube", "off-centre Gaussian"]),
        "dim": Integer(2, 2, 50, "dimension", typed=(2, 1000)),
        "n": Integer(10_000, 10, 50_000, "points", typed=(1, 10**6)),
    } | source("pcg32")
    multiplied = "n", "dim"
    presets = {
        "Gaussians in the plane": {},
        "A square favours its corners": {"cloud": "cube"},
        "Gaussians centred on 0.5": {"cloud": "off-centre Gaussian"},
        "Three dimensions": {"dim": 3},
        "Fifty dimensions": {"dim": 50},
    }
    panels, play = "AB;AC", "n"
    SHOWN, MOVED = 2000, 60

    def compute(self, s: Values) -> Values:
        if s.cloud == "cube":
            cloud = samplers.uniform(s.rng, s.n * s.dim, -2, 2)
        else:
            cloud = samplers.normal(s.rng, s.n * s.dim, 0 if s.cloud == "Gaussian" else 0.5)
        cloud = cloud.reshape(s.n, s.dim)
        if not cloud.any(axis=1).all():
            raise ValueError("generator gave a point at the origin, which has no direction.")
        angle = np.degrees(np.arctan2(cloud[:, 1], cloud[:, 0])) % 360
        return Values(cloud=cloud, points=shapes.normalised(cloud), angle=angle)

    def draw(self, s: Values, r: Values, left: Panel, top: Panel, bottom: Panel) -> None:
        left.frame((-3.4, 3.4), (-2.5, 2.5), "The first two coordinates", equal=True, bare=True)
        dots(left, r.cloud[-self.SHOWN :, :2], MUTED, "cloud", of=2 * self.SHOWN)
        circle(left, colour=INK)
        start, end = r.cloud[: self.MOVED, :2], r.points[: self.MOVED, :2]
        left.plot(*segments(*start.T, *end.T), color=SAMPLE, lw=1.2)
        dots(left, end, SAMPLE, "divided by length")
        degrees = {x / 360: f"{x}°" for x in range(0, 361, 90)}
        top.frame((0, 1), (0, 2.5), "Angle in that plane", "", "density per turn", xticks=degrees)
        histogram(top, r.angle / 360, (0, 1), 36, label="")
        exact(top, [0, 1], [1, 1], "")
        end = 1 if s.dim <= 50 else ceiling(5 / s.dim**0.5)
        x = end * np.linspace(-0.99, 0.99, 199)
        law = laws.coordinate_density(x, s.dim)
        density = histogram(bottom, r.points[:, 0], (-end, end), 40, label="")
        tallest = ceiling(max(*density, law[len(x) // 2], 3 if s.dim == 2 else 1))
        bottom.frame((-end, end), (0, tallest), "First coordinate", "", "density")
        exact(bottom, x, law, "")

    def describe(self, s: Values, r: Values) -> str:
        diagonal = np.mean(np.abs(r.angle % 90 - 45) < 22.5)
        return (
            f"{diagonal:.1%} of the angles are nearer a diagonal than an axis, and "
            f"{np.mean(r.points[:, 0] > 0):.1%} of the first coordinates are positive. "
            "Even directions give 50% for both, and follow the lines."
        )
