import math
from typing import Any

import numpy as np

from ... import theory
from ...engines import LCG, YourCodeError
from ...engines.catalog import LCGS
from ..frame import Explorer, Integer, Panel, Values
from ..frame.own import repeatable
from ..frame.sources import MODULI, Nearby, lcg_of
from ..style import EXACT, GREY, INK, PALE, SAMPLE
from .tuples import spectral_test

DIMENSIONS = range(2, 9)


class Spectral(Explorer):
    """An LCG's figure of merit and number of planes in 2 to 8 dimensions.

    generator= fills in a, c and m from the outputs of an LCG of your own.
    """

    inputs = {
        "a": Nearby(65539),
        "c": Nearby(0),
        "m": Integer(2**31, 2, 2**128, stops=MODULI),
        "dim": Integer(3, 2, 8, "dimension"),
    }
    presets = {name: dict(zip("acm", parameters)) for name, parameters in LCGS.items()} | {
        "Lehmer's original": {"a": 23, "m": 10**8 + 1}
    }
    panels = "AB"

    def __init__(self, *args: Any, generator: object = None, **kwargs: Any) -> None:
        if generator is not None:
            rng = generator if isinstance(generator, str) else repeatable(generator)
            found = lcg_of({"generator": rng, "seed": 1})
            if not isinstance(g := found.engine, LCG):
                raise YourCodeError(f"{found.message} The spectral test needs an LCG.")
            kwargs = {"a": g.a, "c": g.c, "m": g.m} | kwargs
        self._own = generator is not None
        super().__init__(*args, **kwargs)

    def _restore(self, left: Any) -> None:
        if not self._own:  # a stored a, c or m would replace the generator that was passed
            super()._restore(left)

    def compute(self, s: Values) -> Values:
        m = theory.lattice_modulus(s.a, s.c, s.m)
        tests = {dim: spectral_test(s.a, m, dim) for dim in DIMENSIONS}
        return Values(m=m, tests=tests, bounds=[theory.marsaglia_bound(m, d) for d in DIMENSIONS])

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        merits = [test.merit for test in r.tests.values()]
        left.frame((1.4, 8.6), (0, 1.1), "Figure of merit", "dimension", "merit", xticks=DIMENSIONS)
        left.vlines(DIMENSIONS, 0, merits, color=SAMPLE, lw=35)
        left.axhline(1, color=EXACT, ls="--", label="the best lattice possible")
        for dim, merit in zip(DIMENSIONS, merits):
            weight = "bold" if dim == s.dim else "normal"
            y, ink = (merit - 0.07, "white") if merit > 0.15 else (merit + 0.02, INK)
            left.text(dim, y, f"{merit:.2f}", ha="center", size=12, c=ink, weight=weight)
        planes = [float(test.planes) for test in r.tests.values()]
        limits = (1.4, 8.6), (0.7, 10.0 ** math.ceil(math.log10(r.bounds[0]) + 0.2))
        right.frame(*limits, "Planes", "dimension", "number", xticks=DIMENSIONS, yscale="log")
        bounds = np.array(r.bounds, dtype=np.float64)
        right.plot(DIMENSIONS, bounds, "--", color=EXACT, label="Marsaglia's bound")
        right.plot(DIMENSIONS, planes, "o-", color=SAMPLE, label="widest-spaced")
        right.plot(s.dim, planes[s.dim - 2], "o", color=GREY, mfc="none", ms=16, mew=2)
        for panel in (left, right):
            panel.axvspan(s.dim - 0.5, s.dim + 0.5, color=PALE, lw=0, zorder=0)
            panel.on_click("Click a bar to choose its dimension.", lambda x, _: {"dim": x})

    def describe(self, s: Values, r: Values) -> str:
        test, worst = r.tests[s.dim], min(r.tests, key=lambda dim: r.tests[dim].merit)
        quarter = " The lattice's modulus is m/4." if r.m != s.m else ""
        bound = int(r.bounds[s.dim - 2])
        above = f" Marsaglia's bound, {bound:,}, is for another family."
        return (
            f"In {s.dim} dimensions: normal {test.normal}, planes {test.planes:,}, spacing "
            f"{test.spacing:.3g}, merit {test.merit:.3f}. "
            f"The lowest merit is {r.tests[worst].merit:.3f}, in {worst} dimensions.{quarter}"
        ) + (above if test.planes > bound else "")
