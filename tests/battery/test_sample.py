import random
from collections import Counter
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randviz import battery, engines
from randviz.battery.sample import take
from tests.battery.files.test_forms import npy


@pytest.mark.parametrize("modulus", [2, 3, 6, 7, 10, 100, 255, 256, 257])
def test_bits_are_exactly_fair(modulus):
    # Over all values, every string of a given length must come up equally often.
    strings = Counter(tuple(take([value], None, modulus).bits()) for value in range(modulus))
    assert set(strings.values()) == {1}
    assert all(count == 2**length for length, count in Counter(map(len, strings)).items())


@pytest.mark.parametrize("modulus", [64, 96, 1000, 1021])
def test_words_are_exactly_uniform(modulus):
    counts = np.bincount(take(np.arange(modulus), None, modulus).words(5).astype(int))
    assert counts.tolist() == [modulus // 32] * 32


@given(st.integers(2, 2**130), st.integers(2, 300), st.data())
def test_cells_and_bits_for_any_modulus(modulus, bins, data):
    values = [0, modulus - 1, data.draw(st.integers(0, modulus - 1))]
    sample, bins = take(values, None, modulus), min(bins, modulus)
    assert sample.values.tolist() == values
    assert sample.cells(bins)[:2].tolist() == [0, bins - 1]
    assert sample.chances(bins).sum() == pytest.approx(1)
    kept = [(value ^ modulus).bit_length() - 1 for value in values]
    text = "".join(f"{value:0131b}"[131 - count :] for value, count in zip(values, kept))
    assert "".join(map(str, sample.bits())) == text


def significant(u, digits):
    return np.array([float(f"{value:.{digits}g}") for value in u])


COARSE = {
    "doubles": (lambda rng, n: rng.random(n), 2**48),
    "float32": (lambda rng, n: rng.random(n, dtype=np.float32), 2**23),
    "cast to float32": (lambda rng, n: (rng.integers(2**26, size=n) / 2**26).astype("f4"), 2**23),
    "32 bits": (lambda rng, n: rng.integers(2**32, size=n) / 2**32, 2**32),
    "15 bits": (lambda rng, n: rng.integers(2**15, size=n) / 2**15, 2**15),
    "midpoints": (lambda rng, n: (rng.integers(2**32, size=n) + 0.5) / 2**32, 2**32),
    "byte midpoints": (lambda rng, n: (rng.integers(256, size=n) + 0.5) / 256, 256),
    "a large prime": (lambda rng, n: rng.integers(2**31 - 1, size=n) / (2**31 - 1), 2**31),
    "a small prime": (lambda rng, n: rng.integers(65537, size=n) / 65537, 65537),
    "float32 prime": (lambda rng, n: (rng.integers(10007, size=n) / 10007).astype("f4"), 10007),
    "a die": (lambda rng, n: rng.integers(6, size=n) / 6, 6),
    "2 decimals": (lambda rng, n: rng.random(n).round(2), 100),
    "float32 decimals": (lambda rng, n: rng.random(n).round(4).astype("f4"), 10**4),
    "7 decimals": (lambda rng, n: rng.random(n, dtype="f4").astype("f8").round(7), 10**6),
    "10 decimals": (lambda rng, n: (rng.integers(2**32, size=n) / 2**32).round(10), 2**32),
    "15 bits to 6 decimals": (lambda rng, n: (rng.integers(2**15, size=n) / 2**15).round(6), 2**15),
    "over RAND_MAX": (lambda rng, n: rng.integers(2**15, size=n) / (2**15 - 1), 2**15),
    "1 decimal": (lambda rng, n: rng.random(n).round(1), 10),
    "fiftieths": (lambda rng, n: rng.integers(50, size=n) / 50, 50),
    "through a CDF": (lambda rng, n: 1 - np.exp(-rng.exponential(size=n)), 2**48),
    "5 figures": (lambda rng, n: significant(rng.random(n), 5), 10**5),
}


@pytest.mark.parametrize("n", [300, 100_000])
@pytest.mark.parametrize("form", COARSE)
def test_coarse_floats_pass_at_their_own_resolution(form, n):
    make, modulus = COARSE[form]
    u = make(np.random.default_rng(0), n)
    report = battery.run(u)
    assert report.modulus == modulus and report.passed, report.summary
    assert battery.read(npy(u)).values.tolist() == take(u, None, None).values.tolist()


def test_the_last_bit_of_a_computed_double_is_biased():
    u = 1 - np.exp(-np.random.default_rng(0).exponential(size=10_000))
    assert not battery.parity(u, terms=1, modulus=2**53).passed


def test_a_stated_modulus_is_kept():
    g = engines.make("minstd_rand")
    sample = take(g.copy().random(500), None, g.modulus)
    assert (sample.modulus, sample.values.tolist()) == (g.modulus, g.raw(500).tolist())


def test_whole_floats_are_integers():
    dice = np.random.default_rng(0).integers(6, size=600)
    assert take(dice.astype(float), None, 6).values.tolist() == dice.tolist()
    assert take((dice % 2).astype(float), None, None).modulus == 2


def test_pythons_own_generator_is_a_source():
    twin = engines.MT19937(7, "python").doubles(100)
    assert take(random.Random(7), 100, None).floats.tolist() == twin.tolist()
    assert len(take(random, 100, None)) == 100


def test_clipping_is_not_mistaken_for_a_coarse_grid():
    assert battery.run(np.random.default_rng(0).random(1000).clip(0, 0.5)).verdict == "fail"


def test_a_generator_of_ones_own_is_read_at_its_resolution():
    class Coarse:
        def random(self, size):
            return np.random.default_rng(0).integers(1000, size=size) / 1000

    assert take(Coarse(), 5000, None).modulus == 1000


@pytest.mark.parametrize("bits", [1, 8, 16, 31, 32, 64])
def test_a_full_word_size_is_inferred(bits):
    values = np.random.default_rng(0).integers(2**bits, size=500, dtype=np.uint64)
    for source in (values, values.tolist()):
        sample = take(source, None, None)
        assert sample.modulus == 2**bits and np.array_equal(sample.values, values)


@pytest.mark.parametrize(
    ("source", "modulus", "error", "message"),
    [
        (np.arange(600) % 6, None, ValueError, "from 0 to 5.*modulus=m"),
        (np.arange(600) % 200, None, ValueError, "modulus=m"),
        ([0] * 100, None, ValueError, "modulus=m"),
        ([1, 6], 6, ValueError, r"source\[1\] is 6, but modulus = 6"),
        ([3, -1], 6, ValueError, r"source\[1\] is -1"),
        ([2**-0.5, 1.0, 3**-0.5, 5**-0.5], None, ValueError, r"source\[1\] is 1.0"),
        ([[1, 2], [3]], None, ValueError, "rows of one length"),
        ([0.5, np.nan], None, ValueError, r"source\[1\] is nan"),
        ([0.5, -np.inf], None, ValueError, r"source\[1\] is -inf"),
        ([0, 1], 1, ValueError, "modulus must be at least 2"),
        ([0, 1], 2.0, TypeError, "modulus must be an integer"),
        (engines.make("randu"), 6, ValueError, "not this generator's"),
        ("randu", None, ValueError, "engines.make"),
        (None, None, TypeError, "source must be"),
        (["a"], None, TypeError, "source must be"),
        (engines.PCG32, None, TypeError, "not the class PCG32"),
        (SimpleNamespace(random=lambda: 5), None, ValueError, "integers need a modulus"),
    ],
)
def test_bad_sources(source, modulus, error, message):
    with pytest.raises(error, match=message):
        battery.run(source, modulus=modulus)
