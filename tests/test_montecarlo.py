import io
import math
import sys
import tracemalloc

import numpy as np
import pytest
from scipy import special, stats

from randviz import engines, montecarlo, samplers, simulations
from randviz._core import progress_bar
from randviz.montecarlo import integrate, midpoint, pi
from tests.samplers.helpers import DEGENERATE, LEVEL, rng

pytestmark = pytest.mark.filterwarnings("error")

BOX = [(0, 1), (1, 3)]
TRUTH = (math.e - 1) * 4
RISING = (lambda u: np.sqrt(u) * [1, 2] + [0, 1], lambda x: x[:, 0] * (x[:, 1] - 1))


def f(x):
    return np.exp(x[:, 0]) * x[:, 1]


def bell(x):
    return np.exp(-(x**2) / 2)


CAUCHY = (lambda u: np.tan(np.pi * (u - 0.5)), lambda x: 1 / (np.pi * (1 + x**2)))
ESTIMATORS = {
    "pi": (pi, math.pi),
    "plain": (lambda g, n: integrate(f, BOX, g, n), TRUTH),
    "antithetic": (lambda g, n: integrate(f, BOX, g, n, method="antithetic"), TRUTH),
    "stratified": (lambda g, n: integrate(f, BOX, g, n, method="stratified"), TRUTH),
    "importance": (
        lambda g, n: integrate(bell, [(1, math.inf)], g, n, importance=CAUCHY),
        math.sqrt(2 * math.pi) * special.ndtr(-1),
    ),
}


@pytest.mark.parametrize("name", ESTIMATORS)
def test_95_percent_intervals_cover_the_truth_that_often(name):
    estimator, truth = ESTIMATORS[name]
    estimates = [estimator(rng(seed), 1000) for seed in range(1000)]

    def covers_95(intervals):
        hits = sum(low <= truth <= high for low, high in intervals)
        return stats.binomtest(hits, len(estimates), 0.95).pvalue > LEVEL

    assert covers_95(e.interval() for e in estimates)
    for wrong in (2**-0.5, 2**0.5):
        reaches = [(e.value, 1.96 * wrong * e.standard_error) for e in estimates]
        assert not covers_95((value - reach, value + reach) for value, reach in reaches)


def test_pi_counts_darts_made_of_consecutive_outputs():
    x, y = engines.make("randu").random((50_000, 2)).T
    share = np.mean(x**2 + y**2 <= 1)
    estimate = pi(engines.make("randu"), 50_000)
    assert estimate.value == 4 * share
    assert estimate.standard_error == pytest.approx(4 * math.sqrt(share * (1 - share) / 50_000))


@pytest.mark.parametrize("offset", [0, 1e9])
def test_integrate_is_the_mean_and_its_standard_error(offset):
    values = 2 * (offset + f(rng().random((50_000, 2)) * [1, 2] + [0, 1]))
    estimate = integrate(lambda x: offset + f(x), BOX, rng(), 50_000)
    assert estimate.value == pytest.approx(values.mean(), rel=1e-12)
    assert estimate.standard_error == pytest.approx(stats.sem(values), rel=1e-9)


@pytest.mark.parametrize("name", ESTIMATORS)
def test_no_digit_depends_on_the_chunk_size(name, monkeypatch):
    estimator = ESTIMATORS[name][0]
    whole, on_grid = estimator(rng(), 1001), midpoint(f, BOX, 11)
    for chunk in (1, 74):
        monkeypatch.setattr(montecarlo.running, "_CHUNK", chunk)
        pieces = estimator(rng(), 1001)
        assert pieces == whole and np.array_equal(pieces.history, whole.history)
        assert midpoint(f, BOX, 11) == on_grid


@pytest.mark.parametrize("name", ["pi", "plain", "antithetic", "importance"])
def test_history_is_what_shorter_runs_give(name):
    estimator = ESTIMATORS[name][0]
    history = estimator(rng(), 70_002).history
    assert history.n[-1] == 70_002 and np.all(np.diff(history.n) > 0)
    for n, value, standard_error in list(zip(*history))[::23]:
        assert estimator(rng(), n) == montecarlo.Estimate(value, standard_error, n)


