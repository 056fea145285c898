"""A learner's own function in the live pictures."""

import math
import time
from functools import partial

import numpy as np
import pytest
from scipy import stats

from benchmarks import blame
from randviz import engines, explore, labs, samplers
from randviz.explore.frame import yours
from tests.explore.inspection import coordinates, crowding, fingerprint, layers, panels
from tests.labs.cells import run_cell


def lab(name):
    return next(e for e in labs.exercises() if getattr(e.solution, "__name__", "") == name)


def bowl(rng, n):
    points = samplers.sphere(rng, n)
    return np.column_stack([np.abs(points[:, 0]), points[:, 1:]])


def cuts(rng, n, size):
    return (np.arange(size) + samplers.integers(rng, n, 0, size)[:, None]) % size


# An explorer, a right function, and a wrong one with what must be said of it.
NOT = "Chance does not explain that"
CASES = [
    ("disk", lab("ring").solution, lambda rng, n: samplers.ball(rng, n, 3)[:, :2], NOT),
    (
        "disk",
        samplers.ball,
        lambda rng, n: np.abs(samplers.ball(rng, n)),
        "angle is below 90° in 100",
    ),
    ("disk", samplers.ball, lambda rng, n: 2 * rng.random((n, 2)) - 1, "cannot be right"),
    ("sphere", lab("unit_vectors").solution, lab("unit_vectors").buggy, "z is below"),
    ("sphere", samplers.sphere, lambda rng, n: 3 * rng.random((n, 3)), "cannot be right"),
    ("ball", lab("ball_points").solution, lab("ball_points").buggy, "cos φ is between"),
    ("cap", lab("spray").solution, lambda rng, n: samplers.band(rng, n, 0.6, 1), NOT),
    ("cap", samplers.band, lambda rng, n: samplers.sphere(rng, n), "cannot be right"),
    (
        "exponential_waits",
        lab("waits").solution,
        lambda r, n, rate: r.random(n) / rate,
        NOT,
    ),
    ("exponential_waits", samplers.exponential, lab("waits").buggy, "cannot be right"),
    ("box_muller", lab("normal_pairs").solution, lab("normal_pairs").buggy, "x and y depend"),
    (
        "modulo_bias",
        lambda r, n, k: r.integers(k, size=n),
        lambda r, n, m, k: r.integers(m, size=n) % k,
        NOT,
    ),
    (
        "modulo_bias",
        lambda r, n, k: r.integers(k, size=n),
        lambda r, n, k: r.integers(k, size=n) + 1,
        "cannot be",
    ),
    ("shuffle_bias", lab("shuffles").solution, lab("shuffles").buggy, NOT),
    ("shuffle_bias", samplers.permutations, cuts, "second card depends"),
    (
        "shuffle_bias",
        samplers.permutations,
        lambda r, n, size: np.ones((n, size)),
        "cannot be right",
    ),
    ("render", samplers.sphere, bowl, "between 90° and 270° in 0.0%"),
    ("disk", samplers.ball, lambda rng, n: np.tile(samplers.ball(rng, n // 2), (2, 1)), "repeat"),
    (
        "exponential_waits",
        samplers.exponential,
        lambda r, n, rate: np.sort(r.exponential(1 / rate, 2 * n)[n:]),
        "depends on the one",
    ),
    (
        "modulo_bias",
        lambda r, n, k: r.integers(k, size=n),
        lambda r, n, k: np.sort(r.integers(k, size=2 * n)[n:]),
        "depends on the one",
    ),
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("name", "right", "wrong", "words"), CASES, ids=[c[0] for c in CASES])
def test_a_right_function_passes_and_a_wrong_one_is_told_why(name, right, wrong, words):
    view = getattr(explore, name)(yours=right)
    assert "Chance explains that." in view.summary
    before = fingerprint(view)[0]
    view.set(yours=wrong)
    assert (
        words in view.summary and " fails: " in view.summary[:40] and fingerprint(view)[0] != before
    )
    assert crowding(view) == [] and view._display.quick and len(view.summary) < 300
    view.close()


@pytest.mark.parametrize("name", blame.RIGHT)
def test_all_the_tests_together_keep_to_the_level(name, monkeypatch):
    monkeypatch.setattr(yours, "LEVEL", 0.1)
    assert 0 < blame.blamed(name, 400, samples=500) <= 65  # at most 50 are due


def test_too_few_values_get_no_pass_but_can_fail():
    view = explore.modulo_bias(yours=lambda r, n, k: r.integers(k, size=n), m=256, k=100, n=400)
    assert "too few values to judge: that takes 1,000" in view.summary
    view.set(yours=lambda rng, n: np.zeros(n))
    assert "fails" in view.summary and "It takes no m or k" in view.summary
    assert "too few" in explore.ball(yours=lab("ball_points").solution, n=99).summary


def test_the_sample_follows_each_parameter():
    view = explore.exponential_waits(yours=lab("waits").solution, rate=1)
    slow = view.result.wrong
    view.set(rate=4)
    assert view.result.wrong == pytest.approx(slow / 4)


def test_parameters_are_filled_by_name():
    seen = []

    def record(rng, n, k, step=3, *, m):
        seen.append((k, step, m))
        return rng.integers(k, size=n)

    explore.modulo_bias(yours=record, m=32, k=5)
    assert set(seen) == {(5, 3, 32)}


@pytest.mark.parametrize(
    ("start", "body", "words"),
    [
        (
            "rng, n, inner, R",
            "0",
            "no value for R: rename it to one of those on offer (inner, outer)",
        ),
        ("n", "0", "first a generator to draw from"),
        ("", "0", "first a generator to draw from"),
        ("rng, *, n", "0", "first a generator to draw from"),
        ("rng, n, inner, outer", "rng.random(n, 2)", "rng.random((n, 2))"),
        ("rng, n, inner, outer", "rng.beta(2, 1, n), rng.random(n)", "np.column_stack"),
        ("n, rng", "0", "first a generator to draw from"),
        ("rng, inner, outer", "0", "first a generator to draw from"),
        ("rng, n, inner, outer", "rng.random(n), rng.random(n)", "np.column_stack"),
        ("rng, n, inner, outer", "rng.rand(n, 2)", "rng.standard_normal()"),
    ],
)
def test_a_lab_and_its_explorer_give_the_same_advice(start, body, words):
    f = run_cell(f"def f({start}):\n    return {body}")["f"]
    with pytest.raises(ValueError) as fault:
        explore.disk(yours=f)
    for message in str(fault.value), labs.check("ring", f).message:
        assert words in message and message.splitlines()[1].startswith("At line")


@pytest.mark.parametrize(
    "source", [np.random.default_rng, lambda: np.random, lambda: np.random.default_rng(1)]
)
def test_a_function_that_ignores_rng_is_told_so_and_not_judged(source):
    def f(rng, n, d):
        return samplers.sphere(source(), n, d)

    summary = explore.sphere(yours=f, a=5, c=1, m=8).summary
    assert summary == f"Not judged, since {labs.check('unit_vectors', f).message}"


@pytest.mark.parametrize(
    ("cloud", "needs_numpy"),
    [
        (lambda rng, n, d: rng.standard_normal((n, d)), False),
        (lambda rng, n, d: rng.multivariate_normal(np.zeros(d), np.eye(d), n), True),
        (lambda rng, n, d: stats.norm.rvs(size=(n, d), random_state=rng), True),
    ],
)
def test_what_a_lab_accepts_its_explorer_draws(cloud, needs_numpy):
    def f(rng, n, d):
        points = cloud(rng, n, d)
        return points / np.linalg.norm(points, axis=1, keepdims=True)

    assert labs.check("unit_vectors", f)
    view = explore.sphere(yours=f)
    assert "f passes" in view.summary and ("NumPy's own" in view.summary) == needs_numpy
    view.set(generator=np.random.default_rng(3))
    assert np.array_equal(view.result.points, f(np.random.default_rng(3), 2500, 3))
    if needs_numpy:  # a generator that was chosen is never swapped for another
        with pytest.raises(ValueError):
            view.set(generator="randu")


BEGINNER = """
import math
def my_disk(rng, n):
    points = []
    for i in range(n):
        r, angle = {radius}, 2 * math.pi * rng.random()
        points.append((r * math.cos(angle), r * math.sin(angle)))
    return {result}
"""


def beginner(radius="math.sqrt(rng.random())", result="points"):
    return run_cell(BEGINNER.format(radius=radius, result=result))["my_disk"]


def test_a_loop_follows_the_controls_and_stays_through_examples():
    view = explore.disk(yours=beginner())
    assert view.result.crowded == pytest.approx(view.result.even)
    view.controls["preset"].value = "RANDU looks fine here"
    assert view.result.crowded == pytest.approx(view.result.even)
    assert view.call == "explore.disk(generator='randu', yours=my_disk)"
    assert view.controls["preset"].value == "RANDU looks fine here"


def test_strays_are_drawn_where_they_fall_and_marked():
    view = explore.disk(n=200, yours=beginner("2 * rng.random()"))
    left, off = panels(view)[0], np.hypot(*view.result.crowded.T) > 1
    (crosses,) = [mark for mark in left.marks() if mark.get_marker() == "x"]
    assert np.array_equal(coordinates(crosses), view.result.crowded[off]) and left.get_xlim()[1] > 2
    view = explore.sphere(n=50, yours=lambda rng, n: np.full((n, 3), 2))
    assert view._board.scene["limits"] == (-2, 2) and (layers(view)[0] == 2).all()


def test_a_slow_function_gets_a_smaller_n(monkeypatch):
    monkeypatch.setattr(yours, "SECONDS", 0.05)
    view = explore.disk(n=50_000, yours=beginner("sum(range(9999)) * 0 + rng.random()"))
    assert f"n is cut to {len(view.result.even):,}." in view.summary
    assert 16 <= len(view.result.crowded) == len(view.result.even) < 5000


@pytest.mark.parametrize(
    ("change", "words", "line"),
    [
        ({"radius": "rng.random() / 0"}, "ZeroDivisionError", 6),
        ({"radius": "rng.randn()"}, "rng.randn, which is not there: build on rng.random(), ", 6),
        ({"radius": "exit()"}, "exit", 6),
        ({"radius": "input()"}, "input()", 6),
        ({"radius": "sum(1 for _ in iter(int, 1))"}, "never ends", 6),
        ({"radius": "__import__('numpy').sqrt(-rng.random())"}, "gave nan", 6),
        ({"radius": "math.nan"}, "gave nan", 8),
        ({"radius": "1e300"}, "cannot be drawn", 8),
        ({"result": "points[1:]"}, "only 15 of the 16", 8),
        ({"result": "list(zip(*points))"}, "np.column_stack", 8),
        ({"result": "[*points[1:], 0]"}, "all real", 8),
        ({"result": "'points'"}, "all real", 8),
        ({"result": "[(1j, 0)] * n"}, "all real", 8),
        ({"result": "__import__('numpy').ma.masked_less(points, 0)"}, "masked", 8),
        ({"result": "None"}, "returned nothing", 8),
    ],
)
def test_a_fault_names_their_line(change, words, line):
    start = time.thread_time()
    with pytest.raises(ValueError, match=f"At line {line}, in") as fault:
        explore.disk(yours=beginner(**change))
    assert words in str(fault.value) and time.thread_time() - start < 10
    assert len(fault.value._render_traceback_()) == 3


def test_a_fault_in_a_running_explorer_is_a_sentence_over_the_last_picture():
    view = explore.disk(n=100, yours=beginner(result="points[:1000]"))
    before = fingerprint(view)
    view.controls["n"].value = "2000"
    assert "return points[:1000]" in view._board.notes["n"] and fingerprint(view) == before
    view.controls["preset"].value = "Many points"
    assert "should give" in view._board.notes["yours"] and fingerprint(view) == before
    with pytest.raises(ValueError, match="no brackets"):
        explore.disk(yours=[(0, math.pi)])


def waits(rng, n, rate):
    return rng.exponential(1 / rate, n)


def test_a_value_that_partial_fixes_is_not_replaced():
    summary = explore.exponential_waits(yours=partial(waits, rate=1)).summary
    assert "fails" in summary and "was judged for rate = 2." in summary
    assert "has no inner" in labs.check("ring", partial(lab("ring").solution, inner=0.5)).message


def test_a_decorated_function_gets_only_what_it_names():
    def decorated(f):
        return lambda *args, **kwargs: f(*args, **kwargs)

    assert "passes" in explore.disk(yours=decorated(beginner())).summary
    assert "passes" in explore.exponential_waits(yours=decorated(waits), rate=5).summary


def test_a_list_that_outlives_the_call_is_suspected():
    with pytest.raises(ValueError, match="in a new list at each call"):
        explore.exponential_waits(yours=lambda rng, n, x=[]: x.extend(rng.random(n)) or x)


def test_numpys_generator_does_not_stand_in_for_a_slip_that_takes_bad_luck():
    unlucky = engines.make("pcg32").random(100)[-1]

    def f(rng, n, rate):
        return [-math.log(0 if u == unlucky else 1 - u) / rate for u in rng.random(n)]

    with pytest.raises(ValueError, match="raised ValueError"):
        explore.exponential_waits(yours=f)


def test_a_hundred_from_sixteen_goes_into_modulo_bias():
    view = explore.modulo_bias(yours=lab("percentiles").solution, m=16, k=100)
    assert "passes" in view.summary and "outputs from 0 to 15" in view.summary
    assert view.result.shares.sum() == 256 and crowding(view) == []
    view.set(yours=lambda rng, n: (16 * rng.raw(n) + rng.raw(n)) % 100)
    assert "fails" in view.summary
    with pytest.raises(ValueError, match="k must be at most m = 16"):
        view.set(yours=None)
