"""Judge a sampler by the distribution of its output, however it uses its uniforms."""

import math
from collections import Counter, deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations, product
from typing import Any

import numpy as np

from .._core.checks import integer
from .._notebook.guard import Wrong, rounds
from .._notebook.runner import Runner, by_name
from .._notebook.values import show
from ..battery import tails
from .judges import Judge

# A judge makes up to a hundred comparisons, so it rejects a right answer about once in 10**9.
ALPHA = 1e-11


class Uniforms:
    """A seeded generator with nothing but .random(size), whose first values can be dictated."""

    def __init__(self, seed: int = 0, first: Iterable[float] = ()) -> None:
        self._rng, self._first = np.random.default_rng(seed), deque(first)
        if not self._first:  # NumPy's own method runs no lines for the guard to count
            self.random = self._rng.random  # type: ignore[method-assign]

    def random(self, size: Any = None) -> Any:
        u = self._rng.random(size)
        if size is None:
            return self._first.popleft() if self._first else u
        for i in range(min(u.size, len(self._first))):
            u.flat[i] = self._first.popleft()
        return u


def _unlikely(share: Any, chance: Any, n: int) -> Any:
    """Which shares of n trials are too far from their chances, by Chernoff's bound."""
    from scipy.special import rel_entr

    chance = np.clip(chance, 1e-12, 1 - 1e-12)
    surprise = n * (rel_entr(share, chance) + rel_entr(1 - share, 1 - chance))
    return surprise > math.log(2 * len(share) / ALPHA)


def _shares(seen: float, what: str, due: float) -> str:
    return f"{100 * seen:.4g}% of your sample has {what}, where {100 * due:.4g}% should."


@dataclass(frozen=True)
class Continuous:
    """The statistic of(sample) must follow cdf. The picture shows it over span."""

    label: str
    cdf: Callable[[Any], Any]
    span: tuple[float, float]
    of: Callable[[Any], Any] = np.asarray

    def complaint(self, sample: Any) -> str | None:
        x = np.sort(self.of(sample))
        if not np.isfinite(x).all():
            return f"Some of your sample has no finite {self.label}."
        # The stretches between some fifty ranks, which crowd towards both tails. Unlike the
        # widest gap between two CDFs, they show a flattened peak or a clipped tail.
        n, tail = len(x), 2 ** np.arange(len(x).bit_length() - 5)
        ranks = np.unique(np.r_[1, tail, n + 1 - tail, np.linspace(1, n, 33).astype(int)])
        exact = np.clip(self.cdf(x[ranks - 1]), 0, 1)
        if not np.isfinite(exact).all():
            raise ValueError(f"The cdf of {self.label} must be finite wherever support allows.")
        ends, exact = np.r_[-np.inf, x[ranks - 1], np.inf], np.r_[0, exact, 1]
        ranks, (i, j) = np.r_[0, ranks, n], np.triu_indices(len(ends), 1)
        due = exact[j] - exact[i]
        if (faulty := _unlikely((ranks[j] - ranks[i]) / n, due, n)).any():
            low, high = ends[i], ends[j]
            seen = (np.searchsorted(x, high, "right") - np.searchsorted(x, low)) / n
            k = np.argmax(faulty * abs(seen - due) * (1 + np.isinf(high - low)))
            where = f"from {low[k]:.3g} to {high[k]:.3g}"
            if np.isinf(low[k]) or np.isinf(high[k]):
                where = f"at most {high[k]:.3g}" if np.isinf(low[k]) else f"at least {low[k]:.3g}"
            return _shares(seen[k], f"{self.label} {where}", due[k])
        if (different := 1 + np.count_nonzero(np.diff(x))) < min(n, 20_000) / 2:
            return (
                f"Your sample of {n:,} has only {different:,} different values of {self.label}, "
                "as if they came from a grid. Hardly any should repeat."
            )
        return None

    def levels(self, sample: Any) -> Any:
        """The statistic on a scale from 0 to 1, for dependence()."""
        return self.cdf(self.of(sample))

    def bars(self, sample: Any) -> tuple[Any, Any, Any]:
        """Bin edges, with the sample's density and the exact density between them."""
        edges = np.linspace(*self.span, 41)
        width = edges[1] - edges[0]
        counts = np.histogram(self.of(sample), edges)[0]
        return edges, counts / len(sample) / width, np.diff(self.cdf(edges)) / width