def test_each_method_removes_the_variance_that_theory_says():
    def error(**options):
        return integrate(np.exp, (0, 1), rng(), 10**5, **options).standard_error * 10**2.5

    variance = (math.e**2 - 1) / 2 - (math.e - 1) ** 2
    covariance = math.e - (math.e - 1) ** 2
    assert error() == pytest.approx(math.sqrt(variance), rel=0.02)
    assert error(method="antithetic") == pytest.approx(math.sqrt(variance + covariance), rel=0.02)
    within = (2 / 10**5) ** 2 / 12 * (math.e**2 - 1) / 2  # width**2 / 12, times the mean of f'**2
    assert error(method="stratified") == pytest.approx(math.sqrt(within), rel=0.02)
    assert (
        error(importance=(lambda u: np.log1p(u * (math.e - 1)), lambda x: np.exp(x) / (math.e - 1)))
        < 1e-12
    )


@pytest.mark.parametrize("method", ["plain", "antithetic", "stratified"])
def test_importance_sampling_goes_with_every_method(method):
    estimate = integrate(RISING[1], BOX, rng(), 100, method=method, importance=RISING)
    assert estimate.value == pytest.approx(1)
    table = samplers.InverseCDF(lambda x: 1 + x, 0, 1)
    estimate = integrate(
        np.exp, (0, 1), rng(), 1000, method=method, importance=(table, table.density)
    )
    assert abs(estimate.value - (math.e - 1)) < 4 * estimate.standard_error < 0.03


@pytest.mark.parametrize(
    ("n", "dim", "used"), [(4, 1, 4), (2001, 3, 2000), (1999, 3, 1800), (100, 70, 64)]
)
def test_stratified_reports_the_points_it_used(n, dim, used):
    seen = []

    def one(x):
        seen.append(len(x))
        return np.ones(len(x))

    estimate = integrate(one, [(0, 1)] * dim, rng(), n, method="stratified")
    assert (estimate.value, estimate.n, sum(seen)) == (1, used, used)


def test_midpoint():
    quarter = midpoint(lambda x: (x**2).sum(axis=1) <= 1, [(0, 1)] * 2, 316)
    assert round(4 * quarter, 4) == 3.1418
    assert midpoint(np.square, (0, 1), 10) == pytest.approx(1 / 3 - 1 / 1200)
    assert midpoint(f, BOX, 300) == pytest.approx(TRUTH, rel=1e-6)


def test_a_short_period_stalls():
    # The darts are (0.3, 0.7) and (0.5, 0.1) for ever, and both hit.
    assert pi(engines.LCG(2, 1, 10, 1), 10**5).value == 4


@pytest.mark.parametrize("name", ESTIMATORS)
def test_a_degenerate_generator_gives_finite_estimates(name):
    for make in DEGENERATE.values():
        estimate = ESTIMATORS[name][0](make(), 100)
        assert math.isfinite(estimate.value + estimate.standard_error)


