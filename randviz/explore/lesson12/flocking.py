from itertools import islice
from typing import Any

import numpy as np
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ... import simulations
from ..frame import Choice, Explorer, Integer, Panel, Real, Values, source
from ..marks import guide
from ..style import EXACT, MUTED, SAMPLE

SIZE = 7.0
DART = np.array([0.16, -0.11 + 0.08j, -0.05, -0.11 - 0.08j, 0.16])  # a bird that flies east


class Flocking(Explorer):
    """Birds that copy their neighbours' heading, with some noise. Press Play to let them fly."""

    LAST = 400
    inputs = {
        "noise": Real(0.2, 0, 1, step=0.05),
        "step": Integer(80, 0, LAST, typed=(0, 5000)),
        "n": Integer(150, 2, 1000, "birds", stops=(2, 5, 10, 20, 50, 100, 150, 200, 300, 400)),
        "average": Choice("vectors", ("vectors", "angles")),
    } | source("pcg32")
    presets = {
        "A little noise": {},
        "The start": {"step": 0},
        "No noise": {"noise": 0, "step": 200},
        "Too much noise": {"noise": 0.8, "step": 200},
        "The bug: averaging angles": {"average": "angles"},
    }
    panels, play = "AB", "step"
    _flight: Any = None

    def compute(self, s: Values) -> Values:
        # The flight so far is kept, so that Play pays only for its new steps.
        key = (s.noise, s.n, s.average, s.generator, s.seed)
        flight, self._flight = self._flight, None  # an error or an interrupt must not leave half
        if flight is None or flight.key != key:
            steps = simulations.flock(s.rng, s.n, s.noise, size=SIZE, average=s.average)
            flight = Values(key=key, steps=steps, seen=[], order=[])
        for birds in islice(flight.steps, max(s.step + 1 - len(flight.seen), 0)):
            flight.seen.append(birds)
            flight.order.append(birds.order)
        self._flight = flight
        return Values(birds=flight.seen[s.step], order=flight.order[: s.step + 1])

    def draw(self, s: Values, r: Values, sky: Panel, history: Panel) -> None:
        sky.frame((0, SIZE), (0, SIZE), f"Step {s.step}", equal=True, bare=True)
        sky.plot([0, SIZE, SIZE, 0, 0], [0, 0, SIZE, SIZE, 0], color=MUTED)
        at, heading = r.birds.positions @ [1, 1j], r.birds.headings @ [1, 1j]
        darts = at[:, None] + heading[:, None] * DART
        outline = np.column_stack([darts.real.ravel(), darts.imag.ravel()])
        pen = np.tile([Path.MOVETO] + [Path.LINETO] * (len(DART) - 1), s.n)  # one path for them all
        sky.add_patch(PathPatch(Path(outline, pen), color=SAMPLE, lw=0))
        ring = (at[0] + np.exp(2j * np.pi * np.linspace(0, 1, 61))) * np.ones((9, 1))
        ring += SIZE * np.add.outer([-1, 0, 1], [-1j, 0, 1j]).reshape(9, 1)  # and its wrapped parts
        ring = np.column_stack([ring, np.full(9, complex(np.nan, np.nan))]).ravel()
        sky.plot(ring.real, ring.imag, color=EXACT, lw=1.5, label="what one bird sees")
        sky.plot(darts[0].real, darts[0].imag, color=EXACT, lw=2.5)
        span = 0, max(self.LAST, s.step)
        history.frame(span, (0, 1.03), f"Order {r.order[-1]:.2f}", "step", "order")
        history.plot(r.order, "o-", color=SAMPLE, markevery=[-1], label="this flock")
        guide(history, span, [simulations.chance_order(s.n)] * 2, "random headings")

    def describe(self, s: Values, r: Values) -> str:
        angle = round(np.angle(r.birds.headings.mean(axis=0) @ [1, 1j], deg=True))
        return (
            f"At step {s.step} the order is {r.order[-1]:.2f}, where random headings give about "
            f"{simulations.chance_order(s.n):.2f}. The mean heading is "
            f"{abs(angle)}° {'clockwise' if angle < 0 else 'anticlockwise'} from east."
        )
