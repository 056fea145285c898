import math

import numpy as np
from numpy.typing import NDArray

from ..._core.spelling import counted
from ...theory import laws
from .. import marks
from ..frame import Explorer, Integer, Panel, Real, Toggle, Values, source
from ..style import INK, MUTED, PALE, SAMPLE, ceiling


class PegBoard(Explorer):
    """n balls bounce down through rows of pegs, going right with chance p at each.

    same_scale keeps the axes of a 40-row board for smaller ones, so that piles can be compared.
    """

    END, FALL = 200, 30  # ticks in the whole run, and in one ball's fall
    inputs = {
        "n": Integer(500, 1, 100_000, "balls n", typed=(1, 10**6)),
        "rows": Integer(12, 1, 60, typed=(1, 1000)),
        "p": Real(0.5, 0.05, 0.95, step=0.05, typed=(0, 1)),
        "time": Real(END, 0, END, step=0.5),  # so that Play gives a ball two seconds to fall
        **source("pcg32"),
        "same_scale": Toggle(False, "hold the scale"),
    }
    multiplied = "n", "rows"
    presets = {
        "500 balls, 12 rows": {},
        "In full flow": {"time": 160},
        "10,000 balls, 40 rows": {"n": 10_000, "rows": 40},
        "A tilted board": {"n": 10_000, "p": 0.9},
    }
    panels = "AB"
    play = "time"

    def compute(self, s: Values) -> Values:
        right = s.rng.random((s.n, s.rows)) < s.p
        slots = right.sum(axis=1)
        # The first ball has the board almost to itself, and the rest follow ever faster.
        released = (self.END - self.FALL) * np.log(np.arange(1, s.n + 1)) / math.log(max(s.n, 2))
        fallen = (s.time - released.round(6)) / self.FALL
        landed, started = np.count_nonzero(fallen >= 1), np.count_nonzero(fallen >= 0)
        falling = np.arange(landed, started, 1 + s.n // 300)  # more would hide the pegs
        return Values(
            counts=np.bincount(slots[:landed], minlength=s.rows + 1),
            tallest=np.bincount(slots).max(),
            slots=slots[:landed],
            chances=laws.chances_of_sum([1 - s.p, s.p], s.rows),
            mean=s.rows * s.p,
            std=math.sqrt(s.rows * s.p * (1 - s.p)),
            trail=_positions(right[[0] * 400], np.linspace(0, min(fallen[0], 1), 400)),
            balls=_positions(right[falling], fallen[falling]),
        )

    def draw(self, s: Values, r: Values, board: Panel, tally: Panel) -> None:
        slots, depth = np.arange(s.rows + 1), s.rows + 1
        room = max(s.rows, 40) if s.same_scale else s.rows
        span, size = (-0.7, room + 0.7), float(np.clip(125 / (room + 1), 3.5, 11))
        board.frame(span, (0, 1.5), f"{counted(len(r.slots), 'ball')} landed", bare=True)
        if s.rows <= 100:
            row, peg = np.tril_indices(s.rows)
            pegs = peg + (s.rows - row) / 2, 1.47 - (row + 1.35) / depth
            board.plot(*pegs, "o", color=MUTED, ms=0.55 * size, mew=0)
            walls = np.arange(depth + 1) - 0.5
            board.plot(*marks.segments(walls, 0, walls, 0.44), color=PALE, lw=1.5)
        else:  # the pegs merge
            board.fill([0, s.rows / 2, s.rows], [0.47, 1.47, 0.47], color=PALE, lw=0)
        _draw_piles(board, r.counts, r.tallest, size)
        board.plot(*r.balls.T, "o", color=SAMPLE, mec="white", mew=0.5, ms=size)
        board.plot(*r.trail.T, "o-", color=INK, lw=1.5, markevery=[-1], ms=size, label="first ball")

        shares = r.counts / max(len(r.slots), 1)
        top = max(0.3, 1.1 * r.chances.max()) if s.same_scale else 1.4 * r.chances.max()
        top = top if shares.max() <= top else min(1.02, ceiling(shares.max()))
        if s.rows > 100:
            span = max(r.mean - 5 * r.std, 0) - 0.7, min(r.mean + 5 * r.std + 2, s.rows) + 0.7
        tally.frame(span, (0, top), "Where they land", "bounces to the right", "share of balls")
        marks.bars(tally, slots, shares, label="landed")
        x = np.linspace(*span, 200)
        if r.std:
            tally.plot(x, laws.normal_density(x, r.mean, r.std), color=INK, lw=1.5, label="normal")
        marks.chances(tally, slots, r.chances, "binomial")

    def describe(self, s: Values, r: Values) -> str:
        theory = f"The binomial has mean {r.mean:.2f} and standard deviation {r.std:.2f}."
        if not len(r.slots):
            return f"No ball has landed yet. {theory}"
        return (
            f"With {counted(len(r.slots), 'ball')} landed, the slots have mean "
            f"{r.slots.mean():.2f} and standard deviation {r.slots.std():.2f}. {theory}"
        )


def _positions(right: NDArray[np.bool_], fallen: NDArray[np.float64]) -> NDArray[np.float64]:
    """Where balls are, given each one's bounces and the share of its fall that is behind it."""
    rows = right.shape[1]
    depth = fallen * (rows + 1)  # the first peg is met at depth 1
    x = rows / 2 + ((right - 0.5) * np.clip(depth[:, None] - np.arange(1, rows + 1), 0, 1)).sum(1)
    row, part = np.divmod(depth, 1)
    hop = part * (1.6 * part - 0.6)  # a parabola that rises a little from each peg
    return np.column_stack([x, 1.47 - (row + np.where(row, hop, part)) / (rows + 1)])


def _draw_piles(panel: Panel, counts: NDArray[np.int64], final: int, size: float) -> None:
    """Ball on ball while there are few, and then bars that shrink to fit."""
    if counts.max() <= 5:
        slot, level = np.nonzero(counts[:, None] > np.arange(5))
        panel.plot(slot, (level + 0.5) * size / 180, "o", color=SAMPLE, ms=size, mew=0)
    else:
        start = size / 36
        height = start + (0.44 - start) * math.log(counts.max() / 5) / math.log(final / 5)
        marks.bars(panel, np.arange(len(counts)), height * counts / counts.max())
