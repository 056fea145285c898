"""The pictures of statistical tests."""

from itertools import groupby, product

import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import pdist

from randviz import battery, engines, explore
from randviz.theory.laws import longest_run_chances
from tests.explore.inspection import (
    coordinates,
    crowding,
    labelled,
    panels,
    tick_labels,
    touch,
    words,
)


def uniforms(n, seed=1):
    return engines.make("pcg32", seed).random(n)


def bars(view):
    return labelled(view, "observed").get_xy()[1:-1:4, 1]


def drawn(view, label):
    return coordinates(labelled(view, label))


def test_the_law_of_the_longest_run_agrees_with_enumeration():
    longest = [max(len(list(g)) for _, g in groupby(f)) for f in product("HT", repeat=10)]
    expected = [np.mean(np.array(longest) <= k) for k in range(15)]
    assert longest_run_chances(10, 14) == pytest.approx(expected)
    assert round(1 - longest_run_chances(100, 14)[4], 2) == 0.97


def test_made_up_flips_are_caught_and_simulated_ones_are_not():
    view = explore.coin_flips()
    assert view.summary.startswith("Caught: 100 flips in 71 runs")
    assert view.result.p == pytest.approx(stats.binomtest(70, 99).pvalue)
    assert len(drawn(view, "heads")) == view.settings["flips"].count("H")
    view.controls["preset"].value = "A simulated coin"
    assert view.summary.startswith("Not caught")


@pytest.mark.parametrize(("flips", "runs"), [("HTHHTHTTHT", 8), ("HHHHTTTTTTHHHHHTT", 4)])
def test_the_shaded_tails_are_the_p_value(flips, runs):
    view, n = explore.coin_flips(flips), len(flips)
    law, low, high = (bar.get_xy()[1:-1:4] for bar in panels(view)[1].patches)
    assert np.array_equal(low[:, 1], high[::-1, 1])
    assert runs in (low[-1, 0] + 0.5, high[0, 0] + 0.5)
    assert 2 * low[:, 1].sum() / law[:, 1].sum() == pytest.approx(view.result.p)
    tail = stats.binom.cdf(min(runs - 1, n - runs), n - 1, 0.5)
    assert f"our tail\n{tail:.4f}" in words(view)


def test_flips_may_be_spelt_in_several_ways_but_none_is_dropped():
    view = explore.coin_flips("hH1 t,0 H")
    assert view.result.runs == [3, 2, 1] and "you have 6" in view.summary
    with pytest.raises(ValueError, match="not 'G'"):
        view.set(flips="HTG")
    for flips in ("H", "H" * 400, "HT" * 200):
        view.set(flips=flips)
        assert crowding(view) == []


def test_the_classic_pictures_show_the_sample():
    u, view = uniforms(2000), explore.classic_tests()
    counts = np.histogram(u, 16, (0, 1))[0]
    assert np.array_equal(bars(view), counts)
    assert f"p = {stats.chisquare(counts).pvalue:.4f}" in view.summary

    view.set(test="kolmogorov_smirnov")
    ks = stats.kstest(u, "uniform")
    tip = ks.statistic_location, ks.statistic_sign * ks.statistic
    assert drawn(view, "widest gap")[1] == pytest.approx(tip)
    assert drawn(view, "1% limit")[-1, 1] == pytest.approx(stats.kstwo.isf(0.01, 2000), rel=0.01)

    view.set(test="autocorrelation")
    correlations = [np.corrcoef(u[:-k], u[k:])[0, 1] for k in range(1, 11)]
    assert bars(view) == pytest.approx(correlations, abs=0.003)

    view.set(test="serial_2d")
    cells = np.histogram2d(u[::2], u[1::2], 10, [(0, 1)] * 2)[0].astype(int)
    assert np.array_equal(np.trim_zeros(bars(view), "b"), np.bincount(cells.ravel()))
    assert drawn(view, "expected")[::2, 1] == pytest.approx(100 * stats.poisson.pmf(range(26), 10))

    view.set(test="runs")
    lengths = [len(list(run)) for _, run in groupby(u >= 0.5)]
    assert np.array_equal(bars(view)[:8], np.bincount(lengths)[1:9])

    view.set(test="gaps")
    waits = np.diff(np.flatnonzero(u[:50] < 0.25)) - 1
    assert [text.get_text() for text in panels(view)[0].texts] == [str(w) for w in waits if w]

    view.set(test="parity")
    sums = engines.make("pcg32").raw(600).reshape(-1, 2).sum(axis=1)
    assert len(drawn(view, "odd")) == np.count_nonzero(sums % 2)

    view.set(test="collisions", n=300_000)
    repeats = 300_000 - len(set(uniforms(300_000)))
    assert tuple(drawn(view, "observed")[-1]) == (300_000, repeats)
    assert drawn(view, "expected")[-1, 1] == pytest.approx(300_000**2 / 2**33, rel=1e-3)


@pytest.mark.parametrize("kind", [explore.classic_tests, explore.diehard_tests])
def test_each_example_has_the_verdict_that_its_name_promises(kind):
    view = kind()
    for preset in view.presets:
        view.controls["preset"].value = preset
        assert view.result.test.passed == ("good generator" in preset), preset


