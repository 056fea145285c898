"""Exercises on lattices and the spectral test."""

import math
from itertools import product

from .. import engines, theory
from . import Lab, parameters

lab = Lab(4)

lab.predict(
    "plane_bound",
    title="The best that 48 bits can do",
    minutes=3,
    solution=766,
    mistakes={
        767: "Round down: a count that is at most the bound is at most its whole part.",
        256: "That is the rule of thumb m^(1/d). Marsaglia's bound has a factor d! as well.",
        720 * 256: "The factor d! belongs inside the root.",
        (6 * 2**48) ** (1 / 6): "The factor is d! = 720, not d = 6.",
    },
    tolerance=0.5,
    hints=[
        r"In $d$ dimensions the bound is $(d!\,m)^{1/d}$.",
        "In Python a power is `**`, and `^` means something else. $6! = 720$.",
    ],
    reasoning=r"""
        $(6! \cdot 2^{48})^{1/6} = 720^{1/6} \cdot 256 = 766.4$, so 766 planes are always enough.
    """,
    takeaway="No choice of multiplier escapes this bound. Only a larger modulus raises it.",
)


lab.predict(
    "count_planes",
    title="RANDU's cousin",
    minutes=5,
    solution=35,
    mistakes={
        15: "That is RANDU's count. Work out the identity for this multiplier.",
        36: "Every u lies strictly between 0 and 1, so neither end of the range is reached.",
        37: "Every u lies strictly between 0 and 1, so neither end of the range is reached.",
        16: "Add the sizes of the coefficients: the negative one widens the range too.",
    },
    hints=[
        r"$(a - 5)^2 = 2^{32}$, which is 0 mod $m$. Expand the square.",
        "$25 u_k - 10 u_{k+1} + u_{k+2}$ is a whole number. Which can it be, with $0 < u < 1$?",
    ],
    reasoning=r"""
        $(a - 5)^2 \equiv 0$ gives $a^2 - 10a + 25 \equiv 0 \pmod m$, so
        $25 u_k - 10 u_{k+1} + u_{k+2}$ is a whole number. It lies strictly between $-10$ and $26$,
        which leaves the 35 values from $-9$ to $25$: one plane for each.
    """,
    takeaway="With m = 2^31, any multiplier close to 2^16 has a short identity like this.",
)


