import math
import re

import numpy as np
from pytest import approx
from scipy.integrate import quad
from scipy.stats import binom

from randviz import engines, montecarlo, samplers
from randviz.explore.lesson10.dimension_race import hill, hill_grid_error, hill_sigma
from randviz.explore.lesson10.error_slopes import slope
from randviz.montecarlo.plain import DART_SIGMA
from tests.explore.inspection import labelled
from tests.lessons.prompts import after, cells, closed, play
from tests.lessons.seeds import over_seeds


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def test_predict_tenfold_accuracy(prompt):
    view = prompt.explorer()
    dashed = slope(*labelled(view, "1.64/√n").get_data())
    prompt.says(
        "falls tenfold each time the number of darts grows a hundredfold", dashed == approx(-0.5)
    )
    few, many = (
        rms(over_seeds(view, lambda r: r.estimate.value - math.pi, 40, n=n)) for n in (10**4, 10**6)
    )
    # The root mean square of 40 errors has a relative spread of 11%.
    prompt.says(r"it follows $1.64/\sqrt{n}$", few == approx(DART_SIGMA / 100, rel=0.33))
    prompt.truth("1,000,000", many == approx(0.016 / 10, rel=0.33))


def test_try_more_darts(prompt):
    view = prompt.explorer()
    few, many = (
        over_seeds(view, lambda r: abs(r.estimate.value - math.pi), 300, n=n) for n in (1000, 10**4)
    )
    words = "one run in five, 10,000 darts do worse than their first 1,000"
    prompt.says(words, np.mean(many > few) == approx(0.2, abs=0.06))


def test_predict_beyond_one_error(prompt):
    view = prompt.explorer()
    errors = over_seeds(view, lambda r: abs(r.value - r.truth) / r.typical, 100)
    beyond = (errors > 1).sum(axis=1).mean()
    prompt.says("About 32", beyond == approx(32, abs=2))
    prompt.says("About 5 runs", (errors > 2).sum(axis=1).mean() == approx(5, abs=1))
    missed = ~over_seeds(view, lambda r: r.holds, 100)
    assert view.settings["level"] == 0.95
    prompt.says("even their 95% intervals miss", missed[errors > 2].mean() > 0.8)
    prompt.truth("About 32", beyond == approx(32, abs=2))


def test_try_rare_hits(prompt):
    view = prompt.explorer()
    reach = view.result.reach.mean()
    holds = over_seeds(view, lambda r: r.holds, 20, n=4000).mean()
    prompt.says("The intervals shrink", view.result.reach.mean() < reach / 3)
    prompt.says("about 5% still miss", holds == approx(0.95, abs=0.015))
    prompt.choose(view, "Rare hits")
    chance, r = samplers.ball_share(view.settings["dim"]), view.result
    prompt.says("one dart in 400 hits", 1 / chance == approx(400, rel=0.01))
    none = binom.pmf(0, view.settings["n"], chance)
    prompt.says("over a third of the runs have no hit", 1 / 3 < none < 0.4)
    prompt.says("a volume of 0 with an error of 0", set(r.reach[r.value == 0]) == {0})
    holds = over_seeds(view, lambda r: r.holds, 3, n=10_000).mean()
    prompt.says("With 10,000 darts a run the coverage recovers", r.holds.mean() < 0.8 < 0.9 < holds)


def test_try_narrow_peak(prompt):
    view = prompt.explorer()
    view.close()
    play(view)
    assert view.result.estimate.value == approx(1 - math.cos(3), abs=0.01)
    view.set(**view.presets["A narrow peak"], n=20)
    found, truth = view.result.estimate, view.result.truth
    prompt.says(
        f"give {found.value:.4f} with a standard error of {found.standard_error:.4f}, "
        f"where the truth is {truth:.4f}",
        truth == approx(math.sqrt(math.pi) / 40),
    )
    prompt.says("cannot be trusted", "cannot be trusted" in view.summary)
    value, error = over_seeds(view, lambda r: (r.estimate.value, r.estimate.standard_error), 400).T
    prompt.says("misses for more than half", np.mean(abs(value - truth) > 1.96 * error) > 0.5)
    prompt.says("nearly as large as the estimate", np.median(error / value) > 0.9)


