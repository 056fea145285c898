import numpy as np

from ... import engines
from ..frame import Choice, Explorer, Integer, Panel, Values
from ..marks import dots
from ..style import REJECTED, SAMPLE

SPLITTABLE = [name for name in engines.names() if name != "middle_square"]


class ParallelStreams(Explorer):
    """Workers seeded 1, 2, 3, beside workers that jump ahead along one stream."""

    # Seeding is the subject here, so the menu has only generators that take a seed.
    inputs = {
        "name": Choice("minstd_rand0", SPLITTABLE, "generator"),
        "compare": Choice("workers 1 and 2", ["workers 1 and 2", "workers 1, 2 and 3"]),
        "seed": Integer(1, 1, 2**31, "first seed", stops=range(1, 65)),
        "gap": Integer(1_000_003, 1000, 2**128, stops=[10**4 + 7, 10**6 + 3, 2**20, 2**24, 2**28]),
    }
    presets = {
        "Park and Miller": {},
        "A 64-bit LCG, two workers": {"name": "mmix"},
        "A 64-bit LCG, three workers": {"name": "mmix", "compare": "workers 1, 2 and 3"},
        "PCG32": {"name": "pcg32", "compare": "workers 1, 2 and 3"},
        "A gap of 2^28 in a period of 2^31": {"name": "ansi_c", "gap": 2**28},
    }
    panels = "AB"
    N, GRID = 1000, 20

    def compute(self, s: Values) -> Values:
        if s.name == "mt19937" and s.gap > 2**24:
            raise ValueError("gap must be at most 2^24 for mt19937, which jumps by drawing.")
        seeded = [engines.make(s.name, s.seed + worker) for worker in range(3)]
        try:
            jumped = engines.split(seeded[0], 3, s.gap)
        except ValueError:
            raise ValueError(
                f"gap = {s.gap:,} is too long: three streams would overlap in {s.name}'s period."
            ) from None
        clouds = []
        for workers in (seeded, jumped):
            u, v, w = (g.random(self.N) for g in workers)
            pair = (u, v) if s.compare == "workers 1 and 2" else ((2 * v - u) % 1, w)
            clouds.append(np.column_stack(pair))
        return Values(clouds=clouds)

    def draw(self, s: Values, r: Values, *panels: Panel) -> None:
        two = s.compare == "workers 1 and 2"
        labels = ("worker 1", "worker 2") if two else ("2 × worker 2 − worker 1, mod 1", "worker 3")
        seeds = (
            "Consecutive seeds" if s.seed > 62 else f"Seeds {s.seed}, {s.seed + 1}, {s.seed + 2}"
        )
        titles = seeds, "One seed, jumping ahead"
        for panel, cloud, title, colour in zip(panels, r.clouds, titles, (REJECTED, SAMPLE)):
            panel.frame((0, 1), (0, 1), title, *labels, equal=True)
            dots(panel, cloud, colour)

    def describe(self, s: Values, r: Values) -> str:
        cells = self.GRID**2
        seeded, jumped = (len(np.unique((self.GRID * c).astype(int), axis=0)) for c in r.clouds)
        return (
            f"On a grid of {cells} cells, {self.N} draws reach {seeded} with consecutive seeds and "
            f"{jumped} with jumps. Independent workers would reach about "
            f"{cells * (1 - (1 - 1 / cells) ** self.N):.0f}."
        )
