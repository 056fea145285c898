"""Claims that hold only under a condition: the lesson states it, and without it they fail."""

import math
from collections import Counter
from itertools import count, product

import numpy as np
from pytest import approx
from scipy import stats

from randviz import battery, engines, explore, samplers, simulations
from randviz.samplers.discrete import fisher_yates
from tests.lessons.prompts import cells, run


def says(lesson, name, words):
    (text,) = [cell.source for cell in cells(lesson) if cell.id == name]
    assert words in text, f"The cell {name} of {lesson} no longer states this condition: {words!r}."


def defined(lesson, name, **names):
    """What one cell of code defines."""
    (cell,) = [cell for cell in cells(lesson) if cell.id == name]
    names |= {"__name__": "__main__", "np": np}
    run(cell, names)
    return names


def test_the_yardstick_for_d_needs_a_density():
    says("lesson01", "root-n", r"from a density, $D$ is below $0.83/\sqrt{n}$ half of the time")
    assert stats.kstwobign.ppf([0.5, 0.95]) == approx([0.83, 1.36], abs=0.005)
    n = 10_000
    shares = np.random.default_rng(1).multinomial(n, [1 / 6] * 6, 2000).cumsum(axis=1) / n
    assert np.mean(abs(shares - np.arange(1, 7) / 6).max(axis=1) < 0.83 / n**0.5) > 0.75


def test_a_random_permutation_runs_through_about_half_of_the_states():
    says("lesson02", "permutation", "a random one runs through about half")

    def visited(step):
        x = 0
        return next(k for k in count(1) if (x := step[x]) == 0)

    steps = [fisher_yates([*range(6)], path) for path in product(*map(range, range(6, 1, -1)))]
    assert np.mean([visited(step) for step in steps]) == 3.5


def test_a_linear_step_hides_its_rule_behind_an_output_that_multiplies():
    says("lesson05", "45a11f64", "if its output function is linear too")

    def rank(name):
        basis = []
        for row in engines.make(name, 1).raw(300 * 300).reshape(300, 300) & 1:
            word = int.from_bytes(np.packbits(row.astype(np.uint8)).tobytes())
            for earlier in basis:
                word = min(word, word ^ earlier)
            if word:
                basis.append(word)
        return len(basis)

    assert rank("xorshift32") == 32 and rank("xoshiro256ss") > 290


def test_the_miniature_pcg_is_five_deviations_from_chance():
    says("lesson05", "61d24c67", "only 1% too high. Even that is five standard deviations")
    view, n = explore.small_pcg(), 2**16
    view.close()
    assert "41,832" in view.summary
    empty = n * (1 - 1 / n) ** n
    deviation = math.sqrt(n * (n - 1) * (1 - 2 / n) ** n + empty - empty**2)
    excess = 41_832 - (n - empty)
    assert (round(100 * excess / (n - empty)), round(excess / deviation)) == (1, 5)


