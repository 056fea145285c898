import math
from itertools import islice

import numpy as np

from ... import theory
from ..._core.spelling import spell
from ...theory.primes import factors, is_prime
from ..frame import Explorer, Integer, Panel, Values
from ..marks import square_axes
from ..style import EXACT, INK, SAMPLE
from .tuples import spectral_test


class MultiplierHunt(Explorer):
    """Try primitive roots of a prime m, scoring each by its lowest merit up to dim dimensions."""

    inputs = {
        # Not 1021, whose good multipliers the lab asks for.
        "m": Integer(1009, 5, 2**32, stops=[61, 251, 1009, 4093, 65521, 2**31 - 1]),
        "dim": Integer(3, 2, 6, "up to dimension", typed=(2, 12)),
        "tries": Integer(30, 1, 300, typed=(1, 1000)),
        "rank": Integer(1, 1, 300, "show rank", typed=(1, 1000)),
    }
    presets = {
        "A first look": {},
        "Every candidate": {"tries": 300},
        "Judged on pairs alone": {"dim": 2, "tries": 300},
        "Judged up to six dimensions": {"dim": 6, "tries": 300},
        "Park and Miller's modulus": {"m": 2**31 - 1, "tries": 100},
    }
    panels, widths = "AB", (1.3, 1)
    play = "tries"

    def compute(self, s: Values) -> Values:
        if not is_prime(s.m):
            raise ValueError(
                f"m must be prime, and {spell(s.m)} is a multiple of {factors(s.m)[0][0]}."
            )
        if s.dim > 8 and s.tries > 300:
            raise ValueError(f"tries must be at most 300 above 8 dimensions, not {s.tries}.")
        # Striding by the golden ratio spreads the tries evenly, and reaches every a in the end.
        candidates = (k * round(0.618034 * s.m) % s.m for k in range(1, s.m))
        tried = list(islice((a for a in candidates if theory.is_primitive_root(a, s.m)), s.tries))
        scores = [
            min(spectral_test(a, s.m, dim).merit for dim in range(2, s.dim + 1)) for a in tried
        ]
        order = sorted(range(len(tried)), key=lambda k: -scores[k])
        shown = order[min(s.rank, len(order)) - 1]
        return Values(tried=tried, scores=scores, order=order, best=tried[order[0]], shown=shown)

    def played_out(self, s: Values, r: Values) -> bool:
        return len(r.tried) < s.tries

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        left.frame((0, 1), (0, 1.05), "Multipliers tried", "a / m", "lowest merit")
        xy, a = np.column_stack([np.array(r.tried) / s.m, r.scores]), r.tried[r.shown]
        left.plot(*xy.T, "o", color=SAMPLE, ms=6, label="period m − 1")
        left.plot(r.best / s.m, max(r.scores), "*", color=EXACT, ms=20, label="best so far")
        left.plot(*xy[r.shown], "o", color=INK, mfc="none", ms=22, mew=1.5, label="shown")
        cue = "Click a multiplier to see its lattice."
        left.on_pick(cue, xy[r.order], lambda k: {"rank": k + 1})
        side = min(s.m, 32 * math.isqrt(s.m) + 32)  # a corner that holds about 1000 points
        x = np.arange(1, side, dtype=np.int64)
        y = a * x % s.m
        edge, title = side / s.m, f"Pairs for a = {a}"
        margin = 112 if edge < 1 else 60
        ticks = {0: "0", edge / 2: f"{edge / 2:.2g}"} if edge < 1 else {0: "0", 1: "1"}
        square_axes(right, (0, edge), title, "uₖ", "uₖ₊₁", ticks=ticks, left=margin)
        right.plot(x[y < side] / s.m, y[y < side] / s.m, "o", color=SAMPLE, ms=4, mew=0)

    def describe(self, s: Values, r: Values) -> str:
        shown = f" Shown is a = {r.tried[r.shown]}, which scores {r.scores[r.shown]:.3f}."
        return (
            f"Of {len(r.tried)} multipliers, the best is a = {r.best}, whose merit is "
            f"at least {int(1000 * max(r.scores)) / 1000:.3f} up to dimension {s.dim}. "
            "The worst scores "
            f"{min(r.scores):.3f}.{shown if r.shown != r.order[0] else ''}"
        )
