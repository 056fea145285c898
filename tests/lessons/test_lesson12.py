import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from randviz import engines, samplers, simulations
from randviz.explore.lesson10.error_slopes import slope
from tests.lessons.prompts import cells, is_explorer, run
from tests.lessons.seeds import over_seeds


@pytest.fixture
def prompt(prompt):
    """Pass over the code of the earlier experiments, which is slow and which no later one needs."""
    start = max(k for k, c in enumerate(prompt.cells[: prompt.index]) if c.source.startswith("##"))
    prompt.cells = [
        cell
        for k, cell in enumerate(prompt.cells)
        if k >= start or "import" in cell.source or is_explorer(cell)
    ]
    prompt.index = [cell.id for cell in prompt.cells].index(prompt.name)
    return prompt


def test_the_queue_by_hand():
    (text,) = [cell.source for cell in cells("lesson12") if cell.id == "queue-by-hand"]
    rows = re.findall(r"\| \d \| (\d) \| (\d) \| (\d) \|.*(\d)\$? \|", text)
    wait, service, gap, after = np.array(rows, int).T
    assert simulations.lindley(service, gap) == [0, *after] == [*wait, after[-1]]


def test_the_lessons_flight_is_the_packages():
    lesson = {"np": np}
    run(next(cell for cell in cells("lesson12") if "def fly" in cell.source), lesson)
    flight, rng = simulations.flock(engines.make("pcg32"), 50, 0.2), engines.make("pcg32")
    rng.random((50, 3))
    before, after = (np.array(next(flight)) @ [1, 1j] for _ in range(2))
    assert lesson["fly"](rng, *before, noise=0.2)[1] == approx(after[1], abs=1e-3)


def test_predict_wait_at_the_till(prompt):
    view = prompt.explorer()
    short = over_seeds(view, lambda r: r.waits.mean(), 100)
    words = "2,000 customers are often out by more than half a minute"
    prompt.says(words, view.settings["n"] == 2000 and np.mean(abs(short - 4) > 0.5) > 1 / 3)
    prompt.says("nobody would wait at all", not any(simulations.lindley([60] * 99, [75] * 99)))
    long = over_seeds(view, lambda r: r.waits.mean(), 10, n=200_000).mean()
    prompt.truth("4 minutes", long == approx(4, abs=0.15))


def test_try_machine_at_the_till(prompt):
    view = prompt.explorer()
    before = view.result.exact
    prompt.choose(view, "Every service takes a minute")
    wait = over_seeds(view, lambda r: r.waits.mean(), 5).mean()
    prompt.says("the mean wait is now 2 minutes", wait == approx(2, abs=0.1))
    prompt.says("By a factor of two", before / wait == approx(2, abs=0.1))


def test_predict_customers_as_a_sample(prompt):
    by_customer, by_run = over_seeds(prompt.explorer(), lambda r: r.covers.mean(axis=1), 6).T
    prompt.truth("About 25% of the time", by_customer.mean() == approx(0.25, abs=0.05))
    between = (by_customer > 1 / 5) & (by_customer < 1 / 3)
    prompt.says("Most seeds give between a fifth and a third", between.mean() > 0.5)
    luck = by_customer[0] > np.median(by_customer)
    prompt.says(f"These 200 experiments were luckier than most, with {by_customer[0]:.0%}", luck)
    words = f"{by_run[0]:.0%} here, and about 93% in the long run"
    prompt.says(words, by_run.mean() == approx(0.93, abs=0.015))


def test_try_short_runs(prompt):
    view = prompt.explorer()
    prompt.choose(view, "Many short runs from empty")
    r = view.result
    missed = r.means[~r.covers[1]]
    prompt.says("40 customers are too few", view.settings["n"] == 40 and r.covers[1].mean() < 0.5)
    prompt.says("the intervals are too low", (missed < r.exact).all())
    view.set(runs=10)
    prompt.says("more runs only narrow them", view.result.covers[1].mean() > r.covers[1].mean())


def test_predict_sorted_input(prompt):
    view = prompt.explorer()
    n, cost = view.settings["n"], view.result.fixed.comparisons
    prompt.says("all $n(n-1)/2$ pairs", cost == math.comb(n, 2))
    shuffled = over_seeds(view, lambda r: r.fixed.comparisons, 20, order="shuffled")
    prompt.truth("The sorted one", cost > 3 * shuffled.max())


def test_predict_randu_floods(prompt):
    error = math.sqrt(125)
    randu = over_seeds(prompt.explorer(), lambda r: len(r.chosen.floods), 8)
    prompt.says("About 250", randu.mean() == approx(250, rel=0.05))
    prompt.says("eleven standard errors", (randu.mean() - 125) / error == approx(11, abs=1))
    prompt.says("its runs agree with one another", randu.std() < 2 * error)
    prompt.truth("About 250", randu.mean() == approx(250, rel=0.05))


def test_try_better_pumps(prompt):
    view = prompt.explorer()
    prompt.choose(view, "Better pumps")
    ratio = over_seeds(view, lambda r: len(r.chosen.floods) / r.expected, 6).mean()
    prompt.says(
        "with $p = 0.03$ it is over three times", view.settings["p"] == 0.03 and 3 < ratio < 4
    )
    u, v = 0.1 * samplers.sobol(2**18, 2).T
    third = np.mean((6 * v - 9 * u) % 1 < 0.1)
    assert third == approx(11 / 108, rel=0.005)
    view.set(p=0.1)
    words = "At $p = 0.1$ it is right in the long run to within 2%"
    prompt.says(words, third / 0.1 == approx(1, abs=0.02))
    prompt.says("the check would have passed", abs(view.result.z) < 3)


