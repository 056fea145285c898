from fractions import Fraction
from itertools import groupby, product

import numpy as np
import pytest
from scipy import stats

from randviz import battery, engines, explore, theory
from randviz.theory.laws import longest_run_chances
from tests.labs.cells import run_cell
from tests.lessons.prompts import Prompt, after, cells, closed

SEEDS = engines.make("pcg32").raw(20).tolist()
TEXT = {cell.id: cell.source for cell in cells("lesson06")}


def test_try_be_the_coin(prompt):
    view = prompt.explorer()
    prompt.choose(view, "Empty, for you to fill")
    view.close()
    caught = []
    for runs in range(1, 101):
        flips = ("HT" * 50)[:runs]
        view.set(flips=flips.ljust(100, flips[-1]))
        caught += [runs] * view.summary.startswith("Caught")
    prompt.says("64 runs or more, or 37 or fewer", caught == [*range(1, 38), *range(64, 101)])
    chance = 1 - longest_run_chances(100, 14)[4]
    prompt.says("in 97% of trials, a hundred flips hold a run of five", round(chance, 2) == 0.97)


def test_the_p_value_by_hand_counts_every_sequence_of_ten_flips():
    runs = np.array([len(list(groupby(flips))) for flips in product("HT", repeat=10)])
    row = " | ".join(map(str, np.bincount(runs)[1:] // 2))
    assert row in TEXT["p-by-hand"].replace("*", "")
    for name, tail in ("p-by-hand", runs >= 8), ("two-sided", (runs >= 8) | (runs <= 3)):
        assert f"${tail.sum() // 2}/512 = {tail.mean():.2f}$" in TEXT[name]
    view = Prompt("lesson06", "try-be-the-coin").result("shaded-tails").value
    view.close()
    assert len(view.result.runs) == 8 and view.result.p == pytest.approx(tail.mean())
    assert f"each tail holds {stats.binom.sf(69, 99, 0.5):.6f}" in TEXT["which-side"]


def test_predict_sorted_values(prompt):
    cell = prompt.result()
    drawn, ordered = (line.partition("chi-square")[2] for line in cell.printed.splitlines())
    prompt.says("Sorting changes neither the counts nor the empirical CDF", drawn == ordered)
    u = np.sort(cell.names["u"])
    both = battery.chi_square(u, bins=16).passed and battery.kolmogorov_smirnov(u).passed
    prompt.says("both pass a sequence that only ever goes up", both)
    prompt.truth("Neither of them", both)
    assert theory.orbit(3, 0, 1021, 1).period == 34 and "same 34 values" in TEXT["two-panels"]


def test_predict_five_times(prompt):
    view = closed(prompt)
    u = view.result.values
    prompt.says("five steep lines", set(np.rint(5 * u[:-1] - u[1:])) == set(range(5)))
    mean = np.mean([after(view, seed=seed).test.observed[0] for seed in SEEDS])
    prompt.says("About 1/5", mean == pytest.approx(0.2, abs=0.02))
    prompt.truth("About 0.2", round(mean, 1) == 0.2)


def test_try_six_tests(prompt):
    view = closed(prompt)
    tests = view.inputs["test"].options
    passed = [t for t in tests[: tests.index("gaps") + 1] if after(view, test=t).test.passed]
    prompt.says(
        "At $n = 2000$ it passes only chi-square and KS",
        view.settings["n"] == 2000 and passed == ["chi_square", "kolmogorov_smirnov"],
    )
    triples = after(view, test="serial_3d", n=5000).test
    prompt.says("five cells a side", triples.observed.shape == (5, 5, 5))
    seeds = [view.settings["seed"], *SEEDS]
    short, long = ([after(view, n=n, seed=s).test.passed for s in seeds] for n in (5000, 10_000))
    prompt.says("At $n = 5000$ the triples pass too", short[0] and np.mean(short) > 0.8)
    prompt.says("At $n = 10{,}000$ they fail again", not any(long))


def test_predict_how_many_repeats(prompt):
    view = closed(prompt)
    n = view.settings["n"]
    prompt.says("45 billion pairs", round(n * (n - 1) / 2e9) == 45)
    prompt.says("About 10", int(view.result.test.expected[0]) == 10)
    assert (view.result.test.statistic, view.result.test.p_value) == (10, 1)
    mean = np.mean([after(view, seed=seed).test.statistic for seed in SEEDS])
    prompt.truth("About 10", 8 < mean < 13)


def test_try_never_a_repeat(prompt):
    view = prompt.explorer()
    prompt.choose(view, "Never a repeat")
    test = view.result.test
    prompt.says(
        "should repeat 21 times, and never does",
        (round(test.expected[0]), test.statistic, test.passed) == (21, 0, False),
    )
    prompt.choose(view, "Sums that are always odd")
    prompt.says("the lowest bit alternates", np.diff(view.result.values & 1).all())
    prompt.says("every pair is one even number and one odd", view.result.test.observed[0] == 0)


def test_predict_many_p_values(prompt):
    p = closed(prompt).result.p
    uniform = stats.kstest(p, "uniform").pvalue > 0.001
    prompt.says(
        "0.05 or less marks the most extreme 5% of what a perfect generator does, "
        "so it turns up 5% of the time",
        stats.binomtest(int(np.sum(p <= 0.05)), len(p), 0.05).pvalue > 0.001,
    )
    prompt.says("they are uniform", uniform)
    prompt.truth("Nowhere", uniform)


def test_try_slight_bias(prompt):
    view = prompt.explorer()
    chances = np.diff(np.linspace(0, 1, 17) ** (1 / 1.05))
    for example, words, share in (
        ("A slight bias", "With 1000 values only about one p-value in ten is below 0.05", 0.1),
        ("The same bias, more data", "With 10,000, about nine in ten are", 0.9),
    ):
        prompt.choose(view, example)
        shift = 16 * view.settings["n"] * np.sum((chances - 1 / 16) ** 2)
        power = stats.ncx2.sf(stats.chi2.isf(0.05, 15), 15, shift)
        fits = stats.binomtest(int(np.sum(view.result.p < 0.05)), 500, power).pvalue > 0.001
        prompt.says(words, round(power, 1) == share and fits)
    prompt.choose(view, "Too good")
    prompt.says("piles up near 1", np.mean(view.result.p > 0.9) > 0.5)
    a, c, m, n = (view.settings[name] for name in "acmn")
    dealt = len(set(engines.LCG(a, c, m).raw(n).tolist()))
    prompt.says(
        "about half of its 2048 values, each only once",
        m == 2048 and dealt == n and round(n / m, 1) == 0.5,
    )


def test_predict_many_tests(prompt):
    view = closed(prompt)
    exact = 1 - Fraction(99, 100) ** view.settings["tests"]
    prompt.says("85% of the time", round(100 * exact) == 85 and "84.9%" in view.summary)
    prompt.says("$0.99^{188} = 0.15$", round(100 * (1 - exact)) == 15)
    failed = int(view.result.failed[-1].sum())
    prompt.truth("85% of the time", stats.binomtest(failed, 200, float(exact)).pvalue > 0.001)


def test_try_five_games(prompt):
    view = closed(prompt)
    others = view.inputs["test"].options[1:]
    prompt.says("None does", all(after(view, test=test).test.passed for test in others))
    coarse = [view.presets[name] for name in view.presets if "small multiplier" in name]
    prompt.says(
        "the lines of a small multiplier",
        [after(view, **settings).test.passed for settings in coarse] == [False] * 3,
    )
    randu = view.presets["Ones: RANDU"]
    odd = engines.make("pcg32").raw(64_000) | 1
    prompt.says(
        "would catch RANDU just for giving only odd numbers",
        not after(view, **randu).test.passed
        and not battery.count_the_ones(odd, modulus=2**32).passed,
    )


def test_elimination_finds_the_only_rule():
    bits = [1, 0, 1, 1, 1, 0]
    assert " ".join(map(str, bits)) in TEXT["elimination"]
    fits = [
        rule
        for rule in product((0, 1), repeat=3)
        if all(np.dot(rule, bits[k : k + 3]) % 2 == bits[k + 3] for k in range(3))
    ]
    ((a, b, c),) = fits
    assert f"$B = {b}$ is left. Then $C = {c}$ and $A = {a}$" in TEXT["eliminated"]


def test_predict_twister_complexity(prompt):
    view = closed(prompt)
    profile = view.result.observed
    prompt.says("stops at 19,937", set(profile[39_880:]) == {19_937})
    prompt.truth("It stops near 20,000", round(profile[-1], -3) == 20_000)
    prompt.says(
        "$n/2$ gets there at 39,874 outputs, and within twenty more the test fails",
        after(view, n=39_874).passed and not after(view, n=39_894).passed,
    )


def test_predict_digits_of_e(prompt):
    cell = prompt.result()
    results = cell.names["results"].values()
    prompt.truth("None", cell.printed == "0 of 15 tests failed\n")
    prompt.says("$p = 0.06$", round(min(r.p_value for r in results), 2) == 0.06)
    alarmed = [len(r.p_values) for r in results if min(r.p_values) < 0.01]
    prompt.says("every single p-value to 0.01, and then two of the tests fail", len(alarmed) == 2)
    prompt.says("156 p-values between them", sum(alarmed) == 156)
    assert "the level 0.01, with Bonferroni's correction" in prompt.question
    assert sum(len(r.p_values) for r in results) == 188
    assert [len(r.p_values) > 1 for r in results if r.p_value == 1] == [True, True]


def test_predict_board_chi_square(prompt):
    failed = closed(prompt).result.failed
    lumpy = [name for name in failed if "chi_square" in failed[name]]
    prompt.says("Only one, middle-square", lumpy == ["middle_square"])
    prompt.says("9 fail some test", sum(map(bool, failed.values())) == 9)
    prompt.truth("Only one", len(lumpy) == 1 and f"Our {len(failed)} " in prompt.question)


def test_try_a_longer_look(prompt):
    view = closed(prompt)
    first, second, third = (after(view, n=n).failed for n in (view.settings["n"], 2**16, 2**18))
    for words, board, tests in (
        ("pass at 16,384 outputs", first, []),
        ("fail birthday spacings at 65,536", second, ["birthday_spacings"]),
        ("fail collisions as well at 262,144", third, ["collisions", "birthday_spacings"]),
    ):
        prompt.says(words, board["minstd_rand0"] == board["minstd_rand"] == tests)
    prompt.says(
        "the gap test has caught `lagged_fibonacci`",
        "gaps" in set(third["lagged_fibonacci"]) - set(second["lagged_fibonacci"]),
    )


def test_try_mend_your_own(prompt):
    cell = prompt.cells[prompt.index - 1]
    names = prompt.result(cell.id).names
    prompt.says("the lowest bit simply alternates", np.diff(names["mine"].raw(1000) & 1).all())
    prompt.says("The low ones", not names["report"]["parity"].passed)
    run_cell(cell.source.replace("return x % 2**32", "return x >> 32"), names)
    verdicts = [result.passed for result in names["report"].results]
    prompt.says("With `return x >> 32` all thirty tests pass", verdicts == [True] * 30)
    prompt.views.append(board := explore.scoreboard(n=2**14, generator=names["mine"]))
    assert board.result.failed["yours"] == []
