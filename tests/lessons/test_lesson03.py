from collections import Counter
from itertools import islice
from math import gcd

import numpy as np

from randviz import render
from tests.lessons.prompts import after, closed, play


def test_predict_missing_state(prompt):
    view = prompt.explorer()
    prompt.says("The missing state is 3", set(range(7)) - set(view.result.values) == {3})
    view.set(seed=3)
    prompt.says(r"$3 \cdot 3 + 1 = 10$ leaves 3", (3 * 3 + 1) % 7 == 3)
    prompt.says("3, 3, 3, … for ever", set(view.result.values) == {3})
    prompt.truth("It never moves", view.result.orbit.period == 1)


def test_try_seven_states(prompt):
    view = prompt.explorer()
    play(view)
    full = []
    for a in range(1, 7):
        view.set(a=a)
        if view.result.orbit.period == 7:
            full.append(a)
    prompt.says("Only $a = 1$ visits all seven", full == [1])
    prompt.says("8, 15 and so on, which are 1 again mod 7", 8 % 7 == 15 % 7 == 1)
    prompt.choose(view, "Half the states never return")
    prompt.says("(2, 1, 10)", [view.settings[name] for name in "acm"] == [2, 1, 10])
    view.set(seed=0)
    path = view.result.values
    prompt.says(
        "seed 0 takes one step to reach the cycle 1, 3, 7, 5", path[:6] == [0, 1, 3, 7, 5, 1]
    )


def test_predict_full_period_share(prompt):
    periods = prompt.explorer().result.periods
    full = np.count_nonzero(periods == 16)
    prompt.says("Thirty-two do, one pair in eight", full == 32 == periods.size / 8)
    prompt.truth("About 30", round(full, -1) == 30)


def test_try_prime_modulus(prompt):
    view = prompt.explorer()
    before = np.mean(view.result.periods == 16)
    prompt.choose(view, "A prime")
    _, a = np.nonzero(view.result.periods == view.settings["m"])
    prompt.says("a smaller one", len(a) / view.result.periods.size < before)
    prompt.says("$m = 31$ only $a = 1$ works", view.settings["m"] == 31 and set(a) == {1})
    prompt.says("30 pairs out of 961", (len(a), view.result.periods.size) == (30, 961))


def test_try_break_a_condition(prompt):
    view = prompt.explorer()
    view.close()
    assert view.result.cycles == {16: 1}
    view.set(c=2)
    odd = set(view.result.values) == set(range(1, 16, 2))
    prompt.says("With $c = 2$ the cycle splits in two", view.result.cycles == {8: 2} and odd)
    view.set(c=5, a=7)
    prompt.says("With $a = 7$ it splits into four cycles of four", view.result.cycles == {4: 4})
    full = []
    for a in range(2, 18):
        view.set(a=a, c=1, m=18)
        if view.result.orbit.period == 18:
            full.append(a)
    prompt.says(
        r"$m = 18 = 2 \cdot 3^2$, both 2 and 3 must divide $a - 1$, so $a = 7$", full == [7, 13]
    )


def test_try_which_periods(prompt):
    view = prompt.explorer()
    view.close()
    periods, equal = set(), []
    for a in range(1, 31):
        view.set(a=a)
        periods.add(period := view.result.orbit.period)
        equal.append(Counter(view.result.cycles) == Counter({period: 30 // period}) + Counter([1]))
    prompt.says("Only the divisors of 30", periods == {k for k in range(1, 31) if 30 % k == 0})
    prompt.says("the 30 non-zero states split into cycles of equal size", all(equal))
    view = prompt.explorer()
    prompt.choose(view, "No increment, m = 9")
    prompt.says("$m = 9$ and $a = 2$", [view.settings[name] for name in "ma"] == [9, 2])
    view.close()
    found = {}
    for seed in range(1, 9):
        view.set(seed=seed)
        found[seed] = view.result.orbit.period
    prompt.says("seed 1 has period 6 but the seed 3 has period 2", (found[1], found[3]) == (6, 2))
    view.set(seed=3)
    kept = all(x % 3 == 0 for x in view.result.values)
    prompt.says("When $c = 0$, a factor that the seed shares with $m$ stays in every state", kept)
    prompt.says(
        "choose a *seed* that is coprime",
        all((period == 6) == (gcd(seed, 9) == 1) for seed, period in found.items()),
    )


def test_predict_slipped_multiplier(prompt):
    result, m = prompt.result(), 2**31 - 1
    states = list(islice(result.names["lcg"](2**7, 0, m, 1), 100))
    prompt.says("Only 31", "a = 128: period 31\n" in result.printed)
    prompt.says("$2^{31}$ leaves the remainder 1", pow(2, 31, m) == 1)
    prompt.says("$(2^7)^{31} = (2^{31})^7$, and the seed is back after 31", states.index(1) == 30)
    prompt.truth("Fewer than 100", len(set(states)) < 100)


def test_predict_lcg_coin(prompt):
    result = prompt.explorer().result
    prompt.says(
        "an even state leads to an odd one", np.all(result.bits[0, 1:] != result.bits[0, :-1])
    )
    prompt.truth("2", result.periods[0] == 2)


def test_try_high_bits(prompt):
    view = prompt.explorer()
    before = view.result.periods
    view.set(bits="highest")
    prompt.says("The highest bits show no short period", not any(view.result.periods))
    prompt.choose(view, "A 64-bit modulus is no cure")
    prompt.says(
        "$m = 2^{64}$ the lowest ten have exactly the same periods",
        view.settings["m"] == 2**64 and view.result.periods == before and len(before) == 10,
    )
    prompt.choose(view, "A prime modulus")
    prompt.says("the pattern is gone", view.result.places[0] == 0 and not any(view.result.periods))


def test_predict_short_period_scene(prompt):
    view = closed(prompt)
    assert "92,160 pixels" in prompt.cells[prompt.index - 1].source
    assert len(view.result.shade) == 92_160
    a, c, m = (view.settings[name] for name in "acm")
    states = [1]
    for _ in range(2 * m):
        states.append((a * states[-1] + c) % m)
    prompt.says("The same 1,024 rays", len(set(zip(states[::2], states[1::2]))) == 1024)
    prompt.says("repeats every eight rows", 1024 // gcd(render.WIDTH, 1024) == 8)
    first = view.result
    prompt.says("exactly 90 periods", 2 * len(first.shade) == 90 * m)
    prompt.says("more rays change nothing", np.array_equal(after(view, rays=64).shade, first.shade))
    rows = (first.shade - first.exact).reshape(-1, render.WIDTH)
    likeness = np.corrcoef(rows[8:].ravel(), rows[:-8].ravel())[0, 1]
    prompt.truth("Woven with stripes", likeness > 0.5)
