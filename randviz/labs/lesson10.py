"""Exercises on Monte Carlo estimates and their errors."""

import math
import numbers
from functools import partial
from typing import Any

import numpy as np

from .._notebook.values import SEQUENCES, plain, show
from . import Continuous, Lab, Wrong, call, function, parameters
from .sampling import in_step

lab = Lab(10)

lab.predict(
    "darts_needed",
    title="The price of two more digits",
    minutes=3,
    solution=90_000_000,
    mistakes={
        600_000: "That would do if the error fell as 1/n. It falls as 1/√n.",
        48_990: "Square the factor by which the error must fall; do not take its root.",
        22_500: "That is how many times more points you need. How many points is that?",
    },
    rel=0.001,
    hints=[
        "By what factor must the standard error fall?",
        r"The standard error is $\sigma/\sqrt{n}$, so dividing it by $k$ multiplies $n$ by $k^2$.",
    ],
    reasoning=r"""
        The error must fall by $0.03 / 0.0002 = 150$, so $n$ must grow by $150^2 = 22{,}500$,
        from 4000 to 90 million.
    """,
    takeaway="A short trial run tells you what the real one will cost.",
)

lab.predict(
    "outside_the_error_bar",
    title="Outside the error bar",
    minutes=3,
    solution=63,
    mistakes={
        0: "Count students, not a share. A standard error is a typical error, not a bound.",
        10: "About that many fall outside the 95% interval, which is nearly twice as wide.",
        137: "About that many fall inside.",
        32: "That is about the percentage, or one side only. Count both sides, out of 200.",
    },
    tolerance=4,
    hints=[
        "The estimates are close to normal, with the standard error as their standard deviation.",
        "About 68% of a normal distribution lies within one standard deviation of its mean.",
    ],
    reasoning="About 31.7% of normal values are over one standard deviation out: 63 of the 200.",
    takeaway="If dozens of results all lie within their error bars, the bars are too long.",
)

lab.predict(
    "order_from_slope",
    title="Read off the order",
    minutes=4,
    solution=1.5,
    mistakes={
        -1.5: "That is the slope. The question asks for p, which is minus the slope.",
        2 / 3: "Upside down: divide the change in log error by the change in log n.",
        4: "That is a ratio of ratios. Take logarithms of both first.",
        0.5: "That is plain Monte Carlo, whose error would have fallen only 4 times.",
    },
    tolerance=0.02,
    hints=[
        "By what factor did $n$ grow, and by what factor did the error fall?",
        "Solve $16^p = 64$, by logarithms or by writing both as powers of 2.",
    ],
    reasoning=r"""
        Sixteen times the points gave one 64th of the error, so $p = \log 64 / \log 16 = 1.5$.
    """,
    takeaway="That is the order of stratified sampling, for a smooth function of one variable.",
)


def grid_pi(side: int) -> float:
    ticks = (np.arange(side) + 0.5) / side
    x, y = np.meshgrid(ticks, ticks)
    return 4 * np.mean(x**2 + y**2 <= 1)


def _grid_pi_with_bug(side: int) -> float:
    ticks = np.linspace(0, 1, side)
    x, y = np.meshgrid(ticks, ticks)
    return 4 * np.mean(x**2 + y**2 <= 1)


def _pi_from(ticks: Any) -> float:
    return float(4 * np.mean(np.add.outer(ticks**2, ticks**2) <= 1))


lab.debug(
    "fair_grid",
    title="Give the grid a fair chance",
    minutes=5,
    buggy=_grid_pi_with_bug,
    solution=grid_pi,
    cases=[2, 4, 8, 32, 128],  # powers of two, so that rounding cannot disguise a known mistake
    mistakes={
        _grid_pi_with_bug: "Your grid still includes its edges.",
        lambda side: _pi_from(np.arange(side) / side): (
            "Those are the cells' lower left corners, which favour hits. Move half a cell."
        ),
        lambda side: _pi_from(np.arange(1, side + 1) / side): (
            "Those are the cells' top right corners, which favour misses. Move half a cell."
        ),
    },
    judge=function(grid_pi, [1, 3, 5, 7, 10, 49, 101, 200]),
    hints=[
        "Print `ticks` for `side = 2`. Which two points would best stand for the halves of [0, 1]?",
        r"Cell $i$ runs from $i/\text{side}$ to $(i + 1)/\text{side}$. Take its middle.",
    ],
    reasoning="""
        Each point stands for one cell, so it belongs in that cell's middle. `linspace` puts whole
        rows on the square's edges, where a point has only half a cell but still gets a full vote.
    """,
    takeaway="Before you announce that one method beats another, check the loser for bugs.",
)


def mean_integral(f: Any, a: float, b: float, rng: Any, n: int) -> tuple[float, float]:
    scores = (b - a) * f(a + (b - a) * rng.random(n))
    return scores.mean(), scores.std(ddof=1) / np.sqrt(n)


def _estimate(
    answer: Any, f: Any, a: float, b: float, seed: int, n: int
) -> tuple[float, float, Any]:
    """The answer's estimate and standard error, and the points at which it asked for f."""
    asked = []

    def watched(x: Any) -> Any:
        asked.append(np.array(x, dtype=float).ravel())
        return f(x)

    got = plain(call(answer, watched, a, b, np.random.default_rng(seed), n))
    pair: list[Any] = [plain(x) for x in got] if isinstance(got, SEQUENCES) else []
    real = len(pair) == 2 and all(isinstance(x, numbers.Real) for x in pair)
    if not real or not all(abs(x) < 1e300 for x in pair):
        raise Wrong(f"Return two finite numbers, (estimate, standard_error), not {show(got)}.")
    points = np.concatenate([np.empty(0), *asked])
    if len(points) > n:  # f may be asked twice for the same points
        points = points[np.sort(np.unique(points, return_index=True)[1])]
    return float(pair[0]), float(pair[1]), points


