import math
from collections.abc import Set
from typing import cast

import numpy as np

from .. import marks
from ..frame import ANY, POSITIVE, Choice, Explorer, Panel, Real, Values
from ..style import PALE, SAMPLE, ceiling
from .laws import LAWS


def _of_heights(s: Values) -> bool:
    return 60 <= s.mean <= 80 and 0.25 <= s.spread <= 10


class DensityAndCdf(Explorer):
    """The chance of a value from low to high: an area under the density, a rise in the CDF.

    spread is the normal's standard deviation, and half of the uniform's width. A law that the
    first sliders cover is one of heights in inches. The axes and sliders follow any other.
    """

    inputs = {
        "distribution": Choice("normal", ["normal", "uniform"]),
        "low": Real(66, 50, 90, step=0.5, typed=ANY),
        "high": Real(74, 50, 90, step=0.5, typed=ANY),
        "mean": Real(70, 60, 80, step=0.5, typed=ANY),
        "spread": Real(4, 0.25, 10, step=0.25, typed=POSITIVE),
    }
    presets = {
        "Within one standard deviation": {},
        "Below 67 inches, mean 70": {"low": 50, "high": 67},
        "Below 67 inches, mean 65": {"low": 50, "high": 67, "mean": 65, "spread": 3.5},
        "Uniform from 60 to 80": {"distribution": "uniform", "spread": 10},
        "The standard normal": {"low": -1.96, "high": 1.96, "mean": 0, "spread": 1},
        "Uniform on [0, 1]": dict(zip(inputs, ("uniform", 0.2, 0.5, 0.5, 0.5))),
    }
    panels = "AB"

    def follow(self, s: Values, changed: Set[str]) -> dict[str, float]:
        """An interval that the law has left far behind comes along, unless it was just given."""
        gaps = np.array([s.low, s.high]) - s.mean
        behind = gaps.min() > 10 * s.spread or gaps.max() < -10 * s.spread
        in_view = _of_heights(s) and 50 <= s.low <= 90
        if not behind or in_view or changed & {"low", "high"} or not changed:
            return {}
        reach = s.spread if s.distribution == "normal" else s.spread / 2
        ends = np.clip([s.mean - reach, s.mean + reach], *ANY)
        return {"low": float(f"{ends[0]:.12g}"), "high": float(f"{ends[1]:.12g}")}

    def compute(self, s: Values) -> Values:
        ends = np.sort([float(s.low), float(s.high)])  # so that the sliders may cross
        start, scale = s.mean, s.spread
        if s.distribution == "uniform":
            start, scale = s.mean - s.spread, 2 * s.spread
        law = LAWS[s.distribution]
        corners = start + scale * np.array([-1e-9, 1e-9, 1 - 1e-9, 1 + 1e-9])
        heights = _of_heights(s)
        self._move_sliders(s, heights)
        reach = 4 * s.spread if s.distribution == "normal" else 2 * s.spread
        middle, reach = (70, 20) if heights else (s.mean, reach)
        # The axis stretches to take in an end, unless that would leave the law too thin to see.
        beyond = [1.1 * gap for gap in ends - middle if reach < abs(gap) <= 4 * reach]
        span = middle + min([-reach, *beyond]), middle + max([reach, *beyond])
        x = np.unique([*(middle + reach * np.linspace(-5, 5, 4001)), *ends, *corners])
        z, below = (x - start) / scale, law.cdf((ends - start) / scale)
        curves = {"x": x, "density": law.density(z) / scale, "cdf": law.cdf(z)}
        return Values(**curves, ends=ends, below=below, span=span, heights=heights)

    def _move_sliders(self, s: Values, heights: bool) -> None:
        step = 10.0 ** math.floor(math.log10(s.spread / 5))
        first, last = (step * round((s.mean + k * s.spread) / step) for k in (-4, 4))
        for name in ("low", "high", "mean", "spread"):
            control, value = cast(Real, self._controls[name]), getattr(s, name)
            if heights:
                control.slide_over(*control.teaching)
            # The law's own sliders move only when it leaves them, and so never under the hand.
            elif name in ("low", "high") or not control.stops[0] <= value <= control.stops[-1]:
                start, end = (step, 100 * step) if name == "spread" else (first, last)
                control.slide_over(start, end, step)

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        chance, name = r.below[1] - r.below[0], "height x (inches)" if r.heights else "x"
        top = ceiling(max(0.15 if r.heights else 0, 1.05 * r.density.max()))
        span, _ = left.frame(r.span, (0, top), f"The area is {chance:.3f}", name, "density f(x)")
        low, high = r.ends.clip(*span)
        inside = (r.x >= low) & (r.x <= high)
        left.fill([low, *r.x[inside], high], [0, *r.density[inside], 0], color=SAMPLE, alpha=0.45)
        marks.exact(left, r.x, r.density, "")

        right.frame(span, (0, 1.03), f"The rise is {chance:.3f}", name, "CDF F(x)")
        edge, margin = span[0], (span[1] - span[0]) / 40
        band = [edge, *r.x[inside], edge], [r.below[0], *r.cdf[inside], r.below[1]]
        right.fill(*band, color=PALE)
        right.plot([edge + margin] * 2, r.below, color=SAMPLE, lw=14, solid_capstyle="butt")
        for end, y in zip(r.ends, r.below):
            marks.guide(right, [end, end], [0, y])
        marks.exact(right, r.x, r.cdf, "")
        cue, grips = "Drag either end of the interval.", np.clip([s.low, s.high], *span)
        for panel, heights in (left, (0, 0)), (right, r.below[:: 1 if s.low <= s.high else -1]):
            panel.on_drag(cue, (grips[0], heights[0]), lambda x, _: {"low": x})
            panel.on_drag(cue, (grips[1], heights[1]), lambda x, _: {"high": x})

    def describe(self, s: Values, r: Values) -> str:
        (low, high), (start, end) = (f"{x:.12g}" for x in r.ends), r.below
        what = f"height from {low} to {high} inches" if r.heights else f"value from {low} to {high}"
        return (
            f"The chance of a {what} is {end - start:.1%}. "
            f"The CDF rises from F({low}) = {start:.3f} to F({high}) = {end:.3f}."
        )
