import itertools
import math

import numpy as np
import pytest
from scipy import stats

from randviz import battery, engines
from randviz.battery import tails


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_chi_square_against_scipy(rng):
    values = rng.integers(1000, size=5000)
    counts = np.histogram(values, 20, (0, 1000))[0]
    result = battery.chi_square(values, bins=20, modulus=1000)
    assert result.observed.tolist() == counts.tolist()
    assert (result.statistic, result.p_value) == pytest.approx(tuple(stats.chisquare(counts)))


def test_bins_that_do_not_divide_the_modulus_get_exact_shares(rng):
    result = battery.chi_square(rng.integers(6, size=60_000), bins=4, modulus=6)
    assert result.expected == pytest.approx([20_000, 10_000, 20_000, 10_000])
    assert result.passed
    assert stats.chisquare(result.observed).pvalue < 1e-100  # equal shares would fail a fair die


@pytest.mark.parametrize("n", [40, 190])
def test_a_short_sample_is_counted_face_by_face(rng, n):
    rolls = rng.choice(20, n, p=[0.09, 0.01] * 10)
    exact = stats.chisquare(np.bincount(rolls, minlength=20))
    assert battery.chi_square(rolls, modulus=20).p_value == pytest.approx(exact.pvalue)


def test_too_good_a_fit_fails():
    result = battery.chi_square(engines.LCG(5, 1, 256), 2560)
    assert result.p_value == 1 and result.passed is False and "too good" in result.summary


def test_an_exact_tie_of_heads_and_tails_is_not_too_good():
    result = battery.chi_square("01" * 50)
    assert result.passed
    assert result.p_too_good == pytest.approx(stats.binom.pmf(50, 100, 0.5), rel=0.01)


def test_sparse_triples_keep_their_level():
    rng = np.random.default_rng(0)
    results = [battery.serial(rng, 3 * 13**3 + 3, dim=3) for _ in range(1000)]
    assert results[0].observed.shape == (13, 13, 13)
    assert stats.kstest([result.p_value for result in results], "uniform").pvalue > 0.001


def test_serial_counts_against_a_histogram(rng):
    u = rng.random(3002)
    expected = np.histogramdd(u[:3000].reshape(-1, 3), 4, [(0, 1)] * 3)[0]
    result = battery.serial(u, dim=3, bins=4)
    assert np.array_equal(result.observed, expected)
    assert result.p_value == pytest.approx(stats.chisquare(expected.ravel()).pvalue)


def test_randu_passes_in_pairs_and_fails_in_triples():
    assert battery.serial(engines.make("randu"), dim=2).passed
    assert battery.serial(engines.make("randu"), dim=3).p_value < 1e-100


@pytest.mark.parametrize("n", [20, 100, 5000])
@pytest.mark.parametrize("power", [1, 1.1])
def test_kolmogorov_smirnov_against_scipys_exact_law(rng, n, power):
    u = rng.random(n) ** power
    result, exact = battery.kolmogorov_smirnov(u), stats.kstest(u, "uniform", method="exact")
    assert result.statistic == pytest.approx(exact.statistic, abs=1e-6)
    assert result.p_value == pytest.approx(exact.pvalue, rel=0.02)


@pytest.mark.parametrize(("n", "decimals"), [(5, 2), (6, 1), (20, 2), (100, 1), (300, 2)])
def test_kolmogorov_smirnov_on_a_short_list_is_the_textbooks(rng, n, decimals):
    u = rng.random(n).round(decimals).tolist()
    result, exact = battery.kolmogorov_smirnov(u), stats.kstest(u, "uniform", method="exact")
    assert (result.statistic, result.p_value) == pytest.approx((exact.statistic, exact.pvalue))
    assert battery.kolmogorov_smirnov(u, 4).needs == 5


@pytest.mark.parametrize("u", [[0.0] * 5, [0.44, 0.81, 0.14, 0.05, 0.93]])
@pytest.mark.parametrize("given", [list, iter])
def test_kolmogorov_smirnov_guesses_no_grid_from_five_floats(u, given):
    result, exact = battery.kolmogorov_smirnov(given(u)), stats.kstest(u, "uniform")
    assert (result.statistic, result.p_value) == pytest.approx((exact.statistic, exact.pvalue))


def test_kolmogorov_smirnov_allows_for_steps(rng):
    assert battery.kolmogorov_smirnov(rng.integers(10, size=5000) / 10).passed
    rolls = rng.integers(6, size=10_000)
    assert battery.kolmogorov_smirnov(rolls, modulus=6).passed
    assert stats.kstest(rolls / 6, "uniform").pvalue < 1e-100


