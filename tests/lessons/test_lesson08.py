from types import SimpleNamespace

import numpy as np
from pytest import approx
from scipy import stats

from randviz import engines, samplers
from tests.explore.inspection import labelled, panels, touch
from tests.explore.lesson08.test_waits_and_normals import fills_the_plane
from tests.lessons.prompts import run


def fits(sample, law):
    return stats.kstest(sample, law.cdf).pvalue > 1e-3


def over_seeds(view, measure, seeds=40, **settings):
    view.close()
    found = []
    for seed in range(seeds):
        view.set(seed=seed, **settings)
        found.append(measure(view.result))
    return np.array(found)


def spiral(view, turns):
    """Whether the angle goes round this many times as the radius runs through its CDF."""
    z = view.result.plane @ [1, 1j]
    return np.allclose(np.exp(2j * np.pi * turns * stats.rayleigh.cdf(abs(z))), z / abs(z))


def test_predict_steep_or_flat(prompt):
    r = prompt.explorer().result
    x = r.inverse(np.linspace(0.05, 0.95, 19))
    gaps, slopes = np.diff(x), r.inverse.density(x[:-1])
    prompt.truth("Where the CDF is steep", np.array_equal(gaps.argsort(), (-slopes).argsort()))
    slope = np.gradient(r.inverse.cdf(r.x), r.x)
    prompt.says("The slope of $F$ is the density $f$", slope == approx(r.f, abs=0.01))


def test_try_valley_and_ramp(prompt):
    view = prompt.explorer()
    view.close()
    prompt.choose(view, "Two humps")
    path = []
    for u in np.arange(30, 80) / 100:  # from one hump to the other
        view.set(u=u)
        path.append(view.result.yours)
    k, r = np.diff(path).argmax(), view.result
    between = abs(r.x) < 1.5
    valley = r.x[between][r.f[between].argmin()]
    prompt.says("It races across the valley", path[k] < valley < path[k + 1])
    prompt.says("nearly flat shelf", r.inverse.density(valley) < r.f.max() / 10)
    prompt.choose(view, "F in place of its inverse")
    r = view.result
    prompt.says(
        r"$u^2$ in place of $\sqrt{u}$",
        np.allclose([r.wrong, r.sample], [r.u**2, r.u**0.5], atol=1e-3),
    )
    prompt.says("at the wrong end", np.median(r.wrong) < 0.5 < np.median(r.sample))


def test_predict_shorter_formula(prompt):
    result = prompt.result()
    u, means = result.names["u"], [line.split()[-1] for line in result.printed.splitlines()]
    prompt.truth("Infinity", means == ["1.00", "inf"])
    prompt.says("Once in the period $u$ is 0", len(set(u)) == 2**16 and np.sum(u == 0) == 1)
    modulus = engines.make("numerical_recipes").modulus
    prompt.says("32 bits that is one draw in four billion", round(modulus / 1e9) == 4)
    prompt.says("$1 - u$ is never 0", (1 - u).min() > 0)


def test_predict_share_kept(prompt):
    view = prompt.explorer()
    r = view.result
    areas = [np.diff(r.span)[0] * curve.mean() for curve in (r.f, r.roof)]
    prompt.says("has area 1, and the box has area 1.5", areas == approx([1, 1.5], abs=0.01))
    view.set(n=100_000)
    kept = view.result.darts.rate == approx(2 / 3, abs=0.01)
    prompt.says("two darts in three", kept)
    prompt.truth("Two thirds", kept)


def test_try_envelopes(prompt):
    view, arch = prompt.explorer(), stats.beta(2, 2)
    touch(view, 0, (0.5, 1.5), (0.5, 1.9))
    assert view.settings["C"] == approx(1.9)
    view.close()
    prompt.choose(view, "C too large")
    darts = view.result.darts
    prompt.says(
        "$C = 4$ only a quarter", view.settings["C"] == 4 and darts.rate == approx(0.25, abs=0.015)
    )
    prompt.says("they are right", fits(darts.samples, arch))
    prompt.choose(view, "C too small")
    r, C = view.result, view.settings["C"]
    prompt.says("$C = 0.8$ no dart can reach the top", r.darts.heights.max() < C == 0.8 < r.peak)
    middle = r.darts.samples[abs(r.darts.samples - 0.5) < 0.3]
    prompt.says("its top cut off", fits(middle, stats.uniform(0.2, 0.6)))
    prompt.says(
        "$1/C$ fails too: it says 125%, and 85% are kept",
        (1 / C, r.covered / C, r.darts.rate) == approx((1.25, 0.85, 0.85), abs=0.01),
    )
    prompt.choose(view, "Half-normal")
    prompt.says("the explorer cuts it off at 5", tuple(view.result.span) == (0, 5))
    for example, words, rate in [
        ("Half-normal, flat", "flat envelope keeps 25%", 0.25),
        ("Half-normal, exponential", "exponential one 76%", 0.76),
    ]:
        view.set(**view.presets[example], n=100_000)
        prompt.says(words, not view.result.low and view.result.darts.rate == approx(rate, abs=0.01))


