import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ... import engines, theory
from ..._core.spelling import counted
from ..frame import Explorer, Integer, Panel, Scene, Toggle, Values, source
from ..marks import MAX_DOTS, filled
from ..style import MUTED, SAMPLE, SERIES, ceiling
from .tuples import VISIBLE, tuples

SHEETS = 30  # more than this would make a fog


class Lattice(Explorer):
    """Triples of outputs in a cube that turns. Edge-on looks along the widest-spaced planes."""

    inputs = source("randu", lcg=True) | {
        "n": Integer(3000, 10, 10_000, "points", typed=(1, 10**5)),
        "coloured": Toggle(True, "colour by plane"),
        "sheets": Toggle(False, "draw the planes"),
    }
    presets = {
        "RANDU": {},
        "RANDU's planes as sheets": {"sheets": True},
        "A small modulus": {"a": 137, "c": 187, "m": 256},
        "A worse multiplier, 2^16 + 1": {"a": 2**16 + 1, "c": 1},
        "Park and Miller": {"generator": "minstd_rand0"},
        "A 64-bit LCG": {"generator": "mmix"},
        "Multiply-with-carry": {"generator": "mother"},
        "A good generator": {"generator": "mt19937"},
    }
    panels, views = "A;B", ("edge-on", "corner")

    def compute(self, s: Values) -> Values:
        r = tuples(s, s.n, 3)
        r.normal = (r.test or theory.spectral(65539, 2**29, 3)).normal
        r.good = sliding_window_view(engines.make("mt19937", 5489).random(s.n + 2), 3)
        return r

    def unused(self, s: Values, r: Values) -> set[str]:
        return set() if r.test and r.test.planes <= SHEETS else {"sheets"}

    def draw(self, s: Values, r: Values, scene: Scene, top: Panel, bottom: Panel) -> None:
        h = np.array(r.normal, dtype=np.float64)
        scene.frame((0, 1), "Triples of outputs", ("uₖ", "uₖ₊₁", "uₖ₊₂"))
        groups = r.plane[-MAX_DOTS:] if s.coloured and r.test else None
        scene.points(r.points[-MAX_DOTS:], groups=groups)
        if s.sheets and not self.unused(s, r):
            for k in np.unique(r.plane):
                scene.plane(h, k + r.offset, SERIES[k % 5] if s.coloured else SAMPLE)
        # Any direction at right angles to the normal will do. A level one keeps the cube upright.
        scene.view("edge-on", (-h[1], h[0], 0) if h[:2].any() else (0, -1, 0))
        ends = np.array([h[h < 0].sum(), h[h > 0].sum()]) / np.linalg.norm(h)
        rows = (top, r.points, "This generator", SAMPLE), (bottom, r.good, "A good one", MUTED)
        for panel, points, title, colour in rows:
            counts, edges = np.histogram(points @ h / np.linalg.norm(h), 150, tuple(ends))
            limits = (ends[0] - 0.02, ends[1] + 0.02), (0, ceiling(counts.max() + 1))
            panel.frame(*limits, title, "distance along the normal", "points")
            filled(panel, edges, counts, colour)

    def describe(self, s: Values, r: Values) -> str:
        if not r.test:
            return f"{r.found} With no planes computed, Edge-on uses RANDU's normal {r.normal}."
        triples = f"{s.n:,} triples lie" if s.n > 1 else "1 triple lies"
        seen = (
            f"{triples} on {counted(len(set(r.plane)), 'plane')} with normal "
            f"{r.normal}, spaced 1/√{r.test.nu_squared} = {r.test.spacing:.3g} apart."
        )
        if r.test.planes > VISIBLE:
            seen += " They are too close together to see."
        return f"{seen} {r.found}".strip()
