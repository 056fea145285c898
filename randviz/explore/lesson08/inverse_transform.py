import numpy as np

from ..._core.spelling import counted
from .. import marks
from ..frame import Choice, Explorer, Integer, Panel, Real, Values, source
from ..style import ACCEPTED, INK, SAMPLE, ceiling
from .densities import BINS, DENSITIES, OWN_INTERVAL, chosen_density, curves, idle_inputs

MISTAKE = "F in place of its inverse"


class InverseTransform(Explorer):
    """Each u crosses to the CDF and drops to its x. density may be a function on [low, high]."""

    inputs = {
        "density": Choice("exponential", DENSITIES, own=callable),
        "n": Integer(30, 1, 100_000, typed=(1, 10**6)),
        "mistake": Choice("none", ["none", MISTAKE]),
        **OWN_INTERVAL,
        **source("pcg32"),
        "u": Real(0.5, 0.01, 0.99, "your u", step=0.01, typed=(1e-6, 1 - 1e-6)),
    }
    inputs |= source("pcg32", lcg=True)
    presets = {
        "The exponential": {},
        "Two humps": {"density": "two humps", "n": 5000},
        "A ramp": {"density": "ramp", "n": 5000},
        MISTAKE: {"density": "ramp", "n": 5000, "mistake": MISTAKE},
    }
    panels, play = "AB", "n"
    TRAILS = 40

    def compute(self, s: Values) -> Values:
        target, u = chosen_density(s), s.rng.random(s.n)
        wrong = None if s.mistake == "none" else target.inverse.cdf(u)
        yours = float(target.inverse(s.u))
        if yours > target.span[1]:  # far out in the exponential's tail
            target = curves(target.inverse, target.span[0], ceiling(yours))
        return Values(**vars(target), u=u, sample=target.inverse(u), wrong=wrong, yours=yours)

    def draw(self, s: Values, r: Values, cdf: Panel, density: Panel) -> None:
        cdf.frame(r.span, (0.0, 1.02), "Across to F, then down", "x", "u")
        u, x = r.u[-self.TRAILS :], r.sample[-self.TRAILS :]
        edge, gap = np.full_like(u, r.span[0]), np.full_like(u, np.nan)
        trails = np.column_stack([edge, u, x, u, x, 0 * u, gap, gap]).reshape(-1, 2)
        cdf.plot(*trails.T, color=SAMPLE, lw=0.8, alpha=0.55)
        marks.exact(cdf, r.x, r.inverse.cdf(r.x), "CDF F")
        cdf.plot(*trails[-4:-1].T, "-o", color=INK, lw=2.5, label="the latest u")
        across = [r.span[0], r.yours, r.yours], [s.u, s.u, 0]
        cdf.plot(*across, "--", color=ACCEPTED, lw=3, label="your u")
        cdf.on_drag("Drag your u up and down.", (r.yours, s.u), lambda _, u: {"u": u})
        density.frame(r.span, (0.0, ceiling(1.3 * r.peak)), "What comes out", "x", "density")
        marks.histogram(density, r.sample, r.span, BINS if s.n >= 200 else BINS // 4)
        marks.exact(density, r.x, r.f, "density f")
        density.axvline(r.yours, ls="--", color=ACCEPTED, lw=3, label="your x")
        if r.wrong is not None:
            marks.outline(density, r.wrong, r.span, BINS)

    def unused(self, s: Values, r: Values) -> set[str]:
        return idle_inputs(s)

    def describe(self, s: Values, r: Values) -> str:
        x, share = r.yours, "Half" if s.u == 0.5 else f"{100 * s.u:.6g}%"
        wrong = "" if r.wrong is None else f" With the mistake, {np.mean(r.wrong < x):.1%} do."
        return (
            f"The latest u is {r.u[-1]:.3f}, which F reaches at x = {r.sample[-1]:.2f}. {share} of "
            f"the area lies below {x:.2f}, as do {np.mean(r.sample < x):.1%} of "
            f"{counted(s.n, 'draw')}.{wrong}"
        )