def test_predict_four_strips(prompt):
    view = prompt.explorer()
    radii = [np.hypot(*line.get_xydata().T).mean() for line in panels(view)[1].lines[1:]]
    prompt.says("radius 0.76, 1.18 and 1.67", radii == approx([0.76, 1.18, 1.67], abs=0.005))
    ring = np.digitize(np.hypot(*view.result.plane.T), radii)
    strip = (4 * view.result.square[:, 0]).astype(int)
    unequal = np.ptp(np.diff([0, *radii])) > 0.3
    prompt.truth("Rings of unequal width", np.array_equal(ring, strip) and unequal)
    prompt.says("a quarter of the points", stats.chisquare(np.bincount(ring)).pvalue > 1e-3)


def test_try_two_mistakes(prompt):
    view = prompt.explorer()

    def misfit():
        """The area between the drawn histogram and the normal."""
        left, height = labelled(view, "sample").get_xy()[1:81:2].T
        width = left[1] - left[0]
        return abs(height * width - stats.norm.cdf(left + width) + stats.norm.cdf(left)).sum()

    noise = misfit()
    prompt.choose(view, "Radius and angle swapped")
    prompt.says("The histogram catches the first", misfit() > 5 * noise)
    prompt.choose(view, "u and v swapped in y")
    prompt.says("cannot catch the second", misfit() < 2 * noise)
    wrong, (u, v) = view.result.wrong, view.result.square.T
    prompt.says("each exactly normal", all(fits(z, stats.norm) for z in wrong.T))
    prompt.says("they depend on each other", not fills_the_plane(wrong))
    box_muller = prompt.result("fa812d3f").names["box_muller"]
    prompt.says("everywhere is harmless", fills_the_plane(np.column_stack(box_muller(v, u))))


def test_predict_bent_lines(prompt):
    view = prompt.explorer()
    u, v = view.result.square.T
    assert set(np.round(9 * u - v, 6)) == set(range(9))
    prompt.truth("One spiral", spiral(view, 9))
    prompt.says("of nine turns", [k for k in range(20) if spiral(view, k)] == [9])


def test_try_more_turns(prompt):
    view = prompt.explorer()
    view.close()
    for a in (20, 30):
        view.set(a=a)
        gaps = np.diff(stats.rayleigh.ppf(np.arange(0.5, a) / a))
        prompt.says("On the outside", spiral(view, a) and gaps.argmax() == len(gaps) - 1)
    beyond = stats.rayleigh.sf(3)
    prompt.says("beyond $r = 3$ comes from the last 1.1%", round(100 * beyond, 1) == 1.1)
    prompt.says("$a = 30$ it holds only a third of a turn", a * beyond == approx(1 / 3, abs=0.01))
    prompt.choose(view, "A small modulus")
    view.set(n=5000)
    prompt.says("only 1024 pairs", len(np.unique(view.result.square, axis=0)) == 1024)


def test_try_rates(prompt):
    view = prompt.explorer()
    view.close()
    before = view.result
    view.set(rate=5, mistake="times the rate")
    r = view.result
    prompt.says("The waits shrink towards 0", (r.waits < before.waits).all())
    prompt.says("the counts grow", r.counts.mean() > 2 * before.counts.mean())
    means = [r.wrong.mean(), r.waits.mean()]
    prompt.says(r"$\lambda$ in place of $1/\lambda$", means == approx([5, 1 / 5], rel=0.1))
    hidden = []
    for rate in view.stops("rate"):
        view.set(rate=rate)
        hidden += [rate] * np.allclose(view.result.wrong, view.result.waits)
    prompt.says("agree at rate 1", hidden == [1])


