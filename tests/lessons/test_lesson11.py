import re
from fractions import Fraction

import numpy as np
from pytest import approx
from scipy import stats

from randviz import samplers
from randviz.explore.lesson10.error_slopes import slope
from randviz.explore.lesson11.square import cell_counts
from tests.lessons.prompts import Prompt, after, cells, closed, play
from tests.lessons.seeds import over_seeds


def table(name):
    """The rows of a cell's table, with its heading first."""
    (text,) = [cell.source for cell in cells("lesson11") if cell.id == name]
    head, _, *rows = re.findall(r"^\|(.*)\|$", text, re.M)
    return [[entry.strip() for entry in row.split("|")] for row in (head, *rows)]


def binary(text):
    digits = text.partition(".")[2]
    return Fraction(int(digits or "0", 2), 2 ** len(digits))


def test_the_mirror_by_hand():
    k, digits, mirrored, values = (row[1:] for row in table("mirror"))
    assert [int(d, 2) for d in digits] == list(map(int, k))
    exact = samplers.radical_inverse(np.arange(8), 2).tolist()
    assert list(map(binary, mirrored)) == list(map(Fraction, values)) == exact


def test_sobol_by_hand_and_in_code():
    sobol = Prompt("lesson11", "try-few-digits").result("3bbbf9c0").names["sobol"]
    points = sobol(1024)
    assert np.array_equal(points, samplers.sobol(1024, 2))
    directions = table("sobol")
    for k, _, use, *sums, point in table("four-rows")[1:]:
        k, j = int(k), directions[0].index(use)
        assert list(map(Fraction, point.strip("()").split(","))) == points[k].tolist()
        for axis, text in enumerate(sums):
            due = [points[k - 1, axis], binary(directions[1 + axis][j]), points[k, axis]]
            assert list(map(binary, text.split()[::2])) == due


def test_students_t_by_hand():
    runs, t = (np.array(row[1:-1], float) for row in table("student"))
    assert t == approx(stats.t.ppf(0.975, runs - 1), abs=0.005)
    means = [0.97, 1.01, 1.01, 1.01]
    steps = [np.mean(means), 4 * np.var(means), stats.tstd(means), stats.sem(means)]
    shown = [float(re.findall(r"[\d.]+", row[1])[-1]) for row in table("t-by-hand")[1:]]
    assert shown == approx([*steps, stats.t.ppf(0.975, 3) * steps[-1]], rel=0.01)


def test_predict_empty_cells(prompt):
    view = prompt.explorer()
    empty = over_seeds(view, lambda r: r[0].empty.sum(), 100).mean()
    prompt.says("About 94", empty == approx(94, abs=2))
    words = r"chance $255/256$, and $(255/256)^{256} \approx 1/e$, or 37%"
    prompt.says(words, [empty / 256, (255 / 256) ** 256] == approx([1 / np.e] * 2, abs=0.01))
    finer = over_seeds(view, lambda r: r[0].empty.mean(), 20, n=1024).mean()
    prompt.says("the same share empty", finer == approx(0.37, abs=0.01))
    prompt.truth("About 94", empty == approx(94, abs=2))


def test_try_three_even_sets(prompt):
    view = prompt.explorer()
    view.set(method="grid")
    prompt.says("256 points have only 16 different projections", view.result[1].slices == 16)

    def counts(method):
        found = over_seeds(
            view, lambda r: [(o.empty.sum(), o.slices) for o in r], 30, method=method
        )
        return found.mean(axis=0)

    (_, by_chance), (_, shadows) = counts("jittered grid")
    prompt.says("clump much as random ones do", shadows == approx(by_chance, rel=0.05))
    (by_chance, _), (empty, shadows) = counts("Latin hypercube")
    prompt.says("perfect projections", shadows == 256)
    prompt.says("nearly as many cells empty as chance", 0.9 < empty / by_chance < 1)
    for n in (64, 1024):
        view.set(method="Sobol", n=n)
        even = view.result[1]
        prompt.says("pass both tests at 64 and 1,024", even.slices == n and not even.empty.any())
    view.set(n=512)
    even = view.result[1]
    prompt.says("512 of them leave 152 of 484", (even.empty.sum(), even.empty.size) == (152, 484))
    prompt.says("cells made by halving", (cell_counts(even.points, 32, 16) == 1).all())
    prompt.says("a side of 22", even.empty.shape == (22, 22))


def test_predict_next_mirrored(prompt):
    view = prompt.explorer()
    row = view.result.rows[-1]
    prompt.says(
        "8 is 1000, which mirrors to 0.0001, or $1/16$", row == ("8", "1000", "0.0001", "1/16")
    )
    prompt.truth("At 1/16", view.result.x[8] == 1 / 16)
    view.set(n=128)
    for k, x in enumerate(view.result.x[1:], 1):
        earlier = np.append(np.sort(view.result.x[:k]), 1)
        halves = abs(earlier - x).min() == np.diff(earlier).max() / 2
        prompt.says("halves one of the widest gaps", halves)


def test_try_grid_discrepancy(prompt):
    view = prompt.explorer()
    view.close()
    play(view)
    n, gaps = view.result.chosen
    prompt.says(
        f"At {n[-1]:,} points Halton's discrepancy is {gaps[-1]:.4f}", slope(n, gaps) < -0.75
    )
    random = over_seeds(view, lambda r: r.random[1], 12).mean(axis=0)
    prompt.says("about 0.04 for random points", round(random[-1], 2) == 0.04)
    view.set(method="grid")
    n, gaps = view.result.chosen
    prompt.says("0.031 for the grid", round(gaps[-1], 3) == 0.031)
    prompt.says(r"$\sqrt{n}$ columns", len(set(view.result.points[:, 0])) ** 2 == n[-1])
    slopes = [slope(n, gaps), slope(n, random)]
    prompt.says("slope $-1/2$, just as for random points", slopes == approx([-0.5] * 2, abs=0.05))


