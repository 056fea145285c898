import math
import re
from itertools import groupby

import numpy as np

from ... import engines
from ..._core.spelling import counted
from ...battery import tails
from ...battery.result import p_phrase, p_text
from ...theory import laws
from .. import marks
from ..frame import Explorer, Panel, Values, Words
from ..style import EXACT, INK, PALE, REJECTED, SAMPLE
from .evidence import point_at

MADE_UP = (
    "HTHHTHTTHT HTTHHTHTHH TTHTHTTHHT HHTHTTHTHH HTTHTHHTTH "
    "THTTHHTHTT HHTHTHTTTH THHTHTTHHT HTHHTTHTHT THHTHTTHTH"
)
SIMULATED = "".join("TH"[int(2 * u)] for u in engines.make("pcg32", 1).random(100))


class CoinFlips(Explorer):
    """Type H and T, or 1 and 0, and see whether your runs could have come from a coin."""

    inputs = {"flips": Words(MADE_UP, "flips", longest=400, live=True)}
    presets = {
        "Made up to look random": {},
        "A simulated coin": {"flips": SIMULATED},
        "Trying too hard": {
            "flips": "HHHHHHTTTTHTTTTTTTHHHTTHHHHHTTTTTHHHHHHHHTTTTHHTTTTTTHHHHTTT"
        },
        "Empty, for you to fill": {"flips": ""},
    }
    panels, widths = "AB;CB", (1, 1)
    LEAST, LONGEST = 10, 14

    def compute(self, s: Values) -> Values:
        if stray := re.search(r"[^HhTt10\s,]", s.flips):
            raise ValueError(f"flips must be H and T, or 1 and 0, not {stray[0]!r}.")
        heads = [c in "Hh1" for c in re.sub(r"[\s,]", "", s.flips)]
        runs = [len(list(run)) for _, run in groupby(heads)]
        n = len(heads)
        p = tails.binomial(len(runs) - 1, n - 1, 0.5) if n >= self.LEAST else None
        at_most = laws.longest_run_chances(n, self.LONGEST)
        return Values(heads=np.array(heads, dtype=bool), runs=runs, p=p, at_most=at_most)

    def draw(self, s: Values, r: Values, coins: Panel, number: Panel, longest: Panel) -> None:
        n = len(r.heads)
        across, down = (10, 2) if n <= 20 else (20, 6) if n <= 120 else (36, 12)
        title = counted(n, "flip")
        coins.frame((-0.7, across - 0.3), (down - 0.3, -0.7), title, equal=True, bare=True)
        row, column = np.divmod(np.arange(n), across)
        for side, colour, label in ((r.heads, SAMPLE, "heads"), (~r.heads, "white", "tails")):
            style = {"mfc": colour, "mec": INK, "ms": min(22, 82 / down), "label": label}
            coins.plot(column[side], row[side], "o", **style)  # type: ignore[arg-type]
        if n:
            start = sum(r.runs[: np.argmax(r.runs)])
            run = slice(start, start + max(r.runs))
            coins.plot(column[run], row[run], "s", color=EXACT, ms=min(28, 100 / down), zorder=1)
        coins.plot([], [], "s", color=EXACT, label="longest run")
        if n:
            xy = np.column_stack([column, row])
            coins.on_pick("Click a coin to turn it over.", xy, lambda k: _turned(s.flips, k))
        chances = np.diff(r.at_most) * (n > 0)
        longest.frame((0, 15), (0, 1.6), "Longest run", yticks=(), left=30)
        _law(longest, chances / (chances.max() or 1), max(r.runs, default=0), (0, 15), 1.1)
        _tails(number, n, len(r.runs))

    def describe(self, s: Values, r: Values) -> str:
        n = len(r.heads)
        if r.p is None:
            return f"Keep typing: the test needs {self.LEAST} flips, and you have {n}."
        verdict = "Caught" if r.p < 0.01 else "Suspicious" if r.p < 0.05 else "Not caught"
        return (
            f"{verdict}: {n} flips in {counted(len(r.runs), 'run')}, where a coin averages "
            f"{(n + 1) / 2:g}. The curve's two tails give {p_phrase(r.p)}. "
            f"The longest run is {max(r.runs)}."
        )


def _law(
    panel: Panel, heights: np.ndarray, yours: int, limits: tuple[int, int], pin: float
) -> None:
    """A coin's chances of 1, 2, 3 and so on, and a pin at this sample's value."""
    marks.bars(panel, 1 + np.arange(len(heights)), heights, PALE, width=1)
    point_at(panel, yours, limits, pin)
    outline = np.arange(len(heights) + 2), np.pad(heights, 1)
    panel.step(*outline, where="mid", color=EXACT, label="a fair coin")


def _tails(panel: Panel, n: int, runs: int) -> None:
    """The law of the number of runs, shaded from ours outwards and from its mirror image."""
    ways = np.array([float(math.comb(n - 1, k)) for k in range(n)] or [0])
    x, heights = 1 + np.arange(len(ways)), ways / (ways.max() or 1)
    end = 11 if n <= 10 else 25 * math.ceil(n / 25) + 1
    ticks = range(1, 11) if n <= 10 else None
    panel.frame((0, end), (0, 1.5), "Number of runs", "runs", xticks=ticks, yticks=(), left=30)
    _law(panel, heights, runs, (0, end), 1.08)
    low, high = sorted((runs, n + 1 - runs))
    if n < CoinFlips.LEAST or low == high:  # in the very middle, the tails are the whole law
        return
    for tail, edges, side in (x <= low, (0, low + 0.5), 0), (x >= high, (high - 0.5, end), 1):
        colour, name = (SAMPLE, "our tail") if tail[runs - 1] else (REJECTED, "its mirror")
        panel.fill_between(edges, 1.5, color=colour, alpha=0.13, lw=0)
        marks.bars(panel, x[tail], heights[tail], colour, width=1)
        chance = p_text(ways[tail].sum() / ways.sum())
        place = end * (0.01 + 0.98 * side), 1.48
        panel.text(*place, f"{name}\n{chance}", ha=("left", "right")[side], va="top", color=INK)


def _turned(flips: str, k: int) -> dict[str, str]:
    """The text as it was typed, but for coin k."""
    at = [found.start() for found in re.finditer(r"[^\s,]", flips)][k]
    return {"flips": flips[:at] + "TtHh01"["HhTt10".index(flips[at])] + flips[at + 1 :]}
