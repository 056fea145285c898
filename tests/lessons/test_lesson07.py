import math
import random
from collections import Counter
from itertools import product

import numpy as np
import pytest

from randviz import engines, samplers
from tests.explore.inspection import panels
from tests.lessons.prompts import after, cells

TEXT = {cell.id: cell.source for cell in cells("lesson07")}


def close_to(shares, chances, n):
    """Within four standard errors."""
    chances = np.asarray(chances)
    return np.all(np.abs(shares - chances) <= 4 * np.sqrt(chances * (1 - chances) / n))


def test_predict_divide_by_less(prompt):
    r = prompt.explorer().result
    faces = np.floor(r.y["[0, 1]"])
    prompt.says("gives $u = 1$, and the die shows 7", (r.u["[0, 1]"][-1], faces[-1]) == (1, 7))
    top = [int(6 * x / (2**32 - 1) + 1) for x in (2**32 - 2, 2**32 - 1)]
    prompt.says("With a 32-bit generator that is one roll in four billion", top == [6, 7])
    prompt.truth("It sometimes shows 7", set(faces) == set(range(1, 8)))


def test_try_four_ends(prompt):
    view = prompt.explorer()
    view.close()
    kinds = view.inputs["ends"].options
    die = {ends for ends in kinds if after(view, ends=ends).y[ends].max() < 7}
    log = {ends for ends in kinds if view.result.u[ends].min() > 0}
    prompt.says("needs $u < 1$, so $[0, 1)$ and $(0, 1)$ will do", die == {"[0, 1)", "(0, 1)"})
    prompt.says("needs $u > 0$, so $(0, 1]$ and $(0, 1)$ will do", log == {"(0, 1]", "(0, 1)"})
    (both,) = die & log
    halves = (np.arange(12) + 0.5) / 12
    prompt.says(
        r"Only the open interval, $(x + \tfrac12)/m$", np.allclose(view.result.u[both], halves)
    )


def test_predict_five_to_ten(prompt):
    five_to_nine = prompt.result().printed == "[5, 6, 7, 8, 9]\n"
    prompt.says("Only 5 to 9", five_to_nine)
    prompt.truth("5 to 9", five_to_nine)
    mended = {x % (10 - 5 + 1) + 5 for x in range(256)}
    prompt.says("From 5 to 10 there are six values", len(mended) == 6)
    prompt.says("`10 - 5 + 1`", mended == set(range(5, 11)))


def test_predict_sixteen_mod_six(prompt):
    view = prompt.explorer()
    r = view.result
    prompt.says("A 1 is the more likely, by three chances to two", r.shares[1] / r.shares[5] == 1.5)
    piled = [(text.get_position()[0], int(text.get_text())) for text in panels(view)[0].texts]
    prompt.truth("1, by 50%", r.shares[1] / r.shares[5] == 1.5)
    prompt.says(
        "The outputs 1, 7 and 13 give it, but only 5 and 11 give 5",
        [[text for x, text in piled if x == value] for value in (1, 5)] == [[1, 7, 13], [5, 11]],
    )


def test_try_scale_or_round(prompt):
    view = prompt.explorer()
    prompt.choose(view, "A byte mod 100")
    view.close()
    prompt.says(
        "Each of 0 to 55 has chance 3/256, and each of the rest 2/256",
        view.result.shares.tolist() == [3] * 56 + [2] * 44,
    )
    favoured = np.flatnonzero(after(view, method="scale").shares == 3)
    prompt.says("56 values with 3/256", len(favoured) == 56)
    prompt.says("spreads them along the range", np.diff(favoured).max() == 2)
    piles = [after(view, method="round", k=6, m=m).shares for m in (256, 4096)]
    prompt.says(
        "no large $m$ will shrink: each end value gets half as much",
        all(np.allclose(s / s[1], [0.5, 1, 1, 1, 1, 0.5], atol=0.02) for s in piles),
    )


def test_try_empty_piece(prompt):
    view = prompt.explorer()
    always_half = engines.LCG(1, 0, 2, 1)
    r = after(view, weights="1, 0, 1", generator=always_half)
    prompt.says("The cuts are ½, ½ and 1", r.totals.tolist() == [0.5, 0.5, 1])
    prompt.says(r"$u = \tfrac12$ is below only the last", "0.500, which picks C" in view.summary)
    categorical = prompt.result("5661eab6").names["categorical"]
    outcome = categorical(always_half, [1, 0, 1])
    prompt.says("A piece of length 0 holds nothing", r.shares[1] == 0 and outcome == 2)


def test_predict_new_u_each_time(prompt):
    view = prompt.explorer()
    chance = np.prod(1 - view.result.totals[:3])
    prompt.says(
        r"$0.9 \times 0.5 \times 0.3 = 0.135$",
        chance == pytest.approx(0.135) and close_to(view.result.wrong[3], chance, 10_000),
    )
    prompt.says("Less than half of what it was", chance < view.result.chances[3] / 2)
    prompt.truth("Less than 0.15", view.result.wrong[3] < 0.15)


def test_predict_any_place(prompt):
    paths = sorted(prompt.result("ad97da51").names["orders"].values())
    assert f"has {sum(paths)} paths" in prompt.explorer().summary
    prompt.says("27 paths cannot be shared equally among 6", (sum(paths), len(paths)) == (27, 6))
    prompt.says("Three of them get five paths each, and three get four", paths == [4] * 3 + [5] * 3)
    prompt.truth("No, some orders are likelier", len(paths) == 6 and paths[0] < paths[-1])


