import numpy as np
from matplotlib import colormaps
from matplotlib.colors import ListedColormap

from ... import theory
from ...theory.periods import period_table
from ..diagram import draw_states, pick_seed, room
from ..frame import Explorer, Integer, Panel, Values
from ..frame.sources import Nearby
from ..layout import arrange, until_repeat
from ..marks import square_axes
from ..style import EXACT, INK, MUTED, SAMPLE, ceiling


class PeriodMap(Explorer):
    """The period from one seed for every multiplier a and increment c, and one pair's cycles."""

    inputs = {
        "m": Integer(16, 2, 100, typed=(2, 256)),
        "seed": Integer(1, 0, 2**128, stops=range(100)),
        "a": Nearby(3),
        "c": Nearby(1),
    }
    presets = {
        "A power of two": {},
        "A prime": {"m": 31},
        "A power of ten": {"m": 100},
        "No repeated factor": {"m": 30},
    }
    panels, widths = "ABC", (41, 21, 48)

    def compute(self, s: Values) -> Values:
        good = [k for k in range(s.m) if theory.hull_dobell(k, 1, s.m)]
        return Values(periods=period_table(s.m, s.seed), multipliers=good)

    def draw(self, s: Values, r: Values, grid: Panel, tally: Panel, states: Panel) -> None:
        lengths, rank, counts = np.unique(r.periods, return_inverse=True, return_counts=True)
        colours = [*colormaps["Blues"](np.linspace(0.15, 0.9, len(lengths) - 1)), EXACT]
        side, ticks = (-0.5, s.m - 0.5), range(0, s.m, max(1, round(s.m / 4)))
        square_axes(grid, side, "Period", "multiplier a", "increment c", ticks=ticks, left=64)
        grid.imshow(rank.reshape(s.m, s.m), cmap=ListedColormap(colours), origin="lower")
        c, a = np.nonzero(r.periods == s.m)
        grid.plot(a, c, "o", color="white", ms=min(8, 100 / s.m), mew=0)
        a, c = s.a % s.m, s.c % s.m
        for colour, width in ("white", 5), (INK, 2.5):
            size = max(12, 225 / s.m)
            grid.plot(a, c, "s", ms=size, mfc="none", mec=colour, mew=width, clip_on=False)
        grid.on_click("Click a cell to see its cycles.", lambda a, c: _cell(a, c, s.m))

        shares, names = 100 * counts / s.m**2, dict(enumerate(map(str, lengths)))
        limits = (0, ceiling(1.7 * shares.max())), (-0.6, len(lengths) - 0.4)
        tally.frame(*limits, "How common", "% of pairs", "period", xticks=(), yticks=names, left=68)
        tally.barh(list(names), shares, color=colours, edgecolor=MUTED, lw=0.5)
        for k, share in enumerate(shares):
            tally.text(share, k, f" {share:.0f}%" if share >= 1 else " <1%", va="center", size=13)
        _draw_cycles(states, s, f"a = {a}, c = {c}: period {r.periods[c, a]}")

    def describe(self, s: Values, r: Values) -> str:
        full = np.count_nonzero(r.periods == s.m)
        listed = ", ".join(map(str, r.multipliers))
        if len(r.multipliers) > 25:
            listed = "{}, {}, {}, …, ".format(*r.multipliers) + str(r.multipliers[-1])
        return (
            f"{full} of the {s.m**2:,} pairs (a, c) have the full period {s.m}, marked with dots. "
            f"They have a = {listed} and c coprime to {s.m}."
        )


def _cell(a: float, c: float, m: int) -> dict[str, int]:
    return {"a": min(round(a), m - 1), "c": min(round(c), m - 1)}


def _draw_cycles(panel: Panel, s: Values, title: str) -> None:
    step = tuple((s.a * x + s.c) % s.m for x in range(s.m))
    places = arrange(step, room(panel)[0])
    path, _ = until_repeat(s.seed % s.m, step.__getitem__)
    colours = dict.fromkeys(places, MUTED) | dict.fromkeys(path, SAMPLE)
    draw_states(panel, title, places, step, colours, {path[0]}, {x: str(x) for x in places})
    panel.plot([], [], "o", color=SAMPLE, label="seed")
    panel.plot([], [], "o", color=SAMPLE, mfc="white", mew=2, label="its path")
    panel.plot([], [], "o", color=MUTED, mfc="white", mew=1, label="never reached")
    pick_seed(panel, places)
