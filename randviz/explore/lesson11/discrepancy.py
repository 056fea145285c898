from functools import lru_cache

import numpy as np
from matplotlib.patches import Rectangle

from ... import samplers
from ...samplers.discrepancies import Box
from ..frame import Choice, Explorer, Integer, Panel, Real, Toggle, Values, source
from ..marks import dots, guide
from ..style import EXACT, GREY, INK, MUTED, SAMPLE
from .square import METHODS, SQUARE, UNIT, in_square


@lru_cache(maxsize=256)
def _worst_box(points: bytes) -> Box:
    """Remembered, because Play asks for the same smaller sets at every step."""
    return samplers.worst_box(np.frombuffer(points).reshape(-1, 2))


class Discrepancy(Explorer):
    """The box whose share of the points is furthest from its area, and how that gap shrinks."""

    SIZES = [4, 9, 16, 36, 64, 121, 256, 529, 1024]
    inputs = {
        "method": Choice("Halton", METHODS),
        "n": Integer(64, 1, 10_000, "points", stops=SIZES),
    } | source("pcg32")
    inputs |= {
        "own_box": Toggle(False, "your own box"),
        "width": Real(0.5, 0, 1),
        "height": Real(0.5, 0, 1),
    }
    presets = {
        "Halton": {},
        "Random": {"method": "random"},
        "A grid misses a whole strip": {"method": "grid"},
        "Sobol, 1,024 points": {"method": "Sobol", "n": 1024},
    }
    panels, play, interval = "AB", "n", 600

    def compute(self, s: Values) -> Values:
        sizes, curves = [n for n in self.SIZES if n < s.n] + [s.n], []
        for method in ("random", s.method):
            sets = [in_square(method, s.rng.copy(), n) for n in sizes]
            boxes = [_worst_box(points.tobytes()) for points in sets]
            curves.append(([len(points) for points in sets], [box.discrepancy for box in boxes]))
        held = np.count_nonzero((sets[-1] < (s.width, s.height)).all(axis=1))
        return Values(points=sets[-1], box=boxes[-1], random=curves[0], chosen=curves[1], held=held)

    def unused(self, s: Values, r: Values) -> set[str]:
        return set() if s.own_box else {"width", "height"}

    def draw(self, s: Values, r: Values, square: Panel, decay: Panel) -> None:
        corner = (s.width, s.height) if s.own_box else tuple(r.box.corner)
        square.frame(*SQUARE, "Your box" if s.own_box else "The worst box", "x", "y", **UNIT)
        colour = INK if s.own_box else EXACT
        square.add_patch(Rectangle((0, 0), *corner, fc=(colour, 0.2), ec=colour, lw=2))
        if s.own_box:
            square.add_patch(Rectangle((0, 0), *r.box.corner, fill=False, ec=EXACT, ls="--", lw=2))
        cue = "Drag the corner to try a box of your own."
        square.on_drag(cue, corner, lambda x, y: {"own_box": True, "width": x, "height": y})
        dots(square, r.points)
        title, labels = f"Discrepancy {r.box.discrepancy:.3g}", ("points", "star discrepancy")
        most = max(s.n, 1024)
        limits = (min(3, 0.8 * s.n), 1400 * most / 1024), (0.002 * 1024 / most, 1.2)
        decay.frame(*limits, title, *labels, xscale="log", yscale="log")
        decay.plot(*r.random, "s-", color=MUTED, label="random")
        decay.plot(*r.chosen, "o-", color=SAMPLE, label="" if s.method == "random" else s.method)
        for power, name, height in ((0.5, "slope −½", 0.16), (1, "slope −1", 0.004)):
            guide(decay, [4, most], np.array([4.0, most]) ** -power * 2)
            decay.text(260 if power < 1 else 60, height, name, color=GREY)

    def describe(self, s: Values, r: Values) -> str:
        n, box = len(r.points), r.box
        if s.own_box:
            area = s.width * s.height
            return (
                f"Your box holds {r.held:,} of the {n:,} points, where its area calls for "
                f"{area * n:.1f}. That is a gap of {abs(r.held / n - area):.3g}, against "
                f"{box.discrepancy:.3g} for the worst box, which is dashed."
            )
        return (
            f"The worst box holds {round(box.share * n):,} of the {n:,} points, where its area "
            f"calls for {box.volume * n:.1f}. So the star discrepancy is {box.discrepancy:.3g}, "
            f"against {r.random[1][-1]:.3g} for random points."
        )
