import numpy as np

from ... import samplers
from ..._core.spelling import counted
from ..frame import Explorer, Integer, Panel, Test, Values, Yours, source
from ..judging import Measure, angle, even, length, share
from ..marks import circle, dots, exact, histogram, outline, reach, strays
from ..style import INK, REJECTED, SAMPLE
from .repeats import PINWHEEL, SHORT, SPIRAL, fewer_drawn


def _judge(s: Values, points: np.ndarray) -> list[Test]:
    inner = share("the inner circle holds", length(points) < 0.5, 0.25)
    return [inner, *even(Measure("the radius", length(points) ** 2, np.sqrt), angle(points))]


class Disk(Explorer):
    """The same random numbers made into a disk twice: with radius u, and with radius √u."""

    inputs = {"n": Integer(2000, 1, 100_000, "points", typed=(1, 10**6))}
    inputs |= source("pcg32", lcg=True)
    inputs["yours"] = Yours(
        _judge,
        lambda s: (2,),
        lambda s, p: length(p) <= 1 + 1e-6,
        "in the unit disk",
        lambda s: {"inner": 0, "outer": 1},
    )
    presets = {
        "A good generator": {},
        "Many points": {"n": 100_000},
        "Too small a multiplier": SPIRAL,
        "A poor multiplier": PINWHEEL,
        "A short period, m = 2048": SHORT,
        "RANDU looks fine here": {"generator": "randu"},
    }
    panels, play = "ABC", "n"

    def compute(self, s: Values) -> Values:
        even = samplers.ball(s.rng, s.n, dim=2)
        root = np.hypot(*even.T)
        crowded = even * root[:, None] if s.yours is None else s.yours
        return Values(even=even, crowded=crowded, root=root, plain=length(crowded))

    def draw(self, s: Values, r: Values, left: Panel, middle: Panel, right: Panel) -> None:
        disks = (
            (left, r.crowded, "Wrong: r = u" if s.yours is None else "Yours", REJECTED),
            (middle, r.even, "Right: r = √u", SAMPLE),
        )
        for panel, points, title, colour in disks:
            side = 1.03 * reach(r.crowded)
            panel.frame((-side, side), (-side, side), title, equal=True, bare=True)
            dots(panel, points, colour)
            circle(panel)
            circle(panel, 0.5, INK)
        right.frame((0, 1), (0, 2.6), "Radii", "r", "density", left=64, yticks=(0, 1, 2))
        histogram(right, r.root, (0, 1), 20, label="√u")
        outline(right, r.plain, (0, 1), 20, "u" if s.yours is None else "yours")
        strays(left, r.crowded[s.strays])
        exact(right, [0, 1], [0, 2], "even: 2r")

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"The inner circle has 25% of the area. Of {counted(s.n, 'point')}, it holds "
            f"{np.mean(r.plain < 0.5):.1%} with r = u and {np.mean(r.root < 0.5):.1%} with r = √u."
        ) + fewer_drawn(r.even)
