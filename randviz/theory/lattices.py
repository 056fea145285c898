"""The spectral test: how far apart are the planes that hold an LCG's tuples?"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import TypeVar

from flint import fmpz, fmpz_mat

from .._core.checks import integer
from ..engines.lcg import reduced

Vector = tuple[int, ...]
Exact = TypeVar("Exact", int, Fraction | int)

MAX_MODULUS, MAX_DIM = 2**256, 12
# Hermite's constant to the power dim: the densest possible lattice in each dimension.
HERMITE = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256}
# Above 8 dimensions, the densest lattices known stand in: Λ9, Λ10, K11 and K12.
HERMITE |= {9: 512, 10: 4**10 / 768, 11: 4**11 / 972, 12: 4**12 / 729}


@dataclass(frozen=True)
class Spectral:
    """The most widely spaced family of parallel planes through all the tuples."""

    normal: Vector  # the shortest h with h[0] + h[1] a + h[2] a^2 + ... = 0 mod m
    nu_squared: int  # its squared length
    spacing: float  # 1 / nu, in the unit cube
    merit: float  # nu over that of the best lattice of m points; above 8 dimensions, the best known
    planes: int  # how many cut the cube when c = 0; an increment can shift one more in


def spectral(a: int, m: int, dim: int) -> Spectral:
    """The exact spectral test of the multiplier a, on tuples of dim = 2 to 12 outputs.

    m is the lattice's modulus, up to 2**256: see lattice_modulus. The result has .normal, .spacing,
    .planes and .merit. RANDU's spectral(65539, 2**29, 3) has the normal (9, -6, 1) and 15 planes.
    """
    a, _, m, _ = reduced(a, 0, m, most=MAX_MODULUS)
    dim = integer("dim", dim, 2, MAX_DIM)
    # Every normal is an integer combination of these rows.
    rows = [[m] + [0] * (dim - 1)]
    rows += [[-pow(a, i, m)] + [int(j == i) for j in range(1, dim)] for i in range(1, dim)]
    # LLL makes the rows short, but need not find the shortest vector; the search does.
    basis = shortened(rows)
    short = points_near(basis, [0] * dim, min(_dot(row, row) for row in basis))
    normal = min(filter(any, short), key=lambda h: (_dot(h, h), sum(map(abs, h)), h[::-1]))
    if next(x for x in reversed(normal) if x) < 0:
        normal = tuple(-x for x in normal)
    nu_squared = _dot(normal, normal)
    nu = math.sqrt(nu_squared)
    best = (math.sqrt(HERMITE[dim]) * m) ** (1 / dim)
    return Spectral(normal, nu_squared, 1 / nu, nu / best, max(1, sum(map(abs, normal)) - 1))


def lattice_modulus(a: int, c: int, m: int) -> int:
    """The modulus that tables of the spectral test use for this generator.

    It is m, except that with c = 0, m a power of two and a = 3 or 5 mod 8, the generator
    visits a quarter of the states and the convention is m / 4.
    """
    a, c, m, _ = reduced(a, c, m, most=MAX_MODULUS)
    return m // 4 if c == 0 and m >= 8 and m.bit_count() == 1 and a % 8 in (3, 5) else m


def reached_modulus(a: int, c: int, m: int, seed: int) -> int:
    """The modulus of the lattice that this seed's states lie on. It is at least 2."""
    a, c, m, x = reduced(a, c, m, seed, MAX_MODULUS)
    # The states differ by multiples of the first step's gcd with m, which shrinks the lattice.
    return max(m // math.gcd(a * x + c - x, m), 2)


def marsaglia_bound(m: int, dim: int) -> int:
    """Marsaglia's bound (dim! m)^(1/dim), rounded down, on the planes needed for all tuples."""
    m, dim = integer("m", m, 2, MAX_MODULUS), integer("dim", dim, 1, 100)
    return int(fmpz(math.factorial(dim) * m).root(dim))


def _dot(u: Sequence[Exact], v: Sequence[Exact]) -> Exact:
    return sum(x * y for x, y in zip(u, v))


def shortened(rows: list[list[int]]) -> list[Vector]:
    """Rows that make the same lattice, but short and nearly at right angles, by LLL."""
    return [tuple(map(int, row)) for row in fmpz_mat(rows).lll().tolist()]


class SearchTooLong(Exception):
    """points_near has used up its steps."""


def points_near(
    basis: list[Vector],
    target: Sequence[Fraction | int],
    distance_squared: Fraction | int,
    limit: float = math.inf,
) -> Iterator[Vector]:
    """Every lattice point within that distance of target, exactly, in at most limit steps."""
    dim, steps = len(basis), count(1)
    # Gram-Schmidt: row i has squared height[i] above the rows before it, and leans
    # lean[i][j] along the direction that row j added. The target is treated as one more row.
    height: list[Fraction] = []
    lean = [[Fraction(0)] * dim for _ in range(dim + 1)]
    for i, row in enumerate([*basis, target]):
        for j in range(i):
            overlap = sum(lean[i][k] * lean[j][k] * height[k] for k in range(j))
            lean[i][j] = (_dot(row, basis[j]) - overlap) / height[j]
        height.append(Fraction(_dot(row, row)) - sum(lean[i][k] ** 2 * height[k] for k in range(i)))

    def search(chosen: list[int], room: Fraction) -> Iterator[Vector]:
        """Choose each row's coefficient, last row first, while the squared distance has room."""
        if next(steps) > limit:
            raise SearchTooLong
        i = dim - len(chosen) - 1
        if i < 0:
            yield tuple(_dot(chosen, column) for column in zip(*basis))
            return
        centre = lean[dim][i] - sum(x * lean[j][i] for j, x in enumerate(chosen, i + 1))
        for x, step in ((round(centre), -1), (round(centre) + 1, 1)):
            while (cost := (x - centre) ** 2 * height[i]) <= room:
                yield from search([x, *chosen], room - cost)
                x += step

    return search([], Fraction(distance_squared))
