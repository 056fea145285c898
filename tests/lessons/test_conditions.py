"""Claims that hold only under a condition: the lesson states it, and without it they fail."""

import math
import re
from collections import Counter
from itertools import count, islice, permutations, product

import numpy as np
from flint import fmpz_mat
from pytest import approx
from scipy import stats
from scipy.integrate import quad

from randviz import battery, engines, explore, samplers, simulations, theory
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


def test_a_standardised_sum_is_nearly_standard_normal():
    says("lesson01", "standardise", r"Z = \frac{S - n\mu}{\sigma\sqrt{n}}")
    says("lesson01", "standardise-by-hand", "$Z = (23 - 20)/3.16 = 0.95$")
    assert round((23 - 40 / 2) / (0.5 * 40**0.5), 2) == 0.95
    z = np.linspace(-3, 3, 61)
    for n, gap in (10, 0.05), (1000, 0.005):  # sums of exponentials, for which μ = σ = 1
        assert abs(stats.gamma(n).cdf(n + z * n**0.5) - stats.norm.cdf(z)).max() < gap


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


def test_twenty_three_people_probably_share_a_birthday():
    says("lesson02", "db57eef2", "only 23 people is more likely than not")
    assert math.perm(365, 23) / 365**23 < 0.5 < math.perm(365, 22) / 365**22


def test_d_settles_on_that_of_one_cycle():
    says("lesson02", "88ce093c", "settles on the value for those 20,000 numbers")
    middle_square = defined("lesson02", "8bebc056", generate=lambda *a, **k: [], islice=islice)
    u = defined("lesson02", "251fa21a", engines=engines, **middle_square)["mine"].random(500_000)
    whole, cycle = (stats.kstest(x, "uniform").statistic for x in (u, u[-20_000:]))
    assert whole == approx(cycle, rel=0.02)


def test_a_step_leaves_one_remainder_stuck_unless_the_prime_divides_a_less_one():
    says("lesson03", "traps-in-general", "1, 3, 5, 0, 2, 4, 6 mod 7")
    assert [(2 * x + 1) % 7 for x in range(7)] == [1, 3, 5, 0, 2, 4, 6]
    for p in (2, 3, 5, 7):
        for a, c in product(range(p), repeat=2):
            assert (len({((a - 1) * x + c) % p for x in range(p)}) == p) == (a != 1)


def test_a_die_from_the_low_bits_alternates():
    says("lesson03", "e8e96d23", "`1 + x % 6` goes odd, even, odd, even")
    odd = (1 + engines.make("ansi_c", 1).raw(1000) % 6) % 2
    assert (odd[1:] != odd[:-1]).all()


def test_the_fifteenth_multiple_is_the_first_with_so_small_a_remainder():
    says("lesson04", "a-near-multiple", "The fifteenth leaves only 7")
    assert next((k, 137 * k % 256) for k in count(1) if 137 * k % 256 < 10) == (15, 7)


def test_randus_pairs_lie_on_lines_too():
    says("lesson04", "randu", "lines too close to see")
    test, x = theory.spectral(65539, 2**29, 2), engines.make("randu", 1).raw(1000).astype(object)
    assert test.spacing < 1e-4
    assert len(set((test.normal[0] * x[:-1] + test.normal[1] * x[1:]) % 2**29)) == 1


def test_pcg64_streams_that_share_their_low_bits_are_related():
    says("lesson05", "4f7fd259", "states agree in enough low bits")

    def likeness(kind):
        first, second = kind(1), kind(1)
        state = second.state
        state["state"]["state"] ^= 1 << 120
        second.state = state
        words = (rng.random_raw(10_000).view(np.uint8) for rng in (first, second))
        return np.corrcoef([np.unpackbits(w).reshape(-1, 64).sum(axis=1) for w in words])[0, 1]

    assert likeness(np.random.PCG64) > 0.8 and abs(likeness(np.random.PCG64DXSM)) < 0.04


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


