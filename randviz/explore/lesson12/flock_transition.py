from itertools import islice

import numpy as np

from ... import simulations
from ..._core.progress_bar import progress_bar
from ..frame import Explorer, Integer, Panel, Values, source
from ..marks import guide
from ..style import EXACT, SAMPLE


class FlockTransition(Explorer):
    """The flock's settled order at each level of noise, beside two exact limits."""

    inputs = {
        "n": Integer(100, 2, 500, "birds", stops=(10, 20, 50, 100, 200)),
    } | source("pcg32")
    presets = {"100 birds": {}, "A thin flock": {"n": 20}, "A dense flock": {"n": 200}}
    slow = True
    NOISES = np.linspace(0, 1, 11)
    WARM_UP, STEPS = 120, 200

    def compute(self, s: Values) -> Values:
        orders = []
        with progress_bar("Flying", len(self.NOISES)) as advance:
            for noise in self.NOISES:
                flight = simulations.flock(s.rng, s.n, noise)
                orders.append([birds.order for birds in islice(flight, self.WARM_UP, self.STEPS)])
                advance()
        return Values(order=np.mean(orders, axis=1))

    def draw(self, s: Values, r: Values, panel: Panel) -> None:
        title = f"Mean order over steps {self.WARM_UP} to {self.STEPS - 1}"
        panel.frame((-0.02, 1.02), (0, 1.05), title, "noise η", "order")
        panel.plot(self.NOISES, r.order, "o-", color=SAMPLE, ms=9, label="one run at each noise")
        noise = np.linspace(0, 1, 101)
        panel.plot(
            noise, np.sinc(noise), color=EXACT, label="sin(πη)/πη: a huge flock, all in view"
        )
        guide(panel, [0, 1], [simulations.chance_order(s.n)] * 2, "random headings")

    def describe(self, s: Values, r: Values) -> str:
        chance = simulations.chance_order(s.n)
        return (
            f"{s.n} birds have order {r.order[0]:.2f} with no noise, {r.order[5]:.2f} at noise 0.5 "
            f"and {r.order[-1]:.2f} at noise 1, where theory says about {chance:.2f}."
        )
