"""Exercises on simulation."""

import math
from collections.abc import Callable
from functools import cache, partial
from itertools import accumulate, product
from typing import Any

import numpy as np

from .. import engines, simulations
from .._notebook.guard import rounds
from .._notebook.values import plain, same, show
from . import Lab, Wrong, call, parameters
from .sampling import ALPHA

lab = Lab(12)

lab.predict(
    "runs_needed",
    title="Plan the experiment",
    minutes=3,
    solution=385,
    mistakes={
        100: "That makes the standard error 0.1. A 95% interval reaches 1.96 times as far.",
        20: "The error falls with the square root of the number of runs, so square it.",
        196: "The factor 1.96 must be squared too.",
        1537: "The interval may be 0.2 wide in all: it reaches 0.1 each way.",
    },
    rel=0.04,  # 2 in place of 1.96 is good enough for a plan
    hints=[
        r"With $r$ runs the interval reaches $1.96\,s/\sqrt{r}$ each way, and here $s = 1$.",
        r"Solve $1.96/\sqrt{r} = 0.1$ for $r$, and round up.",
    ],
    reasoning=r"""
        $r = (1.96 \times 1.0 / 0.1)^2 = 384.2$, so 385 runs, or about 400. The pilot's $s$ is
        itself rough, so there is no sense in being more exact.
    """,
    takeaway="Fix the number of runs beforehand. Stopping when the result looks good biases it.",
)

lab.predict(
    "flight_steps",
    title="Four times as far",
    minutes=3,
    solution=8000,
    mistakes={
        16_000: "That is right for an ordinary random walk, where alpha = 2.",
        4000: "That is right for alpha = 1, or for walking in a straight line.",
        2520: "Distance grows as n^(1/alpha), so n grows as distance^alpha.",
        8: "That is the factor. How many steps does it make?",
    },
    rel=0.01,
    hints=[
        r"The typical distance after $n$ steps is in proportion to $n^{1/\alpha}$.",
        r"You need $(n / 1000)^{1/1.5} = 4$.",
    ],
    reasoning=r"""
        $n = 1000 \times 4^{1.5} = 8000$. An ordinary walk would need $4^2$ times the steps,
        which is twice as many.
    """,
)


def mean_heading(degrees: list[float]) -> float:
    x = sum(math.cos(math.radians(angle)) for angle in degrees)
    y = sum(math.sin(math.radians(angle)) for angle in degrees)
    return math.degrees(math.atan2(y, x))


def _mean_of_angles(degrees: list[float]) -> float:
    return sum(degrees) / len(degrees)


def _points_the_right_way(answer: Any) -> None:
    flocks: list[list[float]] = [[10, 50], [150, -150, -120], [0, 0, 90], [-100, -170, 120, 175]]
    flocks += [[-135], [350, 20], [80, 100], [170, -170], [-80, -100], [12.5, 200.25, 200.25, -400]]
    slips: dict[Callable[[Any], float], str] = {
        lambda d: math.radians(mean_heading(d)): "That is in radians. Return degrees.",
        lambda d: mean_heading(np.degrees(d)): "cos and sin take radians, so convert each heading.",
        lambda d: 90 - mean_heading(d): "x and y have changed places. atan2 takes y first, then x.",
        _mean_of_angles: "That is the mean of the angles. Add unit vectors instead.",
        lambda d: _mean_of_angles([angle % 360 for angle in d]): (
            "Taking the angles mod 360 only moves the seam. Add unit vectors instead."
        ),
    }
    results = [plain(call(answer, list(degrees))) for degrees in flocks]

    def agrees(f: Any, degrees: list[float], got: Any, turn: int = 360) -> bool:
        return any(same(got, f(degrees) + turn * k, 1e-6) for k in (-1, 0, 1))

    for degrees, got in zip(flocks, results):
        if not agrees(mean_heading, degrees, got):
            why = [slips[f] for f in slips if all(map(partial(agrees, f), flocks, results))]
            if all(map(partial(agrees, mean_heading, turn=180), flocks, results)):
                why = [
                    "That is the opposite way. atan(y / x) cannot tell the two apart: use atan2."
                ]
            if isinstance(got, complex):
                why = ["That is a complex number. Return a direction, in degrees."]
            due = mean_heading(degrees)
            seen = f"For {degrees} you give {show(got)}, and it should be {due:.6g}."
            raise Wrong(" ".join([seen, *why[:1]]))