@dataclass(frozen=True)
class Discrete:
    """The statistic of(sample) must take each outcome with its chance. Rows count as tuples."""

    label: str
    chances: Mapping[Any, float]
    of: Callable[[Any], Any] = np.asarray

    def __post_init__(self) -> None:
        if not math.isclose(total := sum(self.chances.values()), 1):
            raise ValueError(f"chances must add up to 1, not {show(total)}.")

    def _outcomes(self, sample: Any) -> Iterable[Any]:
        outcomes = np.asarray(self.of(sample))
        return map(tuple, outcomes.tolist()) if outcomes.ndim > 1 else outcomes.tolist()

    def counts(self, sample: Any) -> Counter[Any]:
        return Counter(self._outcomes(sample))

    def levels(self, sample: Any) -> Any:
        """The statistic on a scale from 0 to 1, for dependence()."""
        chances = np.array(list(self.chances.values()), dtype=float)
        middles = dict(zip(self.chances, chances.cumsum() - chances / 2))
        return np.array([middles[x] for x in self._outcomes(sample)])

    def complaint(self, sample: Any) -> str | None:
        counts, n = self.counts(sample), len(sample)
        for x in counts:
            if not self.chances.get(x):
                x = int(x) if isinstance(x, float) and x.is_integer() else x
                return f"Your sample has {self.label} = {show(x)}, which should never happen."
        chances = {x: float(p) for x, p in self.chances.items() if p}
        # Rare outcomes share a cell, since chi-square's far tail needs large expected counts.
        cells = [[0.0, 0.0]]
        for x in sorted(chances, key=lambda x: chances[x]):
            if cells[-1][1] >= 50:
                cells.append([0.0, 0.0])
            cells[-1][0] += counts[x]
            cells[-1][1] += n * chances[x]
        if len(cells) > 1 and cells[-1][1] < 50:
            cells[-2:] = [[a + b for a, b in zip(*cells[-2:])]]
        chi_square = sum((seen - due) ** 2 / due for seen, due in cells)
        shares = np.array([counts[x] / n for x in chances])
        each_fits = not _unlikely(shares, list(chances.values()), n).any()
        if each_fits and (len(cells) == 1 or tails.chi_square(chi_square, len(cells) - 1) >= ALPHA):
            return None
        x = max(chances, key=lambda x: (counts[x] - n * chances[x]) ** 2 / chances[x])
        return _shares(counts[x] / n, f"{self.label} = {show(x)}", chances[x])


