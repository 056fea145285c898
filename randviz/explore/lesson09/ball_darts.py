from ... import samplers
from ..._core.spelling import counted, spell
from ...samplers.rejection_sampling import Proposals
from ..frame import Explorer, Integer, Panel, Values, source
from ..marks import MAX_DOTS, circle, dart_keys, dots
from ..style import ACCEPTED, EXACT, INK, REJECTED, plain


class BallDarts(Explorer):
    """Darts at a box, kept if they land in the ball. Fewer do with every dimension."""

    inputs = {
        "dim": Integer(2, 2, 16, "dimension", typed=(2, 100)),
        "n": Integer(3000, 1, 200_000, "darts", typed=(1, 10**6)),
    } | source("pcg32")
    inputs |= source("pcg32", lcg=True)
    multiplied = "n", "dim"
    presets = {
        "A disk in a square": {},
        "A ball in a cube": {"dim": 3},
        "Five dimensions": {"dim": 5},
        "Ten dimensions": {"dim": 10},
    }
    panels, play, interval = "AB", "dim", 600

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
        dims = range(2, max(16, s.dim) + 1)
        shares = [samplers.ball_share(dim) for dim in dims]
        limits = (1, dims[-1] + 1), (min(1e-6, shares[-1] / 3), 2)
        right.frame(
            *limits, *labels, yscale="log", xticks=(2, 3, 5, 10, 16) if s.dim <= 16 else None
        )
        right.plot(dims, shares, "o-", color=EXACT, label="exact")
        seen = ([s.dim], [r.rate]) if r.rate else ([], [])
        right.plot(*seen, "o", color=ACCEPTED, mfc="none", ms=18, mew=3, label="these darts")

    def describe(self, s: Values, r: Proposals) -> str:
        share = samplers.ball_share(s.dim)
        cost = f"{1 / share:,.1f}" if share > 1e-9 else plain(1 / share)
        return (
            f"In {s.dim} dimensions the ball caught {spell(int(r.accepted.sum()))} of "
            f"{counted(s.n, 'dart')}, a share of {r.rate:.4g}. The exact share is {share:.4g}, "
            f"so a point costs {cost} darts on average."
        )
