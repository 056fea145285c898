"""Exercises on sampling continuous distributions."""

import math
from typing import Any

import numpy as np

from .._core.stream import BELOW_ONE
from ..theory.laws import normal_cdf
from . import Continuous, Judge, Lab, Uniforms, parameters, sampler
from .sampling import dependence

lab = Lab(8)
EDGES = [0.0, BELOW_ONE]

lab.predict(
    "invert_by_hand",
    title="One draw by hand",
    minutes=3,
    solution=0.5,
    mistakes={
        0.125**3: "That is F(u). Go the other way: which x has F(x) = u?",
        3 * 0.125**2: "That is the density at u. The method uses the CDF.",
        (0.125 / 3) ** 0.5: "That inverts the density. Integrate it first.",
        0.875 ** (1 / 3): "That solves F(x) = 1 - u, which also samples f. Here use F(x) = u.",
    },
    tolerance=0.005,
    hints=["First find the CDF, by integrating $f$ from 0 to $x$.", "Solve $x^3 = 1/8$ for $x$."],
    reasoning="The CDF is $F(x) = x^3$, so $x = u^{1/3}$, and the cube root of 1/8 is 1/2.",
    takeaway="The lowest eighth of u is spread over half of the interval, where f is small.",
)


def _poor_envelope(height: float) -> str | None:
    if height < 16 / 9 - 1e-5:  # a peak found on a fine grid is good enough
        close = " Round up, never down." if height > 1.7 else ""
        return f"The envelope is too low: at x = 2/3 the density is above {height:g}.{close}"
    if height > 2:
        return f"That covers f, but keeps less than half of the darts: only {1 / height:.1%}."
    return None


lab.find(
    "choose_envelope",
    title="Raise the roof",
    minutes=4,
    solution=1.8,
    judge=parameters(_poor_envelope, C=(0.0, 1000.0)),
    hints=[
        "With $g = 1$, $C$ must be at least the peak of $f$. Where is $f'(x) = 0$?",
        "The peak is at $x = 2/3$. The share of darts kept is $1/C$.",
    ],
    reasoning=r"""
        $f'(x) = 24x - 36x^2$ vanishes at $x = 2/3$, where $f = 16/9 \approx 1.778$. Keeping half of
        the darts needs $C \le 2$. Anything between will do.
    """,
    takeaway="When in doubt, round C up. Too large costs time, but too small costs the truth.",
)


def waits(rng: Any, n: int, rate: float) -> Any:
    u = rng.random(n)
    return -np.log(1 - u) / rate


def _waits_with_bugs(rng: Any, n: int, rate: float) -> Any:
    u = rng.random(n)
    return np.log(u) / rate


def _waits_judge(rate: float) -> Judge:
    def diagnose(x: Any) -> str | None:
        if x.max() <= 0:
            return "No wait is positive. Is a minus sign missing, or out of place?"
        if x.min() >= 0 and math.isclose(x.mean(), rate, rel_tol=0.04):
            return f"Your mean wait is the rate, and should be 1/{rate:g}. Divide by the rate."
        return None

    return sampler(
        Continuous("wait", lambda x: 1 - np.exp(-rate * x), span=(-2 / rate, 6 / rate)),
        args={"rate": rate},
        n=10_000,
        support=(lambda x: x >= 0, "at least 0"),
        diagnose=diagnose,
        edges=EDGES,
    )


lab.debug(
    "mend_exponential",
    title="Waiting for ever",
    minutes=5,
    buggy=_waits_with_bugs,
    solution=waits,
    judge=[_waits_judge(4.0), _waits_judge(0.3)],
    hints=[
        r"What is the sign of $\ln u$ when $u$ is below 1?",
        "`rng.random` can give 0 but never 1. Which expression is as uniform as $u$, but never 0?",
    ],
    reasoning=r"""
        Solving $u = 1 - e^{-\lambda x}$ gives $x = -\ln(1 - u)/\lambda$. Writing $u$ for $1 - u$
        keeps the distribution, but takes the logarithm of 0 whenever the generator gives 0.
    """,
    takeaway="No histogram shows the second bug. Try the ends of [0, 1) on purpose.",
)


def normal_pairs(rng: Any, n: int) -> Any:
    u, v = rng.random(n), rng.random(n)
    radius, angle = np.sqrt(-2 * np.log(1 - u)), 2 * np.pi * v
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])


def _normal_pairs_with_bug(rng: Any, n: int) -> Any:
    u, v = rng.random(n), rng.random(n)
    x = np.sqrt(-2 * np.log(1 - u)) * np.cos(2 * np.pi * v)
    y = np.sqrt(-2 * np.log(1 - v)) * np.sin(2 * np.pi * u)
    return np.column_stack([x, y])


_X = Continuous("x", normal_cdf, (-4, 4), of=lambda z: z[:, 0])
_Y = Continuous("y", normal_cdf, (-4, 4), of=lambda z: z[:, 1])
_RADIUS = Continuous("radius", lambda r: 1 - np.exp(-(r**2) / 2), (0, 4), lambda z: np.hypot(*z.T))
_ANGLE = Continuous(
    "angle", lambda a: a / (2 * np.pi) + 0.5, (-np.pi, np.pi), lambda z: np.arctan2(*z.T[::-1])
)


