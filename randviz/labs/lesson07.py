"""Exercises on ranges, weighted choices and shuffles."""

import math
import operator
import random
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice, permutations, product, repeat
from types import SimpleNamespace
from typing import Any

import numpy as np

from .._core.spelling import spell
from .._notebook.guard import call_and_listen, rounds
from .._notebook.values import same, show
from ..engines.base import Engine
from . import Discrete, Judge, Lab, Uniforms, Wrong, call, parameters, sampler

lab = Lab(7)

lab.predict(
    "count_the_bias",
    title="Count the bias",
    minutes=3,
    solution=[124, 4],
    mistakes={
        (176, 3): "Those are the values that come up less often.",
        (123, 4): "The last favoured value is 123, but the first is 0.",
        (124, 3): "Every value has three outputs. The favoured ones have another.",
        (124, 1): "They have one more than the rest. How many is that in all?",
    },
    hints=[
        "Deal the outputs 0 to 1023 into 300 piles. How many complete rounds are there?",
        r"$1024 = 3 \cdot 300 + 124$. Where does the last, unfinished round go?",
    ],
    reasoning=r"""
        Three full rounds use 900 outputs. The other 124 land on the values 0 to 123, which so have
        chance 4/1024, against 3/1024 for the rest.
    """,
    takeaway="The first m % k values are favoured, each by one output.",
)


def _too_thrifty(k: int) -> str | None:
    spare = 2**16 % k
    if spare > 0.4 * 2**16:
        return None
    return (
        f"With k = {k:,} there are {spare:,} spare outputs in 65,536, which is "
        f"{spare / 2**16:.1%}. More than 40% means at least 26,215."
    )


lab.find(
    "wasteful_range",
    title="The most wasteful range",
    minutes=4,
    solution=32_769,
    judge=parameters(_too_thrifty, k=(1, 2**16)),
    hints=[
        r"The number of spare outputs is $m \bmod k$. When is a remainder large?",
        "Make the second round of dealing fall just short of finishing.",
    ],
    reasoning=r"""
        Just above $m/2$, one round uses $k$ outputs and the second cannot finish, so $m - k$ are
        spare. Any $k$ from 32,769 to 39,321 wastes over 40%. None wastes half, since the spare
        outputs are fewer than one full round.
    """,
    takeaway="Even at its worst, the cure takes fewer than two outputs a value on average.",
)


def between(x: int, m: int, low: int, high: int) -> int:
    count = high - low + 1
    return low + count * x // m


def _between_with_bugs(x: int, m: int, low: int, high: int) -> int:
    u = x / (m - 1)
    return low + int((high - low) * u)


def _shared_evenly(answer: Any) -> None:
    cases = [(12, 5, 10), (8, 0, 1), (16, -3, 4), (64, 1, 4), (4, 7, 7), (256, -2, -1)]
    for m, low, high in cases:
        values, each = range(low, high + 1), m // (high - low + 1)
        counts = Counter[int]()
        for x in range(m):
            got = call(answer, x, m, low, high)
            match = [v for v in values if same(got, v)]
            if not match:
                cause = ""
                if x == m - 1 and same(got, high + 1):
                    cause = "The last output goes too far, as when a scale lets u reach 1.\n"
                raise Wrong(
                    f"{cause}With x = {x} and m = {m} you give {show(got)}, which is not a "
                    f"whole number from {low} to {high}."
                )
            counts[match[0]] += 1
        if set(counts.values()) != {each}:
            cause = ""
            if counts[high] < each and all(counts[v] >= each for v in values[:-1]):
                cause = (
                    f"{high} gets too few. The range has {len(values)} values, with both ends.\n"
                )
            raise Wrong(
                f"{cause}The {m} outputs should give each of {low} to {high} exactly {each} "
                f"times. Your counts are {[counts[v] for v in values]}."
            )


lab.debug(
    "five_to_ten",
    title="From five to ten",
    minutes=5,
    buggy=_between_with_bugs,
    solution=between,
    judge=_shared_evenly,
    hints=[
        "There are two bugs, and one partly hides the other. How many values are there in 5 to 10?",
        "Stretch by the number of values. Then make sure that $u$ can never be 1.",
    ],
    reasoning="""
        There are `high - low + 1` values, and each needs an equal slice of $[0, 1)$, so divide by
        `m`. The buggy version reached `high` from one output only, the one that made $u = 1$.
        Multiplying first and using `//` avoids floats and their rounding altogether.
    """,
    takeaway="Test a range at both ends: x = 0 and x = m - 1.",
)


def shuffles(rng: Any, n: int, size: int) -> list[list[int]]:
    decks = [list(range(size)) for _ in range(n)]
    for deck in decks:
        for i in range(size - 1, 0, -1):
            j = int(rng.random() * (i + 1))
            deck[i], deck[j] = deck[j], deck[i]
    return decks