lab.debug(
    "mean_heading",
    title="The flock that always flies east",
    minutes=6,
    buggy=_mean_of_angles,
    solution=mean_heading,
    judge=_points_the_right_way,
    hints=[
        "Birds at 170° and −150° both fly roughly west. What does the function say?",
        "Add up the unit vectors (cos, sin), and find the direction of the sum with `np.arctan2`.",
    ],
    reasoning="""
        An angle jumps by 360° at a seam that we chose and the birds know nothing of. Unit vectors
        have no seam. The direction of their sum turns with the flock, as a mean heading must.
    """,
    takeaway="A model with no favoured direction must not produce one. Symmetry is a free test.",
)


def waits(services: list[float], gaps: list[float]) -> list[float]:
    result = [0.0]
    for service, gap in zip(services, gaps):
        result.append(max(0.0, result[-1] + service - gap))
    return result


def _backlog(services: list[float], gaps: list[float]) -> list[float]:
    return list(accumulate((s - g for s, g in zip(services, gaps)), initial=0.0))


lab.implement(
    "queue_waits",
    title="Implement the queue",
    minutes=7,
    solution=waits,
    cases=[
        *(([3], [1]), ([1], [4]), ([2], [2]), ([3, 2], [1, 1])),
        ([1, 5, 1, 0.5, 2], [3, 1, 2, 9, 0.5]),
        ([1 + math.sin(k * k) for k in range(60)], [1 + math.cos(k) for k in range(60)]),
    ],
    mistakes={
        _backlog: "An idle till cannot store up time: a wait is never below 0.",
        lambda s, g: [max(0.0, x) for x in _backlog(s, g)]: (
            "Apply the max at each step. At the end is too late, as idle time has been stored."
        ),
        lambda s, g: [0, *(max(0, a - b) for a, b in zip(s, g))]: (
            "A customer also inherits the wait of the one in front."
        ),
        lambda s, g: waits(s, g)[1:]: "Include the first customer, who waits 0.",
        lambda s, g: waits(g, s): "Service adds to the next wait, and the gap takes from it.",
    },
    tolerance=1e-9,
    hints=[
        "Customer `k` leaves `wait + services[k]` after arriving. The next comes `gaps[k]` after.",
        "Start with `[0]`, and append `max(0, last + service - gap)` for each pair.",
    ],
    reasoning="""
        This is Lindley's rule. The function takes its times as arguments and draws nothing
        itself, so it can be checked on cases small enough to do by hand.
    """,
    takeaway="Keep the randomness outside the model, and the model can be tested exactly.",
)


def _not_wrong_enough(p: float) -> str | None:
    if 11 / (108 * p) >= 4:
        return None
    days = 2_000_000
    floods = round(simulations.system_failure(engines.make("randu", 1), days, p).value * days)
    ratio = 11 / (108 * p) if p <= 0.1 else floods / (days * p**3)
    why = " As p grows, its planes average out." if p > 0.1 else ""
    return (
        f"With p = {p:g}, RANDU gives {floods:,} floods in {days:,} days where "
        f"{days * p**3:,.0f} are expected. In the long run that is about {ratio:.3g} times "
        f"the truth, which is short of 4.{why}"
    )


lab.find(
    "fool_randu",
    title="Make RANDU four times wrong",
    minutes=6,
    solution=0.02,
    judge=parameters(_not_wrong_enough, p=(0.01, 0.5)),
    hints=[
        "Does RANDU's stripe cover more or less of the corner as $p$ falls? And what should it?",
        "For $p$ up to 0.1 the stripe covers 11/108 of the corner, where a share $p$ is right.",
    ],
    reasoning=r"""
        RANDU's answer is $\frac{11}{108}p^2$ and the truth is $p^3$, so the ratio is
        $11/(108\,p)$. It is at least 4 for any $p$ up to $11/432$, a little over 0.025.
    """,
    takeaway="The rarer the event, the finer the detail of the generator that it depends on.",
)


def panel_light(rng: Any, n: int, half_angle: float, tilt: float) -> float:
    z = 1 - rng.random(n) * (1 - np.cos(half_angle))
    x = np.sqrt(1 - z**2) * np.cos(2 * np.pi * rng.random(n))
    cosines = x * np.sin(tilt) + z * np.cos(tilt)
    return 2 * np.pi * (1 - np.cos(half_angle)) * np.mean(np.maximum(cosines, 0))


