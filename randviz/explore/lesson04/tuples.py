"""An LCG's successive outputs as points, and the planes that they lie on."""

from functools import lru_cache
from itertools import accumulate

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ... import engines, theory
from ...theory.lattices import reached_modulus
from ..frame import Values
from ..frame.sources import lcg_of

VISIBLE = 60  # more lines or planes than this merge into one grey
TWO_LCGS = (
    "This adds up two LCGs in disguise, so it has no one family of planes. "
    "spectral has each half as an example."
)
spectral_test = lru_cache(maxsize=4096)(theory.spectral)  # Play asks again for every earlier try


def tuples(s: Values, n: int, dim: int) -> Values:
    """n overlapping tuples in the unit cube and, for an LCG, the number of each one's plane.

    Plane k holds the points x with normal · x = k + offset. found says what is known of the LCG.
    """
    found, x = lcg_of(vars(s)), s.rng.copy().raw(n + dim - 1).astype(object)
    points = (sliding_window_view(x, dim) / s.rng.modulus).astype(np.float64)
    r = Values(points=points, found=found.message, test=None, plane=None, offset=None)
    if isinstance(g := found.engine, engines.LCG):
        r.test = theory.spectral(g.a, reached_modulus(g.a, g.c, g.m, g.state), dim)
        if isinstance(s.rng, engines.TruncatedLCG):  # hiding bits moves a point off its plane
            x = g.raw(len(x)).astype(object)
        m = g.m
    elif isinstance(g := s.rng, engines.Mother):
        r.test, m = theory.spectral(g.a, g.m, dim), g.m
        x = np.array([*accumulate([g.a] * len(x), lambda y, a: a * y % m, initial=g.y)][1:], object)
        r.found = "It is an LCG in disguise: each output is the leading 32 bits of a 159-bit state."
    if r.test:
        heights = sliding_window_view(x, dim) @ np.array(r.test.normal, dtype=object)
        r.plane, r.offset = (heights // m).astype(np.int64), heights[-1] % m / m
    elif isinstance(g, engines.MWC):
        r.found = TWO_LCGS
    return r
