import numpy as np

from ..._core.spelling import counted
from ..frame import Explorer, Integer, Panel, Values, source
from ..style import EXACT, SAMPLE, rough
from .tuples import VISIBLE, tuples


class Pairs(Explorer):
    """Each output against the next. Lines too fine to see show in a magnified strip."""

    inputs = source((137, 187, 256)) | {"zoom": Integer(2000, 10, 20_000)}
    presets = {
        "A fair multiplier, m = 256": {},
        "A poor multiplier, m = 256": {"a": 129},
        "Too small a multiplier": {"a": 5, "c": 1},
        "Park and Miller": {"generator": "minstd_rand0"},
        "RANDU looks fine in pairs": {"generator": "randu", "zoom": 10},
        "Not an LCG": {"generator": "mt19937"},
    }
    panels = "AB"
    N, MANY = 2000, 10**6

    def compute(self, s: Values) -> Values:
        r = tuples(s, self.N, 2)
        r.points, r.strip = np.unique(r.points, axis=0), None
        if not r.test or r.test.planes > VISIBLE:
            u = s.rng.random(min(self.MANY, 1000 * s.zoom) + 1)
            inside = np.flatnonzero(u[:-1] < 1 / s.zoom)[: 2 * self.N]
            r.strip, r.drawn = (u[inside], u[inside + 1]), len(u) - 1
        return r

    def unused(self, s: Values, r: Values) -> set[str]:
        return {"zoom"} if r.strip is None else set()

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        labels, size = ("uₖ", "uₖ₊₁"), 5 if len(r.points) < 600 else 2.5
        left.frame((0, 1), (0, 1), "Pairs of outputs", *labels, equal=True)
        left.plot(*r.points.T, "o", color=SAMPLE, ms=size, mew=0)
        if r.strip is not None:
            edge, title = 1 / s.zoom, f"The left edge, {s.zoom:,} times wider"
            right.frame(
                (0, edge), (0, 1), title, *labels, xticks={0: "0", edge / 2: f"1/{2 * s.zoom}"}
            )
            right.plot(*r.strip, "o", color=SAMPLE, ms=3.5, mew=0)
            return
        right.frame((0, 1), (0, 1), "The lines furthest apart", *labels, equal=True)
        h = np.array(r.test.normal, dtype=np.float64)
        on_each = r.points[np.unique(np.round((r.points - r.points[0]) @ h), return_index=True)[1]]
        along = np.array([[-1.5], [1.5], [np.nan]]) * [-h[1], h[0]] / np.hypot(*h)
        right.plot(*(on_each[:, None] + along).reshape(-1, 2).T, color=EXACT, lw=1.2, zorder=3)
        right.plot(*r.points.T, "o", color=SAMPLE, ms=size, mew=0)

    def describe(self, s: Values, r: Values) -> str:
        if r.strip is None:
            lines = counted(len(set(r.plane)), "line")
            return (
                f"{counted(len(r.points), 'distinct pair')} on {lines}, with normal "
                f"{r.test.normal} and {r.test.spacing:.3g} between them. {r.found}"
            ).strip()
        strip = f"The strip shows {len(r.strip[0]):,} of {r.drawn:,} pairs."
        if not r.test:
            return f"{r.found} No lines are computed. {strip}"
        lines = f"The lines are about {rough(r.test.spacing)} apart, too close to see."
        return f"{lines} {strip} {r.found}".strip()
