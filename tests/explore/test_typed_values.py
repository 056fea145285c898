"""Standard examples that lie beyond the sliders, each against a known answer."""

import math

import numpy as np
import pytest
from scipy import stats

from randviz import engines, explore, theory
from tests.explore.inspection import crowding, labelled, panels

EXAMPLES = [
    ("density_and_cdf", {"mean": 0, "spread": 1, "low": -2, "high": 2}, "is 95.4%"),
    ("density_and_cdf", {"mean": 0, "spread": 1}, "from -1 to 1 is 68.3%"),
    ("density_and_cdf", {"distribution": "uniform", "mean": 0.5, "spread": 0.5}, "0.75 is 50.0%"),
    ("density_and_cdf", {"mean": 0, "spread": 1, "low": 20, "high": 30}, "20 to 30 is 0.0%"),
    ("multiplier_hunt", {"dim": 12, "tries": 3}, "up to dimension 12"),
    ("density_and_cdf", {"mean": 100, "spread": 15, "low": 130, "high": 10**6}, "is 2.3%"),
    ("dice", {"k": 30}, "probability is 0.0424"),
    ("peg_board", {"rows": 400}, "mean 200.00 and standard deviation 10.00"),
    ("middle_square", {"seed": 5772156649, "digits": 10, "step": 1}, "to 7923805949"),
    ("period_map", {"m": 256}, "8192 of the 65,536"),
    ("spectral", {"a": 1664525, "c": 1, "m": 2**32, "dim": 10}, f"spacing {62**-0.5:.3g}"),
    ("spectral", {"generator": "mother", "dim": 6}, f"spacing {2371713527212**-0.5:.3g}"),
    ("lattice", {"generator": "mwc"}, "two LCGs in disguise"),
    ("interval_ends", {"ends": "(0, 1]", "low": 23, "high": 39}, "the range (23, 39]"),
    ("interval_ends", {"m": 32768}, "from 1 to 6.9998"),
    ("modulo_bias", {"m": 12346, "k": 1000}, "13/12346 for 346 of the 1000"),
    ("modulo_bias", {"m": 2**31, "k": 6}, "throws away 2 outputs"),
    ("float_gaps", {"output_bits": 32, "mantissa_bits": 24}, "sends 128 of the 2^32"),
    ("alias_table", {"weights": "1 2 3 4 5 6 5 4 3 2 1", "steps": 10}, "are level"),
    ("shuffle_steps", {"size": 52}, "8.07×10⁶⁷ orders"),
    ("exponential_waits", {"rate": 0.3}, "1/rate = 3.333"),
    ("box_muller", {"mean": 100, "std": 15}, "against 100 and 15"),
    ("ball_darts", {"dim": 20}, f"share is {math.pi**10 / math.factorial(10) / 2**20:.4g}"),
    ("waiting_line", {"load": 1.1}, "grows without limit"),
]


@pytest.mark.parametrize(("name", "settings", "words"), EXAMPLES, ids=[e[0] for e in EXAMPLES])
def test_an_example_is_drawn_legibly(name, settings, words):
    view = getattr(explore, name)(**settings)
    assert words in view.summary and crowding(view) == []
    view.close()


def test_axes_and_sliders_follow_the_law_and_come_back():
    view = explore.density_and_cdf()
    first = {name: view.stops(name) for name in view.inputs}
    view.controls["preset"].value = "The standard normal"
    assert panels(view)[0].get_xlim() == (view.stops("low")[0], view.stops("high")[-1]) == (-4, 4)
    assert 0 in view.stops("mean") and "inches" not in view.summary
    view.set(high=6)
    assert panels(view)[0].get_xlim()[1] > 6
    view.controls["reset"].click()
    assert {name: view.stops(name) for name in view.inputs} == first


@pytest.mark.parametrize(("m", "k"), [(2, 2), (9, 5), (17, 9), (256, 100), (12346, 1001)])
def test_piles_match_a_count_of_every_output(m, k):
    x, view = np.arange(m), explore.modulo_bias(m=m, k=k)
    rounded = np.rint((k - 1) * x / (m - 1)).astype(int)
    for method, values in {"remainder": x % k, "scale": k * x // m, "round": rounded}.items():
        view.set(method=method)
        assert np.array_equal(view.result.shares, np.bincount(values))


def test_a_large_m_is_sampled_evenly():
    # Scaling a 32-bit u to this m would give one remainder half of the time.
    assert stats.chisquare(explore.modulo_bias(m=3 * 2**30, k=3).result.biased).pvalue > 0.001


@pytest.mark.parametrize("rate", [0.001, 0.3, 30, 5000])
def test_waits_and_counts_stay_in_view_at_any_rate(rate):
    view = explore.exponential_waits(rate, n=20_000)
    r, (_, waits, counts) = view.result, panels(view)
    assert np.mean(r.waits < waits.get_xlim()[1]) > 0.99 and waits.get_xlim()[1] < 10 / rate
    assert np.mean(r.counts < counts.get_xlim()[1]) > 0.99
    assert r.poisson == pytest.approx(stats.poisson(rate * r.spell).pmf(range(len(r.poisson))))
    assert r.counts.mean() == pytest.approx(rate * r.spell, rel=0.03)


def test_box_muller_shifts_and_stretches_ours_and_judges_yours():
    view = explore.box_muller(mean=-40, std=7)
    assert stats.kstest(view.result.plane.ravel(), stats.norm(-40, 7).cdf).pvalue > 0.001
    x, y = labelled(view, "normal").get_data()
    assert y == pytest.approx(stats.norm(-40, 7).pdf(x))
    view.set(yours=lambda rng, n, mean, std: mean + std * rng.standard_normal((n, 2)))
    assert "passes" in view.summary
    view.set(yours=lambda rng, n, mean, std: mean + std**2 * rng.standard_normal((n, 2)))
    assert "fails" in view.summary


def test_an_integral_takes_a_c_and_m_after_its_older_arguments():
    view = explore.integral("x²", 0, 1, 160, "lcg", 7, 5, 1, 16)
    assert view.result.estimate.value == pytest.approx(np.mean((np.arange(16) / 16) ** 2))


def test_mothers_outputs_lie_on_the_planes_of_its_lcg():
    g = engines.Mother(3)
    y, x = g.y, g.raw(200).tolist()
    assert x == [(y * pow(g.a, k, g.m) % g.m << 32) // g.m for k in range(1, 201)]
    h = np.array(theory.spectral(g.a, g.m, 12).normal)
    heights = np.lib.stride_tricks.sliding_window_view(np.array(x) / 2**32, 12) @ h
    assert abs(heights - heights.round()).max() < 1e-5
    r = explore.lattice(generator="mother").result
    assert abs(r.points @ r.normal - r.plane).max() < 1.001  # an output hides up to one spacing


def test_too_much_work_is_refused_with_its_cause():
    with pytest.raises(ValueError, match="n × k must be at most"):
        explore.dice(n=10**7, k=1000)
