from typing import Any

import numpy as np

from ... import samplers
from ..frame import Choice, Explorer, Integer, Panel, Toggle, Values, source
from ..marks import dots
from ..style import EXACT, INK, MUTED, REJECTED, SAMPLE, rough
from .integrands import rms, running_errors, smooth
from .square import UNIT, cell_counts, rule, shade


class SobolBalance(Explorer):
    """The first 2ᵏ Sobol points put one in every box. Stop early or start late, and they do not."""

    inputs = {
        "n": Integer(16, 2, 1024, "points", stops=[*range(2, 65), 100, 128, 256, 500, 512, 1024]),
        "columns": Choice(4, (1, 2, 4, 8, 16, 32)),
        "drop_first": Toggle(False, "drop the first point"),
        "scrambled": Toggle(False, "show them scrambled"),
    } | source("pcg32")
    presets = {
        "16 points": {},
        "Other boxes, same points": {"columns": 8},
        "A round number": {"n": 100, "columns": 8},
        "The first point dropped": {"drop_first": True},
        "Scrambled": {"scrambled": True},
    }
    panels, widths, play, interval = "AB", (4, 5), "n", 300
    MOST, REPEATS = 1024, 64
    _scramblings: Any = None, None  # kept, since only the generator and its seed change them

    def compute(self, s: Values) -> Values:
        if self._scramblings[0] != (s.generator, s.seed):
            made = [samplers.sobol(self.MOST + 1, 2, s.rng) for _ in range(self.REPEATS)]
            self._scramblings = (s.generator, s.seed), np.array(made)
        sets = self._scramblings[1]
        values = smooth(sets)
        kept, dropped = rms(running_errors(values[:, :-1])), rms(running_errors(values[:, 1:]))
        points = (sets[0] if s.scrambled else samplers.sobol(s.n + 1, 2))[s.drop_first :][: s.n]
        boxes = 2 ** (s.n - 1).bit_length()
        columns = min(s.columns, boxes)
        counts = cell_counts(points, columns, boxes // columns)
        error = (dropped if s.drop_first else kept)[s.n - 1]
        return Values(points=points, counts=counts, kept=kept, dropped=dropped, error=error)

    def draw(self, s: Values, r: Values, square: Panel, decay: Panel) -> None:
        span = (-0.04, 1.04)  # with room to ring a corner box
        square.frame(span, span, "{} × {} boxes".format(*r.counts.shape), "x", "y", **UNIT)
        faults = (r.counts == 0, EXACT, "empty", "o"), (r.counts > 1, INK, "crowded", "s")
        for boxes, colour, label, marker in faults:
            shade(square, boxes, colour, label)
            if boxes.size > 64 and boxes.sum() <= 32:  # a few small boxes are easily missed
                x, y = ((np.argwhere(boxes) + 0.5) / boxes.shape).T
                square.plot(x, y, marker, color=colour, mfc="none", ms=14, mew=2.5, zorder=4)
        rule(square, *r.counts.shape)
        dots(square, r.points)
        title, n = "Integrating with scrambled points", np.arange(1, self.MOST + 1)
        scales: dict[str, Any] = {"xscale": "log", "yscale": "log", "xticks": 4 ** np.arange(1, 6)}
        decay.frame((2, 1300), (1e-5, 1), title, "points", "root mean square error", **scales)
        powers = 2 ** np.arange(1, 11)
        decay.plot(n, r.dropped if s.drop_first else r.kept, color=MUTED, lw=0.6, label="every n")
        decay.plot(powers, r.kept[powers - 1], "o-", color=SAMPLE, label="powers of two")
        if s.drop_first:
            decay.plot(powers, r.dropped[powers - 1], "s--", color=REJECTED, label="first dropped")
        decay.plot(s.n, r.error, "o", color=INK, mfc="none", ms=13, mew=2)

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"Points {int(s.drop_first)} to {s.n - 1 + s.drop_first} leave {(r.counts == 0).sum()} "
            f"of {r.counts.size} boxes empty and {(r.counts > 1).sum()} crowded. "
            f"Scrambled, they integrate with a standard error of {rough(r.error)}."
        )
