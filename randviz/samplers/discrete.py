"""Coins, loaded dice and shuffles."""

from collections.abc import Collection, Iterable
from typing import NamedTuple, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core.checks import integer, real
from .._core.spelling import quote
from .._core.types import Floats, Source
from .blocks import transformed
from .checks import MAX_VALUES, how_many, numbers, one_of
from .ranges import picks

Card = TypeVar("Card")


def look_up(u: Floats, totals: Floats) -> NDArray[np.int64]:
    """A loaded die: the first outcome whose running total of chances is above u."""
    return totals.searchsorted(u, side="right").astype(np.int64, copy=False)


def alias_draw(u: Floats, v: Floats, keep: Floats, alias: NDArray[np.int64]) -> NDArray[np.int64]:
    """A loaded die with no search: u picks a column, and the height v one of its two outcomes."""
    column = (u * len(keep)).astype(np.int64)
    return np.where(v < keep[column], column, alias[column])


def fisher_yates(deck: list[Card], partners: Iterable[int]) -> list[Card]:
    """From the last place down, swap each place i with its partner j, drawn from 0 to i."""
    for i, j in zip(reversed(range(len(deck))), partners):
        deck[i], deck[j] = deck[j], deck[i]
    return deck


def bernoulli(rng: Source, n: int, p: float = 0.5) -> NDArray[np.int64]:
    """An array of n tosses of a coin: 1 where u < p, and otherwise 0.

    rng: an engine or a NumPy Generator.
    p: the chance of a 1.

    >>> samplers.bernoulli(engines.make("pcg32"), 8, 0.3).tolist()
    [0, 1, 0, 0, 0, 1, 0, 0]
    """
    p = real("p", p, 0, 1)
    return transformed(rng, n, 1, lambda u: (u[:, 0] < p).astype(np.int64))


def categorical(
    rng: Source, n: int, weights: ArrayLike, *, method: str = "cumulative"
) -> NDArray[np.int64]:
    """An array of n rolls of a loaded die, as indices into weights.

    rng: an engine or a NumPy Generator.
    weights: numbers in proportion to the outcomes' chances. They need not add up to 1.
    method: "cumulative" looks one output up among the running totals. "alias" takes two, a
        column of alias_table(weights) and a height in it, and needs no search.

    >>> samplers.categorical(engines.make("pcg32"), 8, [1, 4, 2, 3]).tolist()
    [2, 0, 3, 2, 2, 1, 2, 3]
    """
    one_of("method", method, "cumulative", "alias")
    if method == "cumulative":
        totals = running_totals(weights)
        return transformed(rng, n, 1, lambda u: look_up(u[:, 0], totals))
    keep, alias = alias_table(weights)
    return transformed(rng, n, 2, lambda u: alias_draw(u[:, 0], u[:, 1], keep, alias))


def running_totals(weights: ArrayLike) -> Floats:
    """The chance of each outcome or an earlier one."""
    totals = np.cumsum(_chances(weights))
    return totals / totals[-1]  # exactly 1, so no u can fall off the end


class AliasTable(NamedTuple):
    """Column i gives outcome i with chance keep[i], and otherwise outcome alias[i]."""

    keep: Floats
    alias: NDArray[np.int64]


def alias_table(weights: ArrayLike) -> AliasTable:
    """Level the weights into equal columns that hold at most two outcomes each.

    Returns (keep, alias): column i gives i with chance keep[i], and otherwise alias[i].

    >>> [column.tolist() for column in samplers.alias_table([1, 3])]
    [[0.5, 1.0], [1, 1]]
    """
    chances = _chances(weights)
    height = (chances * len(chances)).tolist()
    keep, alias = np.ones(len(height)), np.arange(len(height), dtype=np.int64)
    short = [i for i, h in enumerate(height) if h < 1]
    tall = [i for i, h in enumerate(height) if h >= 1]
    while short and tall:
        i, donor = short.pop(), tall.pop()
        keep[i], alias[i] = height[i], donor
        height[donor] -= 1 - height[i]
        (short if height[donor] < 1 else tall).append(donor)
    return AliasTable(keep, alias)


@overload
def shuffle(rng: Source, items: np.ndarray) -> np.ndarray: ...  # type: ignore[overload-overlap]
@overload
def shuffle(rng: Source, items: Collection[Card]) -> list[Card]: ...
def shuffle(rng: Source, items: Collection[Card]) -> list[Card] | np.ndarray:
    """A copy of items in random order, by Fisher-Yates.

    rng: an engine or a NumPy Generator.
    items: an array, which gives an array, or any other collection, which gives a list.

    >>> samplers.shuffle(engines.make("pcg32"), "ABCDE")
    ['E', 'B', 'C', 'A', 'D']
    """
    try:
        size = len(items)
    except TypeError:
        raise TypeError(f"items must be a list or an array, not {quote(items)}.") from None
    order = permutations(rng, 1, integer("len(items)", size, 0, MAX_VALUES))[0]
    if isinstance(items, np.ndarray):
        return items[order]
    listed = list(items)
    return [listed[i] for i in order.tolist()]


def permutations(rng: Source, n: int, size: int) -> NDArray[np.int64]:
    """n Fisher-Yates shuffles of range(size), shape (n, size).

    rng: an engine or a NumPy Generator.

    >>> samplers.permutations(engines.make("pcg32"), 2, 4).tolist()
    [[3, 1, 0, 2], [3, 0, 1, 2]]
    """
    size = integer("size", size, 0, MAX_VALUES)
    return shuffled_rows(draw_partners(rng, how_many(n, size), size), size)


def draw_partners(rng: Source, n: int, size: int) -> NDArray[np.int64]:
    """For each of n shuffles, a partner j <= i for the places i from size - 1 down to 1."""
    choices = np.arange(size, 1, -1)
    return picks(rng, np.tile(choices, n)).reshape(n, len(choices))


def shuffled_rows(partners: NDArray[np.int64], size: int) -> NDArray[np.int64]:
    """fisher_yates on range(size), for every row of partners at once."""
    n = len(partners)
    if n < 20:  # with few rows, lists swap faster than arrays
        decks = [fisher_yates(list(range(size)), row) for row in partners.tolist()]
        return np.array(decks, np.int64).reshape(n, size)
    # Place i of deck k is card i * n + k, so that one swap is made in every deck.
    cards, k = np.arange(size, dtype=np.int64).repeat(n), np.arange(n)
    for i, j in zip(reversed(range(size)), partners.T):
        here, there = i * n + k, j * n + k
        cards[here], cards[there] = cards[there], cards[here]
    return cards.reshape(size, n).T.copy()


def _chances(weights: ArrayLike) -> Floats:
    w = numbers("weights", weights)
    if w.ndim != 1 or not len(w):
        raise ValueError(f"weights must be a list of at least one number, not {quote(weights)}.")
    bad = ~np.isfinite(w) | (w < 0)
    if bad.any():
        i = bad.argmax()
        raise ValueError(f"weights must be finite and at least 0, but weights[{i}] is {w[i]:g}.")
    if not w.any():
        raise ValueError("weights are all 0. At least one must be above 0.")
    w = w / w.max()  # so that the sum cannot overflow
    return w / w.sum()
