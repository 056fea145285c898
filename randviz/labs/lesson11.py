"""Exercises on quasi-random points."""

import math
import statistics
from itertools import combinations
from typing import Any

import numpy as np

from .. import samplers
from .._notebook.guard import rounds
from .._notebook.values import show
from . import Continuous, Discrete, Lab, Wrong, call, parameters
from .sampling import dependence

lab = Lab(11)

lab.predict(
    "halton_by_hand",
    title="A Halton point by hand",
    minutes=4,
    solution=(13 / 16, 19 / 27),
    mistakes={
        (11 / 16, 11 / 27): "That moves the point without mirroring the digits.",
        (5 / 16, 10 / 27): "That is point 10. The origin is point 0, so mirror 11 itself.",
        (3 / 16, 4 / 27): "That is point 12. The origin is point 0, so mirror 11 itself.",
        (19 / 27, 13 / 16): "Base 2 gives the first coordinate, and base 3 the second.",
    },
    tolerance=0.001,
    hints=[
        r"$11 = 8 + 2 + 1$ is 1011 in base 2, and $11 = 9 + 2$ is 102 in base 3.",
        "Mirrored, they are 0.1101 and 0.201. In base 3 the places are worth 1/3, 1/9 and 1/27.",
    ],
    reasoning="""
        1011 becomes 0.1101, which is $1/2 + 1/4 + 1/16 = 13/16$. In base 3, 102 becomes 0.201,
        which is $2/3 + 1/27 = 19/27$.
    """,
    takeaway="Any point comes straight from its index, so the work is easy to share out.",
)


def van_der_corput(n: int, base: int) -> list[float]:
    points = []
    for k in range(n):
        x, worth = 0.0, 1.0
        while k:
            k, digit = divmod(k, base)
            worth /= base
            x += digit * worth
        points.append(x)
    return points


def _van_der_corput_with_bugs(n: int, base: int) -> list[float]:
    points = []
    for k in range(1, n + 1):
        x, worth = 0.0, 1.0
        while k:
            k, digit = divmod(k, base)
            worth /= 2
            x += digit * worth
        points.append(x)
    return points


lab.debug(
    "van_der_corput",
    title="A sequence off balance",
    minutes=5,
    buggy=_van_der_corput_with_bugs,
    solution=van_der_corput,
    cases=[(2, 2), (8, 2), (4, 3), (30, 5), (1, 2), (28, 3), (200, 13), (1100, 2)],
    mistakes={
        lambda n, base: van_der_corput(n + 1, base)[1:]: (
            "You have dropped the first point. Without 0, the first interval is left empty."
        ),
        lambda n, base: [0.0, *_van_der_corput_with_bugs(n - 1, base)]: (
            "The start is right, but your places are worth 1/2, 1/4, ... in every base."
        ),
        lambda n, base: van_der_corput(n + 1, base): "That is n + 1 points: stop at k = n - 1.",
    },
    endless="The loop over the digits ends only if k comes down to 0.",
    hints=[
        "There are two bugs. Are your first four points in base 2 evenly spaced?",
        "Now try base 3. What should the first place after the point be worth?",
    ],
    reasoning="""
        The count must start at 0: points 1 to 4 are 1/2, 1/4, 3/4 and 1/8, which are no longer
        evenly spaced. And each place is worth `1 / base` of the one before. The second bug hides
        as long as you test only in base 2.
    """,
    takeaway="If a point at 0 troubles your function, keep it and scramble the sequence.",
)


def _uneven(a: int) -> str | None:
    k = np.arange(55)
    box = samplers.worst_box(np.column_stack([k, a * k % 55]) / 55)
    if box.discrepancy < 0.046:
        return None
    shared = math.gcd(a, 55)
    factor = f" a and 55 share the factor {shared}, so y has only {55 // shared} values."
    return (
        f"With a = {a} the star discrepancy is {box.discrepancy:.4f}: the box up to "
        f"({box.corner[0]:.2f}, {box.corner[1]:.2f}) holds {round(55 * box.share)} points where "
        f"its area calls for {55 * box.volume:.1f}."
    ) + (factor if shared > 1 else "")


lab.find(
    "even_lattice",
    title="A lattice put to good use",
    minutes=7,
    solution=34,
    judge=parameters(_uneven, a=(1, 54)),
    hints=[
        "With `k = np.arange(55)`, the points are `np.column_stack([k, a * k % 55]) / 55`.",
        "Try every `a`, and print `samplers.worst_box(points).discrepancy` for each.",
    ],
    reasoning="""
        A search over the 54 candidates is quick. Five pass: 24, 26, 34, 36 and 39. The classic
        choice is 34, the Fibonacci number before 55. Their ratio is close to the golden ratio,
        which fractions approximate badly, so the points do not crowd on to a few lines.
    """,
    takeaway="The lattice that spoils an LCG is a virtue when you use all its points.",
)


def scrambled_estimate(values: list[list[float]]) -> tuple[float, float]:
    means = [statistics.fmean(row) for row in values]
    return statistics.fmean(means), statistics.stdev(means) / math.sqrt(len(means))


def _pooled_estimate(values: Any) -> tuple[float, float]:
    values = np.array(values)
    return values.mean(), values.std(ddof=1) / np.sqrt(values.size)


def _from_means(values: Any, ddof: int, count: int) -> tuple[float, float]:
    return np.mean(values), np.mean(values, axis=1).std(ddof=ddof) / math.sqrt(count)


