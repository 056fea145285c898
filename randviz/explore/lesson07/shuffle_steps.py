import math

import numpy as np

from ..._core.spelling import counted
from ...samplers import discrete
from ..frame import Choice, Explorer, Integer, Panel, Values, source
from ..style import INK, PALE, REJECTED, SAMPLE, whole
from .shuffles import CARDS, MISTAKES, RIGHT, choices_of, mistaken_partners


class ShuffleSteps(Explorer):
    """One shuffle, swap by swap. Each row shades the places that its swap could choose."""

    inputs = {
        "size": Integer(5, 2, 8, typed=(2, len(CARDS))),
        "steps": Integer(8, 0, 8, typed=(0, len(CARDS))),
        "mistake": Choice(MISTAKES[0], MISTAKES),
    } | source("pcg32")
    presets = {
        "Five cards": {},
        "Three cards": {"size": 3},
        "Never stay put": {"mistake": MISTAKES[1]},
    }
    panels, play, interval = "AB", "steps", 900

    def compute(self, s: Values) -> dict[str, Values]:
        wrong = mistaken_partners(s.rng.copy(), 1, s.size, s.mistake)[0].tolist()
        right = [*discrete.draw_partners(s.rng, 1, s.size)[0].tolist(), 0]  # place 0 stays put
        runs = {}
        for method, partners in (RIGHT, right), (s.mistake, wrong):
            choices = choices_of(method, s.size)
            swaps = list(zip(reversed(range(s.size)), choices, partners))[: s.steps]
            decks = [
                discrete.fisher_yates(list(CARDS[: s.size]), partners[:made])
                for made in range(len(swaps) + 1)
            ]
            runs[method] = Values(swaps=swaps, decks=decks, paths=math.prod(choices))
        return runs

    def draw(self, s: Values, r: dict[str, Values], *panels: Panel) -> None:
        for panel, (method, run), colour in zip(panels, r.items(), (SAMPLE, REJECTED)):
            title = method[0].upper() + method[1:]
            limits = (-0.6, s.size - 0.4), (s.size + 0.5, -0.5)
            every = 1 + s.size // 14
            places, steps = range(0, s.size, every), range(0, s.size + 1, every)
            panel.frame(*limits, title, "place", "swaps made", xticks=places, yticks=steps)
            crossings = []
            for row, (i, choices, j) in enumerate(run.swaps):
                x = [-0.4, choices - 0.6, choices - 0.6, -0.4]
                panel.fill(x, row + np.array([-0.3, -0.3, 0.3, 0.3]), color=PALE, lw=0)
                for start, end in ((i, j), (j, i)):
                    crossings += [(start, row + 0.27), (end, row + 0.73), (np.nan, np.nan)]
            panel.plot(*np.reshape(crossings, (-1, 2)).T, color=colour)
            for row, deck in enumerate(run.decks if every == 1 else []):  # letters, if they fit
                for place, card in enumerate(deck):
                    panel.text(place, row, card, ha="center", va="center_baseline", color=INK)

    def played_out(self, s: Values, r: dict[str, Values]) -> bool:
        return bool(s.steps >= s.size)

    def describe(self, s: Values, r: dict[str, Values]) -> str:
        orders, paths = r[RIGHT].paths, r[s.mistake].paths
        walked = counted(paths, "path") if paths < 10**10 else f"{whole(paths)} paths"
        return (
            f"{s.size} cards have {whole(orders)} orders, and Fisher-Yates has one path to each. "
            f"The mistake has {walked}, or {paths / orders:.5g} for each order."
        )