def _pair_mistake(z: Any) -> str | None:
    radius = np.hypot(*z.T)
    if not Continuous("", lambda r: r / (2 * np.pi), (0, 7)).complaint(radius):
        return "Your radius is uniform up to 2π, as an angle would be. Are the two swapped?"
    if not (_X.complaint(z) or _Y.complaint(z)) and dependence(_X.levels(z), _Y.levels(z)):
        return "x and y each look normal, but they are not independent. Share one radius and angle."
    if not _RADIUS.complaint(z * math.sqrt(2)):
        return "Your cloud is too small by a factor of √2. The radius is √(-2 ln(1 - u))."
    return None


lab.debug(
    "mend_box_muller",
    title="Two normals, one secret",
    minutes=6,
    buggy=_normal_pairs_with_bug,
    solution=normal_pairs,
    judge=sampler(
        *(_X, _Y, _RADIUS, _ANGLE),
        independent=[(_X, _Y), (_RADIUS, _ANGLE)],
        dim=2,
        diagnose=_pair_mistake,
        edges=EDGES,
    ),
    hints=[
        "`x` and `y` are meant to be the coordinates of one point. What is its radius?",
        "Work out one radius from `u` and one angle from `v`, and use them in both lines.",
    ],
    reasoning="""
        Either uniform may give the radius, so long as the other gives the angle and both lines
        agree. The buggy lines take $x$ from one point and $y$ from another made of the same two
        numbers. Each is normal, but they depend on each other.
    """,
    takeaway="Two right histograms do not make a right pair. Plot one value against the other.",
)


def flight_lengths(rng: Any, n: int, alpha: float) -> Any:
    u = rng.random(n)
    return (1 - u) ** (-1 / alpha)


def _pareto(alpha: float) -> Continuous:
    return Continuous("length", lambda x: 1 - np.maximum(x, 1) ** -alpha, span=(0, 10))


def _flight_mistake(x: Any) -> str | None:
    if not _pareto(1.5).complaint(1 / x):
        return "Your lengths are one over what they should be. Check the sign of the power."
    if x.min() >= 1 and x.max() < 30:
        return (
            f"Your longest flight is only {x.max():.3g}, so there is no heavy tail. "
            "This law needs a negative power of a number that can come close to 0."
        )
    if not _pareto(1 / 1.5).complaint(x):
        return "The power is upside down: undoing a power of -alpha takes a power of -1/alpha."
    return None


lab.implement(
    "heavy_flights",
    title="A tail that is really heavy",
    minutes=6,
    solution=flight_lengths,
    judge=[
        sampler(
            _pareto(alpha),
            args={"alpha": alpha},
            n=10_000,
            support=(lambda x: x >= 1, "at least 1"),
            diagnose=_flight_mistake if alpha == 1.5 else None,
            edges=EDGES,
        )
        for alpha in (1.5, 0.5)
    ],
    hints=[
        r"You are given the chance of being *above* $x$, so $F(x) = 1 - x^{-\alpha}$.",
        r"Set $F(x) = u$. Then $x^{-\alpha} = 1 - u$: raise both sides to the power $-1/\alpha$.",
    ],
    reasoning=r"""
        Inverting $F(x) = 1 - x^{-\alpha}$ gives $x = (1 - u)^{-1/\alpha}$, which is finite for
        every $u$ in $[0, 1)$. This is the Pareto distribution. It is not stable itself, but for
        $\alpha < 2$ long sums of it approach a stable law with the same $\alpha$.
    """,
    takeaway="A logarithm of u gives a light tail, and a negative power a heavy one.",
)


def semicircle(rng: Any, n: int) -> list[float]:
    kept: list[float] = []
    while len(kept) < n:
        x, height = 2 * rng.random() - 1, rng.random()
        if height < math.sqrt(1 - x * x):
            kept.append(x)
    return kept


def _semicircle_cdf(x: Any) -> Any:
    return 0.5 + (x * np.sqrt(1 - x**2) + np.arcsin(x)) / np.pi


def _semicircle_mistake(x: Any) -> str | None:
    if np.abs(x).max() > 1:
        return None
    if x.min() >= 0:
        return "You have only the right half. Values must come from all of -1 to 1."
    share, margin = np.mean(np.abs(x) < 0.5), 2.5 / math.sqrt(len(x))
    found = f"{share:.1%} lie within 0.5 of the centre, where 60.9% should."
    if abs(np.mean(x < 0) - 0.5) > margin:
        return f"Your sample is lopsided: {np.mean(x < 0):.1%} of it is negative."
    if share < 0.3:
        return f"Your values shun the centre, as darts above the curve would: {found}"
    if share < 0.609 - margin:
        return f"Your sample is too flat, as when the envelope is too low: {found}"
    if share > 0.609 + margin:
        return f"Your values crowd the centre: {found}"
    return None


lab.implement(
    "semicircle_darts",
    title="Darts at a semicircle",
    minutes=10,
    solution=semicircle,
    judge=sampler(
        Continuous("x", _semicircle_cdf, span=(-1, 1)),
        support=(lambda x: np.abs(x) <= 1, "from -1 to 1"),
        diagnose=_semicircle_mistake,
        rng=Uniforms,
    ),
    hints=[
        "Throw darts at the box from $-1$ to 1 across and 0 to 1 up, with a new uniform for each.",
        r"Keep $x$ when the height is below $\sqrt{1 - x^2}$, and go on until you have $n$.",
    ],
    reasoning=r"""
        The darts under the curve are spread evenly over the half disk, so the chance of landing
        near $x$ is in proportion to its height there. The factor $2/\pi$ that would give the curve
        area 1 is never needed. The share of darts kept is $\pi/4$.
    """,
    takeaway="Rejection needs only the shape of a density: neither its area nor its CDF.",
)