def test_a_spike_that_no_point_hits_draws_no_warning():
    def spiked(x):
        return np.sin(x) + 1e9 * (abs(x - 2) < 0.5e-9)

    for seed in range(1, 21):
        found = montecarlo.integrate(spiked, (0, 3), engines.make("pcg32", seed), 1000)
        assert found.trusted and abs(found.value - (1 - math.cos(3))) < 4 * found.standard_error
        assert found.standard_error < 0.05


def test_predict_geometric_shape(prompt):
    r = prompt.explorer().result
    steepens = (np.diff(np.diff(np.log(r.geometric)) / np.diff(np.log(r.n))) < 0).all()
    prompt.truth("A curve that steepens", steepens)
    straight = np.diff(np.log(r.geometric)) / np.diff(r.n) == approx(math.log(0.8))
    prompt.says("straight on **semi-log** axes", straight)
    prompt.says("darts have slope $-1/2$", slope(r.n, r.darts) == approx(-0.5, abs=0.05))
    prompt.says("series has slope $-1$", slope(r.n, r.leibniz) == approx(-1, abs=0.02))


def test_try_one_run_slope(prompt):
    view = prompt.explorer()
    prompt.choose(view, "A single run of darts")
    slopes = over_seeds(view, lambda r: slope(r.n, r.darts), 10)
    words = f"The seeds 1 to 10 give slopes from ${max(slopes):.2f}$ to ${min(slopes):.2f}$"
    prompt.says(words, np.ptp(slopes) > 0.5)


def test_predict_grid_or_darts(prompt):
    view = prompt.explorer()
    view.close()
    for side in (view.settings["side"], 40, 316):
        view.set(side=side)
        r, darts = view.result, DART_SIGMA / side
        fair, biased = abs(r.midpoints - math.pi), math.pi - r.edges
        prompt.truth("Only the midpoints", fair < darts < biased)
    words = f"With {side} points a side they give {r.midpoints:.4f}, which is out by {fair:.4f}"
    prompt.says(words, fair < darts)
    prompt.says(f"gives {r.edges:.4f}, which is out by {biased:.3f}", biased > darts)
    prompt.says("a standard error of 0.005", round(darts, 3) == 0.005)


def test_predict_random_overtakes(prompt):
    view = prompt.explorer()
    view.set(dim=10)
    r = view.result
    prompt.truth("From 4", r.dims[r.typical < r.grid].tolist() == list(range(4, 11)))
    sides = np.array([10, 100])
    four = slope(sides**4, hill_grid_error(sides, 4))
    prompt.says(
        "From 4, where the two errors fall at the same rate", four == approx(-0.5, abs=0.01)
    )
    prompt.says(f"two points a side and is out by {r.grid[-1]:.0%}", r.side == 2)
    prompt.says("under 3%", r.typical[-1] < 0.03)


def test_predict_three_hundred_dimensions(prompt):
    lesson = prompt.result().names
    runs = [
        lesson["integrate"](lesson["hill"], [(0, 1)] * 300, engines.make("pcg32", seed), 10_000)
        for seed in range(1, 6)
    ]
    mean, error = np.max(runs, axis=0)
    prompt.truth("Less than a millionth", mean < 1e-6)
    prompt.says("a tiny standard error too", error < 1e-6)
    u = np.random.default_rng(1).random((10_000, 300))
    from_the_hill = np.arccos(1 - 2 * u) / np.pi  # each factor's inverse CDF
    mass, points = (np.linalg.norm(x - 0.5, axis=1) for x in (from_the_hill, u))
    prompt.says("a shell, 3.4 to 4.1 from", np.mean((mass > 3.4) & (mass < 4.1)) > 0.99)
    prompt.says("about 5 from the summit", points.mean() == approx(5, abs=0.01))
    prompt.says("miss the shell", points.min() > 4.1)


