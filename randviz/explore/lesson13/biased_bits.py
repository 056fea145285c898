import numpy as np

from ..frame import Explorer, Panel, Real, Values, source
from ..marks import bars
from ..style import MUTED, REJECTED, SAMPLE


class BiasedBits(Explorer):
    """A simulated noise source, before and after von Neumann's rule for removing bias."""

    inputs = {
        "p": Real(0.8, 0.05, 0.95, "chance of a 1", step=0.05, typed=(0.001, 0.999)),
        "memory": Real(0, 0, 0.9, step=0.05, typed=(0, 0.999)),
    } | source("pcg32")
    presets = {
        "Biased, but independent": {},
        "Fair, but with memory": {"p": 0.5, "memory": 0.8},
        "A perfect source": {"p": 0.5},
    }
    panels = "AB"
    N = 200_000
    PATTERNS = dict(enumerate(["00", "01", "10", "11"]))

    def compute(self, s: Values) -> Values:
        # With chance s.memory a bit copies the one before. Otherwise it is a fresh toss.
        toss, fresh = s.rng.random((self.N, 2)).T
        bits = (toss < s.p)[np.maximum.accumulate(np.arange(self.N) * (fresh >= s.memory))]
        first, second = bits[::2], bits[1::2]
        kept = first[first != second]
        if len(kept) < 2:
            raise ValueError("generator gives next to no unequal pairs, so nothing is kept.")
        shares = [np.bincount(2 * b[:-1] + b[1:], minlength=4) / (len(b) - 1) for b in (bits, kept)]
        return Values(bits=bits, kept=kept, shares=shares)

    def draw(self, s: Values, r: Values, *panels: Panel) -> None:
        titles = "Straight from the source", "After von Neumann's rule"
        for panel, shares, title, colour in zip(panels, r.shares, titles, (REJECTED, SAMPLE)):
            labels = "two bits in a row", "%"
            panel.frame((-0.6, 3.6), (0, 108), title, *labels, xticks=self.PATTERNS)
            bars(panel, range(4), 100 * shares, colour)
            panel.plot([-0.6, 3.6], [25, 25], "--", color=MUTED, label="fair and independent")
            for k, share in enumerate(100 * shares):
                panel.text(k, max(share, 25) + 1, f"{share:.0f}", ha="center", va="bottom")

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"Of {self.N:,} source bits, {r.bits.mean():.0%} are 1. The rule gives {len(r.kept):,} "
            f"bits, of which {r.kept.mean():.0%} are 1 and "
            f"{r.shares[1][0] + r.shares[1][3]:.0%} repeat the bit before."
        )