lab.debug(
    "scrambled_estimate",
    title="An error bar far too wide",
    minutes=6,
    buggy=_pooled_estimate,
    solution=scrambled_estimate,
    cases=[
        ([[0.0, 1.0, 5.0], [1.0, 3.0, 8.0]],),
        ([[1.0, 9.0], [2.0, 7.0], [0.5, 9.0]],),
        ([[k * j % 7 / 7 for k in range(8)] for j in range(5)],),
        ([[math.sin(k * k + j * k + j) for k in range(16)] for j in range(12)],),
    ],
    mistakes={
        _pooled_estimate: "The points of one row are not independent. The rows' means are.",
        lambda v: _from_means(v, 0, len(v)): "Nearly: with so few rows, you need ddof=1.",
        lambda v: _from_means(v, 1, 1): "That is the error of one row's mean, not of all.",
        lambda v: scrambled_estimate(np.transpose(v).tolist()): (
            "You have averaged down the columns. A scrambling is a row, so use axis=1."
        ),
        lambda v: _from_means(v, 1, np.size(v)): (
            "Divide by the root of the number of scramblings, not of the number of points."
        ),
    },
    hints=[
        "The formula needs independent results. How many of those are there?",
        "Take the mean of each row first. Then apply the usual formula to those means.",
    ],
    reasoning=r"""
        The points of one row were placed so that their errors cancel, and the spread of the
        single values knows nothing of that. The $r$ row means are independent, so the standard
        error is their standard deviation over $\sqrt{r}$.
    """,
    takeaway="Always ask what the independent unit is. The same question returns in lesson 12.",
)


def latin_hypercube(rng: Any, n: int, d: int) -> Any:
    slices = np.argsort(rng.random((n, d)), axis=0)  # each column is a shuffle of its own
    return (slices + rng.random((n, d))) / n


def _latin_points(answer: Any, seed: int, n: int, d: int, calls: int = 1) -> Any:
    """The points from each of so many calls, once they are seen to fill every slice."""
    rng = np.random.default_rng(seed)
    got = [call(answer, rng, n, d)]
    got += call(lambda: [list(answer(rng, n, d)) for _ in range(calls - 1)])
    try:
        points = np.array(got, dtype=np.float64)
    except (TypeError, ValueError):
        points = np.empty(0)
    if points.shape != (calls, n, d):
        raise Wrong(
            f"With n = {n} and d = {d}, return {n} rows of {d} numbers, not {show(got[0])}."
        )
    if (outside := points[~((points >= 0) & (points < 1))]).size:
        raise Wrong(f"You give the coordinate {show(outside[0])}, but all should be in [0, 1).")
    slices = np.sort((points * n + 1e-12).astype(int), axis=1)
    for k, _, axis in np.argwhere(slices != np.arange(n)[:, None])[:1]:
        used = slices[k, :, axis]
        raise Wrong(
            f"With n = {n}, no point lies in slice {min(set(range(n)) - set(used))} of axis "
            f"{axis}. The slices that you used there are {show(used)}."
        )
    return points


def _is_latin(answer: Any) -> None:
    for n, d in [(5, 2), (1, 1), (3, 7), (400, 3)]:
        _latin_points(answer, 0, n, d)
    first, again, other = (_latin_points(answer, seed, 100, 2) for seed in (1, 1, 2))
    if not np.array_equal(first, again):
        raise Wrong("The same seed gave two sets of points. Take all your randomness from rng.")
    if np.array_equal(first, other):
        raise Wrong(
            "Another rng gives the same cells and places. Take all your randomness from it."
        )
    # The points of one call may depend on one another, so follow each row through many calls.
    n, even = 4, Continuous("place in its slice", np.asarray, (0, 1))
    points = np.concatenate(
        [_latin_points(answer, 3 + k, n, 3, 1000) for k in rounds(2, 15, 10**6, each=1000 * n)]
    )
    slices, places = np.divmod(n * points + 1e-12, 1)
    for row in range(n):
        parts = {}
        for axis in range(3):
            over = f"Over {len(points):,} calls with n = {n}, take row {row} on axis {axis}:"
            fair = Discrete("slice", dict.fromkeys(range(n), 1 / n))
            if complaint := fair.complaint(slices[:, row, axis]):
                raise Wrong(
                    f"A point should be as likely in one slice as another.\n{over} {complaint}"
                )
            if complaint := even.complaint(places[:, row, axis]):
                raise Wrong(f"A point should be uniform within its slice.\n{over} {complaint}")
            parts[f"slice on axis {axis}"] = (slices[:, row, axis] + 0.5) / n
            parts[f"place within its slice on axis {axis}"] = places[:, row, axis]
        for one, other in combinations(parts, 2):
            if dependence(parts[one], parts[other]):
                raise Wrong(
                    f"A point's {one} and its {other} depend on each other, so the point is not "
                    "uniform on the cube. Each axis needs a shuffle and uniform numbers of its own."
                )


lab.implement(
    "latin_hypercube",
    title="Build a Latin hypercube",
    minutes=10,
    solution=latin_hypercube,
    judge=_is_latin,
    hints=[
        "On one axis, a point in slice `i` is `(i + u) / n`. Each `i` is used exactly once.",
        "`rng.permutation(n)` shuffles `range(n)`. Call it afresh for every axis.",
    ],
    reasoning="""
        Each axis gets the slice numbers in a random order, here by sorting uniform numbers, and
        each coordinate a uniform offset within its slice. With one order for all the axes the
        shadows would still be perfect, but the points would lie along the diagonal.
    """,
    takeaway="Every point is uniform on the cube, so the mean of f over them has no bias.",
)