def dependence(first: Any, second: Any) -> bool:
    """Whether pairs of levels crowd some cells of a coarse or a fine grid, given their margins."""
    for k in (4, min(64, math.isqrt(len(first) // 100) or 1)):
        row, column = (np.clip(k * u, 0, k - 1).astype(int) for u in (first, second))
        seen = np.bincount(k * row + column, minlength=k * k).reshape(k, k)
        for _ in "rows", "columns":  # chi-square's far tail needs large expected counts
            seen = seen[seen.sum(axis=1) >= max(1, seen.sum() / k / 2)].T
        if min(seen.shape) < 2:
            continue
        due = np.outer(seen.sum(1), seen.sum(0)) / seen.sum()
        freedom = (len(seen) - 1) * (len(seen.T) - 1)
        if due.min() > 20 and tails.chi_square(tails.pearson(seen, due), freedom) < ALPHA:
            return True
    return False


def _echo(levels: Any) -> int:
    """A distance at which high and low values repeat or mirror one another, or else 0."""
    n, centred = len(levels), np.where(levels < 0.5, -1.0, 1.0)
    centred -= centred.mean()
    sums = np.fft.irfft(abs(np.fft.rfft(centred, 2 * n)) ** 2)[1:n]
    # Azuma's inequality, for all distances at once.
    limit = abs(centred).max() ** 2 * np.sqrt(2 * np.arange(n - 1, 0, -1) * np.log(2 * n / ALPHA))
    return int(1 + np.argmax(abs(sums) - limit)) if (abs(sums) > limit).any() else 0


def in_step(levels: list[Any], n: int) -> str | None:
    """A complaint if values depend on earlier ones. Each call gave n of them."""
    distance = max(_echo(u[:n]) for u in levels)
    for lag in (2, 1):  # on pairs that share no value
        pairs = product(levels[:3], repeat=2) if lag == 1 else zip(levels, levels)
        if any(dependence(u[: -lag : 2 * lag], v[lag :: 2 * lag]) for u, v in pairs):
            distance = lag
    earlier = "just before it" if distance == 1 else f"{distance:,} places before it"
    if not distance:
        if not any(dependence(u[: n // 2], u[:n][::-1][: n // 2]) for u in levels):
            return None
        earlier = "at the same place from the other end"
    return (
        f"Your values come in about the right shares, but a value depends on the one {earlier}. "
        "Each needs fresh numbers from rng, and they should stay in the order that they were made."
    )


def sampler(
    *targets: Continuous | Discrete,
    args: Mapping[str, Any] | tuple[Any, ...] = (),
    dim: int | None = None,
    n: int = 20_000,
    support: tuple[Callable[[Any], Any], str] | None = None,
    diagnose: Callable[[Any], str | None] | None = None,
    edges: Iterable[float] = (),
    rng: Callable[[int], Any] = np.random.default_rng,
    independent: Iterable[Sequence[Continuous | Discrete]] = (),
) -> Judge:
    """answer(rng, n, *args) must give n independent values, or rows of dim, that fit every target.

    If args is a mapping, the answer takes them by name, as it would in an explorer.
    support is a test of each value or row, with words to follow "should be". diagnose(sample)
    may name the mistake in a sample that has failed. Each of edges, such as 0.0, is slipped in
    among the uniforms and must do no harm. rng makes the generator from a seed. The targets in
    each group of independent must not depend on one another. An answer is called up to 50 times.
    """
    if not targets:
        raise ValueError("targets must hold at least one Continuous or Discrete, not none.")
    n, edges = integer("n", n, 100), tuple(edges)
    pairs = [pair for group in independent for pair in combinations(group, 2)]

    def stray(sample: Any) -> str | None:
        if support is None or (inside := np.asarray(support[0](sample))).all():
            return None
        return f"Your sample holds {show(sample[~inside][0])}, but all should be {support[1]}."

    def examine(runner: Runner, sample: Any) -> None:
        def refuse(complaint: str, target: Any, named: str | None) -> Wrong:
            calls = f"{len(sample) // n} calls of " if len(sample) > n else ""
            evidence = f"In {calls}{runner.called(n)}: {complaint}"
            picture = partial(_picture, sample, target)
            return Wrong(f"{named}\n{evidence}" if named else evidence, picture)

        with np.errstate(all="ignore"):
            for target in targets:
                if complaint := stray(sample) or target.complaint(sample):
                    raise refuse(complaint, target, diagnose and diagnose(sample))
            levels = {id(target): target.levels(sample) for target in targets}
            for one, other in pairs:
                if dependence(levels[id(one)], levels[id(other)]):
                    complaint = (
                        f"Taken alone, {one.label} and {other.label} both look right, but they are "
                        "not independent. Is one uniform number used for two things?"
                    )
                    raise refuse(complaint, one, None)
            if complaint := in_step(list(levels.values()), n):
                raise refuse(complaint, targets[0], None)

    def judge(answer: Any) -> Any:
        item = () if dim is None else (dim,)
        if isinstance(args, tuple | list) and args:
            runner = Runner(answer, item, args=tuple(args))
        else:
            runner = Runner(answer, item, by_name(answer, dict(args), needed=True))
        runner.draw(partial(rng, 0), 7)  # shapes are easier to read about when small
        if ignores := runner.ignores(rng, 200):
            raise Wrong(ignores)
        batches = (runner.draw(partial(rng, 3 + k), n) for k in rounds(2, 50, 100 * n, each=n))
        sample = next(batches)
        if (sample == sample[0]).all():
            raise Wrong(
                f"Your sample is one value, repeated: {show(sample[0])}. Does each value get "
                "fresh numbers from rng, and do they reach the result?"
            )
        examine(runner, sample)  # a gross mistake need not wait for the large sample
        examine(runner, np.concatenate([sample, *batches]))
        for u in edges:
            for place in range(8):
                source = partial(Uniforms, first=[*Uniforms(1).random(place), u])
                try:
                    if complaint := stray(runner.draw(source, 4)):
                        raise Wrong(complaint)
                except Wrong as wrong:
                    raise Wrong(
                        f"The distribution looks right, but rng.random() can give {u!r}, "
                        f"and when it did:\n{wrong}"
                    ) from None
        return partial(_picture, sample, targets[0])

    if edges and rng is np.random.default_rng:
        rng = Uniforms  # only .random() can be fed an edge, so offer nothing else throughout
    return judge


def _picture(sample: Any, target: Continuous | Discrete) -> Any:
    from .pictures import against_target  # matplotlib loads only when a picture is shown

    return against_target(sample, target)