def _shuffles_with_bug(rng: Any, n: int, size: int) -> list[list[int]]:
    decks = [list(range(size)) for _ in range(n)]
    for deck in decks:
        for i in range(size):
            j = int(rng.random() * size)
            deck[i], deck[j] = deck[j], deck[i]
    return decks


def _shuffle_mistake(decks: Any) -> str | None:
    size = decks.shape[1]
    if (np.sort(decks) != np.arange(size)).any():
        return f"A deck does not hold each of the cards 0 to {size - 1} once."
    if not (decks == np.arange(size)).any():
        return "No card ever ends where it began. Is a place allowed to swap with itself?"
    if len(np.unique(decks, axis=0)) == math.factorial(size):
        return "Every order appears, but not equally often. Do more paths lead to some than others?"
    return "Some orders never appear. Does each place get its turn, and every choice it should?"


def _orders_judge(size: int, n: int) -> Judge:
    orders = dict.fromkeys(permutations(range(size)), 1 / math.factorial(size))
    target = Discrete("order", orders)
    return sampler(
        target, args={"size": size}, dim=size, n=n, diagnose=_shuffle_mistake, rng=Uniforms
    )


class _Choice:
    """Stands in for a u whose only use is int(u * k), and notes k. Any other use is an error."""

    def __init__(self, u: float, ways: list[int]) -> None:
        self.u, self.ways, self.k = u, ways, [0]

    def __mul__(self, k: Any) -> "_Choice":
        if self.k != [0]:
            raise TypeError
        self.k = [operator.index(k)]
        return self

    def __int__(self) -> int:
        self.ways.append(self.k.pop())
        return int(self.u * self.ways[-1])

    __rmul__, __floor__ = __mul__, __int__


def _paths_share_out(answer: Any) -> None:
    """Shuffling badly twice hides the bias from any sample, but not from a count of the paths."""
    fair = random.Random(0)

    def choices(size: int) -> tuple[int, ...]:
        ways: list[int] = []
        call(answer, SimpleNamespace(random=lambda: _Choice(fair.random(), ways)), 1, size)
        return tuple(ways)

    for size in (3, 4, 5):
        try:
            ways, *others = {choices(size) for _ in range(60)}
        except Wrong:  # it uses its uniforms in some other way
            return
        orders = math.factorial(size)
        if ways and not others and max(ways) <= size and math.prod(ways) % orders:
            raise Wrong(
                f"That is nearly fair, but not exactly. With {size} cards your {len(ways)} choices "
                f"make {spell(math.prod(ways))} equally likely paths, which cannot be shared "
                f"equally among {orders} orders."
            )


lab.debug(
    "fair_shuffle",
    title="An honest shuffle",
    minutes=6,
    buggy=_shuffles_with_bug,
    solution=shuffles,
    judge=[_orders_judge(3, 5000), _orders_judge(4, 2500), _paths_share_out],
    hints=[
        "Count the paths. Three cards should have $3 \\cdot 2 \\cdot 1$ of them.",
        "Once place `i` has its card, no later swap may touch it. But `j` may equal `i`.",
    ],
    reasoning="""
        Going down from the last place, choose `j` from 0 to `i`. (Going up and choosing from `i` to
        the end is just as good.) Each order then has exactly one path, and all paths are equally
        likely.
    """,
    takeaway="A shuffle can look thoroughly mixed and still be unfair. Count its paths.",
)


class _Dry(BaseException):
    """Not an Exception, so that no loop mistakes it for the end of the outputs."""


class _FourBits(Engine):
    """Hands out the given outputs, from 0 to 15. Its state counts those asked for."""

    modulus = 16

    def __init__(self, outputs: Iterable[int]) -> None:
        self._outputs, self._used = iter(outputs), 0

    @property
    def state(self) -> int:
        return self._used

    def __next__(self) -> int:
        self._used += 1
        for x in self._outputs:
            return x
        raise _Dry

    def _raw(self, n: int) -> Any:
        outputs = np.fromiter(self._outputs, np.uint64, n)
        self._used += n
        return outputs


def _fair(seed: int) -> Iterator[int]:
    return map(random.Random(seed).getrandbits, repeat(4))


def percentiles(rng: Any, n: int) -> list[int]:
    values: list[int] = []
    while len(values) < n:
        x = 16 * next(rng) + next(rng)  # uniform on 0 to 255
        if x < 200:
            values.append(x % 100)
    return values


