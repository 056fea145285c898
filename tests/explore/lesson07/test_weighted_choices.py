"""Weighted choices, against their exact chances."""

import numpy as np
import pytest

from randviz import engines, explore, samplers

N = 100_000
NOISE = 4 * 0.5 / N**0.5  # four standard errors of a share, at most


def test_a_new_u_at_each_step_starves_the_last_outcome():
    r = explore.cumulative_sums(n=N, mistake="a new u at each step").result
    assert r.totals == pytest.approx([0.1, 0.5, 0.7, 1])
    assert r.shares == pytest.approx([0.1, 0.4, 0.2, 0.3], abs=NOISE)
    assert r.wrong == pytest.approx([0.1, 0.45, 0.315, 0.135], abs=NOISE)


def test_a_piece_of_no_length_holds_nothing():
    always_half = engines.LCG(1, 0, 2, 1)
    assert "0.500, which picks C" in explore.cumulative_sums("1 0 1", generator=always_half).summary


@pytest.mark.parametrize("weights", ["1", "0, 0", "1, -2", "1, nan", "1, two", "1 " * 27])
def test_bad_weights_are_named(weights):
    with pytest.raises(ValueError, match="^weights"):
        explore.cumulative_sums(weights)


@pytest.mark.parametrize("weights", [[1, 4, 2, 3], [9, 1, 2, 6, 1, 3, 8, 2], [0, 1, 5], [1, 1]])
def test_levelling_keeps_every_area_and_ends_in_the_packages_table(weights):
    view, k = explore.alias_table(weights), len(weights)
    for steps in range(k):
        view.set(steps=steps)
        r = view.result
        areas = r.own + np.bincount(r.alias[r.filled], 1 - r.own[r.filled], k)
        assert areas == pytest.approx(k * np.divide(weights, sum(weights)))
    assert r.level and r.own == pytest.approx(samplers.alias_table(weights).keep)


def test_only_a_tall_column_gives():
    view = explore.alias_table(n=1)
    view.close()
    for weights in [
        [1, 4, 2, 3],
        *(1 + engines.make("pcg32").raw(160).reshape(-1, 8) % 9).tolist(),
    ]:
        view.set(weights=weights, steps=0)
        while not view.result.level:
            before = view.result.own
            view.set(steps=view.settings["steps"] + 1)
            filled = view.result.filled[-1]
            assert before[filled] < 1 < before[view.result.alias[filled]] + 1e-9


def test_one_u_for_both_never_gives_d():
    r = explore.alias_table(n=N, mistake="one u for both").result
    assert r.shares == pytest.approx([0.1, 0.4, 0.2, 0.3], abs=NOISE)
    assert r.wrong == pytest.approx([0.25, 0.5, 0.25, 0], abs=NOISE) and r.wrong[3] == 0
