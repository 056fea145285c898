import numpy as np
import pytest

from randviz import engines, explore, theory
from tests.explore.inspection import labelled, panels


def directions(panel):
    """The uniform numbers behind a drawn walk."""
    steps = np.diff(panel.lines[1].get_xydata() @ [1, 1j])
    assert abs(steps) == pytest.approx(1)
    return np.angle(steps) / (2 * np.pi) % 1


@pytest.mark.parametrize(
    ("second", "index", "shared"),
    [
        ("same seed", np.arange(250), 250),
        ("carry on", np.arange(250, 500), 0),
        ("reseed every step", np.zeros(250, int), 1),
        ("reseed every 100 steps", np.arange(250) % 100, 100),
    ],
)
def test_which_numbers_the_second_walker_gets(second, index, shared):
    view, u = explore.replay(n=250, second=second), engines.make("pcg32", 1).random(500)
    assert directions(panels(view)[0]) == pytest.approx(u[:250])
    assert directions(panels(view)[1]) == pytest.approx(u[index])
    assert f"agree on {shared} of 250" in view.summary


def test_good_noise_is_the_top_byte_and_does_not_compress():
    view = explore.noise()
    drawn = panels(view)[0].images[0].get_array()[..., 0].ravel()
    assert drawn.tolist() == (engines.make("pcg32", 1).raw(16_000) >> 24).tolist()
    n, sizes = labelled(view, "compressed").get_data()
    assert (np.array(sizes) >= n).all() and "next to nothing" in view.summary


@pytest.mark.parametrize("period", [331, 4096])
def test_compression_levels_off_at_the_period(period):
    view = explore.noise()
    view.controls["preset"].value = f"Period {period}"
    assert theory.orbit(*(view.settings[name] for name in ("a", "c", "m", "seed"))).period == period
    n, sizes = labelled(view, "compressed").get_data()
    assert sizes == pytest.approx(np.minimum(n, period), abs=400)
    assert "finds a pattern" in view.summary


def test_random_steps_repeat_when_birthdays_do():
    view, lengths = explore.first_repeat(), []
    for seed in range(12):
        view.set(seed=seed)
        lengths.extend(view.result.lengths)
    bits, visited = np.transpose(lengths)
    assert ((visited >= 1) & (visited <= 2**bits)).all()
    for b in (2, 8, 16):
        # The chance that the first k states all differ, summed over k, is the mean.
        mean = np.cumprod(1 - np.arange(2**b) / 2**b).sum()
        sample = visited[bits == b]
        assert sample.mean() == pytest.approx(mean, abs=4 * sample.std() / len(sample) ** 0.5)
        assert b == 2 or mean == pytest.approx(1.25 * 2 ** (b / 2), rel=0.02)


def test_a_walk_ends_at_its_first_repeat():
    # Counting by 1 / 256 gives 8-bit states that all differ; a stuck source gives just one.
    view = explore.first_repeat(bits=8, generator=engines.LCG(1, 1, 256))
    assert "256 of the 256 states: a tail of 0, then a cycle of 256" in view.summary
    view.set(generator=engines.LCG(1, 0, 256))
    assert "1 of the 256 states: a tail of 0, then a cycle of 1" in view.summary


def test_the_whirlpool_has_a_dot_for_each_state():
    view = explore.first_repeat(bits=16)
    way_in, cycle = (line.get_xydata() for line in panels(view)[0].lines[:2])
    assert len(way_in) - 1 == view.result.tail
    assert (way_in[-1] == cycle[0]).all() and (cycle[0] == cycle[-1]).all()
    assert len(np.unique([*way_in, *cycle], axis=0)) == len(set(view.result.states))


def pushed(push, digits=4):
    """The generator that lesson 2 builds."""

    def step(state):
        w = (state[1] + push) % 10**digits
        return (state[0] ** 2 // 10 ** (digits // 2) + w) % 10**digits, w

    return engines.Custom(step, (1234, 0), 10**digits, lambda state: state[0])


def test_the_lessons_own_generator():
    assert theory.find_orbit(pushed(3571)).period == 20_000
    assert theory.find_orbit(pushed(2500)).period < 200
    assert "next to nothing" in explore.noise(generator=pushed(3571)).summary
    view = explore.convergence(n=150_000, generator=pushed(3571))
    r = view.result
    assert (r.distances * r.sizes**0.5)[r.sizes <= 30_000].max() < 2
    assert "too far for chance" in view.summary
    view.set(generator=pushed(35_712_469, digits=8))
    assert "for chance" not in view.summary
