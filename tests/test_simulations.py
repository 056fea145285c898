"""Each model against an exact answer, a limit, or a second implementation."""

import math
from itertools import islice, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from randviz import engines, samplers, simulations

pytestmark = pytest.mark.filterwarnings("error")


def pcg(seed=1):
    return engines.make("pcg32", seed)


def near(results, truth):
    return abs(np.mean(results) - truth) < 4 * stats.sem(results)


def after(steps, *args, **options):
    return next(islice(simulations.flock(*args, **options), steps, None))


def test_queue_agrees_with_a_clock():
    clock, free, waits = 0, 0, []
    for service, gap in samplers.exponential(pcg(), 1000).reshape(-1, 2):
        waits.append(max(free - clock, 0))
        free, clock = clock + waits[-1] + service, clock + gap / 0.9
    assert simulations.queue(pcg(), 500, 0.9) == pytest.approx(waits, abs=1e-9)
    assert simulations.queue(pcg(), 20, 0.9) == pytest.approx(waits[:20], abs=1e-9)
    assert [simulations.queue(pcg(), n, 0.9).tolist() for n in (0, 1)] == [[], [0]]


@pytest.mark.parametrize("load", [0.3, 0.8])
@pytest.mark.parametrize(("service", "second_moment"), [("exponential", 2), ("constant", 1)])
def test_queue_obeys_pollaczek_khinchine(load, service, second_moment):
    rng = pcg()
    waits = np.array([simulations.queue(rng, 20_000, load, service=service) for _ in range(30)])
    means, exact = waits[:, 1000:].mean(axis=1), load * second_moment / (2 * (1 - load))
    assert near(means, exact) and not near(means, 1.2 * exact)
    assert near((waits[:, 1000:] == 0).mean(axis=1), 1 - load)


@pytest.mark.parametrize("angle", [0, math.pi / 4])
@pytest.mark.parametrize("alpha", [0.5, 1, 1.5, 1.99, 2])
def test_a_walk_is_stable_along_every_direction(alpha, angle):
    paths = simulations.walk(pcg(), 8, alpha, walkers=20_000)
    assert paths.shape == (20_000, 9, 2) and not paths[:, 0].any()
    x = paths[:, -1] @ [math.cos(angle), math.sin(angle)] / 8 ** (1 / alpha)
    for t in (0.3, 1, 2):
        assert near(np.cos(t * x), math.exp(-(t**alpha))) and near(np.sin(t * x), 0)


def test_independent_cauchy_coordinates_would_fail_along_the_diagonal():
    diagonal = [0.5**0.5] * 2
    right = simulations.walk(pcg(), 1, 1, walkers=5000)[:, 1] @ diagonal
    wrong = samplers.stable(pcg(), 10_000, 1).reshape(-1, 2) @ diagonal
    assert stats.kstest(right, "cauchy").pvalue > 1e-3
    assert stats.kstest(wrong, "cauchy").pvalue < 1e-9


@given(st.lists(st.integers(-(2**62), 2**62) | st.integers(0, 3), max_size=40), st.booleans())
def test_quicksort_sorts_a_copy(items, random):
    array = np.array(items, dtype=np.int64)
    result = simulations.quicksort(array, pcg() if random else None)
    assert result.items.tolist() == sorted(items) and array.tolist() == items
    _, start, stop, pivot = result.splits.T
    assert result.comparisons == (stop - start - 1).sum()
    assert ((start <= pivot) & (pivot < stop)).all()


def mean_comparisons(n):
    return 2 * (n + 1) * sum(1 / k for k in range(1, n + 1)) - 4 * n


def test_quicksort_costs_what_theory_says():
    every_order = [simulations.quicksort(p).comparisons for p in permutations(range(6))]
    assert np.mean(every_order) == pytest.approx(mean_comparisons(6))
    assert simulations.quicksort(range(3000)).comparisons == 3000 * 2999 // 2
    assert simulations.quicksort([7] * 100).comparisons == 99
    rng = pcg()
    counts = [simulations.quicksort(range(30), rng).comparisons for _ in range(500)]
    assert near(counts, mean_comparisons(30))


def test_a_flock_follows_its_rule_bird_by_bird():
    rng = pcg()
    before, now = islice(simulations.flock(rng.copy(), 40, 0.3, size=4, speed=0.5), 2)
    rng.jump(3 * 40)
    for place, moved, u in zip(before.positions, now.positions, rng.random(40)):
        gaps = (before.positions - place + 2) % 4 - 2
        x, y = before.headings[np.hypot(*gaps.T) <= 1].sum(axis=0)
        angle = math.atan2(y, x) + 0.3 * math.pi * (2 * u - 1)
        step = 0.5 * np.array([math.cos(angle), math.sin(angle)])
        assert moved == pytest.approx((place + step) % 4, abs=1e-5)


def test_a_flock_meets_its_three_limits():
    def orders(n, noise, **options):
        return [b.order for b in islice(simulations.flock(pcg(), n, noise, **options), 5, 305)]

    assert 0.999 < orders(100, 0)[-1] <= 1
    assert near(orders(100, 1), math.sqrt(math.pi / 400))
    assert np.mean(orders(200, 0.5, size=1)) == pytest.approx(2 / math.pi, abs=0.01)


def test_only_the_bug_favours_a_direction():
    def agreement(average):
        flocks = [after(20, pcg(seed), 50, 0.1, size=3, average=average) for seed in range(40)]
        return np.mean([birds.headings[:, 0] for birds in flocks])

    assert abs(agreement("vectors")) < 4 * math.sqrt(0.5 / 40)
    assert agreement("angles") > 0.9