def test_a_counts_variance_is_less_than_its_mean():
    says("lesson06", "chi-by-hand", "that is 7.5, so its standard deviation is 2.74")
    one_bin = stats.binom(40, 1 / 4)
    assert one_bin.var() == 10 * (1 - 1 / 4) == 7.5 and round(one_bin.std(), 2) == 2.74


def test_chi_square_gives_half_of_its_level_to_each_end():
    says("lesson06", "two-panels", "only below 0.005, and $p = 0.007$ is a pass")
    view = explore.classic_tests(test="chi_square", seed=135)
    view.close()
    assert "p = 0.0073, pass" in view.summary
    poor = battery.chi_square((np.repeat(range(2), [1065, 935]) + 0.5) / 2, bins=2)
    assert 0.003 < poor.p_value < 0.005 and not poor.passed


def test_our_runs_test_is_neither_of_the_textbooks():
    says("lesson06", "four-tests", "takes the numbers of heads and tails as given")
    says("lesson06", "four-tests", "expects $(2n - 1)/3$")
    rng = np.random.default_rng(1)
    heads = rng.permutation(1000) < 800  # in a random order, which is all Wald-Wolfowitz asks
    assert not battery.runs((heads + rng.random(1000)) / 2).passed
    rises = np.diff(list(permutations(range(5)))) > 0
    assert 1 + np.diff(rises).sum(axis=1).mean() == approx((2 * 5 - 1) / 3)


def test_only_a_fit_fails_with_a_p_value_of_one():
    says("lesson06", "harmless-one", "three kinds of p-value")
    fit = battery.chi_square((np.arange(2000) + 0.5) / 2000, bins=16)
    one_count = battery.runs(np.resize([0.1, 0.2, 0.8, 0.9], 101))
    samples = np.random.default_rng(1).random((30, 2000))
    several = max(map(battery.autocorrelation, samples), key=lambda result: result.p_value)
    found = [(result.p_value, result.passed) for result in (fit, one_count, several)]
    assert found == [(1, False), (1, True), (1, True)]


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


