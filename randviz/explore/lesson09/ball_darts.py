from ... import samplers
from ..._core.spelling import counted, spell
from ...samplers.rejection_sampling import Proposals
from ..frame import Explorer, Integer, Panel, Values, source
from ..marks import MAX_DOTS, circle, dart_keys, dots
from ..style import ACCEPTED, EXACT, INK, REJECTED


class BallDarts(Explorer):
    """Darts at a box, kept if they land in the ball. Fewer do with every dimension."""

    inputs = {
        "dim": Integer(2, 2, 16, "dimension"),
        "n": Integer(3000, 1, 200_000, "darts"),
    } | source("pcg32")
    presets = {
        "A disk in a square": {},
        "A ball in a cube": {"dim": 3},
        "Five dimensions": {"dim": 5},
        "Ten dimensions": {"dim": 10},
    }
    panels, play, interval = "AB", "dim", 600
    DIMS = range(2, 17)

    def compute(self, s: Values) -> Proposals:
        return samplers.box_rejection(
            s.rng, s.n, lambda p: (p**2).sum(axis=1) <= 1, [(-1, 1)] * s.dim, count="proposed"
        )

    def draw(self, s: Values, r: Proposals, left: Panel, right: Panel) -> None:
        xy, kept = r.points[-MAX_DOTS:, :2], r.accepted[-MAX_DOTS:]
        left.frame((-1, 1), (-1, 1), "The first two coordinates", equal=True, bare=True)
        dots(left, xy[~kept], REJECTED, marker="x", of=len(xy))
        dots(left, xy[kept], ACCEPTED)
        dart_keys(left, "accepted", "rejected")
        circle(left, colour=INK)
        labels = "The ball's share of the box", "dimension d", "share accepted"
        right.frame((1, 17), (1e-6, 2), *labels, yscale="log", xticks=(2, 3, 5, 10, 16))
        shares = [samplers.ball_share(dim) for dim in self.DIMS]
        right.plot(self.DIMS, shares, "o-", color=EXACT, label="exact")
        seen = ([s.dim], [r.rate]) if r.rate else ([], [])
        right.plot(*seen, "o", color=ACCEPTED, mfc="none", ms=18, mew=3, label="these darts")

    def describe(self, s: Values, r: Proposals) -> str:
        share = samplers.ball_share(s.dim)
        return (
            f"In {s.dim} dimensions the ball caught {spell(int(r.accepted.sum()))} of "
            f"{counted(s.n, 'dart')}, a share of {r.rate:.4g}. The exact share is {share:.4g}, "
            f"so a point costs {1 / share:,.1f} darts on average."
        )