def any_place_law(size):
    """How many times its fair share each card has of each place."""
    law = np.eye(size)
    for i in reversed(range(size)):
        step = np.eye(size) * (1 - 1 / size)
        step[i] = step[:, i] = 1 / size
        law = law @ step
    return size * law


def test_try_twenty_cards(prompt):
    view = prompt.explorer()
    for size, words, most in (
        (6, "against 20% with six cards", 1.2),
        (20, "some cards reach some places about 30% too often", 1.3),
    ):
        if size == 20:
            prompt.choose(view, "Twenty cards")
        law = any_place_law(size)
        drawn = view.result["swap with any place"]
        prompt.says(words, round(law.max(), 1) == most and np.abs(drawn - law).max() < 0.12)
    prompt.choose(view, "Never stay put")
    prompt.says("the diagonal is empty", np.trace(view.result["never stay put"]) == 0)
    stay = np.trace(view.result["Fisher-Yates"]) / view.settings["size"]
    prompt.says("one card does, on average", stay == pytest.approx(1, abs=0.04))


def test_predict_largest_float(prompt):
    r = prompt.explorer().result
    prompt.says("Exactly 1", (r.u[-1], r.rounded[-1]) == (31 / 32, 1))
    prompt.says("The last float before 1 is $7/8$", r.floats[-2] == 7 / 8)
    prompt.truth("1", r.rounded[-1] == 1)
    cell = prompt.result("e8b76d82")
    assert cell.printed.endswith("as float32: 1.0\n")
    for u in cell.names["u"], float(np.nextafter(np.float32(1), np.float32(0))):
        assert f"$2^{{{round(math.log2(1 - u))}}}$ below" in TEXT["full-size"]


def test_try_wider_mantissa(prompt):
    view = prompt.explorer()
    view.close()
    safe = [bits for bits in range(3, 7) if after(view, mantissa_bits=bits).rounded.max() < 1]
    prompt.says("At five", safe == [5, 6])
    last = {bits: np.float32((2**32 - 1 >> 32 - bits) / 2**bits) for bits in (24, 25)}
    prompt.says("keep 24 bits", last[24] < 1 == last[25])
    prompt.says("`(x >> 8) / 2**24`", np.float32(((2**32 - 1) >> 8) / 2**24) == last[24])
    for source in (random.Random(1), np.random.default_rng(1)):
        widest = max(source.random().as_integer_ratio()[1] for _ in range(100))
        prompt.says("53 bits", widest == 2**53)
    largest = engines.LCG(1, 0, 2**53, 2**53 - 1)
    prompt.says("may land on $b$", (2 - 1) * largest.random() + 1 == 2)
    prompt.says("`samplers.uniform` guards", samplers.uniform(largest, 1, 1, 2)[0] < 2)


def test_predict_levelling_steps(prompt):
    view = prompt.explorer()
    view.close()
    rows = [line for line in TEXT["levelling-by-hand"].replace("*", "").splitlines() if "." in line]
    for steps, row in enumerate(rows[1:]):
        heights = [float(entry) for entry in row.split("|")[2:-1]]
        assert after(view, steps=steps).own == pytest.approx(heights)
    assert view.result.level
    tables = [after(view, weights=w, steps=7, n=1) for w in product((1, 2, 5, 9), repeat=4)]
    steps = Counter(len(r.filled) for r in tables)
    prompt.says("Three", max(steps) == 3)
    prompt.truth("Three", max(steps) == 3 and all(r.level for r in tables))
    halfway = after(view, weights="2, 7, 3, 8", steps=1)
    unfinished = np.delete(halfway.own, halfway.filled)
    prompt.says("The unfinished columns still average 1", unfinished.mean() == pytest.approx(1))


def test_try_one_u(prompt):
    view = prompt.explorer()
    r = after(view, mistake="one u for both")
    prompt.says("All on the diagonal", np.array_equal(*r.darts.T))
    prompt.says(
        "A comes up 25% of the time in place of 10%",
        close_to(r.wrong[0], 0.25, view.settings["n"]) and r.chances[0] == 0.1,
    )
    keep, alias = samplers.alias_table([2, 7, 3, 8])
    column, height = np.divmod(4 * (np.arange(1000) + 0.5) / 1000, 1)
    column = column.astype(int)
    outcomes = np.where(height < keep[column], column, alias[column])
    prompt.says(
        "the whole part of $4u$ as the column and its fractional part as the height, "
        "and the chances come out right",
        np.array_equal(np.bincount(outcomes) / 1000, r.chances),
    )


def test_try_adding_outputs(prompt):
    views = {k: prompt.edited("terms = 1", f"terms = {k}") for k in (1, 2, 3)}
    ways = {k: Counter(sum(x) % 6 for x in product(range(16), repeat=k)) for k in views}
    off = max(abs(6 * count / 16**2 - 1) for count in ways[2].values())
    prompt.says("With 2 the bars are within about 3% of fair", 0.02 < off < 0.035)
    prompt.says("the sentence still objects", "does not explain" in views[2].summary)
    prompt.says("With 3, chance explains", views[3].summary.endswith("Chance explains that."))
    uneven = len(set(ways[3].values())) > 1 and ways[3].total() == 16**3
    prompt.says("$16^3$ equally likely cases cannot be shared among 6 values", uneven)
