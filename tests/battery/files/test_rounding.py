"""Digits lost in saving are not the generator's fault, and do not hide its faults."""

import numpy as np
import pytest
from scipy import stats

from randviz import engines
from randviz.battery.files import read, run_file
from tests.battery.files.test_forms import npy

N = 50_000


def printed(form):
    return lambda x: "\n".join([form % value for value in x.tolist()]).encode()


def shortest_float32(x):
    return "\n".join(x.astype(np.float32).astype(str)).encode()


def draw(modulus, n=N):
    return np.random.default_rng(1).integers(0, modulus, n, dtype=np.uint64)


@pytest.mark.parametrize(
    ("modulus", "divisor", "save"),
    [
        (2**31, 2**31, printed("%.17g")),
        (2**31, 2**31 - 1, printed("%.12f")),
        (2**15, 2**15 - 1, printed("%f")),
        (2**23, 2**23, shortest_float32),
        (2**48, 2**48, printed("%.15g")),
        (233280, 233280, printed("%.15g")),
        (65537, 65537, printed("%f")),
        (2**15, 2**15 - 1, lambda x: printed("%f")(x.astype(np.float32))),
        (10**8 + 7, 10**8 + 7, npy),
    ],
)
def test_a_generators_integers_are_recovered_from_fractions(modulus, divisor, save):
    k = draw(modulus, 5000)
    stream = read(save(k / divisor))
    assert (stream.values.tolist(), stream.modulus) == (k.tolist(), modulus)


@pytest.mark.parametrize(("bits", "kept", "save"), [(24, 23, shortest_float32), (53, 48, npy)])
def test_a_full_float_loses_its_last_bits_unless_the_width_is_stated(bits, kept, save):
    k = draw(2**bits, 5000)
    assert read(save(k / 2**bits)).values.tolist() == (k >> bits - kept).tolist()
    assert read(save(k / 2**bits), bits=bits).values.tolist() == k.tolist()


def test_randu_fails_on_ten_thousand_values_of_five_digits():
    result = run_file(printed("%.5g")(engines.make("randu").random(10_000)))
    assert result["serial_3d"].passed is False


def test_a_few_values_are_not_fitted_to_a_grid_by_luck():
    for seed in range(100):
        assert read(printed("%f")(np.random.default_rng(seed).random(20))).modulus == 10**6


def test_half_steps_and_a_stated_modulus():
    k = draw(2**32, 1000)
    assert read(npy((k + 0.5) / 2**32)).values.tolist() == k.tolist()
    k = draw(233280, 1000)
    assert read(printed("%f")(k / 233280), modulus=233280).values.tolist() == k.tolist()


LOSSY = {
    "five digits": (printed("%.5g"), True),
    "two decimals": (printed("%.2f"), True),
    "float32": (lambda x: npy(x.astype(np.float32)), True),
    "float32 as text": (shortest_float32, True),
    "integers to five digits": (printed("%.5g"), False),
    "integers as float32 text": (shortest_float32, False),
    "integers as float32": (lambda x: npy(x.astype(np.float32)), False),
}


@pytest.mark.parametrize("name", LOSSY)
def test_rounding_neither_fails_a_good_generator_nor_saves_randu(name):
    save, divide = LOSSY[name]
    for engine, good in ((engines.make("mt19937"), True), (engines.make("randu"), False)):
        result = run_file(save(engine.random(N) if divide else engine.raw(N)))
        assert result.passed is good
        assert "tested" in " ".join(result.input.notes)


@pytest.mark.parametrize("form", ["%.18e", "%.15g", "%r", "%.0f"])
def test_64_bits_through_doubles_keep_their_leading_bits(form):
    k = draw(2**64, 5000)
    stream = read(printed(form)(k.astype(float)))
    assert stream.modulus >= 2**32
    assert np.abs(stream.values / stream.modulus - k / 2**64).max() < 2**-30


def significant(x, digits):
    """What printing to so many digits and reading back does, without a million strings."""
    scale = 10.0 ** (digits - 1 - np.floor(np.log10(x)))
    return np.where(scale >= 1, np.rint(x * scale) / scale, np.rint(x * scale) * np.rint(1 / scale))


@pytest.mark.parametrize(
    "save",
    [
        lambda u: significant(u, 2),
        lambda u: significant(u, 3),
        lambda u: significant(u, 5),
        lambda u: u.round(2),
        lambda u: u.astype(np.float32),
        lambda u: significant(np.ceil(u * 2**32), 3),
        lambda u: significant(np.ceil(u * 2**32), 9),
        lambda u: np.floor(u * 2**32).astype(np.float32),
    ],
)
def test_rounding_leaves_no_bias_in_a_million_values(save):
    stream = read(npy(save(np.random.default_rng(2).random(2**20))))
    values = stream.values.astype(np.int64)
    for cells in (2, 10, min(stream.modulus, 1000)):  # the last digits, where rounding bites
        sizes = (stream.modulus - np.arange(cells) + cells - 1) // cells
        expected = sizes / stream.modulus * len(values)
        assert stats.chisquare(np.bincount(values % cells), expected).pvalue > 1e-4


def test_plain_rounding_would_be_biased():
    x = significant(np.random.default_rng(2).random(2**20), 3)
    assert stats.chisquare(np.bincount(np.rint(x * 1000).astype(int) % 2)).pvalue < 1e-10


@pytest.mark.parametrize("step", [2**8, 1000])
def test_stuck_low_digits_are_not_excused_as_rounding(step):
    assert not run_file(npy(draw(2**32) // step * step)).passed


@pytest.mark.parametrize("value", ["7", "0.5", "0.123", "0"])
def test_a_constant_fails(value):
    assert run_file(f"{value}\n".encode() * 2000).verdict == "fail"
