import numpy as np
from matplotlib import colormaps

from ... import samplers
from ..._core.spelling import counted
from ...samplers import discrete
from ..frame import Choice, Explorer, Integer, Panel, Test, Values, Yours, source
from ..judging import fair, in_order
from .shuffles import CARDS, MISTAKES, RIGHT, mistaken_partners


def _counts(decks: np.ndarray) -> np.ndarray:
    """How often each card, a row, ends in each place, a column."""
    size = decks.shape[1]
    return np.transpose([np.bincount(place, minlength=size) for place in decks.T.astype(int)])


def _are_decks(s: Values, rows: np.ndarray) -> np.ndarray:
    return (np.sort(rows) == np.arange(s.size)).all(axis=1)


def _judge(s: Values, rows: np.ndarray) -> list[Test]:
    counts, size = _counts(rows), s.size
    ratios = counts * size / s.n
    card, place = divmod(int(abs(ratios - 1).argmax()), size)
    words = (
        f"each card is in each place {ratios.min():.2f} to {ratios.max():.2f} times as often as "
        f"is fair, with card {CARDS[card]} in place {place} furthest out"
    )
    gaps = np.bincount((rows[:, 1] - rows[:, 0]).astype(int) % size, minlength=size)[1:]
    return [
        (words, fair(counts, s.n, 1 / size, (size - 1) ** 2, 1 - 1 / size)),
        ("the second card depends on the first", fair(gaps, s.n, 1 / (size - 1), size - 2)),
        in_order("a deck", rows[:, 0] < size // 2, size // 2 / size),
    ]


class ShuffleBias(Explorer):
    """How often each card ends in each place, over many shuffles."""

    inputs = {
        "size": Integer(6, 2, 20, typed=(2, len(CARDS))),
        "n": Integer(10_000, 1, 50_000, typed=(1, 10**6)),
        "mistake": Choice(MISTAKES[0], MISTAKES),
    } | source("pcg32")
    inputs["yours"] = Yours(
        _judge,
        lambda s: (s.size,),
        _are_decks,
        "an order of the cards 0 to size − 1",
        lambda s: {"size": s.size},
        fewest=lambda s: 10 * s.size,
    )
    inputs |= source("pcg32", lcg=True)
    multiplied = "n", "size"
    presets = {
        "Six cards": {},
        "Twenty cards": {"size": 20, "n": 50_000},
        "Never stay put": {"mistake": MISTAKES[1]},
    }
    panels, play = "AB", "n"

    def compute(self, s: Values) -> dict[str, np.ndarray]:
        partners = mistaken_partners(s.rng.copy(), s.n, s.size, s.mistake)
        decks = {RIGHT: samplers.permutations(s.rng, s.n, s.size)}
        if s.yours is None:
            decks[s.mistake] = discrete.shuffled_rows(partners, s.size)
        else:
            decks["yours"] = s.yours[~s.strays]
        return {method: _counts(rows) * s.size / s.n for method, rows in decks.items()}

    def draw(self, s: Values, r: dict[str, np.ndarray], *panels: Panel) -> None:
        shade, every = colormaps["Blues"], 1 + s.size // 12
        places = range(0, s.size, every)
        cards, edges = {i: CARDS[i] for i in places}, np.arange(s.size + 1) - 0.5
        for panel, (method, ratio) in zip(panels, r.items()):
            title = method[0].upper() + method[1:]
            limits = (edges[0], edges[-1]), (edges[-1], edges[0])
            panel.frame(*limits, title, "final place", "card", xticks=places, yticks=cards)
            panel.pcolormesh(edges, edges, ratio, cmap=shade, vmin=0.6, vmax=1.4)
            for label, level in (("0.7 × fair", 0.125), ("fair", 0.5), ("1.3 × fair", 0.875)):
                panel.plot([], [], "s", color=shade(level), label=label)

    def describe(self, s: Values, r: dict[str, np.ndarray]) -> str:
        right, wrong = (f"{ratio.min():.2f} to {ratio.max():.2f}" for ratio in r.values())
        return (
            f"In {counted(s.n, 'shuffle')}, Fisher-Yates puts each card in each place {right} "
            f"times as often as is fair. With the mistake it is {wrong}."
        )