def test_predict_fewer_sobol_points(prompt):
    view = prompt.explorer()
    errors = over_seeds(view, lambda r: r.kept, 5, n=1000)
    growth = errors[:, 999] / errors[:, 511]
    prompt.says("three- or fourfold", set(growth.round()) <= {3, 4})
    prompt.truth("It more than doubles", growth.min() > 2)
    boxes = view.result.counts
    prompt.says(
        "1,000 points, 24 of the 1,024 boxes", ((boxes == 0).sum(), boxes.size) == (24, 1024)
    )
    at, typical = 2 ** np.arange(3, 10) - 1, errors.mean(axis=0)
    dips = (typical[at] < np.minimum(typical[at - 1], typical[at + 1])).all()
    prompt.says("dips at each power of two", dips)


def test_try_drop_the_origin(prompt):
    view = prompt.explorer()
    settings = {"n": 1024, "columns": 32, "drop_first": True}
    kept, dropped = over_seeds(view, lambda r: (r.kept, r.dropped), 5, **settings).mean(axis=0)
    prompt.says("about twelvefold", dropped[-1] / kept[-1] == approx(12, abs=1.5))
    boxes = view.result.counts
    words = "The box at the origin is left empty and another gets two points"
    prompt.says(words, boxes[0, 0] == 0 and np.bincount(boxes.ravel()).tolist() == [1, 1022, 1])
    n = 2 ** np.arange(5, 11)
    prompt.says("in proportion to $1/n$", slope(n, dropped[n - 1]) == approx(-1, abs=0.08))


def test_try_few_digits(prompt):
    view = prompt.explorer()
    view.close()
    for digits in range(5):
        view.set(digits=digits)
        r = view.result
        words = "These 16 points have only four binary digits"
        prompt.says(words, sorted(16 * r.points[:, 0]) == list(range(16)))
        prompt.says("6% too low", round(r.errors.mean(), 2) == -0.06)
    bias = over_seeds(view, lambda r: r.errors.mean(), 20, digits=20).mean()
    prompt.says("The bias goes", abs(bias) < 0.003)


def test_try_harder_functions(prompt):
    view = prompt.explorer()

    def typical(example):
        """The slopes, and the errors at the most points, with Sobol's last."""
        settings = {"dim": 2} | {"integrand": "smooth"} | view.presets[example]
        errors = over_seeds(view, lambda r: list(r.errors.values()), 2, **settings).mean(axis=0)
        return [slope(view.SIZES, e) for e in errors], errors[:, -1]

    prompt.says("Sobol's slope is only $-3/4$", typical("A jump")[0][-1] == approx(-0.75, abs=0.1))
    (_, latin, _, sobol), _ = typical("A sum of one-axis terms")
    prompt.says("matches Sobol's slope", latin == approx(sobol, abs=0.15))
    random, *_, sobol = typical("Smooth, 32 dimensions")[1]
    prompt.says("In 32 dimensions that matter equally", random / sobol < 3)
    random, *_, sobol = typical("Fading axes, 32 dimensions")[1]
    words = f"over a thousand times better than random points at $n$ = {view.SIZES[-1]:,}"
    prompt.says(words, random / sobol > 1000)


def test_predict_late_halton_axes(prompt):
    view = prompt.explorer()
    points, k = view.result.sets[0], np.arange(103)[:, None]
    prompt.says("below 103 is a single digit", view.result.bases.tolist() == [103, 107])
    prompt.says(r"$(k/103,\ k/107)$", points[:103] == approx(k / [103, 107]))
    prompt.truth("Diagonal stripes", ((points @ [1, -1] + 0.01) % 1).max() < 0.13)
    late = samplers.halton(11_021, 28)[:, -2:]
    words = r"11,021 points to visit every box of the $103 \times 107$ grid"
    prompt.says(words, (cell_counts(late, 103, 107) == 1).all())


def test_try_late_sobol_axes(prompt):
    view = prompt.explorer()
    view.close()
    empty = {}
    for n in view.stops("n"):
        view.set(method="Sobol", n=n)
        empty[n], scrambled = (cells.mean() for cells in view.result.empty)
        prompt.says("only moves the holes", scrambled == empty[n])
    prompt.says("256 points leave half the cells empty", empty[256] == 0.5)
    prompt.says("to reach them all is 1,024", min(n for n in empty if not empty[n]) == 1024)
    points = samplers.sobol(2**18, 28)

    def fullest(axes, m):
        shapes = ((2**j, 2 ** (m - j)) for j in range(m + 1))
        return max(cell_counts(points[: 2**m, axes], *shape).max() for shape in shapes)

    first, late = ({fullest(axes, m) for m in range(3, 19)} for axes in ([0, 1], [26, 27]))
    prompt.says("Perfect balance belongs to the first two axes", first == {1})
    prompt.says("from 8 to $2^{18}$, boxes of some shape hold two or four", late == {2, 4})


def test_predict_sobol_scene(prompt):
    view = closed(prompt)
    sobol = view.result.error
    assert after(view, directions="even").error == approx(0.1, abs=0.005)
    prompt.says("falls to 0.06", sobol == approx(0.06, abs=0.005))
    same = after(view, rays=45).error == approx(sobol, rel=0.05)
    prompt.says("about 45 random rays", same)
    prompt.truth("About 45", same)