def _light_with_bugs(rng: Any, n: int, half_angle: float, tilt: float) -> float:
    z = np.cos(rng.random(n) * half_angle)
    x = np.sqrt(1 - z**2) * np.cos(2 * np.pi * rng.random(n))
    cosines = x * np.sin(tilt) + z * np.cos(tilt)
    return 2 * np.pi * (1 - np.cos(half_angle)) * np.mean(cosines)


_SKIES = [(90, 0), (90, 90), (20, 30), (70, 60), (60, 110)]  # half-angles and tilts, in degrees


@cache
def _light_slips() -> list[tuple[list[float], str]]:
    """What each mixture of the usual mistakes gives under the skies, and what to say of it."""
    u, turn = np.meshgrid(*[(np.arange(200) + 0.5) / 200] * 2)
    backs: dict[Callable[[Any], Any], str] = {
        lambda c: c.clip(0): "",
        lambda c: c: "Rays from behind the panel count as negative light. They should count as 0.",
        abs: "Rays from behind the panel count as light. They should count as 0.",
        lambda c: c[c > 0]: (
            "Rays from behind the panel are left out of the mean. They should count in it, as 0."
        ),
    }
    slips = []
    for crowded, scaled, back in product((False, True), (True, False), backs):
        lights = []
        for half, tilt in np.radians(_SKIES):
            z = np.cos(u * half) if crowded else 1 - u * (1 - np.cos(half))
            cosines = np.sqrt(1 - z**2) * np.cos(np.pi * turn) * np.sin(tilt) + z * np.cos(tilt)
            lights.append(back(cosines).mean() * (2 * np.pi * (1 - np.cos(half))) ** scaled)
        # One mistake at a time, so that the other is still there to be found.
        words = backs[back] if scaled else "Multiply the mean cosine by the solid angle."
        if crowded:
            words = "Your rays crowd the zenith: draw the height z uniformly, not the angle."
        slips.append((lights, words))
    return slips


def _gives_the_light(answer: Any) -> None:
    from scipy.special import stdtrit

    def measure(half: int, tilt: int, most: int) -> tuple[float, float]:
        """The mean of many runs, and how far from its own long-run value that can be."""
        rng, runs = np.random.default_rng(half + tilt), []
        for _ in rounds(30, most, 400_000, each=2000):
            got = plain(call(answer, rng, 2000, math.radians(half), math.radians(tilt)))
            if not isinstance(got, int | float) or not abs(got) < 1e100:
                raise Wrong(f"The light is one finite number, but you give {show(got)}.")
            runs.append(got)
        error = np.std(runs, ddof=1) / math.sqrt(len(runs))
        return float(np.mean(runs)), 1e-4 - stdtrit(len(runs) - 1, ALPHA) * error

    for half, tilt in _SKIES:
        want = simulations.exact_panel_light(math.radians(half), math.radians(tilt))
        got, margin = measure(half, tilt, 200)
        case = f"With a half-angle of {half}° and a tilt of {tilt}°"
        if abs(got - want) > margin:
            found = [measure(*sky, 30) for sky in _SKIES]
            why = [
                words
                for lights, words in _light_slips()
                if all(abs(x - y) < min(room, 0.1) + 0.002 for y, (x, room) in zip(lights, found))
            ]
            seen = f"{case}, you give {got:.3f} on average, where the exact answer is {want:.3f}."
            raise Wrong(" ".join([seen, *why[:1]]).strip())
        if margin > 0.4:
            raise Wrong(f"{case}, your results vary far too much. Do all n rays count?")


lab.debug(
    "panel_light",
    title="Two faults in the light",
    minutes=10,
    buggy=_light_with_bugs,
    solution=panel_light,
    judge=_gives_the_light,
    hints=[
        r"Test the cases that you know. Under the whole sky, a level panel gets $\pi$.",
        r"On a cap it is the height $z$ that is uniform, from `cos(half_angle)` to 1.",
        r"A wall under the whole sky gets $\pi/2$. What do the rays behind it add to your mean?",
    ],
    reasoning="""
        A uniform angle puts too many rays near the zenith, which flatters a level panel. Negative
        cosines take light away, but only once the panel leans far enough to turn its back on
        part of the cap. So each bug needs its own test case.
    """,
    takeaway="Choose test cases so that every part of the model matters in at least one.",
)
