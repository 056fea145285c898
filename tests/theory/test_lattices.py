import json
import math
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from flint import fmpz_mat

from randviz import theory

ROWS = json.loads(Path(__file__).with_name("spectral.json").read_text(encoding="utf-8"))


def shortest_by_search(a, m, dim, reach):
    h = np.array(list(product(range(-reach, reach + 1), repeat=dim)), dtype=np.int64)
    normals = h[(h @ [pow(a, i, m) for i in range(dim)] % m == 0) & h.any(axis=1)]
    return (normals**2).sum(axis=1).min()


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["name"])
def test_published_values(row):
    a, m = row["a"], row["lattice_modulus"]
    for dim, nu_squared in row["nu_squared"].items():
        test = theory.spectral(a, m, int(dim))
        assert test.nu_squared == nu_squared == sum(h * h for h in test.normal)
        assert sum(h * a**i for i, h in enumerate(test.normal)) % m == 0
        assert 0 < test.merit <= 1


@pytest.mark.parametrize(("dim", "reach"), [(2, 12), (3, 6), (4, 4), (5, 3)])
@pytest.mark.parametrize("m", [2, 31, 64, 100])
def test_every_multiplier_against_search(m, dim, reach):
    for a in range(m):
        assert theory.spectral(a, m, dim).nu_squared == shortest_by_search(a, m, dim, reach)


def test_finds_what_reduction_alone_misses():
    m, missed = 2**31 - 1, 0
    for a in range(10**9, 10**9 + 150):
        rows = [[m] + [0] * 7]
        rows += [[-pow(a, i, m)] + [int(i == j) for j in range(1, 8)] for i in range(1, 8)]
        first = sum(int(x) ** 2 for x in fmpz_mat(rows).lll().tolist()[0])
        exact = theory.spectral(a, m, 8).nu_squared
        assert exact <= first
        missed += exact < first
    assert missed


def test_the_largest_modulus():
    # With m = b^dim and a = b, no normal is shorter than (0, ..., 0, b).
    for dim in (2, 4, 8):
        b = 2 ** (256 // dim)
        assert theory.spectral(b, 2**256, dim).nu_squared == b**2
    with pytest.raises(ValueError, match=r"at most 2\^256"):
        theory.spectral(5, 2**256 + 1, 2)


def test_merit_above_eight_dimensions_is_against_the_densest_lattices_known():
    centre_densities = {9: 1 / 16 / 2**0.5, 10: 1 / 16 / 3**0.5, 11: 1 / 18 / 3**0.5, 12: 1 / 27}
    for dim, best in centre_densities.items():
        test = theory.spectral(16807, 2**31 - 1, dim)
        assert test.merit**dim == pytest.approx((2 * test.spacing) ** -dim / (2**31 - 1) / best)


def test_randu():
    test = theory.spectral(65539, theory.lattice_modulus(65539, 0, 2**31), 3)
    assert (test.normal, test.planes, test.spacing) == ((9, -6, 1), 15, 1 / math.sqrt(118))


def test_merit_as_published():
    # Fishman and Moore's (1986) best multiplier for 2^31 - 1.
    merits = [theory.spectral(742938285, 2**31 - 1, dim).merit for dim in range(2, 7)]
    assert merits == pytest.approx([0.8673, 0.8607, 0.8627, 0.8319, 0.8341], abs=1e-4)


@pytest.mark.parametrize(
    ("a", "c", "m", "modulus"), [(5, 0, 64, 16), (11, 0, 64, 16), (5, 1, 64, 64), (5, 0, 61, 61)]
)
def test_lattice_modulus(a, c, m, modulus):
    assert theory.lattice_modulus(a, c, m) == modulus


def test_marsaglias_bound():
    assert [theory.marsaglia_bound(2**32, dim) for dim in (3, 10)] == [2953, 41]
    assert theory.marsaglia_bound(2**127, 2) == 2**64


@pytest.mark.parametrize("dim", [1, 13])
def test_dimension_is_limited(dim):
    with pytest.raises(ValueError, match="dim must be at least 2 and at most 12"):
        theory.spectral(5, 64, dim)
