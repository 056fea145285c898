import math
from typing import Any

import numpy as np

from ... import samplers
from ..._core.spelling import counted
from ...samplers import continuous
from ...theory import laws
from .. import marks
from ..frame import Choice, Explorer, Integer, Panel, Real, Values, source
from ..style import ACCEPTED, INK, REJECTED, ceiling, plain
from .densities import BINS, DENSITIES, OWN_INTERVAL, chosen_density, idle_inputs


class Rejection(Explorer):
    """Darts under C g(x), kept if they are under f.

    density may be a function on [low, high]. It is scaled to area 1 to make f.
    """

    inputs = {
        "density": Choice("arch", list(DENSITIES)[1:], own=callable),
        "proposal": Choice("flat", ["flat", "exponential", "normal"]),
        "C": Real(1.5, 0.2, 8, step=0.05, typed=(0.01, 10**6)),
        "n": Integer(1500, 1, 100_000, typed=(1, 10**6)),
        **OWN_INTERVAL,
    } | source("pcg32")
    inputs |= source("pcg32", lcg=True)
    presets = {
        "An arch under a flat roof": {},
        "C too large": {"C": 4, "n": 20_000},
        "C too small": {"C": 0.8, "n": 20_000},
        "Half-normal, flat": {"density": "half-normal", "C": 4},
        "Half-normal, exponential": {
            "density": "half-normal",
            "proposal": "exponential",
            "C": 1.32,
        },
        "Two humps": {"density": "two humps", "proposal": "normal", "C": 2.75, "n": 3000},
    }
    panels, play = "AB", "n"

    @staticmethod
    def _proposal(name: str, target: Values) -> tuple[Any, Any]:
        """The density g, and its inverse CDF."""
        low, high = target.span
        if name == "flat":
            return lambda x: np.full_like(x, 1 / (high - low)), lambda u: low + (high - low) * u
        if name == "exponential":
            return lambda x: np.exp(low - x), lambda u: low + continuous.waiting_time(u)
        from scipy.special import ndtri

        typical = target.inverse((np.arange(1000) + 0.5) / 1000)
        mean, std = typical.mean(), typical.std()
        return lambda x: laws.normal_density(x, mean, std), lambda u: mean + std * ndtri(u)

    def compute(self, s: Values) -> Values:
        target = chosen_density(s)
        f, (g, propose) = target.inverse.density, self._proposal(s.proposal, target)
        darts = samplers.rejection(
            s.rng, s.n, f, lambda x: s.C * g(x), propose, count="proposed", strict=False
        )
        edges = np.linspace(target.x[0], target.x[-1], 2**14 + 1)
        # Mean heights from the CDF, since a narrow peak could fall between any points.
        curve = np.diff(target.inverse.cdf(edges)) / np.diff(edges)
        base = g((edges[:-1] + edges[1:]) / 2).clip(1e-200)
        covered = np.minimum(curve, s.C * base).sum() / curve.sum()  # the area under both
        least = (curve / base).max()
        low = least > s.C * (1 + 1e-6)
        roof = s.C * g(target.x)
        return Values(**vars(target), darts=darts, roof=roof, covered=covered, least=least, low=low)

    def draw(self, s: Values, r: Values, board: Panel, density: Panel) -> None:
        top = ceiling(1.05 * max(r.peak, r.roof.max()))
        board.frame(r.span, (0.0, top), "Darts under the envelope", "x", "height")
        xy = np.column_stack([r.darts.points, r.darts.heights])[-3000:]
        hit = r.darts.accepted[-3000:]
        marks.dots(board, xy[hit], ACCEPTED, "kept", of=len(xy))
        marks.dots(board, xy[~hit], REJECTED, "rejected", "x", of=len(xy))
        marks.exact(board, r.x, r.f, "f")
        board.plot(r.x, r.roof, "--", color=INK, label="C g")
        k = max(int(r.roof.argmax()), len(r.x) // 20)  # the grip, clear of the axis
        cue, g = "Drag the envelope up and down.", max(r.roof[k] / s.C, 1e-9)
        board.on_drag(cue, (r.x[k], r.roof[k]), lambda _, y: {"C": y / g})
        density.frame(r.span, (0.0, ceiling(1.3 * r.peak)), "What comes out", "x", "density")
        bins = BINS if r.darts.accepted.sum() >= 2000 else BINS // 2
        marks.histogram(density, r.darts.samples, r.span, bins, ACCEPTED, "kept")
        marks.exact(density, r.x, r.f, "f")
        if r.low:
            cut = np.minimum(r.f, r.roof) / r.covered
            density.plot(r.x, cut, "--", color=INK, label="f cut off at C g")

    def unused(self, s: Values, r: Values) -> set[str]:
        return idle_inputs(s)

    def describe(self, s: Values, r: Values) -> str:
        kept = (
            f"Kept {plain(len(r.darts.samples))} of {counted(s.n, 'dart')}, or {r.darts.rate:.1%}"
        )
        enough = math.ceil(100 * r.least / (1 + 1e-7)) / 100  # up, so that it holds when typed
        least = f"The least C that covers f is {enough:.12g}."
        if enough > 10**6:
            least = "No C up to a million covers f."
        if r.low:
            lost = f"{1 - r.covered:.1%}" if r.covered < 0.999 else "less than 0.1%"
            return (
                f"{kept}. The envelope is too low: it cuts off {lost} of the area under f. {least}"
            )
        return f"{kept}, against 1/C = {1 / s.C:.1%}. {least}"