def _judge_integral(answer: Any) -> None:
    first, again, other = (_estimate(answer, np.square, 0, 1, seed, 100) for seed in (1, 1, 2))
    if first[:2] != again[:2]:
        raise Wrong("The same seed gave two results. Take all your points from the rng passed in.")
    if first[:2] == other[:2]:
        raise Wrong("Different seeds gave the same result. Do the points from rng reach it?")
    cases = [(np.square, 0, 1, 100), (np.square, 0, 3, 150), (np.exp, 1, 4, 50_000)]
    for f, a, b, n in [*cases, (np.sin, -2.5, 0.75, 30)]:
        estimate, error, points = _estimate(answer, f, a, b, 3, n)
        case, width = f"For np.{f.__name__} from {a} to {b} with n = {n:,}", b - a
        if len(points) != n:
            raise Wrong(f"{case} you use f at {len(points):,} different points, and not at n.")
        if (outside := points[(points < a) | (points > b)]).size:
            raise Wrong(f"{case} you use f at {outside[0]:.4g}, which is outside the interval.")
        even = Continuous("x", partial(np.interp, xp=(a, b), fp=(0, 1)), (a, b))
        if complaint := even.complaint(points):
            raise Wrong(f"{case} your points do not cover the interval evenly: {complaint}")
        if complaint := in_step([even.levels(points)], n):
            raise Wrong(f"{case} your points are not those of plain Monte Carlo. {complaint}")
        # Given the points, both results are plain arithmetic.
        heights = f(points)
        due, typical = width * heights.mean(), width * heights.std(ddof=1) / math.sqrt(n)
        if not math.isclose(estimate, due, rel_tol=1e-6):
            why = " That is the mean height: multiply it by the width."
            why *= math.isclose(estimate * width, due)
            raise Wrong(f"{case} you give {estimate:.6g}, but your points give {due:.6g}.{why}")
        slips = {
            1.0: "",
            math.sqrt(n): " That is the spread of one score. Divide it by √n.",
            1 / math.sqrt(n): " That is the spread of one score over n. Divide by √n, not by n.",
            1.96: " That is the reach of a 95% interval, which is 1.96 standard errors.",
            typical: " That is the variance of the estimate. Take its square root.",
        }
        slips.setdefault(1 / width, " The width multiplies the error as well as the estimate.")
        # A variance may divide by n or by n - 1.
        near = [k for k in slips if 1 - 1.01 / n < error / typical / k < 1 + 1e-6]
        if not any(math.isclose(error, typical * (1 - k / n) ** 0.5, rel_tol=1e-6) for k in (0, 1)):
            raise Wrong(
                f"{case} your estimate is right, but your standard error is {error:.4g} where "
                f"your points give {typical:.4g}.{slips[near[0]] if near else ''}"
            )


lab.implement(
    "mean_integral",
    title="An integral with its error bar",
    minutes=10,
    solution=mean_integral,
    judge=_judge_integral,
    hints=[
        "`a + (b - a) * rng.random(n)` gives the points, and `f` takes the whole array at once.",
        "Call width times height a point's score. The estimate is the mean of the scores.",
        r"The standard error is the scores' standard deviation, divided by $\sqrt{n}$.",
    ],
    reasoning=r"""
        Each score $(b - a) f(x)$ has the integral as its mean. Putting the width into the scores
        gets it into both results. `ddof=1` divides by $n - 1$, which matters only for small $n$.
    """,
    takeaway="The same sample gives the answer and its accuracy. Always report both.",
)


def _variance(k: float) -> float:
    """Of one score x³eˣ / g(x) under g = (k + 1) x^k, by integrating a power series."""
    squares = sum(2**j / (math.factorial(j) * (7 - k + j)) for j in range(30)) / (k + 1)
    return squares - (6 - 2 * math.e) ** 2


def _too_little_gain(k: float) -> str | None:
    if k >= 7:
        return (
            f"With k = {k:g} the variance is infinite: points near 0 are so rare that f/g is "
            "enormous when one comes. A trial run can miss them all, and look deceptively good."
        )
    gain = _variance(0) / _variance(k)
    if gain >= 500:
        return None
    advice = "g is too flat: raise k." if k < 3.7 else "g is too steep: lower k."
    shown = math.floor(gain * 100) / 100  # so that 499.999 does not read as 500
    return f"With k = {k:g} plain variance ÷ yours is {shown:g}, short of 500. {advice}"


lab.find(
    "importance_power",
    title="Put the points where they matter",
    minutes=10,
    solution=3.7,
    judge=parameters(_too_little_gain, k=(0.0, 20.0)),
    hints=[
        "The CDF of $g$ is $x^{k+1}$, so `x = u ** (1 / (k + 1))`. The scores are `f(x) / g(x)`.",
        "Print the variance of 100,000 scores for several $k$, and compare with $k = 0$.",
        "$k = 3$ cancels the $x^3$, but leaves $e^x$, which still rises. Try a little more.",
    ],
    reasoning=r"""
        The score is $x^{3-k} e^x / (k + 1)$, and we want it flat where most points fall, near
        $x = 0.8$. Its logarithm has slope $(3 - k)/x + 1$, which is zero there for $k = 3.8$.
        A search finds the best near 3.7.
    """,
    takeaway="That is the accuracy of 500 times as many points, for one extra line of code.",
)