def test_predict_exponential_pumps(prompt):
    floods = prompt.result().names["storm_floods"]
    theory = 10**6 * quad(lambda t: (1 - math.exp(-t / 20)) ** 3, 0.5, 1.5)[0]
    assert round(theory) == 143
    ratio = np.mean([floods(engines.make("randu", seed)) for seed in (1, 3, 5, 7)]) / theory
    prompt.truth("About twice as many", ratio == approx(2, abs=0.3))
    u, times = engines.make("randu").random(9), engines.make("randu").exponential(20, 9)
    prompt.says(r"$-20 \ln(1 - u)$", times == approx(-20 * np.log(1 - u)))


def test_try_numpys_own(prompt):
    floods = prompt.result("6f400d6f").names["storm_floods"]
    ours, theirs = floods(engines.make("pcg64", seed=1)), floods(np.random.default_rng(1))
    prompt.says("No, though", ours != theirs)
    prompt.says("agrees with the theory", abs(ours - 143) < 3 * 12)
    bits = engines.make("pcg64", seed=1).raw(9), np.random.PCG64(1).random_raw(9)
    prompt.says("The bits are the same", np.array_equal(*bits))


def test_try_longest_step(prompt):
    view, sizes = prompt.explorer(), (100, 1000, 10_000)

    def measure(r):
        return [(one.jump, one.jump / np.hypot(*one.path.T).max()) for one in r]

    found = np.median([over_seeds(view, measure, 40, n=n) for n in sizes], axis=1)
    (_, walk), (jump, flight) = found.transpose(1, 2, 0)
    prompt.says("In the walk they soon do", walk[-1] < walk[0] / 5)
    prompt.says("about half of the flight's greatest distance", flight == approx(0.5, abs=0.12))
    prompt.says(r"grows as $n^{1/\alpha}$", slope(sizes, jump) == approx(1 / 1.5, abs=0.1))


def test_predict_five_crowds(prompt):
    view = prompt.explorer()
    assert view.settings["walkers"] == 200 * view.CROWDS

    def disagreement(r):
        return [a[:, -1].max() / a[:, -1].min() for a in (r.median, r.rms)]

    median, rms = over_seeds(view, disagreement, 15).T
    prompt.says("typically to within a fifth", np.median(median) < 1.2)
    prompt.says("a factor of two or more", np.median(rms) > 2)
    prompt.truth("Only the median", (median < rms).all())
    walks = over_seeds(view, disagreement, 5, alpha=2)
    prompt.says(r"with $\alpha = 2$, both measures are sound", np.median(walks, axis=0).max() < 1.2)


def test_predict_averaged_angles(prompt):
    printed = prompt.result().printed
    orders = re.findall(r"order ([\d.]+)", printed)
    true, faulty = np.array(re.findall(r"(-?\d+)°", printed), int).reshape(2, 10)
    prompt.says("The order is about 0.9 either way", orders == ["0.9"] * 2)
    prompt.says("all head roughly east, at 0°", abs(faulty).max() < 45)
    prompt.truth("Their headings", np.ptp(true) > 180 > 2 * np.ptp(faulty))
    west = np.radians([179, -179])
    headings, near = np.column_stack([np.cos(west), np.sin(west)]), np.ones((2, 2))
    right, wrong = (
        simulations.steer(headings, near, 0, west, way)[0] for way in ("vectors", "angles")
    )
    words = "179° and −179° both fly west, and the mean of those numbers is 0°"
    prompt.says(words, (abs(right), wrong) == approx((math.pi, 0)))


def test_try_one_flock(prompt):
    view = prompt.explorer()

    def eastward(r):
        return abs(np.angle(r.birds.headings.mean(axis=0) @ [1, 1j], deg=True)) < 45

    prompt.says("within five steps", over_seeds(view, lambda r: r.order[5], 5).min() > 0.85)
    prompt.says("stays within 45° of east", over_seeds(view, eastward, 30).all())
    true = over_seeds(view, eastward, 60, average="vectors")
    prompt.says("one time in four", true.mean() == approx(0.25, abs=0.15))
    prompt.says("as it does with the seed 1", true[0])


def test_predict_light_on_a_wall(prompt):
    view = prompt.explorer()
    r = view.result
    found = abs(r.estimate.value - math.pi / 2) < 3 * r.estimate.standard_error
    prompt.says(r"$\pi/2$", found)
    prompt.truth("π/2", found)
    formula = np.pi * (1 + np.cos(np.radians(view.TILTS))) / 2
    prompt.says(r"$\pi(1 + \cos\beta)/2$", r.exact[:-1] == approx(formula))


def test_try_hidden_mistakes(prompt):
    view = prompt.explorer()
    prompt.choose(view, "A wide cap")
    view.set(n=10_000, mistake="light from behind")
    harmless = view.TILTS[(view.result.wrong == view.result.right)[:-1]]
    prompt.says("no harm up to a tilt of 15°", harmless.max() == 15)
    excess = over_seeds(view, lambda r: r.wrong - r.exact, 5, mistake="uniform angle").mean(axis=0)
    excess = dict(zip(view.TILTS, excess))
    words = "too much light to a level panel and too little to a steep one"
    prompt.says(words, excess[0] > 0.4 and excess[90] < -0.15)
    prompt.says("near 70° it is right by accident", excess[65] > 0 > excess[75])