def test_the_formula_for_repeats_needs_few_draws():
    says("lesson06", "repeats-formula", "while $n$ is much less than $m$")
    m = 10**6
    ratios = [n * n / (2 * m) / (n - m * (1 - (1 - 1 / m) ** n)) for n in (m // 100, m)]
    assert ratios[0] == approx(1, abs=0.01) and ratios[1] > 1.3


def test_a_corrected_p_value_is_often_exactly_one():
    says("lesson06", "bonferroni-holds", "exactly 1 about a third of the time")
    samples = np.random.default_rng(1).random((300, 2000))
    assert np.mean([battery.autocorrelation(u).p_value == 1 for u in samples]) == approx(
        0.9**10, abs=0.08
    )


def test_the_twisters_rule_reaches_hundreds_of_outputs():
    says("lesson06", "44daa2cf", "hundreds of outputs apart")
    x = [engines.untemper(y) for y in engines.make("mt19937", 1).raw(1000).tolist()]
    # Bit 4 of the twist's constant is 1, so the lowest bit of x[k + 1] comes in too.
    rule = [(x[k + 624] ^ x[k + 397]) >> 4 ^ x[k + 1] >> 5 ^ x[k + 1] for k in range(376)]
    assert not any(word & 1 for word in rule)


def test_four_of_the_raw_p_values_of_e_are_small():
    says("lesson06", "399155a8", "4 of the 188 p-values are below 0.01, where chance gives about 2")
    results = battery.nist(battery.bits_of("e", 10**6)).values()
    raw = [p for result in results for p in result.p_values]
    assert (len(raw), sum(p < 0.01 for p in raw)) == (188, 4)


def test_fewer_than_half_are_spare_only_while_the_range_fits():
    says("lesson07", "011db115", r"So long as $k \le m$")
    assert all(2 * (m % k) < m for m in range(1, 65) for k in range(1, m + 1))


def test_sattolo_gives_each_single_cycle_once():
    says("lesson07", "sattolo", "move all the cards round one cycle")
    decks = Counter(
        tuple(fisher_yates([*range(4)], path)) for path in product(range(3), range(2), range(1))
    )
    assert list(decks.values()) == [1] * 6
    assert all({0, d[0], d[d[0]], d[d[d[0]]]} == {0, 1, 2, 3} for d in decks)


def test_equal_strips_miss_a_pole():
    says("lesson08", "540bdc2d", "a median of 0.030 in place of 0.00098")
    by_table = defined("lesson08", "8a9bc829")["inverse_by_table"]
    assert by_table(0.5, lambda x: x**-0.9, 0, 1) == approx(0.030, abs=5e-4)
    assert round(0.5**10, 5) == 0.00098
    assert samplers.InverseCDF(lambda x: x**-0.9, 0, 1)(0.5) == approx(0.5**10, rel=0.01)


def test_the_solid_angle_of_a_cap():
    says("lesson09", "solid-angle", r"2\pi\,(1 - \cos\varphi)")
    z = samplers.sphere(engines.make("pcg32", 1), 10**5)[:, 2]
    assert 4 * np.pi * np.mean(z > np.cos(1)) == approx(2 * np.pi * (1 - np.cos(1)), rel=0.02)


def test_gausss_rule_leads_up_to_eight_dimensions():
    says("lesson10", "a-gas", "leads up to eight dimensions")

    def leads(d):
        x, weights = np.polynomial.legendre.leggauss(int(10_000.5 ** (1 / d)))
        estimate = (weights @ (np.pi / 4 * np.cos(np.pi * x / 2))) ** d
        return abs(estimate - 1) < math.sqrt(((np.pi**2 / 8) ** d - 1) / 10_000)

    assert [d for d in range(2, 31) if leads(d)] == list(range(2, 9))


def test_midpoints_can_do_better_than_their_order():
    says("lesson10", "4774c2af", "$O(1/k^2)$")
    assert np.mean(2 * np.sin(np.pi * (np.arange(3) + 0.5) / 3) ** 2) == approx(1, abs=1e-12)


def test_a_latin_hypercube_is_not_of_low_discrepancy():
    says("lesson11", "810714e9", "Halton's and Sobol's discrepancy falls nearly as $1/n$")
    rng = engines.make("pcg32", 1)

    def fall(points):
        small, large = ([samplers.discrepancy(points(n)) for _ in range(4)] for n in (16, 256))
        return np.mean(small) / np.mean(large)

    assert fall(lambda n: samplers.latin_hypercube(rng, n, 2)) < 6
    assert fall(lambda n: samplers.sobol(n, 2)) > 10


def test_the_queue_has_no_steady_state_above_a_load_of_one():
    says("lesson12", "implementation", r"So long as $\rho < 1$")
    waits = simulations.queue(engines.make("pcg32", 1), 20_000, 1.2)
    assert waits[-1000:].mean() > 5 * waits[:2000].mean()


def test_equal_items_are_cheaper_than_the_formula_for_quicksort():
    says("lesson12", "d21c6009", "$n$ distinct items")
    cost = defined("lesson12", "f27cdab3")["cost"]
    assert cost([7] * 200, lambda k: 0) == 199 < simulations.mean_comparisons(200)


def test_a_sum_of_lopsided_cauchy_steps_drifts():
    says("lesson12", "exact-test", "symmetric stable steps")
    steps = samplers.stable(engines.make("pcg32", 1), 10**5, 1, beta=1).reshape(-1, 100)
    assert np.median(steps.mean(axis=1)) > np.median(steps) + 2


def test_a_flipped_number_is_negative_until_it_is_masked():
    says("primer", "masks", "$-y - 1$")
    y = 0b0000_1111
    assert (~y, ~y & 0xFF) == (-y - 1, 0b1111_0000)