@pytest.mark.parametrize("kind", [explore.classic_tests, explore.diehard_tests])
@pytest.mark.parametrize("lcg", [(1, 0, 8, 7), (1, 1, 2, 0), (1, 0, 2**64, 2**64 - 1)], ids=str)
def test_every_test_draws_a_degenerate_generator(kind, lcg):
    size = {"n": 10_000} if "n" in kind.inputs else {}
    view = kind(test=kind.inputs["test"].options[1], generator=engines.LCG(*lcg), **size)
    for test in kind.inputs["test"].options:
        view.set(test=test)
        assert view.result.test.passed is False or lcg[2] == 2, test
        assert crowding(view) == [], test


def test_every_classic_picture_has_room_for_the_largest_sample():
    view = explore.classic_tests(n=10**6)
    for test in view.inputs["test"].options:
        view.set(test=test)
        assert crowding(view) == [], test


def test_the_games_are_drawn_by_their_rules():
    view = explore.diehard_tests(test="parking_lot")
    cars = [path.vertices[:4].mean(axis=0) for path in panels(view)[0].collections[0].get_paths()]
    assert len(cars) > 200 and pdist(cars, "chebyshev").min() > 1

    view.set(test="monkey")
    keys = (128 * uniforms(2**15 + 1)).astype(int)
    missing = 128**2 - len(set(zip(keys, keys[1:])))
    assert np.count_nonzero(panels(view)[0].images[0].get_array()[..., 0] == 0) == missing
    assert f"{missing:,}" in words(view) and "2,217" in view.summary

    view.set(test="count_the_ones")
    octets = engines.make("pcg32").raw(4).astype(">u4").tobytes()
    assert [w for w in words(view) if w.isdigit()] == [str(b.bit_count()) for b in octets]

    view.set(test="birthday_spacings", generator="minstd_rand")
    _, times = np.unique(drawn(view, "shared spacing")[:, 1], return_counts=True)
    assert times.min() >= 2 and "1,246 →" in words(view)
    for test in view.inputs["test"].options[1:]:
        view.set(test=test)
        assert view.result.test.passed


def test_p_values_are_scipys_and_uniform_only_for_a_good_generator():
    view = explore.p_values()
    assert stats.kstest(view.result.p, "uniform").pvalue > 0.01
    view.set(bias=0.05)
    seeds = engines.make("pcg32").raw(500) | 1
    for k in (0, 1, 499):
        counts = np.histogram(uniforms(1000, int(seeds[k])) ** 1.05, 16, (0, 1))[0]
        assert view.result.p[k] == pytest.approx(stats.chisquare(counts).pvalue)


def test_false_alarms_grow_with_the_tests_unless_they_share_the_level():
    view = explore.false_alarms(tests=188)
    for shared, level, text in ((False, 0.01, "84.9%"), (True, 0.01 / 188, "1.0%")):
        view.set(shared=shared)
        chance = stats.binom.sf(0, 188, level)
        assert drawn(view, "exact")[187, 1] == pytest.approx(100 * chance) and text in view.summary
        assert stats.binomtest(len(drawn(view, "failed")), 200, chance).pvalue > 0.01


def test_the_scoreboard_draws_the_batterys_verdicts():
    view = explore.scoreboard(generator=engines.LCG(5, 1, 2**32))
    names = [label.get_text() for label in tick_labels(panels(view)[0])]
    crosses = drawn(view, "fail (NIST: how many of its 15)")
    for name, rng in (("yours", engines.LCG(5, 1, 2**32)), ("randu", engines.make("randu", 6239))):
        results = battery.run(rng.raw(2**16), modulus=rng.modulus).results
        columns = {min(k, 15) for k, result in enumerate(results) if result.passed is False}
        assert {x for x, y in crosses if names[int(y)] == name} == columns


def test_generators_that_fail_nothing_share_a_row_unless_chosen():
    view = explore.scoreboard(n=2**10, generator="java")
    names = [label.get_text() for label in tick_labels(panels(view)[0])]
    clean = [name for name, failed in view.result.failed.items() if not failed]
    assert set(names[:-2]) == set(engines.names()) - set(clean)
    assert names[-2:] == ["java", f"{len(clean) - 1} others"] and ", ".join(clean) in view.summary
    assert drawn(view, "too little data")[:, 1].max() == len(names) - 1


def test_complexity_stops_at_the_size_of_a_linear_state():
    view = explore.complexity_profile(n=39_894, bit=31)
    assert tuple(drawn(view, "observed")[-1]) == (39_894, 19_937) and not view.result.passed
    view.set(n=39_874)
    assert view.result.passed
    view.set(generator="xorshift32", n=200)
    assert drawn(view, "observed")[-1, 1] == 32
    view.set(generator="pcg32", n=50_000)
    assert view.result.passed


def test_a_clicked_coin_is_turned_over():
    view = explore.coin_flips("Hh, 10 t")
    for k in (1, 2, 4):
        touch(view, 0, (k, 0))
    assert view.settings["flips"] == "Ht, 00 h"
