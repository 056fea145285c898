import numpy as np

from ... import samplers
from ..._core.progress_bar import progress_bar
from ..._core.spelling import counted
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..style import ACCEPTED, EXACT, MUTED, SAMPLE, rough
from .integrands import INTEGRANDS, rms, running_errors
from .square import UNIT


class QuasiConvergence(Explorer):
    """The typical error of four methods over repeated runs. The slope is the order of the error."""

    inputs = {
        "integrand": Choice("smooth", INTEGRANDS),
        "dim": Integer(2, 1, 360, "dimensions", stops=(1, 2, 3, 4, 6, 8, 12, 16, 24, 32)),
        "repeats": Integer(16, 1, 32, typed=(1, 100)),
    } | source("pcg32")
    presets = {
        "Smooth, 2 dimensions": {},
        "A jump": {"integrand": "a jump"},
        "A sum of one-axis terms": {"integrand": "a sum"},
        "Smooth, 32 dimensions": {"dim": 32},
        "Fading axes, 32 dimensions": {"integrand": "fading axes", "dim": 32},
        "One run misleads": {"repeats": 1},
    }
    panels, widths, slow = "AB", (1, 2), True
    SIZES = 4 ** np.arange(1, 6) * 2
    LOOKS = {
        "random": ("s", MUTED),
        "Latin hypercube": ("^", ACCEPTED),
        "Halton": ("D", EXACT),
        "Sobol": ("o", SAMPLE),
    }

    def compute(self, s: Values) -> Values:
        f, most, runs = INTEGRANDS[s.integrand], int(self.SIZES[-1]), []
        with progress_bar("Repeating", s.repeats) as advance:
            for _ in range(s.repeats):
                sequences = [s.rng.random((most, s.dim))]
                sequences += [
                    make(most, s.dim, s.rng) for make in (samplers.halton, samplers.sobol)
                ]
                random, halton, sobol = running_errors(f(np.array(sequences)))[:, self.SIZES - 1]
                cubes = (samplers.latin_hypercube(s.rng, int(n), s.dim) for n in self.SIZES)
                latin = [f(points).mean() for points in cubes]
                runs.append([random, np.subtract(latin, 1), halton, sobol])
                advance()
        errors = dict(zip(self.LOOKS, rms(runs)))
        slopes = {k: np.polyfit(np.log(self.SIZES), np.log(e), 1)[0] for k, e in errors.items()}
        return Values(errors=errors, slopes=slopes)

    def draw(self, s: Values, r: Values, picture: Panel, decay: Panel) -> None:
        picture.frame((0, 1), (0, 1), "The integrand in 2D", "x", "y", **UNIT)
        heights = INTEGRANDS[s.integrand](samplers.grid(96, 2)).reshape(96, 96).T
        picture.imshow(heights, "Blues", vmin=0, vmax=2.6, origin="lower", extent=(0, 1, 0, 1))
        title = f"Error in {counted(s.dim, 'dimension')}"
        labels = "points", f"root mean square of {counted(s.repeats, 'run')}"
        decay.frame((6, 2800), (1e-7, 3), title, *labels, xscale="log", yscale="log")
        for name, (marker, colour) in self.LOOKS.items():
            decay.plot(self.SIZES, r.errors[name], f"{marker}-", color=colour, ms=8, label=name)

    def describe(self, s: Values, r: Values) -> str:
        slopes = ", ".join(f"{name} {slope:z.2f}" for name, slope in r.slopes.items())
        random, sobol = (round(r.errors[name][-1], 15) for name in ("random", "Sobol"))
        return (
            f"Slopes: {slopes.replace('-', '−')}. At {self.SIZES[-1]:,} points the error is "
            f"{rough(random)} for random points and {rough(sobol)} for Sobol's."
        )
