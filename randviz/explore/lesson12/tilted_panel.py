import math

import numpy as np

from ... import samplers, simulations
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..marks import dots, exact
from ..style import ACCEPTED, INK, MUTED, REJECTED, SAMPLE, ceiling


class TiltedPanel(Explorer):
    """Rays from a cap of sky fall on a leaning panel. Their mean cosine gives its light."""

    inputs = {
        "tilt": Integer(50, 0, 180, "tilt in degrees"),
        "half_angle": Integer(75, 1, 90, "sky's half-angle"),
        "n": Integer(500, 10, 10_000, "rays", typed=(2, 10**5)),
        "mistake": Choice("none", ("none", "uniform angle", "light from behind")),
    } | source("pcg32")
    presets = {
        "A wide cap": {},
        "A wall under the whole sky": {"half_angle": 90, "tilt": 90},
        "A narrow beam": {"half_angle": 10},
        "Mistake: a uniform angle": {"mistake": "uniform angle"},
        "Mistake: light from behind": {"mistake": "light from behind"},
    }
    panels, play = "AB", "tilt"
    TILTS = np.arange(0, 181, 5)

    def compute(self, s: Values) -> Values:
        half, tilt = math.radians(s.half_angle), math.radians(s.tilt)
        tilts = np.radians([*self.TILTS, s.tilt])
        normals = np.array([np.sin(tilts), 0 * tilts, np.cos(tilts)])
        rays = shown = samplers.cap(s.rng.copy(), s.n, half)
        if s.mistake == "uniform angle":
            polar, turn = (s.rng.copy().random((s.n, 2)) * [half, 2 * np.pi]).T
            across = np.sin(polar) * [np.cos(turn), np.sin(turn)]
            shown = np.column_stack([*across, np.cos(polar)])
        wrong = simulations.ray_light(shown @ normals, half)
        if s.mistake == "light from behind":
            wrong -= simulations.ray_light(-shown @ normals, half)
        return Values(
            rays=shown,
            lit=shown @ normals[:, -1] > 0,
            right=simulations.ray_light(rays @ normals, half).mean(axis=0),
            wrong=wrong.mean(axis=0),
            exact=[simulations.exact_panel_light(half, angle) for angle in tilts],
            estimate=simulations.panel_light(s.rng, s.n, half, tilt),
        )

    def draw(self, s: Values, r: Values, side: Panel, curve: Panel) -> None:
        side.frame((-1.08, 1.08), (-0.45, 1.08), "The sky, from the side", equal=True, bare=True)
        arc, tilt = np.linspace(0, np.pi, 61), math.radians(s.tilt)
        side.plot(np.cos(arc), np.sin(arc), color=MUTED, lw=1)
        dots(side, r.rays[r.lit][:, ::2], ACCEPTED, "lights the face", of=s.n)
        dots(side, r.rays[~r.lit][:, ::2], MUTED, "behind it", "x", of=s.n)
        x, z = math.sin(tilt), math.cos(tilt)
        side.plot([-z, z], [x, -x], ":", color=INK, lw=1)
        side.plot([-0.3 * z, 0.3 * z], [0.3 * x, -0.3 * x], color=INK, lw=7, label="panel")
        side.arrow(0, 0, 0.28 * x, 0.28 * z, width=0.02, color=INK, zorder=4)
        top = ceiling(1.25 * r.exact[0])
        low = -top if s.mistake == "light from behind" else -top / 20
        labels = "tilt in degrees", "light"
        ticks = range(0, 181, 45)
        curve.frame((-3, 183), (low, top), "Light on the panel", *labels, xticks=ticks, left=100)
        exact(curve, self.TILTS, r.exact[:-1])
        curve.plot(self.TILTS[::2], r.right[:-1:2], "o", color=SAMPLE, label="simulated")
        if s.mistake != "none":
            curve.plot(self.TILTS[::2], r.wrong[:-1:2], "s", color=REJECTED, label="mistake")
        curve.plot(s.tilt, r.estimate.value, "o", color=INK, mfc="none", ms=14, mew=2)
        cue, grip = "Drag the arrow to tilt the panel.", (0.42 * x, 0.42 * z)
        side.on_drag(cue, grip, lambda x, z: {"tilt": math.degrees(math.atan2(abs(x), z))})

    def describe(self, s: Values, r: Values) -> str:
        wrong = f" With the mistake they give {r.wrong[-1]:z.3f}." if s.mistake != "none" else ""
        return (
            f"At a tilt of {s.tilt}°, {s.n:,} rays give {r.estimate.value:.3f} with standard error "
            f"{r.estimate.standard_error:.2g}. The exact answer is {r.exact[-1]:.3f}.{wrong}"
        )