@pytest.mark.parametrize("name", ESTIMATORS)
def test_memory_does_not_grow_with_n(name):
    tracemalloc.start()
    try:
        ESTIMATORS[name][0](rng(), 2 * 10**6)
        assert tracemalloc.get_traced_memory()[1] < 8 * 10**6  # half a double for each point
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", ESTIMATORS)
def test_a_long_run_shows_progress_and_can_be_interrupted(name, monkeypatch):
    class Impatient:
        calls = 0

        def random(self, size):
            self.calls += 1
            if self.calls == 3:
                raise KeyboardInterrupt
            return rng().random(size)

    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(progress_bar, "DELAY", 0)
    with pytest.raises(KeyboardInterrupt):
        ESTIMATORS[name][0](Impatient(), 10**10)
    assert "0%" in sys.stderr.getvalue() and sys.stderr.getvalue().endswith(" \r")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda g: pi(g, 0), "n must be at least 1"),
        (lambda g: pi(g, 1e6), "n must be an integer"),
        (lambda g: pi(1, 10), "rng must be"),
        (lambda g: pi(g, 10).interval(95), "level must be"),
        (lambda g: integrate(f, BOX, g, 1), "n must be at least 2"),
        (lambda g: integrate(f, BOX, g, 9, method="best"), "method must be one of"),
        (lambda g: integrate("x", BOX, g, 9), "f must be a function"),
        (lambda g: integrate(f, [], g, 9), "bounds must be a .low, high. pair"),
        (lambda g: integrate(f, [(1, 1)], g, 9), "bounds must have low below high"),
        (lambda g: integrate(f, [(0, math.nan)], g, 9), "bounds must have low below high"),
        (lambda g: integrate(f, [(0, math.inf)], g, 9), "bounds must be finite"),
        (lambda g: integrate(np.sum, BOX, g, 9), r"f must map .* \(9, 2\) to shape \(9,\)"),
        (lambda g: integrate(np.exp, BOX, g, 9), "f must map"),
        (lambda g: integrate(np.log, (-1, 0), g, 9), "f must be finite, but it is nan at"),
        (lambda g: integrate(lambda x: 1j * x, (0, 1), g, 9), "result of f must be .* real"),
        (lambda g: integrate(np.exp, (0, 700), g, 99), "too large"),
        (lambda g: integrate(f, BOX, g, 9, importance=np.sqrt), "importance must be"),
        (
            lambda g: integrate(bell, (0, 1), g, 9, importance=(np.sqrt, np.floor)),
            "must be above 0",
        ),
        (lambda g: midpoint(f, BOX, 0), "side must be"),
        (lambda g: midpoint(f, [(0, 1)] * 20, 10), "side = 10 makes"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call(rng())


METHODS = ["plain", "antithetic", "stratified"]


def assert_doubted(estimate):
    assert not estimate.trusted and estimate.doubt
    assert "cannot be trusted" in str(estimate) and estimate.doubt in repr(estimate)
    with pytest.warns(RuntimeWarning, match="cannot be trusted"):
        interval = estimate.interval()
    low, high = interval
    assert low <= estimate.value <= high and "cannot be trusted" in str(interval)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("g", "bounds"),
    [
        (lambda x: (x**2).sum(axis=1) <= 1, [(-1, 1)] * 20),  # no hit
        (lambda x: (x**2).sum(axis=1) <= 1, [(-1, 1)] * 12),  # about three
        (lambda x: 5 + ((x**2).sum(axis=1) <= 1), [(-1, 1)] * 12),
        (lambda x: np.exp(-(x**2).sum(axis=1)), [(-10, 10)] * 8),  # never 0, but one point rules
        (lambda x: np.exp(-(x**2).sum(axis=1)), [(-30, 30)] * 10),  # its squares vanish
        (lambda x: x**-0.9, (0, 1)),  # infinite variance
    ],
)
def test_an_error_bar_that_rests_on_a_handful_says_so(g, bounds, method):
    assert_doubted(integrate(g, bounds, rng(), 10_000, method=method))


def test_every_kind_of_estimate_can_be_doubted():
    assert_doubted(pi(rng(), 5))
    assert_doubted(pi(engines.LCG(2, 1, 10, 1), 10**4))  # no dart misses
    assert_doubted(integrate(bell, [(5000, math.inf)], rng(), 1000, importance=CAUCHY))
    assert_doubted(integrate(lambda x: x < 0.3137, (0, 1), rng(), 1000, method="stratified"))
    assert_doubted(montecarlo.mean_of([0] * 997 + [1] * 3))
    assert_doubted(simulations.system_failure(rng(), 1000, 0.05))
    assert_doubted(simulations.panel_light(rng(), 1000, 0.5, math.pi / 2 + 0.49))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "g",
    [lambda x: 3 * x + 1, np.sin, np.exp, lambda x: 1e9 + x**2]
    + [lambda x, size=size: size * np.exp(x) for size in (1e-120, 1e120)],
)
def test_exact_and_smooth_integrands_are_trusted(g, method):
    estimate = integrate(g, (-1, 1), rng(), 200, method=method)
    assert estimate.trusted and "trusted" not in f"{estimate} {estimate.interval()}"


ROUGH = {
    "a jump on a slope": (lambda x, y: x + (x < 1 / 3), 5 / 6, 1, "stratified", 1000),
    "a small jump": (lambda x, y: x + 0.03 * (x < 1 / 3), 0.51, 1, "stratified", 10_000),
    "a jump near the mirror": (lambda x, y: x < 0.501, 0.501, 1, "antithetic", 100),
    "a slanted edge": (lambda x, y: x + y < 1.001, 1 - 0.999**2 / 2, 2, "antithetic", 100),
    "an edge near a cell's": (lambda x, y: y + (x < 0.501), 1.001, 2, "stratified", 1000),
    "a pole": (lambda x, y: x**-0.75, 4, 1, "plain", 10_000),
    "a mirrored pole": (lambda x, y: x**-0.75, 4, 1, "antithetic", 10_000),
}