def test_the_bias_of_a_die_from_32_bits():
    says("lesson07", "011db115", "one part in 700 million")
    assert 2**32 % 6 and round(2**32 // 6, -8) == 700_000_000


def test_a_cut_puts_each_card_in_each_place_equally_often():
    says("lesson07", "sattolo", "reaches only $k$ of the $k!$ permutations")
    decks = np.array([np.roll(range(6), cut) for cut in range(6)])
    assert all(sorted(place) == [*range(6)] for place in decks.T)


def test_sattolo_gives_each_single_cycle_once():
    says("lesson07", "sattolo", "move all the cards round one cycle")
    decks = Counter(
        tuple(fisher_yates([*range(4)], path)) for path in product(range(3), range(2), range(1))
    )
    assert list(decks.values()) == [1] * 6
    assert all({0, d[0], d[d[0]], d[d[d[0]]]} == {0, 1, 2, 3} for d in decks)


def test_the_angle_of_two_normals_is_uniform_at_every_radius():
    says("lesson08", "round-cloud", "the angle and the radius are independent")

    def p_value(x, y):
        radius = np.hypot(x, y)
        edges = np.quantile(radius, np.linspace(0, 1, 6)), np.linspace(-np.pi, np.pi, 17)
        return stats.chi2_contingency(np.histogram2d(radius, np.arctan2(y, x), edges)[0]).pvalue

    rng = np.random.default_rng(1)
    assert p_value(*rng.normal(size=(2, 10**5))) > 0.01
    assert p_value(*rng.laplace(size=(2, 10**5))) < 1e-9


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


def test_gausss_rule_is_exact_below_twice_its_points():
    says("lesson10", "a-gas", "exact for polynomials of degree below $2k$")
    x, weights = np.polynomial.legendre.leggauss(3)
    exact = [weights @ (1 + x) ** k == approx(2 ** (k + 1) / (k + 1)) for k in range(7)]
    assert exact == [True] * 6 + [False]


def test_too_thin_a_proposal_gives_an_infinite_variance():
    says("lesson10", "the-density", "Even $g = 2x$ does this to $e^x$, near 0")

    def gains(g):
        """What each tenfold step towards 0 adds to the mean squared score."""
        return [quad(lambda x: np.exp(2 * x) / g(x), a, 10 * a)[0] for a in (1e-5, 1e-10, 1e-15)]

    assert gains(lambda x: 2 * x) == approx([math.log(10) / 2] * 3, rel=1e-3)
    assert max(gains(lambda x: 1 / 2 + x)) < 1e-3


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


def test_the_third_pump_fails_one_time_in_ten_only_if_all_share_p():
    says("lesson12", "46e48866", "still one in ten if all three share a smaller $p$")
    ticks = (np.arange(1000) + 0.5) / 1000

    def third_fails(others, third):
        u1, u2 = np.meshgrid(others * ticks, others * ticks)
        return np.mean((6 * u2 - 9 * u1) % 1 < third)

    assert [third_fails(p, p) for p in (0.1, 0.05, 0.001)] == approx([11 / 108] * 3, rel=0.01)
    assert third_fails(0.05, 0.01) < 0.03


def test_a_flocks_heading_is_never_a_negative_angle():
    view, ways = explore.flocking(step=0), set()
    view.close()
    for seed in range(1, 9):
        view.set(seed=seed)
        size, way = re.search(r"is (\d+)° (\w+) from east", view.summary).groups()
        x, y = view.result.birds.headings.mean(axis=0)
        angle = int(size) if way == "anticlockwise" else -int(size)
        assert angle == approx(math.degrees(math.atan2(y, x)), abs=0.5)
        ways.add(way)
    assert ways == {"clockwise", "anticlockwise"}


def test_equal_items_are_cheaper_than_the_formula_for_quicksort():
    says("lesson12", "d21c6009", "$n$ distinct items")
    cost = defined("lesson12", "f27cdab3")["cost"]
    assert cost([7] * 200, lambda k: 0) == 199 < simulations.mean_comparisons(200)


def test_a_sum_of_lopsided_cauchy_steps_drifts():
    says("lesson12", "exact-test", "symmetric stable steps")
    steps = samplers.stable(engines.make("pcg32", 1), 10**5, 1, beta=1).reshape(-1, 100)
    assert np.median(steps.mean(axis=1)) > np.median(steps) + 2


def test_one_pair_is_in_the_box_and_no_other_is_near_it():
    says("lesson13", "rounding-by-hand", r"9.26\,(9, 5) - 2.08\,(4, -9)")
    says("lesson13", "rounded", r"9\,(9, 5) - 2\,(4, -9) = (73, 63)")
    assert np.linalg.solve([[9, 4], [5, -9]], [75, 65]).round(2).tolist() == [9.26, -2.08]
    pairs = [(x, 23 * x % 101) for x in range(101)]
    assert [(x, y) for x, y in pairs if 68 <= x <= 81 and 58 <= y <= 71] == [(73, 63)]
    nearest_point = defined("lesson13", "048d42d4", fmpz_mat=fmpz_mat)["nearest_point"]
    assert nearest_point(23, 101, [75, 65]) == [73, 63]


def test_a_shift_comes_after_a_subtraction():
    says("primer", "shift-notes", "`1 << 3 - 1` is 4. For 7, write `(1 << 3) - 1`")
    assert (1 << 3 - 1, (1 << 3) - 1) == (4, 7)


def test_an_exponent_may_not_be_reduced():
    says("primer", "factors", r"$2^8 \bmod 7$ is 4, and not $2^1$")
    assert (2**8 % 7, 8 % 7) == (4, 1)


def test_a_flipped_number_is_negative_until_it_is_masked():
    says("primer", "masks", "$-y - 1$")
    y = 0b0000_1111
    assert (~y, ~y & 0xFF) == (-y - 1, 0b1111_0000)