def _percentile_mistake(x: Any) -> str | None:
    if not np.isin(x, range(100)).all():
        return None
    counts = np.bincount(x.astype(int), minlength=100)
    if (found := np.count_nonzero(counts)) <= 16:
        return f"You make only {found} different values, and one output has only 16. Join two."
    if found < 100:
        return (
            f"You never make {counts.argmin()}. Two outputs, read as digits in base 16, reach "
            "every number up to 255. Does your way reach, and keep, all of 0 to 99?"
        )
    if np.allclose(counts / len(x), np.bincount(np.arange(256) % 100) / 256, atol=0.005):
        share = np.mean(x < 56)
        return f"This is modulo bias: {share:.0%} of your values are below 56, where 56% should be."
    return "Some values get more outputs than others. Throw away the spare ones, and only those."


def _values_from(answer: Any, runs: list[tuple[int, ...]]) -> list[Any]:
    """The one value that each run of outputs leads to, or None. Empty, if too slow to tell."""

    def one(outputs: tuple[int, ...]) -> Any:
        try:
            (x,) = answer(_FourBits(outputs), 1)
            return int(x) if x == int(x) and 0 <= x < 100 else None
        except (_Dry, Exception):
            return None

    values = []
    with suppress(Wrong):
        for k in rounds(1, math.ceil(len(runs) / 4096), 3_000_000, each=4096):
            values += call(partial(map, one, runs[4096 * k : 4096 * (k + 1)]))
    return values if len(values) == len(runs) else []


