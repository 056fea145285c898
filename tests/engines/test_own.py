"""A learner's generator, in each style that learners write, wherever a generator goes."""

import random
from itertools import count, cycle

import numpy as np
import pytest

from randviz import battery, engines, montecarlo, samplers, simulations
from randviz.engines import YourCodeError, as_engine
from randviz.theory.recovery import lcg_behind
from tests.engines.styles import STYLES, lcg, lehmer
from tests.labs.cells import run_cell

USES = [
    lambda g: samplers.normal(g, 40_001),
    lambda g: samplers.sphere(g, 50),
    lambda g: montecarlo.pi(g, 1000).value,
    lambda g: montecarlo.integrate(np.exp, (0, 1), g, 1000).value,
    lambda g: battery.serial(g, 5000).statistic,
    lambda g: simulations.panel_light(g, 100, 0.5, 0.5).value,
]


@pytest.mark.parametrize("style", STYLES)
def test_every_style_gives_what_the_same_engine_gives(style):
    for use in USES:
        assert use(STYLES[style]()) == pytest.approx(use(lehmer()), rel=1e-8)
    assert np.array_equal(
        samplers.integers(STYLES[style](), 99, 1, 7), samplers.integers(lehmer(), 99, 1, 7)
    )


@pytest.mark.parametrize("style", STYLES)
def test_copies_repeat_the_values_and_no_value_is_lost(style):
    engine, truth = as_engine(STYLES[style]()), lehmer().random(3000)
    assert engine.random(5) == pytest.approx(truth[:5])
    twin = engine.copy()
    assert [engine.random() for _ in range(100)] == pytest.approx(truth[5:105])
    assert twin.random(2995) == pytest.approx(truth[5:])
    assert engine.random(95) == pytest.approx(truth[105:200])


@pytest.mark.parametrize("m", [16, 2**32, 2**64, 2**89 - 1])
def test_integers_need_a_modulus_and_then_stay_exact(m):
    a = 6364136223846793005
    with pytest.raises(YourCodeError, match=r"as_engine\(your_generator, modulus=m\)"):
        samplers.uniform(lcg(a, 3, m, 1), 10**7)
    engine, truth = as_engine(lcg(a, 3, m, 1), modulus=m), engines.LCG(a, 3, m, 1)
    assert engine.copy().raw(500).tolist() == engine.raw(500).tolist() == truth.raw(500).tolist()
    theirs = battery.runs(lcg(a, 3, m, 1), 500, modulus=m)
    assert theirs.statistic == battery.runs(engines.LCG(a, 3, m, 1), 500).statistic


def test_the_battery_does_not_blame_the_empty_bits_of_a_float():
    good = engines.make("pcg32")
    assert battery.parity(lambda: next(good) / 2**32, 5000).passed
    assert battery.parity(as_engine(lambda: next(good) / 2**32), 5000).passed


def test_the_battery_tests_as_many_values_as_a_generator_has():
    assert "700 values" in battery.runs(random.Random(k).random() for k in range(700)).summary


@pytest.mark.parametrize(
    ("source", "words", "line"),
    [
        ("x = 1\ndef g():\n  x = 3 * x % 7\n  return x / 7", "UnboundLocalError", "x = 3 * x % 7"),
        ("def g():\n  x = 1", "gave None.*return missing", "def g():"),
        ("def g():\n  return 1.0", r"1.0.*floats in \[0, 1\)", "return 1.0"),
        ("def g():\n  return [0.1, 0.2]", "one at a time", "return [0.1, 0.2]"),
        ("def g():\n  return '0.5'", "gave '0.5'", "return '0.5'"),
        ("def f(x):\n while 1:\n  x = 5 * x\n  yield x / 16\ng = f(1)", "Is a % missing", "yield"),
        ("def f():\n for k in range(9):\n  yield k / 9\ng = f()", "came to an end", "for k in"),
        ("def g():\n  yield 0.5", r"Call it: g\(", ""),
        ("def g(x):\n  return 3 * x % 7", r"engines.Custom\(g, seed, modulus\)", "def g(x):"),
        ("class G:\n  def next(self): return 0.5\ng = G()", "function or method", ""),
    ],
)
def test_a_slip_shows_as_a_sentence_and_their_line(source, words, line):
    with pytest.raises((YourCodeError, TypeError), match=words) as caught:
        montecarlo.pi(run_cell(source)["g"], 10**6)
    shown = caught.value._render_traceback_()
    assert len(shown) == (3 if line else 1) and line in shown[-1]


def test_an_integer_beyond_the_modulus_is_named():
    with pytest.raises(YourCodeError, match="gave 6, but modulus = 6 allows only 0 to 5"):
        as_engine(count(), modulus=6).raw(100)


@pytest.mark.parametrize("acm", [(3, 1, 7), (5, 3, 16), (48271, 0, 2**31 - 1), (5**27, 1, 2**64)])
def test_an_lcg_is_recovered_with_its_seed(acm):
    found = lcg_behind(as_engine(lcg(*acm, 1), acm[2]))
    assert found.determined and repr(found.engine) == repr(engines.LCG(*acm, 1))


def test_recovery_claims_no_more_than_the_outputs_show():
    # (2, 1) and (7, 6) both give 3, 7, 5, 1. Only a step function can tell them apart.
    assert not lcg_behind(as_engine(lcg(7, 6, 10, 1), 10)).determined
    found = lcg_behind(engines.Custom(lambda x: (7 * x + 6) % 10, 1, 10))
    assert (found.determined, found.a, found.c) == (True, 7, 6)
    late = (x ^ (k == 9000) for k, x in enumerate(lcg(69069, 1, 2**32, 1)))
    assert lcg_behind(as_engine(late, 2**32)).engine is None
    assert "its modulus is 100" in lcg_behind(as_engine(lcg(5, 3, 16, 1), 100)).message
    three = cycle([1, 5, 7])  # a = 4, c = 1, m = 14 gives these
    assert "No a, c and m" in lcg_behind(as_engine(three, 10)).message


@pytest.mark.parametrize("acm", [(45, 0, 64), (3141592653, 0, 2**32), (5**17, 0, 2**40)])
def test_of_several_rules_that_fit_the_multiplicative_one_is_given(acm):
    found = lcg_behind(as_engine(lcg(*acm, 7), acm[2]))
    assert not found.determined and repr(found.engine) == repr(engines.LCG(*acm, 7))


def test_a_seed_parameter_is_not_given_a_count():
    class Seeded:
        g = lehmer()

        def random(self, seed=None):
            assert seed is None
            return self.g.random()

    assert montecarlo.pi(Seeded(), 500) == montecarlo.pi(lehmer(), 500)


def test_a_class_with_only_next_is_a_generator():
    class Next:
        g = lehmer()

        def __next__(self):
            return self.g.random()

    assert montecarlo.pi(Next(), 500) == montecarlo.pi(lehmer(), 500)


def test_the_float_that_is_out_of_range_is_the_one_named():
    with pytest.raises(YourCodeError, match="gave 1.0, but"):
        as_engine(iter([0.1, 0.5, 1.0]), modulus=10).random(3)
