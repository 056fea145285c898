import numpy as np

from ..._core.spelling import spell
from ..frame import Explorer, Integer, Panel, Values
from ..marks import segments
from ..style import EXACT, INK, MUTED, REJECTED, SAMPLE, raised


class FloatGaps(Explorer):
    """Toy floats of a few bits, and the share of a generator's outputs that each receives.

    With more bits than the sliders have, the picture is of the last few floats before 1.
    """

    inputs = {
        "output_bits": Integer(5, 2, 8, typed=(2, 128)),
        "mantissa_bits": Integer(3, 2, 6, typed=(2, 113)),
    }
    presets = {
        "More bits than the float can hold": {},
        "Far more": {"output_bits": 8},
        "An exact fit": {"output_bits": 4, "mantissa_bits": 4},
        "Bits to spare": {"output_bits": 3, "mantissa_bits": 5},
    }
    panels = "AB"

    def compute(self, s: Values) -> Values:
        def rounded(u: np.ndarray) -> np.ndarray:
            mantissa, exponent = np.frexp(u)
            return np.ldexp(np.rint(mantissa * steps) / steps, exponent)

        # Floats from 1/2 to 1 are evenly spaced, so a toy's upper half shows any last stretch.
        bits = s.output_bits, s.mantissa_bits
        zoom = max(min(bits) - 3, 0) if max(bits) > 8 else 0
        outputs, steps = (2 ** min(b - zoom, 8) for b in bits)
        u = np.arange(outputs // 2 if zoom else 0, outputs) / outputs
        floats = np.unique(rounded(np.linspace(0, 1, 1025)))
        cut = np.floor(u * steps) / steps
        return Values(u=u, floats=floats[floats >= u[0]], rounded=rounded(u), cut=cut, zoom=zoom)

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        tallest = max(np.unique(y, return_counts=True)[1].max() for y in (r.rounded, r.cut))
        rungs = {2: "x / m", 1: "floats", 0.4: "chance"}
        span, ticks = (-0.04, 1.06), {x: f"{x:g}" for x in (0, 0.25, 0.5, 1)}
        if r.zoom:
            span, ticks = (0.57, 1.03), {0.75: f"1 − 2{raised(-r.zoom - 2)}", 1: "1"}
        for panel, y, title, colour in (
            (left, r.rounded, "Divide, and let it round", REJECTED),
            (right, r.cut, "Keep only the top bits", SAMPLE),
        ):
            panel.frame(span, (0, 2.1), title, "u", xticks=ticks, yticks=rungs)
            panel.plot(*segments(r.u, 2, y, 1.07), color=MUTED, lw=min(1.2, 80 / len(y)))
            panel.plot(r.u, [2] * len(y), "o", color=colour, ms=min(7, 230 / len(y) + 1), mew=0)
            panel.plot(r.floats, np.ones_like(r.floats), "|", color=INK, ms=16, mew=1.2)
            values, counts = np.unique(y, return_counts=True)
            stems = segments(values, 0, values, 0.8 * counts / tallest)
            panel.plot(*stems, color=colour, lw=min(6, 200 / len(values)), solid_capstyle="butt")
            if y[-1] == 1:
                panel.plot(1, 1, "o", ms=22, mfc="none", mec=EXACT, mew=2.5)

    def describe(self, s: Values, r: Values) -> str:
        # The outputs within half a gap of 1 round up to it.
        counts = 2**s.output_bits >> (s.mantissa_bits + 1), 2**s.output_bits, 2**s.mantissa_bits
        ones, outputs, steps = map(spell, counts)
        gap = f"Just below 1 these floats are 1/{steps} apart."
        if not counts[0]:
            return f"{gap} All {outputs} values of x / m fit exactly, so the two ways agree."
        return (
            f"{gap} Rounding sends {ones} of the {outputs} outputs to exactly 1. Keeping the top "
            f"{s.mantissa_bits} bits gives {steps} equally likely values, all below 1."
        )