def test_the_table_of_the_hills_spread():
    (table,) = [cell.source for cell in cells("lesson10") if cell.id == "the-constant"]
    table = re.sub(r"\$(\d) \\times 10\^\{(\d+)\}\$", r"\1e\2", table).replace(",", "")
    d, sigma, points = np.array(re.findall(r"\| (\d+) \| (\S+) \| (\S+) \|", table), float).T
    square = quad(lambda x: hill(np.array([[x]]))[0] ** 2, 0, 1)[0]
    assert hill_sigma(d) == approx(np.sqrt(square**d - 1))
    assert sigma == approx(hill_sigma(d), rel=0.05)
    assert points.tolist() == [float(f"{n:.0e}") for n in (hill_sigma(d) / 0.01) ** 2]


def test_predict_repeating_darts(prompt):
    view = prompt.explorer()
    r = view.result
    prompt.says("the 128 darts", r.period == len(r.darts) == 128)
    settled = r.hit.sum() == 100 and r.estimate.value == approx(3.125, abs=1e-4)
    prompt.says(r"$4 \cdot 100/128 = 3.125$", settled)
    ratio = (math.pi - r.estimate.value) / r.estimate.standard_error
    prompt.says("ten times too small", round(ratio) == 10)
    view.set(n=10**4)
    shrinks = view.result.estimate.standard_error / r.estimate.standard_error
    prompt.truth("It goes on shrinking", shrinks == approx(10, rel=0.01))


def test_try_stalled_darts(prompt):
    view = prompt.explorer()
    prompt.choose(view, "Stalls at once")
    r, lcg = view.result, engines.LCG(*(view.settings[name] for name in ("a", "c", "m", "seed")))
    prompt.says("(2, 1, 10)", (lcg.a, lcg.c, lcg.m) == (2, 1, 10))
    prompt.says("3, 7, 5, 1 for ever", lcg.raw(8).tolist() == [3, 7, 5, 1] * 2)
    prompt.says("$(0.3, 0.7)$ and $(0.5, 0.1)$", r.darts.tolist() == [[0.3, 0.7], [0.5, 0.1]])
    prompt.says("comes out as 4", r.estimate.value == 4)
    prompt.choose(view, "Too small a multiplier")
    r = view.result
    lines = set(np.round(r.darts @ [3, -1], 6))
    prompt.says("With $a = 3$ the darts stay fresh", view.settings["a"] == 3 and not r.period)
    prompt.says("lie on three lines", lines == {0, 1, 2})
    x = np.linspace(0, 1, 10**5)
    share = np.mean(x**2 + (3 * x % 1) ** 2 <= 1)
    prompt.says("the share of those lines", r.estimate.value == approx(4 * share, abs=0.02))
    prompt.says(r"not $\pi/4$", abs(share - math.pi / 4) > 0.02)


def test_predict_antithetic_arch(prompt):
    plain, paired = map(float, re.findall(r"0\.\d+", prompt.result().printed))
    prompt.says(r"grows by $\sqrt{2}$", paired / plain == approx(math.sqrt(2), rel=0.06))
    prompt.truth("Make it larger", paired > plain)


def test_try_best_tilt(prompt):
    view = prompt.explorer()

    def errors(**settings):
        return over_seeds(view, lambda r: list(r.typical.values()), 10, **settings).mean(axis=0)

    plain, paired, stratified, weighted = errors(n=16) / errors(n=64)
    prompt.says("Three of the errors halve", [plain, paired, weighted] == approx([2] * 3, rel=0.07))
    prompt.says("falls eightfold", stratified == approx(8, rel=0.07))
    prompt.says("its order is $3/2$", math.log(stratified, 4) == approx(1.5, abs=0.05))
    prompt.choose(view, "Importance")
    by_tilt = {t / 10: errors(tilt=t / 10)[3] for t in range(-9, 10)}
    prompt.says("The best tilt is near 0.5", min(by_tilt, key=by_tilt.get) == 0.5)
    worse = min(error for t, error in by_tilt.items() if t < 0) > errors()[0]
    prompt.says("worse than doing nothing", worse)


def test_predict_finer_grain(prompt):
    view = closed(prompt)
    few, many = view.result.error, after(view, rays=64).error
    assert few == approx(0.2, rel=0.03)
    prompt.says("16 times the rays, which is 64", few / many == approx(4, rel=0.03))
    prompt.truth("64", many == approx(0.05, rel=0.03))