def planes_hit(xs: list[int], normal: tuple[int, ...], m: int) -> list[int]:
    t = len(normal)
    planes = set()
    for k in range(len(xs) - t + 1):
        height = sum(h * x for h, x in zip(normal, xs[k : k + t]))
        planes.add(height // m)  # exact, since m divides height
    return sorted(planes)


def _planes_hit_with_bug(xs: list[int], normal: tuple[int, ...], m: int) -> list[int]:
    t = len(normal)
    planes = set()
    for k in range(len(xs) - t + 1):
        height = sum(h * (x / m) for h, x in zip(normal, xs[k : k + t]))
        planes.add(int(height))
    return sorted(planes)


def _planes_case(a: int, m: int, seed: int, dim: int, n: int) -> tuple[object, ...]:
    return engines.LCG(a, 0, m, seed).raw(n).tolist(), theory.spectral(a, m, dim).normal, m


def _floored(xs: list[int], normal: tuple[int, ...], m: int) -> list[int]:
    tuples = zip(*(xs[i:] for i in range(len(normal))))
    return sorted({math.floor(sum(h * (x / m) for h, x in zip(normal, p))) for p in tuples})


lab.debug(
    "planes_hit",
    title="Points on the wrong plane",
    minutes=7,
    buggy=_planes_hit_with_bug,
    solution=planes_hit,
    cases=[
        *(_planes_case(3, 7, seed, 2, 2) for seed in range(1, 7)),
        *(_planes_case(13, 31, seed, 3, 3) for seed in range(1, 31)),
        *(_planes_case(65, 1021, seed, 3, 6) for seed in range(1, 9)),
        _planes_case(65, 1021, 1, 4, 9),
        _planes_case(16807, 2**31 - 1, 1, 3, 12),
        _planes_case(65539, 2**31, 1, 3, 200),
    ],
    mistakes={
        _planes_hit_with_bug: "A height just short of a whole number is still being cut.",
        _floored: "Rounding down misplaces a height a hair below a whole number.",
    },
    hints=[
        "Print `height` for each tuple. In exact arithmetic it would be a whole number.",
        "`int` cuts towards zero. Round to the nearest instead, or keep to integers throughout.",
    ],
    reasoning="""
        `x / m` is rounded, so a height that should be 1 can come out a hair below it, and `int`
        then files the point under plane 0. `round` would mend that. Better still, stay in
        integers: the sum of `h * x` is an exact multiple of `m`.
    """,
    takeaway="RANDU hides this bug, because dividing by a power of two is exact.",
)


def _poor_multiplier(a: int) -> str | None:
    period = theory.orbit(a, 0, 1021, 1).period
    if period != 1020:
        return f"a = {a} has period {period}, not 1020: it is not a primitive root of 1021."
    for dim in (2, 3, 4):
        merit = theory.spectral(a, 1021, dim).merit
        if merit < 0.7:
            shown = math.floor(merit * 1000) / 1000  # so that 0.6999 does not read as 0.700
            lesson = " Its pairs pass, but a pair plot is not the spectral test." if dim > 2 else ""
            return f"a = {a} has merit {shown:.3f} in {dim} dimensions, short of 0.7.{lesson}"
    return None


lab.find(
    "good_multiplier",
    title="Hunt for a good multiplier",
    minutes=8,
    solution=177,
    judge=parameters(_poor_multiplier, a=(2, 1020)),
    hints=[
        "Few multipliers pass, so guessing is slow. Loop over all of them.",
        "Keep those with `theory.is_primitive_root(a, 1021)`. Score each by the smallest of "
        "`theory.spectral(a, 1021, dim).merit` for `dim` in 2, 3 and 4.",
    ],
    reasoning="""
        A generator is as good as its worst dimension, so search on the smallest merit:

        ```python
        def worst(a):
            return min(theory.spectral(a, 1021, dim).merit for dim in (2, 3, 4))

        [a for a in range(2, 1021) if theory.is_primitive_root(a, 1021) and worst(a) >= 0.7]
        ```

        The winners come in pairs, since a multiplier's inverse runs the same stream backwards.
    """,
    takeaway="Published multipliers come from the same search, with larger m and more dimensions.",
)


def _within_ten(a: int, m: int) -> int:
    pairs = product(range(-10, 11), repeat=2)
    return min(h0**2 + h1**2 for h0, h1 in pairs if (h0 or h1) and (h0 + a * h1) % m == 0)


def nu_squared(a: int, m: int) -> int:
    best = m * m  # from (h0, h1) = (m, 0)
    for h1 in range(1, m):
        r = a * h1 % m
        h0 = min(r, m - r)  # the size of -r or of m - r, whichever is nearer zero
        best = min(best, h0**2 + h1**2)
    return best


lab.implement(
    "nu_squared",
    title="The spectral test for pairs",
    minutes=12,
    solution=nu_squared,
    cases=[
        *((2, 5), (3, 7), (2, 7), (6, 7), (5, 16)),
        *((a, m) for m in range(2, 17) for a in range(1, m)),
        *((13, 31), (21, 64), (51, 101), (12, 127), (106, 127)),
    ],
    mistakes={
        _within_ten: "You miss normals with a part beyond a reach of 10. Let it grow with m.",
        lambda a, m: 0: "You always give 0. (0, 0) solves the congruence, but is no normal.",
        lambda a, m: math.sqrt(nu_squared(a, m)): "That is the length. Return its square.",
        lambda a, m: min((-a * h % m) ** 2 + h**2 for h in range(1, m)): (
            "You find only normals whose parts have the same sign. One may be negative."
        ),
        lambda a, m: min((a * h % m) ** 2 + h**2 for h in range(1, m)): (
            "You find only normals whose parts have opposite signs. Both may be positive."
        ),
        lambda a, m: a**2 + 1: (
            "(-a, 1) is a normal, but seldom the shortest, and you always give its square."
        ),
    },
    hints=[
        "The moduli are small, so you can try every $(h_0, h_1)$ with parts from $-m$ to $m$.",
        "Skip $(0, 0)$, keep those with `(h0 + a * h1) % m == 0`, and take the shortest.",
    ],
    reasoning=r"""
        Once $h_1$ is chosen, the congruence fixes $h_0$ up to multiples of $m$, and the choice
        nearest zero is the shortest. A normal and its negative give the same lines, so $h_1 \ge 0$
        is enough. The lines are $1/\nu$ apart. For a large $m$, `theory.spectral` replaces this
        search with lattice reduction.
    """,
    takeaway="The widest gap between lines is 1/nu, so a good multiplier has no short normal.",
)
