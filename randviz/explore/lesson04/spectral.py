import math
from collections.abc import Set
from typing import Any

import numpy as np

from ... import theory
from ...engines import LCG, MWC, Mother, YourCodeError
from ...engines.catalog import LCGS
from ...theory.lattices import MAX_DIM, MAX_MODULUS
from ..frame import Explorer, Integer, Panel, Values
from ..frame.own import repeatable
from ..frame.sources import MODULI, PARAMETERS, Nearby, fresh, lcg_of
from ..style import EXACT, GREY, INK, PALE, SAMPLE
from .tuples import TWO_LCGS, spectral_test

PROVEN = 8  # up to this dimension, the merit is measured against the best lattice possible


class Spectral(Explorer):
    """An LCG's figure of merit and number of planes in 2 to 8 dimensions, or 2 to 12 if dim > 8.

    generator= fills in a, c and m from the outputs of an LCG of your own.
    """

    inputs = {
        "a": Nearby(65539, MAX_MODULUS),
        "c": Nearby(0, MAX_MODULUS),
        "m": Integer(2**31, 2, MAX_MODULUS, stops=MODULI),
        "dim": Integer(3, 2, MAX_DIM, "dimension"),
    }
    presets = {name: dict(zip("acm", parameters)) for name, parameters in LCGS.items()} | {
        "Lehmer's original": {"a": 23, "m": 10**8 + 1},
        "mother, as an LCG": {"a": Mother.a, "m": Mother.m, "dim": 6},
        "mwc's first half": {"a": MWC.multipliers[0], "m": MWC.moduli[0]},
        "mwc's second half": {"a": MWC.multipliers[1], "m": MWC.moduli[1]},
    }
    panels = "AB"

    def __init__(self, *args: Any, generator: object = None, **kwargs: Any) -> None:
        if generator is not None:
            rng = generator if isinstance(generator, str) else repeatable(generator)
            chosen = {"generator": rng, "seed": 1}
            found = lcg_of(chosen)
            if isinstance(g := found.engine or fresh(chosen), MWC):
                raise YourCodeError(TWO_LCGS)
            if not isinstance(g, LCG | Mother):
                raise YourCodeError(f"{found.message} The spectral test needs an LCG.")
            if found.c and not found.determined:
                raise YourCodeError(f"{found.message} Their lattices differ, so give a, c and m.")
            kwargs = {"a": g.a, "c": getattr(g, "c", 0), "m": g.m} | kwargs
        self._own = not isinstance(generator, str | None)
        super().__init__(*args, **kwargs)

    def _kept(self, settings: dict[str, Any]) -> Set[str]:
        untouched = all(settings[name] == self._first[name] for name in PARAMETERS)
        return set(PARAMETERS) if self._own and untouched else set()

    def compute(self, s: Values) -> Values:
        m = theory.lattice_modulus(s.a, s.c, s.m)
        dims = range(2, (PROVEN if s.dim <= PROVEN else MAX_DIM) + 1)
        tests = {dim: spectral_test(s.a, m, dim) for dim in dims}
        return Values(m=m, tests=tests, bounds=[theory.marsaglia_bound(m, dim) for dim in dims])

    def draw(self, s: Values, r: Values, left: Panel, right: Panel) -> None:
        dims, merits = list(r.tests), [test.merit for test in r.tests.values()]
        span = 1.4, dims[-1] + 0.6
        best, width, size = ("possible", 35, 12) if s.dim <= PROVEN else ("known", 26, 10)
        left.frame(span, (0, 1.1), "Figure of merit", "dimension", "merit", xticks=dims)
        left.vlines(dims, 0, merits, color=SAMPLE, lw=width)
        left.axhline(1, color=EXACT, ls="--", label=f"the best lattice {best}")
        for dim, merit in zip(dims, merits):
            weight = "bold" if dim == s.dim else "normal"
            y, ink = (merit - 0.07, "white") if merit > 0.15 else (merit + 0.02, INK)
            left.text(dim, y, f"{merit:.2f}", ha="center", size=size, c=ink, weight=weight)
        planes = [float(test.planes) for test in r.tests.values()]
        limits = span, (0.7, 10.0 ** math.ceil(math.log10(r.bounds[0]) + 0.2))
        right.frame(*limits, "Planes", "dimension", "number", xticks=dims, yscale="log")
        bounds = np.array(r.bounds, dtype=np.float64)
        right.plot(dims, bounds, "--", color=EXACT, label="Marsaglia's bound")
        right.plot(dims, planes, "o-", color=SAMPLE, label="widest-spaced")
        right.plot(s.dim, planes[s.dim - 2], "o", color=GREY, mfc="none", ms=16, mew=2)
        for panel in (left, right):
            panel.axvspan(s.dim - 0.5, s.dim + 0.5, color=PALE, lw=0, zorder=0)
            panel.on_click("Click a bar to choose its dimension.", lambda x, _: {"dim": x})

    def describe(self, s: Values, r: Values) -> str:
        test, worst = r.tests[s.dim], min(r.tests, key=lambda dim: r.tests[dim].merit)
        quarter = " The lattice's modulus is m/4." if r.m != s.m else ""
        bound = int(r.bounds[s.dim - 2])
        above = f" Marsaglia's bound, {bound:,}, is for another family."
        known = " Above 8, merit is against the best lattice known." if s.dim > PROVEN else ""
        return (
            f"In {s.dim} dimensions: normal {test.normal}, planes {test.planes:,}, spacing "
            f"{test.spacing:.3g}, merit {test.merit:.3f}. "
            f"The lowest merit is {r.tests[worst].merit:.3f}, in {worst} dimensions."
            f"{known}{quarter}"
        ) + (above if test.planes > bound else "")