def _keeps_equal_shares(answer: Any) -> None:
    """Try every run of outputs that is just long enough to make a value."""
    lengths = []
    for seed in range(30):
        rng = _FourBits(islice(_fair(seed), 5000))
        try:
            call(answer, rng, 1)
        except Wrong:
            if rng.state <= 5000:
                return  # the next judge says what went wrong
            raise Wrong(
                "Asked for one value, your function drew 5,000 outputs and was still drawing. "
                "Does it ever keep one? An output is at most 15, so below(rng, 100) finds every "
                "output spare. If that is your way, join two outputs into a larger number first."
            ) from None
        lengths.append(rng.state)
    if not 2 <= (length := min(lengths)) <= 4:
        return
    runs = list(product(range(16), repeat=length))
    values = _values_from(answer, runs)
    kept = [(run, x) for run, x in zip(runs, values) if x is not None]
    spare = [run for run, x in zip(runs, values) if x is None]
    if not kept or not spare:
        return
    counts: Any = np.bincount([x for _, x in kept], minlength=100)
    # Unequal counts may be made up later, unless a spare run is simply forgotten.
    trials = list(product(spare[:: 1 + len(spare) // 200], kept[:: 1 + len(kept) // 7]))
    forgets = _values_from(answer, [a + b for a, (b, _) in trials]) == [x for _, (_, x) in trials]
    if counts.min() < counts.max() and (forgets or 100 * counts.max() > len(runs)):
        raise Wrong(
            f"Of the {len(runs):,} ways for {length} outputs to fall, {len(kept):,} make a value "
            f"from 0 to 99. The value {counts.argmax()} gets {counts.max()} of them and the value "
            f"{counts.argmin()} gets {counts.min()}, but all need the same number."
        )
    if forgets:
        again = _values_from(answer, [20 * run for run in {*spare[:200], *spare[-200:]}])
        if again and None not in again:
            raise Wrong(
                "You throw a spare number away, but if spare ones keep coming you use one after "
                "all, which favours some values. Draw again for as long as it takes."
            )
        return
    while 0 < len(spare) <= 1500 and len(spare[0]) < 10:  # follow them up, an output at a time
        runs = [(*run, x) for run in spare for x in range(16)]
        values = _values_from(answer, runs)
        spare = [run for run, x in zip(runs, values) if x is None]
        counts = 16 * counts + [values.count(x) for x in range(100)]
        if (chance := counts.max() / 16 ** len(runs[0])) > 0.01:
            raise Wrong(
                f"Within {len(runs[0])} outputs the value {counts.argmax()} already has a chance "
                f"of {100 * chance:.9g}%, which is over 1%. After a spare number, start afresh."
            )


def _throws_some_away(answer: Any) -> None:
    """Joining more outputs hides the bias from any sample, so look for the cure itself."""
    sources = [_FourBits(_fair(seed)) for seed in range(8)]
    for rng in sources:
        call(answer, rng, 200)
    if len({rng.state for rng in sources}) > 1:
        return
    # Spare outputs may be too rare to have come up, but then they lie at one end of the range.
    for stuck in (0, 15):
        try:
            if np.size(call(answer, _FourBits([stuck] * 1000), 1)) != 1:
                return
        except Wrong:
            return
    raise Wrong(
        "That is nearly fair, but not exactly: you always use the same number of outputs, and no "
        "power of 16 can be shared equally among 100 values. Reject the spare ones and draw again."
    )


lab.implement(
    "hundred_from_sixteen",
    title="A hundred from sixteen",
    minutes=8,
    solution=percentiles,
    judge=[
        _keeps_equal_shares,
        sampler(
            Discrete("value", dict.fromkeys(range(100), 0.01)),
            n=10_000,
            diagnose=_percentile_mistake,
            rng=lambda seed: _FourBits(_fair(seed)),
        ),
        _throws_some_away,
    ],
    hints=[
        "Two outputs, read as the digits of a number in base 16, make a fair byte.",
        "Of a byte's 256 values, the first 200 share out evenly. Draw again for the others.",
    ],
    reasoning=r"""
        Each pair of outputs gives a different $16 x_1 + x_2$, so that number is uniform on 0 to
        255. Keeping it only when it is below 200 leaves two ways to make each value.
    """,
    takeaway="Join outputs until there are enough, then throw the spare ones away.",
)


def alias_table(weights: list[float]) -> tuple[list[float], list[int]]:
    k, total = len(weights), sum(weights)
    height = [k * w / total for w in weights]
    keep, alias = [1.0] * k, list(range(k))
    short = [i for i in range(k) if height[i] < 1]
    tall = [i for i in range(k) if height[i] >= 1]
    while short and tall:
        i, donor = short.pop(), tall.pop()
        keep[i], alias[i] = height[i], donor
        height[donor] -= 1 - height[i]
        (short if height[donor] < 1 else tall).append(donor)
    return keep, alias


_LEVELLING = "Each turn should finish one short column, and take it off its list for good."


def _table_is_exact(answer: Any) -> None:
    cases: list[list[Any]] = [[1, 3], [1, 1, 1], [1, 4, 4], [0, 2, 1], [9, 1, 2, 6, 1, 3, 8, 2]]
    cases += [[5], [1, 2, 3], [99, 100, 101], [1, 10**6], [10**6 - 1, 10**6 + 1], [1, 0, 0, 0]]
    cases += [list(weights) for weights in product(range(4), repeat=4) if any(weights)]
    # Rounding leaves some of these columns a hair short of 1, and others a hair over.
    cases += [[weight] * k for weight in (0.1, 0.7) for k in (3, 7, 10)]
    cases += [[(k * j * j + j) % 17 + 1 for j in range(k)] for k in range(2, 41)]
    for weights in cases:
        k = len(weights)
        got = call_and_listen(answer, (list(weights),), endless=_LEVELLING)[0]
        case = f"For the weights {show(weights)} you give {show(got)}"
        try:
            keep, alias = (np.array(part, dtype=float).reshape(k) for part in got)
        except (TypeError, ValueError, OverflowError):
            raise Wrong(f"{case}. Return (keep, alias), two lists of {k} numbers.") from None
        if not np.all((keep > -1e-9) & (keep < 1 + 1e-9)):
            raise Wrong(f"{case}. Each keep is a chance, so it must lie from 0 to 1.")
        shared = keep < 1 - 1e-9  # a full column's alias is never read
        if not np.isin(alias[shared], range(k)).all():
            raise Wrong(f"{case}. Each alias must be an outcome, from 0 to {k - 1}.")
        given = np.bincount(alias[shared].astype(int), 1 - keep[shared], k)
        chances, due = (keep + given) / k, np.divide(weights, sum(weights))
        i = (chances - due).argmax()
        if (error := chances[i] - due[i]) > 1e-8:
            cause = ""
            if shared.any() and np.allclose(keep[shared], due[shared]):
                cause = "Your keeps are the plain chances, but the heights should average 1.\n"
            elif k * error < 0.1:
                cause = "The table is only slightly out. Is a number rounded, or taken as 1?\n"
            elif keep[i] > 1 - 1e-9 and k * due[i] > 1 and k * error > 0.25:
                cause = (
                    f"Outcome {i} gives away more than its surplus, yet keeps its whole column. "
                    "A donor can drop below 1, and then needs topping up in its turn.\n"
                )
            elif any(np.isclose(k * (due - chances), 1) & (keep == 0)):
                cause = "A column that should be full keeps nothing. Was it left on a list?\n"
            raise Wrong(
                f"{cause}{case}. That table picks outcome {i} with chance {chances[i]:.8g}, "
                f"where {due[i]:.8g} is right."
            )


lab.implement(
    "build_alias_table",
    title="Build an alias table",
    minutes=12,
    solution=alias_table,
    judge=_table_is_exact,
    hints=[
        "Scale the weights to average 1. Keep a list of short columns and a list of tall ones.",
        "Take one of each. The short one's height is its `keep`, and the tall one is its `alias`.",
        "Lower the donor by what it gave, and put it back on whichever list it now belongs to.",
    ],
    reasoning="""
        Each step finishes one column for good, and the unfinished ones still average 1. So while
        one is short another is tall, and the work ends within $k - 1$ steps. Rounding may strand a
        column at 0.999…, which is why `keep` starts at 1 and the loop tests both lists.
    """,
    takeaway="The table is built once, and then every draw takes the same short time.",
)