@pytest.mark.parametrize("noise", [0, 0.5])
@pytest.mark.parametrize("average", ["vectors", "angles"])
def test_a_flight_survives_another_machines_last_bits(monkeypatch, noise, average):
    here = after(400, pcg(), 60, noise, average=average)
    rng = np.random.default_rng(1)
    for name in ("sin", "cos", "arctan2"):

        def sloppy(*args, f=getattr(np, name)):  # noqa: B008
            return f(*args) * (1 + 2.0**-52 * rng.integers(-2, 3, len(args[0])))

        monkeypatch.setattr(np, name, sloppy)
    assert np.array_equal(after(400, pcg(), 60, noise, average=average), here)


def test_changing_a_step_does_not_change_the_flight():
    flight = simulations.flock(pcg(), 10, 0.2)
    for array in next(flight):
        array[:] = 0
    assert np.array_equal(next(flight), after(1, pcg(), 10, 0.2))


@pytest.mark.parametrize("half_angle", [0.1, 0.8, 1.4, math.pi / 2])
@pytest.mark.parametrize("tilt", [0, 0.5, 1.2, math.pi / 2, 2, 2.9, math.pi])
def test_light_agrees_with_quadrature(half_angle, tilt):
    turn = (np.arange(2000) + 0.5) * np.pi / 2000

    def ring(polar):
        cosines = np.sin(polar) * np.cos(turn) * np.sin(tilt) + np.cos(polar) * np.cos(tilt)
        return 2 * np.pi * np.sin(polar) * cosines.clip(0).mean()

    truth = integrate.quad(ring, 0, half_angle, epsabs=1e-6)[0]
    assert simulations.exact_panel_light(half_angle, tilt) == pytest.approx(truth, abs=1e-5)
    estimate = simulations.panel_light(pcg(), 20_000, half_angle, tilt)
    assert abs(estimate.value - truth) <= 4 * estimate.standard_error + 1e-9


def test_light_intervals_cover():
    rng, truth = pcg(), math.pi * (1 + math.cos(1)) / 2
    intervals = [simulations.panel_light(rng, 300, math.pi / 2, 1).interval() for _ in range(600)]
    covered = sum(low < truth < high for low, high in intervals)
    assert stats.binomtest(covered, 600, 0.95).pvalue > 1e-3


@pytest.mark.parametrize("seed", [*range(1, 9), 12345, 2**31 - 1])
def test_randu_floods_the_mine_and_pcg_does_not(seed):
    n, p = 10**6, 0.05
    right = simulations.system_failure(pcg(seed), n, p)
    wrong = simulations.system_failure(engines.make("randu", seed), n, p)
    assert abs(right.value - p**3) < 4 * right.standard_error
    assert wrong.value - p**3 > 6 * wrong.standard_error
    assert abs(wrong.value - 11 / 108 * p**2) < 4 * wrong.standard_error


def test_randu_is_right_for_two_parts():
    estimate = simulations.system_failure(engines.make("randu"), 10**5, 0.05, parts=2)
    assert abs(estimate.value - 0.05**2) < 4 * estimate.standard_error


@pytest.mark.parametrize(
    "make",
    [
        lambda: np.random.default_rng(1),
        lambda: engines.LCG(2, 0, 8, 0),
        lambda: engines.LCG(2, 1, 10, 1),
        lambda: engines.LCG(1, 0, 2**128, 2**128 - 1),
    ],
)
def test_any_generator_gives_finite_results(make):
    light = simulations.panel_light(make(), 50, 1, 1)
    results = [
        simulations.queue(make(), 50, 0.8),
        *(simulations.walk(make(), 50, alpha) for alpha in (0.1, 1, 2 - 1e-12, 2)),
        simulations.quicksort(range(50), make()).items,
        after(10, make(), 20, 0.5),
        (light.value, light.standard_error),
        simulations.system_failure(make(), 50, 0.5).value,
    ]
    assert all(np.isfinite(result).all() for result in results)


GOOD = {
    simulations.queue: {"n": 5, "load": 0.5},
    simulations.walk: {"n": 5},
    simulations.quicksort: {"items": [2, 1]},
    simulations.flock: {"n": 5, "noise": 0.5},
    simulations.panel_light: {"n": 5, "half_angle": 1, "tilt": 1},
    simulations.system_failure: {"n": 5, "p": 0.5},
}
BAD = {
    simulations.queue: {"n": [-1, 2.5, 10**12], "load": [0, math.nan], "service": ["fast"]},
    simulations.walk: {"n": [-1, 10**12], "alpha": [0, 2.1], "walkers": [0]},
    simulations.quicksort: {"items": [3, "abc", [[1, 2]], [math.nan], range(10**5), [1, None]]},
    simulations.flock: {
        "n": [0, 10**5],
        "noise": [-0.1, 2],
        "size": [0],
        "speed": [-1],
        "average": ["median"],
    },
    simulations.panel_light: {"n": [1, 10**12], "half_angle": [30], "tilt": [-1, 45]},
    simulations.system_failure: {"n": [0], "p": [1.5, "0.1"], "parts": [0]},
}


@pytest.mark.parametrize("model", GOOD, ids=lambda model: model.__name__)
def test_bad_arguments_are_named_at_once(model):
    for name, values in (BAD[model] | {"rng": [1]}).items():
        for value in values:
            with pytest.raises((ValueError, TypeError), match=f"^{name} "):
                model(**{"rng": pcg(), **GOOD[model], name: value})
