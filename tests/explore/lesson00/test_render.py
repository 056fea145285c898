"""What each lesson says of the picture holds for any seed."""

import numpy as np
import pytest

from randviz import explore, render, samplers
from randviz.explore.lesson00.render import SHAPE, scene

seeds = pytest.mark.parametrize("seed", [1, 2, 3])


def result(**settings):
    view = explore.render(**settings)
    view.close()
    return view.result


@seeds
def test_the_grain_is_chances_and_halves_with_four_times_the_rays(seed):
    few, many = (result(rays=rays, seed=seed) for rays in (4, 16))
    assert few.error == pytest.approx(few.by_chance, rel=0.02)
    assert few.error / many.error == pytest.approx(2, rel=0.03)


@seeds
def test_a_short_period_weaves_a_pattern_that_more_rays_do_not_mend(seed):
    one, many = (result(rays=rays, a=1229, c=1, m=2048, seed=seed) for rays in (1, 16))
    assert np.array_equal(one.shade, many.shade)
    rows = (one.shade - one.exact).reshape(SHAPE)
    assert np.corrcoef(rows[8:].ravel(), rows[:-8].ravel())[0, 1] > 0.5


@seeds
def test_uniform_angles_make_the_tops_too_light_and_sobol_is_smoother(seed):
    tops = (scene().seen >= 0) & (np.abs(scene().normal[2] - 0.5) < 0.2)
    even, angles, sobol = (
        result(directions=name, seed=seed) for name in ("even", "uniform angles", "Sobol")
    )
    bias = [np.mean((r.shade - r.exact)[tops]) for r in (even, angles, sobol)]
    assert abs(bias[0]) < 0.005 and bias[1] > 0.05 and abs(bias[2]) < 0.005
    assert sobol.error < 0.7 * even.error


@seeds
def test_cosine_weighted_rays_are_held_to_the_cosine_weighted_shade(seed):
    cosine = result(directions="cosine-weighted", seed=seed)
    assert cosine.error == pytest.approx(cosine.by_chance, rel=0.02)
    # A plane tilted by t, with nothing near it, gets (1 + cos t) / 2 of the sky's light.
    tops = (scene().seen == 0) & (np.abs(scene().normal[2] - 0.7) < 0.05)
    assert cosine.exact[tops] == pytest.approx((1 + scene().normal[2][tops]) / 2, abs=0.01)


def test_more_rays_extend_the_picture_and_trace_only_the_new_ones(monkeypatch):
    view, traced, trace = explore.render(rays=3), [], render.reach_the_sky
    monkeypatch.setattr(render, "reach_the_sky", lambda *a: traced.append(1) or trace(*a))
    for rays in (4, 5, 2, 5):
        view.set(rays=rays)
    assert len(traced) == 2 and np.array_equal(view.result.shade, result(rays=5).shade)


def test_a_learners_sampler_lights_the_scene():
    def upper_half(rng, n):
        return np.abs(samplers.sphere(rng, n))

    right, wrong = (result(yours=f) for f in (samplers.sphere, upper_half))
    assert right.error == pytest.approx(right.by_chance, rel=0.02) and wrong.error > 2 * right.error
