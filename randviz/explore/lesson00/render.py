from functools import cache
from typing import Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, to_rgb

from ... import render, samplers
from ..._core.spelling import counted
from .. import judging
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..style import EXACT, SAMPLE, rough

SHAPE = render.HEIGHT, render.WIDTH
PAINTS = ["#FF8A3D", "#2FD3A0", "#F58FC6", "#FFD23F", "#5CB8FF", "#000000", "#FFF8EA"]  # floor last
HORIZON, ZENITH = to_rgb("#DCEEFB"), to_rgb("#6FB1EC")
ERRORS = LinearSegmentedColormap.from_list("errors", [SAMPLE, "white", EXACT], N=9)
scene = cache(render.look)
exact_shade = cache(lambda by_cosine: render.exact_shade(scene(), by_cosine))


class Render(Explorer):
    """Spheres under an even sky. A pixel's shade is the share of its rays that reach the sky.

    yours is a sampler of the whole unit sphere. Each ray is a random one of its directions.
    """

    inputs = {
        "rays": Integer(16, 1, 256, "rays a pixel", stops=range(1, 65)),
        "directions": Choice("even", ["even", "uniform angles", "cosine-weighted", "Sobol"]),
    } | source("pcg32", lcg=True)
    inputs["yours"] = judging.YOUR_SPHERE
    presets = {
        "Sixteen even rays": {},
        "A single ray": {"rays": 1},
        "A short period, m = 2048": {"a": 1229, "c": 1, "m": 2048},
        "Uniform angles": {"directions": "uniform angles", "rays": 64},
        "Cosine-weighted": {"directions": "cosine-weighted"},
        "Sobol's points": {"directions": "Sobol"},
    }
    panels, widths, play = "AB", (8, 5), "rays"
    yours_count = 100_000
    _run = Values(key=None)

    def compute(self, s: Values) -> Values:
        # More rays add to the tallies that there are, and fewer go back to an earlier one.
        key = [getattr(s, name) for name in self.inputs if name not in ("rays", "yours")]
        if self._run.key != key or self._run.pool is not s.yours:
            self._run = Values(key=key, pool=s.yours, rays=_rays(s), tallies=[np.uint16(0)])
        tallies, self._run.key = self._run.tallies, None  # an interrupted run is not taken up again
        while len(tallies) <= s.rays:
            tallies.append(tallies[-1] + render.reach_the_sky(scene(), next(self._run.rays)))
        self._run.key = key
        solid = scene().seen != render.SKY
        exact = exact_shade(s.directions == "cosine-weighted" and s.yours is None)
        shade = np.where(solid, tallies[s.rays] / s.rays, 1)
        error = np.sqrt(np.mean((shade - exact)[solid] ** 2))
        by_chance = np.sqrt(np.mean((exact * (1 - exact))[solid].clip(0)) / s.rays)
        return Values(shade=shade, exact=exact, error=error, by_chance=by_chance)

    def draw(self, s: Values, r: Values, picture: Panel, errors: Panel) -> None:
        brightness = r.shade.astype(np.float32) ** 0.7  # a screen shows half as less than half
        lit = (_colours() * brightness[:, None]).astype(np.uint8)
        wrong = ERRORS(0.5 + 2.22 * (r.shade - r.exact), bytes=True)
        for panel, image, title in (
            (picture, lit, f"{counted(s.rays, 'ray')} a pixel"),
            (errors, wrong, f"Its error: {r.error:.3f}"),
        ):
            panel.frame((0, SHAPE[1]), (0, SHAPE[0]), title, equal=True, bare=True)
            extent = 0, SHAPE[1], 0, SHAPE[0]
            panel.imshow(image.reshape(*SHAPE, -1), extent=extent, interpolation="bilinear")
        errors.plot([], [], "s", color=SAMPLE, label="0.2 too dark")
        errors.plot([], [], "s", color=EXACT, label="0.2 too light")

    def unused(self, s: Values, r: Values) -> set[str]:
        return set() if s.yours is None else {"directions"}

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"With {counted(s.rays, 'ray')} a pixel, a shade is typically out by {rough(r.error)}. "
            f"For independent rays, rightly spread, chance alone gives {rough(r.by_chance)}."
        )


def _rays(s: Values) -> Any:
    """One ray for every pixel, again and again."""
    pixels = len(scene().seen)
    if s.directions == "Sobol":  # every pixel takes the same points, with its own digits flipped
        flips = (s.rng.random((pixels, 2)).T * 2**24).astype(np.int32)
        points = iter((samplers.sobol(256, 2)[:, :, None] * 2**24).astype(np.int32))
    while True:
        if s.yours is not None:
            picked = s.yours[(s.rng.random(pixels) * len(s.yours)).astype(int)]
            yield render.outwards(scene(), render.unit(picked.T.astype(np.float32, order="C")))
            continue
        if s.directions == "Sobol":
            u, v = ((next(points) ^ flips) / 2**24).astype(np.float32)
        else:
            u, v = s.rng.random((pixels, 2)).T.astype(np.float32, order="C")
        even = render.on_sphere(np.cos(np.pi * u) if "angles" in s.directions else 2 * u - 1, v)
        spread = render.cosine_weighted if s.directions == "cosine-weighted" else render.outwards
        yield spread(scene(), even)


@cache
def _colours() -> Any:
    """Each pixel's colour in full light."""
    seen = scene().seen
    height = np.repeat(np.linspace(1, -1.85, SHAPE[0]), SHAPE[1]).clip(0, 1)[:, None]
    sky = height * ZENITH + (1 - height) * HORIZON
    paint = np.array([to_rgb(paint) for paint in PAINTS])[seen]
    return 255 * np.where((seen == render.SKY)[:, None], sky, paint).astype(np.float32)