@pytest.mark.parametrize("name", ROUGH)
def test_few_runs_are_both_trusted_and_wrong(name):
    g, truth, dim, method, n = ROUGH[name]
    runs = [
        integrate(lambda p: g(p[:, 0], p[:, -1]), [(0, 1)] * dim, rng(seed), n, method=method)
        for seed in range(200)
    ]
    wrong = [run for run in runs if abs(run.value - truth) > 1.96 * run.standard_error]
    assert sum(run.trusted for run in wrong) <= 20


def test_a_jump_that_no_pair_straddles_widens_the_stratified_error_bar():
    for seed in range(50):
        run = integrate(lambda x: x + (x < 1 / 3), (0, 1), rng(seed), 1000, method="stratified")
        assert abs(run.value - 5 / 6) < 1.96 * run.standard_error < 0.003


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("dim", [1, 3])
@pytest.mark.parametrize("g", [np.exp, np.cos, lambda x: np.sin(3 * x)])
def test_smooth_integrands_stay_trusted_for_any_seed(g, method, dim):
    for seed in range(20):
        run = integrate(lambda p: g(p).sum(axis=1), [(-1, 1)] * dim, rng(seed), 1000, method=method)
        assert run.trusted


@pytest.mark.parametrize("method", METHODS)
def test_equal_scores_say_nothing_of_the_error(method):
    for seed in range(50):
        run = integrate(lambda x: x > 0.001, (0, 1), rng(seed), 1000, method=method)
        assert not (run.trusted and run.standard_error == 0)
    everywhere = [(-math.inf, math.inf)]
    assert_doubted(integrate(CAUCHY[1], everywhere, rng(), 1000, importance=CAUCHY, method=method))
    assert montecarlo.mean_of([1] * 50).doubt == "all 50 points scored 1"


@pytest.mark.parametrize("method", METHODS)
def test_an_integrand_may_take_one_argument_for_each_axis(method):
    box = [(0, 1), (1, 3)]
    by_rows = integrate(lambda p: np.hypot(*p.T) * p[:, 0], box, rng(), 1000, method=method)
    assert (
        integrate(lambda x, y, k=1: np.hypot(x, y) * x**k, box, rng(), 1000, method=method)
        == by_rows
    )
    assert montecarlo.midpoint(np.multiply, box, 5) == pytest.approx(2)
    assert montecarlo.midpoint(np.vectorize(lambda x, y: max(x, y)), box, 5) == pytest.approx(4)
    for constant in lambda x, y: 1, lambda p: 1:
        assert montecarlo.midpoint(constant, box, 5) == pytest.approx(2)


def test_an_inverse_cdf_may_return_one_array_for_each_axis():
    importance = lambda u, v: (np.sqrt(u), np.cbrt(v)), lambda x, y: 6 * x * y**2
    run = integrate(lambda x, y: x * y**2, [(0, 1)] * 2, rng(), 100, importance=importance)
    assert run.value == pytest.approx(1 / 6)


def unpacks(p):
    x, y = p
    return x * y


@pytest.mark.parametrize(
    ("f", "advice", "line"),
    [
        (unpacks, "x, y = p.T", "x, y = p"),
        (lambda p: p[0] * p[1], "x, y = p.T", "p[0] * p[1]"),
        (lambda x, y: math.exp(x + y), "np.exp in place of math.exp", "math.exp(x + y)"),
        (lambda x, y: 1 if x < y else 0, "np.where in place of if", "1 if x < y"),
        (lambda x, y: np.linalg.norm([x, y]), "Give it an axis", "norm([x, y])"),
        (lambda x, y: np.sum([x, y]) < 1, "Give it an axis", "sum([x, y])"),
        (lambda x, y: None, "not None", "lambda x, y: None"),
        (lambda x, y, z: x, "takes 3 arguments, but a point has 2", "lambda x, y, z"),
    ],
)
def test_a_slip_in_an_integrand_gets_the_advice_that_fits(f, advice, line):
    with pytest.raises((TypeError, ValueError)) as caught:
        integrate(f, [(0, 1)] * 2, rng(), 100)
    *words, _, theirs = caught.value._render_traceback_()
    assert advice in words[-1] and line in theirs and ("np.exp" in words[-1]) == ("np." in advice)


@pytest.mark.parametrize("hits", [1, 5, 9, 10, 50])
def test_the_doubt_counts_the_hits(hits):
    estimate = montecarlo.mean_of(np.arange(10_000) < hits)
    assert estimate.doubt == f"it rests on only about {hits} of the 10,000 points" * (hits < 10)