def test_try_gap(prompt):
    names = prompt.result("8a9bc829").names
    typed = prompt.question.split("`")[3]
    names["my_density"] = eval(f"lambda x: {typed}")
    view, _ = run(prompt.cells[prompt.index - 1], names)
    view.close()
    r = view.result
    level = r.inverse.cdf(np.linspace(3, 7))
    prompt.says("From 3 to 7, $F$ is level at ½", level == approx(0.5, abs=1e-3))
    ends = r.inverse([0.499, 0.501])
    prompt.says("near 3 and one just above lands near 7", ends == approx([3, 7], abs=0.02))
    prompt.says("the gap stays empty", abs(r.sample - 5).min() > 1.999)


def test_try_furthest_value(prompt):
    view = prompt.explorer()

    def furthest(**settings):
        return np.median(over_seeds(view, lambda r: abs(r.sample).max(), **settings))

    def its_angle(r):
        return abs(r.angles[abs(r.sample[-len(r.angles) :]).argmax()])

    for alpha in (1.5, 1):
        prompt.says("near ±90°", over_seeds(view, its_angle, alpha=alpha).min() > 88)
    r = view.result
    tangents = np.sin(np.radians(r.angles)) / np.cos(np.radians(r.angles))
    prompt.says("divides by a cosine near 0", r.sample[-len(tangents) :] == approx(tangents))
    view.set(alpha=2)
    bounded = all(abs(x).max() <= 2 * w**0.5 for w, (_, x) in view.result.curves.items())
    prompt.says(r"At $\alpha = 2$ that cosine cancels", bounded)
    prompt.says("of 3000 values is about 5 or 6", len(r.sample) == 3000 and 5 < furthest() < 6)
    prompt.says("typically in the thousands", 1000 < furthest(alpha=1) < 10_000)
    prompt.choose(view, "Lévy")
    prompt.says("all positive", view.result.sample.min() > 0)
    prompt.says("in the millions or beyond", furthest() > 1e6)


def last_means(view, **settings):
    return over_seeds(view, lambda r: r.stable.means[-1], **settings).ravel()


def test_predict_cauchy_average(prompt):
    means = last_means(prompt.explorer(), seeds=80)
    half = stats.binomtest(int(np.sum(abs(means) < 1)), len(means)).pvalue > 1e-3
    prompt.truth("Within 1", half)
    prompt.says("the same distribution as one value", fits(means, stats.cauchy))
    view = prompt.views[0]
    draws = samplers.stable(engines.make("pcg32"), 200 * view.settings["n"], alpha=1)
    largest = np.median(abs(draws).reshape(200, -1).max(axis=1))
    prompt.says("typically about as large as $n$", 0.5 < largest / view.settings["n"] < 2)


def test_try_levy(prompt):
    view = prompt.explorer()
    few, many = (last_means(view, alpha=1.5, n=n) * n ** (1 / 3) for n in (10, 5000))
    prompt.says(
        r"$\alpha = 1.5$ the means do settle, but only as $n^{-1/3}$",
        stats.ks_2samp(few, many).pvalue > 1e-3,
    )
    prompt.choose(view, "Lévy against an exponential")
    r = view.result
    prompt.says("exceeds 20 about twice in a billion", round(1e9 * stats.expon.sf(20)) == 2)
    seen = np.interp(20, view.SIZES, r.stable.beyond)
    prompt.says("18% of the time", [seen, stats.levy.sf(20)] == approx([0.18, 0.18], abs=0.01))
    prompt.says("means settle on 1", r.wrong.means[-1] == approx(1, abs=0.06))
    prompt.says(
        "*grow* in proportion to $n$",
        all(fits(last_means(view, n=n) / n, stats.levy) for n in (10, 1000)),
    )


def test_try_adding_uniforms(prompt):
    views = {k: prompt.edited("terms = 1", f"terms = {k}") for k in (1, 2, 12)}
    assert not any(views[k].summary.endswith("Chance explains that.") for k in (1, 2))
    prompt.says("with 12 chance explains", views[12].summary.endswith("Chance explains that."))
    highest = SimpleNamespace(random=np.ones)
    prompt.says(r"beyond $\pm 6$", views[12].settings["yours"](highest, 1).max() == 6)
