import numpy as np

from ... import samplers
from ..._core.spelling import counted
from .. import judging
from ..frame import Choice, Explorer, Integer, Panel, Scene, Values, source
from ..marks import MAX_DOTS, dots, exact, histogram, outline
from ..style import EXACT, INK, SAMPLE
from .globe import POLAR, globe, latitude, uniform_angles
from .repeats import PINWHEEL, SHORT, SPIRAL, fewer_drawn


class Sphere(Explorer):
    """Points on a sphere that turns. Uniform heights cover it evenly; uniform angles do not."""

    inputs = {
        "method": Choice("uniform height", ["uniform height", "uniform angles"]),
        "n": Integer(2500, 1, 8000, "points", typed=(1, 10**6)),
    } | source("pcg32", lcg=True)
    inputs["yours"] = judging.YOUR_SPHERE
    presets = {
        "Uniform height": {},
        "Uniform angles crowd the poles": {"method": "uniform angles"},
        "Too small a multiplier": SPIRAL,
        "A poor multiplier": PINWHEEL,
        "A short period, m = 2048": SHORT,
    }
    panels, views, play = "A;B", ("corner", "top", "side"), "n"

    def compute(self, s: Values) -> Values:
        if s.method == "uniform height":
            points = samplers.sphere(s.rng, s.n)
        else:
            points = uniform_angles(s.rng.random((s.n, 2)))
        ours, points = points, points if s.yours is None else s.yours
        x, y, z = points.T
        longitude = np.degrees(np.arctan2(y, x)) % 360
        return Values(points=points, ours=ours, longitude=longitude, polar=np.abs(z) > POLAR)

    def draw(self, s: Values, r: Values, scene: Scene, top: Panel, bottom: Panel) -> None:
        globe(scene, s.method.capitalize() if s.yours is None else "Yours", r.points[s.strays])
        scene.lines(np.vstack([latitude(POLAR), latitude(-POLAR)]), INK)
        z, degrees = r.points[:, 2], {x: f"{x}°" for x in range(0, 361, 90)}
        top.frame((0, 360), (-1, 1), "Height against longitude", "", "z", xticks=degrees)
        shown = np.arange(s.n) >= s.n - MAX_DOTS
        for chosen, colour in (shown & ~r.polar, SAMPLE), (shown & r.polar, EXACT):
            scene.points(r.points[chosen], colour)
            dots(top, np.column_stack([r.longitude, z])[chosen], colour, of=3 * s.n)
        bottom.frame((-1, 1), (0, 1.6), "", "height z", "density", yticks=(0, 0.5, 1, 1.5))
        histogram(
            bottom, r.ours[:, 2], (-1, 1), 20, label="sample" if s.yours is None else s.method
        )
        if s.yours is not None:
            outline(bottom, z, (-1, 1), 20, "yours")
        exact(bottom, [-1, 1], [0.5, 0.5], "an even sphere")

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"The two polar caps, |z| > {POLAR}, have 10% of the area and hold "
            f"{r.polar.mean():.1%} of {counted(s.n, 'point')}."
        ) + fewer_drawn(r.points)
