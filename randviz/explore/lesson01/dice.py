import numpy as np
from matplotlib.markers import MarkerStyle
from numpy.typing import NDArray

from ..._core.spelling import counted
from ...theory import laws
from .. import marks
from ..frame import Explorer, Integer, Panel, Values, source
from ..style import GREY, INK, PALE, SAMPLE, ceiling

DIE = MarkerStyle("s", joinstyle="round")
# A face is three rows of three places, each with a pip or without.
FACES = ["....o....", "..o...o..", "..o.o.o..", "o.o...o.o", "o.o.o.o.o", "o.oo.oo.o"]
PIPS = [np.argwhere(np.reshape(list(face), (3, 3)) == "o")[:, ::-1] - 1 for face in FACES]


class Dice(Explorer):
    """The totals of n rolls of k dice, and one total's share as the rolls mount up."""

    inputs = {
        "n": Integer(100, 1, 100_000, "rolls n", typed=(1, 10**7)),
        "k": Integer(1, 1, 12, "dice k", typed=(1, 1000)),
    } | source("pcg32")
    inputs |= source("pcg32", lcg=True)
    multiplied = "n", "k"
    presets = {
        "One die, 100 rolls": {},
        "One die, 100,000 rolls": {"n": 100_000},
        "Two dice": {"k": 2, "n": 1000},
        "Ten dice": {"k": 10, "n": 10_000},
    }
    panels = "AA;BC;BC;BC;BC;BC;BC"
    play = "n"

    def compute(self, s: Values) -> Values:
        faces = 1 + (6 * s.rng.random((s.n, s.k))).astype(np.int64)
        totals = faces.sum(axis=1)
        watched = 6 if s.k == 1 else (7 * s.k + 1) // 2  # none is likelier
        chances = laws.chances_of_sum([1 / 6] * 6, s.k)
        return Values(
            faces=faces,
            shares=np.bincount(totals - s.k, minlength=len(chances)) / s.n,
            chances=chances,
            watched=watched,
            chance=chances[watched - s.k],
            hits=np.cumsum(totals == watched),
        )

    def draw(self, s: Values, r: Values, table: Panel, tally: Panel, history: Panel) -> None:
        _draw_latest(table, r.faces, r.watched)
        totals, top = np.arange(s.k, 6 * s.k + 1), 2.1 * r.chance
        ticks = totals.tolist() if s.k < 3 else None
        top = top if r.shares.max() <= top else min(1, ceiling(r.shares.max()))
        half = min(2.5 * s.k + 0.7, 10 * s.k**0.5)  # no total is likely beyond that
        limits = (3.5 * s.k - half, 3.5 * s.k + half), (0, top)
        what = "face" if s.k == 1 else "total"
        tally.frame(*limits, f"After {counted(s.n, 'roll')}", what, "share of rolls", xticks=ticks)
        marks.bars(tally, totals, r.shares, label="rolled")
        marks.chances(tally, totals, r.chances, "probability")

        title = f"The share of {r.watched}s so far"
        most = max(s.n, 100_000)
        history.frame((1, 1.3 * most), limits[1], title, "rolls", xscale="log", left=60)
        n = np.geomspace(1, most, 60)
        reach = 2 * np.sqrt(r.chance * (1 - r.chance) / n)
        funnel = np.concatenate([r.chance + reach, r.chance - reach[::-1]])
        history.fill([*n, *n[::-1]], funnel, color=PALE, lw=0, label="usual range")
        marks.exact(history, [1, most], [r.chance] * 2, "probability")
        n = np.unique(np.geomspace(1, s.n, 400).round().astype(np.int64))
        history.plot(n, r.hits[n - 1] / n, "o-", color=SAMPLE, markevery=[-1], ms=9, label="rolled")

    def describe(self, s: Values, r: Values) -> str:
        what, hits = "A" if s.k == 1 else "A total of", int(r.hits[-1])
        return (
            f"{what} {r.watched} came up {counted(hits, 'time')} "
            f"in {counted(s.n, 'roll')}, a share of {hits / s.n:.4f}. "
            f"Its probability is {r.chance:.4f}."
        )


def _draw_latest(panel: Panel, faces: NDArray[np.int64], watched: int) -> None:
    """The last few rolls, as dice. Those with the watched total are dark."""
    k, room = faces.shape[1], 20
    pitch = k + 0.5 if k > 1 else 1
    panel.frame((-3.2, room), (-0.5, 0.5), bare=True)
    panel.text(-0.8, 0, "Latest rolls", ha="right", va="center", color=GREY)
    if pitch > room:  # too many dice to draw, so their totals
        panel.text(0, 0, ",  ".join(map(str, faces[-10:].sum(axis=1))), va="center")
        return
    latest = faces[-int(room / pitch) :]
    x = np.add.outer(pitch * np.arange(len(latest)), np.arange(k))
    hit = latest.sum(axis=1) == watched
    for chosen, body, ink in ((~hit, PALE, INK), (hit, SAMPLE, "white")):
        at = x[chosen].ravel()
        panel.plot(at, 0 * at, marker=DIE, ls="", color=body, ms=24, mew=5)
        pips = [0.22 * PIPS[face - 1] + (left, 0) for left, face in zip(at, latest[chosen].flat)]
        panel.plot(*np.vstack([np.empty((0, 2)), *pips]).T, "o", color=ink, ms=5.5, mew=0)
