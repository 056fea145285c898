"""A learner's own generator in the live pictures."""

import numpy as np
import pytest

from randviz import engines, explore, theory
from randviz._notebook import guard
from randviz.engines import YourCodeError, as_engine
from tests.engines.styles import STYLES, A, M, lcg, lehmer
from tests.explore.inspection import crowding, fingerprint
from tests.labs.cells import run_cell


@pytest.mark.parametrize("style", STYLES)
def test_every_style_is_drawn_the_same_each_time_and_known_for_an_lcg(style):
    view, truth = explore.lattice(generator=STYLES[style]()), explore.lattice(generator=lehmer())
    assert view.summary.startswith(truth.summary) and f"a = {A}, c = 0" in view.summary
    first = fingerprint(view)
    view.set(n=5000)
    view.set(n=3000)
    assert fingerprint(view) == first and np.array_equal(view.result.points, truth.result.points)


def test_a_class_is_not_advanced():
    mine = STYLES["class"]()
    explore.noise(generator=mine)
    assert mine.x == 7


@pytest.mark.parametrize("acm", [(3, 1, 7), (A, 0, M), (A, 11, 10**9 + 7)])
def test_their_lcg_gets_its_cycles_and_its_spectral_test(acm):
    a, c, m = acm
    for mine in (
        lambda: engines.Custom(lambda x: (a * x + c) % m, 1, m),
        lambda: as_engine(lcg(a, c, m, 1), m),
        lambda: (x / m for x in lcg(a, c, m, 1)),
    ):
        assert explore.cycles(generator=mine()).summary.startswith(explore.cycles(a, c, m).summary)
        assert explore.spectral(generator=mine()).summary == explore.spectral(a, c, m).summary


def middle_squares(x):
    while True:
        x = x * x // 100 % 10_000
        yield x


def test_without_a_rule_only_what_was_seen_is_said():
    view = explore.cycles(generator=as_engine(middle_squares(6239), 10_000))
    truth = theory.find_orbit(engines.MiddleSquare(6239**2 // 100 % 10_000))
    assert view.result.orbit == truth and "outputs show" in view.summary and not crowding(view)
    unsettled = explore.cycles(generator=as_engine(lcg(7, 6, 10, 1), 10)).summary
    assert unsettled.startswith("Period 4.") and "Hull-Dobell" not in unsettled
    randu = explore.cycles(generator=(x / 2**31 for x in lcg(65539, 0, 2**31, 1)))
    assert randu.result.cycles == {2**29: 1} and not crowding(randu)
    good = np.random.default_rng(1)
    assert "No state repeats" not in explore.cycles(generator=good).summary
    assert "could be recovered" in explore.lattice(generator=good).summary
    with pytest.raises(YourCodeError, match="needs an LCG"):
        explore.spectral(generator=good)


def test_the_empty_bits_of_a_float_are_not_shown_as_a_fault():
    good = engines.make("pcg32")
    assert "None of bits" in explore.low_bits(generator=lambda: next(good) / 2**32).summary


@pytest.mark.parametrize("mine", [STYLES["yield"], lehmer, np.random.default_rng])
def test_neither_an_example_nor_a_stored_setting_replaces_it(mine):
    view = explore.disk(generator=mine())
    first = view.result.even
    view.controls["preset"].value = "A poor multiplier"
    assert "stays" in view._board.notes["generator"]
    view.controls["preset"].value = "Many points"
    assert view.controls["preset"].value == "Many points" and not view._board.notes
    view._restore({"settings": {"generator": "pcg32", "seed": "5", "n": "2000"}})
    assert np.array_equal(view.result.even, first)
    view.controls["generator"].value = "pcg32"
    assert not np.array_equal(view.result.even, first)


def test_nothing_stored_replaces_it_in_the_spectral_test():
    view = explore.spectral(generator=STYLES["class"]())
    view._restore({"settings": {"a": "5", "dim": "4"}})
    assert (view.settings["a"], view.settings["dim"]) == (A, 4)
    view.controls["preset"].value = "randu"
    assert view.settings["a"] == A and "stays" in view._board.notes["a"]
    assert view.controls["preset"].value != "randu"
    view.set(a=5)
    view.controls["preset"].value = "randu"
    assert view.settings["a"] == 65539


def test_a_loop_that_never_yields_is_stopped(monkeypatch):
    monkeypatch.setattr(guard, "MAX_LINES", 10_000)
    stuck = run_cell("def g(x):\n  while True:\n    x = 3 * x % 7\n  yield x / 7")["g"]
    with pytest.raises(YourCodeError, match="(?s)never ends.*in g:"):
        explore.noise(generator=stuck(1))


def test_a_tail_says_that_it_leaves_out_the_hidden_seed():
    mine = engines.as_engine(lcg(2, 1, 24, 4), modulus=24)  # 9, 19, 15, 7, 15
    assert "a tail of 2 steps from its first output" in explore.cycles(generator=mine).summary


def test_the_spectral_test_is_not_run_on_one_of_several_lattices():
    a, m = 3141592653, 2**32
    mine = explore.spectral(generator=engines.as_engine(lcg(a, 0, m, 7), m))
    assert mine.summary == explore.spectral(a, 0, m).summary
    with pytest.raises(YourCodeError, match="among other a and c.*give a, c and m"):
        explore.spectral(generator=engines.as_engine(lcg(a, 2, m, 7), m))


def test_a_misspelt_setting_shows_none_of_our_frames():
    with pytest.raises(TypeError) as caught:
        explore.disk(generater=lehmer())
    assert "no setting generater" in caught.value._render_traceback_()[0]