def test_autocorrelation_finds_the_lag(rng):
    u = rng.random(20_000)
    u[3::10] = u[::10]
    result = battery.autocorrelation(u)
    assert result.passed is False and "at lag 3" in result.summary
    assert result.statistic == pytest.approx(np.corrcoef(u[:-3], u[3:])[0, 1], abs=0.005)


def test_a_bias_is_no_correlation(rng):
    rolls = rng.choice(6, 300, p=[0.05] * 5 + [0.75])
    result = battery.autocorrelation(rolls, modulus=6)
    exact = [np.corrcoef(rolls[:-k], rolls[k:])[0, 1] for k in result.x]
    assert result.passed and result.observed == pytest.approx(exact, abs=0.02)
    for extreme in (np.sort(rolls), [5] * 300, [0, 5] * 150):
        assert 0.9 < abs(battery.autocorrelation(extreme, modulus=6).statistic) <= 1


def test_runs_against_groupby(rng):
    flips = rng.integers(2, size=200)
    lengths = [len(list(run)) for _, run in itertools.groupby(flips)]
    result = battery.runs(flips)
    assert result.statistic == len(lengths) and result.data["longest"] == max(lengths)
    assert result.observed.tolist() == [lengths.count(length) for length in result.x]
    assert result.p_value == pytest.approx(stats.binomtest(len(lengths) - 1, 199).pvalue)


def test_expected_runs_of_each_length():
    # Each run is one place where the run starts, so the means must add up to all runs and flips.
    result = battery.runs("0" * 30)
    assert result.expected.sum() == pytest.approx(31 / 2)
    assert result.expected @ result.x == pytest.approx(30)


def test_gaps_against_a_loop(rng):
    u, lengths, wait = rng.random(5000), [], 0
    for value in u:
        if 0.25 <= value < 0.75:
            lengths.append(wait)
        wait = 0 if 0.25 <= value < 0.75 else wait + 1
    result = battery.gaps(u, low=0.25, high=0.75)
    assert result.observed.tolist() == np.bincount(np.minimum(lengths, result.x[-1])).tolist()
    assert result.expected[:-1] == pytest.approx(len(lengths) * stats.geom.pmf(result.x[1:], 0.5))
    assert result.expected.sum() == pytest.approx(len(lengths))


def test_gaps_fails_a_stream_that_never_visits():
    assert battery.gaps(np.full(1000, 9), modulus=10).passed is False


@pytest.mark.parametrize(("modulus", "terms"), [(3, 1), (3, 2), (5, 3), (6, 2)])
def test_parity_expects_what_enumeration_gives(modulus, terms):
    every = np.tile(list(itertools.product(range(modulus), repeat=terms)), (10, 1))
    result = battery.parity(every, terms=terms, modulus=modulus)
    assert result.observed == pytest.approx(result.expected)


def test_collisions_against_a_set(rng):
    values = rng.integers(10**6, size=10_000)
    result = battery.collisions(values, modulus=10**6)
    assert result.statistic == len(values) - len(set(values))
    assert result.expected[0] == pytest.approx(sum(1 - (1 - 1e-6) ** i for i in range(10_000)))


def test_a_full_period_generator_repeats_too_seldom():
    result = battery.collisions(engines.make("numerical_recipes"), 2**19)
    assert result.statistic == 0 and result.p_value == pytest.approx(2 * math.exp(-32), rel=0.01)


@pytest.mark.parametrize("k", [0, 1, 7, 12, 39, 40])
def test_exact_tails_against_scipy(k):
    for ours, law in (
        (tails.binomial(k, 40, 0.3), stats.binom(40, 0.3)),
        (tails.poisson(k, 9.5), stats.poisson(9.5)),
    ):
        assert ours == pytest.approx(min(1, 2 * law.cdf(k), 2 * law.sf(k - 1)), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("test", "options", "message"),
    [
        (battery.chi_square, {"bins": 1}, "bins must be at least 2"),
        (battery.chi_square, {"n": -1}, "n must be at least 0"),
        (battery.serial, {"dim": 3, "bins": 1000}, "bins must be at least 2 and at most 101"),
        (battery.gaps, {"low": 0.5, "high": 0.5}, r"\[low, high\) must hold"),
        (battery.autocorrelation, {"lags": 0}, "lags must be at least 1"),
    ],
)
def test_bad_options(rng, test, options, message):
    with pytest.raises(ValueError, match=message):
        test(rng, **options)
